//! Kleene's own notation for machines: declarations, arrows and δ lines. Its reader also takes
//! transition tables, since one text may mix the two.

use super::format::{Format, Match, Read, ReadOptions, Reader, SizeLimit, Writer};
use super::several::Found;
use super::{Source, page};
use crate::notation::{Error, automaton};

pub static FORMAT: Format = Format {
    name: "text",
    help: None,
    extensions: &["fa", "txt"],
    is_typed: true,
    reader: Some(Reader { detect, read: Read::Several(read) }),
    writer: Some(Writer {
        limit: SizeLimit::StatesAndArrows(6_000_000),
        write: |machine, options| Ok(automaton::write_text(&machine.nfa(), options.style)),
    }),
};

pub(super) fn detect(source: &Source) -> Match {
    let is_machine = if source.is_document() {
        // An expression has one line, so any more are a machine's.
        let mut lines = source.content_lines();
        lines.next().is_some_and(has_machine_sign) || lines.next().is_some()
    } else {
        has_machine_sign(source.text())
    };
    if is_machine || has_terse_start(source.text()) { Match::Likely } else { Match::No }
}

/// Whether `start q0` is one of several statements.
fn has_terse_start(text: &str) -> bool {
    let is_start = |statement: &str| {
        statement.trim().split_once(' ').is_some_and(|(key, _)| key.eq_ignore_ascii_case("start"))
    };
    text.trim().contains([';', '\n']) && text.split([';', '\n']).any(is_start)
}

/// Whether `text` has a sign that machines have, and that no expression has.
fn has_machine_sign(text: &str) -> bool {
    let mut escaped = false;
    text.chars().any(|c| {
        let found = !escaped && matches!(c, ':' | '=' | '>' | '→');
        escaped = c == '\\' && !escaped;
        found
    })
}

/// Where this notation fails, the text may be a tuple or a table in other words. If it is not, the
/// error of this notation stands.
fn read(source: &Source, options: ReadOptions<'_>) -> Result<Vec<Found>, Error> {
    let own = page::in_own_notation(source, options);
    match page::instead_of(&own, source, options) {
        Some(Ok(found)) if page::is_convincing(&found) => Ok(found),
        _ => Ok(vec![Found { at: 0, machine: own }]),
    }
}
