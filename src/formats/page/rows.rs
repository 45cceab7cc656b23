//! Cutting the tables of a page into rows and cells.

use std::ops::Range;

#[derive(Clone)]
pub(super) struct Row {
    pub(super) cells: Vec<String>,
    pub(super) span: Range<usize>,
}

const BARS: [char; 3] = ['|', '│', '║'];

fn is_ruled(line: &str) -> bool {
    line.chars().all(|c| "|-–=+: \t".contains(c) || ('─'..='╿').contains(&c))
}

/// The cells between bars. A bar at the edge only frames them.
pub(super) fn between_bars(line: &str) -> Option<Vec<String>> {
    let line = line.trim();
    let inside =
        line.strip_prefix(BARS).map_or(line, |rest| rest.strip_suffix(BARS).unwrap_or(rest));
    line.contains(BARS).then(|| inside.split(BARS).map(|cell| cell.trim().to_owned()).collect())
}

/// The cells between spaces. A set is one cell, and a mark belongs to the name after it.
pub(super) fn between_spaces(line: &str) -> Option<Vec<String>> {
    let mut cells: Vec<String> = Vec::new();
    for word in line.split_whitespace() {
        let is_first = cells.len() == 1;
        let goes_on = |last: &str| {
            last.ends_with(',')
                || last.matches('{').count() > last.matches('}').count()
                || is_first && last.chars().all(|c| "->→*".contains(c))
        };
        match cells.last_mut() {
            Some(last) if last.len() < 200 && goes_on(last) => *last += word,
            _ => cells.push(word.to_owned()),
        }
    }
    (cells.len() > 1 && !line.contains(['=', ':'])).then_some(cells)
}

/// Each run of two or more lines that `cut` makes cells of.
pub(super) fn runs(text: &str, cut: fn(&str) -> Option<Vec<String>>) -> Vec<Vec<Row>> {
    let mut all = vec![Vec::new()];
    let mut at = 0;
    for line in text.split('\n') {
        let span = at..at + line.len();
        at = span.end + 1;
        if is_ruled(line) && !line.trim().is_empty() {
            continue;
        }
        match (cut(line), all.last_mut()) {
            (Some(cells), Some(run)) => run.push(Row { cells, span }),
            _ => all.push(Vec::new()),
        }
    }
    all.retain(|run| run.len() > 1);
    all
}
