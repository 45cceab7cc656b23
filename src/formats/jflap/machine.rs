//! From a JFLAP drawing to an automaton.

use std::collections::{HashMap, HashSet};

use super::label::{Meaning, meaning};
use super::schema::{Drawing, Transition};
use crate::engine::{Budget, Label, Nfa, NfaBuilder, StateId};
use crate::notation::show::{self, excerpt};
use crate::notation::{Error, Reading, is_epsilon_sign};

/// JFLAP allows one start state. A state with this caption stands in for several.
pub(super) const SEVERAL_STARTS: &str = "leads to each start state";
/// JFLAP has no alphabet. A note that begins like this lists it.
pub(super) const ALPHABET_NOTE: &str = "Alphabet: ";

const MAX_WARNINGS: usize = 8;

pub(super) fn build(drawing: Drawing) -> Result<Reading<Nfa>, Error> {
    if drawing.states.is_empty() {
        return Err(Error::invalid("The automaton has no states."));
    }
    if !drawing.states.iter().any(|state| state.initial) {
        return Err(Error::invalid(
            "The automaton has no start state. In JFLAP, right-click a state and choose Initial.",
        ));
    }
    let mut reader = Reader::new(&drawing)?;
    for transition in &drawing.transitions {
        reader.add(transition)?;
    }
    let Reader { mut builder, mut warnings, .. } = reader;
    if warnings.len() > MAX_WARNINGS + 1 {
        let more = warnings.split_off(MAX_WARNINGS).len();
        warnings.push(format!("There are {more} more warnings like these."));
    }
    let listed = drawing
        .notes
        .iter()
        .filter_map(|note| note.strip_prefix(ALPHABET_NOTE)?.strip_prefix('{')?.strip_suffix('}'));
    let with_commas = |list: &&str| list.chars().skip(1).step_by(2).all(|c| c == ',');
    builder.alphabet = listed
        .filter(with_commas)
        .flat_map(|list| list.chars().step_by(2))
        .filter(|&c| !is_epsilon_sign(c))
        .collect();
    let stand_in =
        drawing.states.iter().position(|state| state.caption == SEVERAL_STARTS).map(StateId::new);
    let nfa = builder.build();
    Ok(Reading {
        value: stand_in.and_then(|state| without_stand_in(&nfa, state)).unwrap_or(nfa),
        warnings,
    })
}

/// The machine with its several start states back, unless the stand-in has been given other work.
fn without_stand_in(nfa: &Nfa, stand_in: StateId) -> Option<Nfa> {
    let starts = nfa.delta(stand_in, None);
    let only_leads_on = nfa.start().only() == Some(stand_in)
        && !nfa.accepting().contains(stand_in)
        && !starts.is_empty()
        && nfa
            .arrows()
            .iter()
            .all(|arrow| arrow.to != stand_in && (arrow.from != stand_in || arrow.label.is_none()));
    only_leads_on.then(|| {
        let mut builder = nfa.to_builder();
        builder.start = starts.iter().collect();
        builder.build().restricted(&nfa.states().filter(|&state| state != stand_in).collect())
    })
}

struct Reader<'a> {
    builder: NfaBuilder,
    names: Vec<String>,
    ids: HashMap<&'a str, StateId>,
    warnings: Vec<String>,
    /// A label is warned about once, however many arrows have it.
    warned: HashSet<&'a str>,
}

impl<'a> Reader<'a> {
    fn new(drawing: &'a Drawing) -> Result<Reader<'a>, Error> {
        let name = |state: &super::schema::State| match state.name.trim() {
            "" => format!("q{}", excerpt(&state.id)),
            name => name.replace(['\n', '\t'], " "),
        };
        let given: Vec<String> = drawing.states.iter().map(name).collect();
        let names = crate::engine::distinct_names(given.clone());
        let renamed = given.iter().zip(&names).filter(|(given, name)| given != name);
        let warn = |(given, name): (&String, &String)| {
            format!(
                "Two states are named `{}`. The later one is called `{}` here.",
                excerpt(given),
                excerpt(name)
            )
        };
        let warnings = renamed.map(warn).collect();
        let mut builder = NfaBuilder::named(names.clone());
        let mut ids = HashMap::new();
        for (state, id) in drawing.states.iter().zip(StateId::all(names.len())) {
            if ids.insert(state.id.as_str(), id).is_some() {
                let message = format!(
                    "Two states have the id `{}`, so their arrows cannot be told apart.",
                    excerpt(&state.id)
                );
                return Err(Error::invalid(message).at(state.span.clone()));
            }
            builder.start.extend(state.initial.then_some(id));
            builder.accepting.extend(state.accepting.then_some(id));
        }
        Ok(Reader { builder, names, ids, warnings, warned: HashSet::new() })
    }

    fn add(&mut self, transition: &'a Transition) -> Result<(), Error> {
        let fail = |message: String| Error::invalid(message).at(transition.span.clone());
        let state = |id: &str| {
            let unknown = || {
                fail(format!("An arrow uses the state id `{}`, which no state has.", excerpt(id)))
            };
            self.ids.get(id).copied().ok_or_else(unknown)
        };
        let (from, to) = (state(&transition.from)?, state(&transition.to)?);
        let [source, target] = [from, to].map(|state| excerpt(&self.names[state.index()]));
        let padding = if transition.read.trim() == transition.read { "" } else { ", with a space" };
        let arrow = format!(
            "The arrow from {source} to {target} is labelled `{}`{padding}",
            excerpt(&transition.read)
        );
        let meaning = meaning(&transition.read).ok_or_else(|| {
            fail(format!(
                "{arrow}, which is not a symbol, a list or a range. Give each arrow one symbol."
            ))
        })?;
        let warning = match &meaning {
            Meaning::Exact(_) => None,
            Meaning::Meant(labels) => {
                let name = |label: &Label| label.map_or("the empty word".to_owned(), String::from);
                Some(format!(
                    "{arrow}. It was read as {}, but JFLAP takes the label literally.",
                    excerpt(&show::listed(labels.iter().map(name), "or"))
                ))
            }
            Meaning::Sequence(_) => Some(format!(
                "{arrow}. It reads these symbols one after another, as in JFLAP, through added \
                 states."
            )),
        };
        if warning.is_some() && self.warned.insert(&transition.read) {
            self.warnings.extend(warning);
        }
        match meaning {
            Meaning::Exact(labels) | Meaning::Meant(labels) => {
                for label in labels {
                    self.builder.add_arrow(from, label, to);
                }
            }
            Meaning::Sequence(symbols) => {
                Budget::default().check_states(self.builder.state_count() + symbols.len())?;
                let drawn = self.names.len();
                let between = |builder: &mut NfaBuilder| {
                    builder.add_named_state(format!("t{}", builder.state_count() - drawn + 1))
                };
                self.builder.add_path(from, &symbols, to, between);
            }
        }
        Ok(Budget::default().check_entries(self.builder.arrows.len())?)
    }
}
