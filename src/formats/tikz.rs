//! An automaton for LaTeX, drawn with TikZ's `automata` library.

use super::format::{Format, SizeLimit, Writer};
use crate::diagram::positions;
use crate::engine::{Nfa, StateId};
use crate::notation::{Style, latex};

pub(super) static FORMAT: Format = Format {
    name: "tikz",
    help: Some("A LaTeX document"),
    extensions: &["tex"],
    is_typed: false,
    reader: None,
    writer: Some(Writer {
        limit: SizeLimit::StatesAndArrows(5_000),
        write: |machine, options| {
            Ok(document(
                &machine.nfa(),
                &positions(&machine.graph(Style::default())),
                options.style,
            ))
        },
    }),
};

type Point = (f32, f32);

/// Avoiding states is quadratic, and nobody prints a larger machine.
const MAX_STATES_TO_AVOID: usize = 60;

/// A whole document. `places` has a column and a row for each state.
fn document(nfa: &Nfa, places: &[Point], style: Style) -> String {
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
    let longest = nfa.states().map(|state| nfa.name(state).chars().count()).max().unwrap_or(0);
    let across = 2.4 + 0.17 * longest.saturating_sub(3) as f32;
    let bundles = nfa.bundles();
    let mut lines = Vec::new();
    for (state, (column, row)) in nfa.states().zip(places) {
        let marks = [
            (
                nfa.name(state).chars().count() > 4,
                ", rectangle, rounded corners=12pt, inner xsep=7pt",
            ),
            (nfa.start().contains(state), ", initial"),
            (nfa.accepting().contains(state), ", accepting"),
        ];
        let options: String =
            marks.iter().filter(|(has, _)| *has).map(|(_, option)| *option).collect();
        let name =
            subscripted(&nfa.name(state)).unwrap_or_else(|| latex::escaped(&nfa.name(state)));
        lines.push(format!(
            "\\node[state{options}] (n{}) at ({:.2}, {:.2}) {{{name}}};",
            state.index(),
            column * across,
            0.0 - row * 2.4
        ));
    }
    // Short arrows choose their way first, and loops last.
    let ends = |&(from, to): &(StateId, StateId)| (places[from.index()], places[to.index()]);
    let mut order: Vec<(StateId, StateId)> = bundles.keys().copied().collect();
    order.sort_by_key(|pair| (pair.0 == pair.1, hundredths(ends(pair).0, ends(pair).1)));
    let mut page = Page {
        states: if places.len() <= MAX_STATES_TO_AVOID { places } else { &[] },
        ink: Vec::new(),
    };
    for (from, to) in order {
        let (a, b) = ends(&(from, to));
        let way = match (from != to).then(|| page.bend(a, b, bundles.contains_key(&(to, from)))) {
            None => format!("[loop {}] node", page.loop_side(a)),
            Some(0) => " node".to_owned(),
            Some(left @ 1..) => format!("[bend left={left}] node"),
            Some(right) => format!("[bend right={}] node[swap]", -right),
        };
        let label = latex::escaped(&style.labels(&bundles[&(from, to)]));
        lines.push(format!(
            "\\path[->] (n{}) edge{way} {{{label}}} (n{});",
            from.index(),
            to.index()
        ));
    }
    format!(
        "\\begin{{tikzpicture}}[>=Stealth, shorten >=1pt, auto, initial text=, double \
         distance=1.5pt]\n  {}\n\\end{{tikzpicture}}",
        lines.join("\n  ")
    )
}

/// `q0` as a textbook sets it.
fn subscripted(name: &str) -> Option<String> {
    let (letter, number) = name.split_at_checked(1)?;
    let is_plain = letter.starts_with(|c: char| c.is_ascii_alphabetic())
        && number.parse::<u32>().is_ok()
        && !number.starts_with('+');
    is_plain.then(|| format!("${letter}_{{{number}}}$"))
}

/// A distance, in hundredths of the step between columns.
fn hundredths(a: Point, b: Point) -> i32 {
    (100.0 * (a.0 - b.0).hypot(a.1 - b.1)).round() as i32
}

/// What an arrow should keep clear of.
struct Page<'a> {
    states: &'a [Point],
    /// Points along the arrows drawn so far.
    ink: Vec<Point>,
}

impl Page<'_> {
    /// The bend, in degrees to the left, that is slight and keeps clear of states and arrows. The
    /// two arrows of a pair both bend left, and so apart.
    fn bend(&mut self, from: Point, to: Point, has_twin: bool) -> i32 {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let samples = (hundredths(from, to) / 10).min(60);
        let curve = |degrees: i32| {
            let point = move |t: f32| {
                let out = 1.17 * (degrees as f32).to_radians().sin() * t * (1.0 - t);
                (from.0 + t * dx + out * dy, from.1 + t * dy - out * dx)
            };
            let all = (1..samples).map(move |step| point(step as f32 / samples as f32));
            all.filter(move |&on| hundredths(on, from).min(hundredths(on, to)) > 22)
        };
        let cost = |&degrees: &i32| {
            let near = |on: Point, others: &[Point], within: i32| {
                others
                    .iter()
                    .filter(|&&other| {
                        other != from && other != to && hundredths(on, other) < within
                    })
                    .count() as i32
            };
            degrees.abs()
                + curve(degrees)
                    .map(|on| 100 * near(on, self.states, 27) + 6 * near(on, &self.ink, 12))
                    .sum::<i32>()
        };
        let choices = [0, 15, -15, 30, -30, 45, -45, 60, -60, 80, -80].into_iter();
        let best =
            choices.filter(|&degrees| degrees > 0 || !has_twin).min_by_key(cost).unwrap_or(0);
        if !self.states.is_empty() {
            self.ink.extend(curve(best));
        }
        best
    }

    /// The side with the fewest arrows near it.
    fn loop_side(&self, (x, y): Point) -> &'static str {
        let sides = [("above", (x, y - 0.4)), ("below", (x, y + 0.4)), ("right", (x + 0.4, y))];
        let crowding =
            |spot: Point| self.ink.iter().filter(|&&on| hundredths(on, spot) < 28).count();
        sides.into_iter().min_by_key(|&(_, spot)| crowding(spot)).map_or("above", |(name, _)| name)
    }
}
