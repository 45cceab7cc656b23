//! Choosing an instance that is worth doing.
//!
//! A kind only invents candidates. Each is played through here, and the first of the right length
//! on which the kind's classic mistakes all go wrong is taken.

use std::ops::RangeInclusive;

use super::kind::Generation;
use super::random::Random;
use super::script::{Exposure, Purpose, Script, Stop};
use super::{Conventions, Instance, Kind, Level, Mistake, Origin};
use crate::engine::Budget;
use crate::notation::Error;

/// Candidates tried before the best so far will do.
const MAX_CANDIDATES: usize = 60;

/// An exercise played through on its expected answers.
pub struct Survey {
    pub steps: usize,
    /// For each known mistake that gives a wrong answer somewhere, the first such place.
    pub exposures: Vec<Exposure>,
    /// The kind's classic mistakes that could go wrong on such an instance, but do not on this one.
    pub hidden: Vec<Mistake>,
}

pub fn survey(instance: &Instance, conventions: &Conventions) -> Result<Survey, Error> {
    let mut script = Script::new(&[], Purpose::Survey, conventions.style, Budget::ANSWER);
    let exercise = instance.prepare(conventions, Budget::ANSWER)?;
    if let Err(Stop::Refused(error)) = exercise.play(&mut script) {
        return Err(error);
    }
    let Script { asked: steps, exposures, .. } = script;
    let is_hidden = |mistake: &Mistake| {
        exercise.invites(*mistake) && exposures.iter().all(|seen| seen.mistake != *mistake)
    };
    Ok(Survey {
        steps,
        hidden: instance.kind.mistakes.iter().copied().filter(is_hidden).collect(),
        exposures,
    })
}

fn steps_at(level: Level) -> RangeInclusive<usize> {
    level.pick([3..=15, 3..=28, 3..=45])
}

/// Fills in what `wanted` leaves open: its operation, its inputs and its words. The same seed
/// gives the same instance.
pub fn complete(
    mut wanted: Instance,
    seed: u64,
    conventions: &Conventions,
) -> Result<Instance, Error> {
    let kind = wanted.kind;
    let mut random = Random::new(seed);
    if !wanted.words.is_empty() && !kind.takes_words() {
        return Err(Error::invalid(format!("`{}` takes no --word.", kind.name)));
    }
    if wanted.op.is_none() && !kind.ops.is_empty() {
        wanted.op = Some(random.pick(kind.ops));
    }
    if wanted.inputs.len() > kind.inputs.len() {
        return Err(kind.wrong_inputs());
    }
    if wanted.is_given() {
        add_words(&mut wanted, &mut random, conventions)?;
        return Ok(wanted);
    }
    wanted.origin = Origin::Seed(seed);
    let invent_inputs = match kind.invent {
        Generation::Inputs(invent) => invent,
        Generation::Whole(invent) => {
            invent(&mut random, &mut wanted)?;
            return Ok(wanted);
        }
    };
    let mut best: Result<(usize, Instance), Error> = Err(kind.wrong_inputs());
    for _ in 0..MAX_CANDIDATES {
        let mut candidate = wanted.clone();
        let surveyed = invent_inputs(&mut random, &wanted, conventions).and_then(|inputs| {
            candidate.inputs = inputs;
            add_words(&mut candidate, &mut random, conventions)?;
            // A seed gives the same exercise, however it is to be answered.
            survey(&candidate.clone().in_mode(super::Mode::Steps), conventions)
        });
        match surveyed.map(|survey| shortfall(&candidate, &survey)) {
            Ok(0) => return Ok(candidate),
            Ok(shortfall) if !best.as_ref().is_ok_and(|(least, _)| *least <= shortfall) => {
                best = Ok((shortfall, candidate))
            }
            Ok(_) => {}
            Err(error) => best = best.or(Err(error)),
        }
    }
    best.map(|(_, instance)| instance)
}

fn add_words(
    instance: &mut Instance,
    random: &mut Random,
    conventions: &Conventions,
) -> Result<(), Error> {
    if let Some(invent) = instance.kind.invent_words
        && instance.words.is_empty()
    {
        instance.words = invent(random, instance, conventions)?;
    }
    Ok(())
}

/// A generated instance on which as many as can be of these mistakes go wrong, the earlier ones
/// first. It is harder than `level` only if that brings out more of them.
pub fn aimed(
    kind: &'static Kind,
    level: Level,
    mistakes: &[Mistake],
    seed: u64,
    conventions: &Conventions,
) -> Result<Instance, Error> {
    const MAX_TRIES: usize = 12;
    let mut random = Random::new(seed);
    let mut best: Option<(Vec<bool>, Instance)> = None;
    for tried in 0..MAX_TRIES {
        let level = level.max(Level::ALL[tried * 3 / MAX_TRIES]);
        let seed = random.seed();
        // Some mistakes belong to one operation, so each gets its turn.
        let op = if tried == 0 || kind.ops.is_empty() {
            None
        } else {
            Some(kind.ops[tried % kind.ops.len()])
        };
        let candidate = complete(Instance { op, ..Instance::new(kind, level) }, seed, conventions)?;
        let exposures = survey(&candidate, conventions)?.exposures;
        let met: Vec<bool> = mistakes
            .iter()
            .map(|mistake| exposures.iter().any(|seen| seen.mistake == *mistake))
            .collect();
        let is_ideal = !met.contains(&false);
        if best.as_ref().is_none_or(|(most, _)| met > *most) {
            best = Some((met, Instance { origin: Origin::Aimed(seed), ..candidate }));
        }
        if is_ideal {
            break;
        }
    }
    best.map(|(_, instance)| instance).ok_or_else(|| kind.wrong_inputs())
}

/// How far an instance is from ideal. A wrong length weighs more than any unexposed mistakes.
fn shortfall(instance: &Instance, survey: &Survey) -> usize {
    let wrong_length = !steps_at(instance.level).contains(&survey.steps);
    let hidden = if instance.level > Level::One { survey.hidden.len() } else { 0 };
    usize::from(wrong_length) * (instance.kind.mistakes.len() + 1) + hidden
}
