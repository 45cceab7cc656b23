//! `kleene equiv`.

use std::io::Write;

use anyhow::Result;

use super::{Context, Outcome, inputs};
use crate::engine::{Difference, Nfa, Side, difference};
use crate::formats::json::Automaton;
use crate::formats::{Input, Source};
use crate::notation::{Style, regex, show};
use crate::tutor::explain;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The machine or expression to check
    attempt: String,
    /// The one that is known to be right
    reference: String,
    /// Say where the attempt goes wrong
    #[arg(long)]
    explain: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Report {
    equivalent: bool,
    witness: Option<String>,
    accepted_by: Option<&'static str>,
    #[serde(flatten)]
    why: Option<ExplanationJson>,
}

#[derive(serde::Serialize)]
struct ExplanationJson {
    explanation: String,
    states: Vec<String>,
    repair: Option<Automaton>,
}

fn side_name(side: Side) -> &'static str {
    if side == Side::First { "attempt" } else { "reference" }
}

pub(super) fn equiv(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let sources = inputs::open_all(&[&args.attempt, &args.reference])?;
    let given = inputs::read_all(&sources, context)?;
    let attempt = inputs::to_nfa(&given[0], context)?;
    let reference = inputs::to_nfa(&given[1], context)?;
    let found = difference(&attempt, &reference, context.budget)?;
    if found.is_some() && given[0].regex().is_some() {
        warn_if_plus_is_to_blame(&sources[0], &reference, context);
    }
    let told = args
        .explain
        .then(|| explain(&attempt, given[0].regex(), &reference, context.style(), context.budget));
    if args.json {
        let why = told.map(|told| ExplanationJson {
            explanation: context.style().encoded(&show::joined(told.sentences(), " ")),
            states: told.states().iter().map(|state| attempt.name(state).into_owned()).collect(),
            repair: told.repaired.as_ref().map(Automaton::from),
        });
        let report = Report {
            why,
            equivalent: found.is_none(),
            witness: found.as_ref().map(|found| found.witness.text()),
            accepted_by: found.as_ref().map(|found| side_name(found.accepted_by)),
        };
        writeln!(out, "{}", serde_json::to_string(&report)?)?;
    } else {
        for line in [&sentence(found.as_ref(), context.style())]
            .into_iter()
            .chain(told.unwrap_or_default().sentences())
        {
            writeln!(out, "{}", context.style().encoded(line))?;
        }
    }
    Ok(found.is_none().into())
}

fn sentence(found: Option<&Difference>, style: Style) -> String {
    let Some(Difference { witness, accepted_by }) = found else {
        return "equivalent: both accept the same words".to_owned();
    };
    let other = if *accepted_by == Side::First { Side::Second } else { Side::First };
    let word = if witness.is_empty() {
        format!("{} (the empty word)", style.epsilon())
    } else {
        witness.text()
    };
    format!(
        "different: the {} accepts {word}, and the {} does not",
        side_name(*accepted_by),
        side_name(other)
    )
}

fn warn_if_plus_is_to_blame(attempt: &Source, reference: &Nfa, context: &Context) {
    let Some((regex, plus)) = regex::other_reading(attempt.text(), Some(reference.alphabet()))
    else {
        return;
    };
    let other = inputs::to_nfa(&Input::Expression(regex, reference.alphabet().clone()), context);
    if other.is_ok_and(|other| difference(&other, reference, context.budget) == Ok(None)) {
        context.warn(plus.advice());
    }
}
