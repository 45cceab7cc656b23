//! Deciding statements about all natural numbers, and about words with exponents.
//!
//! A statement is a [`Claim`]. Its linear part is decided exactly, by automata that read numbers in
//! binary. A term such as p² or 2ᵖ becomes a new variable with some facts about it. That can prove
//! a claim, but the values that it then fails on may not be real ones, so callers check them.

mod claim;
mod facts;
mod membership;
mod solving;
mod terms;
mod tracks;
mod words;

use std::cell::{Cell, RefCell};

pub use claim::Claim;
pub use solving::Decision;
pub use words::BlockWord;

use self::facts::Series;
use super::{Alphabet, Budget, Description, Dfa, Term};

/// Beyond so many comparisons, whatever is still to be said is left unknown.
const MAX_COMPARISONS: usize = 6000;
/// New variables are called by the characters from this one on, which no reader gives out.
const FIRST_NEW_NAME: u32 = 0x10_0000;

/// Builds and decides claims about some variables.
pub struct Logic<'a> {
    alphabet: &'a Alphabet,
    budget: Budget<'a>,
    /// The variables that claims are about, each with its least value.
    variables: Vec<(char, i64)>,
    names_given: Cell<u32>,
    comparisons: Cell<usize>,
    /// The cells of all the automata that have been built.
    work: Cell<usize>,
    /// The members of a series that claims have mentioned, such as the square of p + 1.
    anchors: RefCell<Vec<(Series, Term)>>,
    /// The parts of descriptions that a DFA has been sought for, each with what was found.
    automata: RefCell<Vec<(Description, Option<Dfa>)>>,
}

impl<'a> Logic<'a> {
    pub fn new(alphabet: &'a Alphabet, variables: &[(char, i64)], budget: Budget<'a>) -> Logic<'a> {
        Logic {
            alphabet,
            budget,
            variables: variables.to_vec(),
            names_given: Cell::default(),
            comparisons: Cell::default(),
            work: Cell::default(),
            anchors: RefCell::default(),
            automata: RefCell::default(),
        }
    }

    pub fn new_variable(&self) -> char {
        let number = self.names_given.replace(self.names_given.get() + 1);
        char::from_u32(FIRST_NEW_NAME + number).expect("comparisons are limited, and so are names")
    }

    /// Counts one piece of work on a claim, and says whether the limit has been passed.
    fn is_exhausted(&self) -> bool {
        self.comparisons.replace(self.comparisons.get() + 1) > MAX_COMPARISONS
    }
}

fn has_a_new_variable(term: &Term) -> bool {
    term.subterms().into_iter().filter_map(Term::variable).any(|name| name as u32 >= FIRST_NEW_NAME)
}
