//! The line for trying words. The word at the cursor is run as far as the cursor.

use crossterm::event::Event;

use crate::engine::{Closure, Nfa, Word};
use crate::notation::{Style, answer, show};
use crate::tui::field::Field;
use crate::tutor::Highlight;

#[derive(Default)]
pub(super) struct Trial {
    pub(super) field: Field,
    /// Each word's verdict.
    pub(super) verdicts: Vec<(String, bool)>,
    /// Where the run at the cursor stands.
    pub(super) standing: String,
    pub(super) is_mid_word: bool,
    pub(super) lit: Highlight,
}

fn is_gap(c: char) -> bool {
    matches!(c, ' ' | ',' | ';')
}

impl Trial {
    pub(super) fn update(&mut self, event: &Event) {
        self.field.update(event);
    }

    pub(super) fn clear(&mut self) {
        self.verdicts.clear();
        self.standing.clear();
        self.lit = Highlight::default();
    }

    pub(super) fn run_on(&mut self, nfa: &Nfa, focused: bool, style: Style) {
        self.clear();
        let read = |text: &str| answer::word(text, nfa.alphabet());
        let (before, after) = self.field.around_cursor();
        let done = before.rsplit(is_gap).next().unwrap_or_default();
        let to_come = after.split(is_gap).next().unwrap_or_default();
        let mut words: Vec<Word> =
            self.field.text().split(is_gap).filter(|text| !text.is_empty()).map(read).collect();
        words.extend((focused && words.is_empty()).then_some(Word::EMPTY));
        self.verdicts = words
            .iter()
            .map(|word| (show::excerpt(&style.word(word)), nfa.accepts(word)))
            .collect();
        if !focused {
            return;
        }
        self.is_mid_word = !to_come.is_empty();
        let word = read(&format!("{done}{to_come}"));
        let prefix = &word[..done.chars().count().min(word.len())];
        let sets: Vec<_> =
            nfa.run(prefix, Closure::After).skip(prefix.len().saturating_sub(1)).collect();
        let Some(live) = sets.last() else { return };
        self.lit.states = live.clone();
        self.lit.arrows.extend(
            prefix
                .last()
                .into_iter()
                .flat_map(|&symbol| nfa.arrows_leaving(&sets[0], Some(symbol))),
        );
        self.lit.arrows.extend(nfa.arrows_leaving(live, None));
        let set = show::excerpt(&match live.only() {
            Some(state) if nfa.is_deterministic() => nfa.name(state).into_owned(),
            _ => show::set(nfa, live),
        });
        self.standing = match prefix.iter().find(|&&symbol| !nfa.alphabet().has(symbol)) {
            Some(stray) => format!("{stray} is not in the alphabet"),
            None if prefix.is_empty() => format!("at the start: {set}"),
            None => format!("after {}: {set}", show::excerpt(&style.word(prefix))),
        };
    }
}
