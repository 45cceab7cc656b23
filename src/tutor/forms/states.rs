//! Answers that name states.

use super::Form;
use crate::engine::{Nfa, StateId, StateSet};
use crate::notation::answer::Names;
use crate::notation::{Problem, show};

/// A set of states.
pub(in crate::tutor) struct States(pub(in crate::tutor) Names);

impl States {
    pub(in crate::tutor) fn of(nfa: &Nfa) -> States {
        States(Names::of(nfa))
    }
}

impl Form for States {
    type Value = StateSet;

    fn read(&self, text: &str) -> Result<StateSet, Problem> {
        self.0.set(text)
    }

    fn write(&self, states: &StateSet) -> String {
        show::braces(states.iter().map(|state| self.0.name(state)))
    }

    fn how(&self) -> String {
        let row = self
            .0
            .last_alias()
            .map_or(String::new(), |alias| format!(" a row's name like {alias},"));
        format!("Type states like {},{row} or {{}} for none.", example(&self.0))
    }
}

/// States in the order in which a run visits them.
pub(in crate::tutor) struct StatePath(pub(in crate::tutor) Names);

impl Form for StatePath {
    type Value = Vec<StateId>;

    fn read(&self, text: &str) -> Result<Vec<StateId>, Problem> {
        self.0.sequence(text)
    }

    fn write(&self, states: &Vec<StateId>) -> String {
        show::joined(states.iter().map(|&state| self.0.name(state)), " → ")
    }

    fn how(&self) -> String {
        format!("Type every state on the way, in order, like {} …", example(&self.0))
    }
}

fn example(names: &Names) -> String {
    show::joined(names.all().iter().take(2), " ")
}
