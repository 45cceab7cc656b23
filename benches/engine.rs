//! The subset construction and minimisation, each on its own.

use divan::Bencher;
use kleene::engine::*;
use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

fn main() {
    divan::main();
}

const CASES: [&str; 2] = ["20th from the end", "random, 100 states"];

fn machine(case: &str) -> Nfa {
    let state = StateId::new;
    let mut builder = NfaBuilder::numbered(if case == CASES[0] { 21 } else { 100 });
    let mut random = ChaCha8Rng::seed_from_u64(4);
    builder.start.push(state(0));
    for symbol in ['a', 'b'] {
        let ends: Vec<(usize, usize)> = if case == CASES[0] {
            (usize::from(symbol == 'a')..20).map(|from| (from, from + 1)).chain([(0, 0)]).collect()
        } else {
            rand::seq::index::sample(&mut random, 100 * 100, 125)
                .iter()
                .map(|cell| (cell / 100, cell % 100))
                .collect()
        };
        for (from, to) in ends {
            builder.add_arrow(state(from), Some(symbol), state(to));
        }
    }
    builder.accepting.extend(if case == CASES[0] { 20..21 } else { 50..100 }.map(state));
    builder.build()
}

#[divan::bench(args = CASES, sample_count = 10, sample_size = 1)]
fn subsets(bencher: Bencher<'_, '_>, case: &str) {
    let nfa = machine(case);
    bencher.bench(|| determinize(&nfa, Budget::default()));
}

#[divan::bench(args = CASES, sample_count = 10, sample_size = 1)]
fn minimal(bencher: Bencher<'_, '_>, case: &str) {
    let dfa = determinize(&machine(case), Budget::default()).expect("it is within the limit");
    bencher.counter(dfa.state_count()).bench(|| minimize(&dfa));
}
