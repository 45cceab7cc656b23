//! The names that scripts and stores rely on. A line may be added to their lists, and never
//! changed or taken out.

use std::collections::BTreeSet;

use kleene::tutor::*;

use crate::registry::generated;

#[track_caller]
fn assert_listed(found: BTreeSet<String>, list: &str) {
    let listed: BTreeSet<String> = list.lines().map(str::to_owned).collect();
    assert_eq!(Vec::from_iter(listed.difference(&found)), [""; 0], "these names are gone");
    assert_eq!(Vec::from_iter(found.difference(&listed)), [""; 0], "add these to the list");
}

#[test]
fn the_steps_of_each_kind_are_those_of_the_list() {
    let mut found = BTreeSet::new();
    for kind in KINDS {
        for level in Level::ALL {
            for (seed, course) in (0..12).zip(Textbook::ALL.into_iter().cycle()) {
                let conventions = course.conventions();
                let instance = generated(kind, level, seed, &conventions);
                let mut attempt = Attempt::new(instance, conventions).unwrap();
                while let Some(Step { key, .. }) = attempt.step() {
                    let fields = Vec::from_iter(key.about.keys().copied()).join(", ");
                    found.insert(format!("{}: {}({fields})", kind.name, key.ask));
                    attempt.show();
                }
            }
        }
    }
    assert_listed(found, include_str!("../fixtures/steps.txt"));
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
