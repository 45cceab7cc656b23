//! Answers made of symbols.

use super::{Form, Typing};
use crate::engine::{Alphabet, Label, Language, Word};
use crate::notation::{Problem, answer, show};

/// A word to show the form with.
fn sample(alphabet: &Alphabet) -> String {
    show::word(&alphabet.symbols().chain(alphabet.symbols()).take(3).collect::<Word>())
}

pub(in crate::tutor) struct OneWord(pub(in crate::tutor) Alphabet);

impl Form for OneWord {
    type Value = Word;

    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<Word, Problem> {
        answer::word_over(text, &self.0)
    }

    fn write(&self, word: &Word) -> String {
        show::word(word)
    }

    fn how(&self) -> String {
        format!("Type a word like {}, or eps for the empty word.", sample(&self.0))
    }
}

pub(in crate::tutor) struct Words(pub(in crate::tutor) Alphabet);

impl Form for Words {
    type Value = Language;

    fn read(&self, text: &str) -> Result<Language, Problem> {
        answer::words(text, &self.0)
    }

    fn write(&self, words: &Language) -> String {
        show::words(words)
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

    fn read(&self, text: &str) -> Result<Vec<Label>, Problem> {
        let words = answer::words(text, &self.0)?;
        let empty = words.contains(&Word::EMPTY).then_some(None);
        let symbols: Alphabet = words.iter().flat_map(|word| word.iter().copied()).collect();
        Ok(empty.into_iter().chain(symbols.symbols().map(Some)).collect())
    }

    fn write(&self, labels: &Vec<Label>) -> String {
        show::braces(labels.iter().map(|&label| show::label(label)))
    }

    fn how(&self) -> String {
        "Type symbols with spaces or commas between them.".to_owned()
    }
}
