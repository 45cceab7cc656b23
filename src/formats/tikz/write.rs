//! A machine as a TikZ picture.

use super::routes::{Page, Point, Way};
use crate::engine::{Nfa, StateId};
use crate::formats::sketch::alphabet_note;
use crate::notation::{Style, latex, markup};

/// A whole document. `places` has a column and a row for each state.
pub(super) fn document(nfa: &Nfa, places: &[Point], style: Style) -> String {
    format!(
        r"% Compile with pdflatex, or copy the tikzpicture and the two lines that load TikZ.
\documentclass{{article}}
\usepackage{{tikz}}
\usetikzlibrary{{automata, arrows.meta}}
\usepackage{{graphicx}}
\pagestyle{{empty}}
\begin{{document}}
\noindent
\resizebox{{\ifdim\width>\linewidth\linewidth\else\width\fi}}{{!}}{{%
{}}}
\end{{document}}
",
        picture(nfa, places, style)
    )
}

pub fn picture(nfa: &Nfa, places: &[Point], style: Style) -> String {
    let length = |state: StateId| nfa.name(state).chars().count();
    let longest = nfa.states().map(length).max().unwrap_or(0);
    let across = 2.6 + 0.17 * longest.saturating_sub(3) as f32;
    let centres =
        Vec::from_iter(places.iter().map(|&(column, row)| (column * across, 0.0 - row * 2.4)));
    let half_widths = nfa.states().map(|state| 0.45f32.max(0.25 + 0.09 * length(state) as f32));
    let mut page = Page::new(&centres, half_widths.collect());
    let labels = Vec::from_iter(
        nfa.bundles()
            .into_iter()
            .map(|((from, to), labels)| ((from.index(), to.index()), style.labels(&labels))),
    );
    let starts = Vec::from_iter(nfa.start().iter().map(StateId::index));
    let (sides, ways) = page.arrange(&starts, &labels);

    let mut lines = Vec::from_iter(alphabet_note(nfa, "%"));
    for (state, (x, y)) in nfa.states().zip(&centres) {
        let mut options = String::from("state");
        if length(state) > 4 {
            options += ", rectangle, rounded corners=12pt, inner xsep=7pt";
        }
        if let Ok(at) = starts.binary_search(&state.index()) {
            options +=
                [", initial", ", initial above", ", initial below", ", initial right"][sides[at]];
        }
        if nfa.accepting().contains(state) {
            options += ", accepting";
        }
        let name =
            subscripted(&nfa.name(state)).unwrap_or_else(|| latex::escaped(&nfa.name(state)));
        lines.push(format!(
            "\\node[{options}] (n{}) at ({x:.2}, {y:.2}) {{{name}}};",
            state.index()
        ));
    }
    for (((from, to), label), way) in labels.iter().zip(ways) {
        let label = String::from_iter(label.chars().map(symbol));
        lines.push(format!("\\path[->] (n{from}) edge{} {{{label}}} (n{to});", edge(way)));
    }
    format!(
        "\\begin{{tikzpicture}}[>=Stealth, shorten >=1pt, auto, initial text=, double \
         distance=1.5pt]\n  {}\n\\end{{tikzpicture}}",
        lines.join("\n  ")
    )
}

/// What stands between `edge` and the label.
fn edge(way: Way) -> String {
    match way {
        Way::Loop(90) => "[loop above] node".to_owned(),
        Way::Loop(270) => "[loop below] node".to_owned(),
        Way::Loop(0) => "[loop right] node".to_owned(),
        Way::Loop(180) => "[loop left] node".to_owned(),
        Way::Loop(angle) => format!("[out={}, in={}, loop] node", angle + 15, angle - 15),
        Way::Curve { bend, percent, is_on_the_right } => {
            let bend = match bend {
                0 => String::new(),
                1.. => format!("[bend left={bend}]"),
                _ => format!("[bend right={}]", -bend),
            };
            let position = (percent != 50).then(|| format!("pos=0.{percent}"));
            let options = Vec::from_iter(
                position.into_iter().chain(is_on_the_right.then(|| "swap".to_owned())),
            );
            if options.is_empty() {
                format!("{bend} node")
            } else {
                format!("{bend} node[{}]", options.join(", "))
            }
        }
    }
}

/// A character of a label. One that would read back as another stands by its code.
fn symbol(c: char) -> String {
    let escaped = latex::escaped(&c.to_string());
    if c == ' ' || markup::label(&escaped, true) == c.to_string() {
        escaped
    } else {
        latex::by_code(c)
    }
}

/// `q0` as a textbook sets it.
fn subscripted(name: &str) -> Option<String> {
    let (letter, number) = name.split_at_checked(1)?;
    let is_plain = letter.starts_with(|c: char| c.is_ascii_alphabetic())
        && number.parse::<u32>().is_ok()
        && !number.starts_with('+');
    is_plain.then(|| format!("${letter}_{{{number}}}$"))
}
