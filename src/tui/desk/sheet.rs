//! One way of drawing a panel, at its full size.

use ratatui::layout::{Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use unicode_width::UnicodeWidthStr;

use crate::notation::grid;
use crate::tui::theme::{Theme, cells};
use crate::tutor::{Cell, Table, Tone};

pub(super) struct Sheet {
    pub(super) lines: Vec<Line<'static>>,
    pub(super) size: Size,
    /// Lines at the top that stay while the rest scrolls.
    pub(super) pinned: u16,
    /// What must be in view.
    pub(super) focus: Option<Rect>,
    /// How good this way is when all of it shows, up to 1.
    pub(super) merit: f32,
}

const GAP: usize = 2;

impl Sheet {
    /// The table in full, and with its cells' short forms if it has any.
    pub(super) fn of_table(table: &Table, lit: Style, theme: Theme) -> Vec<Sheet> {
        let mut sheets = vec![Sheet::table(table, |cell| &cell.text, lit, theme)];
        if table.rows.iter().flatten().any(|cell| cell.short.is_some()) {
            let short =
                Sheet::table(table, |cell| cell.short.as_ref().unwrap_or(&cell.text), lit, theme);
            sheets.push(Sheet { merit: 0.9, ..short });
        }
        sheets
    }

    fn table(table: &Table, text: impl Fn(&Cell) -> &String, lit: Style, theme: Theme) -> Sheet {
        let header: Vec<(String, Option<Tone>)> =
            table.header.iter().map(|title| (theme.signs.apply(title), None)).collect();
        let pinned = u16::from(!header.is_empty());
        let cell = |cell: &Cell| (theme.signs.apply_in_column(text(cell)), Some(cell.tone));
        let body = table.rows.iter().map(|row| row.iter().map(cell).collect());
        let rows: Vec<Vec<_>> =
            Some(header).filter(|_| pinned > 0).into_iter().chain(body).collect();
        let widths = grid::column_widths(
            &rows
                .iter()
                .map(|row| row.iter().map(|(text, _)| text).collect())
                .collect::<Vec<Vec<_>>>(),
        );
        let (mut asked, mut lit_area, mut lines) = (None, None::<Rect>, Vec::new());
        for (y, row) in rows.into_iter().enumerate() {
            let (mut line, mut owed) = (Line::default(), 0);
            for ((text, tone), width) in row.into_iter().zip(&widths) {
                let shown = text.trim_start();
                line.push_span(" ".repeat(owed + text.len() - shown.len()));
                let area = Rect::new(cells(line.width()), cells(y), cells(shown.width()), 1);
                let style = match tone {
                    None => theme.strong().underlined(),
                    Some(Tone::Plain) => theme.plain(),
                    Some(Tone::Faint) => theme.faint(),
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
        Sheet { pinned, focus: asked.or(lit_area), ..Sheet::new(lines) }
    }

    fn new(lines: Vec<Line<'static>>) -> Sheet {
        let size =
            Size::new(cells(lines.iter().map(Line::width).max().unwrap_or(0)), cells(lines.len()));
        Sheet { lines, size, pinned: 0, focus: None, merit: 1.0 }
    }
}
