//! What the release at commit 63b38af said. `dialogues.jsonl` has exercises of every kind, each
//! with the steps that the release asked and the answers that it showed. It is never made again.

use serde::Deserialize;
use serde_json::Value;

use crate::*;

#[derive(Deserialize)]
struct Dialogue {
    id: String,
    kind: String,
    /// The names in the `about` of the `exercise` event.
    about: Vec<String>,
    /// The `ask` and the `about` of each step, with its answer.
    steps: Vec<(String, Value, String)>,
}

/// Gives the answers, and expects the release's steps and a tick for each.
fn finish(dialogue: &Dialogue) {
    let Dialogue { id, steps, .. } = dialogue;
    let answers = String::from_iter(steps.iter().map(|step| format!("{}\n", step.2)));
    let out = kleene_with(&["practice", id, "--json"], &answers).out;
    let events = Vec::from_iter(out.lines().map(|line| line.parse::<Value>().unwrap()));
    let named = |name: &'static str| events.iter().filter(move |event| event["event"] == name);

    assert_eq!(events[0]["kind"], dialogue.kind, "{id}");
    assert!(dialogue.about.iter().all(|name| events[0]["about"].get(name).is_some()), "{id}");
    assert_eq!(
        Vec::from_iter(named("step").map(|step| (step["ask"].as_str().unwrap(), &step["about"]))),
        Vec::from_iter(steps.iter().map(|step| (&step.0[..], &step.1))),
        "{id}"
    );
    assert!(named("verdict").all(|verdict| verdict["result"] == "correct"), "{id}: {out}");
    assert_eq!(named("done").next().unwrap()["first_try"], steps.len(), "{id}");
}

#[test]
fn a_script_for_the_release_gets_the_same_steps_and_ticks() {
    for line in include_str!("../fixtures/release-63b38af/dialogues.jsonl").lines() {
        finish(&serde_json::from_str(line).unwrap());
    }
}
