//! A general construction as an answer.

use std::sync::OnceLock;

use super::{Form, Typing};
use crate::engine::construction::{Extent, Given, Scheme, Setting, examples};
use crate::engine::{Budget, Dfa, Nfa};
use crate::notation::{Error, Style, construction, show};

/// It stands for what the learner is to fill in.
const BLANK: &str = "___";

#[derive(Clone, Debug)]
pub struct ConstructionForm {
    pub setting: Setting,
    /// The lines that are given, perhaps with blanks.
    pub starter: String,
    pub style: Style,
}

#[derive(Clone, Debug)]
pub struct WrittenConstruction {
    pub text: String,
    pub scheme: Scheme,
    /// How far it has been tested. The judge sets it, so that the ending need not test again.
    pub extent: OnceLock<Extent>,
}

impl PartialEq for WrittenConstruction {
    fn eq(&self, other: &WrittenConstruction) -> bool {
        self.scheme == other.scheme
    }
}

impl ConstructionForm {
    pub const BLANK: &str = BLANK;

    pub fn examples(&self) -> Vec<Given> {
        examples(self.setting.machines)
    }

    /// Each of the given machines with its name.
    pub fn named(&self, given: &[Dfa]) -> Vec<(String, Nfa)> {
        let names = (0..).map(|machine| construction::machine_name(machine, &self.setting));
        names.zip(construction::named_given(given, &self.setting)).collect()
    }

    /// The machine that a construction gives for these.
    pub fn carry_out(&self, text: &str, given: &[Dfa]) -> Result<Nfa, Error> {
        let scheme = construction::read(text, &self.setting)?;
        match scheme.build(given, &self.setting, Budget::ANSWER) {
            Ok(built) => Ok(construction::named_result(&built, &self.setting, self.style)),
            Err(fault) => Err(construction::explain(&fault, &scheme, &self.setting, self.style)),
        }
    }

    pub fn whole(&self, text: &str) -> Result<WrittenConstruction, Error> {
        let scheme = construction::read(text, &self.setting)?;
        Ok(WrittenConstruction { text: text.to_owned(), scheme, extent: OnceLock::new() })
    }

    /// The given lines with `text` in them, where it has only what they lack: the lines that have
    /// blanks, or what goes into the blanks.
    fn completed(&self, text: &str) -> Option<String> {
        let (open, given): (Vec<&str>, Vec<&str>) =
            self.starter.lines().partition(|line| line.contains(BLANK));
        let own =
            Vec::from_iter(text.split([';', '\n']).map(str::trim).filter(|line| !line.is_empty()));
        let wanted = construction::parts_of(&open.join("\n").replace(BLANK, "s")).ok();
        match construction::parts_of(text) {
            _ if given.is_empty() => None,
            Ok(parts) if parts.contains(&crate::engine::construction::Component::States) => None,
            Ok(_) if open.is_empty() => Some([given, own].concat().join("\n")),
            Ok(parts)
                if wanted.is_none_or(|wanted| wanted == parts)
                    && own.len() == open.len()
                    && !self.fills_a_blank(&own) =>
            {
                Some([given, own].concat().join("\n"))
            }
            _ if own.len() == open.len() => Some(
                own.iter().fold(self.starter.clone(), |all, piece| all.replacen(BLANK, piece, 1)),
            ),
            _ => None,
        }
    }

    /// A blank may be most of a line, so what fills it can look like one.
    fn fills_a_blank(&self, own: &[&str]) -> bool {
        let filled =
            own.iter().fold(self.starter.clone(), |all, piece| all.replacen(BLANK, piece, 1));
        !own.iter().any(|piece| piece.contains(" for "))
            && construction::read(&filled, &self.setting).is_ok()
    }
}

/// As with a [`ProofTerm`](super::ProofTerm), `None` is shown where no answer is known.
impl Form for ConstructionForm {
    type Value = Option<WrittenConstruction>;
    const TYPING: Typing = Typing::Machine;

    fn read(&self, text: &str) -> Result<Self::Value, Error> {
        let text = self.completed(text).unwrap_or(text.to_owned());
        self.whole(&text).map(Some).map_err(|error| in_its_line(error, &text))
    }

    fn write(&self, value: &Self::Value, _: Style) -> String {
        value.as_ref().map_or(super::nonregular::NONE_FOUND.to_owned(), |own| {
            show::joined(own.text.lines(), "; ")
        })
    }

    fn how(&self) -> String {
        "Write its lines with ; between them, like states: …; start: …; accept: … for q in …; q \
         -c-> …; or give :load FILE."
            .to_owned()
    }
}

/// The error, led by the line that it is about.
pub fn in_its_line(error: Error, text: &str) -> Error {
    let Some(at) = error.span.as_ref().map(|span| span.start) else { return error };
    let start = text[..at].rfind([';', '\n']).map_or(0, |end| end + 1);
    let line = text[start..].split([';', '\n']).next().unwrap_or_default();
    Error::new(error.kind, format!("In `{}`: {}", show::excerpt(line), error.message))
}
