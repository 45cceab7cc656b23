//! Generated exercises, each played once for all that must hold of its steps.

use std::collections::BTreeSet;

use kleene::tutor::*;

use crate::meaning::{check_result, check_witness};
use crate::names::{check_steps, step_name};
use crate::placeholders::assert_no_example_is_right;
use crate::registry::exercises;
use crate::screens::Screen;
use crate::support::*;

const JUNK: [&str; 6] = ["", "%%%", "((", "q99 -> ->", "\u{1b}[2J", "the answer is 42?!"];
/// A flag of the command line, and phrases that students stumble over.
const AVOIDED: [&str; 7] =
    ["--", "comes to the", " mends ", " misses ", "and should not", "is it no ", "would do"];

pub fn every_step_of_every_exercise_is_sound(kind: &'static Kind) {
    let mut steps = BTreeSet::new();
    let mut named = BTreeSet::new();
    let (mut hidden, mut could_be_hidden) = (0, 0);
    for (mut attempt, label) in exercises(kind, 20) {
        let survey = survey(attempt.instance(), attempt.conventions()).unwrap();
        if attempt.instance().level > Level::One {
            hidden += survey.hidden.len();
            could_be_hidden += kind.mistakes.len();
            named.extend(survey.exposures.iter().map(|slip| slip.mistake));
        }
        let mut said = vec![attempt.brief().text.clone()];
        while let Some(step) = attempt.step() {
            steps.insert(step_name(kind, step));
            said.extend(play_step(&mut attempt, &survey.exposures, &label));
        }
        check_result(&attempt, &label);
        check_length(&attempt, &label);
        said.push(attempt.ending().unwrap().point.clone());
        check_wording(attempt, said, &label);
    }
    check_steps(kind, steps);
    // From level 2 on, the classic mistakes go wrong on nearly every exercise.
    assert!(kind.mistakes.iter().all(|mistake| named.contains(mistake)), "{named:?}");
    assert!(10 * hidden <= could_be_hidden, "{hidden} of {could_be_hidden} are hidden");
}

/// Tries hints, known mistakes, junk and examples, and then answers rightly. Gives what was said.
fn play_step(attempt: &mut Attempt, slips: &[Exposure], label: &str) -> Vec<String> {
    let step = attempt.step().unwrap().clone();
    let done = attempt.progress().0;
    assert!(!step.workspace.panels.is_empty(), "{label}");
    let [Reply::Hint(rule), Reply::Hint(applied)] = [attempt.hint(), attempt.hint()] else {
        panic!("{label}")
    };
    assert!(!step.prompt.contains(&applied) && !rule.contains(&applied), "{label}: {applied}");
    let mut said = vec![step.prompt.clone(), step.how.clone(), rule, applied];
    for slip in slips.iter().filter(|slip| slip.step == done) {
        let wrong = diagnosis(attempt, &slip.answer);
        assert_eq!(wrong.mistake, slip.mistake, "{label}: {}", slip.answer);
        check_witness(attempt, &slip.answer, &Reply::Wrong(wrong.clone()));
        said.push(wrong.with_its_clues().message);
    }
    for junk in JUNK {
        assert_ne!(verdict(&attempt.answer(junk)), "correct", "{label}: {junk}");
    }
    assert_no_example_is_right(attempt);
    let Reply::Shown(Expected { answer, reason }) = attempt.show() else { panic!("{label}") };
    attempt.undo();
    let typed = attempt.conventions().style.encoded(&answer);
    assert!(step.reads_as(&typed).is_some(), "{label}: {typed}");
    let reply = attempt.answer(&typed);
    assert_eq!(verdict(&reply), "correct", "{label}: {} `{typed}` {reply:?}", step.prompt);
    said.extend([reason, format!("Answer: {answer}")]);
    said
}

fn check_length(attempt: &Attempt, label: &str) {
    let steps = attempt.score().steps;
    let least = match attempt.instance().kind {
        // A design is one answer, however long it takes.
        kind if kind.quiz == QuizUse::LevelBelow => 1,
        // On a regular language, the game is over once the learner sees that no word wins.
        kind if kind.name == "pumping" => 2,
        kind if kind.takes_text() => 1,
        _ if attempt.brief().is_a_proof => 2,
        _ => 3,
    };
    let is_short_enough = attempt.instance().level > Level::One || steps <= 15;
    assert!(steps >= least && is_short_enough, "{label}: {steps} steps");
}

/// `said` is all that the finished attempt has told its learner.
fn check_wording(attempt: Attempt, mut said: Vec<String>, label: &str) {
    let conventions = *attempt.conventions();
    let style = conventions.style;
    for text in said.iter().filter(|text| !text.starts_with("Answer: ")) {
        assert!(text.len() > 8 && !text.contains("  ") && !text.contains(" ."), "{label}: {text}");
        assert!(!AVOIDED.iter().any(|phrase| text.contains(phrase)), "{label}: {text}");
        assert!(!style.ascii || style.encoded(text).is_ascii(), "{label}: {text}");
    }
    if conventions == Textbook::Jflap.conventions() {
        let afresh = Attempt::new(attempt.instance().clone(), conventions).unwrap();
        said.push(attempt.score().summary(style));
        said.extend([afresh, attempt].map(|attempt| Screen::of(attempt).text()));
        for text in said {
            assert!(!text.contains('ε') && !text.contains("an λ"), "{label}: {text}");
        }
    }
}
