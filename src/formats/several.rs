//! A text that may hold several machines.

use std::ops::Range;

use crate::engine::Nfa;
use crate::notation::markup::{MAX_NESTING, too_deep_at};
use crate::notation::show::{self, excerpt};
use crate::notation::{Error, Reading};

/// One machine of a text, or why it cannot be read.
pub(super) struct Found {
    /// The byte at which it begins.
    pub(super) at: usize,
    pub(super) machine: Result<Reading<Nfa>, Error>,
}

/// A text with more than this is no homework, and a list of them would be of no use.
pub(super) const MAX_MACHINES: usize = 200;

/// `line 12: 3 states over {0, 1}`, for each.
pub(super) fn listing(found: &[Found], text: &str) -> Vec<String> {
    let entry = |Found { at, machine }: &Found| {
        let line = text[..*at].matches('\n').count() + 1;
        match machine {
            Ok(Reading { value: nfa, .. }) => format!(
                "line {line}: {} ({}) over {}",
                show::count(nfa.state_count(), "state"),
                excerpt(&nfa.names().join(" ")),
                excerpt(&show::symbols(nfa.alphabet()))
            ),
            Err(_) => format!("line {line}: cannot be read"),
        }
    };
    found.iter().map(entry).collect()
}

/// The machine with this number, counting from 1, or the only one.
pub(super) fn chosen(
    mut found: Vec<Found>,
    number: Option<usize>,
    text: &str,
) -> Result<Reading<Nfa>, Error> {
    let count = found.len();
    match number.or((count == 1).then_some(1)) {
        Some(number) if (1..=count).contains(&number) => found.swap_remove(number - 1).machine,
        _ => {
            let entries = listing(&found, text).into_iter().zip(1..);
            Err(Error::invalid(format!(
                "This has {}. Put the number of one after the name of the file, as in #1.\n{}",
                show::count(count, "machine"),
                show::joined(entries.map(|(entry, number)| format!("  #{number}  {entry}")), "\n")
            )))
        }
    }
}

pub(super) fn check_count(found: &[Found]) -> Result<(), Error> {
    if found.len() > MAX_MACHINES {
        return Err(Error::limit(format!(
            "This passes the limit of {MAX_MACHINES} machines in one file."
        )));
    }
    Ok(())
}

/// Refuses a text that would take a grammar too deep.
pub(super) fn check_nesting(text: &str) -> Result<(), Error> {
    let Some(at) = too_deep_at(text) else { return Ok(()) };
    let message =
        format!("Brackets are nested past the limit of {MAX_NESTING}. Is a closing one missing?");
    Err(Error::limit(message).at(at..text.ceil_char_boundary(at + 1)))
}

/// The place where a grammar stopped, up to the end of its line.
pub(super) fn rest_of_line(at: usize, text: &str) -> Range<usize> {
    at..at + text[at..].lines().next().map_or(0, str::len)
}

pub(super) fn span_of<Rule: pest::RuleType>(
    pair: &pest::iterators::Pair<'_, Rule>,
) -> Range<usize> {
    pair.as_span().start()..pair.as_span().end()
}
