//! Cutting a short question out of an exercise.

use crate::notation::{Problem, answer};
use crate::tutor::{
    Attempt, Conventions, Dice, Exposure, Instance, Kind, Level, Reply, Typing, complete, survey,
};

const TRIES: usize = 8;
/// Characters in an answer that can be worked out and typed within a minute or so.
const LONGEST_ANSWER: usize = 40;
const LONGEST_MACHINE: usize = 120;

/// An attempt that stands at a step where a known mistake can be made, with the earlier steps done.
pub(super) fn short(
    kind: &'static Kind,
    level: Level,
    seed: u64,
    conventions: &Conventions,
) -> Result<Attempt, Problem> {
    let (mut dice, mut level) = (Dice::new(seed), level);
    // A whole design is a long question, so it comes from the level below.
    if kind.name.starts_with("design-") {
        level = level.pick([Level::One, Level::One, Level::Two]);
    }
    let mut tried = 0;
    loop {
        tried += 1;
        // Drawn in one convention for all, so that a study group gets the same machines.
        let instance = complete(Instance::new(kind, level), dice.seed(), &Conventions::default())?;
        let mut exposures = survey(&instance, conventions)?.exposures;
        let can_be_guessed = |exposure: &Exposure| answer::yes_or_no(&exposure.answer).is_some();
        dice.shuffle(&mut exposures);
        let step = exposures
            .iter()
            .min_by_key(|exposure| can_be_guessed(exposure))
            .map_or(0, |exposure| exposure.step);
        let mut attempt = Attempt::new(instance, *conventions)?;
        (0..step).for_each(|_| _ = attempt.show());
        let longest = if attempt.step().is_some_and(|step| step.typing() == Typing::Machine) {
            LONGEST_MACHINE
        } else {
            LONGEST_ANSWER
        };
        let is_short = matches!(attempt.show(), Reply::Shown { answer, .. } if answer.chars().count() <= longest);
        attempt.undo();
        if is_short || tried == TRIES {
            return Ok(attempt);
        } else if tried == TRIES / 2 {
            level = Level::One;
        }
    }
}
