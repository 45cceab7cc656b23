//! What each state of a machine remembers: the words that lead to it.

use crate::engine::{Budget, Description, Effort, Nfa, StateId, StateSet, describe, determinize};
use crate::notation::{Style, description, show};
use crate::tutor::{Item, Panel, PanelId};

/// The states of a larger machine get their shortest words, with no search for a description.
const MAX_DESCRIBED_STATES: usize = 12;
const MAX_LISTED_STATES: usize = 40;
const MAX_LISTED_WORDS: usize = 4;

pub fn panel(machine: &Nfa, style: Style) -> Panel {
    let width = machine.names().iter().map(|name| name.chars().count()).max().unwrap_or(0);
    let item = |state: StateId| {
        Item::new(format!("{:width$}  ", machine.name(state)), remembered(machine, state, style))
    };
    let title = if machine.is_deterministic() {
        "What each state remembers"
    } else {
        "What can lead to each state"
    };
    Panel {
        needed: false,
        ..Panel::prose(PanelId::Aside(0), title, machine.states().take(MAX_LISTED_STATES).map(item))
    }
}

fn remembered(machine: &Nfa, state: StateId, style: Style) -> String {
    let leading_here = machine.with_accepting(&StateSet::single(state));
    let words = leading_here.first_words(MAX_LISTED_WORDS + 1);
    let listed =
        show::joined(words.iter().take(MAX_LISTED_WORDS).map(|word| style.word(word)), ", ");
    if words.len() <= MAX_LISTED_WORDS {
        return if words.is_empty() {
            "no word leads here".to_owned()
        } else {
            format!("only {listed}")
        };
    }
    let budget = Budget::new(1000, 50_000);
    let found = match determinize(&leading_here, budget) {
        Ok(dfa) if machine.state_count() <= MAX_DESCRIBED_STATES => {
            describe(&dfa, Effort::Glance, budget).ok().flatten()
        }
        _ => None,
    };
    match found {
        Some(everything) if everything == Description::TRUE => "any word".to_owned(),
        Some(found) => {
            format!("words {}", description::relative_clause(&found, machine.alphabet(), style))
        }
        None => format!("{listed}, …"),
    }
}
