//! The engine against brute force and against regex-automata.

use std::collections::HashSet;

use kleene::engine::*;
use proptest::prelude::*;
use regex_automata::meta;

use crate::oracle::{Model, matches, words};
use crate::support::*;

const STYLES: [NfaMethod; 2] = [NfaMethod::Sipser, NfaMethod::Thompson];

fn pattern(regex: &Regex) -> String {
    let parts: Vec<String> =
        regex.parts().iter().map(|part| format!("(?:{})", pattern(part))).collect();
    match regex {
        Regex::Empty => "[a&&b]".to_owned(),
        Regex::Epsilon => String::new(),
        Regex::Symbol(symbol) => symbol.to_string(),
        Regex::Any => "[ab]".to_owned(),
        Regex::Union(_) => parts.join("|"),
        Regex::Concat(_) => parts.concat(),
        Regex::Star(_) => format!("{}*", parts[0]),
        Regex::Plus(_) => format!("{}+", parts[0]),
        Regex::Optional(_) => format!("{}?", parts[0]),
        Regex::Power(_, times) => format!("{}{{{times}}}", parts[0]),
    }
}

/// The same machine with enough unused states that its subsets are stored as lists, not bits.
fn padded(nfa: &Nfa) -> Nfa {
    let mut builder = nfa.to_builder();
    for _ in 0..300 {
        _ = builder.add_state();
    }
    builder.build()
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn expressions_agree_with_both_oracles(regex in any_regex()) {
        let peer = meta::Regex::new(&format!("^(?:{})$", pattern(&regex))).unwrap();
        for style in STYLES {
            let nfa = regex_to_nfa(&regex, &ab(), style, Budget::default()).unwrap();
            let smallest = minimal(&nfa);
            for word in words(&ab(), 6) {
                let expected = matches(&regex, &word);
                prop_assert_eq!(peer.is_match(&word), expected, "the oracles differ on {}", word);
                prop_assert_eq!(nfa.accepts(&Word::from(&*word)), expected, "{}", word);
                prop_assert_eq!(smallest.accepts(&Word::from(&*word)), expected, "{}", word);
            }
            let exact = Budget { states: nfa.state_count(), ..Budget::default() };
            prop_assert!(regex_to_nfa(&regex, &ab(), style, exact).is_ok());
            let short = Budget { states: exact.states - 1, ..exact };
            prop_assert_eq!(
                regex_to_nfa(&regex, &ab(), style, short),
                Err(Exceeded::States(short.states))
            );
        }
    }

    #[test]
    fn thompson_machines_have_one_way_in_and_one_way_out(regex in any_regex()) {
        let nfa = regex_to_nfa(&regex, &ab(), NfaMethod::Thompson, Budget::default()).unwrap();
        let (start, end) = (nfa.start().only().unwrap(), nfa.accepting().only().unwrap());
        prop_assert!(nfa.arrows().iter().all(|arrow| arrow.to != start && arrow.from != end));
    }

    #[test]
    fn subsets_keep_the_language_in_either_convention_and_encoding(nfa in any_nfa(1..=7)) {
        let model = Model::of(&nfa);
        for closure in [Closure::After, Closure::Before] {
            let build = |nfa: &Nfa| {
                Subsets::new(nfa, &ab(), closure, Budget::default()).unwrap().complete().unwrap()
            };
            let dfa = build(&nfa);
            prop_assert_eq!(&dfa, &build(&padded(&nfa)));
            for word in words(&ab(), 6) {
                prop_assert_eq!(dfa.accepts(&Word::from(&*word)), model.accepts(&word), "{}", word);
            }
        }
    }

    #[test]
    fn a_minimal_dfa_has_one_state_for_each_behaviour(nfa in any_nfa(1..=5)) {
        let model = Model::of(&nfa);
        let dfa = minimal(&nfa);
        // Words shorter than its size reach every state and tell every two apart.
        prop_assume!(dfa.state_count() <= 7);
        let short = words(&ab(), dfa.state_count() - 1);
        let behaviour = |prefix: &String| {
            short
                .iter()
                .map(|suffix| model.accepts(&format!("{prefix}{suffix}")))
                .collect::<Vec<_>>()
        };
        prop_assert_eq!(
            short.iter().map(behaviour).collect::<HashSet<_>>().len(),
            dfa.state_count()
        );
        prop_assert_eq!(witness(&dfa.to_nfa(), &nfa), None);
        prop_assert_eq!(minimize(&dfa), dfa);
    }

    /// Most of these need more rounds than Moore's algorithm is given, so Hopcroft's decides them.
    #[test]
    fn states_that_only_long_words_tell_apart_stay_apart(
        count in 20..70usize,
        marked in prop::collection::vec(0..70usize, 1..3),
        jumps in prop::collection::vec((0..70usize, 0..70usize), 0..3),
    ) {
        // Two copies of a ring on a, where b mostly changes the copy.
        let next = |q: usize| {
            [
                (q + 1) % count,
                jumps.iter().find(|jump| jump.0 == q).map_or(q, |jump| jump.1 % count),
            ]
        };
        let mut builder = NfaBuilder::numbered(2 * count);
        for (q, copy) in (0..count).flat_map(|q| [(q, 0), (q, count)]) {
            builder.accepting.extend(marked.contains(&q).then_some(StateId::new(q + copy)));
            builder.add_arrow(StateId::new(q + copy), Some('a'), StateId::new(next(q)[0] + copy));
            builder.add_arrow(
                StateId::new(q + copy),
                Some('b'),
                StateId::new(next(q)[1] + count - copy),
            );
        }
        builder.start.push(StateId::new(0));
        // The textbook's table of pairs, on one copy.
        let mut apart: Vec<Vec<bool>> = (0..count)
            .map(|p| (0..count).map(|q| marked.contains(&p) != marked.contains(&q)).collect())
            .collect();
        for _ in 0..count {
            apart = (0..count)
                .map(|p| {
                    (0..count)
                        .map(|q| apart[p][q] || (0..2).any(|c| apart[next(p)[c]][next(q)[c]]))
                        .collect()
                })
                .collect();
        }
        let ring = builder.build();
        let blocks = (0..count).filter(|&q| (0..q).all(|p| apart[p][q])).count();
        prop_assert_eq!(
            (minimal(&ring).state_count(), witness(&minimal(&ring).to_nfa(), &ring)),
            (blocks, None)
        );
    }

    #[test]
    fn a_witness_is_the_first_word_that_differs(first in any_nfa(1..=4), second in any_nfa(1..=4)) {
        let (one, other) = (Model::of(&first), Model::of(&second));
        let by_force =
            words(&ab(), 8).into_iter().find(|word| one.accepts(word) != other.accepts(word));
        let found = difference(&first, &second, Budget::default()).unwrap();
        prop_assert_eq!(found.as_ref().map(|found| found.witness.text()), by_force);
        prop_assert_eq!(found.is_none(), minimal(&first) == minimal(&second));
        if let Some(found) = found {
            prop_assert_eq!(found.accepted_by == Side::First, one.accepts(&found.witness.text()));
        }
    }

    #[test]
    fn products_combine_verdicts(first in any_nfa(1..=4), second in any_nfa(1..=4)) {
        let (one, other) = (Model::of(&first), Model::of(&second));
        let built =
            BooleanOp::ALL.map(|op| product(&first, &second, op, Budget::default()).unwrap().dfa);
        for word in words(&ab(), 5) {
            let (p, q) = (one.accepts(&word), other.accepts(&word));
            prop_assert_eq!(
                built.each_ref().map(|dfa| dfa.accepts(&Word::from(&*word))),
                [p | q, p & q, p & !q, p ^ q]
            );
        }
    }

    #[test]
    fn a_word_is_accepted_when_it_has_a_path(nfa in any_nfa(1..=6)) {
        let model = Model::of(&nfa);
        for word in words(&ab(), 4) {
            let path = nfa.accepting_path(&Word::from(&*word));
            prop_assert_eq!(path.is_some(), model.accepts(&word));
            let Some(path) = path else { continue };
            prop_assert_eq!(
                path.arrows.iter().filter_map(|arrow| arrow.label).collect::<String>(),
                word
            );
            prop_assert!(nfa.start().contains(path.start) && nfa.accepting().contains(path.end()));
            prop_assert!(
                path.states()
                    .zip(&path.arrows)
                    .all(|(at, arrow)| arrow.from == at && nfa.arrows().contains(arrow))
            );
        }
    }
}

fn accepts(text: &str, word: &str) -> bool {
    let nfa = nfa(text);
    let word = Word::from(word);
    assert_eq!(minimal(&nfa).accepts(&word), nfa.accepts(&word));
    nfa.accepts(&word)
}

#[test]
fn star_and_one_or_more_differ_on_the_empty_word() {
    assert_eq!(witness(&nfa("a*"), &nfa("aa*")), Some(String::new()));
}

#[test]
fn a_chain_of_epsilon_arrows_is_followed_to_its_end() {
    assert!(accepts("a*b*c*", "ccccc"));
    assert!(accepts(
        "start: p; accept: r; p -a-> p; p -eps-> q; q -b-> q; q -eps-> r; r -c-> r",
        "ccccc"
    ));
}

#[test]
fn epsilon_arrows_count_before_the_first_symbol_and_after_the_last() {
    assert!(accepts("start: p; accept: r; p -eps-> q; q -a-> r", "a"));
    assert!(accepts("start: p; accept: r; p -a-> q; q -eps-> r", "a"));
    assert!(!accepts("start: p; accept: r; p -a-> q; q -eps-> r", ""));
}

#[test]
fn the_star_of_the_empty_language_is_the_empty_word() {
    assert_eq!(witness(&nfa("∅*"), &nfa("ε")), None);
    assert_eq!(witness(&nfa("∅*"), &nfa("∅")), Some(String::new()));
}

#[test]
fn minimising_a_partial_dfa_keeps_its_language() {
    // q and r look alike unless the missing arrow is counted.
    let partial = nfa("start: p; accept: q r; p -a-> q; p -b-> r; q -a-> q");
    assert_eq!(witness(&minimal(&partial).to_nfa(), &nfa("aa*|b")), None);
    assert_eq!(minimal(&partial).state_count(), 4);
}

#[test]
fn the_smallest_machines_work() {
    for (machine, language, size) in [
        ("start: p; accept: p; p -a-> p", "a*", 1),
        ("start: p; accept: p", "ε", 1),
        ("alphabet: a; start: p; accept: p", "ε", 2),
        ("start: p", "∅", 1),
        ("start: p; accept:; p -a-> q; q -b-> p", "∅", 1),
    ] {
        assert_eq!(witness(&nfa(machine), &nfa(language)), None, "{machine}");
        assert_eq!(minimal(&nfa(machine)).state_count(), size, "{machine}");
    }
}

#[test]
fn the_nth_symbol_from_the_end_needs_two_to_the_n_states() {
    assert_eq!(minimal(&nfa("(0|1)*1(0|1)^2")).state_count(), 8);
    let arrows: String = (1..20).map(|n| format!("; q{n} -0,1-> q{}", n + 1)).collect();
    let twentieth = nfa(&format!("start: q0; accept: q20; q0 -0,1-> q0; q0 -1-> q1{arrows}"));
    assert_eq!(minimal(&twentieth).state_count(), 1_048_576);
    assert_eq!(determinize(&twentieth, Budget::with_states(1000)), Err(Exceeded::States(1000)));
}

#[test]
fn a_search_builds_no_more_than_it_needs() {
    let found = difference(&nfa("(0|1)*1(0|1)^{40}|0"), &nfa("1"), Budget::with_states(50));
    assert_eq!(found.unwrap().unwrap().witness.text(), "0");
}
