//! What a learner is told about a wrong answer.

use super::{Highlight, Mistake};
use crate::engine::Word;

/// Why an answer is wrong. It says where to look, and does not give the answer away.
#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub mistake: Mistake,
    pub message: String,
    /// A word on which the answer and the truth disagree.
    pub witness: Option<Word>,
    pub lit: Highlight,
    /// The position in the workspace of the panel that `lit` is in.
    pub panel: usize,
    /// What the next hints say about this very answer.
    pub clues: Vec<Clue>,
    /// Whether the message gives only symptoms, so that the clues are needed to find the cause.
    pub needs_clues: bool,
}

/// One sentence on where an answer goes wrong.
#[derive(Clone, Debug)]
pub struct Clue {
    pub text: String,
    pub lit: Highlight,
}

impl Clue {
    pub(super) fn new(text: String) -> Clue {
        Clue { text, lit: Highlight::default() }
    }
}

impl Mistake {
    pub(super) fn diagnosis(self, message: impl Into<String>) -> Diagnosis {
        Diagnosis::new(self, message.into())
    }
}

impl Diagnosis {
    fn new(mistake: Mistake, message: String) -> Diagnosis {
        Diagnosis {
            mistake,
            message,
            witness: None,
            lit: Highlight::default(),
            panel: 0,
            clues: Vec::new(),
            needs_clues: false,
        }
    }

    /// The message for a learner who can ask for hints.
    pub fn message_with_offer(&self) -> String {
        if self.needs_clues {
            format!("{} Ask for a hint to see where the fault lies.", self.message)
        } else {
            self.message.clone()
        }
    }

    /// For a learner who cannot ask for hints, the clues that are needed join the message.
    pub fn with_its_clues(mut self) -> Diagnosis {
        if std::mem::take(&mut self.needs_clues) {
            for clue in std::mem::take(&mut self.clues) {
                self.message = format!("{} {}", self.message, clue.text);
            }
        }
        self
    }

    pub(super) fn shown_by(self, word: &Word) -> Diagnosis {
        Diagnosis { witness: Some(word.clone()), ..self }
    }

    pub(super) fn in_panel(self, panel: usize) -> Diagnosis {
        Diagnosis { panel, ..self }
    }

    pub(super) fn lighting(self, lit: Highlight) -> Diagnosis {
        Diagnosis { lit, ..self }
    }
}
