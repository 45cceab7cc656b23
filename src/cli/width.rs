//! The option `--width`, for the commands that draw.

use std::io::IsTerminal;

use crate::formats::WriteOptions;
use crate::notation::Style;

#[derive(clap::Args)]
pub(super) struct Width {
    /// The most columns a diagram may take [default: the terminal's, or 120]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,
}

impl Width {
    pub(super) fn options(&self, style: Style) -> WriteOptions {
        let columns = self.width.or_else(terminal_width).unwrap_or(WriteOptions::DEFAULT_COLUMNS);
        WriteOptions { style, columns }
    }
}

fn terminal_width() -> Option<usize> {
    if !std::io::stdout().is_terminal() {
        return None;
    }
    match crossterm::terminal::size() {
        Ok((columns @ 1.., _)) => Some(columns.into()),
        _ => None,
    }
}
