//! An expression as an answer.

use super::{Form, Typing};
use crate::engine::{
    Alphabet, Budget, Construction, Difference, Exceeded, Nfa, Regex, difference, regex_to_nfa,
};
use crate::notation::regex::{self, Context, Plus};
use crate::notation::{Error, Style, UnionSign, show, stray_symbol};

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
    pub(in crate::tutor) fn machine(
        &self,
        regex: &Regex,
        budget: Budget<'_>,
    ) -> Result<Nfa, Exceeded> {
        regex_to_nfa(regex, &self.alphabet, Construction::Sipser, budget)
    }

    pub(in crate::tutor) fn compare(
        &self,
        one: &Regex,
        other: &Regex,
        budget: Budget<'_>,
    ) -> Result<Option<Difference>, Exceeded> {
        difference(&self.machine(one, budget)?, &self.machine(other, budget)?, budget)
    }

    pub(in crate::tutor) fn text(&self, regex: &Regex) -> String {
        regex::write(regex, self.style)
    }
}

impl Form for Expression {
    type Value = Typed;

    const TYPING: Typing = Typing::Expression;

    fn read(&self, text: &str) -> Result<Typed, Error> {
        let alphabet = Some(&self.alphabet);
        let regex = regex::read(text, Context { alphabet, plus: None })?.value;
        match regex.alphabet().symbols().find(|&symbol| !self.alphabet.has(symbol)) {
            Some(stray) => Err(stray_symbol(stray, &self.alphabet)),
            None => Ok(Typed { regex, other: regex::other_reading(text, alphabet) }),
        }
    }

    fn write(&self, typed: &Typed, _: Style) -> String {
        self.text(&typed.regex)
    }

    fn how(&self) -> String {
        let [first, last] = show::sample_symbols(&self.alphabet);
        let union = if self.style.union == UnionSign::Plus { '+' } else { '|' };
        format!(
            "Type an expression like {first}{union}{last}{first}*; eps is the empty word, {{}} is \
             no words."
        )
    }

    fn same(&self, one: &Typed, other: &Typed, budget: Budget<'_>) -> bool {
        one == other || self.compare(&one.regex, &other.regex, budget) == Ok(None)
    }
}
