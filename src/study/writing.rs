//! A finished proof as a file: plain text, or a document for pdflatex.

use std::path::Path;

use super::files;
use super::page::{Block, Typesetter};
use crate::diagram::{Graph, positions};
use crate::formats::tikz;
use crate::notation::{Error, Style, automaton, marked};
use crate::tutor::{Certainty, Writing};

const PREAMBLE: &str = r"% Compile with pdflatex.
\documentclass[11pt]{article}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\pagestyle{empty}
\sloppy
";
const FOR_A_MACHINE: &str = "\\usepackage{tikz}\n\\usetikzlibrary{automata, arrows.meta}\n";

pub fn text(writing: &Writing, style: Style) -> String {
    let typesetter = Typesetter { width: 78, draws: false, style };
    let set = |text: &String| typesetter.text(&[Block::text(marked::plain(text))]);
    let mut parts =
        Vec::from_iter([&writing.claim].into_iter().chain(&writing.paragraphs).map(set));
    if let Some(machine) = &writing.machine {
        parts.insert(
            2,
            style.encoded(&automaton::write_brief(machine, style)).trim_end().to_owned() + "\n",
        );
    }
    parts.push(set(&format!("(Kleene: {})", writing.checked)));
    parts.join("\n")
}

pub fn latex(writing: &Writing, style: Style) -> String {
    let style = Style { ascii: false, ..style };
    let set = |text: &String| match text.split_once(". ") {
        Some((head @ ("Claim" | "Proof"), rest)) => {
            format!("\\textbf{{{head}.}} {}", marked::latex(rest))
        }
        _ => marked::latex(text),
    };
    let mut parts =
        Vec::from_iter([&writing.claim].into_iter().chain(&writing.paragraphs).map(set));
    let mut preamble = PREAMBLE.to_owned();
    if let Some(machine) = &writing.machine {
        preamble += FOR_A_MACHINE;
        parts.insert(2, tikz::picture(machine, &positions(&Graph::of(machine, style)), style));
    }
    parts.push(match writing.certainty {
        Certainty::Proved => format!("% Kleene: {}", marked::plain(&writing.checked)),
        Certainty::Tested => format!("{{\\small (Kleene: {})}}", marked::latex(&writing.checked)),
    });
    format!("{preamble}\\begin{{document}}\n\n{}\n\\end{{document}}\n", parts.join("\n\n"))
}

/// What goes into a file of this name: LaTeX for `.tex`, and else text.
pub fn contents(writing: &Writing, path: &Path, style: Style) -> String {
    let is_latex = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tex"));
    if is_latex { latex(writing, style) } else { text(writing, style) }
}

/// Puts the proof in place of any file of this name.
pub fn save(writing: &Writing, path: &Path, style: Style) -> Result<(), Error> {
    files::replace(path, &contents(writing, path, style)).map_err(|error| not_written(path, &error))
}

pub fn not_written(path: &Path, error: &std::io::Error) -> Error {
    Error::io(format!("{} cannot be written: {error}.", path.display()))
}
