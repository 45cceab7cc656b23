//! An expression as an answer.

use std::collections::BTreeMap;

use super::{Form, Typing};
use crate::engine::{
    Alphabet, Budget, Difference, Exceeded, Nfa, NfaMethod, Regex, Symbol, difference, regex_to_nfa,
};
use crate::notation::regex::{self, Context, Plus};
use crate::notation::{Error, Style, UnionSign, stray_symbol};

#[derive(Clone, Debug)]
pub struct Typed {
    pub regex: Regex,
    /// What it would be with `+` taken the other way.
    pub other: Option<(Regex, Plus)>,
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
pub struct Expression {
    pub alphabet: Alphabet,
    pub style: Style,
    /// Expressions that an answer may use by name, as `R(1,2,0)`. `None` is one not yet known.
    pub named: Vec<(String, Option<Regex>)>,
}

impl Expression {
    pub fn over(alphabet: &Alphabet, style: Style) -> Expression {
        Expression { alphabet: alphabet.clone(), style, named: Vec::new() }
    }

    /// `text` with signs for the words `none` and `or`, where they cannot be symbols.
    fn without_words(&self, text: &str) -> String {
        if self.alphabet.has('o') {
            text.to_owned()
        } else if text.eq_ignore_ascii_case("none") {
            "∅".to_owned()
        } else {
            text.replace(" or ", "∪")
        }
    }

    /// `text` with a spare symbol in place of each name, and what those symbols stand for.
    fn without_names(&self, text: &str) -> Result<(String, BTreeMap<Symbol, &Regex>), Error> {
        let mut text = text.to_owned();
        let mut meanings = BTreeMap::new();
        if self.named.is_empty() {
            return Ok((text, meanings));
        }
        text = text.replace(", ", ",").replace("r(", "R(");
        // These are letters to the grammar, and nobody types them in an answer.
        let mut spare = ('\u{4e00}'..='\u{9fff}').filter(|&symbol| !self.alphabet.has(symbol));
        for (name, meaning) in &self.named {
            if !text.contains(name) {
                continue;
            }
            let (Some(meaning), Some(symbol)) = (meaning, spare.next()) else {
                return Err(Error::not_found(format!("{name} is not in your table yet.")));
            };
            text = text.replace(name, &symbol.to_string());
            meanings.insert(symbol, meaning);
        }
        Ok((text, meanings))
    }
    pub fn machine(&self, regex: &Regex, budget: Budget<'_>) -> Result<Nfa, Exceeded> {
        regex_to_nfa(regex, &self.alphabet, NfaMethod::Sipser, budget)
    }

    pub fn compare(
        &self,
        one: &Regex,
        other: &Regex,
        budget: Budget<'_>,
    ) -> Result<Option<Difference>, Exceeded> {
        difference(&self.machine(one, budget)?, &self.machine(other, budget)?, budget)
    }

    pub fn text(&self, regex: &Regex) -> String {
        regex::write(regex, self.style)
    }
}

impl Form for Expression {
    type Value = Typed;

    const TYPING: Typing = Typing::Expression;

    fn read(&self, text: &str) -> Result<Typed, Error> {
        let (text, meanings) = self.without_names(&self.without_words(text))?;

        let known = self.alphabet.union(&meanings.keys().copied().collect());
        let regex = regex::read(&text, Context { alphabet: Some(&known), plus: None })?.value;
        if let Some(stray) = regex.alphabet().symbols().find(|&symbol| !known.has(symbol)) {
            return Err(stray_symbol(stray, &self.alphabet));
        }
        // Nobody repeats a star, so such a `+` was meant as a union, beside another that was not.
        let repeats_a_star =
            |part: &Regex| matches!(part, Regex::Plus(inner) if matches!(**inner, Regex::Star(_)));
        let other = regex::other_reading(&text, Some(&known));
        if other.is_none() && text.contains("*+") && regex.subexpressions().any(repeats_a_star) {
            return Err(Error::syntax(
                "I cannot tell which + is a union. Write | for union, and ^+ for one or more.",
            ));
        }
        Ok(Typed {
            regex: substituted(&regex, &meanings),
            other: other.map(|(other, plus)| (substituted(&other, &meanings), plus)),
        })
    }

    fn write(&self, typed: &Typed, _: Style) -> String {
        self.text(&typed.regex)
    }

    fn how(&self) -> String {
        let union = if self.style.union == UnionSign::Plus { '+' } else { '|' };
        format!("Type an expression like x{union}yx*; eps is the empty word, {{}} the empty set.")
    }

    fn same(&self, one: &Typed, other: &Typed, budget: Budget<'_>) -> bool {
        one == other || self.compare(&one.regex, &other.regex, budget) == Ok(None)
    }
}

fn substituted(regex: &Regex, meanings: &BTreeMap<Symbol, &Regex>) -> Regex {
    match regex {
        _ if meanings.is_empty() => regex.clone(),
        Regex::Symbol(symbol) => meanings.get(symbol).copied().unwrap_or(regex).clone(),
        _ => regex.map_parts(|part| substituted(part, meanings)),
    }
}
