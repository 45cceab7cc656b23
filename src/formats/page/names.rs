//! Which states a piece of a page names.

use std::collections::HashMap;

use super::{Grammar, Rule};
use crate::formats::sketch::{Look, Node, Sketch};
use crate::notation::Parse;

const NOTHING: [&str; 14] =
    ["", "∅", "{}", "ø", "φ", "ϕ", "none", "empty", "null", "nil", "undefined", "n/a", "x", "/"];

#[derive(Default)]
pub(super) struct Names {
    pub(super) sketch: Sketch,
    by_key: HashMap<String, usize>,
    /// The same, in small letters.
    by_small_key: HashMap<String, usize>,
}

/// The names, brackets and marks of a text.
pub(super) fn pieces(text: &str) -> Vec<&str> {
    if !text.is_empty() && text.chars().all(char::is_alphanumeric) {
        return vec![text];
    }
    Grammar::pairs(Rule::pieces, text).into_iter().flatten().map(|piece| piece.as_str()).collect()
}

/// What is between the brackets of a set.
fn inside(text: &str) -> Option<&str> {
    text.strip_prefix(['{', '['])?.strip_suffix(['}', ']'])
}

/// The members of a set, or else the items of a list.
pub(super) fn members(text: &str) -> Vec<&str> {
    let mut all = pieces(text);
    if let [only] = all[..] {
        all = inside(only).map_or(all, pieces);
    }
    all.retain(|piece| !["and", "or", "*", "→", "->"].contains(piece));
    all
}

/// `{q1, q0}` and `[q0,q1]` have one key.
fn key(text: &str) -> String {
    let text = text.trim();
    match inside(text).filter(|_| pieces(text).len() == 1) {
        Some(inside) => {
            let mut members = Vec::from_iter(pieces(inside).into_iter().map(key));
            members.sort();
            format!("{{{}}}", members.join(","))
        }
        None if matches!(text, "∅" | "Ø" | "ø" | "φ" | "ϕ" | "Φ") => "{}".to_owned(),
        None => text.replace(' ', "").replace(['′', '’'], "'"),
    }
}

impl Names {
    pub(super) fn find(&self, text: &str) -> Option<usize> {
        self.by_key.get(&key(text)).copied()
    }

    pub(super) fn add(&mut self, name: &str) -> usize {
        let state = self.find(name).unwrap_or_else(|| {
            self.sketch.add(Node {
                id: name.trim().replace(", ", ","),
                look: Look::State,
                ..Node::default()
            })
        });
        self.alias(name, state);
        state
    }

    pub(super) fn alias(&mut self, name: &str, state: usize) {
        self.by_key.entry(key(name)).or_insert(state);
        self.by_small_key.entry(key(name).to_lowercase()).or_insert(state);
    }

    /// The one state that `text` names, perhaps with other brackets than its row has.
    fn one(&self, text: &str) -> Option<usize> {
        let is_long = text.chars().count() > 1;
        self.find(text).or_else(|| self.find(&format!("{{{text}}}"))).or_else(|| {
            self.by_small_key.get(&key(text).to_lowercase()).copied().filter(|_| is_long)
        })
    }

    /// `q0q1` as its states, if it can be cut into known ones.
    fn run_together(&self, mut text: &str) -> Option<Vec<usize>> {
        let mut states = Vec::new();
        while !text.is_empty() {
            let ends = (1..=text.len().min(8)).rev();
            let (end, state) = ends
                .into_iter()
                .find_map(|end| Some((end, *self.by_key.get(text.get(..end)?)?)))?;
            states.push(state);
            text = &text[end..];
        }
        Some(states)
    }

    /// The states that `text` names, and its words that name none. `{p,q}` is the state of that
    /// name if there is one, unless `is_a_list` and p and q are states too.
    pub(super) fn resolve<'a>(&self, text: &'a str, is_a_list: bool) -> (Vec<usize>, Vec<&'a str>) {
        let text = text.trim();
        let members = members(text);
        let is_plainly_a_list =
            is_a_list && members.iter().all(|member| self.find(member).is_some());
        if let Some(state) = self.one(text).filter(|_| !is_plainly_a_list) {
            return (vec![state], Vec::new());
        }
        let mut states = Vec::new();
        let mut unknown = Vec::new();
        for member in members {
            if let Some(state) = self.one(member) {
                states.push(state);
            } else if inside(member).is_some() {
                let (own, strange) = self.resolve(member, is_a_list);
                states.extend(own);
                unknown.extend(strange);
            } else if !NOTHING.contains(&&member.to_lowercase()[..]) {
                unknown.push(member);
            }
        }
        (states, unknown)
    }

    /// As [`resolve`](Names::resolve), for a table's cell, where every state is known.
    pub(super) fn resolve_cell<'a>(&self, text: &'a str) -> (Vec<usize>, Vec<&'a str>) {
        let (mut states, mut unknown) = self.resolve(text, false);
        // `12` is no pair of the states 1 and 2.
        unknown.retain(|word| {
            let own = self.run_together(word).filter(|_| !word.chars().all(char::is_numeric));
            states.extend(own.iter().flatten());
            own.is_none()
        });
        (states, unknown)
    }
}
