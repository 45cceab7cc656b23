//! Each kind on instances worked out on paper: its variants, and its mistakes planted by hand.

use kleene::engine::*;
use kleene::notation::Input;
use kleene::tutor::{Attempt, Conventions, Course, Instance, Level, Reply, complete, kind_named};

use crate::meaning::check_result;
use crate::oracle::Model;
use crate::support::*;

const OK: &str = "correct";

fn on(
    kind: &str,
    op: Option<&'static str>,
    inputs: &[&str],
    words: &[&str],
    conventions: Conventions,
) -> Attempt {
    let mut wanted = Instance::new(kind_named(kind).unwrap(), Level::One);
    wanted.op = op;
    wanted.give(
        inputs.iter().map(|text| input(text)).collect(),
        &words.iter().map(|word| word.to_string()).collect::<Vec<_>>(),
    );
    Attempt::new(complete(wanted, 1, &conventions).unwrap(), conventions).unwrap()
}

fn start(kind: &str, inputs: &[&str]) -> Attempt {
    on(kind, None, inputs, &[], Conventions::default())
}

/// Gives these answers, has the rest shown, and checks what was built.
#[track_caller]
fn finish(mut attempt: Attempt, exchanges: &[(&str, &str)]) -> Attempt {
    converse(&mut attempt, exchanges);
    while let Reply::Shown { .. } = attempt.show() {}
    check_result(&attempt, attempt.instance().kind.name);
    attempt
}

fn built(attempt: Attempt) -> Nfa {
    finish(attempt, &[]).ending().unwrap().automaton.clone().unwrap()
}

fn language(words: &[&str]) -> Language {
    words.iter().map(|&word| Word::from(word)).collect()
}

#[test]
fn language_ops() {
    let square = "00, 001, 010, 0101, 0110, 100, 1001, 1010";
    finish(
        start("language-ops", &["{0,01,10}", "{1}"]),
        &[
            ("0 01 10", "word-missing"),
            ("{1, 0, 01, 10}", OK),
            ("10 101 110", "order-swapped"),
            ("01 011 101 1", "word-extra"),
            ("01 011 101", OK),
            ("9", "counted-twice"),
            ("7", "miscounted"),
            ("8", OK),
            ("00 0101 1010", "square-as-doubles"),
            (square, OK),
            ("∅", "zero-as-empty"),
            ("eps", OK),
            ("0 01 10", "empty-as-epsilon"),
            ("{}", OK),
            ("0 00 01 10 000 001 010 100", "epsilon-lost"),
            ("ε 0 00 01 10 000 001 010 100", OK),
            ("{}", "zero-as-empty"),
            ("{λ}", OK),
        ],
    );
    assert_eq!(
        [power(&language(&[]), 0), star_up_to(&language(&[]), 9)],
        [language(&[""]), language(&[""])]
    );
    assert!(star_up_to(&language(&["", "1", "101"]), 4).is_superset(&language(&["11", "1101"])));
}

#[test]
fn membership() {
    let ask = |input: &str, words: &[&str]| {
        on("membership", None, &[input], words, Conventions::default())
    };
    finish(
        ask("ab*|c", &["a", "abab", "ac", "cc"]),
        &[
            ("no", "star-as-plus"),
            ("yes", OK),
            ("yes", "precedence"),
            ("no", OK),
            ("y", "precedence"),
            ("n", OK),
            ("y", "word-misjudged"),
            ("n", OK),
            ("a", "unreadable"),
            ("abbb", OK),
            ("abb", "precedence"),
            ("b", OK),
            ("ab", "not-shortest"),
            ("c", OK),
        ],
    );
    finish(ask("ab|c", &["ac"]), &[("yes", "precedence")]);
    finish(ask("start: p; accept: q; p -a-> p; p -a-> q", &["a"]), &[("no", "one-path-rejects")]);
}

const ENDS_IN_0: &str = "start: p0; accept: p1; p0 -0,1-> p0; p0 -0-> p1";
const EVEN_ONES: &str = "start: q0; accept: q0; q0 -0-> q0; q0 -1-> q1; q1 -0-> q1; q1 -1-> q0";
/// a*b, with an arrow back into its start.
const A_STAR_B: &str = "start: q0; accept: q1; q0 -a-> q0; q0 -b-> q1";

#[test]
fn formal() {
    let formal = |op| on("formal", Some(op), &[ENDS_IN_0], &[], Conventions::default());
    finish(
        formal("read"),
        &[
            ("p0", "state-missing"),
            ("p0 p1", OK),
            ("0 1 eps", "epsilon-in-alphabet"),
            ("0", "symbol-missing"),
            ("{1,0}", OK),
            ("p0", OK),
            ("p0 p1", "state-extra"),
            ("p1", OK),
            ("2", "empty-entry-missing"),
            ("4", OK),
            ("state", "state-for-set"),
            ("set", OK),
            ("p0 p1", OK),
            ("p0", OK),
            ("p0", "arrow-backwards"),
            ("p1", "empty-entry-missing"),
            ("{}", OK),
            ("{}", OK),
            ("eps", "dfa-misjudged"),
            ("missing", OK),
        ],
    );
    finish(
        formal("build"),
        &[
            ("p0", OK),
            ("p1", OK),
            ("p0 -0,1-> p0", "arrow-missing"),
            ("p0 -0,1-> p0, p1", "arrow-extra"),
            ("p0 -1-> p0; p0 -0-> p0, p1", OK),
            ("none", OK),
            ("choice", OK),
        ],
    );
}

#[test]
fn epsilon_removal_follows_any_one_recipe() {
    let removal =
        || start("epsilon-removal", &["start: p; accept: r; p -eps-> q; q -a-> q; q -eps-> r"]);
    finish(
        removal(),
        &[("p q r", OK), ("{}", OK), ("q", "other-convention"), ("q r", OK), ("{}", OK), ("r", OK)],
    );
    finish(
        removal(),
        &[
            ("p", OK),
            ("{}", "other-convention"),
            ("q", OK),
            ("q", OK),
            ("{}", OK),
            ("r", "accepting-by-epsilon"),
            ("p q r", OK),
        ],
    );
    finish(removal(), &[("p", OK), ("q r", OK), ("q r", OK), ("{}", OK), ("p r", OK)]);
}

#[test]
fn powerset() {
    let mut attempt = start("powerset", &["start: p; accept: q; p -a-> q; q -a-> q; r -a-> r"]);
    converse(
        &mut attempt,
        &[
            ("6", "not-exponential"),
            ("9", "not-exponential"),
            ("7", "empty-forgotten"),
            ("2^3", OK),
            ("p", OK),
        ],
    );
    (0..8).for_each(|_| _ = attempt.show());
    finish(
        attempt,
        &[
            ("{q}", "accepting-needs-all"),
            ("C {q,p} G H", OK),
            ("E F H", "incoming-as-reachable"),
            ("A D E F G H", OK),
        ],
    );
}

#[test]
fn union_and_concat_take_every_variant() {
    let union = || start("union", &[ENDS_IN_0, EVEN_ONES]);
    finish(
        union(),
        &[
            ("p0", "starts-merged"),
            ("new origin", OK),
            ("origin -> p0", "word-lost"),
            ("origin -eps-> p0, q0", OK),
            ("p1 q0 q1", "word-added"),
            ("p1 q0", OK),
            ("yes", "starts-merged"),
        ],
    );
    finish(union(), &[("p0 q0", OK), ("none", OK), ("p1 q0", OK)]);
    finish(union(), &[("s", OK), ("s -> p0; s -> q0; p1 -> f; q0 -> f", OK), ("f", OK)]);
    let concat = || {
        start(
            "concat",
            &[
                "start: p0; accept: p1; p0 -a-> p1; p1 -a-> p1",
                "start: q0; accept: q1; q0 -b-> q0; q0 -c-> q1",
            ],
        )
    };
    finish(
        concat(),
        &[
            ("q0", "order-swapped"),
            ("p0", OK),
            ("p1 -> q0 -> p1", "states-merged"),
            ("p1 -ε-> q0", OK),
            ("p1 q1", "first-still-accepting"),
            ("q1", OK),
        ],
    );
}

#[test]
fn star_takes_all_three_variants_and_refutes_the_old_start() {
    for course in Course::ALL {
        let star = || on("star", None, &[A_STAR_B], &[], course.conventions());
        finish(
            star(),
            &[
                ("s", OK),
                ("s -> q0", "no-way-back"),
                ("s -> q0; q1 -> q0", OK),
                ("q1", "epsilon-lost"),
                ("s q1", OK),
            ],
        );
        finish(star(), &[("q2", OK), ("q2 -> q0; q1 -> q2", OK), ("q2", OK)]);
        finish(star(), &[("s", OK), ("s -> q0, f; q1 -> q0, f", OK), ("f", OK)]);
        let Reply::Wrong(fault) = star().answer("q0") else { panic!("the old start passed") };
        assert_eq!(
            (fault.mistake.name, fault.witness),
            ("old-start-accepting", Some(Word::from("a")))
        );
    }
    // With no arrow back into it, the old start will do.
    finish(
        start("star", &["start: q0; accept: q1; q0 -a-> q1"]),
        &[("q0", OK), ("q1 -> q0", OK), ("q0 q1", OK), ("no", "shortcut-works")],
    );
}

#[test]
fn complement() {
    finish(
        start("complement", &[A_STAR_B]),
        &[
            ("none", "dead-forgotten"),
            ("q1", OK),
            ("q1 -a,b-> z", "dead-forgotten"),
            ("q1 -> q0", "not-deterministic"),
            ("q1 -a,b-> q0", "word-added"),
            ("q1 -a,b-> z -a,b-> z", OK),
            ("q0", "dead-forgotten"),
            ("q1", "not-swapped"),
            ("q0 z", OK),
            ("ab", "no-witness"),
            ("bb", OK),
        ],
    );
    finish(
        start("complement", &[ENDS_IN_0]),
        &[("yes", "nfa-swapped"), ("no", OK), ("1", "no-witness"), ("10", OK), ("p0", OK)],
    );
}

#[test]
fn product() {
    let (ends_in_b, even_length) = ("(a|b)*a(a|b)*b", "((a|b)(a|b))*");
    for (op, accepted) in
        [("union", [true, true, true, false]), ("intersection", [true, false, false, false])]
    {
        let model = Model::of(&built(on(
            "product",
            Some(op),
            &[ends_in_b, even_length],
            &[],
            Conventions::default(),
        )));
        assert_eq!(["ab", "aab", "ba", "b"].map(|word| model.accepts(word)), accepted);
    }
    let odd_length = "start: p0; accept: p1; p0 -0,1-> p1; p1 -0,1-> p0";
    let mut attempt =
        on("product", Some("intersection"), &[odd_length, EVEN_ONES], &[], Conventions::default());
    converse(
        &mut attempt,
        &[
            ("q0 p0", "pair-swapped"),
            ("(p0, q0)", OK),
            ("p1 q1", "side-wrong"),
            ("1 0", OK),
            ("p1 q0", "side-not-moved"),
            ("p1,q1", OK),
            ("r1", OK),
        ],
    );
    (0..5).for_each(|_| _ = attempt.show());
    finish(
        attempt,
        &[
            ("r1 r2 r3", "other-operation"),
            ("(p1,q0)", OK),
            ("r4", "other-operation"),
            ("r1 r3 r4", OK),
        ],
    );
}

#[test]
fn transform() {
    let with = |op, input: &str, words: &[&str]| {
        on("transform", Some(op), &[input], words, Conventions::default())
    };
    finish(
        with("flip", ENDS_IN_0, &["1001"]),
        &[
            ("1001", "word-wrong"),
            ("0110", OK),
            ("p0 -0,1-> p0; p0 -1-> p1", OK),
            ("p0", "flip-as-complement"),
            ("p1", OK),
        ],
    );
    assert_eq!(witness(&built(with("flip", "0*1*", &[])), &nfa("1*0*")), None);
    finish(
        with("reverse", A_STAR_B, &["aab"]),
        &[
            ("baa", OK),
            ("q0 -a-> q0; q1 -b-> q0", OK),
            ("q0", "ends-not-swapped"),
            ("s", OK),
            ("q1", "ends-not-swapped"),
            ("q0", OK),
        ],
    );
    let with_dead = "start: p; accept: q; p -a-> q; p -b-> d; q -a,b-> d; d -a,b-> d";
    finish(
        with("prefixes", with_dead, &["ab"]),
        &[
            ("eps b ab", "other-end"),
            ("eps a ab", OK),
            ("p", OK),
            ("p q d", "dead-accepts"),
            ("q", "unchanged"),
            ("p q", OK),
        ],
    );
    finish(
        with("homomorphism", A_STAR_B, &["01", "eps"]),
        &[("0101", OK), ("q0 -0-> x -1-> q0; q0 -eps-> q1", OK), ("q1", OK)],
    );
}

#[test]
fn regex_to_nfa_builds_the_textbooks_machine_or_the_learners() {
    for (text, course) in ["a*b", "(a*b)*", "a*(ab)*", "(a|ε)∅|b^+a?"]
        .into_iter()
        .flat_map(|text| Course::ALL.map(|course| (text, course)))
    {
        let named = |nfa: &Nfa| {
            nfa.arrows()
                .iter()
                .map(|a| format!("{} {:?} {}", nfa.name(a.from), a.label, nfa.name(a.to)))
                .collect::<std::collections::BTreeSet<_>>()
        };
        let textbook =
            input(text).to_nfa(course.conventions().construction, Limits::default()).unwrap();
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
                while attempt.step().unwrap().ask != "pick" {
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
            ("p q | r s dead", "split-no-reason"),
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

#[test]
fn the_values_that_a_course_must_have() {
    // {xy : x ends in 0, y has an even number of 1s}, by concatenation and then subsets.
    let joined = built(start("concat", &[ENDS_IN_0, EVEN_ONES]));
    let dfa =
        built(attempt_on("subset", vec![Input::Machine(joined)], &[], Conventions::default()));
    assert_eq!(
        ["0", "011", "0101", "1", "01", "111"].map(|word| Model::of(&dfa).accepts(word)),
        [true, true, true, false, false, false]
    );

    let third = "start: q0; accept: q3; q0 -0,1-> q0; q0 -1-> q1 -0,1-> q2 -0,1-> q3";
    let sets = ["0", "0", "0 1", "0 1 2", "0 2 3", "0 1 3", "0 2", "0 3", "0 1", "no"]
        .map(|answer| (answer, OK));
    finish(on("trace", None, &[third], &["01101001"], Conventions::default()), &sets);
    assert_eq!(built(start("minimize", &[third])).state_count(), 8);
    finish(
        start("subset", &["start: p q; accept: q; p -a-> q; q -b-> q"]),
        &[("p", "member-skipped"), ("p q", OK)],
    );
}
