//! Cutting a short question out of an exercise.

use crate::notation::Error;
use crate::tutor::{
    Attempt, Conventions, Dice, Expected, Instance, Kind, Level, QuizUse, Step, Typing, complete,
    survey,
};

const TRIES: usize = 8;
/// Characters in an answer that can be worked out and typed within a minute or so.
const LONGEST_ANSWER: usize = 40;
const LONGEST_MACHINE: usize = 120;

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
    let (mut dice, mut level) = (Dice::new(seed), level);
    if kind.quiz == QuizUse::LevelBelow {
        level = level.pick([Level::One, Level::One, Level::Two]);
    }
    let mut tried = 0;
    loop {
        tried += 1;
        // Drawn in one convention for all, so that a study group gets the same machines.
        let instance = complete(Instance::new(kind, level), dice.seed(), &Conventions::default())?;
        let mut exposures = survey(&instance, conventions)?.exposures;
        dice.shuffle(&mut exposures);
        let step = exposures
            .iter()
            .min_by_key(|exposure| exposure.is_yes_or_no)
            .map_or(0, |exposure| exposure.step);
        let mut attempt = Attempt::new(instance, *conventions)?;
        (0..step).for_each(|_| _ = attempt.show());
        let (Some(step), Some(expected)) = (attempt.step().cloned(), attempt.expected()) else {
            return Err(Error::invalid("No question could be cut from this exercise."));
        };
        let longest =
            if step.typing() == Typing::Machine { LONGEST_MACHINE } else { LONGEST_ANSWER };
        if expected.answer.chars().count() <= longest || tried == TRIES {
            return Ok((attempt, Asked { kind, step, expected }));
        } else if tried == TRIES / 2 {
            level = Level::One;
        }
    }
}
