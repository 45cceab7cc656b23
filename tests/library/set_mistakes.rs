//! Each named mistake of `subset`, `trace` and `epsilon-closure`, planted on random NFAs by an
//! independent model.

use std::collections::{BTreeMap, BTreeSet};

use kleene::engine::{Closure, Nfa};
use kleene::formats::Input;
use kleene::tutor::{Attempt, Conventions, Fact, Step};

use crate::oracle::{Model, Set};
use crate::support::*;

type Planted = Vec<(&'static str, Set)>;

fn spellings(set: &Set) -> Vec<String> {
    if set.is_empty() {
        return ["{}", "∅", "{ }", "-", "none", "empty"].map(String::from).to_vec();
    }
    let list = |prefix: &str, separator: &str| {
        set.iter().map(|n| format!("{prefix}{n}")).collect::<Vec<_>>().join(separator)
    };
    let backwards: Vec<String> = set.iter().rev().map(|n| format!("q{n}")).collect();
    vec![
        list("q", " "),
        format!("{{{}}}", backwards.join(",")),
        list("Q", ", "),
        list("", " "),
        list("q_", ","),
        format!(" [{}] ", list("q", "")),
    ]
}

fn set_in(step: &Step, key: &str) -> Set {
    let Fact::List(names) = &step.key.about[key] else { panic!("{key} is not a list") };
    names.iter().map(|name| name[1..].parse().unwrap()).collect()
}

fn without_each(set: &Set) -> impl Iterator<Item = Set> + '_ {
    set.iter().map(move |member| set - &Set::from([*member])).filter(|rest| !rest.is_empty())
}

fn closure_step(model: &Model, from: &Set) -> (Set, Planted) {
    let right = model.closure(from);
    let by_symbol = &(&right | &model.delta(&right, Some('a'))) | &model.delta(&right, Some('b'));
    let mut planted = vec![
        ("closure-missing", from.clone()),
        ("closure-partial", model.one_hop(from)),
        ("self-missing", &right - from),
        ("arrow-backwards", model.backwards().closure(from)),
        ("symbol-followed", by_symbol),
    ];
    planted.extend(without_each(from).map(|rest| ("member-skipped", model.closure(&rest))));
    (right, planted)
}

fn move_step(model: &Model, from: &Set, symbol: char, closure: Closure) -> (Set, Planted) {
    let with = |arrows: &Model, from: &Set, symbol: char, close: &dyn Fn(&Set) -> Set| match closure
    {
        Closure::After => close(&arrows.delta(from, Some(symbol))),
        Closure::Before => arrows.delta(&close(from), Some(symbol)),
    };
    let close = |set: &Set| model.closure(set);
    let right = with(model, from, symbol, &close);
    let mut planted = vec![
        ("closure-missing", with(model, from, symbol, &Set::clone)),
        ("closure-partial", with(model, from, symbol, &|set| model.one_hop(set))),
        ("wrong-symbol", with(model, from, if symbol == 'a' { 'b' } else { 'a' }, &close)),
        ("source-kept", &right | from),
        ("arrow-backwards", with(&model.backwards(), from, symbol, &close)),
    ];
    planted.extend(
        without_each(from).map(|rest| ("member-skipped", with(model, &rest, symbol, &close))),
    );
    planted.extend((closure == Closure::Before).then(|| ("other-convention", close(&right))));
    (right, planted)
}

/// For each cause: how often it alone explained a planted answer, and how often it was named.
#[derive(Default)]
struct Tally(BTreeMap<&'static str, (usize, usize)>);

impl Tally {
    fn record(&mut self, cause: &'static str, named: &str) {
        let counts = self.0.entry(cause).or_default();
        *counts = (counts.0 + 1, counts.1 + usize::from(cause == named));
    }

    fn set_step(&mut self, attempt: &mut Attempt, size: usize, (right, planted): (Set, Planted)) {
        for (_, wrong) in planted.iter().filter(|(_, answer)| *answer != right) {
            let named = verdict(&attempt.answer(&spellings(wrong)[1]));
            assert!(
                !["correct", "unreadable"].contains(&named),
                "{wrong:?} for {right:?} was {named}"
            );
            let causes: BTreeSet<_> = planted
                .iter()
                .filter(|(_, answer)| answer == wrong)
                .map(|(cause, _)| *cause)
                .collect();
            // A part of the right set is put down to a missed arrow, whatever else gives it.
            let is_part = wrong.is_subset(&right);
            let is_far_fetched =
                ["wrong-symbol", "arrow-backwards"].iter().any(|cause| causes.contains(cause));
            if is_part && is_far_fetched {
                assert_ne!(named, "wrong-symbol");
            } else if let (1, Some(cause)) = (causes.len(), causes.first()) {
                self.record(cause, named);
            }
        }
        for state in 0..size {
            let off_by_one = &right ^ &Set::from([state]);
            assert!(
                !["correct", "unreadable"]
                    .contains(&verdict(&attempt.answer(&spellings(&off_by_one)[1])))
            );
        }
        for spelling in spellings(&right) {
            converse(attempt, &[(&spelling, "correct")]);
            attempt.undo();
        }
        attempt.show();
    }

    fn exercise(&mut self, kind: &str, nfa: &Nfa, closure: Closure) {
        let model = Model::of(nfa);
        let size = nfa.state_count();
        let mut attempt = attempt_on(
            kind,
            vec![Input::Machine(nfa.clone())],
            &[],
            Conventions { closure, ..Conventions::default() },
        );
        while let Some(step) = attempt.step().cloned() {
            match step.key.ask {
                "start" if closure == Closure::Before || !nfa.has_epsilon_arrows() => {
                    self.set_step(
                        &mut attempt,
                        size,
                        (
                            model.start.clone(),
                            vec![("other-convention", model.closure(&model.start))],
                        ),
                    );
                }
                "start" => self.set_step(&mut attempt, size, closure_step(&model, &model.start)),
                "closure" => {
                    self.set_step(&mut attempt, size, closure_step(&model, &set_in(&step, "from")))
                }
                "move" => {
                    let symbol =
                        if step.key.about["symbol"] == Fact::Text("a".into()) { 'a' } else { 'b' };
                    self.set_step(
                        &mut attempt,
                        size,
                        move_step(&model, &set_in(&step, "from"), symbol, closure),
                    );
                }
                "accepting" | "verdict" => {
                    let set = set_in(&step, "set");
                    let accepts = !model.closure(&set).is_disjoint(&model.accepting);
                    let named = verdict(&attempt.answer(if accepts { "no" } else { "yes" }));
                    assert!(!["correct", "unreadable"].contains(&named));
                    if !set.is_disjoint(&model.accepting) && !set.is_subset(&model.accepting) {
                        self.record("accepting-needs-all", named);
                    }
                    converse(&mut attempt, &[(if accepts { "Y" } else { "no" }, "correct")]);
                }
                _ => _ = attempt.show(),
            }
        }
        if let Some(dfa) = &attempt.ending().unwrap().automaton {
            let built = Model::of(dfa);
            assert!(dfa.is_complete_dfa());
            assert!(
                crate::oracle::words(&ab(), 6)
                    .iter()
                    .all(|word| built.accepts(word) == model.accepts(word))
            );
        }
    }
}

#[test]
fn planted_mistakes_fail_and_are_named_and_right_answers_pass_in_any_spelling() {
    let mut tally = Tally::default();
    for nfa in samples(any_nfa(2..=6), deep(125) as usize) {
        for closure in [Closure::After, Closure::Before] {
            tally.exercise("subset", &nfa, closure);
            tally.exercise("trace", &nfa, closure);
        }
        tally.exercise("epsilon-closure", &nfa, Closure::After);
    }
    println!("{:?}", tally.0);
    assert_eq!(tally.0.len(), 10);
    for (cause, (planted, named)) in tally.0 {
        assert!(planted >= 20 && named * 100 >= planted * 95, "{cause}: {named} of {planted}");
    }
}
