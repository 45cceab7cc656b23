//! What a set-builder form requires of its variables, which stand for words.

use super::BINARY;
use super::effects::View;
use crate::engine::{Relation, Symbol, Word};

#[derive(Clone, Debug, PartialEq)]
pub enum Segment {
    Symbol(Symbol),
    Variable(char),
    Reversed(Vec<Segment>),
    Flipped(Vec<Segment>),
}

/// A sum of multiples of the lengths of variables, and a number.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Length {
    pub multiples: Vec<(usize, char)>,
    pub constant: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Requirement {
    /// The word is in the operand at this position.
    In(Vec<Segment>, usize),
    Same(Vec<Segment>, Vec<Segment>),
    Lengths(Length, Relation, Length),
    Not(Box<Requirement>),
    Any(Vec<Requirement>),
    /// Some values of these variables meet all of these. With no variables it is a conjunction.
    Some(Vec<char>, Vec<Requirement>),
}

/// A word for each of some variables.
pub type Choices = Vec<(char, Word)>;

/// The name of the word that is being decided.
pub(super) const SUBJECT: char = '·';

/// The word that `segments` spell, if each of their variables has a value.
pub fn spelled(segments: &[Segment], choices: &Choices) -> Option<Vec<Symbol>> {
    let mut word = Vec::new();
    for segment in segments {
        match segment {
            Segment::Symbol(symbol) => word.push(*symbol),
            Segment::Variable(name) => word.extend_from_slice(choice(choices, *name)?),
            Segment::Reversed(inner) => word.extend(spelled(inner, choices)?.into_iter().rev()),
            Segment::Flipped(inner) => {
                word.extend(spelled(inner, choices)?.into_iter().map(flipped))
            }
        }
    }
    Some(word)
}

pub(super) fn choice(choices: &Choices, name: char) -> Option<&Word> {
    choices.iter().find(|(own, _)| *own == name).map(|(_, word)| word)
}

pub(super) fn flipped(symbol: Symbol) -> Symbol {
    BINARY[usize::from(symbol == BINARY[0])]
}

impl Segment {
    /// Each variable in `segments`, with how it is seen there.
    pub(super) fn views(segments: &[Segment], view: View) -> Vec<(char, View)> {
        let own = |segment: &Segment| match segment {
            Segment::Symbol(_) => Vec::new(),
            Segment::Variable(name) => vec![(*name, view)],
            Segment::Reversed(inner) => {
                Segment::views(inner, View { is_reversed: !view.is_reversed, ..view })
            }
            Segment::Flipped(inner) => {
                Segment::views(inner, View { is_flipped: !view.is_flipped, ..view })
            }
        };
        segments.iter().flat_map(own).collect()
    }

    pub fn variables(segments: &[Segment]) -> Vec<char> {
        Segment::views(segments, View::default()).into_iter().map(|(name, _)| name).collect()
    }
}

impl Requirement {
    /// It and all inside it.
    pub fn parts(&self) -> Vec<&Requirement> {
        let inner: &[Requirement] = match self {
            Requirement::Not(inner) => std::slice::from_ref(inner),
            Requirement::Any(parts) | Requirement::Some(_, parts) => parts,
            _ => &[],
        };
        [self].into_iter().chain(inner.iter().flat_map(Requirement::parts)).collect()
    }

    /// The variables that it does not bind itself.
    pub fn variables(&self) -> Vec<char> {
        match self {
            Requirement::In(word, _) => Segment::variables(word),
            Requirement::Same(left, right) => {
                [left, right].map(|side| Segment::variables(side)).concat()
            }
            Requirement::Lengths(left, _, right) => {
                left.multiples.iter().chain(&right.multiples).map(|(_, name)| *name).collect()
            }
            Requirement::Not(inner) => inner.variables(),
            Requirement::Any(parts) => parts.iter().flat_map(Requirement::variables).collect(),
            Requirement::Some(bound, parts) => parts
                .iter()
                .flat_map(Requirement::variables)
                .filter(|own| !bound.contains(own))
                .collect(),
        }
    }

    /// Whether each equation in it is about words that are known in full, given that those in
    /// `known` are. A word that only stands for its effect cannot be compared with another.
    pub(super) fn is_decidable(&self, known: &[char]) -> bool {
        let is_known = |word: &[Segment], known: &[char]| {
            Segment::variables(word).iter().all(|name| known.contains(name))
        };
        match self {
            Requirement::Same(left, right) => is_known(left, known) && is_known(right, known),
            Requirement::Not(inner) => inner.is_decidable(known),
            Requirement::Any(parts) => parts.iter().all(|part| part.is_decidable(known)),
            Requirement::Some(bound, parts) => {
                let mut known = known.to_vec();
                for part in parts.iter().cycle().take(parts.len() * parts.len()) {
                    if let Requirement::Same(left, right) = part
                        && (is_known(left, &known) || is_known(right, &known))
                    {
                        known.extend(part.variables().iter().filter(|name| bound.contains(name)));
                    }
                }
                parts.iter().all(|part| part.is_decidable(&known))
            }
            Requirement::In(..) | Requirement::Lengths(..) => true,
        }
    }
}
