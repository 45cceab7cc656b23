//! An exercise as a conversation on standard input and output.

mod json;
mod plain;

pub(super) use json::Json;
pub(super) use plain::Plain;

use std::io::{self, BufRead, Read};

use crate::notation::{MAX_INPUT_BYTES, Problem, looks_like_path};
use crate::tutor::{Attempt, Command, Ending, Reply, Stage, Step};

/// How a dialogue is written down.
pub(super) trait Voice {
    fn exercise(&mut self, attempt: &Attempt) -> io::Result<()>;
    /// Comes before every read, and flushes.
    fn step(&mut self, attempt: &Attempt, step: &Step) -> io::Result<()>;
    fn reply(&mut self, reply: &Reply) -> io::Result<()>;
    fn work(&mut self, attempt: &Attempt) -> io::Result<()>;
    fn done(&mut self, attempt: &Attempt, ending: &Ending) -> io::Result<()>;
}

pub(super) fn converse(mut attempt: Attempt, voice: &mut dyn Voice) -> io::Result<()> {
    let mut input = io::stdin().lock();
    voice.exercise(&attempt)?;
    loop {
        match attempt.stage() {
            Stage::Asking(step) => voice.step(&attempt, step)?,
            Stage::Done(ending) => return voice.done(&attempt, ending),
        }
        let command = read_line(&mut input)?.map_or(Command::Quit, |line| Command::read(&line));
        let command = match loaded(command, &attempt) {
            Ok(command) => command,
            Err(problem) => {
                voice.reply(&Reply::Unreadable(problem.message))?;
                continue;
            }
        };
        match attempt.obey(&command) {
            Some(reply) => voice.reply(&reply)?,
            None if command == Command::Work => voice.work(&attempt)?,
            None => return Ok(()),
        }
    }
}

/// A file that is named in answer to a design task stands for its contents.
fn loaded(command: Command, attempt: &Attempt) -> Result<Command, Problem> {
    let style = attempt.conventions().style;
    let reading = match (&command, attempt.step().and_then(|step| step.medium.as_ref())) {
        (Command::Load(file), Some(medium)) => medium.load(file, style)?,
        (Command::Answer(file), Some(medium)) if looks_like_path(file) => {
            medium.load(file, style)?
        }
        (Command::Load(_), None) => return Err(Problem::new("Only a design task takes a file.")),
        _ => return Ok(command),
    };
    reading.warnings.iter().for_each(|warning| super::complain("warning", &style.apply(warning)));
    Ok(Command::Answer(reading.value))
}

/// `None` at the end of input. Of an endless line, only the start is kept.
fn read_line(input: &mut impl BufRead) -> io::Result<Option<String>> {
    let mut line = Vec::new();
    let length = input.by_ref().take(MAX_INPUT_BYTES as u64).read_until(b'\n', &mut line)?;
    if length == MAX_INPUT_BYTES && !line.ends_with(b"\n") {
        input.skip_until(b'\n')?;
    }
    Ok((length > 0)
        .then(|| String::from_utf8_lossy(&line).trim_start_matches('\u{feff}').trim().to_owned()))
}
