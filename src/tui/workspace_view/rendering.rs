//! One way of drawing a panel, at its full size.

use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::diagram::{Link, Picture, Tag};
use crate::notation::grid;
use crate::tui::theme::{Theme, cells};
use crate::tutor::{Cell, Highlight, Item, Table, Tone};

pub(super) struct Rendering {
    pub(super) lines: Vec<Line<'static>>,
    pub(super) size: Size,
    /// Lines at the top that stay while the rest scrolls.
    pub(super) pinned: u16,
    /// What must be in view.
    pub(super) focus: Option<Rect>,
    /// How good this way is when all of it shows, up to 1.
    pub(super) merit: f32,
    pub(super) is_picture: bool,
    /// A note that is written in the panel's frame.
    pub(super) note: Option<&'static str>,
}

const GAP: usize = 2;

impl Rendering {
    /// The table in full, and with its cells' short forms if it has any.
    pub(super) fn of_table(table: &Table, lit: Style, theme: Theme) -> Vec<Rendering> {
        let mut renderings = vec![Rendering::table(table, Cell::clone, lit, theme)];
        if table.rows.iter().flatten().any(|cell| cell.short.is_some()) {
            let short = Rendering::table(table, Cell::shortened, lit, theme);
            renderings.push(Rendering { merit: 0.9, ..short });
        }
        renderings
    }

    fn table(table: &Table, form: fn(&Cell) -> Cell, lit: Style, theme: Theme) -> Rendering {
        let header: Vec<(String, Option<Tone>)> =
            table.header.iter().map(|title| (theme.signs.encoded(title), None)).collect();
        let pinned = u16::from(!header.is_empty());
        let cell = |cell: &Cell| (form(cell).printed("▒▒▒", theme.signs), Some(cell.tone));
        let mut rows = if header.is_empty() { Vec::new() } else { vec![header] };
        rows.extend(table.rows.iter().map(|row| row.iter().map(cell).collect()));
        let widths = grid::column_widths(
            &rows
                .iter()
                .map(|row| row.iter().map(|(text, _)| text).collect())
                .collect::<Vec<Vec<_>>>(),
        );
        let mut asked = None;
        let mut lit_area = None::<Rect>;
        let mut lines = Vec::new();
        for (y, row) in rows.into_iter().enumerate() {
            let mut line = Line::default();
            let mut owed = 0;
            for ((text, tone), width) in row.into_iter().zip(&widths) {
                let shown = text.trim_start();
                line.push_span(" ".repeat(owed + text.len() - shown.len()));
                let area = Rect::new(cells(line.width()), cells(y), cells(shown.width()), 1);
                let style = match tone {
                    None => theme.strong().underlined(),
                    Some(Tone::Plain) => theme.plain(),
                    Some(Tone::Faint) => theme.faint(),
                    Some(Tone::Strong) => theme.strong(),
                    Some(Tone::Lit) => {
                        lit_area = Some(lit_area.map_or(area, |all| all.union(area)));
                        lit.reversed()
                    }
                    Some(Tone::Asked) => {
                        asked = Some(area);
                        theme.accent()
                    }
                };
                line.push_span(Span::styled(shown.to_owned(), style));
                owed = width.saturating_sub(text.width()) + GAP;
            }
            lines.push(line);
        }
        Rendering { pinned, focus: asked.or(lit_area), ..Rendering::new(lines) }
    }

    pub(super) fn of_text(lines: &[Vec<Cell>], lit: Style, theme: Theme) -> Rendering {
        let piece = |cell: &Cell| {
            theme.span(
                &cell.text,
                if cell.tone == Tone::Lit { lit.reversed() } else { theme.plain() },
            )
        };
        Rendering::new(lines.iter().map(|line| line.iter().map(piece).collect()).collect())
    }

    /// Renders prose, wrapped to `width`. What is asked about is kept in view.
    pub(super) fn of_prose(items: &[Item], width: u16, theme: Theme) -> Rendering {
        let mut lines = Vec::new();
        let mut focus = None::<Rect>;
        for item in items {
            let style = theme.toned(item.tone);
            let wrapped = if item.text.is_empty() {
                vec![Line::default()]
            } else {
                theme.wrap(&item.mark, &item.text, style, width)
            };
            let area = Rect::new(0, cells(lines.len()), 1, cells(wrapped.len()));
            if item.tone == Tone::Asked {
                focus = Some(focus.map_or(area, |all| all.union(area)));
            }
            lines.extend(wrapped);
        }
        Rendering { focus, ..Rendering::new(lines) }
    }

    pub(super) fn of_picture(
        picture: &Picture,
        highlight: &Highlight,
        lit: Style,
        theme: Theme,
    ) -> Rendering {
        let is_lit =
            |link: Link| highlight.arrows.iter().any(|arrow| (arrow.from, arrow.to) == link);
        let mut focus = None::<Rect>;
        let mut lines = Vec::new();
        for (y, row) in picture.rows.iter().enumerate() {
            let mut line = Line::default();
            for (x, glyph, tag) in
                row.iter().enumerate().filter_map(|(x, cell)| Some((x, cell.glyph?, cell.tag)))
            {
                let (glyph, style) = match tag {
                    Tag::Border(state) if highlight.states.contains(state) => (glyph, lit),
                    Tag::Name(state) if highlight.states.contains(state) => (glyph, lit.reversed()),
                    Tag::Line(link) if is_lit(link) => (heavy(glyph), lit),
                    Tag::Label(link) if is_lit(link) => (glyph, lit.reversed()),
                    Tag::Crossing { horizontal, vertical }
                        if is_lit(horizontal) || is_lit(vertical) =>
                    {
                        (
                            if glyph.is_ascii() {
                                glyph
                            } else if is_lit(horizontal) {
                                '┿'
                            } else {
                                '╂'
                            },
                            lit,
                        )
                    }
                    _ => (glyph, theme.plain()),
                };
                if style != theme.plain() {
                    let cell = Rect::new(cells(x), cells(y), 1, 1);
                    focus = Some(focus.map_or(cell, |all| all.union(cell)));
                }
                match line.spans.last_mut() {
                    Some(span) if span.style == style => span.content.to_mut().push(glyph),
                    _ => line.push_span(Span::styled(glyph.to_string(), style)),
                }
            }
            lines.push(line);
        }
        Rendering { focus, is_picture: true, ..Rendering::new(lines) }
    }

    /// A picture with its table underneath, for a screen with room for both.
    pub(super) fn above(&self, table: &Rendering) -> Rendering {
        let indent = Span::from(
            " ".repeat(usize::from(self.size.width.saturating_sub(table.size.width) / 2)),
        );
        let rows = table
            .lines
            .iter()
            .map(|line| Line::from_iter([indent.clone()].into_iter().chain(line.spans.clone())));
        let lines = self.lines.iter().cloned().chain([Line::default()]).chain(rows).collect();
        Rendering { focus: self.focus, merit: 1.05, is_picture: true, ..Rendering::new(lines) }
    }

    fn new(lines: Vec<Line<'static>>) -> Rendering {
        let size =
            Size::new(cells(lines.iter().map(Line::width).max().unwrap_or(0)), cells(lines.len()));
        Rendering { lines, size, pinned: 0, focus: None, merit: 1.0, is_picture: false, note: None }
    }
}

/// A lit line is thicker, so that it shows without colour.
fn heavy(glyph: char) -> char {
    "─│╭╮╰╯"
        .chars()
        .zip("━┃┏┓┗┛".chars())
        .find(|&(light, _)| light == glyph)
        .map_or(glyph, |(_, heavy)| heavy)
}
