//! TikZ's options, with the author's own styles written out.

use std::collections::HashMap;

use super::{Grammar, Rule};
use crate::notation::Parse;
use crate::notation::markup::group;

/// More than any node needs. It ends styles that name each other.
const MAX_KEYS: usize = 100;
const MAX_STYLE_BYTES: usize = 2000;

#[derive(Default)]
pub(super) struct Styles(HashMap<String, Vec<String>>);

/// The keys between the commas of `text`, with single spaces.
fn split(text: &str) -> Vec<String> {
    let keys = Grammar::pairs(Rule::keys, text).into_iter().flatten();
    let tidy = keys.map(|key| Vec::from_iter(key.as_str().split_whitespace()).join(" "));
    tidy.filter(|key| !key.is_empty()).collect()
}

impl Styles {
    /// Takes in every style that `text` defines.
    pub(super) fn learn(&mut self, text: &str) {
        let near = |at: usize| &text[at..text.floor_char_boundary(at + MAX_STYLE_BYTES)];
        for (at, _) in text.match_indices("/.") {
            let before = &text[text.ceil_char_boundary(at.saturating_sub(50))..at];
            let name = before.rsplit([',', '{', '[']).next().unwrap_or_default();
            if let Some((handler, rest)) = near(at + 2).split_once('=')
                && matches!(handler.trim(), "style" | "append style")
            {
                let bare = rest.split([',', ']', '}']).next().unwrap_or_default();
                let keys = group(rest.trim_start()).map_or(bare, |(keys, _)| keys);
                self.define(name, keys, handler.starts_with("append"));
            }
        }
        for (at, command) in text.match_indices("\\tikzstyle") {
            if let Some((name, rest)) = group(near(at + command.len()))
                && let Some((sign, keys)) = rest.split_once('[')
            {
                self.define(name, keys.split(']').next().unwrap_or_default(), sign.contains('+'));
            }
        }
    }

    fn define(&mut self, name: &str, keys: &str, appends: bool) {
        let own = self.0.entry(name.trim().to_owned()).or_default();
        if !appends {
            own.clear();
        }
        own.extend(split(keys));
    }

    /// The keys of `[options]`, each followed by those that it stands for.
    pub(super) fn keys(&self, options: &str) -> Vec<String> {
        let mut waiting = split(&options[1..options.len() - 1]);
        waiting.reverse();
        let mut keys: Vec<String> = Vec::new();
        while let Some(key) = waiting.pop() {
            if keys.len() < MAX_KEYS && !keys.contains(&key) {
                waiting.extend(
                    self.0
                        .get(&key)
                        .into_iter()
                        .flat_map(|own| own.iter().take(MAX_KEYS).rev())
                        .cloned(),
                );
            }
            keys.push(key);
        }
        keys
    }
}

/// The value of the last `name=value` among `keys`.
pub(super) fn value<'a>(keys: &'a [String], name: &str) -> Option<&'a str> {
    let pairs = keys.iter().filter_map(|key| key.split_once('='));
    pairs.rev().find(|(own, _)| own.trim() == name).map(|(_, value)| value.trim())
}
