//! The timed quiz, on a clock that the tests move.

use std::collections::BTreeSet;

use jiff::SignedDuration;
use kleene::study::Study;
use kleene::study::page::Typesetter;
use kleene::study::quiz::{Quiz, Setup};
use kleene::tutor::*;

use crate::support::*;

fn setup(questions: usize, seed: u64) -> Setup {
    Setup {
        kinds: KINDS.to_vec(),
        level: Level::Two,
        questions,
        time: SignedDuration::from_secs(60),
        seed,
    }
}

fn answer_rightly(quiz: &mut Quiz, study: &mut Study) -> Option<Reply> {
    quiz.execute(&Command::Answer(right_answer(quiz.attempt().unwrap())), &mut study.store)
}

#[test]
fn it_ends_on_time_and_an_answer_after_the_deadline_does_not_score() {
    let mut study = study(Conventions::default());
    let mut quiz = Quiz::start(setup(5, 1), &study).unwrap();
    study.store.clock.advance(SignedDuration::from_millis(59_999));
    quiz.tick(&mut study.store);
    assert!(matches!(answer_rightly(&mut quiz, &mut study), Some(Reply::Correct { .. })));
    study.store.clock.advance(SignedDuration::from_millis(1));
    assert!(answer_rightly(&mut quiz, &mut study).is_none());
    let report = quiz.report().unwrap();
    assert_eq!(
        (
            report.timed_out(),
            report.answered.len(),
            report.score.correct,
            report.score.time.as_secs()
        ),
        (true, 2, 1, 60)
    );
    assert_eq!((report.answered[0].time.as_millis(), study.store.counts()), (59_999, [1, 0, 0]));

    let mut idle = Quiz::start(setup(5, 1), &study).unwrap();
    study.store.clock.advance(SignedDuration::from_hours(1));
    idle.tick(&mut study.store);
    assert_eq!(idle.report().unwrap().score.time.as_secs(), 60);
}

#[test]
fn questions_are_short_mixed_and_the_same_for_one_seed() {
    let questions = |seed, level| {
        let mut study = study(Conventions::default());
        let mut quiz = Quiz::start(Setup { level, ..setup(KINDS.len(), seed) }, &study).unwrap();
        while quiz.attempt().is_some() {
            assert_eq!(verdict(&answer_rightly(&mut quiz, &mut study).unwrap()), "correct");
        }
        let answered = &quiz.report().unwrap().answered;
        assert_eq!(
            answered.iter().map(|question| question.kind.name).collect::<BTreeSet<_>>().len(),
            KINDS.len()
        );
        assert!(answered.iter().all(|question| question.answer.chars().count()
            <= if question.step.editor_content.is_some() || question.step.typing() == Typing::Prose
            {
                120
            } else {
                40
            }));
        answered
            .iter()
            .map(|question| format!("{} {}", question.step.prompt, question.answer))
            .collect::<Vec<_>>()
    };
    let seventh = Level::ALL.map(|level| questions(7, level));
    for (level, first) in Level::ALL.into_iter().zip(seventh).take(deep(1) as usize) {
        assert!(first == questions(7, level) && first != questions(8, level));
    }
}

#[test]
fn there_is_one_try_and_no_hint_and_every_miss_is_explained() {
    let mut study = study(Conventions::default());
    let kinds = ["subset", "design-dfa"].map(|name| kind_named(name).unwrap()).to_vec();
    let mut quiz = Quiz::start(Setup { kinds, ..setup(4, 3) }, &study).unwrap();
    for line in [":hint", ":undo", "%%%"] {
        assert_eq!(
            verdict(&quiz.execute(&Command::read(line), &mut study.store).unwrap()),
            "unreadable"
        );
    }
    for _ in 0..2 {
        let attempt = quiz.attempt().unwrap();
        let slips = survey(attempt.instance(), attempt.conventions()).unwrap().exposures;
        let slip = slips.iter().rfind(|slip| slip.step == attempt.progress().0).unwrap();
        study.store.clock.advance(SignedDuration::from_secs(7));
        assert_eq!(
            verdict(&quiz.execute(&Command::read(&slip.answer), &mut study.store).unwrap()),
            slip.mistake.name
        );
    }
    assert!(quiz.execute(&Command::Skip, &mut study.store).is_none());
    answer_rightly(&mut quiz, &mut study);
    insta::assert_snapshot!(
        Typesetter { width: 78, draws: false, style: Default::default() }
            .text(&quiz.report().unwrap().pages().concat())
    );
    assert!(study.resume_latest().is_none());
}

#[test]
fn a_personal_best_is_more_right_answers_and_then_less_time() {
    let mut study = study(Conventions::default());
    let mut is_best = |right: usize, seconds| {
        let mut quiz = Quiz::start(setup(2, seconds as u64), &study).unwrap();
        study.store.clock.advance(SignedDuration::from_secs(seconds));
        for _ in 0..right {
            _ = answer_rightly(&mut quiz, &mut study);
        }
        quiz.execute(&Command::Quit, &mut study.store);
        quiz.report().unwrap().is_best()
    };
    assert_eq!(
        [(1, 10), (2, 30), (2, 40), (1, 5), (2, 20)]
            .map(|(right, seconds)| is_best(right, seconds)),
        [true, true, false, false, true]
    );
}
