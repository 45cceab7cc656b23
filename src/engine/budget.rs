//! How much a construction may build before it gives up, and the flag that stops it sooner.

use std::sync::atomic::{AtomicBool, Ordering};

/// How deep brackets may lie inside brackets in an expression.
pub const MAX_NESTING: usize = 500;
/// How many symbols an expression that a construction produces may have.
pub const MAX_EXPRESSION_WIDTH: usize = 1_000_000;

/// Bounds on one construction. The limits count work, never time, so a result does not depend on
/// the computer.
#[derive(Clone, Copy, Debug)]
pub struct Budget<'a> {
    /// The limit on states in any one automaton.
    pub states: usize,
    /// The limit on entries in any one table: arrows, or the members of all subsets together.
    pub entries: usize,
    /// Another thread may set this flag. The work then stops at its next check.
    pub cancel: Option<&'a AtomicBool>,
}

impl Budget<'static> {
    pub const DEFAULT_STATES: usize = 2_000_000;
    /// The budget for checking one answer, which is far above what coursework needs.
    pub const ANSWER: Budget<'static> = Budget::new(50_000, 2_000_000);

    const ENTRIES_PER_STATE: usize = 16;

    pub const fn new(states: usize, entries: usize) -> Budget<'static> {
        Budget { states, entries, cancel: None }
    }

    /// The budget for automata of up to `states` states.
    pub fn with_states(states: usize) -> Budget<'static> {
        let addressable = u32::MAX as usize - 1;
        let entries = states.max(Self::DEFAULT_STATES).saturating_mul(Self::ENTRIES_PER_STATE);
        Budget::new(states.min(addressable), entries.min(addressable))
    }
}

impl Budget<'_> {
    /// The same limits, for work that stops once `flag` is set.
    pub fn cancelled_by(self, flag: &AtomicBool) -> Budget<'_> {
        Budget { states: self.states, entries: self.entries, cancel: Some(flag) }
    }

    pub fn check_cancelled(&self) -> Result<(), Exceeded> {
        match self.cancel {
            Some(flag) if flag.load(Ordering::Relaxed) => Err(Exceeded::Cancelled),
            _ => Ok(()),
        }
    }

    pub fn check_states(&self, count: usize) -> Result<(), Exceeded> {
        if count > self.states {
            return Err(Exceeded::States(self.states));
        }
        self.check_cancelled()
    }

    pub fn check_entries(&self, count: usize) -> Result<(), Exceeded> {
        if count > self.entries {
            return Err(Exceeded::Entries(self.entries));
        }
        self.check_cancelled()
    }
}

impl Default for Budget<'static> {
    fn default() -> Budget<'static> {
        Budget::with_states(Budget::DEFAULT_STATES)
    }
}

/// Why a construction gave up: the limit that it would have passed, with its value, or a
/// cancellation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    States(usize),
    Entries(usize),
    Expression(usize),
    Nesting(usize),
    /// The limit on steps in the search for an expression.
    Work(usize),
    /// The limit on steps in deciding whether a description holds of one word.
    Steps(usize),
    /// A description needs the exact value of a number that is too large to keep.
    Number,
    Cancelled,
}
