//! Answers that name states.

use super::{Form, Typing};
use crate::engine::{Blocks, Nfa, StateId, StateSet};
use crate::notation::answer::Names;
use crate::notation::{Error, Style, show};

/// A set of states.
pub(in crate::tutor) struct States(pub(in crate::tutor) Names);

impl States {
    pub(in crate::tutor) fn of(nfa: &Nfa) -> States {
        States(Names::of(nfa))
    }
}

impl Form for States {
    type Value = StateSet;

    fn read(&self, text: &str) -> Result<StateSet, Error> {
        self.0.set(text)
    }

    fn write(&self, states: &StateSet, _: Style) -> String {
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

    fn read(&self, text: &str) -> Result<Vec<StateId>, Error> {
        self.0.sequence(text)
    }

    fn write(&self, states: &Vec<StateId>, _: Style) -> String {
        show::joined(states.iter().map(|&state| self.0.name(state)), " → ")
    }

    fn how(&self) -> String {
        format!("Type every state on the way, in order, like {} …", example(&self.0))
    }
}

fn example(names: &Names) -> String {
    show::joined(names.all().iter().take(2), " ")
}

pub(in crate::tutor) struct OneState(pub(in crate::tutor) Names);

impl Form for OneState {
    type Value = StateId;

    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<StateId, Error> {
        self.0.one(text)
    }

    fn write(&self, &state: &StateId, _: Style) -> String {
        self.0.name(state).to_owned()
    }

    fn how(&self) -> String {
        format!("Type one name, like {}.", self.0.name(StateId::new(0)))
    }
}

/// Rows of a table, each by its letter or by the set or pair that it stands for.
pub(in crate::tutor) struct Rows {
    letters: Vec<String>,
    names: Names,
}

impl Rows {
    pub(in crate::tutor) fn new(letters: Vec<String>, names: Vec<String>) -> Rows {
        let aliases = letters
            .iter()
            .cloned()
            .zip(StateId::all(letters.len()).map(StateSet::single))
            .collect();
        Rows { letters, names: Names::new(names).with_aliases(aliases) }
    }
}

impl Form for Rows {
    type Value = StateSet;

    fn read(&self, text: &str) -> Result<StateSet, Error> {
        self.names.set(text)
    }

    fn write(&self, rows: &StateSet, _: Style) -> String {
        if rows.is_empty() {
            "none".to_owned()
        } else {
            show::joined(rows.iter().map(|row| &self.letters[row.index()]), ", ")
        }
    }

    fn how(&self) -> String {
        format!(
            "Type the rows' names, like {}, or none.",
            show::joined(self.letters.iter().take(2), " ")
        )
    }
}

/// A finer partition than `current`. States that an answer leaves out stay together.
pub(in crate::tutor) struct Partition {
    pub(in crate::tutor) names: Names,
    pub(in crate::tutor) current: Blocks,
}

impl Form for Partition {
    type Value = Vec<StateSet>;

    fn read(&self, text: &str) -> Result<Vec<StateSet>, Error> {
        let mut blocks = self.names.blocks(text)?;
        let mut named = StateSet::EMPTY;
        for block in &blocks {
            if let Some(twice) = block.intersection(&named).first() {
                return Err(Error::invalid(format!(
                    "{} is in two blocks.",
                    self.names.name(twice)
                )));
            }
            named = named.union(block);
        }
        blocks.extend(self.current.all().iter().map(|block| block.minus(&named)));
        blocks.retain(|block| !block.is_empty());
        blocks.sort();
        Ok(blocks)
    }

    fn write(&self, blocks: &Vec<StateSet>, _: Style) -> String {
        show::joined(
            blocks
                .iter()
                .map(|block| show::braces(block.iter().map(|state| self.names.name(state)))),
            " ",
        )
    }

    fn how(&self) -> String {
        let last = self.names.all().last().cloned().unwrap_or_default();
        format!("Type blocks with | between them, like {} | {last}.", example(&self.names))
    }
}
