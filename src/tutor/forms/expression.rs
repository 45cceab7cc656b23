//! An expression as an answer.

use super::{Form, Typing};
use crate::engine::{
    Alphabet, Construction, Exceeded, Limits, Nfa, Regex, difference, regex_to_nfa,
};
use crate::notation::regex::{self, Context, Plus};
use crate::notation::{Problem, Style, UnionSign, show};

#[derive(Clone, Debug)]
pub(in crate::tutor) struct Typed {
    pub(in crate::tutor) regex: Regex,
    /// What it would be with `+` taken the other way.
    pub(in crate::tutor) other: Option<(Regex, Plus)>,
}

impl From<Regex> for Typed {
    fn from(regex: Regex) -> Typed {
        Typed { regex, other: None }
    }
}

impl PartialEq for Typed {
    fn eq(&self, other: &Typed) -> bool {
        self.regex == other.regex
    }
}

#[derive(Clone)]
pub(in crate::tutor) struct Expression {
    pub(in crate::tutor) alphabet: Alphabet,
    pub(in crate::tutor) style: Style,
}

impl Expression {
    pub(in crate::tutor) fn machine(&self, regex: &Regex) -> Result<Nfa, Exceeded> {
        regex_to_nfa(regex, &self.alphabet, Construction::Sipser, Limits::ANSWER)
    }

    pub(in crate::tutor) fn text(&self, regex: &Regex) -> String {
        regex::write(regex, self.style)
    }
}

impl Form for Expression {
    type Value = Typed;

    const TYPING: Typing = Typing::Expression;

    fn read(&self, text: &str) -> Result<Typed, Problem> {
        let alphabet = Some(&self.alphabet);
        let regex = regex::read(text, Context { alphabet, plus: None })?.value;
        match regex.alphabet().symbols().find(|&symbol| !self.alphabet.has(symbol)) {
            Some(stray) => Err(Problem::new(format!(
                "`{stray}` is not in the alphabet {}.",
                show::symbols(&self.alphabet)
            ))),
            None => Ok(Typed { regex, other: regex::other_reading(text, alphabet) }),
        }
    }

    fn write(&self, typed: &Typed) -> String {
        self.text(&typed.regex)
    }

    fn how(&self) -> String {
        let [first, last] = show::sample_symbols(&self.alphabet);
        let union = if self.style.union == UnionSign::Plus { '+' } else { '|' };
        format!(
            "Type an expression like {first}{union}{last}{first}*; eps is the empty word, {{}} is no words."
        )
    }

    fn same(&self, one: &Typed, other: &Typed) -> bool {
        let compared =
            || difference(&self.machine(&one.regex)?, &self.machine(&other.regex)?, Limits::ANSWER);
        one == other || compared() == Ok(None)
    }
}
