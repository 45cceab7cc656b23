//! The closure constructions.

use super::*;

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
    for course in Textbook::ALL {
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
        let Reply::Wrong(diagnosis) = star().answer("q0") else { panic!("the old start passed") };
        assert_eq!(
            (diagnosis.mistake.name, diagnosis.witness),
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
    let ends_in_b = "(a|b)*a(a|b)*b";
    let even_length = "((a|b)(a|b))*";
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
    for _ in 0..5 {
        _ = attempt.show();
    }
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
            ("s -> q0", "ends-not-swapped"),
            ("s -> q1", OK),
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
