//! The rule of a DFA's table whose rows are sets of an NFA's states.

use super::moves::Move;
use super::{accepting, closure};
use crate::engine::{Alphabet, Budget, Closure, Nfa, StateSet, Subsets, Symbol};
use crate::notation::answer::Names;
use crate::notation::{Error, Style, show};
use crate::tutor::whole::RowRule;
use crate::tutor::{Fault, Grid, StepKey};

pub struct SetRows<'a> {
    pub nfa: &'a Nfa,
    pub closure: Closure,
    pub style: Style,
    /// The step that asks whether a set accepts.
    pub accepting: &'a dyn Fn(&StateSet) -> StepKey,
}

pub fn grid(nfa: &Nfa) -> Grid {
    Grid::of_rows("set", nfa.alphabet(), "Type states like x y.")
}

/// An empty cell is the empty set.
pub fn read_set(nfa: &Nfa, text: &str) -> Result<StateSet, Error> {
    if text.is_empty() || text == "-" { Ok(StateSet::EMPTY) } else { Names::of(nfa).set(text) }
}

impl RowRule for SetRows<'_> {
    type Key = StateSet;

    fn alphabet(&self) -> &Alphabet {
        self.nfa.alphabet()
    }

    fn row_count(&self) -> usize {
        let Ok(mut subsets) =
            Subsets::new(self.nfa, self.nfa.alphabet(), self.closure, Budget::ANSWER)
        else {
            return 0;
        };
        subsets
            .complete()
            .map_or(0, |dfa| dfa.states().filter(|&row| !subsets.members(row).is_empty()).count())
    }

    fn key(&self, text: &str) -> Result<StateSet, Error> {
        read_set(self.nfa, text)
    }

    fn name(&self, set: &StateSet) -> String {
        show::tight_set(self.nfa, set)
    }

    fn is_nowhere(&self, set: &StateSet) -> bool {
        set.is_empty()
    }

    fn start(&self, first: &StateSet) -> Option<Fault> {
        closure::start(self.nfa, self.closure, self.style).fault(first)
    }

    fn cell(&self, from: &StateSet, symbol: Symbol, to: &StateSet) -> Option<Fault> {
        let SetRows { nfa, closure, style, .. } = *self;
        Move { nfa, from: from.clone(), symbol, closure, style }.question().fault(to)
    }

    fn accepting(&self, rows: &[(StateSet, bool)]) -> Vec<(usize, Fault)> {
        let fault = |(row, (set, accepts)): (usize, &(StateSet, bool))| {
            let question =
                accepting::question((self.accepting)(set), self.nfa, set, self.closure, self.style);
            Some((row, question.fault(accepts)?))
        };
        rows.iter().enumerate().filter_map(fault).collect()
    }
}
