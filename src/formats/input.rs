//! A language as somebody gave it, whatever its format was.

use super::{ReadOptions, Source, json};
use crate::engine::{Alphabet, Budget, Exceeded, Nfa, NfaMethod, Regex, Word, regex_to_nfa};
use crate::notation::description::Described;
use crate::notation::{Error, Style, regex};

#[derive(Clone, Debug, PartialEq)]
pub enum Input {
    Machine(Nfa),
    /// The alphabet has at least the expression's symbols. It is what Σ stands for.
    Expression(Regex, Alphabet),
    Description(Box<Described>),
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
            Input::Description(described) => &described.alphabet,
        }
    }

    pub fn regex(&self) -> Option<&Regex> {
        match self {
            Input::Machine(_) | Input::Description(_) => None,
            Input::Expression(regex, _) => Some(regex),
        }
    }

    pub fn described(&self) -> Option<&Described> {
        if let Input::Description(described) = self { Some(described) } else { None }
    }

    /// Text that reads back as it. A machine is written as JSON, which keeps it exactly.
    pub fn text(&self) -> String {
        match self {
            Input::Machine(nfa) => json::write(nfa),
            Input::Expression(regex, _) => regex::write_exactly(regex, Style::default()),
            Input::Description(described) => described.text.clone(),
        }
    }

    pub fn widened(self, more: &Alphabet) -> Input {
        match self {
            Input::Machine(nfa) => Input::Machine(nfa.widened(more)),
            Input::Expression(regex, alphabet) => Input::Expression(regex, alphabet.union(more)),
            Input::Description(described) => Input::Description(described.widened(more).into()),
        }
    }

    pub fn contains(&self, word: &Word, budget: Budget<'_>) -> Result<bool, Exceeded> {
        match self {
            _ if !word.iter().all(|&symbol| self.alphabet().has(symbol)) => Ok(false),
            Input::Machine(nfa) => Ok(nfa.accepts(word)),
            Input::Description(described) => described.meaning.contains(word, budget),
            Input::Expression(regex, alphabet) => {
                Ok(regex_to_nfa(regex, alphabet, NfaMethod::Sipser, budget)?.accepts(word))
            }
        }
    }

    pub fn to_nfa(&self, construction: NfaMethod, budget: Budget<'_>) -> Result<Nfa, Error> {
        self.clone().into_nfa(construction, budget)
    }

    pub fn into_nfa(self, construction: NfaMethod, budget: Budget<'_>) -> Result<Nfa, Error> {
        match self {
            Input::Machine(nfa) => Ok(budget.check_states(nfa.state_count()).map(|()| nfa)?),
            Input::Description(described) => described.to_nfa(budget),
            Input::Expression(regex, alphabet) => {
                Ok(regex_to_nfa(&regex, &alphabet, construction, budget)?)
            }
        }
    }
}

/// In a data file, an input is its text.
impl serde::Serialize for Input {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.text())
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
