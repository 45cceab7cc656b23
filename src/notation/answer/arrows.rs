//! Answers that add to a drawing: arrows, and states that may be new.

use pest::iterators::Pair;

use super::{Names, Rule, is_none, items, parse, without_caption, word_over};
use crate::engine::{Alphabet, Label};
use crate::notation::show::{count, excerpt};
use crate::notation::{Error, plain};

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
    /// Whether ε-arrows are asked for, so that `2,1 -> 0` has two sources and no symbol.
    pub wants_epsilon: bool,
}

/// Arrows that are being read, and the new names among them.
#[derive(Default)]
struct Drawn {
    arrows: Vec<NamedArrow>,
    new: Vec<String>,
}

impl Drawn {
    fn add(&mut self, sources: &[String], labels: &[Label], targets: &[String]) {
        for from in sources {
            for &label in labels {
                self.arrows.extend(targets.iter().map(|to| (from.clone(), label, to.clone())));
            }
        }
    }
}

impl Sketch {
    /// States by their proper names, in order. A new state is called so, or has a name that is
    /// usual for one. If it is only called new, its name is `unnamed`.
    pub fn states(&self, text: &str, unnamed: &str) -> Result<Vec<String>, Error> {
        let text = &plain::listing(text, &self.alphabet, self.names.all());
        if let Ok(known) = self.names.set(text) {
            return Ok(known.iter().map(|state| self.names.name(state).to_owned()).collect());
        }
        if let Some(rest) = without_caption(text).filter(|rest| without_caption(rest).is_none()) {
            return self.states(rest, unnamed);
        }
        if let Some(called_new) = parse(Rule::new_state, text) {
            let name = items(called_new).next().map_or(unnamed, |name| name.as_str());
            return self.listed_states(name);
        }
        let states = self.listed_states(text)?;
        let is_odd = |name: &&String| {
            !self.names.all().contains(name) && parse(Rule::usual_new_name, name).is_none()
        };
        match states.iter().find(is_odd) {
            Some(odd) => Err(self.names.unknown(odd)),
            None => Ok(states),
        }
    }

    /// A list of states in which any name that no state has is a new state.
    pub fn listed_states(&self, text: &str) -> Result<Vec<String>, Error> {
        let listed = text.trim_start_matches('{').trim_end_matches('}');
        let pairs = parse(Rule::names, listed)
            .ok_or_else(|| Error::syntax("That is not a list of states."))?;
        let mut new = Vec::new();
        let mut states: Vec<String> =
            items(pairs).map(|item| self.state(&item, &mut new)).collect::<Result<_, _>>()?;
        states.sort();
        states.dedup();
        Ok(states)
    }

    /// Reads a list of arrows, and gives them in order and without repeats.
    pub fn arrows(&self, text: &str) -> Result<Vec<NamedArrow>, Error> {
        let text = &plain::listing(text, &self.alphabet, self.names.all());
        if is_none(text) {
            return Ok(Vec::new());
        }
        let mut drawn = Drawn::default();
        // `\;` is a symbol.
        let parts: Vec<&str> =
            if text.contains("\\;") { vec![text] } else { text.split(';').collect() };
        for part in parts.into_iter().filter(|part| !part.trim().is_empty()) {
            match self.spelled_arrows(part) {
                Some(spelled) => {
                    spelled.into_iter().try_for_each(|arrow| self.add_spelled(arrow, &mut drawn))?
                }
                None => self.add_chains(part, &mut drawn)?,
            }
        }
        if drawn.arrows.is_empty() && !text.contains(['=', '>', '→']) {
            return Err(Error::syntax("That is not a list of arrows."));
        }
        let is_apart =
            |(from, _, to): &NamedArrow| drawn.new.contains(from) && drawn.new.contains(to);
        if drawn.new.len() > 1 && drawn.arrows.iter().all(is_apart) {
            return Err(self.names.unknown(&drawn.new[0]));
        }
        drawn.arrows.sort();
        drawn.arrows.dedup();
        Ok(drawn.arrows)
    }

    /// The arrows of `text`, if each is written like `q1,0 -> q2` or `q1 0 q2`.
    fn spelled_arrows<'t>(&self, text: &'t str) -> Option<Vec<Pair<'t, Rule>>> {
        // `(p,0)` may be a state's name.
        if self.names.all().iter().any(|name| name.starts_with('(') && text.contains(name)) {
            return None;
        }
        let arrows: Vec<_> = items(parse(Rule::spelled_arrows, text)?).collect();
        let is_arrow = |arrow: &Pair<'_, Rule>| {
            let source = arrow.clone().into_inner().next().map_or("", |source| source.as_str());
            let is_second_source = |symbol: &str| {
                let is_numbered = source.parse::<usize>().is_ok() && self.names.one(symbol).is_ok();
                let is_state = is_numbered || self.names.all().iter().any(|name| name == symbol);
                arrow.as_rule() == Rule::by_pair && self.wants_epsilon && is_state
            };
            let mut symbols =
                arrow.clone().into_inner().filter(|part| part.as_rule() == Rule::symbol);
            symbols.all(|symbol| self.label(&symbol).is_ok() && !is_second_source(symbol.as_str()))
        };
        arrows.iter().all(is_arrow).then_some(arrows)
    }

    fn add_spelled(&self, arrow: Pair<'_, Rule>, drawn: &mut Drawn) -> Result<(), Error> {
        let (symbols, ends): (Vec<_>, Vec<_>) =
            arrow.into_inner().partition(|part| part.as_rule() == Rule::symbol);
        let labels = self.labels(symbols)?;
        let mut ends = ends.into_iter();
        let sources = self.ends(ends.next(), &mut drawn.new)?;
        let targets = self.ends(ends, &mut drawn.new)?;
        drawn.add(&sources, &labels, &targets);
        Ok(())
    }

    fn add_chains(&self, text: &str, drawn: &mut Drawn) -> Result<(), Error> {
        let chains = parse(Rule::arrows, text)
            .ok_or_else(|| Error::syntax("That is not a list of arrows."))?;
        for chain in items(chains) {
            let mut parts = chain.into_inner();
            let listed = parts.next().into_iter().flat_map(Pair::into_inner);
            let mut sources = self.ends(listed, &mut drawn.new)?;
            while let (Some(reading), Some(listed)) = (parts.next(), parts.next()) {
                let labels = self.labels(reading.into_inner())?;
                let targets = self.ends(listed.into_inner(), &mut drawn.new)?;
                drawn.add(&sources, &labels, &targets);
                sources = targets;
            }
        }
        Ok(())
    }

    /// The states at one end of an arrow. A set stands for its members.
    fn ends<'t>(
        &self,
        listed: impl IntoIterator<Item = Pair<'t, Rule>>,
        new: &mut Vec<String>,
    ) -> Result<Vec<String>, Error> {
        let mut states = Vec::new();
        for item in listed {
            match self.names.set(item.as_str()) {
                Ok(known)
                    if !known.is_empty() || !item.as_str().starts_with(char::is_alphabetic) =>
                {
                    states.extend(known.iter().map(|state| self.names.name(state).to_owned()))
                }
                _ if item.as_str().starts_with('{') => {
                    for member in item.into_inner() {
                        states.push(self.state(&member, new)?);
                    }
                }
                _ if item.as_str() == "and" => {}
                _ => states.push(self.state(&item, new)?),
            }
        }
        Ok(states)
    }

    /// An arrow with no label is an ε-arrow.
    fn labels<'t>(
        &self,
        written: impl IntoIterator<Item = Pair<'t, Rule>>,
    ) -> Result<Vec<Label>, Error> {
        let labels = written.into_iter().map(|label| self.label(&label));
        let labels = labels.collect::<Result<Vec<_>, _>>()?;
        Ok(if labels.is_empty() { vec![None] } else { labels })
    }

    fn label(&self, written: &Pair<'_, Rule>) -> Result<Label, Error> {
        let text = written.as_str();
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
    }

    /// `new` has the new names met so far.
    fn state(&self, item: &Pair<'_, Rule>, new: &mut Vec<String>) -> Result<String, Error> {
        let text = item.as_str();
        if let Ok(state) = self.names.one(text) {
            return Ok(self.names.name(state).to_owned());
        }
        if let Some(known) = new.iter().find(|name| name.eq_ignore_ascii_case(text)) {
            return Ok(known.clone());
        }
        let is_name = text.len() <= 20
            && text.starts_with(char::is_alphabetic)
            && text.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
        if self.max_new == 0 || !is_name || self.names.mistyped(text).is_some() {
            Err(self.names.unknown(text))
        } else if self.reserved.iter().any(|name| name.eq_ignore_ascii_case(text)) {
            Err(Error::invalid(format!(
                "`{text}` is not a state here, and a new one cannot have that name."
            )))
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
