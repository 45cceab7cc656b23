//! The example with which the screen says how to answer is never the answer.

use kleene::study::course::Syllabus;
use kleene::tutor::*;

use crate::screens::Screen;

/// The examples in a placeholder, each cut off at every place where it might be thought to end.
fn examples(step: &Step) -> Vec<String> {
    let alone = step.how.split_once("like ").map(|(_, example)| example.to_owned());
    let row = step.how_for_row().and_then(|how| Some(how.split_once(": ")?.1.replace("… ", "")));
    let mut examples = Vec::new();
    for text in alone.into_iter().chain(row) {
        let ends = text.match_indices([' ', ',', ';', '.']).map(|(at, _)| at);
        examples.extend(ends.chain([text.len()]).map(|end| text[..end].to_owned()));
    }
    examples
}

/// What the empty editor shows in place of an answer.
fn example_in_editor(attempt: &Attempt) -> String {
    let afresh = Attempt::new(attempt.instance().clone(), *attempt.conventions()).unwrap();
    let screen = Screen::of(afresh).enter(&":show\n".repeat(attempt.progress().0)).text();
    let texts = screen.lines().filter_map(|line| Some(line.split(['│', '|']).nth(1)?.trim()));
    match screen.split_once("│ for example ") {
        Some((_, rest)) => rest.split_whitespace().next().unwrap().to_owned(),
        None => Vec::from_iter(
            texts
                .filter(|text| text.contains([':', '>']))
                .map(|text| text.split('#').next().unwrap()),
        )
        .join("; "),
    }
}

/// Types each example of the attempt's step, and gives how many there were.
pub fn assert_no_example_is_right(attempt: &mut Attempt) -> usize {
    let step = attempt.step().unwrap().clone();
    let done = attempt.progress().0;
    // Where a construction is partly given, the editor has no example.
    let is_begun = attempt.brief().about.contains_key("lines");
    let is_in_the_editor = step.editor_content.is_some() && step.grid.is_none();
    if is_in_the_editor && !attempt.conventions().style.ascii && !is_begun {
        let example = example_in_editor(attempt);
        let reply = attempt.answer(&example);
        assert!(matches!(reply, Reply::Wrong(_)), "{} `{example}`: {reply:?}", step.prompt);
    }
    let examples = examples(&step);
    for example in &examples {
        attempt.answer(example);
        assert_eq!(attempt.progress().0, done, "{} `{example}`", step.prompt);
    }
    examples.len()
}

#[test]
fn no_example_is_right_in_the_course() {
    let conventions = Conventions::default();
    let mut tried = 0;
    for (_, exercise) in Syllabus::built_in().exercises() {
        let mut attempt =
            Attempt::new(exercise.instance(&conventions).unwrap(), conventions).unwrap();
        while attempt.step().is_some() {
            tried += assert_no_example_is_right(&mut attempt);
            attempt.show();
        }
    }
    assert!(tried > 10_000, "{tried}");
}
