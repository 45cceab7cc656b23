//! `kleene regular`.

use std::io::Write;

use anyhow::{Result, bail};

use super::{Context, Outcome, inputs};
use crate::engine::nonregular::{Regular, Regularity};
use crate::engine::{determinize, minimize};
use crate::tutor::why_regular_or_not;

#[derive(clap::Args)]
pub(super) struct Args {
    /// The description to decide; a machine or an expression is always regular
    input: String,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

#[derive(serde::Serialize)]
struct Report {
    regular: bool,
    reason: String,
    /// Those of the minimal DFA, if it was built.
    states: Option<usize>,
}

pub(super) fn regular(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    const MAX_STATES: usize = 200_000;
    let given = inputs::read_all(&inputs::open_all(&[&args.input])?, context)?.remove(0);
    let budget =
        crate::engine::Budget { states: context.budget.states.min(MAX_STATES), ..context.budget };
    let (regularity, reason) = match given.described() {
        Some(described) => {
            let regularity = Regularity::of(&described.meaning, &described.alphabet, budget)?;
            let reason = why_regular_or_not(&regularity, context.style());
            (regularity, reason)
        }
        None => {
            let dfa =
                determinize(&inputs::to_nfa(&given, context)?, budget).map(|dfa| minimize(&dfa));
            let regularity =
                dfa.map_or(Regularity::Unknown, |dfa| Regularity::Regular(Regular::Automaton(dfa)));
            (regularity, "it is given by a machine or an expression".to_owned())
        }
    };
    let Some(regular) = regularity.is_regular().or(given.described().is_none().then_some(true))
    else {
        bail!("I do not know whether this language is regular: {reason}.")
    };
    let reason = context.style().encoded(&reason);
    if args.json {
        let states = match &regularity {
            Regularity::Regular(Regular::Automaton(dfa)) => Some(dfa.state_count()),
            _ => None,
        };
        writeln!(out, "{}", serde_json::to_string(&Report { regular, reason, states })?)?;
    } else {
        writeln!(out, "{}: {reason}", if regular { "regular" } else { "not regular" })?;
    }
    Ok(regular.into())
}
