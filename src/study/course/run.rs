//! A word's run on a lesson's diagram, which the reader steps through.

use crate::engine::{Closure, Nfa, Word};
use crate::notation::{Style, show};
use crate::tutor::{Figure, Highlight};

pub struct Run {
    /// The position of the diagram among its page's blocks. The run in words follows it.
    pub block: usize,
    pub title: String,
    /// The diagram and its caption, at the start and after each symbol.
    pub frames: Vec<(Figure, String)>,
    pub(super) summary: String,
}

impl Run {
    pub(super) fn new(nfa: &Nfa, word: &Word, closure: Closure, style: Style) -> Run {
        let sets = Vec::from_iter(nfa.run(word, closure));
        let named = |at: usize| show::position(nfa, &sets[at]);
        let verdict = format!(
            "{} is {}.",
            style.word(word),
            if nfa.accepts(word) { "accepted" } else { "rejected" }
        );
        let frame = |read: usize| {
            let mut lit = Highlight { states: sets[read].clone(), arrows: Vec::new() };
            let mut caption = format!("At the start: {}.", named(0));
            if let Some(last) = read.checked_sub(1) {
                lit.arrows.extend(
                    nfa.arrows_leaving(&nfa.epsilon_closure(&sets[last]), Some(word[last])),
                );
                caption = format!("After {}: {}.", style.word(&word[..read]), named(read));
            }
            let next = word.get(read).map_or(format!("So {verdict}"), |symbol| {
                format!("Tab reads the next symbol, {symbol}.")
            });
            (Figure::new(nfa, style).lit(lit), format!("{caption} {next}"))
        };
        let steps = (1..sets.len()).map(|read| format!(" -{}→ {}", word[read - 1], named(read)));
        Run {
            block: 0,
            title: format!("The run on {}", style.word(word)),
            frames: (0..sets.len()).map(frame).collect(),
            summary: format!("{}{}, so {verdict}", named(0), String::from_iter(steps)),
        }
    }
}
