//! `kleene pack`.

use std::io::Write;
use std::path::PathBuf;

use anyhow::Result;

use super::{Context, Outcome};
use crate::notation::show::count;
use crate::study::course::{Folder, check};

#[derive(clap::Subcommand)]
pub(super) enum Command {
    /// Solve every exercise of a pack, and name the file and line of each fault
    Check {
        /// The pack's folder; without one, the built-in course
        dir: Option<PathBuf>,
    },
}

pub(super) fn pack(
    Command::Check { dir }: &Command,
    context: &Context,
    out: &mut dyn Write,
) -> Result<Outcome> {
    let found = check(&dir.as_deref().map_or(Ok(Folder::BUILT_IN), Folder::on_disk)?);
    for error in &found.errors {
        writeln!(out, "{}", context.style().encoded(&error.to_string()))?;
    }
    let contents = [
        count(found.topics, "topic"),
        count(found.lessons, "lesson"),
        count(found.exercises, "exercise"),
    ]
    .join(", ");
    match found.errors.len() {
        0 => writeln!(out, "sound: {contents}")?,
        faults => writeln!(out, "unsound: {}", count(faults, "fault"))?,
    }
    Ok(found.errors.is_empty().into())
}
