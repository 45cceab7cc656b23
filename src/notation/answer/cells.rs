//! A line that may hold the answers to several steps.

use super::{Rule, items, parse};

/// The items of a line, and what stands between them.
pub struct Cells<'a> {
    pub items: Vec<&'a str>,
    /// Whether `|` parts the items, each of which may then have spaces in it.
    pub have_bars: bool,
    /// Whether arrows join the items, as in a run.
    pub have_arrows: bool,
}

impl<'a> Cells<'a> {
    pub fn read(line: &'a str) -> Option<Cells<'a>> {
        if line.contains('|') {
            let items = line.trim().trim_matches('|').split('|').map(str::trim).collect();
            return Some(Cells { items, have_bars: true, have_arrows: false });
        }
        let (arrows, cells): (Vec<_>, Vec<_>) =
            items(parse(Rule::cells, line)?).partition(|pair| pair.as_rule() == Rule::to_next);
        Some(Cells {
            items: cells.iter().map(|cell| cell.as_str()).collect(),
            have_bars: false,
            have_arrows: !arrows.is_empty(),
        })
    }
}
