//! Exact comparison of two languages, by breadth-first search of their product.
//!
//! Symbols are tried in order, so the first word found is a shortest one, and the first of those
//! in a dictionary. The search stops there.

use super::product::Pairs;
use super::{BooleanOp, Budget, Dfa, Exceeded, Nfa, StateId, Symbol, Word};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    First,
    Second,
}

/// A word that one machine accepts and the other does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    pub witness: Word,
    pub accepted_by: Side,
}

/// The first word on which the machines disagree, or `None` when they are equivalent.
pub fn difference(
    first: &Nfa,
    second: &Nfa,
    budget: Budget<'_>,
) -> Result<Option<Difference>, Exceeded> {
    Ok(shortest_word(first, second, BooleanOp::Xor, budget)?.map(|witness| {
        let accepted_by = if first.accepts(&witness) { Side::First } else { Side::Second };
        Difference { witness, accepted_by }
    }))
}

/// The first word of the language `first op second`, or `None` when that language is empty.
pub fn shortest_word(
    first: &Nfa,
    second: &Nfa,
    op: BooleanOp,
    budget: Budget<'_>,
) -> Result<Option<Word>, Exceeded> {
    let mut pairs = Pairs::new(first, second, budget)?;
    if op.apply(pairs.verdicts(Dfa::START)) {
        return Ok(Some(Word::EMPTY));
    }
    // For each pair, the pair and symbol by which it was first reached.
    let mut reached_by: Vec<Option<(StateId, Symbol)>> = vec![None];
    let mut visited = 0;
    while visited < pairs.len() {
        let pair = StateId::new(visited);
        for column in 0..pairs.alphabet.len() {
            let next = pairs.next(pair, column)?;
            if next.index() < reached_by.len() {
                continue;
            }
            reached_by.push(Some((pair, pairs.alphabet[column])));
            if op.apply(pairs.verdicts(next)) {
                let back = std::iter::successors(reached_by[next.index()], |(pair, _)| {
                    reached_by[pair.index()]
                });
                let symbols: Vec<Symbol> = back.map(|(_, symbol)| symbol).collect();
                return Ok(Some(symbols.into_iter().rev().collect()));
            }
        }
        visited += 1;
        budget.check_entries(visited * pairs.alphabet.len())?;
    }
    Ok(None)
}
