//! A state diagram in characters.

use super::format::{Format, Machine, SizeLimit, WriteOptions, Writer};
use crate::diagram::{Layout, Room};
use crate::notation::Error;

pub static FORMAT: Format = Format {
    name: "diagram",
    help: None,
    extensions: &[],
    is_typed: false,
    reader: None,
    writer: Some(Writer { limit: SizeLimit::StatesAndArrows(500_000), write }),
};

fn write(machine: &Machine, options: WriteOptions) -> Result<String, Error> {
    // A small machine aims for a height that leaves room on a 24-line screen.
    let height = if machine.state_count() <= 8 { 14 } else { 30 };
    let room = Room { width: options.columns, height };
    match Layout::new(&machine.graph(options.style), room, options.style) {
        Ok(layout) => Ok(layout.picture().to_string()),
        Err(_) => Err(Error::unsupported(format!(
            "This machine is too large to draw in {} columns.",
            room.width
        ))),
    }
}
