//! From machines to expressions, and the laws that shorten them.

use kleene::engine::*;
use kleene::notation::{Style, UnionSign, regex};
use proptest::prelude::*;
use rand::{Rng, SeedableRng};

use crate::oracle::{Model, matches, words};
use crate::support::*;

fn printed(regex: &Regex) -> String {
    regex::write(regex, Style { union: UnionSign::Bar, ..Style::default() })
}

fn is_basic(regex: &Regex) -> bool {
    !regex.subexpressions().any(|part| {
        matches!(part, Regex::Any | Regex::Plus(_) | Regex::Optional(_) | Regex::Power(..))
    })
}

fn machine(regex: &Regex) -> Nfa {
    regex_to_nfa(regex, &ab(), NfaMethod::Sipser, Budget::default()).unwrap()
}

#[test]
fn the_laws_give_what_a_person_would_write() {
    for (long, short) in [
        ("b|aa*b", "a*b"),
        ("ε|aa*", "a*"),
        ("(ε|a)(ε|a)*(ε|a)", "a*"),
        ("(a*b*)*", "(a|b)*"),
        ("a*(ba*)*", "(a|b)*"),
        ("(a*b)*a*", "(a|b)*"),
        ("ab|aa|∅b", "a(a|b)"),
        ("ε|a(ba)*b", "(ab)*"),
        ("(a|aa|ba*)*", "(a|b)*"),
        ("a|a*|ε", "a*"),
        ("∅*", "ε"),
    ] {
        assert_eq!(
            printed(&simplify(input(long).regex().unwrap(), &ab()).unwrap()),
            short,
            "{long}"
        );
    }
}

#[test]
fn search_finds_the_short_way() {
    assert_eq!(
        printed(&to_regex(&minimal(&nfa("(a|b)*abb")).to_nfa(), Budget::default()).unwrap()),
        "(a|b)*abb"
    );
    assert_eq!(printed(&to_regex(&nfa("start: p; p -a-> q"), Budget::default()).unwrap()), "∅");
    assert_eq!(printed(&to_regex(&nfa("start: p; accept: p"), Budget::default()).unwrap()), "ε");
}

#[test]
fn first_words_come_at_once_from_a_machine_with_many_subsets() {
    let first: Vec<String> =
        nfa("(0|1)*1(0|1)^{29}").first_words(2).iter().map(Word::text).collect();
    assert_eq!(first, [format!("1{}0", "0".repeat(28)), format!("1{}1", "0".repeat(28))]);
}

fn random_dfa(states: usize, seed: u64) -> Nfa {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(seed);
    let mut builder = NfaBuilder::numbered(states);
    builder.start.push(StateId::new(0));
    for state in StateId::all(states) {
        builder.accepting.extend(random.random_bool(0.5).then_some(state));
        for symbol in ['a', 'b'] {
            builder.add_arrow(state, Some(symbol), StateId::new(random.random_range(0..states)));
        }
    }
    builder.build()
}

#[test]
fn a_large_dfa_gets_an_answer_or_a_refusal() {
    for seed in 0..3 {
        let dfa = random_dfa(17, seed);
        assert_eq!(
            witness(&nfa(&printed(&to_regex(&dfa, Budget::default()).unwrap())), &dfa),
            None
        );
    }
    assert!(
        to_regex(&random_dfa(300, 1), Budget::default()).unwrap_err().to_string().contains("limit")
    );
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn the_laws_keep_the_language(regex in any_regex()) {
        let simple = simplify(&regex, &ab()).unwrap();
        prop_assert!(is_basic(&simple) && (!is_basic(&regex) || simple.width() <= regex.width()));
        prop_assert_eq!(
            witness(&machine(&simple), &machine(&regex)),
            None,
            "{} became {}",
            printed(&regex),
            printed(&simple)
        );
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_machine_and_its_expression_agree(nfa in any_nfa(1..=6)) {
        let regex = to_regex(&nfa, Budget::default()).unwrap();
        let model = Model::of(&nfa);
        prop_assert!(
            is_basic(&regex)
                && words(&ab(), 5).iter().all(|word| matches(&regex, word) == model.accepts(word))
        );
        prop_assert_eq!(witness(&machine(&regex), &nfa), None, "{}", printed(&regex));
    }

    #[test]
    fn first_words_are_the_first(nfa in any_nfa(1..=5)) {
        let model = Model::of(&nfa);
        let by_force: Vec<String> =
            words(&ab(), 7).into_iter().filter(|word| model.accepts(word)).take(6).collect();
        let found: Vec<String> =
            nfa.first_words(6).iter().map(Word::text).filter(|word| word.len() <= 7).collect();
        prop_assert_eq!(found, by_force);
    }
}
