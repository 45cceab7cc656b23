//! Lower bounds, pumping, flaws and proofs.

use std::sync::Arc;

use kleene::tutor::bank::{LANGUAGES, PROOFS};
use kleene::tutor::{Fact, GameLanguage, Task};
use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};

use super::*;

fn on_task(kind: &str, task: impl Task) -> Attempt {
    Attempt::new(
        Instance {
            task: Some(Arc::new(task)),
            ..Instance::new(kind_named(kind).unwrap(), Level::One)
        },
        Conventions::default(),
    )
    .unwrap()
}

fn game(name: &str) -> Attempt {
    let language = LANGUAGES.iter().find(|language| language.name == name).unwrap();
    on_task("pumping", GameLanguage { p: Some(4), ..language.clone() })
}

#[test]
fn third_from_the_end_needs_8_states_by_any_valid_set_of_words() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(3);
    let is_in = |word: &str| word.chars().rev().nth(2) == Some('1');
    let suffixes = crate::oracle::words(&['0', '1'], 3);
    for _ in 0..40 {
        // Any word stands for its last three symbols, and a short one as if 0s came before it.
        let mut word = |ending: usize| {
            if random.random_bool(0.3) {
                format!("{ending:b}")
            } else {
                format!("{}{ending:03b}", suffixes.choose(&mut random).unwrap())
            }
        };
        let words: Vec<String> = (0..8).map(&mut word).collect();
        let mut attempt = start("fooling-set", &["(0|1)*1(0|1)(0|1)"]);
        converse(
            &mut attempt,
            &[
                (&words[1..].join(" "), "too-few-words"),
                (&format!("{} 1111111", words[1..].join(" ")), "words-alike"),
                (&words.join(", "), "correct"),
            ],
        );
        while let Some(Fact::List(pair)) =
            attempt.step().map(|step| step.key.about["words"].clone())
        {
            let tells_apart = |suffix: &&String| {
                is_in(&format!("{}{suffix}", pair[0])) != is_in(&format!("{}{suffix}", pair[1]))
            };
            let good = suffixes.iter().rfind(tells_apart).unwrap();
            converse(
                &mut attempt,
                &[
                    ("000", "suffix-agrees"),
                    (if good.is_empty() { "eps" } else { good }, "correct"),
                ],
            );
        }
        assert!(attempt.ending().unwrap().point.contains("8 different states"));
    }
}

#[test]
fn the_learner_who_picks_a_p_b_p_wins() {
    let exchanges = [
        ("aab", "word-outside"),
        ("ab", "word-too-short"),
        ("none", "gave-up"),
        ("a^p b^p", "correct"),
        ("1", "exponent-one"),
        ("none", "gave-up"),
        ("i = 2", "correct"),
        ("yes", "game-as-proof"),
        ("no", "correct"),
    ];
    assert!(
        finish(game("anbn"), &exchanges)
            .ending()
            .unwrap()
            .point
            .contains("A proof needs a word and a reason")
    );
}

#[test]
fn the_learner_who_picks_ab_to_the_p_loses_and_is_shown_why() {
    let Reply::Wrong(diagnosis) = game("equal-counts").answer("(ab)^p") else { panic!() };
    assert_eq!(diagnosis.mistake.name, "word-pumpable");
    assert!(diagnosis.message.contains(
        "x = ε, y = ab, z = ababab, and every xyⁱz stays in L: xy⁰z = ababab, xy²z = ababababab"
    ));
}

#[test]
fn only_pumping_down_wins_where_there_is_no_a_to_spare() {
    converse(
        &mut game("more-as"),
        &[
            ("a^{p+1}b^p", "correct"),
            ("2", "stays-inside"),
            ("p!+1", "stays-inside"),
            ("0", "correct"),
        ],
    );
}

#[test]
fn on_a_regular_language_the_tutor_wins_and_shows_its_machine() {
    let exchanges = [("a^p b^p", "word-pumpable"), ("none", "correct"), ("no", "correct")];
    assert!(
        finish(game("independent-blocks"), &exchanges)
            .ending()
            .unwrap()
            .point
            .starts_with("L is regular: it is a*b*.")
    );
    finish(
        start("pumping", &["ab|ba"]),
        &[("ab", "word-too-short"), ("none", "correct"), ("no", "correct")],
    );
}

#[test]
fn any_counterexample_refutes_a_claim_and_none_upholds_a_true_one() {
    finish(
        start("find-flaw", &["(a|b)*", "a*|b*"]),
        &[("aa", "sides-agree"), ("none", "flaw-missed"), ("b^5a", "correct")],
    );
    finish(
        start("find-flaw", &["(a|b)*", "(a*b*)*"]),
        &[("ba", "sides-agree"), ("equal", "correct")],
    );
    // The complement by swapping, the star by the old start, and two more shortcuts.
    let mut own = start("find-flaw", &["start: p; accept: q; p -a-> p; p -b-> q"]);
    converse(
        &mut own,
        &[
            ("b", "sides-agree"),
            ("ba", "correct"),
            ("eps", "sides-agree"),
            ("a", "correct"),
            ("ba", "correct"),
            ("none", "correct"),
        ],
    );
}

#[test]
fn every_order_that_respects_the_dependencies_is_right_and_no_other() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(5);
    assert!(PROOFS.len() >= 11);
    for proof in PROOFS.iter().flat_map(|proof| [proof; 5]) {
        let mut attempt = on_task("proof", proof.clone());
        let Fact::List(lettered) = attempt.brief().about["lines"].clone() else { panic!() };
        let letter = |text: &String| &lettered.iter().find(|line| line[3..] == *text).unwrap()[..1];
        for line in &proof.false_lines {
            let Reply::Wrong(diagnosis) = attempt.answer(letter(&line.text)) else { panic!() };
            assert!(
                diagnosis.mistake.name == "false-line" && diagnosis.message.contains(&line.why)
            );
        }
        let mut left = proof.lines.clone();
        let mut placed = Vec::new();
        while !left.is_empty() {
            left.shuffle(&mut random);
            let may_come = left[0].needs.iter().all(|id| placed.contains(id));
            converse(
                &mut attempt,
                &[(letter(&left[0].text), if may_come { "correct" } else { "line-too-early" })],
            );
            placed.extend(may_come.then(|| left.remove(0).id));
        }
        assert!(attempt.ending().is_some());
        let at_once: Vec<_> = proof.lines.iter().map(|line| letter(&line.text)).collect();
        finish(on_task("proof", proof.clone()), &[(&at_once.join(", "), "correct")]);
    }
}
