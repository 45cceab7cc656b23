//! Moves in a game or a proof.

use super::{Form, Typing};
use crate::engine::{Alphabet, Word};
use crate::notation::{Problem, answer, pattern, show};
use crate::tutor::bank::LONGEST_WORD;

/// An answer of another form, or the claim that there is none.
pub(in crate::tutor) struct OrNone<F> {
    pub(in crate::tutor) form: F,
    /// How to type either.
    pub(in crate::tutor) how: String,
}

impl<F: Form> Form for OrNone<F> {
    type Value = Option<F::Value>;
    const TYPING: Typing = F::TYPING;

    fn read(&self, text: &str) -> Result<Self::Value, Problem> {
        match self.form.read(text) {
            // `none` stays none over any alphabet, since it is the shown answer.
            read if text == "none" || read.is_err() && answer::says_there_is_none(text) => Ok(None),
            read => read.map(Some),
        }
    }

    fn write(&self, value: &Self::Value) -> String {
        value.as_ref().map_or("none".to_owned(), |value| self.form.write(value))
    }

    fn how(&self) -> String {
        self.how.clone()
    }
}

/// A word that may be written with exponents in p.
pub(in crate::tutor) struct PowerWord {
    pub(in crate::tutor) alphabet: Alphabet,
    pub(in crate::tutor) p: usize,
}

impl Form for PowerWord {
    type Value = Word;

    fn read(&self, text: &str) -> Result<Word, Problem> {
        pattern::word(text, &self.alphabet, Some(self.p), LONGEST_WORD)
    }

    fn write(&self, word: &Word) -> String {
        show::powers(word)
    }

    fn how(&self) -> String {
        let [first, last] = show::sample_symbols(&self.alphabet);
        format!(
            "Type a word like {last}{first}{last}, or with exponents like {last}^p {first}^{{2p+1}}."
        )
    }
}

/// Lettered lines in order, as their positions. There are so many to choose from.
pub(in crate::tutor) struct Order(pub(in crate::tutor) usize);

impl Order {
    pub(in crate::tutor) fn letter(position: usize) -> char {
        ('A'..='Z').nth(position).unwrap_or('?')
    }
}

impl Form for Order {
    type Value = Vec<usize>;
    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<Vec<usize>, Problem> {
        let position =
            |letter: char| (0..self.0).find(|&at| Order::letter(at) == letter.to_ascii_uppercase());
        let positions =
            answer::letters(text).and_then(|letters| letters.into_iter().map(position).collect());
        positions.ok_or_else(|| {
            Problem::new(format!("The lines are A to {}.", Order::letter(self.0 - 1)))
        })
    }

    fn write(&self, positions: &Vec<usize>) -> String {
        show::joined(positions.iter().map(|&at| Order::letter(at).to_string()), " ")
    }

    fn how(&self) -> String {
        "Type a line's letter, or several in order.".to_owned()
    }
}
