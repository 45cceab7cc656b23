//! `kleene show`, and the pictures of `kleene convert`.

use std::io::Write;

use anyhow::Result;

use super::convert::{Format, check_size};
use super::{Context, Outcome, inputs};
use crate::diagram::{Graph, Layout, Picture, Room};
use crate::engine::{Nfa, Regex};
use crate::notation::automaton;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A file, - for standard input, or an expression
    input: String,
    #[command(flatten)]
    width: Width,
}

#[derive(clap::Args)]
pub(super) struct Width {
    /// The most columns a diagram may take [default: the terminal's, or 120]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,
}

impl Width {
    fn columns(&self) -> usize {
        let terminal =
            std::io::IsTerminal::is_terminal(&std::io::stdout()).then(crossterm::terminal::size);
        self.width
            .or(terminal
                .and_then(Result::ok)
                .map(|(columns, _)| usize::from(columns))
                .filter(|&columns| columns > 0))
            .unwrap_or(120)
    }

    /// The picture, or a sentence on why there is none. A small machine aims for a height that
    /// leaves room on a 24-line screen.
    pub(super) fn picture(&self, graph: &Graph, context: &Context) -> Result<Picture, String> {
        let room =
            Room { width: self.columns(), height: if graph.nodes.len() <= 8 { 14 } else { 30 } };
        Layout::new(graph, room, context.style())
            .map(|layout| layout.picture())
            .map_err(|_| format!("This machine is too large to draw in {} columns.", room.width))
    }
}

/// `regex` is the expression that `nfa` was built from.
pub(super) fn graph(nfa: &Nfa, regex: Option<&Regex>, context: &Context) -> Graph {
    match regex {
        Some(regex) => Graph::of(nfa).shaped_by(regex, context.conventions.construction),
        None => Graph::of(nfa),
    }
}

pub(super) fn show(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let input = inputs::read(&args.input, context)?;
    let nfa = inputs::to_nfa(&input, context)?;
    check_size(&nfa, Format::Table)?;
    // The graph of a huge machine would be built only to be turned down.
    let drawn = check_size(&nfa, Format::Diagram)
        .map_err(|_| "This machine is too large to draw.".to_owned());
    match drawn.and_then(|()| args.width.picture(&graph(&nfa, input.regex(), context), context)) {
        Ok(picture) => writeln!(out, "{picture}")?,
        Err(why) => context.warn(&format!("{why} Here is its table alone.")),
    }
    out.write_all(automaton::write_table(&nfa, context.style()).as_bytes())?;
    Ok(Outcome::Yes)
}
