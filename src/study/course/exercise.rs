//! An exercise as a teacher writes it.

use serde::Deserialize;
use toml::Spanned;

use super::folder::{Defect, File, Folder};
use super::{known_kind, one_line};
use crate::engine::Alphabet;
use crate::notation::{Input, Problem, Source, looks_like_path, printable, show};
use crate::tutor::bank::{LANGUAGES, PROOFS};
use crate::tutor::{
    Claim, Conventions, GameLanguage, Instance, Kind, Level, Origin, Proof, Task, complete,
    kind_named,
};

/// The keys of an `[[exercise]]` table, and of a lesson's worked example.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Entry {
    id: Option<String>,
    kind: String,
    #[serde(default)]
    level: Level,
    title: Option<String>,
    /// Its reason to exist, as the learner is told it.
    #[serde(default)]
    why: String,
    /// Each an expression, a machine, or the name of a file in the topic's folder.
    #[serde(default)]
    inputs: Vec<String>,
    #[serde(default)]
    alphabet: String,
    #[serde(default)]
    words: Vec<String>,
    op: Option<String>,
    description: Option<String>,
    max_states: Option<usize>,
    /// Words taken from the description, to hold the first input to it.
    #[serde(default)]
    pub(super) accepts: Vec<String>,
    #[serde(default)]
    pub(super) rejects: Vec<String>,
    /// The name of a built-in pumping language or proof.
    bank: Option<String>,
    language: Option<GameLanguage>,
    #[serde(default)]
    claim: Vec<Claim>,
    proof: Option<Proof>,
}

impl Entry {
    /// What it leaves open, such as the word of a `trace`, is filled in the same way every time.
    pub(super) fn instance(
        &self,
        folder: &Folder,
        conventions: &Conventions,
    ) -> Result<Instance, Problem> {
        let kind = known_kind(&self.kind)?;
        let mut instance = Instance { task: self.task(kind)?, ..Instance::new(kind, self.level) };
        instance.op = self.op.as_deref().map(|name| kind.op(name)).transpose()?;
        let alphabet: Alphabet =
            printable(&self.alphabet).chars().filter(|&c| !c.is_whitespace() && c != ',').collect();
        let read = |text: &String| -> Result<Input, Problem> {
            let source = match looks_like_path(text) && !text.contains('\n') {
                true => folder.source(text)?,
                false => Source {
                    text: printable(text),
                    origin: text.contains('\n').then(|| "the input".to_owned()),
                },
            };
            Ok(source
                .read(Some(&alphabet).filter(|known| !known.is_empty()))?
                .value
                .widened(&alphabet))
        };
        instance.give(self.inputs.iter().map(read).collect::<Result<_, _>>()?, &self.words);
        match () {
            () if !instance.is_given() => Err(Problem::new(
                "It has nothing to work on. Add `inputs`, or what its kind takes in their place.",
            )),
            () if instance.op.is_none() && !kind.ops.is_empty() => {
                Err(Problem::new(format!("Add an `op`: {}.", show::listed(kind.ops, "or"))))
            }
            () => complete(instance, 0, conventions),
        }
    }

    fn task(&self, kind: &Kind) -> Result<Task, Problem> {
        let is_design = kind.name.starts_with("design-");
        let keys = [
            ("description", self.description.is_some(), is_design || kind.name == "fooling-set"),
            ("max_states", self.max_states.is_some(), is_design && kind.name != "design-regex"),
            ("bank", self.bank.is_some(), matches!(kind.name, "pumping" | "proof")),
            ("language", self.language.is_some(), kind.name == "pumping"),
            ("claim", !self.claim.is_empty(), kind.name == "find-flaw"),
            ("proof", self.proof.is_some(), kind.name == "proof"),
        ];
        if let Some((key, _, _)) = keys.iter().find(|&&(_, is_there, belongs)| is_there && !belongs)
        {
            return Err(Problem::new(format!(
                "`{key}` does not go with the kind `{}`.",
                kind.name
            )));
        }
        let unknown = |name: &str| {
            Problem::new(format!("The bank has no `{}` for this kind.", show::excerpt(name)))
        };
        Ok(match (&self.bank, &self.language, &self.proof) {
            (Some(name), _, _) if kind.name == "proof" => Task::Proof(Box::new(
                PROOFS
                    .iter()
                    .find(|proof| proof.name == *name)
                    .ok_or_else(|| unknown(name))?
                    .clone(),
            )),
            (Some(name), _, _) => Task::Pumping(Box::new(
                LANGUAGES
                    .iter()
                    .find(|language| language.name == *name)
                    .ok_or_else(|| unknown(name))?
                    .clone(),
            )),
            (_, Some(language), _) => Task::Pumping(Box::new(language.clone())),
            (_, _, Some(proof)) => Task::Proof(Box::new(proof.clone())),
            _ if !self.claim.is_empty() => Task::Claims(self.claim.clone()),
            _ if self.description.is_none() && self.max_states.is_none() => Task::None,
            _ => {
                let description = self
                    .description
                    .as_deref()
                    .map(|text| one_line(text).trim_end_matches('.').to_owned());
                Task::Language { description, max_states: self.max_states }
            }
        })
    }
}

/// Its inputs are read only when it is started, so that a large course opens at once.
pub struct Written {
    /// Progress is kept by this.
    pub id: String,
    pub kind: &'static Kind,
    pub level: Level,
    pub title: String,
    pub why: String,
    pub(super) entry: Entry,
    folder: Folder,
    file: File,
    /// Where in the file it begins.
    at: usize,
}

impl Written {
    pub(super) fn new(
        entry: Spanned<Entry>,
        file: &File,
        folder: &Folder,
    ) -> Result<Written, Defect> {
        let (at, entry) = (entry.span().start, entry.into_inner());
        let kind = known_kind(&entry.kind).map_err(|problem| file.defect(at, problem))?;
        let is_id = |id: &String| {
            id.starts_with(char::is_alphanumeric)
                && id.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c))
                && kind_named(id).is_none()
        };
        let Some(id) = entry.id.as_ref().map(|id| id.to_lowercase()).filter(is_id) else {
            return Err(file.defect(at, Problem::new("An exercise needs an `id` of letters, digits and hyphens that is no kind's name.")));
        };
        let title = one_line(entry.title.as_deref().unwrap_or(kind.title));
        Ok(Written {
            id,
            kind,
            level: entry.level,
            title,
            why: one_line(&entry.why),
            entry,
            folder: folder.clone(),
            file: file.clone(),
            at,
        })
    }

    pub fn instance(&self, conventions: &Conventions) -> Result<Instance, Problem> {
        self.unplaced_instance(conventions)
            .map_err(|problem| Problem::new(self.defect(problem).to_string()))
    }

    pub(super) fn unplaced_instance(&self, conventions: &Conventions) -> Result<Instance, Problem> {
        let origin = Origin::Course { id: self.id.clone(), title: self.title.clone() };
        Ok(Instance { origin, ..self.entry.instance(&self.folder, conventions)? })
    }

    pub(super) fn place(&self) -> String {
        self.file.place(self.at)
    }

    pub(super) fn defect(&self, problem: Problem) -> Defect {
        self.file.defect(self.at, Problem::new(format!("`{}`: {problem}", self.id)))
    }
}
