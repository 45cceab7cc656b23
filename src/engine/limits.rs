//! How much a construction may build before it gives up.

/// Bounds on one construction. They count work, never time, so a result does not depend on the
/// computer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits {
    /// States in any one automaton.
    pub states: usize,
    /// Entries in any one table: arrows, or the members of all subsets together.
    pub entries: usize,
}

impl Limits {
    pub const DEFAULT_STATES: usize = 2_000_000;
    /// Brackets inside brackets in an expression.
    pub const NESTING: usize = 500;
    /// Symbols in an expression that a construction produces.
    pub const EXPRESSION: usize = 1_000_000;
    /// For checking one typed answer: far above coursework, and quick enough for a key press.
    pub const ANSWER: Limits = Limits { states: 50_000, entries: 2_000_000 };

    const ENTRIES_PER_STATE: usize = 16;

    /// Limits for automata of up to `states` states.
    pub fn with_states(states: usize) -> Limits {
        let addressable = u32::MAX as usize - 1;
        let entries = states.max(Self::DEFAULT_STATES).saturating_mul(Self::ENTRIES_PER_STATE);
        Limits { states: states.min(addressable), entries: entries.min(addressable) }
    }

    pub fn check_states(&self, count: usize) -> Result<(), Exceeded> {
        if count > self.states { Err(Exceeded::States(self.states)) } else { Ok(()) }
    }

    pub fn check_entries(&self, count: usize) -> Result<(), Exceeded> {
        if count > self.entries { Err(Exceeded::Entries(self.entries)) } else { Ok(()) }
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits::with_states(Limits::DEFAULT_STATES)
    }
}

/// The limit that a construction would have passed, with its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exceeded {
    States(usize),
    Entries(usize),
    Expression(usize),
    Nesting(usize),
    /// Steps in the search for an expression.
    Work(usize),
}
