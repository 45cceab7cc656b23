//! An input of any format, told from its content.

use super::regex::{self, Context};
use super::{Problem, Style, automaton, jflap, json, printable, show};
use crate::engine::{Alphabet, Construction, Exceeded, Limits, Nfa, Regex, regex_to_nfa};

/// A language as somebody gave it.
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

    pub fn to_nfa(&self, construction: Construction, limits: Limits) -> Result<Nfa, Exceeded> {
        match self {
            Input::Machine(nfa) => limits.check_states(nfa.state_count()).map(|()| nfa.clone()),
            Input::Expression(regex, alphabet) => {
                regex_to_nfa(regex, alphabet, construction, limits)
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
        let text = printable(&String::deserialize(deserializer)?);
        read_file_text(&text, None).map(|reading| reading.value).map_err(serde::de::Error::custom)
    }
}

/// A value, and what the reader had to assume to get it.
#[derive(Clone, Debug, PartialEq)]
pub struct Reading<T> {
    pub value: T,
    pub warnings: Vec<String>,
}

impl<T> Reading<T> {
    pub fn map<U>(self, convert: impl FnOnce(T) -> U) -> Reading<U> {
        Reading { value: convert(self.value), warnings: self.warnings }
    }
}

/// Reads the [decoded](super::decode) text of a file.
pub fn read_file_text(text: &str, known: Option<&Alphabet>) -> Result<Reading<Input>, Problem> {
    // Markdown's fences and comments are blanked, not cut, so that errors still point at the right place.
    let blank_comment = |line: &str| match automaton::comment_start(line) {
        Some(at) => line[..at].to_owned() + &" ".repeat(line.len() - at),
        None => line.to_owned(),
    };
    let blank_fence = |line: &str| {
        if line.trim_start().starts_with("```") { " ".repeat(line.len()) } else { line.to_owned() }
    };
    let text = &text.split('\n').map(blank_fence).collect::<Vec<_>>().join("\n");
    if text.trim_start().starts_with('<') || looks_like_json(text) {
        return read_typed(text, known);
    }
    let bare = text.split('\n').map(blank_comment).collect::<Vec<_>>().join("\n");
    match bare.lines().filter(|line| !line.trim().is_empty()).count() {
        0 => Err(Problem::new("This is an empty file: it has no automaton and no expression.")),
        1 if !looks_like_automaton(&bare) => read_typed(&bare, known),
        _ => Ok(automaton::read(text)?.map(Input::Machine)),
    }
}

/// Reads an expression, or a whole machine given in place of a file's name.
pub fn read_typed(text: &str, known: Option<&Alphabet>) -> Result<Reading<Input>, Problem> {
    if text.trim_start().starts_with('<') {
        jflap::read(text)
    } else if looks_like_json(text) {
        Ok(json::read(text)?.map(Input::Machine))
    } else if looks_like_automaton(text) {
        Ok(automaton::read(text)?.map(Input::Machine))
    } else {
        Ok(regex::read(text, Context { alphabet: known, plus: None })?.map(Input::expression))
    }
}

/// Reads a machine that must keep to `alphabet`.
pub fn read_machine(text: &str, alphabet: &Alphabet) -> Result<Reading<Nfa>, Problem> {
    let Reading { value, warnings } =
        match text.trim_start().starts_with('<') || looks_like_json(text) {
            true => read_typed(text, None)?,
            false if looks_like_automaton(text) => {
                automaton::read_over(text, alphabet)?.map(Input::Machine)
            }
            false => {
                return Err(Problem::new(
                    "That is not a machine yet. Begin with a line such as `start: q0`.",
                ));
            }
        };
    let Input::Machine(nfa) = value else {
        return Err(Problem::new("That is an expression, not a machine."));
    };
    if let Some(stray) =
        nfa.arrows().iter().find_map(|arrow| arrow.label.filter(|&symbol| !alphabet.has(symbol)))
    {
        return Err(Problem::new(format!(
            "`{stray}` is not in the alphabet {}.",
            show::symbols(alphabet)
        )));
    }
    let mut builder = nfa.to_builder();
    builder.alphabet = alphabet.clone();
    Ok(Reading { value: builder.build(), warnings })
}

fn looks_like_json(text: &str) -> bool {
    text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'))
}

/// Whether `text` has a sign that no expression has, but that automata do.
pub(super) fn looks_like_automaton(text: &str) -> bool {
    let mut escaped = false;
    text.chars().any(|c| {
        let found = !escaped && matches!(c, ':' | '=' | '>' | '→');
        escaped = c == '\\' && !escaped;
        found
    })
}
