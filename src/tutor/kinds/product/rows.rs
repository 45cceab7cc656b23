//! The rule of a table whose rows are pairs.

use super::{MEANINGS, OTHER_OPERATION, OwnAsk, Pair, Pairing, SIDE_WRONG};
use crate::tutor::kinds::prelude::*;

impl Pairing {
    fn accepts(&self, op: BooleanOp, pair: Pair) -> bool {
        op.apply(pair.map(|state| self.both.accepting().contains(state)).into())
    }
}

impl RowRule for Pairing {
    /// `None` for an empty cell.
    type Key = Option<Pair>;

    fn alphabet(&self) -> &Alphabet {
        self.dfa.alphabet()
    }

    fn row_count(&self) -> usize {
        self.pairs.len()
    }

    /// The states of the two machines have different names, so their order does not matter.
    fn key(&self, text: &str) -> Result<Option<Pair>, Error> {
        if text.is_empty() {
            return Ok(None);
        }
        let mut pair = self.pair_form(0).read(text.trim_matches(['{', '}']))?;
        pair.sort_unstable();
        let size = self.sides[0].nfa.state_count();
        if pair[0].index() >= size || pair[1].index() < size {
            return Err(Error::invalid("A pair has one state of A and one of B."));
        }
        Ok(Some(pair))
    }

    fn name(&self, pair: &Option<Pair>) -> String {
        pair.map_or(String::new(), |pair| self.pair_form(0).write(&pair, self.style))
    }

    fn start(&self, first: &Option<Pair>) -> Option<Fault> {
        let why = |side: usize| format!("Look for the start arrow of {}.", self.sides[side].title);
        self.pair_question(Ask::Start, self.pairs[0], 0, why).fault(first.as_ref()?)
    }

    fn cell(&self, from: &Option<Pair>, symbol: Symbol, to: &Option<Pair>) -> Option<Fault> {
        let from = (*from)?;
        let right = from.map(|state| self.both.delta(state, Some(symbol)).first().unwrap_or(state));
        let question = self.move_question(from, symbol, right, 0);
        match to {
            Some(to) => question.fault(to),
            None => Some(Fault::new(
                question.wording.key.clone(),
                SIDE_WRONG.diagnosis("This cell is empty. Both machines move."),
            )),
        }
    }

    /// The accepting pairs of another operation are one slip, however many rows they touch.
    fn accepting(&self, rows: &[(Option<Pair>, bool)]) -> Vec<(usize, Fault)> {
        let differing = |op: BooleanOp| {
            let differs = |row: &usize| {
                rows[*row].0.is_some_and(|pair| self.accepts(op, pair) != rows[*row].1)
            };
            Vec::from_iter((0..rows.len()).filter(differs))
        };
        let wrong = differing(self.op);
        let other = BooleanOp::ALL.into_iter().find(|&other| differing(other).is_empty());
        if let (Some(&first), Some(other)) = (wrong.first(), other) {
            let message = format!(
                "Those are the accepting pairs for {}, but this DFA is for {}.",
                MEANINGS[other as usize].0,
                self.term()
            );
            return vec![(
                first,
                Fault::new(OwnAsk::AcceptingPairs, OTHER_OPERATION.diagnosis(message)),
            )];
        }
        let fault = |row: usize| {
            let mistake = if rows[row].1 { STATE_EXTRA } else { STATE_MISSING };
            let message = format!("A pair accepts if {}.", MEANINGS[self.op as usize].1);
            (row, Fault::new(OwnAsk::AcceptingPairs, mistake.diagnosis(message)))
        };
        wrong.into_iter().map(fault).collect()
    }
}
