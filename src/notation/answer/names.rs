//! Answers that name states.

use pest::iterators::Pair;
use unicode_normalization::UnicodeNormalization;

use super::{Rule, items, parse};
use crate::engine::{Alphabet, Nfa, StateId, StateSet};
use crate::notation::show::{self, excerpt};
use crate::notation::{Error, Style, plain, signs};

/// The machine with every name changed, where need be, to one that can be typed in a list:
/// `q0,q1` becomes `[q0,q1]`, and `dead end` becomes `dead_end`.
pub fn with_typeable_names(nfa: Nfa) -> Nfa {
    let is_typeable = |name: &str| {
        parse(Rule::single_name, name).is_some()
            && !name.contains(|c: char| c.is_whitespace() || "|/;".contains(c))
            && !name.starts_with([':', '?'])
    };
    let typeable = |name: String| {
        let tight = name.replace(", ", ",").replace(char::is_whitespace, "_");
        let candidates = match tight.as_str() {
            "∅" | "{}" => ["[]".to_owned(), String::new()],
            _ => [tight.clone(), format!("[{tight}]")],
        };
        let plain = || format!("q_{}", tight.replace(|c: char| !c.is_alphanumeric(), "_"));
        candidates.into_iter().find(|candidate| is_typeable(candidate)).unwrap_or_else(plain)
    };
    let names = nfa.names().into_iter().map(typeable).collect();
    nfa.renamed(names)
}

/// The names that an answer may use for states.
#[derive(Clone, Debug)]
pub struct Names {
    names: Vec<String>,
    /// Short names for whole sets, such as the rows of a subset table.
    aliases: Vec<(String, StateSet)>,
}

impl Names {
    pub fn new(names: Vec<String>) -> Names {
        Names { names, aliases: Vec::new() }
    }

    pub fn of(nfa: &Nfa) -> Names {
        Names::new(nfa.names())
    }

    pub fn with_aliases(mut self, aliases: impl IntoIterator<Item = (String, StateSet)>) -> Names {
        self.aliases.extend(aliases);
        self
    }

    pub fn all(&self) -> &[String] {
        &self.names
    }

    pub fn name(&self, state: StateId) -> &str {
        &self.names[state.index()]
    }

    fn plain(&self, text: &str) -> String {
        plain::listing(text, &Alphabet::default(), &self.names)
    }

    pub fn set(&self, text: &str) -> Result<StateSet, Error> {
        let text = &self.plain(text);
        if !text.trim().starts_with('{')
            && let Some(state) = self.exactly(text.trim())
        {
            return Ok(StateSet::single(state));
        }
        // Before the words for "none", since a block may go by the name of its state `dead`.
        if let Some(states) = self.alias(text.trim())
            && self.spelled_like(text).is_none()
        {
            return Ok(states.clone());
        }
        if parse(Rule::no_members, text).is_some() {
            return Ok(self.spelled_like(text).map_or(StateSet::EMPTY, StateSet::single));
        }
        let pairs = parse(Rule::names, text)
            .ok_or_else(|| Error::syntax("That is not a list of states."))?;
        let items: Vec<_> = items(pairs).filter(|item| !self.is_filler(item)).collect();
        let mut states = Vec::new();
        match &items[..] {
            [] => return Err(Error::invalid("That names no states.")),
            // The outermost braces are those of the set, if that reading works.
            [only]
                if only.as_str().starts_with('{')
                    && self.members(only.clone(), &mut states).is_ok() => {}
            _ => {
                states.clear();
                items.into_iter().try_for_each(|item| self.resolve(item, &mut states))?;
            }
        }
        Ok(states.into_iter().collect())
    }

    /// States in order, with or without arrows between them.
    pub fn sequence(&self, text: &str) -> Result<Vec<StateId>, Error> {
        let text = &self.plain(text);
        let pairs = parse(Rule::path, text)
            .ok_or_else(|| Error::syntax("That is not a list of states."))?;
        let mut states = Vec::new();
        items(pairs).try_for_each(|item| self.resolve(item, &mut states))?;
        Ok(states)
    }

    /// Reads exactly one state.
    pub fn one(&self, text: &str) -> Result<StateId, Error> {
        self.set(text)?.only().ok_or_else(|| Error::syntax("That is not one state."))
    }

    /// Reads groups of states.
    pub fn blocks(&self, text: &str) -> Result<Vec<StateSet>, Error> {
        let text = &self.plain(text);
        let pairs = parse(Rule::blocks, text)
            .ok_or_else(|| Error::syntax("That is not a list of groups of states."))?;
        let mut blocks: Vec<&str> = items(pairs).map(|block| block.as_str()).collect();
        // The states that are left out stay together in any case.
        let is_rest = |block: &str| ["rest", "the rest", "others"].contains(&block.trim());
        blocks.retain(|block| !is_rest(block) || self.set(block).is_ok());
        // The set of all the blocks may have its own braces.
        match blocks[..] {
            [all]
                if all.starts_with("{{")
                    && all.ends_with("}}")
                    && self.names.iter().all(|name| !name.starts_with('{')) =>
            {
                self.blocks(&all[1..all.len() - 1])
            }
            _ => blocks.into_iter().map(|block| self.set(block)).collect(),
        }
    }

    fn members(&self, group: Pair<'_, Rule>, into: &mut Vec<StateId>) -> Result<(), Error> {
        let mut members = group.into_inner().filter(|member| !self.is_filler(member));
        members.try_for_each(|member| self.resolve(member, into))
    }

    /// Whether an item only joins the names in a list.
    fn is_filler(&self, item: &Pair<'_, Rule>) -> bool {
        ["and", "∪"].contains(&item.as_str()) && self.exactly(item.as_str()).is_none()
    }

    fn resolve(&self, item: Pair<'_, Rule>, into: &mut Vec<StateId>) -> Result<(), Error> {
        let text = item.as_str();
        if let Some(state) = self.exactly(text).or_else(|| self.spelled_like(text)) {
            into.push(state);
        } else if let Some(states) = self.alias(text) {
            into.extend(states.iter());
        } else if item.as_rule() == Rule::group {
            let unknown = |error| {
                if self.names.iter().any(|name| name.contains(',')) {
                    self.unknown(text)
                } else {
                    error
                }
            };
            self.members(item, into).map_err(unknown)?;
        } else if let Some(state) = self.numbered(text) {
            into.push(state);
        } else {
            into.extend(self.run_together(text).ok_or_else(|| self.unknown(text))?);
        }
        Ok(())
    }

    fn alias(&self, text: &str) -> Option<&StateSet> {
        let find =
            |same: fn(&str, &str) -> bool| self.aliases.iter().find(|(alias, _)| same(alias, text));
        find(|alias, text| alias == text)
            .or_else(|| find(|alias, text| folded(alias) == folded(text)))
            .map(|(_, states)| states)
    }

    fn exactly(&self, text: &str) -> Option<StateId> {
        self.names.iter().position(|name| name == text).map(StateId::new)
    }

    fn only(&self, matches: impl Fn(&str) -> bool) -> Option<StateId> {
        let mut found = StateId::all(self.names.len()).filter(|&state| matches(self.name(state)));
        let first = found.next();
        if found.next().is_some() { None } else { first }
    }

    /// `Q1`, `q_1` and `q₁` are q1, and `{q1, q0}` is the state `{q0,q1}`.
    fn spelled_like(&self, text: &str) -> Option<StateId> {
        let wanted = folded(text);
        self.only(|name| folded(name) == wanted)
    }

    /// `1` is q1.
    fn numbered(&self, text: &str) -> Option<StateId> {
        let is_number = !text.is_empty() && text.chars().all(|c| c.is_ascii_digit());
        self.only(|name| is_number && folded(name).trim_start_matches(char::is_alphabetic) == text)
    }

    /// `q1q2` is q1 and q2, and `AB` is the rows A and B. So is `12`, if no number is that long.
    fn run_together(&self, text: &str) -> Option<Vec<StateId>> {
        if text.chars().all(|c| c.is_ascii_digit()) {
            let has_long_number = |name: &String| name.matches(char::is_numeric).count() > 1;
            if self.names.iter().any(has_long_number) {
                return None;
            }
            return text.chars().map(|digit| self.numbered(&digit.to_string())).collect();
        }
        let starts: Vec<usize> =
            text.match_indices(char::is_alphabetic).map(|(at, _)| at).chain([text.len()]).collect();
        if starts[0] != 0 {
            return None;
        }
        let mut states = Vec::new();
        for piece in starts.windows(2).map(|piece| &text[piece[0]..piece[1]]) {
            match self.exactly(piece).or_else(|| self.spelled_like(piece)) {
                Some(state) => states.push(state),
                // Rows that are lettered like the alphabet must not turn a word into an answer.
                None if text.chars().all(char::is_lowercase) => return None,
                None => states.extend(self.alias(piece)?.iter()),
            }
        }
        Some(states)
    }

    /// The state that `text` is a slip for, as `po` is for p0.
    pub(super) fn mistyped(&self, text: &str) -> Option<StateId> {
        let (first, rest) = text.split_at_checked(1)?;
        let digits = rest.replace(['o', 'O'], "0").replace(['l', 'I'], "1");
        self.spelled_like(&format!("{first}{digits}"))
    }

    pub(super) fn unknown(&self, text: &str) -> Error {
        const MAX_LISTED: usize = 6;
        if let Some(state) = self.mistyped(text) {
            let meant = self.name(state);
            return Error::not_found(format!("There is no state `{text}`. Did you mean {meant}?"));
        }
        let known = match &self.names[..] {
            [first, second, .., last] if self.names.len() > MAX_LISTED => {
                format!("{first}, {second}, … {last}")
            }
            names => show::listed(names, "and"),
        };
        Error::not_found(format!("There is no state `{}`. The states are {known}.", excerpt(text)))
    }
}

/// A name without what does not matter in it.
fn folded(name: &str) -> String {
    let unify = |c: char| match c {
        '_' => None,
        c if c.is_whitespace() => None,
        '[' | '⟨' => Some('('),
        ']' | '⟩' => Some(')'),
        c => Some(c),
    };
    // A name is accepted as any style would print it.
    let usual = String::from_iter(name.chars().map(signs::usual));
    let plain = Style { ascii: true, ..Style::default() }.encoded(&usual).replace("lambda", "eps");
    let plain: String = plain.nfkc().filter_map(unify).flat_map(char::to_lowercase).collect();
    match plain.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) {
        Some(inside) => {
            let mut members: Vec<&str> = inside.split(',').collect();
            members.sort_unstable();
            format!("{{{}}}", members.join(","))
        }
        None => plain,
    }
}
