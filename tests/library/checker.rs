//! Checking apart from committing.

use std::sync::atomic::AtomicBool;

use kleene::engine::{Budget, Exceeded};
use kleene::tutor::*;

use crate::registry::generated;
use crate::support::*;

fn subset() -> Attempt {
    let machine = input("start: q0; accept: q1; q0 -a-> q0, q1; q1 -b-> q0");
    attempt_on("subset", vec![machine], &[], Conventions::default())
}

fn check(attempt: &Attempt, text: &str) -> Checked {
    attempt.checker().check(text, Budget::ANSWER).unwrap()
}

#[test]
fn a_check_on_another_thread_counts_only_once_it_is_committed() {
    let mut attempt = subset();
    let checker = attempt.checker().clone();
    let work = move || ["q1", "q0"].map(|text| checker.check(text, Budget::ANSWER).unwrap());
    let [wrong, right] = std::thread::spawn(work).join().unwrap();
    assert!(matches!(wrong.outcome(), Outcome::Wrong(_)));
    assert!(matches!(right.outcome(), Outcome::Right { .. }));
    assert_eq!(attempt.progress().0, 0);

    assert_eq!(verdict(&attempt.commit(right)), "correct");
    assert_eq!(attempt.score(), Score { steps: 1, first_try: 1, ..Score::default() });
}

#[test]
fn a_check_of_another_step_or_attempt_does_not_count() {
    let mut attempt = subset();
    assert_eq!(verdict(&attempt.commit(check(&subset(), "q0"))), "unreadable");
    let late = check(&attempt, "q0");
    attempt.show();
    assert_eq!(verdict(&attempt.commit(late)), "unreadable");
    assert_eq!(attempt.progress().0, 1);
}

pub fn a_cancelled_check_gives_no_verdict(kind: &'static Kind) {
    let cancelled = AtomicBool::new(true);
    let budget = Budget::ANSWER.cancelled_by(&cancelled);
    let conventions = Conventions::default();
    let instance = generated(kind, Level::One, 1, &conventions);
    assert!(Attempt::within(instance.clone(), conventions, budget).is_err(), "{}", kind.name);
    let attempt = Attempt::new(instance, conventions).unwrap();
    let result = attempt.checker().check(&right_answer(&attempt), budget);
    assert_eq!(result.err(), Some(Exceeded::Cancelled), "{}", kind.name);
}

#[test]
fn the_expected_answer_costs_nothing() {
    let mut attempt = subset();
    assert_eq!(attempt.expected().unwrap().answer, "{q0}");
    converse(&mut attempt, &[("q0", "correct")]);
    assert_eq!(attempt.score(), Score { steps: 1, first_try: 1, ..Score::default() });
}

#[test]
fn a_later_step_is_found_by_its_key_and_checked_out_of_turn() {
    let attempt = subset();
    let cell = |from: &[&str], symbol| {
        let from = from.iter().map(ToString::to_string).collect();
        attempt.checker().find(&Ask::Move { from, symbol, position: None }.into())
    };
    let checker = cell(&["q0", "q1"], 'b').unwrap();
    let is_right = |text| {
        matches!(checker.check(text, Budget::ANSWER).unwrap().outcome(), Outcome::Right { .. })
    };
    assert!(is_right("q0") && !is_right("q0 q1"));
    assert!(cell(&["q1"], 'b').is_none(), "that subset is never reached");
    assert_eq!(attempt.progress().0, 0);
}
