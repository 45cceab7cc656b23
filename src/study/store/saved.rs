//! An instance and its conventions as JSON. Later versions must go on reading this.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::notation::Input;
use crate::study::settings::{COURSE, SETTINGS};
use crate::tutor::{Conventions, Instance, Level, Origin, Task, kind_named};

#[derive(Serialize, Deserialize)]
struct SavedInstance {
    kind: String,
    level: Level,
    /// Each with its alphabet.
    inputs: Vec<(Input, String)>,
    words: Vec<String>,
    op: Option<String>,
    task: Task,
    origin: Origin,
}

/// Strings, numbers and lists of them always serialise.
pub(super) fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

pub(super) fn write_instance(instance: &Instance) -> String {
    json(&SavedInstance {
        kind: instance.kind.name.to_owned(),
        level: instance.level,
        inputs: instance
            .inputs
            .iter()
            .map(|input| (input.clone(), input.alphabet().symbols().collect()))
            .collect(),
        words: instance.words.iter().map(|word| word.text()).collect(),
        op: instance.op.map(str::to_owned),
        task: instance.task.clone(),
        origin: instance.origin.clone(),
    })
}

pub(super) fn read_instance(text: &str) -> Option<Instance> {
    let SavedInstance { kind, level, inputs, words, op, task, origin } =
        serde_json::from_str(text).ok()?;
    let kind = kind_named(&kind)?;
    Some(Instance {
        kind,
        level,
        inputs: inputs
            .into_iter()
            .map(|(input, alphabet)| input.widened(&alphabet.chars().collect()))
            .collect(),
        words: words.iter().map(|word| word[..].into()).collect(),
        op: op.map(|name| kind.op(&name)).transpose().ok()?,
        task,
        origin,
    })
}

/// By the names in `config.toml`.
pub(super) fn write_conventions(conventions: &Conventions) -> String {
    let settings = SETTINGS.iter().filter(|setting| setting.key != COURSE.key);
    let named = settings
        .filter_map(|setting| Some((setting.key, setting.values[(setting.get)(conventions)?].0)));
    json(&named.collect::<BTreeMap<_, _>>())
}

pub(super) fn read_conventions(text: &str) -> Option<Conventions> {
    let named: BTreeMap<String, String> = serde_json::from_str(text).ok()?;
    let mut conventions = Conventions::default();
    for (setting, value) in
        SETTINGS.iter().filter_map(|setting| Some((setting, named.get(setting.key)?)))
    {
        setting.choose(&mut conventions, value).ok()?;
    }
    Some(conventions)
}
