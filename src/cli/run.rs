//! `kleene run`.

use std::io::Write;

use anyhow::{Result, ensure};

use super::{Context, Outcome, inputs};
use crate::engine::{Closure, Nfa, StateSet, Word};
use crate::notation::{answer, printable, show};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A file, - for standard input, or an expression
    input: String,
    /// The words to run; '' or eps is the empty word
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    /// Show the live states after each symbol
    #[arg(long)]
    trace: bool,
}

const TRACE_WEIGHT: usize = 32;

pub(super) fn run(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let nfa = inputs::to_nfa(&inputs::read(&args.input, context)?, context)?;
    let mut all_accepted = true;
    let mut work = 0;
    for text in &args.words {
        let word = answer::word(&printable(text), nfa.alphabet());
        let mut last = StateSet::EMPTY;
        for live in nfa.run(&word, Closure::After) {
            // A trace prints every live state, and searches them all for a path.
            work += live.len() * if args.trace { TRACE_WEIGHT } else { 1 };
            ensure!(
                work / 4 <= context.budget.entries,
                "These words would pass the limit on live states that one run may follow."
            );
            last = live;
        }
        let accepted = last.meets(nfa.accepting());
        all_accepted &= accepted;
        let stray = word.iter().find(|&&symbol| !nfa.alphabet().has(symbol));
        let note =
            stray.map_or(String::new(), |symbol| format!(" ({symbol} is not in the alphabet)"));
        let verdict = if accepted { "accept" } else { "reject" };
        writeln!(out, "{verdict} {}{note}", context.style().encoded(&context.style().word(&word)))?;
        if args.trace {
            trace(&nfa, &word, context, out)?;
        }
    }
    Ok(all_accepted.into())
}

fn trace(nfa: &Nfa, word: &Word, context: &Context, out: &mut dyn Write) -> Result<()> {
    let read = std::iter::once("start".to_owned()).chain(word.iter().map(char::to_string));
    for (read, live) in read.zip(nfa.run(word, context.conventions.closure)) {
        writeln!(out, "  {read:5}  {}", context.style().encoded(&show::set(nfa, &live)))?;
    }
    if let Some(path) = nfa.accepting_path(word) {
        writeln!(out, "  path   {}", context.style().encoded(&context.style().path(nfa, &path)))?;
    }
    Ok(())
}
