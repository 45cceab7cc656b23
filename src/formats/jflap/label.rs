//! What the text on a JFLAP arrow means.

use crate::engine::{Label, Symbol};
use crate::notation::is_epsilon_sign;

pub(super) enum Meaning {
    /// One of these, and JFLAP agrees.
    Exact(Vec<Label>),
    /// One of these, as the author meant. JFLAP takes the text literally.
    Meant(Vec<Label>),
    /// These one after another, as JFLAP runs it.
    Sequence(Vec<Symbol>),
}

/// `None` for prose or an expression.
pub(super) fn meaning(text: &str) -> Option<Meaning> {
    let chars: Vec<char> = text.chars().collect();
    match chars[..] {
        [] => return Some(Meaning::Exact(vec![None])),
        [symbol] if !is_epsilon_sign(symbol) => return Some(Meaning::Exact(vec![Some(symbol)])),
        ['[', low, '-', high, ']'] => return range(low, high).map(Meaning::Exact),
        _ => {}
    }
    let choices =
        || text.split(',').map(choice).collect::<Option<Vec<_>>>().map(|all| all.concat());
    if let Some(labels) = choice(text).or_else(choices) {
        return Some(Meaning::Meant(labels));
    }
    let is_symbol = |c: char| c.is_alphanumeric() && !is_epsilon_sign(c);
    let word = text.trim();
    if word.is_empty() || !word.chars().all(is_symbol) {
        return None;
    }
    Some(Meaning::Sequence(word.chars().collect()))
}

fn choice(text: &str) -> Option<Vec<Label>> {
    match text.trim().chars().collect::<Vec<_>>()[..] {
        [sign] if is_epsilon_sign(sign) => Some(vec![None]),
        [symbol] => Some(vec![Some(symbol)]),
        ['[', low, '-', high, ']'] | [low, '.', '.', high] => range(low, high),
        _ => None,
    }
}

fn range(low: char, high: char) -> Option<Vec<Label>> {
    (low <= high && low.is_ascii_graphic() && high.is_ascii_graphic())
        .then(|| (low..=high).map(Some).collect())
}
