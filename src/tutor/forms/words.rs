//! Answers made of symbols.

use super::{Form, Typing};
use crate::engine::{Alphabet, Label, Language, Word};
use crate::notation::{Error, Style, answer, show};

/// A word to show the form with.
fn sample(alphabet: &Alphabet) -> String {
    if alphabet.is_empty() {
        return "eps".to_owned();
    }
    alphabet.symbols().chain(alphabet.symbols()).take(3).collect()
}

pub(in crate::tutor) struct OneWord(pub(in crate::tutor) Alphabet);

impl Form for OneWord {
    type Value = Word;

    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<Word, Error> {
        answer::word_over(text, &self.0)
    }

    fn write(&self, word: &Word, style: Style) -> String {
        style.word(word)
    }

    fn how(&self) -> String {
        format!("Type a word like {}, or eps for the empty word.", sample(&self.0))
    }
}

pub(in crate::tutor) struct Words(pub(in crate::tutor) Alphabet);

impl Form for Words {
    type Value = Language;

    fn read(&self, text: &str) -> Result<Language, Error> {
        answer::words(text, &self.0)
    }

    fn write(&self, words: &Language, style: Style) -> String {
        style.words(words)
    }

    fn how(&self) -> String {
        let short = self.0.first().map_or(String::new(), |symbol| format!("{symbol}, "));
        format!(
            "Type words like {short}{}; eps is the empty word, {{}} is no words.",
            sample(&self.0)
        )
    }
}

/// A set of symbols. It may have ε in it, so that this mistake can be named.
pub(in crate::tutor) struct Symbols(pub(in crate::tutor) Alphabet);

impl Form for Symbols {
    type Value = Vec<Label>;

    fn read(&self, text: &str) -> Result<Vec<Label>, Error> {
        let words = answer::words(text, &self.0)?;
        let empty = words.contains(&Word::EMPTY).then_some(None);
        let symbols: Alphabet = words.iter().flat_map(|word| word.iter().copied()).collect();
        Ok(empty.into_iter().chain(symbols.symbols().map(Some)).collect())
    }

    fn write(&self, labels: &Vec<Label>, style: Style) -> String {
        show::braces(labels.iter().map(|&label| style.label(label)))
    }

    fn how(&self) -> String {
        "Type symbols with spaces or commas between them.".to_owned()
    }
}
