//! What the release at commit 63b38af stored. Its fixtures are never made again.
//!
//! The release was given the first few answers of each exercise in `dialogues.jsonl`.

use kleene::study::course::Syllabus;
use kleene::study::store::{FILE_NAME, Store};
use kleene::study::{Request, Study};
use kleene::tutor::Conventions;
use serde::Deserialize;
use serde_json::Value;

use crate::support::*;

#[derive(Deserialize)]
struct Dialogue {
    id: String,
    /// How many of the answers are in the store.
    stored: usize,
    /// The `ask` and the `about` of each step, with its answer.
    steps: Vec<(String, Value, String)>,
}

#[test]
fn every_attempt_that_the_release_left_half_done_can_be_finished() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(FILE_NAME);
    std::fs::write(&path, include_bytes!("../fixtures/release-63b38af/progress.sqlite3")).unwrap();
    let store = Store::open(Some(&path), clock());
    let mut study = Study::new(Syllabus::built_in(), store, Conventions::default(), 1);
    let lines = include_str!("../fixtures/release-63b38af/dialogues.jsonl").lines();
    // Only the latest attempts are looked through, so these are finished first.
    let lines = lines.rev();
    let dialogues = lines.map(|line| serde_json::from_str::<Dialogue>(line).unwrap());
    for Dialogue { id, stored, steps } in dialogues.filter(|dialogue| dialogue.stored > 0) {
        let resumed = study.resume(&Request::WrittenExercise(id.clone()), None);
        let mut resumed = resumed.unwrap_or_else(|| panic!("{id} is lost"));
        assert_eq!(resumed.attempt().progress().0, stored, "{id}");
        for (_, _, answer) in &steps[stored..] {
            assert_eq!(verdict(&enter(&mut study, &mut resumed, answer)), "correct", "{id}");
        }
        assert!(resumed.attempt().ending().is_some(), "{id}");
    }
}
