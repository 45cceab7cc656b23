//! Keys, and the one list of them per screen that feeds both the key bar and the help.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::text::{Line, Span};

use super::theme::Theme;

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) key: &'static str,
    /// A word or two for the key bar. Empty for a key that is only in the help.
    pub(super) label: &'static str,
    pub(super) help: &'static str,
}

impl Binding {
    /// In ASCII an arrow is named, since `^` means Ctrl.
    pub(super) fn key_in(self, theme: Theme) -> String {
        if theme.signs.ascii {
            self.key.replace("↑↓ ←→", "arrows").replace("↑↓", "Up/Down").replace("←→", "Left/Right")
        } else {
            self.key.to_owned()
        }
    }
}

pub(super) const fn bind(key: &'static str, label: &'static str, help: &'static str) -> Binding {
    Binding { key, label, help }
}

pub(super) const HELP: Binding = bind("F1", "help", "show or hide this help");
pub(super) const QUIT: Binding = bind("Ctrl-C", "", "quit");

/// As many of the bindings as fit. The last two, for help and the way out, are given up last.
pub(super) fn bar(bindings: &[Binding], theme: Theme, width: u16) -> Line<'static> {
    let labelled = bindings.iter().filter(|binding| !binding.label.is_empty());
    let mut items: Vec<_> = labelled
        .map(|binding| {
            [
                theme.span(&binding.key_in(theme), theme.accent()),
                theme.span(&format!(" {}", binding.label), theme.plain()),
            ]
        })
        .collect();
    let fits = |items: &[[Span<'_>; 2]], gap: usize| {
        items.iter().flatten().map(Span::width).sum::<usize>() + gap * items.len()
            < usize::from(width) + gap
    };
    while !items.is_empty() && !fits(&items, 2) {
        items.remove(items.len().saturating_sub(3));
    }
    let gap = if fits(&items, 3) { "   " } else { "  " };
    let spans = items.into_iter().flat_map(|[key, label]| [key, label, gap.into()]);
    Line::from_iter([Span::from(" ")].into_iter().chain(spans))
}

/// Where a key leads in a list of `count` rows, round the ends.
pub(super) fn moved(key: KeyCode, at: usize, count: usize) -> usize {
    let last = count.saturating_sub(1);
    match key {
        KeyCode::Up | KeyCode::BackTab | KeyCode::Char('k') => at.checked_sub(1).unwrap_or(last),
        KeyCode::Down | KeyCode::Tab | KeyCode::Char('j') => {
            if at < last {
                at + 1
            } else {
                0
            }
        }
        KeyCode::Home | KeyCode::PageUp => 0,
        KeyCode::End | KeyCode::PageDown => last,
        _ => at,
    }
}

/// The key of an event, if it is one without Ctrl.
pub(super) fn key(event: &Event) -> Option<KeyCode> {
    event.as_key_event().filter(|key| !is_control(key)).map(|key| key.code)
}

/// The letter of an event, if it is one with Ctrl.
pub(super) fn control(event: &Event) -> Option<char> {
    event.as_key_event().filter(is_control)?.code.as_char()
}

pub(super) fn is_shifted(event: &Event) -> bool {
    event.as_key_event().is_some_and(|key| key.modifiers.contains(KeyModifiers::SHIFT))
}

/// Windows reports AltGr, which types `{` and `|` on many keyboards, as Ctrl and Alt together.
fn is_control(key: &KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL) && !key.modifiers.contains(KeyModifiers::ALT)
}
