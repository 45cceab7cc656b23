//! Whether a deterministic machine is complete.

use super::sets;
use crate::engine::{Nfa, StateSet};
use crate::notation::show;
use crate::tutor::forms::States;
use crate::tutor::script::{Script, Stop};
use crate::tutor::{Ask, Highlight, Mistake, Workspace};

/// Asks which states lack an arrow. To say that none does is the `mistake`, for the reason `why`.
pub fn ask(
    script: &mut Script<'_>,
    dfa: &Nfa,
    mistake: Mistake,
    why: &str,
    workspace: impl FnOnce() -> Workspace,
) -> Result<StateSet, Stop> {
    let gaps = dfa.gaps();
    script.ask(gaps.iter().map(|&(state, _)| state).collect(), |right| {
        let lacking = show::listed(
            gaps.iter()
                .take(6)
                .map(|&(state, symbol)| format!("{} has no {symbol}-arrow", dfa.name(state))),
            "and",
        );
        let advice = |state, lacks| {
            if lacks {
                (
                    format!("Count the arrows that leave {}.", dfa.name(state)),
                    Highlight::state(state),
                )
            } else {
                (
                    format!("{} has an arrow for every symbol.", dfa.name(state)),
                    Highlight::arrows(dfa.arrows_from(state).iter().copied()),
                )
            }
        };
        sets::states(Ask::Incomplete, States::of(dfa), right, advice)
            .prompt("Which states lack an arrow for some symbol?")
            .hints(
                "In a complete DFA, every state has exactly one arrow for each symbol.",
                format!(
                    "Go through the states, and check that each has arrows on {}.",
                    show::symbols(dfa.alphabet())
                ),
            )
            .because(if gaps.is_empty() {
                "Every state has an arrow for each symbol.".to_owned()
            } else {
                lacking + "."
            })
            .trap(StateSet::EMPTY, mistake.diagnosis(format!("Some arrow is missing. {why}")))
            .on(workspace)
    })
}
