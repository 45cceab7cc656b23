//! `kleene convert`.

use std::io::Write;

use anyhow::{Result, bail, ensure};
use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

use super::output::Output;
use super::width::Width;
use super::{Context, Outcome, inputs};
use crate::formats::{
    ARROWS, DIAGRAM, FORMATS, Format, Target, format_for_extension, format_named,
};
use crate::notation::{ErrorKind, regex};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A file, - for standard input, an expression, or a description
    input: String,
    /// What to make of it; without this, a machine stays as it is
    #[arg(long, ignore_case = true)]
    to: Option<To>,
    /// How to write the result; the default is text, or what the name after --output suggests
    #[arg(long, ignore_case = true, value_parser = format_parser())]
    format: Option<&'static Format>,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    width: Width,
}

#[derive(Clone, Copy, ValueEnum)]
enum To {
    Nfa,
    /// The reachable subsets, with the dead state
    Dfa,
    /// The smallest complete DFA
    Minimal,
    /// A short expression
    Regex,
    /// One line of English
    Description,
}

fn format_parser() -> impl TypedValueParser<Value = &'static Format> {
    let writable = FORMATS.iter().filter(|format| format.can_write());
    PossibleValuesParser::new(
        writable.map(|format| PossibleValue::new(format.name).help(format.help)),
    )
    .map(|name| format_named(&name).expect("only names from the table are let through"))
}

pub(super) fn convert(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let input = inputs::read(&args.input, context)?;
    let converter = inputs::converter(context);
    let target = match args.to {
        None | Some(To::Nfa) => Target::Nfa,
        Some(To::Dfa) => Target::Dfa,
        Some(To::Minimal) => Target::Minimal,
        Some(To::Description) => {
            ensure!(
                args.format.is_none_or(|format| format == &ARROWS),
                "A description is one line of text, so --to description takes no other --format."
            );
            let line = converter.description(input, context.style())?;
            match &line {
                Some(line) => {
                    args.output.deliver(&(context.style().encoded(line) + "\n"), context, out)?
                }
                None => super::print_message(
                    "no result",
                    "I found no short description of this language.",
                ),
            }
            return Ok(line.is_some().into());
        }
        Some(To::Regex) => {
            ensure!(
                args.format.is_none_or(|format| format == &ARROWS),
                "An expression is one line of text, so --to regex takes no other --format."
            );
            let line = regex::write(&converter.expression(&input)?, context.style());
            args.output.deliver(&(line + "\n"), context, out)?;
            return Ok(Outcome::Yes);
        }
    };
    let machine = converter.machine(input, target)?;
    let by_name = args.output.extension().and_then(|extension| format_for_extension(&extension));
    let format = args.format.or(by_name.filter(|format| format.can_write())).unwrap_or(&ARROWS);
    match format.write(&machine, args.width.options(context.style())) {
        Ok(text) => args.output.deliver(&text, context, out)?,
        Err(error) if format == &DIAGRAM && error.kind == ErrorKind::Unsupported => {
            bail!("{error} Try a larger --width, or --format table.");
        }
        Err(error) => return Err(error.into()),
    }
    Ok(Outcome::Yes)
}
