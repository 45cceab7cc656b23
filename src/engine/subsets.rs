//! The subset construction.
//!
//! [`Subsets`] builds rows on demand, so a search builds no more of the DFA than it visits.
//! Asked for every cell in order, it is the textbook's breadth-first construction. There can be
//! 2ⁿ rows, so blow-up is an error value.

use super::interner::Interner;
use super::simulate::Scratch;
use super::{Alphabet, Budget, Closure, Dfa, Exceeded, Nfa, StateId, StateSet};

/// The complete DFA of the reachable subsets.
pub fn determinize(nfa: &Nfa, budget: Budget<'_>) -> Result<Dfa, Exceeded> {
    Subsets::new(nfa, nfa.alphabet(), Closure::After, budget)?.complete()
}

/// A DFA whose states are sets of an NFA's states. The start set is [`Dfa::START`].
pub struct Subsets<'a> {
    nfa: &'a Nfa,
    alphabet: Alphabet,
    closure: Closure,
    budget: Budget<'a>,
    encoding: Encoding,
    rows: Interner<'a>,
    deciding: StateSet,
    /// The cells that `next` has worked out, a row after a row.
    table: Vec<StateId>,
    /// The sets being worked out, encoded, end to end.
    key: Vec<u32>,
    scratch: Scratch,
    /// Members visited so far, which bounds the time as `budget` bounds the memory.
    work: usize,
}

/// How a set is stored.
enum Encoding {
    /// A bit for each NFA state. A move distributes over union, so it is the OR of the members'
    /// own moves: `moves` has one mask for each symbol and state.
    Bits { words: usize, moves: Vec<u32>, deciding: Vec<u32> },
    /// The members in order. The sets of a large NFA are mostly small.
    Members,
}

const UNKNOWN: StateId = StateId(u32::MAX);
const MAX_STATES_AS_BITS: usize = 256;
/// Cells that are worked out before their sets are looked up.
const BATCH: usize = 256;
const WORK_PER_ENTRY: usize = 8;

impl<'a> Subsets<'a> {
    pub fn new(
        nfa: &'a Nfa,
        alphabet: &Alphabet,
        closure: Closure,
        budget: Budget<'a>,
    ) -> Result<Subsets<'a>, Exceeded> {
        let mut scratch = Scratch::new(nfa);
        let deciding = nfa.deciding(closure);
        let initial = nfa.initial(closure);
        let (encoding, key) = if nfa.state_count().max(alphabet.len()) <= MAX_STATES_AS_BITS {
            let words = nfa.state_count().div_ceil(32);
            let mut moves = Vec::new();
            for symbol in alphabet.symbols() {
                for state in nfa.states() {
                    moves.extend(mask(
                        &scratch.step(nfa, &StateSet::single(state), symbol, closure),
                        words,
                    ));
                }
            }
            (
                Encoding::Bits { words, moves, deciding: mask(&deciding, words) },
                mask(&initial, words),
            )
        } else {
            (Encoding::Members, initial.iter().map(|state| state.0).collect())
        };
        let mut rows =
            Interner::new(matches!(encoding, Encoding::Bits { .. }).then_some(key.len()), budget);
        rows.intern(&key)?;
        let alphabet = alphabet.clone();
        let table = Vec::new();
        Ok(Subsets {
            nfa,
            alphabet,
            closure,
            budget,
            encoding,
            rows,
            deciding,
            table,
            key,
            scratch,
            work: 0,
        })
    }

    /// The set that a row stands for.
    pub fn members(&self, row: StateId) -> StateSet {
        let key = self.rows.get(row);
        match self.encoding {
            Encoding::Bits { .. } => ones(key).map(StateId::new).collect(),
            Encoding::Members => key.iter().map(|&member| StateId(member)).collect(),
        }
    }

    pub fn is_accepting(&self, row: StateId) -> bool {
        let key = self.rows.get(row);
        match &self.encoding {
            Encoding::Bits { deciding, .. } => key.iter().zip(deciding).any(|(a, b)| a & b != 0),
            Encoding::Members => key.iter().any(|&member| self.deciding.contains(StateId(member))),
        }
    }

    /// The row that a cell leads to. A set not seen before becomes the next row.
    pub fn next(&mut self, row: StateId, column: usize) -> Result<StateId, Exceeded> {
        let cell = row.index() * self.alphabet.len() + column;
        self.budget.check_entries(self.rows.len() * self.alphabet.len())?;
        self.table.resize(self.rows.len() * self.alphabet.len(), UNKNOWN);
        if self.table[cell] == UNKNOWN {
            self.key.clear();
            self.work_out(row, column)?;
            self.table[cell] = self.rows.intern(&self.key)?;
        }
        Ok(self.table[cell])
    }

    /// Adds the set that a cell leads to onto `key`.
    fn work_out(&mut self, row: StateId, column: usize) -> Result<(), Exceeded> {
        if let Encoding::Bits { words, moves, .. } = &self.encoding {
            let start = self.key.len();
            self.key.resize(start + words, 0);
            let set = &mut self.key[start..];
            let moves = &moves[column * self.nfa.state_count() * words..];
            for member in ones(self.rows.get(row)) {
                // A `zip` here is not inlined in a release build, and costs a fifth of the time.
                let more = &moves[member * words..][..set.len()];
                for (at, bits) in set.iter_mut().enumerate() {
                    *bits |= more[at];
                }
            }
            return Ok(());
        }
        let from = self.members(row);
        let to = self.scratch.step(self.nfa, &from, self.alphabet[column], self.closure);
        self.key.extend(to.iter().map(|state| state.0));
        self.work += from.len() + to.len();
        self.budget.check_entries(self.work / WORK_PER_ENTRY)
    }

    /// Fills every cell, row by row, until no new set appears.
    pub fn complete(&mut self) -> Result<Dfa, Exceeded> {
        let width = self.alphabet.len();
        let mut table = Vec::new();
        let mut ends = Vec::new();
        while table.len() < self.rows.len() * width {
            self.budget.check_entries(self.rows.len() * width)?;
            self.key.clear();
            ends.splice(.., [0]);
            for cell in (table.len()..self.rows.len() * width).take(BATCH) {
                self.work_out(StateId::new(cell / width), cell % width)?;
                ends.push(self.key.len());
                // Large sets make a batch on their own.
                if self.key.len() > 64 * BATCH {
                    break;
                }
            }
            self.rows
                .intern_all(ends.windows(2).map(|end| &self.key[end[0]..end[1]]), &mut table)?;
        }
        let accepting = (0..self.rows.len()).map(|row| self.is_accepting(StateId::new(row)));
        Ok(Dfa::new(self.alphabet.clone(), table, accepting))
    }
}

fn mask(set: &StateSet, words: usize) -> Vec<u32> {
    let mut bits = vec![0; words];
    for state in set.iter() {
        bits[state.index() / 32] |= 1 << (state.index() % 32);
    }
    bits
}

/// The positions of the bits that are set.
fn ones(mask: &[u32]) -> impl Iterator<Item = usize> + '_ {
    mask.iter().enumerate().flat_map(|(at, &word)| {
        let mut rest = word;
        std::iter::from_fn(move || {
            let lowest = (rest != 0).then(|| at * 32 + rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(lowest)
        })
    })
}
