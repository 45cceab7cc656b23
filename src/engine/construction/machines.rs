//! The machines on which a construction is tried.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::engine::{Alphabet, Dfa, StateId, Symbol, Word};

pub const BINARY: [Symbol; 2] = ['0', '1'];

/// One DFA for each language that an operation takes.
pub type Given = Vec<Dfa>;

pub fn binary() -> Alphabet {
    BINARY.into_iter().collect()
}

/// `targets` has a row for each state. Bit q of `accepting` is set if state q accepts.
fn dfa(targets: &[usize], accepting: usize) -> Dfa {
    let table = targets.iter().map(|&target| StateId::new(target)).collect();
    Dfa::new(binary(), table, (0..targets.len() / 2).map(|state| accepting >> state & 1 == 1))
}

/// Small machines for a learner to watch a construction on. They have a start that accepts, a
/// start that is entered again, and a dead state.
pub fn examples(machines: usize) -> Vec<Given> {
    let ends_in_1 = dfa(&[0, 1, 0, 1], 0b10);
    let even_0s = dfa(&[1, 0, 0, 1], 0b01);
    let has_a_1 = dfa(&[0, 1, 1, 1], 0b10);
    let pairs_01 = dfa(&[1, 2, 2, 0, 2, 2], 0b001);
    let singles = [ends_in_1, even_0s, has_a_1, pairs_01];
    let from = |first: usize| {
        Vec::from_iter((first..first + machines).map(|at| singles[at % singles.len()].clone()))
    };
    (0..singles.len()).map(from).collect()
}

/// Machines with a long chain of states: one counts the 1s round and round, and one counts symbols
/// up to its last state.
pub fn chains(machines: usize) -> Vec<Given> {
    const STATES: usize = 11;
    let round = Vec::from_iter((0..STATES).flat_map(|state| [state, (state + 1) % STATES]));
    let line = Vec::from_iter((0..STATES).flat_map(|state| [(state + 1).min(STATES - 1); 2]));
    let others = examples(machines).remove(0).split_off(1);
    [dfa(&round, 1 << (STATES - 1)), dfa(&line, 1 << (STATES - 1))]
        .map(|own| [vec![own], others.clone()].concat())
        .into()
}

/// Words that are far longer than any counter in a construction is likely to go.
pub fn long_words() -> Vec<Word> {
    let mut random = ChaCha8Rng::seed_from_u64(0);
    let mut words = Vec::new();
    for length in [10, 11, 16, 21, 40] {
        words.extend(BINARY.map(|symbol| Word::from_iter(vec![symbol; length])));
        words.push((0..length).map(|_| BINARY[usize::from(random.random::<bool>())]).collect());
    }
    words
}

/// Every DFA with 1, 2 or 3 states, also those with states that cannot be reached. Of two that
/// differ only in the names of their states, one is taken.
fn all_of_size(size: usize) -> Vec<Dfa> {
    let mut all = Vec::new();
    for code in 0..size.pow(2 * size as u32) {
        let targets = Vec::from_iter((0..2 * size).map(|at| code / size.pow(at as u32) % size));
        for accepting in 0..1 << size {
            if size < 3
                || (targets.clone(), accepting) <= with_1_and_2_exchanged(&targets, accepting)
            {
                all.push(dfa(&targets, accepting));
            }
        }
    }
    all
}

fn with_1_and_2_exchanged(targets: &[usize], accepting: usize) -> (Vec<usize>, usize) {
    const OTHER: [usize; 3] = [0, 2, 1];
    let rows = OTHER.iter().flat_map(|&state| &targets[2 * state..][..2]);
    let marks = (0..3).map(|state| (accepting >> OTHER[state] & 1) << state);
    (rows.map(|&target| OTHER[target]).collect(), marks.sum())
}

/// All the small cases, in classes of one size, the smallest first. With each class comes the
/// number of states up to which every machine has then been seen, if that has grown.
pub fn machine_classes(machines: usize) -> impl Iterator<Item = (Vec<Given>, Option<usize>)> {
    let pairs = |first: usize, second: usize| {
        let seconds = all_of_size(second);
        let with =
            |one: Dfa| Vec::from_iter(seconds.iter().map(|other| vec![one.clone(), other.clone()]));
        Vec::from_iter(all_of_size(first).into_iter().flat_map(with))
    };
    (1..=3).map(move |class| match (machines, class) {
        (1, size) => (all_of_size(size).into_iter().map(|only| vec![only]).collect(), Some(size)),
        (_, 1) => (pairs(1, 1), Some(1)),
        (_, 2) => ([pairs(1, 2), pairs(2, 1)].concat(), None),
        _ => (pairs(2, 2), Some(2)),
    })
}

/// Machines of these sizes, which are the same for the same seed.
pub fn seeded_machines(sizes: &[usize], count: usize, seed: u64) -> Vec<Given> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut draw = |&size: &usize| {
        let mut below = |bound: usize| random.random_range(0..bound as u32) as usize;
        let targets = Vec::from_iter((0..2 * size).map(|_| below(size)));
        // Where most states accept, so do most words, and little can be told from them.
        let accepting = if below(2) == 0 { 1 << below(size) } else { below(1 << size) };
        dfa(&targets, accepting)
    };
    (0..count).map(|_| sizes.iter().map(&mut draw).collect()).collect()
}
