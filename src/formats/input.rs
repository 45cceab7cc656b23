//! A language as somebody gave it, whatever its format was.

use super::{ReadOptions, Source, json};
use crate::engine::{Alphabet, Budget, Construction, Exceeded, Nfa, Regex, regex_to_nfa};
use crate::notation::{Style, regex};

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Machine(Nfa),
    /// The alphabet has at least the expression's symbols. It is what Σ stands for.
    Expression(Regex, Alphabet),
}

impl Input {
    pub fn expression(regex: Regex) -> Input {
        let alphabet = regex.alphabet();
        Input::Expression(regex, alphabet)
    }

    pub fn alphabet(&self) -> &Alphabet {
        match self {
            Input::Machine(nfa) => nfa.alphabet(),
            Input::Expression(_, alphabet) => alphabet,
        }
    }

    pub fn regex(&self) -> Option<&Regex> {
        match self {
            Input::Machine(_) => None,
            Input::Expression(regex, _) => Some(regex),
        }
    }

    pub fn widened(self, more: &Alphabet) -> Input {
        match self {
            Input::Machine(nfa) => Input::Machine(nfa.widened(more)),
            Input::Expression(regex, alphabet) => Input::Expression(regex, alphabet.union(more)),
        }
    }

    pub fn to_nfa(&self, construction: Construction, budget: Budget<'_>) -> Result<Nfa, Exceeded> {
        self.clone().into_nfa(construction, budget)
    }

    pub fn into_nfa(self, construction: Construction, budget: Budget<'_>) -> Result<Nfa, Exceeded> {
        match self {
            Input::Machine(nfa) => budget.check_states(nfa.state_count()).map(|()| nfa),
            Input::Expression(regex, alphabet) => {
                regex_to_nfa(&regex, &alphabet, construction, budget)
            }
        }
    }
}

/// In a data file, an input is its text. A machine is written as JSON, which keeps it exactly.
impl serde::Serialize for Input {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&match self {
            Input::Machine(nfa) => json::write(nfa),
            Input::Expression(regex, _) => regex::write_exactly(regex, Style::default()),
        })
    }
}

impl<'de> serde::Deserialize<'de> for Input {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Input, D::Error> {
        let source = Source::document(&String::deserialize(deserializer)?);
        match super::read(&source, ReadOptions::default()) {
            Ok(reading) => Ok(reading.value),
            Err(error) => Err(serde::de::Error::custom(error)),
        }
    }
}
