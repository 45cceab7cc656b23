//! How typed answers are read, and what an attempt makes of them.

use kleene::engine::Closure;
use kleene::formats::Input;
use kleene::tutor::{Attempt, Command, Conventions, Expected, Reply, Textbook};
use proptest::prelude::*;

use crate::automaton_text::awkward_nfa;
use crate::support::*;

const MACHINE: &str = "start: q0; accept: q2; q0 -a-> q0; q0 -b-> q1; q1 -eps-> q2; q2 -a-> q2";

fn subset(conventions: Conventions) -> Attempt {
    attempt_on("subset", vec![input(MACHINE)], &[], conventions)
}

#[test]
fn an_unreadable_answer_says_the_form_and_costs_nothing() {
    let mut attempt = subset(Conventions::default());
    for junk in ["", "q9", "{q0", "q0 -> q1", "yes"] {
        let Reply::Unreadable(message) = attempt.answer(junk) else {
            panic!("`{junk}` was judged")
        };
        assert!(message.contains("Type states like x y"), "{message}");
    }
    converse(&mut attempt, &[("q0", "correct")]);
    assert_eq!((attempt.score().first_try, attempt.score().mistakes), (1, vec![]));
}

#[test]
fn a_row_may_be_named_once_it_exists() {
    let mut attempt = subset(Conventions::default());
    converse(
        &mut attempt,
        &[("A", "unreadable"), ("0", "correct"), ("A", "correct"), ("B", "unreadable")],
    );
    converse(&mut attempt, &[("q1q2", "correct"), ("n", "correct"), ("B", "source-kept")]);
}

#[test]
fn a_wrong_verdict_on_a_row_is_named() {
    let mut attempt = attempt_on(
        "subset",
        vec![input("start: p; accept: q; p -a-> q")],
        &[],
        Conventions::default(),
    );
    converse(
        &mut attempt,
        &[("p", "correct"), ("q", "correct"), ("yes", "accepting-extra"), ("no", "correct")],
    );
    converse(&mut attempt, &[("{}", "correct"), ("no", "accepting-missed")]);
}

#[test]
fn hints_climb_a_ladder_and_undo_does_not_hide_a_mistake() {
    let mut attempt = subset(Conventions::default());
    converse(&mut attempt, &[("q0", "correct"), ("q0", "correct"), ("q1", "closure-missing")]);
    let [Reply::Hint(rule), Reply::Hint(applied)] = [attempt.hint(), attempt.hint()] else {
        panic!()
    };
    assert!(!rule.contains("q0") && applied.contains("q0") && !applied.contains("q2"));
    assert!(
        matches!(attempt.show(), Reply::Shown(Expected { answer, .. }) if answer == "{q1, q2}")
    );
    attempt.execute(&Command::read(":undo"));
    assert_eq!(attempt.progress(), (2, 13));
    converse(&mut attempt, &[("q1 q2", "correct")]);
    assert_eq!((attempt.score().steps, attempt.score().first_try), (3, 2));
}

#[test]
fn an_answer_from_the_other_convention_is_told_the_setting() {
    for (closure, answer, setting) in
        [(Closure::After, "q1", "--closure before"), (Closure::Before, "q1 q2", "--closure after")]
    {
        let mut attempt = subset(Conventions { closure, ..Conventions::default() });
        converse(&mut attempt, &[("q0", "correct"), ("q0", "correct")]);
        let Reply::Wrong(diagnosis) = attempt.answer(answer) else { panic!("{answer} passed") };
        assert_eq!(diagnosis.other_course.unwrap().option, setting);
    }
}

#[test]
fn jflap_leaves_out_the_empty_subset() {
    let rows = |course: Textbook| {
        let mut attempt = subset(course.conventions());
        while attempt.step().is_some() {
            attempt.show();
        }
        attempt.ending().unwrap().automaton.as_ref().unwrap().names()
    };
    assert_eq!(rows(Textbook::Sipser), ["{q0}", "{q1,q2}", "{q2}", "∅"]);
    assert_eq!(rows(Textbook::Jflap), ["{q0}", "{q1,q2}", "{q2}"]);
}

#[test]
fn any_accepting_path_is_right_and_a_wrong_one_is_told_where_it_fails() {
    let machine =
        "start: s; accept: f; s -a-> p; s -a-> q; p -b-> f; q -eps-> r; r -b-> f; q -b-> s";
    for right in ["s p f", "s -a-> q -eps-> r -b-> f", "s → q → r → f"] {
        let mut attempt =
            attempt_on("trace", vec![input(machine)], &["ab"], Conventions::default());
        converse(
            &mut attempt,
            &[
                ("s", "correct"),
                ("p q r", "correct"),
                ("s f", "correct"),
                ("reject", "accepting-needs-all"),
            ],
        );
        converse(
            &mut attempt,
            &[
                ("accept", "correct"),
                ("p f", "path-start"),
                ("s f", "path-broken"),
                ("s p", "path-short"),
            ],
        );
        converse(
            &mut attempt,
            &[("s q s", "path-rejects"), ("s q f", "unreadable"), (right, "correct")],
        );
        assert!(attempt.ending().is_some());
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn states_can_be_typed_whatever_their_names(nfa in awkward_nfa(), ascii in any::<bool>()) {
        let mut conventions = Textbook::Jflap.conventions();
        conventions.style.ascii = ascii;
        for kind in ["subset", "trace"] {
            let mut attempt = attempt_on(kind, vec![Input::Machine(nfa.clone())], &[], conventions);
            while let Some(Expected { answer, .. }) = attempt.expected() {
                let typed = conventions.style.encoded(&answer);
                prop_assert_eq!(
                    verdict(&attempt.answer(&typed)),
                    "correct",
                    "{} of {:?}",
                    typed,
                    attempt.brief().automata[0].names()
                );
            }
        }
    }
}
