//! Languages, machines and the subset construction.

use super::*;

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
fn epsilon_removal_follows_the_recipe_of_the_course() {
    let by = |recipe| {
        let conventions = Conventions { removal: Some(recipe), ..Conventions::default() };
        let machine = "start: p; accept: r; p -eps-> q; q -a-> q; q -eps-> r";
        on("epsilon-removal", None, &[machine], &[], conventions)
    };
    finish(
        by(Recipe::After),
        &[
            ("p", "closure-missing"),
            ("p q r", OK),
            ("q", "other-convention"),
            ("q r", "other-convention"),
            ("{}", OK),
            ("q", "closure-missing"),
            ("q r", OK),
            ("{}", OK),
            ("r", OK),
        ],
    );
    finish(
        by(Recipe::Before),
        &[
            ("p q r", "other-convention"),
            ("p", OK),
            ("{}", "closure-missing"),
            ("q r", "other-convention"),
            ("q", OK),
            ("q", OK),
            ("{}", OK),
            ("r", "accepting-by-epsilon"),
            ("p q r", OK),
        ],
    );
    finish(
        by(Recipe::Both),
        &[("p", OK), ("q", "closure-missing"), ("q r", OK), ("q r", OK), ("{}", OK), ("p r", OK)],
    );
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
    for _ in 0..8 {
        _ = attempt.show();
    }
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
