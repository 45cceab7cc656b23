//! Cutting a short question out of an exercise.

use crate::notation::Error;
use crate::tutor::{
    Attempt, Conventions, Expected, Instance, Kind, Level, QuizUse, Random, Step, Typing, complete,
    survey,
};

const MAX_TRIES: usize = 8;
/// Characters in an answer that can be worked out and typed within a minute or so.
const MAX_ANSWER_LENGTH: usize = 40;
const MAX_MACHINE_LENGTH: usize = 120;

/// A question as it is put, with its answer.
pub(super) struct Asked {
    pub(super) kind: &'static Kind,
    pub(super) step: Step,
    pub(super) expected: Expected,
}

/// An attempt that stands at a step where a known mistake can be made, with the earlier steps done.
pub(super) fn short(
    kind: &'static Kind,
    level: Level,
    seed: u64,
    conventions: &Conventions,
) -> Result<(Attempt, Asked), Error> {
    let mut random = Random::new(seed);
    let mut level = level;
    if kind.quiz == QuizUse::LevelBelow {
        level = level.pick([Level::One, Level::One, Level::Two]);
    }
    let mut tried = 0;
    loop {
        tried += 1;
        // Drawn in one convention for all, so that a study group gets the same machines.
        let instance =
            complete(Instance::new(kind, level), random.seed(), &Conventions::default())?;
        let mut exposures = survey(&instance, conventions)?.exposures;
        random.shuffle(&mut exposures);
        let step = exposures
            .iter()
            .min_by_key(|exposure| exposure.is_yes_or_no)
            .map_or(0, |exposure| exposure.step);
        let mut attempt = Attempt::new(instance, *conventions)?;
        for _ in 0..step {
            _ = attempt.show();
        }
        let (Some(step), Some(expected)) = (attempt.step().cloned(), attempt.expected()) else {
            return Err(Error::invalid("No question could be cut from this exercise."));
        };
        let longest =
            if step.typing() == Typing::Machine { MAX_MACHINE_LENGTH } else { MAX_ANSWER_LENGTH };
        if expected.answer.chars().count() <= longest || tried == MAX_TRIES {
            return Ok((attempt, Asked { kind, step, expected }));
        } else if tried == MAX_TRIES / 2 {
            level = Level::One;
        }
    }
}
