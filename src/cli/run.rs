//! `kleene run`.

use std::io::Write;

use anyhow::{Result, ensure};

use super::{Context, Outcome, inputs};
use crate::engine::{Alphabet, Closure, Nfa, StateSet, Word};
use crate::notation::description::{self, Described};
use crate::notation::{answer, printable, show};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A file, - for standard input, an expression, or a description
    input: String,
    /// The words to run; '' or eps is the empty word
    #[arg(required = true, value_name = "WORD")]
    words: Vec<String>,
    /// Show the live states after each symbol; for a description, the reason
    #[arg(long)]
    trace: bool,
}

const TRACE_WEIGHT: usize = 32;

pub(super) fn run(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let input = inputs::read(&args.input, context)?;
    if let Some(described) = input.described() {
        return decide(described, args, context, out);
    }
    let nfa = inputs::to_nfa(&input, context)?;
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
        print_verdict(accepted, &word, nfa.alphabet(), context, out)?;
        if args.trace {
            trace(&nfa, &word, context, out)?;
        }
    }
    Ok(all_accepted.into())
}

fn print_verdict(
    accepted: bool,
    word: &Word,
    alphabet: &Alphabet,
    context: &Context,
    out: &mut dyn Write,
) -> Result<()> {
    let stray = word.iter().find(|&&symbol| !alphabet.has(symbol));
    let note = stray.map_or(String::new(), |symbol| format!(" ({symbol} is not in the alphabet)"));
    let verdict = if accepted { "accept" } else { "reject" };
    Ok(writeln!(out, "{verdict} {}{note}", context.style().encoded(&context.style().word(word)))?)
}

/// A description has no states, so its trace is the reason for each verdict.
fn decide(
    described: &Described,
    args: &Args,
    context: &Context,
    out: &mut dyn Write,
) -> Result<Outcome> {
    let Described { meaning, alphabet, .. } = described;
    let mut all_accepted = true;
    for text in &args.words {
        let word = answer::word(&printable(text), alphabet);
        let is_over_the_alphabet = word.iter().all(|&symbol| alphabet.has(symbol));
        let accepted = is_over_the_alphabet && meaning.contains(&word, context.budget)?;
        all_accepted &= accepted;
        print_verdict(accepted, &word, alphabet, context, out)?;
        if args.trace && is_over_the_alphabet {
            let why = description::why(meaning, alphabet, &word, context.style(), context.budget)?;
            writeln!(out, "  {}", context.style().encoded(&why))?;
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
