//! Partition refinement as it is done by hand, a split at a time (Moore's method).
//! [`minimize`](super::minimize) reaches the same blocks faster.

use super::{Nfa, NfaBuilder, StateId, StateSet, Symbol};

/// The states of a complete DFA in blocks, ordered by their first members.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blocks(Vec<StateSet>);

impl Blocks {
    pub fn whole(dfa: &Nfa) -> Blocks {
        Blocks(vec![dfa.states().collect()])
    }

    pub fn all(&self) -> &[StateSet] {
        &self.0
    }

    /// The position of the block that has `state`.
    pub fn of(&self, state: StateId) -> usize {
        self.0.iter().position(|block| block.contains(state)).expect("every state is in a block")
    }

    /// The block that `symbol` takes `state` into.
    pub fn target(&self, dfa: &Nfa, state: StateId, symbol: Symbol) -> usize {
        let arrow = dfa.arrows_on(state, Some(symbol)).first().expect("the DFA is complete");
        self.of(arrow.to)
    }

    /// Each block cut into the groups of its states that have the same `key`.
    pub fn split_by<K: Ord>(&self, key: impl Fn(StateId) -> K) -> Blocks {
        let mut pieces = Vec::new();
        for block in &self.0 {
            let mut members: Vec<(K, StateId)> =
                block.iter().map(|state| (key(state), state)).collect();
            members.sort();
            pieces.extend(
                members
                    .chunk_by(|a, b| a.0 == b.0)
                    .map(|same| same.iter().map(|member| member.1).collect::<StateSet>()),
            );
        }
        pieces.sort();
        Blocks(pieces)
    }

    pub fn split_on(&self, dfa: &Nfa, symbol: Symbol) -> Blocks {
        self.split_by(|state| self.target(dfa, state, symbol))
    }

    /// One state for each block. No symbol may split a block any more.
    pub fn quotient(&self, dfa: &Nfa) -> Nfa {
        let block = |state| StateId::new(self.of(state));
        let mut builder = NfaBuilder::numbered(self.0.len());
        builder.alphabet = dfa.alphabet().clone();
        builder.start = dfa.start().iter().map(block).collect();
        builder.accepting = dfa.accepting().iter().map(block).collect();
        for arrow in dfa.arrows() {
            builder.add_arrow(block(arrow.from), arrow.label, block(arrow.to));
        }
        builder.build()
    }
}
