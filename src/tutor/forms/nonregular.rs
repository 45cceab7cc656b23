//! Answers in a proof. Each is read by a function that knows the numbers named so far.

use super::{Form, Typing};
use crate::notation::nonregular::Letters;
use crate::notation::{Error, Style};

type Read<V> = Box<dyn Fn(&str) -> Result<V, Error> + Send + Sync>;
type Write<V> = Box<dyn Fn(&V, Style) -> String + Send + Sync>;

/// The value `None` cannot be typed. It is what the tutor shows where its search found no answer.
/// An answer that `IS_A_SENTENCE` is taken whole, and echoed on a line of its own.
pub struct ProofLine<V, const IS_A_SENTENCE: bool> {
    read: Read<V>,
    write: Write<V>,
    how: String,
    letters: Letters,
}

pub type ProofTerm<V> = ProofLine<V, false>;
pub type ProofSentence<V> = ProofLine<V, true>;

pub const NONE_FOUND: &str = "none found";

impl<V, const IS_A_SENTENCE: bool> ProofLine<V, IS_A_SENTENCE> {
    pub fn new(
        how: &str,
        read: impl Fn(&str) -> Result<V, Error> + Send + Sync + 'static,
        write: impl Fn(&V, Style) -> String + Send + Sync + 'static,
    ) -> Self {
        ProofLine {
            read: Box::new(read),
            write: Box::new(write),
            how: how.to_owned(),
            letters: Letters::default(),
        }
    }

    pub fn in_letters(&mut self, letters: Letters) {
        self.letters = letters;
    }
}

impl<V, const IS_A_SENTENCE: bool> Form for ProofLine<V, IS_A_SENTENCE>
where
    V: Clone + PartialEq + Send + Sync + 'static,
{
    type Value = Option<V>;
    const TYPING: Typing = if IS_A_SENTENCE { Typing::Prose } else { Typing::Expression };

    fn read(&self, text: &str) -> Result<Option<V>, Error> {
        if [NONE_FOUND, "none"].iter().any(|none| none.eq_ignore_ascii_case(text)) {
            return Err(Error::invalid(
                "A proof needs an answer here. :undo goes back a step, and :show gives mine.",
            ));
        }
        (self.read)(text).map(Some).map_err(|mut error| {
            error.message = self.letters.wording(&error.message);
            error
        })
    }

    fn write(&self, value: &Option<V>, style: Style) -> String {
        value.as_ref().map_or(NONE_FOUND.to_owned(), |value| {
            self.letters.wording(&(self.write)(value, style))
        })
    }

    fn how(&self) -> String {
        self.letters.wording(&self.how)
    }
}
