//! Text that a teacher writes, with expressions in it.

use super::{Style, printable, regex, show};

/// The text with the reader's own signs.
pub fn styled(text: &str, style: Style) -> String {
    with_expressions(&style.wording(text), style)
}

/// The text with each expression between backticks printed in the reader's own signs. What is no
/// expression stays as it is, without the backticks.
pub fn with_expressions(text: &str, style: Style) -> String {
    let piece = |(index, piece): (usize, &str)| match regex::read(piece, regex::Context::default())
    {
        Ok(reading) if index % 2 == 1 => regex::write_exactly(&reading.value, style),
        _ => piece.to_owned(),
    };
    printable(text).replace('\t', " ").split('`').enumerate().map(piece).collect()
}

/// The text as one clean line. TOML's escapes can spell any character, so text is cleaned again
/// once it is read.
pub fn one_line(text: &str) -> String {
    show::joined(printable(text).split_whitespace(), " ")
}
