//! Text and files to and from engine values: parsers, printers and file formats.

pub mod answer;
pub mod automaton;
mod decode;
pub mod dot;
pub mod grid;
mod input;
pub mod jflap;
pub mod json;
pub mod latex;
pub mod pattern;
mod problem;
pub mod prose;
pub mod regex;
pub mod show;
mod source;
mod style;
pub mod tikz;

pub use decode::{MAX_INPUT_BYTES, decode, printable};
pub use input::{Input, Reading, read_file_text, read_machine, read_typed};
pub use problem::Problem;
pub use source::{Source, looks_like_path};
pub use style::{EmptyWordSign, Style, UnionSign};

/// Brackets nested deeper than this in a name are refused before a recursive grammar sees them.
const MAX_NAME_NESTING: usize = 8;

/// Whether `text` is safe to give to the grammars for names.
fn nests_shallowly(text: &str) -> bool {
    let mut depth = 0usize;
    let mut escaped = false;
    text.chars().all(|c| {
        match c {
            '{' | '(' | '[' | '⟨' if !escaped => depth += 1,
            '}' | ')' | ']' | '⟩' => depth = depth.saturating_sub(1),
            _ => {}
        }
        escaped = c == '\\' && !escaped;
        depth <= MAX_NAME_NESTING
    })
}

/// The signs of the empty word. No alphabet can have them.
pub fn is_epsilon_sign(c: char) -> bool {
    matches!(c, 'ε' | 'ϵ' | 'λ')
}
