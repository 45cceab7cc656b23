//! The product construction: two machines run side by side on one word.

use super::interner::Interner;
use super::{Alphabet, Budget, Closure, Dfa, Exceeded, Nfa, StateId, StateSet, Subsets};

/// Which pairs of a product accept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BooleanOp {
    Union,
    Intersection,
    /// The words that are in the first language and not in the second.
    Difference,
    /// The words that are in exactly one of the two languages.
    Xor,
}

impl BooleanOp {
    pub const ALL: [BooleanOp; 4] =
        [BooleanOp::Union, BooleanOp::Intersection, BooleanOp::Difference, BooleanOp::Xor];

    pub fn apply(self, (first, second): (bool, bool)) -> bool {
        match self {
            BooleanOp::Union => first || second,
            BooleanOp::Intersection => first && second,
            BooleanOp::Difference => first && !second,
            BooleanOp::Xor => first != second,
        }
    }
}

/// The reachable pairs, in breadth-first order.
pub struct Product {
    pub dfa: Dfa,
    /// Where each machine is, for each state of `dfa`. For a complete DFA that is one state.
    pub pairs: Vec<(StateSet, StateSet)>,
}

pub fn product(
    first: &Nfa,
    second: &Nfa,
    op: BooleanOp,
    budget: Budget<'_>,
) -> Result<Product, Exceeded> {
    let mut pairs = Pairs::new(first, second, budget)?;
    let mut table = Vec::new();
    let mut count = 0;
    while count < pairs.len() {
        for column in 0..pairs.alphabet.len() {
            table.push(pairs.next(StateId::new(count), column)?);
        }
        budget.check_entries(table.len())?;
        count += 1;
    }
    let accepting = (0..count).map(|pair| op.apply(pairs.verdicts(StateId::new(pair))));
    let members = |pair| {
        let (p, q) = pairs.halves(pair);
        (pairs.first.members(p), pairs.second.members(q))
    };
    Ok(Product {
        dfa: Dfa::new(pairs.alphabet.clone(), table, accepting),
        pairs: StateId::all(count).map(members).collect(),
    })
}

/// The product of two subset constructions over the joint alphabet, built on demand.
pub(super) struct Pairs<'a> {
    pub(super) alphabet: Alphabet,
    first: Subsets<'a>,
    second: Subsets<'a>,
    found: Interner<'a>,
}

impl<'a> Pairs<'a> {
    pub(super) fn new(
        first: &'a Nfa,
        second: &'a Nfa,
        budget: Budget<'a>,
    ) -> Result<Pairs<'a>, Exceeded> {
        let alphabet = first.alphabet().union(second.alphabet());
        let first = Subsets::new(first, &alphabet, Closure::After, budget)?;
        let second = Subsets::new(second, &alphabet, Closure::After, budget)?;
        let mut found = Interner::new(Some(2), budget);
        found.intern(&[Dfa::START.0, Dfa::START.0])?;
        Ok(Pairs { alphabet, first, second, found })
    }

    pub(super) fn len(&self) -> usize {
        self.found.len()
    }

    fn halves(&self, pair: StateId) -> (StateId, StateId) {
        let key = self.found.get(pair);
        (StateId(key[0]), StateId(key[1]))
    }

    /// Whether each machine accepts here.
    pub(super) fn verdicts(&self, pair: StateId) -> (bool, bool) {
        let (p, q) = self.halves(pair);
        (self.first.is_accepting(p), self.second.is_accepting(q))
    }

    pub(super) fn next(&mut self, pair: StateId, column: usize) -> Result<StateId, Exceeded> {
        let (p, q) = self.halves(pair);
        self.found.intern(&[self.first.next(p, column)?.0, self.second.next(q, column)?.0])
    }
}
