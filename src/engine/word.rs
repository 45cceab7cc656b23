//! Symbols, alphabets and words.

use std::cmp::Ordering;
use std::ops::Deref;

/// One character of input.
pub type Symbol = char;

/// A set of symbols, in dictionary order. A symbol's position is its column in a table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Alphabet(Vec<Symbol>);

impl Alphabet {
    pub fn column(&self, symbol: Symbol) -> Option<usize> {
        self.0.binary_search(&symbol).ok()
    }

    pub fn has(&self, symbol: Symbol) -> bool {
        self.column(symbol).is_some()
    }

    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + Clone + '_ {
        self.0.iter().copied()
    }

    pub fn union(&self, other: &Alphabet) -> Alphabet {
        self.symbols().chain(other.symbols()).collect()
    }

    /// Every word of at most `length` symbols, shortest first.
    pub fn words_up_to(&self, length: usize) -> Vec<Word> {
        let mut words = vec![Word::EMPTY];
        let mut next = 0;
        while let Some(word) = words.get(next).filter(|word| word.len() < length).cloned() {
            words.extend(self.symbols().map(|symbol| word.then(&[symbol])));
            next += 1;
        }
        words
    }
}

impl FromIterator<Symbol> for Alphabet {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Alphabet {
        let distinct: std::collections::BTreeSet<Symbol> = symbols.into_iter().collect();
        Alphabet(distinct.into_iter().collect())
    }
}

impl Deref for Alphabet {
    type Target = [Symbol];

    fn deref(&self) -> &[Symbol] {
        &self.0
    }
}

/// A finite sequence of symbols. Words are ordered by length, then as in a dictionary.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Word(Vec<Symbol>);

impl Word {
    pub const EMPTY: Word = Word(Vec::new());

    /// This word followed by `suffix`.
    pub fn then(&self, suffix: &[Symbol]) -> Word {
        self.iter().chain(suffix).copied().collect()
    }

    /// The symbols as they are, so the empty word is the empty string.
    pub fn text(&self) -> String {
        self.iter().collect()
    }
}

impl Ord for Word {
    fn cmp(&self, other: &Word) -> Ordering {
        (self.len(), &self.0).cmp(&(other.len(), &other.0))
    }
}

impl PartialOrd for Word {
    fn partial_cmp(&self, other: &Word) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl FromIterator<Symbol> for Word {
    fn from_iter<I: IntoIterator<Item = Symbol>>(symbols: I) -> Word {
        Word(symbols.into_iter().collect())
    }
}

impl From<&str> for Word {
    fn from(text: &str) -> Word {
        text.chars().collect()
    }
}

impl From<&[Symbol]> for Word {
    fn from(symbols: &[Symbol]) -> Word {
        Word(symbols.to_vec())
    }
}

impl Deref for Word {
    type Target = [Symbol];

    fn deref(&self) -> &[Symbol] {
        &self.0
    }
}
