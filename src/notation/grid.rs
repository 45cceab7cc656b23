//! Rows of text in aligned columns.

use unicode_width::UnicodeWidthStr;

/// A cell wider than this pushes its own row along instead of widening every row.
const WIDEST_COLUMN: usize = 120;

pub fn column_widths<T: AsRef<str>>(rows: &[Vec<T>]) -> Vec<usize> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.as_ref().width().min(WIDEST_COLUMN).max(*width);
        }
    }
    widths
}

/// A line for each row, with two spaces between columns.
pub fn aligned<T: AsRef<str>>(rows: &[Vec<T>]) -> String {
    let widths = column_widths(rows);
    let mut text = String::new();
    for row in rows {
        let mut owed = 0;
        for (cell, width) in row.iter().map(AsRef::as_ref).zip(&widths) {
            if !cell.is_empty() {
                text.extend(std::iter::repeat_n(' ', std::mem::take(&mut owed)));
                text.push_str(cell);
            }
            owed += width.saturating_sub(cell.width()) + 2;
        }
        text.push('\n');
    }
    text
}
