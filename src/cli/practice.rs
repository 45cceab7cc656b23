//! `kleene practice`, and a bare `kleene`.

use std::io::{self, IsTerminal, Write};
use std::time::{SystemTime, UNIX_EPOCH};

use anyhow::{Result, anyhow};

use super::dialogue::{self, Json, Plain};
use super::{Context, Outcome, inputs, list};
use crate::notation::show;
use crate::tui::{self, App};
use crate::tutor::{self, Attempt, Instance, KINDS, Level, kind_named};

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    exercise: Exercise,
    /// Talk in lines of text; this is the default without a terminal
    #[arg(long)]
    plain: bool,
    /// Talk in JSON, an object a line
    #[arg(long, conflicts_with = "plain")]
    json: bool,
}

/// Which exercise is meant.
#[derive(clap::Args)]
pub(super) struct Exercise {
    /// The kind of exercise; `kleene list` names them
    pub(super) kind: Option<String>,
    /// Your own machines or expressions; without any, they are generated
    #[arg(value_name = "INPUT")]
    inputs: Vec<String>,
    /// The same seed gives the same exercise
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How hard a generated exercise is
    #[arg(long, value_parser = clap::value_parser!(u8).range(1..=3), default_value_t = 1)]
    level: u8,
    /// The word to work on; for a homomorphism, one image for each symbol
    #[arg(long = "word", value_name = "W")]
    words: Vec<String>,
    /// The operation, for a kind that has several
    #[arg(long)]
    op: Option<String>,
}

impl Exercise {
    pub(super) fn attempt(&self, context: &Context) -> Result<Attempt> {
        if let Some(written) = context.syllabus()?.exercise(self.kind.as_deref().unwrap_or("")) {
            return Ok(Attempt::new(written.instance(&context.conventions)?, context.conventions)?);
        }
        let kind = match &self.kind {
            None => KINDS[0],
            Some(name) => kind_named(name).ok_or_else(|| {
                let names = show::joined(KINDS.iter().map(|kind| kind.name), ", ");
                anyhow!("There is no exercise `{}`. The kinds are: {names}.", show::excerpt(name))
            })?,
        };
        let mut wanted = Instance::new(kind, Level::ALL[usize::from(self.level) - 1]);
        wanted.op = self.op.as_deref().map(|name| kind.op(name)).transpose()?;
        wanted.give(inputs::read_all(&inputs::open_all(&self.inputs)?, context)?, &self.words);
        let instance =
            tutor::complete(wanted, self.seed.unwrap_or_else(fresh_seed), &context.conventions)?;
        Ok(Attempt::new(instance, context.conventions)?)
    }
}

/// Short, so that it can be read off the screen and passed to a friend.
fn fresh_seed() -> u64 {
    SystemTime::now().duration_since(UNIX_EPOCH).map_or(0, |now| (now.as_micros() % 100_000) as u64)
}

fn has_terminal() -> bool {
    io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

fn new_app(context: &Context) -> App {
    let colour = std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    App::new(context.conventions, colour, fresh_seed())
        .saving_settings_to(context.settings_file.clone())
}

pub(super) fn home(context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    if !has_terminal() {
        return list::list(false, context, out);
    }
    tui::run(new_app(context))?;
    Ok(Outcome::Yes)
}

pub(super) fn practice(args: &Args, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let attempt = args.exercise.attempt(context)?;
    if args.json {
        dialogue::converse(attempt, &mut Json::new(out, context.style()))?;
    } else if args.plain || !has_terminal() {
        dialogue::converse(attempt, &mut Plain::new(out, context.style()))?;
    } else {
        tui::run(new_app(context).with_exercise(attempt, &context.warnings.borrow()))?;
    }
    Ok(Outcome::Yes)
}
