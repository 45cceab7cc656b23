//! A proof, as lines that depend on each other.

use serde::{Deserialize, Serialize};

use crate::notation::Error;
use crate::notation::show::excerpt;
use crate::tutor::{Level, Task};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Proof {
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub level: Level,
    pub title: String,
    pub claim: String,
    /// The point that the learner should take away.
    pub point: String,
    /// The lines stand in one right order, so the conclusion is last.
    pub lines: Vec<Line>,
    #[serde(default)]
    pub false_lines: Vec<FalseLine>,
    /// Tempting but mistaken objections to true lines. A quiz offers them beside a sound one.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub false_objections: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Line {
    pub id: String,
    pub text: String,
    /// What it establishes, as it would be referred to: "the induction hypothesis".
    pub gist: String,
    #[serde(default)]
    pub needs: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct FalseLine {
    pub text: String,
    pub why: String,
}

impl Task for Proof {}

impl Proof {
    /// For each line, the positions of the lines that it needs. Refuses a proof that is unsound
    /// as an exercise.
    pub fn dependencies(&self) -> Result<Vec<Vec<usize>>, Error> {
        if self.lines.len() < 2 || self.lines.len() + self.false_lines.len() > 26 {
            return Err(Error::invalid(
                "A proof has at least 2 true lines, and at most 26 lines in all.",
            ));
        }
        let mut all: Vec<Vec<usize>> = Vec::new();
        for (at, line) in self.lines.iter().enumerate() {
            let position =
                |id: &String| self.lines[..at].iter().position(|earlier| earlier.id == *id);
            let diagnosis =
                |what: String| Error::invalid(format!("The line `{}` {what}.", excerpt(&line.id)));
            if position(&line.id).is_some() {
                return Err(diagnosis("has the id of an earlier one".to_owned()));
            }
            if at + 1 < self.lines.len()
                && !self.lines.iter().any(|other| other.needs.contains(&line.id))
            {
                return Err(diagnosis("is needed by no other, and is not the last".to_owned()));
            }
            let needed = |id| {
                position(id).ok_or_else(|| {
                    diagnosis(format!("needs `{}`, which is no earlier line", excerpt(id)))
                })
            };
            all.push(line.needs.iter().map(needed).collect::<Result<_, _>>()?);
        }
        Ok(all)
    }
}
