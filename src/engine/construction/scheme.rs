//! A general construction as a tree. Each variable has a slot, and each is bound before its use.

use std::ops::Range;

use super::Value;
use crate::engine::Word;

/// What a construction is given.
#[derive(Clone, Debug, PartialEq)]
pub struct Setting {
    /// One for L, or two for A and B.
    pub machines: usize,
    /// h(0) and h(1), if the operation speaks of a homomorphism.
    pub images: Option<[Word; 2]>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Scheme {
    pub lines: Vec<Line>,
}

/// It says its statement for every choice of values that its clauses allow.
#[derive(Clone, Debug)]
pub struct Line {
    pub statement: Statement,
    pub clauses: Vec<Clause>,
    /// The name of each slot.
    pub variables: Vec<String>,
    /// Where it was written, counting from 1, and its bytes there.
    pub number: usize,
    pub span: Range<usize>,
}

/// Lines are equal if they say the same, wherever they stand.
impl PartialEq for Line {
    fn eq(&self, other: &Line) -> bool {
        self.statement == other.statement && self.clauses == other.clauses
    }
}

/// A part of the new machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Component {
    States,
    Start,
    Accepting,
    Arrows,
}

/// Where a state is wanted, a set of states stands for each of its members.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    States(Expr),
    Start(Expr),
    Accepting(Expr),
    Arrow { from: Expr, label: Expr, to: Expr },
}

impl Statement {
    pub fn part(&self) -> Component {
        match self {
            Statement::States(_) => Component::States,
            Statement::Start(_) => Component::Start,
            Statement::Accepting(_) => Component::Accepting,
            Statement::Arrow { .. } => Component::Arrows,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Variable(usize),
    Constant(Value),
    /// Q, s and F of the given machine at this position.
    States(usize),
    Start(usize),
    Accepting(usize),
    /// Σ.
    Symbols,
    NewStates,
    NewStart,
    /// δ of a machine, on a state and a word. On sets of them it gives a set.
    Move(usize, Box<[Expr; 2]>),
    /// The states that some word leads to from these.
    Reachable(Box<Expr>),
    /// A word under the setting's homomorphism.
    Image(Box<Expr>),
    /// A word with 0 and 1 exchanged.
    Flip(Box<Expr>),
    /// Words one after another.
    Spelled(Vec<Expr>),
    Tuple(Vec<Expr>),
    Set(Vec<Expr>),
    Builder(Box<Expr>, Vec<Clause>),
    Combined(Combination, Box<[Expr; 2]>),
    Product(Vec<Expr>),
    Subsets(Box<Expr>),
}

/// `Plus` and `Minus` work on numbers and on sets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combination {
    Union,
    Intersection,
    Plus,
    Minus,
    Modulo,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Clause {
    /// Each member of a set that fits the pattern.
    Each(Pattern, Expr),
    /// Each word, for a variable that only δ reads. One word stands for all that move the states
    /// alike, so the range is finite and nothing is missed.
    AnyWord {
        slot: usize,
        may_be_empty: bool,
    },
    Let(usize, Expr),
    Only(Condition),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Pattern {
    Bind(usize),
    Fixed(Expr),
    Tuple(Vec<Pattern>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    Compare(Comparison, Expr, Expr),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
    /// Just one of the two holds.
    Either(Box<[Condition; 2]>),
    /// Some choice of values gets through the clauses.
    Some(Vec<Clause>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    Equal,
    In,
    Subset,
    Less,
    AtMost,
}
