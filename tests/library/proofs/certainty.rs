//! Languages that look alike on small numbers, and what may be called proved of them.

use kleene::engine::Budget;
use kleene::engine::nonregular::Regularity;
use kleene::notation::description;
use kleene::study::course::Syllabus;
use kleene::tutor::*;

use super::start;
use crate::support::*;

/// Each has `#` for a constant, and is regular whatever that is.
const REGULAR: [&str; 9] = [
    "{a^n b^n | n ≤ #}",
    "{a^m b^n | m = n or m + n ≥ #}",
    "{a^m b^n | m mod # = n mod #}",
    "{a^m b^n | m ≠ n or m < #} ∪ {a^m b^n | m ≥ #}",
    "{a^m b^n | min(m, #) = min(n, #)}",
    "{a^m b^n | m < n and n < #}",
    "{a^{n^2} | n ≤ #}",
    "{a^n b^n c^m | n < #, m ≥ 0}",
    "{a^m b^n | m + n > #}",
];

/// None of these is regular, whatever the constant is.
const NOT_REGULAR: [&str; 9] = [
    "{a^n b^n | n ≥ #}",
    "{a^m b^n | m = n or m + n ≤ #}",
    "{a^m b^n | m = n + #}",
    "{a^m b^n | m ≠ n or m < #}",
    "{a^m b^n | m ≤ #n}",
    "{a^m b^n | m ≠ n^2 + #}",
    "{a^m b^n | m = n and m mod # = 0}",
    "{a^m b^n | |m - n| ≤ #}",
    "{a^m b^n | gcd(m, n) = #}",
];

/// One constant of each size up to a million.
fn members(family: &str, random: &mut Random) -> Vec<String> {
    let ranges = [2..=12, 13..=99, 100..=9999, 10_000..=1_000_000];
    let constants = (0..deep(1)).flat_map(|_| ranges.clone()).map(|range| random.within(range));
    constants.map(|constant| family.replace('#', &constant.to_string())).collect()
}

fn is_regular(language: &str) -> Option<bool> {
    let described = description::read(language, None).unwrap().value;
    Regularity::of(&described.meaning, &described.alphabet, Budget::ANSWER).unwrap().is_regular()
}

fn certainty(attempt: &Attempt) -> Option<Certainty> {
    Some(attempt.ending()?.writing.as_ref()?.certainty)
}

/// How sure the tutor's own proof is, if it has one.
fn shown(mut attempt: Attempt) -> Option<Certainty> {
    while attempt.step().is_some() {
        attempt.show();
    }
    certainty(&attempt)
}

#[test]
fn regularity_is_never_wrong_and_mostly_decided() {
    let mut random = Random::new(26);
    let (mut asked, mut undecided) = (0, Vec::new());
    for (families, truth) in [(REGULAR, true), (NOT_REGULAR, false)] {
        for language in families.iter().flat_map(|family| members(family, &mut random)) {
            asked += 1;
            match is_regular(&language) {
                Some(decided) => assert_eq!(decided, truth, "{language}"),
                None => undecided.push(language),
            }
        }
    }
    assert!(5 * undecided.len() <= asked, "{undecided:#?}");
}

#[test]
fn no_proof_that_a_regular_language_is_not_regular_is_proved() {
    let mut random = Random::new(27);
    for language in REGULAR.iter().flat_map(|family| members(family, &mut random)) {
        for (kind, answers) in [
            ("pumping-proof", "a^p b^p; 2; a^k; a^{p+k} b^p; p + k ≠ p"),
            ("pumping-proof", "a^p b^{p+1}; 2; a^k; a^{p+k} b^{p+1}; p + k ≥ p + 1"),
            ("pumping-proof", "a^{p^2}; 2; a^k; a^{p^2+k}; p^2 < p^2 + k < (p+1)^2"),
            ("fooling-proof", "a^i; b^i; first; i ≠ j"),
            ("closure-proof", "L ∩ a*b*; {a^n b^n}"),
        ] {
            let mut attempt = start(kind, &language);
            let is_ticked =
                answers.split("; ").all(|own| verdict(&attempt.answer(own)) == "correct");
            assert!(!is_ticked, "{language}: {answers}: {:?}", certainty(&attempt));
        }
    }
}

#[test]
fn the_tutor_writes_no_false_proof() {
    let mut finite = start("is-regular", "{a^n b^n | n ≤ 3000}");
    assert_eq!(right_answer(&finite), "yes");
    converse(&mut finite, &[("yes", "correct"), ("L is finite", "correct")]);
    assert_eq!(certainty(&finite), Some(Certainty::Proved));

    let mut sparse = start("is-regular", "{a^m b^n | n ≠ m^2 + 25}");
    assert_eq!(right_answer(&sparse), "no");
    converse(&mut sparse, &[("yes", "correct"), ("a*b*", "word-added")]);

    let mut divisor = start("pumping-proof", "{a^m b^n | gcd(m, n) = 19}");
    let is_ticked =
        ["a^{19p} b^19", "2"].iter().all(|own| verdict(&divisor.answer(own)) == "correct");
    assert!(!is_ticked);
    let mut too_large = start("pumping-proof", "{a^m b^n | gcd(m, n) = 19}");
    converse(&mut too_large, &[("a^{19^p} b^19", "unreadable")]);
}

#[test]
fn a_tested_step_is_tried_where_remainders_come_round_and_around_its_own_numbers() {
    let language =
        "{a^m b^n | m^2 mod 13 = n^2 mod 13 and m mod 29 = n mod 29 and m mod 31 = n mod 31}";
    let mut periodic = start("pumping-proof", language);
    assert!(!["a^p b^p", "2"].iter().all(|own| verdict(&periodic.answer(own)) == "correct"));
    let mut folded = start("fooling-proof", "{a^n b^n}");
    folded.answer("a^{(i-70)^2}");
    assert_ne!(verdict(&folded.answer("b^{(i-70)^2}")), "correct");
}

#[test]
fn an_expression_is_not_ticked_on_short_words_where_the_arithmetic_is_hard() {
    for (language, expression) in [
        ("{a^{3^n} | n ≥ 15}", "∅"),
        ("{a^m b^n | m*n ≠ 11663}", "a*b*"),
        ("{w ∈ {a,b}* | #baa(w) ≤ #bba(w) + 14}", "(a|b)*"),
    ] {
        let mut attempt = start("is-regular", language);
        attempt.answer("yes");
        assert_ne!(verdict(&attempt.answer(expression)), "correct", "{language}");
    }
}

#[test]
fn an_image_is_not_ticked_on_short_words_where_the_language_counts_far() {
    let mut attempt = start("closure-proof", "{x c y | x, y ∈ {a,b}*, |x| = |y| or #ba(x) > 7}");
    attempt.answer("h(L), h(a) = b, h(b) = b, h(c) = c");
    assert_ne!(verdict(&attempt.answer("{b^n c b^n}")), "correct");
}

#[test]
fn what_cannot_be_decided_is_called_tested() {
    let mut attempt = start("pumping-proof", "{a^n | n is a Fibonacci number}");
    attempt.answer("a^q, where q is a Fibonacci number ≥ 4p");
    while attempt.step().is_some() {
        attempt.show();
    }
    let writing = attempt.ending().unwrap().writing.as_ref().unwrap();
    assert_eq!(writing.certainty, Certainty::Tested);
    assert!(writing.checked.starts_with("Tested, not proved"), "{}", writing.checked);
}

#[test]
fn most_proofs_of_the_course_are_proved() {
    let conventions = Conventions::default();
    let kinds = ["pumping-proof", "fooling-proof", "closure-proof", "is-regular"];
    let syllabus = Syllabus::built_in();
    let proofs = Vec::from_iter(
        syllabus.exercises().map(|own| own.1).filter(|own| kinds.contains(&own.kind.name)),
    );
    let mut tested = Vec::new();
    for exercise in &proofs {
        let attempt = Attempt::new(exercise.instance(&conventions).unwrap(), conventions).unwrap();
        if shown(attempt) != Some(Certainty::Proved) {
            tested.push(&exercise.id);
        }
    }
    assert!(100 * tested.len() <= 15 * proofs.len(), "{tested:?} of {}", proofs.len());
}
