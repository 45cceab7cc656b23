//! A DFA that is found by following a rule from its start.

use super::interner::Interner;
use super::{Alphabet, Budget, Dfa, Exceeded, StateId, minimize};

/// The states of a deterministic machine that can be reached, each a list of numbers.
pub(super) struct Explored<'a> {
    letters: &'a Alphabet,
    states: Interner<'a>,
    table: Vec<StateId>,
}

impl<'a> Explored<'a> {
    /// `step` changes a state by the letter in a column.
    pub(super) fn from(
        letters: &'a Alphabet,
        start: &[u32],
        budget: Budget<'a>,
        step: &mut dyn FnMut(&mut [u32], usize),
    ) -> Result<Explored<'a>, Exceeded> {
        let mut states = Interner::new(Some(start.len()), budget);
        states.intern(start)?;
        let mut table = Vec::new();
        let mut next = start.to_vec();
        while table.len() < states.len() * letters.len() {
            budget.check_entries(table.len())?;
            next.copy_from_slice(states.get(StateId::new(table.len() / letters.len())));
            step(&mut next, table.len() % letters.len());
            table.push(states.intern(&next)?);
        }
        Ok(Explored { letters, states, table })
    }

    pub(super) fn states(&self) -> impl Iterator<Item = &[u32]> {
        StateId::all(self.states.len()).map(|state| self.states.get(state))
    }

    pub(super) fn dfa(&self, accepting: Vec<bool>) -> Dfa {
        minimize(&Dfa::new(self.letters.clone(), self.table.clone(), accepting.into_iter()))
    }
}
