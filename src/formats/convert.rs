//! Turning an input into another sort of machine, or into a short expression.

use super::{Input, Machine};
use crate::engine::{
    Budget, Closure, Construction, Exceeded, Nfa, Regex, Subsets, determinize, minimize, shorten,
    to_regex,
};
use crate::notation::show;

/// A sort of machine that an input can become.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// A machine stays as it is, and an expression becomes its textbook NFA.
    Nfa,
    WithoutEpsilon,
    /// The reachable subsets, with the dead state.
    Dfa,
    Minimal,
}

#[derive(Clone, Copy)]
pub struct Converter<'a> {
    pub construction: Construction,
    pub closure: Closure,
    pub budget: Budget<'a>,
    /// The states of a DFA are named by their sets if no set takes more bytes than this.
    pub max_name_bytes: usize,
}

/// In a larger DFA, or one made from a larger NFA, states are numbered: nobody reads the sets.
const MAX_NAMED_SUBSETS: usize = 1000;

impl Converter<'_> {
    pub fn machine(&self, input: Input, target: Target) -> Result<Machine, Exceeded> {
        let built_from = input.regex().map(|regex| (regex.clone(), self.construction));
        let nfa = input.into_nfa(self.construction, self.budget)?;
        Ok(match target {
            Target::Nfa => Machine::Nfa(nfa, built_from),
            Target::WithoutEpsilon => {
                Machine::Nfa(nfa.without_epsilon(self.closure).trimmed(), None)
            }
            Target::Dfa => self.subsets(&nfa)?,
            Target::Minimal => Machine::Dfa(minimize(&determinize(&nfa, self.budget)?)),
        })
    }

    pub fn expression(&self, input: &Input) -> Result<Regex, Exceeded> {
        match input {
            Input::Expression(regex, alphabet) => shorten(regex, alphabet, self.budget),
            Input::Machine(nfa) => to_regex(nfa, self.budget),
        }
    }

    fn subsets(&self, nfa: &Nfa) -> Result<Machine, Exceeded> {
        let mut subsets = Subsets::new(nfa, nfa.alphabet(), self.closure, self.budget)?;
        let dfa = subsets.complete()?;
        if dfa.state_count().max(nfa.state_count()) > MAX_NAMED_SUBSETS
            || nfa.names().concat().len() > 20 * MAX_NAMED_SUBSETS
        {
            return Ok(Machine::Dfa(dfa));
        }
        let sets: Vec<String> =
            dfa.states().map(|row| show::tight_set(nfa, &subsets.members(row))).collect();
        if sets.iter().any(|set| set.len() > self.max_name_bytes) {
            return Ok(Machine::Dfa(dfa));
        }
        Ok(Machine::Nfa(dfa.to_nfa().renamed(sets), None))
    }
}
