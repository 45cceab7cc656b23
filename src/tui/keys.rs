//! Keys, and the one list of them per screen that feeds both the key bar and the help.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};
use ratatui::text::Line;

use super::theme::Theme;

#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub(super) key: &'static str,
    /// A word or two for the key bar. Empty for a key that is only in the help.
    pub(super) label: &'static str,
    pub(super) help: &'static str,
}

pub(super) const fn bind(key: &'static str, label: &'static str, help: &'static str) -> Binding {
    Binding { key, label, help }
}

pub(super) const HELP: Binding = bind("F1", "help", "show or hide this help");
pub(super) const QUIT: Binding = bind("Ctrl-C", "", "quit");

/// As many of the bindings as fit.
pub(super) fn bar(bindings: &[Binding], theme: Theme, width: u16) -> Line<'static> {
    let mut line = Line::from(" ");
    for binding in bindings.iter().filter(|binding| !binding.label.is_empty()) {
        let item = [
            theme.span(binding.key, theme.accent()),
            theme.span(&format!(" {}", binding.label), theme.plain()),
        ];
        if line.width() + item[0].width() + item[1].width() <= usize::from(width) {
            line.spans.extend(item);
            line.spans.push("   ".into());
        }
    }
    line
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
