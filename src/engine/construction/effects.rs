//! Finitely many words that stand for all.
//!
//! A word's effect on a DFA is the state to which it takes each state. There are finitely many
//! effects, and they compose. So a search for a word about which only DFAs are asked needs to try
//! just one word for each effect, and is exact.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use super::BINARY;
use crate::engine::{Dfa, Exceeded, StateId, Word};

const MAX_EFFECTS: usize = 20_000;
const MAX_LAYERS: usize = 200;

/// A DFA, and how it gets to see a word.
#[derive(Clone, Copy)]
pub(super) struct Observer<'a> {
    pub(super) dfa: &'a Dfa,
    pub(super) view: View,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct View {
    pub(super) is_reversed: bool,
    pub(super) is_flipped: bool,
}

/// For each observer in turn, the state to which a word takes each of its states.
type Effect = Vec<StateId>;

fn of_epsilon(observers: &[Observer<'_>]) -> Effect {
    observers.iter().flat_map(|observer| observer.dfa.states()).collect()
}

/// The effect of a word with one more symbol, which is given by its column.
fn extended(observers: &[Observer<'_>], effect: &Effect, column: usize) -> Effect {
    let mut next = Effect::new();
    for Observer { dfa, view } in observers {
        let own = &effect[next.len()..];
        let column = column ^ usize::from(view.is_flipped);
        next.extend(dfa.states().map(|state| {
            if view.is_reversed {
                own[dfa.row(state)[column].index()]
            } else {
                dfa.row(own[state.index()])[column]
            }
        }));
    }
    next
}

/// ε, and then a shortest word for each effect that a nonempty word has.
pub(super) fn representatives(observers: &[Observer<'_>]) -> Result<Vec<Word>, Exceeded> {
    let mut found = vec![(Word::EMPTY, of_epsilon(observers))];
    let mut seen = HashSet::new();
    let mut next = 0;
    while let Some((word, effect)) = found.get(next).cloned() {
        for (column, symbol) in BINARY.into_iter().enumerate() {
            let longer = extended(observers, &effect, column);
            if seen.insert(longer.clone()) {
                found.push((word.then(&[symbol]), longer));
            }
        }
        if found.len() > MAX_EFFECTS {
            return Err(Exceeded::Entries(MAX_EFFECTS));
        }
        next += 1;
    }
    Ok(found.into_iter().map(|(word, _)| word).collect())
}

/// For each length in turn, a word for each effect that a word of that length has. From some length
/// on the sets of effects repeat; `count` is given that length, and says how many layers to make.
pub(super) fn layers(
    observers: &[Observer<'_>],
    count: impl Fn(usize) -> usize,
) -> Result<Vec<Vec<Word>>, Exceeded> {
    let mut layer = BTreeMap::from([(of_epsilon(observers), Word::EMPTY)]);
    let mut seen = BTreeSet::new();
    let mut layers = Vec::new();
    let mut wanted = None;
    while wanted.is_none_or(|wanted| layers.len() < wanted) {
        if wanted.is_none() && !seen.insert(Vec::from_iter(layer.keys().cloned())) {
            wanted = Some(count(layers.len()));
        }
        if layer.len() > MAX_EFFECTS / 10 || layers.len() > MAX_LAYERS {
            return Err(Exceeded::Entries(MAX_EFFECTS));
        }
        layers.push(layer.values().cloned().collect());
        let mut next = BTreeMap::new();
        for (effect, word) in &layer {
            for (column, symbol) in BINARY.into_iter().enumerate() {
                next.entry(extended(observers, effect, column))
                    .or_insert_with(|| word.then(&[symbol]));
            }
        }
        layer = next;
    }
    Ok(layers)
}
