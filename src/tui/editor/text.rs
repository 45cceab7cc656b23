//! The text being edited, with the place of an error marked in it.

use std::ops::Range;

use crossterm::event::{Event, KeyCode, KeyModifiers};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui_textarea::{CursorMove, TextArea};
use unicode_width::UnicodeWidthStr;

use crate::notation::{Error, printable};
use crate::tui::keys::{self, Intent, Press};
use crate::tui::theme::{Theme, cells};

/// The text is read again at every key. This also keeps its rows and columns within a `u16`.
const MAX_CHARACTERS: usize = 30_000;

pub(super) struct Text {
    area: TextArea<'static>,
    /// What each `replace` found, the latest last. Each has its own history of changes.
    replaced: Vec<TextArea<'static>>,
}

impl Default for Text {
    fn default() -> Text {
        Text { area: area_with(""), replaced: Vec::new() }
    }
}

fn area_with(text: &str) -> TextArea<'static> {
    let mut area = TextArea::from(text.split('\n'));
    area.set_cursor_line_style(Style::new());
    area.set_cursor_style(Style::new());
    area.set_selection_style(Style::new().reversed());
    area.set_max_histories(2000);
    area.move_cursor(CursorMove::Bottom);
    area.move_cursor(CursorMove::End);
    area
}

fn cleaned(text: &str) -> String {
    printable(&text.replace("\r\n", "\n").replace('\r', "\n")).replace('\t', "  ")
}

fn too_long() -> Error {
    Error::limit(
        "That passes the editor's limit of 30,000 characters. `kleene convert` and `kleene equiv` \
         take larger files.",
    )
}

impl Text {
    pub(super) fn whole(&self) -> String {
        self.area.lines().join("\n")
    }

    pub(super) fn widest(&self) -> usize {
        self.area.lines().iter().map(|line| line.width()).max().unwrap_or(0)
    }

    /// The cursor's line, counting from 1.
    pub(super) fn cursor_line(&self) -> usize {
        self.area.cursor().0 + 1
    }

    pub(super) fn replace(&mut self, text: &str) -> Result<(), Error> {
        let text = cleaned(text);
        if text.chars().count() > MAX_CHARACTERS {
            return Err(too_long());
        }
        self.replaced.push(std::mem::replace(&mut self.area, area_with(&text)));
        Ok(())
    }

    /// Selects the first place where `wanted` stands, so that typing replaces it.
    pub(super) fn select(&mut self, wanted: &str) {
        let mut lines = self.area.lines().iter().enumerate();
        let found =
            lines.find_map(|(row, line)| Some((row, line[..line.find(wanted)?].chars().count())));
        let Some((row, column)) = found else { return };
        self.area.cancel_selection();
        self.area.move_cursor(CursorMove::Jump(cells(row), cells(column + wanted.chars().count())));
        self.area.start_selection();
        self.area.move_cursor(CursorMove::Jump(cells(row), cells(column)));
    }

    pub(super) fn line_count(&self) -> usize {
        self.area.lines().len()
    }

    /// Cuts the cursor's line off where `start` says, and gives what was cut.
    pub(super) fn take_rest_of_line(
        &mut self,
        start: impl Fn(&str) -> Option<usize>,
    ) -> Option<String> {
        let line = self.area.lines().get(self.area.cursor().0)?;
        let rest = line[start(line)?..].to_owned();
        self.area.move_cursor(CursorMove::End);
        rest.chars().for_each(|_| _ = self.area.delete_char());
        Some(rest)
    }

    /// Gives whether the text changed.
    pub(super) fn update(&mut self, press: Press<'_>, one_line: bool) -> Result<bool, Error> {
        match press.intent {
            Some(Intent::Undo) => return Ok(self.undo()),
            Some(Intent::Redo) => return Ok(self.area.redo()),
            _ => {}
        }
        let event = press.event;
        let typed = match (event, keys::key(event)) {
            (Event::Paste(text), _) if one_line => cleaned(text).trim().replace('\n', " "),
            (Event::Paste(text), _) => cleaned(text),
            (Event::Key(key), Some(KeyCode::Char(c))) if key.modifiers != KeyModifiers::ALT => {
                cleaned(&c.to_string())
            }
            (_, Some(KeyCode::Enter)) => "\n".to_owned(),
            _ => {
                return Ok(match keys::control(event) {
                    Some('u') => self.area.delete_line_by_head(),
                    Some('m') if one_line => false,
                    _ => self.area.input(event.clone()),
                });
            }
        };
        if self.whole().chars().count() + typed.chars().count() > MAX_CHARACTERS {
            return Err(too_long());
        }
        Ok(self.area.insert_str(typed))
    }

    /// Takes back the last change, or else the last `replace`. Gives whether there was one.
    fn undo(&mut self) -> bool {
        if self.area.undo() {
            return true;
        }
        let Some(old) = self.replaced.pop() else { return false };
        self.area = old;
        true
    }

    /// `error_span` is the range of bytes that an error is about.
    pub(super) fn draw(
        &self,
        frame: &mut Frame<'_>,
        area: Rect,
        error_span: Option<Range<usize>>,
        focused: bool,
        theme: Theme,
    ) {
        let [gutter, body] =
            Layout::horizontal([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        if body.is_empty() {
            return;
        }
        frame.render_widget(&self.area, body);
        let (top, left) = self.area.scroll_offset();
        let place = |row: usize, column: usize| {
            Some((
                body.x + cells(column.saturating_sub(left.into())),
                body.y + cells(row.checked_sub(top.into())?),
            ))
            .filter(|&(_, y)| y < body.bottom())
        };
        let is_cut = |(_, line): &(usize, &String)| {
            line.width() > usize::from(left) + usize::from(body.width)
        };
        for (_, y) in
            self.area.lines().iter().enumerate().filter(is_cut).filter_map(|(row, _)| place(row, 0))
        {
            frame.render_widget(
                theme.line("›", theme.accent()),
                Rect::new(body.right(), y, 1, 1).intersection(frame.area()),
            );
        }
        let whole = self.whole();
        if let Some((before, rest)) =
            error_span.as_ref().and_then(|error_span| whole.split_at_checked(error_span.start))
            && let Some((x, y)) = place(
                before.matches('\n').count(),
                before.rsplit('\n').next().unwrap_or_default().width(),
            )
        {
            let marked = &rest
                [..rest.floor_char_boundary(error_span.map_or(0, |error_span| error_span.len()))];
            let width = cells(marked.lines().next().unwrap_or_default().width().max(1));
            frame
                .buffer_mut()
                .set_style(Rect::new(x, y, width, 1).intersection(body), theme.bad().underlined());
            frame.render_widget(theme.line("✗", theme.bad()), Rect { y, height: 1, ..gutter });
        }
        let cursor = self.area.screen_cursor();
        if focused && let Some(position) = place(cursor.row, cursor.col) {
            frame.set_cursor_position(position);
        }
    }
}
