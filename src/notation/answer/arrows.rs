//! Answers that add to a drawing: arrows, and states that may be new.

use pest::iterators::Pair;

use super::{Names, Rule, is_none, items, parse, word_over};
use crate::engine::{Alphabet, Label};
use crate::notation::Error;
use crate::notation::show::{count, excerpt};

/// An arrow as its source's name, its label and its target's name.
pub type NamedArrow = (String, Label, String);

/// What may be drawn.
#[derive(Clone, Debug)]
pub struct Sketch {
    pub names: Names,
    pub alphabet: Alphabet,
    pub max_new: usize,
    /// Names that belong elsewhere, and so cannot be given to a new state.
    pub reserved: Vec<String>,
}

impl Sketch {
    /// States by their proper names, in order. A name that no state has is a new state.
    pub fn states(&self, text: &str) -> Result<Vec<String>, Error> {
        if let Ok(known) = self.names.set(text) {
            return Ok(known.iter().map(|state| self.names.name(state).to_owned()).collect());
        }
        let called_new =
            text.strip_prefix("new ").map(|rest| rest.trim().trim_start_matches("state "));
        let listed = called_new.unwrap_or(text).trim_start_matches('{').trim_end_matches('}');
        let pairs = parse(Rule::names, listed)
            .ok_or_else(|| Error::syntax("That is not a list of states."))?;
        let mut new = Vec::new();
        let mut states: Vec<String> =
            items(pairs).map(|item| self.state(&item, &mut new)).collect::<Result<_, _>>()?;
        if let Some(odd) = new
            .iter()
            .find(|name| called_new.is_none() && parse(Rule::usual_new_name, name).is_none())
        {
            return Err(Error::not_found(format!(
                "There is no state `{0}`. Type `new {0}` to add it.",
                excerpt(odd)
            )));
        }
        states.sort();
        states.dedup();
        Ok(states)
    }

    /// Reads a list of arrows, and gives them in order and without repeats.
    pub fn arrows(&self, text: &str) -> Result<Vec<NamedArrow>, Error> {
        if is_none(text) {
            return Ok(Vec::new());
        }
        let chains = parse(Rule::arrows, text)
            .ok_or_else(|| Error::syntax("That is not a list of arrows."))?;
        let mut arrows = Vec::new();
        let mut new = Vec::new();
        for chain in items(chains) {
            let mut parts = chain.into_inner();
            let mut ends = |list: Option<Pair<'_, Rule>>| {
                list.into_iter()
                    .flat_map(Pair::into_inner)
                    .map(|item| self.state(&item, &mut new))
                    .collect::<Result<Vec<_>, _>>()
            };
            let mut sources = ends(parts.next())?;
            while let Some(reading) = parts.next() {
                let labels = self.labels(reading)?;
                let targets = ends(parts.next())?;
                for from in &sources {
                    arrows.extend(labels.iter().flat_map(|&label| {
                        targets.iter().map(move |to| (from.clone(), label, to.clone()))
                    }));
                }
                sources = targets;
            }
        }
        arrows.sort();
        arrows.dedup();
        Ok(arrows)
    }

    fn labels(&self, reading: Pair<'_, Rule>) -> Result<Vec<Label>, Error> {
        let label = |pair: Pair<'_, Rule>| {
            let text = pair.as_str();
            let bare = text
                .strip_prefix('\\')
                .filter(|rest| rest.chars().count() == 1)
                .map(|mark| if mark == "s" { " " } else { mark });
            match word_over(bare.unwrap_or(text), &self.alphabet)?[..] {
                [] => Ok(None),
                [symbol] => Ok(Some(symbol)),
                _ => Err(Error::invalid(format!(
                    "An arrow reads one symbol, and `{}` is more.",
                    excerpt(text)
                ))),
            }
        };
        let mut labels = reading.into_inner().map(label).collect::<Result<Vec<_>, _>>()?;
        labels.extend(labels.is_empty().then_some(None));
        labels.sort_unstable();
        labels.dedup();
        Ok(labels)
    }

    /// `new` has the new names met so far.
    fn state(&self, item: &Pair<'_, Rule>, new: &mut Vec<String>) -> Result<String, Error> {
        let text = item.as_str();
        let unknown = match self.names.one(text) {
            Ok(state) => return Ok(self.names.name(state).to_owned()),
            Err(_) => self.names.unknown(text),
        };
        if let Some(known) = new.iter().find(|name| name.eq_ignore_ascii_case(text)) {
            return Ok(known.clone());
        }
        let is_name = text.len() <= 20
            && text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
        if self.max_new == 0 || !is_name {
            Err(unknown)
        } else if self.reserved.iter().any(|name| name.eq_ignore_ascii_case(text)) {
            Err(Error::invalid(format!("`{text}` belongs to another part of the machine.")))
        } else if new.len() == self.max_new {
            Err(Error::invalid(format!(
                "`{text}` would be one new state too many: there is room for {}.",
                count(self.max_new, "new state")
            )))
        } else {
            new.push(text.to_owned());
            Ok(text.to_owned())
        }
    }
}
