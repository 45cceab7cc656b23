//! The names that scripts and stores rely on. A line may be added to their lists, and never
//! changed or taken out.

use std::collections::BTreeSet;

use kleene::tutor::*;

use crate::registry::exercises;

#[track_caller]
fn assert_listed(found: BTreeSet<String>, list: &str) {
    let listed: BTreeSet<String> = list.lines().map(str::to_owned).collect();
    assert_eq!(Vec::from_iter(listed.difference(&found)), [""; 0], "these names are gone");
    assert_eq!(Vec::from_iter(found.difference(&listed)), [""; 0], "add these to the list");
}

pub fn step_name(kind: &Kind, step: &Step) -> String {
    let fields = Vec::from_iter(step.key.about.keys().copied()).join(", ");
    format!("{}: {}({fields})", kind.name, step.key.ask)
}

/// Holds the steps that were met to the list. A rare step is looked for in further exercises.
pub fn check_steps(kind: &'static Kind, mut found: BTreeSet<String>) {
    let lines = include_str!("../fixtures/steps.txt").lines();
    let listed = Vec::from_iter(lines.filter(|line| line.split(':').next() == Some(kind.name)));
    let mut further = exercises(kind, 120);
    while !listed.iter().all(|&name| found.contains(name))
        && let Some((mut attempt, _)) = further.next()
    {
        while let Some(step) = attempt.step() {
            found.insert(step_name(kind, step));
            attempt.show();
        }
    }
    assert_listed(found, &listed.join("\n"));
}

#[test]
fn the_causes_are_those_of_the_list_and_each_has_one_title() {
    let all = Mistake::all();
    for pair in all.windows(2) {
        assert_ne!(pair[0].name, pair[1].name, "{pair:?}");
    }
    for kind in KINDS {
        assert!(kind.mistakes.iter().all(|mistake| all.contains(mistake)), "{}", kind.name);
    }
    let found = all.iter().map(|mistake| mistake.name.to_owned()).collect();
    assert_listed(found, include_str!("../fixtures/causes.txt"));
}
