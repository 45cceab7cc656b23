//! Answers made of symbols.

use super::{Form, Typing};
use crate::engine::{Alphabet, Label, Language, Word};
use crate::notation::{Error, Style, answer, show};

pub struct OneWord(pub Alphabet);

impl Form for OneWord {
    type Value = Word;

    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<Word, Error> {
        match answer::word_over(text, &self.0) {
            Err(_) if is_called_empty(text) => Ok(Word::EMPTY),
            read => read,
        }
    }

    fn write(&self, word: &Word, style: Style) -> String {
        style.word(word)
    }

    fn how(&self) -> String {
        format!(
            "Type a word over {}, or eps for the empty word.",
            show::excerpt(&show::symbols(&self.0))
        )
    }
}

fn is_called_empty(text: &str) -> bool {
    let text = text.to_lowercase();
    ["empty", "empty word", "empty string"].contains(&text.strip_prefix("the ").unwrap_or(&text))
}

pub struct Words(pub Alphabet);

impl Form for Words {
    type Value = Language;

    fn read(&self, text: &str) -> Result<Language, Error> {
        answer::words(text, &self.0)
    }

    fn write(&self, words: &Language, style: Style) -> String {
        style.words(words)
    }

    fn how(&self) -> String {
        "Type words like x, xy; eps is the empty word, and {} the empty set.".to_owned()
    }
}

/// A set of symbols. It may have ε in it, so that this mistake can be named.
pub struct Symbols(pub Alphabet);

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
