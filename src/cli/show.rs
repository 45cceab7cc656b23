//! `kleene show`.

use std::io::Write;

use anyhow::Result;

use super::width::Width;
use super::{Context, Outcome, inputs};
use crate::formats::{DIAGRAM, TABLE, Target};
use crate::notation::ErrorKind;

#[derive(clap::Args)]
pub(super) struct Args {
    /// A file, - for standard input, an expression, or a description
    input: String,
    #[command(flatten)]
    width: Width,
}

pub(super) fn show(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let input = inputs::read(&args.input, context)?;
    let machine = inputs::converter(context).machine(input, Target::Nfa)?;
    let options = args.width.options(context.style());
    let table = TABLE.write(&machine, options)?;
    match DIAGRAM.write(&machine, options) {
        Ok(picture) => writeln!(out, "{picture}")?,
        Err(error) if error.kind == ErrorKind::Limit => {
            context.warn("This machine is too large to draw. Here is its table alone.");
        }
        Err(error) => context.warn(&format!("{error} Here is its table alone.")),
    }
    out.write_all(table.as_bytes())?;
    Ok(Outcome::Yes)
}
