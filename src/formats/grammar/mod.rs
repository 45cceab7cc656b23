//! A right-linear grammar. Its variables are the states of a machine.

mod read;

use super::format::{Format, Match, Read, Reader, SizeLimit, Writer};
use super::sketch::alphabet_note;
use crate::engine::{Nfa, StateId};
use crate::notation::Style;

pub(super) static FORMAT: Format = Format {
    name: "grammar",
    help: Some("A right-linear grammar"),
    extensions: &["bnf"],
    is_typed: true,
    reader: Some(Reader {
        detect: |source| if read::is_a_grammar(source) { Match::Certain } else { Match::No },
        read: Read::One(|source, options| {
            Ok(read::read(source, options)?.map(super::Input::Machine))
        }),
    }),
    writer: Some(Writer {
        limit: SizeLimit::StatesAndArrows(100_000),
        write: |machine, options| Ok(write(&machine.nfa(), options.style)),
    }),
};

/// S is the start. States from which nothing is accepted get no variable.
fn write(nfa: &Nfa, style: Style) -> String {
    const LETTERS: &[u8] = b"ABCDFGHJKLMNPQRTUVWXYZ";
    let live = nfa.reversed().reachable();
    let start = nfa.start().only().filter(|&start| live.contains(start));
    let others = Vec::from_iter(live.iter().filter(|&state| Some(state) != start));
    let variable = |state: StateId| match others.binary_search(&state) {
        Err(_) => "S".to_owned(),
        Ok(at) if others.len() <= LETTERS.len() => char::from(LETTERS[at]).to_string(),
        Ok(at) => format!("A{}", at + 1),
    };
    let terminal = |symbol: char| {
        if symbol.is_ascii_lowercase() || symbol.is_ascii_digit() {
            symbol.to_string()
        } else {
            format!("\"{symbol}\"")
        }
    };
    let arrow = style.encoded("→");
    let useful = nfa.arrows().iter().copied().filter(|arrow| live.contains(arrow.to));
    let mut lines = Vec::from_iter(alphabet_note(&nfa.with_arrows(useful), "#"));
    if start.is_none() {
        let starts = Vec::from_iter(nfa.start().intersection(&live).iter().map(variable));
        lines.push(format!(
            "S {arrow} {}",
            if starts.is_empty() { "S".to_owned() } else { starts.join(" | ") }
        ));
    }
    for &state in start.iter().chain(&others) {
        let arrows = nfa.arrows_from(state).iter().filter(|arrow| live.contains(arrow.to));
        let mut sides = Vec::from_iter(
            arrows.map(|arrow| arrow.label.map_or(String::new(), terminal) + &variable(arrow.to)),
        );
        sides.extend(nfa.accepting().contains(state).then(|| style.encoded(&style.word(&[]))));
        lines.push(format!("{} {arrow} {}", variable(state), sides.join(" | ")));
    }
    lines.join("\n") + "\n"
}
