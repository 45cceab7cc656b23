//! The picture of w at one p, with its first p symbols and one split marked.

use crate::engine::nonregular::pumping::Choice;
use crate::notation::nonregular::Letters;
use crate::tutor::kinds::prelude::*;

const P: usize = 5;
/// Where y lies in the picture.
const Y: std::ops::Range<usize> = 1..3;
/// The columns that each of the first p symbols takes.
const PITCH: usize = 4;

/// `├── name ──┤` in plain signs, with the name in the middle of so many columns.
fn span(name: &str, columns: usize) -> String {
    format!("│{name:─^0$}", columns - 1)
}

pub(super) fn panel(choice: &Choice, letters: Letters, style: Style) -> Option<Panel> {
    let (front, rest) = choice.at(P as i64).ok()?.split_at(P as u64);
    let symbols = front.spelled(P)?;
    let cell = |at: usize| Cell::new(format!("  {} ", symbols[at]));
    let rest = match rest.spelled(10) {
        Some(short) => show::joined(short.iter().map(char::to_string), " "),
        None => style.encoded(&style.runs(&rest)),
    };
    let tail = rest.chars().count() + 3;
    let mut middle = vec![Cell::new(letters.wording(" w ="))];
    middle.extend((0..symbols.len()).map(|at| cell(at).lit_if(Y.contains(&at))));
    middle.push(Cell::new(format!("  {rest}")));
    let above = format!("    {}│", span(" first p symbols ", P * PITCH));
    let below = format!(
        "    {}{}{}│",
        span("x", Y.start * PITCH),
        span("y", Y.len() * PITCH),
        span("z", (P - Y.end) * PITCH + tail)
    );
    Some(Panel {
        id: PanelId::Aside(0),
        title: letters.wording(&format!("w at p = {P}, with one of my splits")).into(),
        content: Content::Text(vec![
            vec![Cell::new(letters.wording(&above))],
            middle,
            vec![Cell::new(letters.wording(&below))],
        ]),
        needed: true,
    })
}
