//! Questions that several kinds ask, each with its hints and its known wrong ways.

pub(super) mod accepting;
pub(super) mod closure;
pub(super) mod moves;

use super::{Conventions, Figure, Highlight, Instance, Mistake, Panel};
use crate::engine::{Nfa, Regex};
use crate::notation::{Problem, regex, show};

pub(super) const STATE_EXTRA: Mistake = Mistake::new("state-extra", "a state too many");
pub(super) const STATE_MISSING: Mistake = Mistake::new("state-missing", "a state left out");
pub(super) const OTHER_CONVENTION: Mistake =
    Mistake::new("other-convention", "another course's convention");

/// A machine that an exercise is about.
pub(super) struct Given {
    pub(super) nfa: Nfa,
    /// The expression that it was built from.
    pub(super) regex: Option<Regex>,
    pub(super) title: String,
    figure: Figure,
}

impl Given {
    pub(super) fn new(
        instance: &Instance,
        index: usize,
        conventions: &Conventions,
    ) -> Result<Given, Problem> {
        let nfa = instance.machine(index, conventions)?;
        let regex = instance.input(index)?.regex().cloned();
        let title = match &regex {
            Some(regex) => {
                format!("NFA for {}", show::excerpt(&regex::write(regex, conventions.style)))
            }
            None => noun(&nfa).to_owned(),
        };
        let mut figure = Figure::new(&nfa);
        if let Some(regex) = &regex {
            figure.graph = figure.graph.shaped_by(regex, conventions.construction);
        }
        Ok(Given { nfa, regex, title, figure })
    }

    pub(super) fn panel(&self, lit: Highlight) -> Panel {
        Panel::machine(&self.title, self.figure.clone().lit(lit))
    }

    pub(super) fn brief(&self, text: impl Into<String>) -> super::Brief {
        super::Brief { regex: self.regex.clone(), ..super::Brief::on(text, &[&self.nfa]) }
    }
}

/// What to call a machine.
pub(super) fn noun(nfa: &Nfa) -> &'static str {
    if nfa.is_complete_dfa() { "DFA" } else { "NFA" }
}
