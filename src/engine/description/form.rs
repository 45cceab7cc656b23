//! The left side of a set-builder form, such as aⁱbʲ or wwᴿ, and the values of its variables.

use super::Term;
use super::term::Interval;
use crate::engine::{Symbol, Word};

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Symbol(Symbol),
    /// Any word; the same one wherever this name stands.
    Word(char),
    Reversed(Vec<Piece>),
    Repeat(Vec<Piece>, Term),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(i64),
    Word(Word),
}

/// The values of some variables.
#[derive(Clone, Debug, Default)]
pub struct Bindings(pub Vec<(char, Value)>);

impl Bindings {
    pub(super) fn get(&self, name: char) -> Option<&Value> {
        self.0.iter().find(|(known, _)| *known == name).map(|(_, value)| value)
    }

    fn word(&self, name: char) -> &[Symbol] {
        if let Some(Value::Word(word)) = self.get(name) { word } else { &[] }
    }

    pub(super) fn evaluate(&self, term: &Term, subject: &[Symbol]) -> Interval {
        term.evaluate(None, &mut |leaf, modulus| self.leaf(leaf, modulus, subject))
    }

    /// The value of a variable or a measure.
    pub(super) fn leaf(&self, leaf: &Term, modulus: Option<i128>, subject: &[Symbol]) -> Interval {
        match leaf {
            Term::Measure(measure, of) => {
                measure.of(of.map_or(subject, |name| self.word(name)), modulus)
            }
            _ => match leaf.variable().and_then(|name| self.get(name)) {
                Some(&Value::Number(number)) => Interval::exactly(number.into()),
                _ => Interval::UNKNOWN,
            },
        }
    }

    /// The value of `term` for the word `subject`, unless it is too large to keep.
    pub fn value_of(&self, term: &Term, subject: &[Symbol]) -> Option<i64> {
        self.evaluate(term, subject).exact()
    }

    /// The first variable of `term` that has no value.
    pub(super) fn unknown_in<'t>(&self, term: &'t Term) -> Option<&'t Term> {
        match term {
            Term::Operation(_, operands) => operands.iter().find_map(|term| self.unknown_in(term)),
            Term::Function(_, inner) => self.unknown_in(inner),
            _ => term.variable().filter(|&name| self.get(name).is_none()).map(|_| term),
        }
    }
}

fn inside(pieces: &[Piece]) -> Vec<&Piece> {
    let mut all = Vec::new();
    for piece in pieces {
        all.push(piece);
        if let Piece::Reversed(inner) | Piece::Repeat(inner, _) = piece {
            all.extend(inside(inner));
        }
    }
    all
}

pub(super) fn exponents(pieces: &[Piece]) -> impl Iterator<Item = &Term> {
    inside(pieces).into_iter().filter_map(|piece| {
        if let Piece::Repeat(_, exponent) = piece { Some(exponent) } else { None }
    })
}

pub(super) fn word_variables(pieces: &[Piece]) -> impl Iterator<Item = char> {
    inside(pieces)
        .into_iter()
        .filter_map(|piece| if let Piece::Word(name) = *piece { Some(name) } else { None })
}

impl Piece {
    /// The exponents in `pieces`, at any depth.
    pub fn exponents(pieces: &[Piece]) -> impl Iterator<Item = &Term> {
        exponents(pieces)
    }
    /// The variables of `pieces` that stand for words, and those that stand for numbers.
    pub fn variables(pieces: &[Piece]) -> (Vec<char>, Vec<char>) {
        let number = |term: &Term| if let Term::Variable(name) = *term { Some(name) } else { None };
        let numbers = exponents(pieces).flat_map(Term::subterms).filter_map(number);
        (distinct(word_variables(pieces)), distinct(numbers))
    }
}

fn distinct(names: impl Iterator<Item = char>) -> Vec<char> {
    let mut distinct = Vec::new();
    for name in names {
        if !distinct.contains(&name) {
            distinct.push(name);
        }
    }
    distinct
}

/// The word that `pieces` spell. `None` if it is longer than `longest`, or an exponent is negative.
pub fn spell(pieces: &[Piece], bindings: &Bindings, longest: usize) -> Option<Word> {
    let mut word = Vec::new();
    for piece in pieces {
        let room = longest - word.len();
        match piece {
            Piece::Symbol(symbol) => word.push(*symbol),
            Piece::Word(name) => word.extend(bindings.word(*name)),
            Piece::Reversed(inner) => word.extend(spell(inner, bindings, room)?.iter().rev()),
            Piece::Repeat(base, exponent) => {
                let times = usize::try_from(bindings.evaluate(exponent, &[]).low).ok()?;
                if let Some(room_for_one) = room.checked_div(times) {
                    let base = spell(base, bindings, room_for_one)?;
                    word.extend(base.repeat(times));
                }
            }
        }
        if word.len() > longest {
            return None;
        }
    }
    Some(word.into_iter().collect())
}
