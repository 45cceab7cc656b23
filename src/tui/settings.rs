//! The settings screen. A change takes effect and is saved at once.

use crossterm::event::{Event, KeyCode};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Padding, Paragraph};

use super::app::Action;
use super::keys::{self, Binding, HELP, QUIT, bind};
use super::theme::Theme;
use crate::study::settings::SETTINGS;
use crate::tutor::Conventions;

#[derive(Default)]
pub(super) struct SettingsScreen {
    selected: usize,
    /// Why the last change was not saved.
    pub(super) error: Option<String>,
}

impl SettingsScreen {
    pub(super) fn bindings(&self) -> Vec<Binding> {
        vec![
            bind("↑↓", "choose", "choose a setting"),
            bind("←→", "change", "change it; Enter does too"),
            HELP,
            bind("Esc", "back", "go back to the home screen"),
            QUIT,
        ]
    }

    pub(super) fn update(&mut self, event: &Event, conventions: &Conventions) -> Option<Action> {
        let setting = &SETTINGS[self.selected];
        let count = setting.values.len();
        let turned = |by: usize| {
            Action::Set(
                self.selected,
                (setting.get)(conventions).map_or(0, |now| (now + by) % count),
            )
        };
        match keys::key(event)? {
            KeyCode::Esc | KeyCode::Char('q') => return Some(Action::Home),
            KeyCode::Right | KeyCode::Enter | KeyCode::Char(' ') => return Some(turned(1)),
            KeyCode::Left => return Some(turned(count - 1)),
            KeyCode::Up => self.selected = (self.selected + SETTINGS.len() - 1) % SETTINGS.len(),
            KeyCode::Down | KeyCode::Tab => self.selected = (self.selected + 1) % SETTINGS.len(),
            _ => {}
        }
        None
    }

    pub(super) fn draw(
        &self,
        frame: &mut Frame<'_>,
        area: Rect,
        conventions: &Conventions,
        theme: Theme,
    ) {
        let block = theme.frame("Settings").padding(Padding::new(1, 1, 1, 0));
        let width = block.inner(area).width;
        let mut lines = Vec::new();
        for (index, setting) in SETTINGS.iter().enumerate() {
            let (mark, style) =
                if index == self.selected { ('▸', theme.accent()) } else { (' ', theme.plain()) };
            let value = |(position, name)| match (setting.get)(conventions) == Some(position) {
                true => theme.span(&format!("[{name}] "), theme.strong()),
                false => theme.span(&format!(" {name}  "), theme.faint()),
            };
            let title =
                theme.span(&format!("{mark} {:24}", theme.signs.apply(setting.title)), style);
            lines.push(Line::from_iter(
                [title].into_iter().chain(setting.names().enumerate().map(value)),
            ));
        }
        let setting = &SETTINGS[self.selected];
        let meaning = (setting.get)(conventions)
            .map_or("your own mix of the settings below", |now| setting.values[now].1);
        let note = "Changes are saved at once, and hold from the next exercise on. Every spelling is read, whatever is printed.";
        for (mark, text, style) in [
            ("", &*format!("{}: {meaning}.", setting.title), theme.plain()),
            ("", note, theme.faint()),
        ] {
            lines.push(Line::default());
            lines.extend(theme.wrap(mark, text, style, width));
        }
        lines.extend(self.error.iter().flat_map(|error| {
            theme.wrap("✗ ", &format!("Not saved: {error}"), theme.bad(), width)
        }));
        frame.render_widget(Paragraph::new(lines).block(block), area);
    }
}
