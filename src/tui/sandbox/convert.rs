//! What the sandbox can turn its text into, on screen and in a file.

use std::path::Path;

use crate::diagram::{Graph, positions};
use crate::engine::{Limits, Nfa, Subsets, determinize, minimize, shorten, to_regex};
use crate::notation::{Input, Problem, automaton, dot, jflap, json, regex, show, tikz};
use crate::tutor::Conventions;

/// More than the editor holds.
const LIMITS: Limits = Limits { states: 2000, entries: 200_000 };

pub(super) struct Conversion {
    pub(super) key: char,
    pub(super) name: &'static str,
    pub(super) apply: fn(&Input, &Conventions) -> Result<String, Problem>,
}

fn machine(input: &Input, conventions: &Conventions) -> Result<Nfa, Problem> {
    Ok(input.to_nfa(conventions.construction, LIMITS)?)
}

fn arrows(nfa: &Nfa, conventions: &Conventions) -> Result<String, Problem> {
    Ok(automaton::write_brief(nfa, conventions.style))
}

pub(super) const CONVERSIONS: [Conversion; 6] = [
    Conversion {
        key: 'n',
        name: "NFA",
        apply: |input, conventions| arrows(&machine(input, conventions)?, conventions),
    },
    Conversion {
        key: 'w',
        name: "without ε",
        apply: |input, conventions| {
            arrows(
                &machine(input, conventions)?.without_epsilon(conventions.closure).trimmed(),
                conventions,
            )
        },
    },
    Conversion {
        key: 'd',
        name: "DFA",
        apply: |input, conventions| {
            let nfa = machine(input, conventions)?;
            let mut subsets = Subsets::new(&nfa, nfa.alphabet(), conventions.closure, LIMITS)?;
            let dfa = subsets.complete()?;
            let sets: Vec<String> =
                dfa.states().map(|row| show::tight_set(&nfa, &subsets.members(row))).collect();
            // Long sets would crowd the diagram out.
            let are_short = sets.iter().all(|set| set.len() <= 10);
            arrows(&if are_short { dfa.to_nfa().renamed(sets) } else { dfa.to_nfa() }, conventions)
        },
    },
    Conversion {
        key: 'm',
        name: "minimal DFA",
        apply: |input, conventions| {
            arrows(
                &minimize(&determinize(&machine(input, conventions)?, Limits::ANSWER)?).to_nfa(),
                conventions,
            )
        },
    },
    Conversion {
        key: 'e',
        name: "expression",
        apply: |input, conventions| {
            let short = match input {
                Input::Expression(regex, alphabet) => shorten(regex, alphabet, Limits::ANSWER)?,
                Input::Machine(nfa) => to_regex(nfa)?,
            };
            Ok(regex::write(&short, conventions.style))
        },
    },
    Conversion {
        key: 't',
        name: "table",
        apply: |input, conventions| {
            Ok(automaton::write_table(&machine(input, conventions)?, conventions.style))
        },
    },
];

/// The contents for a file of this name. An unknown extension gets the text as it was typed.
pub(super) fn for_file(
    path: &Path,
    text: String,
    input: Result<&Input, Problem>,
    conventions: &Conventions,
) -> Result<String, Problem> {
    let nfa = || machine(input.clone()?, conventions);
    let placed = || nfa().map(|nfa| (positions(&Graph::of(&nfa)), nfa));
    Ok(match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "jff" => placed().map(|(places, nfa)| jflap::write(&nfa, &places))?,
        "tex" => placed().map(|(places, nfa)| tikz::document(&nfa, &places, conventions.style))?,
        "dot" => dot::write(&nfa()?, conventions.style),
        "json" => json::write(&nfa()?) + "\n",
        _ => text.trim_end().to_owned() + "\n",
    })
}
