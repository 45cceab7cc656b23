//! Turning an input into another sort of machine, or into a short expression.

use super::{Input, Machine};
use crate::engine::{
    Budget, Closure, Effort, Exceeded, Nfa, NfaMethod, Regex, Subsets, describe, determinize,
    minimize, shorten, to_regex,
};
use crate::notation::{Error, Style, description, show};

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
    pub construction: NfaMethod,
    pub closure: Closure,
    pub budget: Budget<'a>,
    /// The states of a DFA are named by their sets if no set takes more bytes than this.
    pub max_name_bytes: usize,
}

/// In a larger DFA, or one made from a larger NFA, states are numbered: nobody reads the sets.
const MAX_NAMED_SUBSETS: usize = 1000;

impl Converter<'_> {
    pub fn machine(&self, input: Input, target: Target) -> Result<Machine, Error> {
        if let (Some(described), Target::Dfa | Target::Minimal) = (input.described(), target) {
            let dfa = described.meaning.to_dfa(&described.alphabet, self.budget);
            return dfa.map(Machine::Dfa).map_err(|why| described.refusal(why));
        }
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

    pub fn expression(&self, input: &Input) -> Result<Regex, Error> {
        Ok(match input {
            Input::Expression(regex, alphabet) => shorten(regex, alphabet, self.budget)?,
            Input::Machine(nfa) => to_regex(nfa, self.budget)?,
            Input::Description(described) => {
                to_regex(&described.to_nfa(self.budget)?, self.budget)?
            }
        })
    }

    /// A short line of English that reads back as the language of `input`, if one is found.
    pub fn description(&self, input: Input, style: Style) -> Result<Option<String>, Error> {
        let dfa =
            minimize(&determinize(&input.into_nfa(self.construction, self.budget)?, self.budget)?);
        let Some(found) = describe(&dfa, Effort::Full, self.budget)? else { return Ok(None) };
        let line = description::sentence(&found, dfa.alphabet(), style);
        // An alphabet of unusual marks may have no spelling in a sentence.
        let read_back = description::read(&style.encoded(&line), None).ok();
        let rebuilt = read_back.and_then(|reading| {
            reading.value.meaning.to_dfa(&reading.value.alphabet, self.budget).ok()
        });
        Ok((rebuilt == Some(dfa)).then_some(line))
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
