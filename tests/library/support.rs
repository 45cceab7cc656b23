//! Random values and shorthands for the tests.

use std::sync::Arc;

use kleene::engine::*;
use kleene::notation::{self, Input};
use kleene::tutor::{Attempt, Conventions, Instance, Level, Reply, complete, kind_named};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, RngSeed, TestRunner};

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1956), failure_persistence: None, ..Config::default() }
}

/// The same `count` values on every run, for a test that gathers figures over all of them.
pub fn samples<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::new(seeded(1));
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

pub fn any_regex() -> impl Strategy<Value = Regex> {
    regex_over(&['a', 'b'])
}

pub fn regex_over(symbols: &'static [char]) -> impl Strategy<Value = Regex> {
    let symbol = prop::sample::select(symbols).prop_map(Regex::Symbol);
    let leaf = prop_oneof![12 => symbol, 2 => Just(Regex::Epsilon), 1 => Just(Regex::Empty), 1 => Just(Regex::Any)];
    leaf.prop_recursive(4, 16, 3, |inner| {
        prop_oneof![
            4 => prop::collection::vec(inner.clone(), 2..4).prop_map(Regex::union),
            5 => prop::collection::vec(inner.clone(), 2..4).prop_map(Regex::concat),
            3 => inner.clone().prop_map(Regex::star),
            1 => inner.clone().prop_map(|regex| Regex::Plus(Arc::new(regex))),
            1 => inner.clone().prop_map(|regex| Regex::Optional(Arc::new(regex))),
            1 => (inner, 0..4u32).prop_map(|(regex, times)| Regex::Power(Arc::new(regex), times)),
        ]
    })
}

/// Over {a, b}, with ε-arrows, several start states, and perhaps useless ones.
pub fn any_nfa(states: std::ops::RangeInclusive<usize>) -> impl Strategy<Value = Nfa> {
    states.prop_flat_map(|count| {
        let state = || (0..count).prop_map(StateId::new);
        let label = prop::sample::select(&[None, Some('a'), Some('a'), Some('b'), Some('b')][..]);
        let arrows = prop::collection::vec((state(), label, state()), 0..=2 * count + 2);
        (prop::collection::vec(state(), 1..=2), prop::collection::vec(state(), 0..=2), arrows)
            .prop_map(move |(start, accepting, arrows)| {
                let mut builder = NfaBuilder::numbered(count);
                (builder.alphabet, builder.start, builder.accepting) = (ab(), start, accepting);
                arrows.into_iter().for_each(|(from, label, to)| builder.add_arrow(from, label, to));
                builder.build()
            })
    })
}

pub fn ab() -> Alphabet {
    "ab".chars().collect()
}

/// An expression, or a machine on one line.
pub fn input(text: &str) -> Input {
    notation::read_typed(text, None).unwrap_or_else(|problem| panic!("{text}: {problem}")).value
}

pub fn nfa(text: &str) -> Nfa {
    input(text).to_nfa(Construction::Sipser, Limits::default()).unwrap()
}

pub fn witness(first: &Nfa, second: &Nfa) -> Option<String> {
    difference(first, second, Limits::default()).unwrap().map(|found| found.witness.text())
}

pub fn minimal(nfa: &Nfa) -> Dfa {
    minimize(&determinize(nfa, Limits::default()).unwrap())
}

pub fn attempt_on(
    kind: &str,
    inputs: Vec<Input>,
    words: &[&str],
    conventions: Conventions,
) -> Attempt {
    let mut wanted = Instance::new(kind_named(kind).unwrap(), Level::One);
    wanted.give(inputs, &words.iter().map(|word| word.to_string()).collect::<Vec<_>>());
    Attempt::new(complete(wanted, 1, &conventions).unwrap(), conventions).unwrap()
}

/// `correct`, `unreadable`, or the name of the mistake.
pub fn verdict(reply: &Reply) -> &'static str {
    match reply {
        Reply::Correct(_) => "correct",
        Reply::Wrong(fault) => fault.mistake.name,
        Reply::Unreadable(_) => "unreadable",
        other => panic!("not a verdict: {other:?}"),
    }
}

/// Gives each answer in turn, and checks its verdict.
#[track_caller]
pub fn converse(attempt: &mut Attempt, exchanges: &[(&str, &str)]) {
    for (answer, expected) in exchanges {
        let prompt = attempt.step().map(|step| step.prompt.clone());
        let reply = attempt.answer(answer);
        assert_eq!(verdict(&reply), *expected, "{prompt:?} answered with `{answer}`: {reply:?}");
    }
}
