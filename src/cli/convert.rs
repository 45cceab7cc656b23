//! `kleene convert`.

use std::io::Write;

use anyhow::{Result, anyhow, ensure};
use clap::ValueEnum;

use super::show::{Width, graph};
use super::{Context, Outcome, inputs};
use crate::diagram::positions;
use crate::engine::{Alphabet, Dfa, Nfa, Subsets, determinize, minimize, shorten, to_regex};
use crate::notation::{Input, automaton, dot, jflap, json, regex, show, tikz};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A file, - for standard input, or an expression
    input: String,
    /// What to make of it; without this, a machine stays as it is
    #[arg(long, ignore_case = true)]
    to: Option<Target>,
    /// How to write the result
    #[arg(long, ignore_case = true, default_value = "text")]
    format: Format,
    #[command(flatten)]
    width: Width,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Target {
    Nfa,
    /// The reachable subsets, with the dead state
    Dfa,
    /// The smallest complete DFA
    Minimal,
    /// A short expression
    Regex,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    Json,
    Table,
    Diagram,
    /// A file for JFLAP
    Jff,
    /// For Graphviz
    Dot,
    /// A LaTeX document
    Tikz,
    Summary,
}

/// In a larger DFA, or one made from a larger NFA, states are numbered: nobody reads the sets.
const MOST_NAMED_SUBSETS: usize = 1000;

pub(super) fn convert(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let input = inputs::read(&args.input, context)?;
    if args.to == Some(Target::Regex) {
        return expression(&input, args.format, context, out);
    }
    let nfa = inputs::to_nfa(&input, context)?;
    let result = match (args.to, args.format) {
        (None | Some(Target::Nfa | Target::Regex), _) => nfa,
        (Some(target), Format::Summary) => {
            let dfa = determinize(&nfa, context.limits)?;
            return dfa_summary(&if target == Target::Minimal { minimize(&dfa) } else { dfa }, out);
        }
        (Some(Target::Dfa), _) => named_subsets(&nfa, context)?,
        (Some(Target::Minimal), _) => minimize(&determinize(&nfa, context.limits)?).to_nfa(),
    };
    check_size(&result, args.format)?;
    let graph = || {
        graph(
            &result,
            input.regex().filter(|_| args.to.is_none_or(|to| to == Target::Nfa)),
            context,
        )
    };
    let text = match args.format {
        Format::Diagram => args
            .width
            .picture(&graph(), context)
            .map_err(|why| anyhow!("{why} Try a larger --width, or --format table."))?
            .to_string(),
        Format::Jff => jflap::write(&result, &positions(&graph())),
        Format::Dot => dot::write(&result, context.style()),
        Format::Tikz => tikz::document(&result, &positions(&graph()), context.style()),
        Format::Text => automaton::write_text(&result, context.style()),
        Format::Table => automaton::write_table(&result, context.style()),
        Format::Json => json::write(&result) + "\n",
        Format::Summary => nfa_summary(&result),
    };
    out.write_all(text.as_bytes())?;
    Ok(Outcome::Yes)
}

/// A machine within the limit on states can still be too large to write in a gigabyte.
pub(super) fn check_size(nfa: &Nfa, format: Format) -> Result<()> {
    let cells = if format == Format::Table {
        nfa.state_count().saturating_mul(nfa.alphabet().len())
    } else {
        0
    };
    let limit = match format {
        Format::Summary => return Ok(()),
        Format::Tikz => 5_000,
        Format::Jff | Format::Dot | Format::Diagram => 500_000,
        Format::Text | Format::Table | Format::Json => 6_000_000,
    };
    ensure!(
        nfa.state_count() + nfa.arrows().len().max(cells) <= limit,
        "This format has a limit of {} states and arrows (or cells) together. `convert --format summary` has none.",
        show::thousands(limit)
    );
    Ok(())
}

fn expression(
    input: &Input,
    format: Format,
    context: &Context,
    out: &mut dyn Write,
) -> Result<Outcome> {
    ensure!(
        format == Format::Text,
        "An expression is one line of text, so --to regex takes no other --format."
    );
    let short = match input {
        Input::Expression(regex, alphabet) => shorten(regex, alphabet, context.limits)?,
        Input::Machine(nfa) => to_regex(nfa)?,
    };
    writeln!(out, "{}", regex::write(&short, context.style()))?;
    Ok(Outcome::Yes)
}

fn named_subsets(nfa: &Nfa, context: &Context) -> Result<Nfa> {
    let mut subsets =
        Subsets::new(nfa, nfa.alphabet(), context.conventions.closure, context.limits)?;
    let dfa = subsets.complete()?;
    if dfa.state_count().max(nfa.state_count()) > MOST_NAMED_SUBSETS
        || nfa.names().concat().len() > 20 * MOST_NAMED_SUBSETS
    {
        return Ok(dfa.to_nfa());
    }
    Ok(dfa
        .to_nfa()
        .renamed(dfa.states().map(|row| show::tight_set(nfa, &subsets.members(row))).collect()))
}

fn dfa_summary(dfa: &Dfa, out: &mut dyn Write) -> Result<Outcome> {
    let counts =
        [dfa.state_count(), dfa.accepting_count(), dfa.state_count() * dfa.alphabet().len()];
    out.write_all(summary(counts, dfa.alphabet(), "a complete DFA").as_bytes())?;
    Ok(Outcome::Yes)
}

fn nfa_summary(nfa: &Nfa) -> String {
    let sort = match (nfa.is_complete_dfa(), nfa.is_deterministic()) {
        (true, _) => "a complete DFA",
        (false, true) => "a partial DFA",
        (false, false) => "an NFA",
    };
    summary([nfa.state_count(), nfa.accepting().len(), nfa.arrows().len()], nfa.alphabet(), sort)
}

/// For scripts: the words stay the same whatever the numbers are.
fn summary([states, accepting, arrows]: [usize; 3], alphabet: &Alphabet, sort: &str) -> String {
    let symbols = show::joined(alphabet.symbols().map(String::from), ", ");
    format!("{states} states, {accepting} accepting, {arrows} arrows: {sort} over {{{symbols}}}\n")
}
