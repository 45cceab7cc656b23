//! The review schedule and mastery, on a clock that the tests move.

use jiff::SignedDuration;
use kleene::study::progress::Standing;
use kleene::study::{Request, Study};
use kleene::tutor::*;

use crate::support::*;

const DAY: SignedDuration = SignedDuration::from_hours(24);

fn due(study: &mut Study) -> Vec<&'static str> {
    study.review().iter().map(|drill| drill.kind.name).collect()
}

/// Moves the clock on until `kind` is due.
fn days_until_due(study: &mut Study, kind: &str) -> usize {
    (0..)
        .find(|_| {
            due(study).contains(&kind) || {
                study.store.clock.advance(DAY);
                false
            }
        })
        .unwrap()
}

#[test]
fn a_missed_skill_comes_back_sooner_than_a_mastered_one() {
    let mut study = study(Conventions::default());
    let mut mastered = generated_attempt(&mut study, "union", Level::One, 1);
    finish_rightly(&mut study, &mut mastered);
    let mut slipped = generated_attempt(&mut study, "subset", Level::One, 1);
    enter(&mut study, &mut slipped, "{}");
    assert_eq!(due(&mut study), ["subset"]);
    finish_rightly(&mut study, &mut slipped);
    // One shown answer is a failure, however well the rest goes.
    let mut shown = generated_attempt(&mut study, "trace", Level::One, 1);
    enter(&mut study, &mut shown, ":show");
    finish_rightly(&mut study, &mut shown);
    for expected in [&["trace"][..], &["trace", "subset"], &["trace", "subset", "union"]] {
        assert_eq!(due(&mut study), expected);
        study.store.clock.advance(DAY);
    }
}

#[test]
fn intervals_grow_with_success_and_a_failure_cuts_them_back() {
    let mut study = study(Conventions::default());
    let mut round = |fails: bool| {
        let mut recorded = generated_attempt(&mut study, "star", Level::Two, 1);
        if fails {
            enter(&mut study, &mut recorded, ":show");
        }
        finish_rightly(&mut study, &mut recorded);
        days_until_due(&mut study, "star")
    };
    let days = [false, false, false, true, false].map(&mut round);
    assert!(
        days[0] < days[1] && days[1] < days[2] && days[3] == 0 && days[4] < days[2],
        "{days:?}"
    );
}

#[test]
fn review_gives_fresh_instances_on_which_the_learners_own_mistake_goes_wrong() {
    let mut asked = 0;
    let mut met = 0;
    for kind in KINDS {
        for &mistake in kind.mistakes {
            let slip = |(seed, conventions)| {
                let instance = crate::registry::generated(
                    kind,
                    Level::ALL[1 + seed as usize % 2],
                    seed,
                    &conventions,
                );
                survey(&instance, &conventions)
                    .unwrap()
                    .exposures
                    .into_iter()
                    .find(|slip| slip.mistake == mistake)
                    .map(|slip| (instance, slip, conventions))
            };
            let (instance, slip, conventions) = (0..60)
                .zip(crate::registry::all_conventions().into_iter().cycle())
                .find_map(slip)
                .unwrap();
            let mut study = study(conventions);
            let mut recorded = study
                .start(Request::Like(Instance { level: Level::One, ..instance }), None)
                .unwrap();
            for _ in 0..slip.step {
                _ = enter(&mut study, &mut recorded, ":show");
            }
            if verdict(&enter(&mut study, &mut recorded, &slip.answer)) != mistake.name {
                continue;
            }
            let drill = study.review().remove(0);
            let fresh = study.start(Request::Drill(drill), None).unwrap();
            let is_met = survey(fresh.attempt().instance(), &conventions)
                .unwrap()
                .exposures
                .iter()
                .any(|slip| slip.mistake == mistake);
            assert!(is_met, "{} {}", kind.name, mistake.name);
            asked += 1;
            met += usize::from(
                fresh.attempt().instance().origin != recorded.attempt().instance().origin,
            );
        }
    }
    assert!(asked > 90 && met == asked, "{met} of {asked}");
}

#[test]
fn mastery_needs_hard_exercises_and_falls_with_a_failure() {
    let mut study = study(Conventions::default());
    let mut after = |level, fails: bool| {
        for seed in 0..6 {
            let mut recorded = generated_attempt(&mut study, "star", level, seed);
            if fails {
                enter(&mut study, &mut recorded, ":show");
            }
            finish_rightly(&mut study, &mut recorded);
        }
        Standing::of(&mut study).mastery_of(kind_named("star").unwrap())
    };
    let [easy, hard, easy_again, failing] = [
        after(Level::One, false),
        after(Level::Three, false),
        after(Level::One, false),
        after(Level::Three, true),
    ];
    assert!((0.7..0.76).contains(&easy) && hard > 0.99 && easy_again == hard && failing < 0.8);
}
