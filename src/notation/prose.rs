//! Text that a teacher writes, with expressions in it.

use super::{Style, printable, regex};

/// An expression between backticks is printed with the reader's own signs. What is no expression
/// stays as it is, without the backticks.
pub fn styled(text: &str, style: Style) -> String {
    let piece = |(index, piece): (usize, &str)| match regex::read(piece, regex::Context::default())
    {
        Ok(reading) if index % 2 == 1 => regex::write_exactly(&reading.value, style),
        _ => piece.to_owned(),
    };
    printable(text).replace('\t', " ").split('`').enumerate().map(piece).collect()
}
