//! Between expressions and automata, and minimisation.

use super::*;

#[test]
fn regex_to_nfa_builds_the_textbooks_machine_or_the_learners() {
    for (text, course) in ["a*b", "(a*b)*", "a*(ab)*", "(a|ε)∅|b^+a?"]
        .into_iter()
        .flat_map(|text| Textbook::ALL.map(|course| (text, course)))
    {
        let named = |nfa: &Nfa| {
            nfa.arrows()
                .iter()
                .map(|a| format!("{} {:?} {}", nfa.name(a.from), a.label, nfa.name(a.to)))
                .collect::<std::collections::BTreeSet<_>>()
        };
        let textbook =
            input(text).to_nfa(course.conventions().construction, Budget::default()).unwrap();
        assert_eq!(
            named(&built(on("regex-to-nfa", None, &[text], &[], course.conventions()))),
            named(&textbook),
            "{text}"
        );
    }
    finish(
        start("regex-to-nfa", &["ab*"]),
        &[
            ("star", "precedence"),
            ("union", "operator-misread"),
            ("concat", OK),
            ("q0 -a-> q1", OK),
            ("q0", "unreadable"),
            ("s", OK),
            ("s -> q3; q4 -> s", OK),
            ("s", OK),
            ("q0", OK),
            ("q1 -> s", OK),
            ("s", OK),
        ],
    );
    finish(start("regex-to-nfa", &["ε"]), &[("no", "empty-for-epsilon")]);
}

#[test]
fn eliminate_takes_any_equivalent_label() {
    let attempt = finish(
        start("eliminate", &["start: p; accept: p; p -a-> p; p -a,b-> q; q -b-> q; q -c-> p"]),
        &[
            ("s -> p", "arrow-missing"),
            ("s -> p -> f", OK),
            ("ab", "choice-as-sequence"),
            ("b+a", OK),
            ("s", "end-removed"),
            ("q", OK),
            ("a|(a|b)c", "loop-forgotten"),
            ("a|(a|b)bc", "loop-not-starred"),
            ("(a|b)b*c", "direct-dropped"),
            ("a|cb*(a|b)", "parts-out-of-order"),
            ("ab*c|bb*c|c|a", "path-invented"),
            ("a+ab*c|bb*c", "unreadable"),
            ("b^+c|ab*c|a", OK),
            ("{}", "empty-for-epsilon"),
            ("a*", "path-lost"),
        ],
    );
    assert!(attempt.ending().unwrap().regex.is_some());
}

#[test]
fn every_order_of_elimination_is_right() {
    for nfa in samples(any_nfa(3..=3), 20) {
        for order in
            [["q0", "q1"], ["q0", "q2"], ["q1", "q0"], ["q1", "q2"], ["q2", "q0"], ["q2", "q1"]]
        {
            let mut attempt = attempt_on(
                "eliminate",
                vec![Input::Machine(nfa.clone())],
                &[],
                Conventions::default(),
            );
            for state in order {
                while attempt.step().unwrap().key.ask != "pick" {
                    attempt.show();
                }
                converse(&mut attempt, &[(state, OK)]);
            }
            finish(attempt, &[]);
        }
    }
}

#[test]
fn rijk() {
    finish(
        start("rijk", &["start: 1; accept: 2; 1 -a-> 1; 1 -b-> 2; 2 -a-> 1"]),
        &[
            ("a", "epsilon-missing"),
            ("a|eps", OK),
            ("b|ab", "above-k"),
            ("b|bb", "path-invented"),
            ("b", OK),
            ("a", OK),
            ("()", OK),
            ("(ε|a)^3", "star-missing"),
            ("(aa)*(ε|a)", OK),
            ("b", "path-lost"),
            ("a*b", OK),
            ("a^+", OK),
            ("aa*b", "first-term-dropped"),
            ("ε+aa*b", OK),
        ],
    );
}

#[test]
fn minimize() {
    let dfa = "start: p; accept: s; p -a-> q; p -b-> r; q -a-> s; r -a-> s; u -a-> s";
    let attempt = finish(
        start("minimize", &[dfa]),
        &[
            ("u r", "state-extra"),
            ("u", OK),
            ("none", "dead-ignored"),
            ("q r s", OK),
            ("p q | r dead | s", "split-no-reason"),
            ("p q r s dead", "block-mixed"),
            ("s", OK),
            ("none", "stopped-early"),
            ("b", "split-no-reason"),
            ("a", OK),
            ("p dead | q | r", "split-no-reason"),
            ("{p,dead} {q,r}", OK),
            ("b", OK),
            ("p | dead", OK),
            ("none", OK),
            ("A", "wrong-block"),
            ("r", OK),
            ("B", OK),
            ("s", OK),
            ("dead", OK),
        ],
    );
    assert_eq!(attempt.ending().unwrap().automaton.as_ref().unwrap().state_count(), 4);
}
