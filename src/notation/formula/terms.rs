//! The numbers in a formula.

use super::syntax::{Pair, Rule, first_char, parse, plain};
use crate::engine::{Alphabet, Arithmetic, Function, Measure, Symbol, Term};
use crate::notation::arithmetic::{self, Item, sign_of};
use crate::notation::{Error, show, stray_symbol};

/// What an answer may speak of.
#[derive(Clone, Default)]
pub struct Names {
    pub alphabet: Alphabet,
    /// The letters that stand for numbers.
    pub variables: Vec<char>,
    /// Other ways to say a term, such as `prime(p)` for q.
    pub aliases: Vec<(Term, Term)>,
    /// What |w| is, once there is a w.
    pub length: Option<Term>,
    /// The blocks of the word that it is about, if it has blocks.
    pub blocks: Vec<(Symbol, Term)>,
    /// A letter that is not listed is left for the caller to make sense of.
    pub takes_any_letter: bool,
    /// Whether it may count symbols in the word that it is about.
    pub has_a_subject: bool,
}

impl Names {
    pub fn new(alphabet: &Alphabet, variables: &[char]) -> Names {
        Names { alphabet: alphabet.clone(), variables: variables.to_vec(), ..Names::default() }
    }

    fn only_these(&self, what: &str) -> Error {
        let letters = show::listed(self.variables.iter().map(char::to_string), "and");
        Error::invalid(if letters.is_empty() {
            format!("{what} has no value here. Use plain numbers.")
        } else {
            format!("{what} has no value here. Use only {letters}.")
        })
    }

    fn variable(&self, typed: char) -> Result<Term, Error> {
        let name = typed.to_ascii_lowercase();
        let term = Term::Variable(name);
        let has_an_alias = self.aliases.iter().any(|(alias, _)| *alias == term);
        if self.variables.contains(&name) || has_an_alias || self.takes_any_letter {
            return Ok(term);
        }
        Err(self.only_these(&format!("`{typed}`")))
    }

    /// |x| is the variable x, which only an answer that takes any letter can have.
    fn length_of(&self, word: &str) -> Result<Term, Error> {
        let [x, k] = ['x', 'k'].map(Term::Variable);
        let has_a_split = self.variables.contains(&'k');
        match (word.trim(), &self.length) {
            ("y" | "v", _) if has_a_split => Ok(k),
            ("x" | "u", _) if has_a_split && self.takes_any_letter => Ok(x),
            ("xy" | "uv", _) if has_a_split && self.takes_any_letter => Ok(x.plus(k)),
            ("z", Some(length)) if self.takes_any_letter => Ok(length.clone().minus(x).minus(k)),
            ("xz" | "uw", Some(length)) => Ok(length.clone().minus(k)),
            ("w" | "s" | "xyz" | "uvw", Some(length)) => Ok(length.clone()),
            (word, _) if self.has_a_subject && (word.is_empty() || word.len() > 1) => {
                Ok(Term::Measure(Measure::Length, None))
            }
            (word, _) => Err(self.only_these(&format!("|{word}|"))),
        }
    }

    /// The symbol that `a's`, `0s` or `ones` names.
    pub(in crate::notation) fn symbol(&self, pair: &Pair<'_>) -> Result<Symbol, Error> {
        let symbol = match pair.as_rule() {
            Rule::zeros => '0',
            Rule::ones => '1',
            _ => first_char(pair),
        };
        if self.alphabet.has(symbol) {
            Ok(symbol)
        } else {
            Err(stray_symbol(symbol, &self.alphabet))
        }
    }

    pub(in crate::notation) fn term(&self, pair: Pair<'_>) -> Result<Term, Error> {
        let meaning = |part: &Term| {
            self.aliases.iter().find(|(alias, _)| alias == part).map(|(_, meaning)| meaning.clone())
        };
        Ok(self.as_typed(pair)?.replaced(&meaning))
    }

    fn as_typed(&self, pair: Pair<'_>) -> Result<Term, Error> {
        let parts = Vec::from_iter(pair.clone().into_inner());
        match pair.as_rule() {
            Rule::number | Rule::bare_number => arithmetic::number(pair.as_str()).map(Term::Number),
            Rule::variable | Rule::bare_variable => self.variable(first_char(&pair)),
            Rule::length => self.length_of(parts.first().map_or("", |word| word.as_str())),
            Rule::occurrences if self.has_a_subject => {
                Ok(Term::Measure(Measure::count(&[self.symbol(&parts[0])?]), None))
            }
            Rule::occurrences => Err(self.only_these(&format!("`{}`", pair.as_str()))),
            Rule::call => self.call(&parts),
            Rule::floor | Rule::ceiling => {
                let is_floor = pair.as_rule() == Rule::floor;
                let rounded = if is_floor { Arithmetic::DivideDown } else { Arithmetic::DivideUp };
                match self.as_typed(parts[0].clone())? {
                    Term::Operation(Arithmetic::Divide, sides) => {
                        Ok(Term::Operation(rounded, sides))
                    }
                    _ => {
                        Err(Error::syntax("I can round only a single fraction, as in floor(p/2)."))
                    }
                }
            }
            Rule::absolute => {
                Ok(Term::Function(Function::Absolute, Box::new(self.as_typed(parts[0].clone())?)))
            }
            _ => {
                let item = |part: Pair<'_>| match sign_of!(part.as_rule()) {
                    Some(sign) => Ok(sign),
                    None => self.as_typed(part).map(Item::Operand),
                };
                parts.into_iter().map(item).collect::<Result<_, _>>().map(arithmetic::joined)
            }
        }
    }

    fn call(&self, parts: &[Pair<'_>]) -> Result<Term, Error> {
        let first = self.as_typed(parts[1].clone())?;
        let operation = match parts[0].as_rule() {
            Rule::min => Arithmetic::Min,
            Rule::max => Arithmetic::Max,
            Rule::gcd => Arithmetic::Gcd,
            _ => return Ok(Term::Function(Function::NextPrime, Box::new(first))),
        };
        Ok(first.with(operation, self.as_typed(parts[2].clone())?))
    }
}

/// A number, which may be in terms of the variables of `names`.
pub fn read_number(text: &str, names: &Names) -> Result<Term, Error> {
    names.term(parse(Rule::one_number, &plain(text, &names.alphabet)?)?.remove(0))
}
