//! Automata as text: arrows, δ lines and transition tables. The syntax is in
//! `grammars/automaton.pest`.

mod draft;
mod statement;
mod syntax;
mod table;
mod write;

pub use write::{write_brief, write_label, write_table, write_text};

use self::draft::Draft;
use self::syntax::Text;
use super::{Problem, Reading};
use crate::engine::{Alphabet, Nfa};

pub fn read(source: &str) -> Result<Reading<Nfa>, Problem> {
    read_into(source, Draft::default())
}

/// For a task that fixes the alphabet, whatever the text declares.
pub(super) fn read_over(source: &str, alphabet: &Alphabet) -> Result<Reading<Nfa>, Problem> {
    read_into(source, Draft::over(alphabet))
}

fn read_into(source: &str, mut draft: Draft) -> Result<Reading<Nfa>, Problem> {
    // What is not a statement must be part of a table.
    let mut rest: Vec<table::Line<'_>> = Vec::new();
    for line in Text::whole(source).split('\n') {
        let line = line.checked()?;
        let mut pieces = Vec::new();
        let mut has_statement = false;
        for piece in line.statements().filter(|piece| !piece.is_blank()) {
            if statement::read(piece, &mut draft)? {
                has_statement = true;
            } else {
                pieces.push(piece);
            }
        }
        if has_statement {
            rest.extend(
                pieces.into_iter().map(|piece| table::Line { whole: piece, pieces: vec![piece] }),
            );
        } else if !pieces.is_empty() {
            rest.push(table::Line { whole: line.without_comment(), pieces });
        }
    }
    if !rest.is_empty() {
        table::read(&rest, &mut draft)?;
    }
    draft.finish()
}

/// Where the `# comment` of a line begins.
pub(super) fn comment_start(line: &str) -> Option<usize> {
    let end = line.contains('#').then(|| Text::whole(line).without_comment().span().end)?;
    (end < line.len()).then_some(end)
}
