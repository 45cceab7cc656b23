//! Text in columns: aligned rows, and wrapped paragraphs.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// A cell wider than this pushes its own row along instead of widening every row.
const MAX_COLUMN_WIDTH: usize = 120;

pub fn column_widths<T: AsRef<str>>(rows: &[Vec<T>]) -> Vec<usize> {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = cell.as_ref().width().min(MAX_COLUMN_WIDTH).max(*width);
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

/// `text` broken at spaces to fit `width`. Later lines are indented to clear `mark`.
pub fn hanging(mark: &str, text: &str, width: usize) -> Vec<String> {
    let room = width.saturating_sub(mark.width()).max(1);
    let indent = " ".repeat(mark.width());
    let lines = text.lines().flat_map(|line| break_line(line, room)).enumerate();
    lines
        .map(|(at, line)| format!("{}{}", if at == 0 { mark } else { &indent }, line.trim_end()))
        .collect()
}

fn break_line(text: &str, room: usize) -> Vec<String> {
    let mut lines = Vec::new();
    let mut line = String::new();
    let mut used = 0;
    for word in text.split_inclusive(' ') {
        let length = word.trim_end().width();
        if used > 0 && used + length > room && length <= room {
            lines.push(std::mem::take(&mut line));
            used = 0;
        }
        for c in word.chars() {
            let width = c.width().unwrap_or(0);
            if used > 0 && used + width > room && c != ' ' {
                lines.push(std::mem::take(&mut line));
                used = 0;
            }
            line.push(c);
            used += width;
        }
    }
    lines.push(line);
    lines
}
