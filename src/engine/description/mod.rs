//! Languages as questions describe them: one tree for English and for set-builder form.
//!
//! Membership is decided for every description, straight from its definition. An automaton is built
//! wherever the parts allow, and is then exact.

mod algebra;
mod automaton;
mod decider;
mod families;
mod fitting;
mod form;
mod member;
mod search;
mod term;
mod trial;

pub(super) use algebra::{Monomial, Polynomial};
pub use automaton::NoAutomaton;
pub use decider::Decider;
pub use families::families;
pub use form::{Bindings, Piece, Value, spell};
pub use member::{MAX_STEPS_FOR_A_TRIAL, MAX_STEPS_FOR_A_WORD, Tester};
pub use search::{Effort, describe};
pub use term::{Arithmetic, Function, Measure, Property, Relation, Term};
pub use trial::{Trial, guess_automaton};

use std::collections::BTreeSet;
use std::ops::Range;

use super::{Alphabet, Regex, Symbol, Word};

/// What is said of a word. That word is the description's subject.
#[derive(Clone, Debug, PartialEq)]
pub enum Description {
    Not(Box<Description>),
    /// Of no parts, it is true.
    All(Vec<Description>),
    /// Of no parts, it is false.
    Any(Vec<Description>),
    Has(Place, Motif),
    Matches(Regex),
    Palindrome,
    /// The word has this position, and this symbol stands there.
    At(Position, Symbol),
    /// The word has both positions, and one symbol stands at them.
    Alike(Position, Position),
    Compare(Term, Relation, Term),
    Is(Term, Property),
    Quantified(Box<Quantified>),
    /// The pieces spell the word, for some values of their variables that meet the condition. A
    /// variable that an outer form has keeps its value.
    Form(Vec<Piece>, Box<Description>),
    /// What is said of the word that the pieces spell.
    Of(Vec<Piece>, Box<Description>),
    Concat(Vec<Description>),
    Star(Box<Description>),
    Reverse(Box<Description>),
}

/// A word in which `None` stands for any one symbol.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Motif(pub Vec<Option<Symbol>>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Start,
    End,
    Inside,
    /// As a subsequence.
    Scattered,
}

/// Positions count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    FromStart(usize),
    FromEnd(usize),
    /// Only a word of odd length has one.
    Middle,
}

/// Every part of a sort that meets `filter`, or some such part, meets `body`.
#[derive(Clone, Debug, PartialEq)]
pub struct Quantified {
    pub quantifier: Quantifier,
    pub part: WordPart,
    pub filter: Description,
    pub body: Description,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    Every,
    Some,
}

/// A sort of part of a word. The empty word and the whole word are among its substrings.
#[derive(Clone, Debug, PartialEq)]
pub enum WordPart {
    Prefix,
    ProperPrefix,
    Suffix,
    ProperSuffix,
    Substring,
    /// As many of this symbol in a row as there are; for `None`, of any one symbol.
    Run(Option<Symbol>),
    /// All that stands after an occurrence.
    After(Motif),
    Before(Motif),
    /// What stands between two of this symbol.
    Between(Symbol),
    /// What stands between one of this symbol and the next.
    Gap(Symbol),
    /// The symbols at the positions `first`, `first + step` and so on, each on its own.
    Symbols {
        first: usize,
        step: usize,
    },
    /// The first so many symbols, or the whole of a shorter word.
    First(usize),
    Last(usize),
}

impl Motif {
    pub fn of(word: &[Symbol]) -> Motif {
        Motif(word.iter().copied().map(Some).collect())
    }

    /// The word that it is, if it leaves no symbol open.
    pub fn word(&self) -> Option<Word> {
        self.0.iter().copied().collect()
    }

    pub fn repeated(&self, times: usize) -> Motif {
        Motif(self.0.repeat(times))
    }

    fn begins(&self, word: &[Symbol]) -> bool {
        let fits = |at: usize| self.0[at].is_none_or(|own| own == word[at]);
        word.len() >= self.0.len() && (0..self.0.len()).all(fits)
    }

    /// Where it stands in `word`. Occurrences may overlap.
    pub fn occurrences<'a>(
        &'a self,
        word: &'a [Symbol],
    ) -> impl Iterator<Item = Range<usize>> + 'a {
        (0..=word.len()).filter(|&at| self.begins(&word[at..])).map(|at| at..at + self.0.len())
    }

    /// Whether two of its occurrences can share a symbol.
    pub fn can_overlap(&self) -> bool {
        let agree = |(one, other): (&Option<Symbol>, &Option<Symbol>)| {
            one.is_none() || other.is_none() || one == other
        };
        (1..self.0.len()).any(|shift| self.0[shift..].iter().zip(&self.0).all(agree))
    }

    pub fn regex(&self) -> Regex {
        Regex::concat(self.0.iter().map(|symbol| symbol.map_or(Regex::Any, Regex::Symbol)))
    }
}

impl Position {
    /// Its index in a word of this length.
    pub fn index(self, length: usize) -> Option<usize> {
        let index = match self {
            Position::FromStart(place) => place.checked_sub(1)?,
            Position::FromEnd(place) => length.checked_sub(place)?,
            Position::Middle if length % 2 == 1 => length / 2,
            Position::Middle => return None,
        };
        (index < length).then_some(index)
    }
}

impl Description {
    pub const TRUE: Description = Description::All(Vec::new());
    pub const FALSE: Description = Description::Any(Vec::new());

    /// The conjunction, with no conjunction among its parts.
    pub fn all(parts: impl IntoIterator<Item = Description>) -> Description {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Description::All(inner) => flat.extend(inner),
                part => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Description::All(flat) }
    }

    /// The disjunction, with no disjunction among its parts.
    pub fn any(parts: impl IntoIterator<Item = Description>) -> Description {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Description::Any(inner) => flat.extend(inner),
                part => flat.push(part),
            }
        }
        if flat.len() == 1 { flat.remove(0) } else { Description::Any(flat) }
    }

    pub fn negated(self) -> Description {
        match self {
            Description::Not(inner) => *inner,
            other => Description::Not(Box::new(other)),
        }
    }

    pub fn has(place: Place, word: &[Symbol]) -> Description {
        Description::Has(place, Motif::of(word))
    }

    /// Says that the word is this very one.
    pub fn word(word: &[Symbol]) -> Description {
        Description::Matches(Motif::of(word).regex())
    }

    /// Says that the word has no symbol outside `alphabet`.
    pub fn over(alphabet: &Alphabet) -> Description {
        Description::Matches(Regex::union(alphabet.symbols().map(Regex::Symbol)).star())
    }

    pub fn form(pieces: Vec<Piece>, condition: Description) -> Description {
        Description::Form(pieces, Box::new(condition))
    }

    pub fn measured(measure: Measure, relation: Relation, number: usize) -> Description {
        Description::Compare(Term::Measure(measure, None), relation, Term::Number(number as i64))
    }

    /// Says that `term` leaves this remainder.
    pub fn leaves(term: Term, divisor: i64, remainder: i64) -> Description {
        Description::Compare(
            term.with(Arithmetic::Remainder, Term::Number(divisor)),
            Relation::Equal,
            Term::Number(remainder),
        )
    }

    pub fn every(part: WordPart, body: Description) -> Description {
        let filter = Description::TRUE;
        Quantified { quantifier: Quantifier::Every, part, filter, body }.into()
    }

    pub fn some(part: WordPart, body: Description) -> Description {
        let filter = Description::TRUE;
        Quantified { quantifier: Quantifier::Some, part, filter, body }.into()
    }

    /// The descriptions directly inside this one.
    pub fn parts(&self) -> Vec<&Description> {
        match self {
            Description::Not(inner)
            | Description::Form(_, inner)
            | Description::Of(_, inner)
            | Description::Star(inner)
            | Description::Reverse(inner) => vec![inner],
            Description::All(parts) | Description::Any(parts) | Description::Concat(parts) => {
                parts.iter().collect()
            }
            Description::Quantified(quantified) => vec![&quantified.filter, &quantified.body],
            _ => Vec::new(),
        }
    }

    /// The same outermost connective, over changed parts. Any other description stays as it is.
    pub fn map_junction(self, mut change: impl FnMut(Description) -> Description) -> Description {
        match self {
            Description::Not(inner) => change(*inner).negated(),
            Description::All(parts) => Description::all(parts.into_iter().map(change)),
            Description::Any(parts) => Description::any(parts.into_iter().map(change)),
            other => other,
        }
    }

    /// A condition on numbers, with some parts of its terms exchanged for others.
    pub fn with_terms_replaced(&self, replacement: &dyn Fn(&Term) -> Option<Term>) -> Description {
        match self {
            Description::Compare(left, relation, right) => Description::Compare(
                left.replaced(replacement),
                *relation,
                right.replaced(replacement),
            ),
            Description::Is(term, property) => {
                Description::Is(term.replaced(replacement), *property)
            }
            other => other.clone().map_junction(|part| part.with_terms_replaced(replacement)),
        }
    }

    /// The parts of a conjunction, or else the description alone.
    pub fn conjuncts(&self) -> &[Description] {
        if let Description::All(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// This description and all inside it, outermost first.
    pub fn subdescriptions(&self) -> Vec<&Description> {
        let mut all = vec![self];
        let mut next = 0;
        while let Some(description) = all.get(next) {
            all.extend(description.parts());
            next += 1;
        }
        all
    }

    /// Every term in it, with their subterms.
    pub fn terms(&self) -> Vec<&Term> {
        let mut terms = Vec::new();
        for description in self.subdescriptions() {
            match description {
                Description::Compare(left, _, right) => terms.extend([left, right]),
                Description::Is(term, _) => terms.push(term),
                Description::Form(pieces, _) | Description::Of(pieces, _) => {
                    terms.extend(form::exponents(pieces))
                }
                _ => {}
            }
        }
        terms.into_iter().flat_map(Term::subterms).collect()
    }

    /// The names of the variables in it, for numbers and for words.
    pub fn variables(&self) -> BTreeSet<char> {
        let mut names: BTreeSet<char> =
            self.terms().into_iter().filter_map(Term::variable).collect();
        for description in self.subdescriptions() {
            if let Description::Form(pieces, _) | Description::Of(pieces, _) = description {
                names.extend(form::word_variables(pieces));
            }
        }
        names
    }

    /// The largest number that is written in it.
    fn largest_number(&self) -> i64 {
        let number = |term: &Term| if let Term::Number(number) = term { number.abs() } else { 0 };
        self.terms().into_iter().map(number).max().unwrap_or(0)
    }
}

impl From<Quantified> for Description {
    fn from(quantified: Quantified) -> Description {
        Description::Quantified(Box::new(quantified))
    }
}
