//! `kleene solve`: the steps of an exercise, each with its shown answer and reason.

use std::io::Write;

use anyhow::{Result, ensure};

use super::dialogue::Plain;
use super::practice::Exercise;
use super::{Context, Outcome, fresh_seed};
use crate::study::store::Store;
use crate::study::{Clock, Study};
use crate::tutor::{Expected, Reply};

pub(super) fn solve(
    exercise: &Exercise,
    context: &Context,
    out: &mut dyn Write,
) -> Result<Outcome> {
    ensure!(
        exercise.kind.is_some(),
        "Name the kind of exercise to solve, as in `kleene solve subset`. `kleene list` has them \
         all."
    );
    let mut study = Study::new(
        context.syllabus()?,
        Store::in_memory(Clock::system()),
        context.conventions,
        fresh_seed(),
    );
    let mut attempt =
        study.start(exercise.request(&study, context)?, exercise.seed)?.into_attempt();
    let mut page = Plain::new(out, context.style());
    page.heading(&attempt)?;
    while let Some(step) = attempt.step() {
        page.question(&attempt, step)?;
        let Reply::Shown(Expected { answer, reason }) = attempt.show() else { break };
        page.say(&format!("  Answer: {answer}\n  {reason}"))?;
    }
    if let Some(ending) = attempt.ending() {
        page.result(ending)?;
    }
    Ok(Outcome::Yes)
}
