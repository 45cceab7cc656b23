//! The solution that an author gives with a design exercise.

use super::{Design, Model, Sort};
use crate::engine::Alphabet;
use crate::formats::Input;
use crate::notation::{Error, prose};
use crate::tutor::questions::subject::Solution;
use crate::tutor::{Item, Panel, PanelId};

/// The very machine or expression that the solution's parts speak of.
pub(super) fn model(
    solution: &Solution,
    sort: Sort,
    given: &Input,
    alphabet: &Alphabet,
) -> Result<Model, Error> {
    match (solution.answer.as_ref().unwrap_or(given), sort) {
        (Input::Expression(regex, _), Sort::Regex) => Ok(Model::Expression(regex.clone())),
        (Input::Machine(nfa), Sort::Dfa | Sort::Nfa) => {
            Ok(Model::Machine(nfa.clone().widened(alphabet)))
        }
        _ => Err(Error::invalid(
            "Give the solution an `answer` of the sort that the exercise asks for.",
        )),
    }
}

impl Design {
    pub(super) fn styled(&self, text: &str) -> String {
        prose::styled(&prose::one_line(text), self.style)
    }

    /// What the parts mean, if the answer is the solution's own.
    pub(super) fn parts_of(&self, is_the_model: bool) -> Option<Panel> {
        let solution = self.solution.as_ref().filter(|_| is_the_model)?;
        let items = solution.parts.iter().map(|part| Item::new("- ", self.styled(part)));
        let title = if self.sort == Sort::Regex {
            "What each part matches"
        } else {
            "What each state means"
        };
        Some(Panel::prose(PanelId::Aside(0), title, items))
    }
}
