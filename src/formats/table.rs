//! Transition tables. They are read along with arrows, by the reader of `text`.

use super::format::{Format, SizeLimit, Writer};
use crate::notation::automaton;

pub static FORMAT: Format = Format {
    name: "table",
    help: None,
    extensions: &["csv", "tsv", "md"],
    is_typed: true,
    reader: None,
    writer: Some(Writer {
        limit: SizeLimit::StatesAndCells(6_000_000),
        write: |machine, options| Ok(automaton::write_table(&machine.nfa(), options.style)),
    }),
};
