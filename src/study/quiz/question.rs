//! Cutting a short question out of an exercise.

use crate::engine::Alphabet;
use crate::notation::Error;
use crate::tutor::{
    Attempt, Conventions, Expected, Instance, Kind, Level, Mode, Outcome, QuizUse, Random, Step,
    Typing, complete, survey,
};

const MAX_TRIES: usize = 16;
/// Characters in an answer that can be worked out and typed within a minute or so.
const MAX_ANSWER_LENGTH: usize = 40;
const MAX_MACHINE_LENGTH: usize = 120;

/// What a learner can answer without reading the question.
const STOCK_ANSWERS: [&str; 14] = [
    "yes", "no", "none", "{}", "eps", "all", "same", "0", "1", "2", "first", "second", "union", "A",
];

/// A question as it is put, with its answer.
pub(super) struct Asked {
    pub(super) kind: &'static Kind,
    pub(super) step: Step,
    pub(super) expected: Expected,
}

/// Answers that take no work, the likeliest first: stock ones, what the prompt has in it, the name
/// of any one state, and the shortest words.
fn guesses(attempt: &Attempt, step: &Step) -> Vec<String> {
    let mut guesses = Vec::from(STOCK_ANSWERS.map(String::from));
    if step.typing() == Typing::Machine {
        return guesses;
    }
    let prompt = step.full_prompt();
    for (open, close) in [('{', '}'), ('(', ')')] {
        let groups = prompt
            .match_indices(open)
            .filter_map(|(at, _)| Some(&prompt[at..=at + prompt[at..].find(close)?]));
        guesses.extend(groups.map(str::to_owned));
    }
    guesses
        .extend(prompt.split(' ').map(|word| word.trim_matches(['.', ',', ':', '?']).to_owned()));
    let machines = &attempt.brief().automata;
    guesses.extend(machines.iter().flat_map(|nfa| nfa.names()));
    let own = attempt
        .instance()
        .inputs
        .iter()
        .map(|input| input.alphabet())
        .chain(machines.iter().map(|nfa| nfa.alphabet()));
    let alphabet = own.fold(Alphabet::default(), |all, own| all.union(own));
    for alphabet in [alphabet, "ab".chars().collect(), "01".chars().collect()] {
        guesses.extend(alphabet.words_up_to(2).iter().skip(1).map(|word| word.text()));
    }
    guesses
}

/// How many guesses fail before one is right. `None` if none is.
fn guesses_needed(attempt: &Attempt, step: &Step) -> Option<usize> {
    let is_right = |guess: &String| {
        step.reads_as(guess).is_some()
            && matches!(attempt.check(guess).outcome(), Outcome::Right(_))
    };
    guesses(attempt, step).iter().position(is_right)
}

/// An attempt that stands at a step whose answer cannot be guessed, with the earlier steps done. A
/// step at which a known mistake can be made comes first.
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
    let mode = if kind.quiz == QuizUse::WholeOnRequest { Mode::Whole } else { Mode::Steps };
    // The short one that is hardest to guess, in case every step can be.
    let mut best: Option<((bool, usize), Instance, usize)> = None;
    for tried in 1..=MAX_TRIES {
        // Drawn in one convention for all, so that a study group gets the same machines.
        let instance = complete(
            Instance::new(kind, level).in_mode(mode),
            random.seed(),
            &Conventions::default(),
        )?;
        let survey = survey(&instance, conventions)?;
        let mut steps = Vec::from_iter(0..survey.steps);
        random.shuffle(&mut steps);
        steps.sort_by_key(|&step| survey.exposures.iter().all(|exposure| exposure.step != step));
        for done in steps.into_iter().take(if tried <= MAX_TRIES / 4 {
            survey.exposures.len().max(1)
        } else {
            usize::MAX
        }) {
            let (attempt, asked) = at_step(&instance, done, conventions)?;
            let longest = if asked.step.typing() == Typing::Machine {
                MAX_MACHINE_LENGTH
            } else {
                MAX_ANSWER_LENGTH
            };
            let is_short = asked.expected.answer.chars().count() <= longest;
            let worth = match guesses_needed(&attempt, &asked.step) {
                None if is_short => return Ok((attempt, asked)),
                needed => {
                    (needed.is_none(), needed.unwrap_or(usize::MAX - asked.expected.answer.len()))
                }
            };
            if best.as_ref().is_none_or(|(most, ..)| worth > *most) {
                best = Some((worth, instance.clone(), done));
            }
        }
        if tried == MAX_TRIES / 2 {
            // Answers that are too long get shorter at level 1, and guessable ones longer above it.
            let is_too_long =
                best.as_ref().is_some_and(|((is_unguessable, _), ..)| *is_unguessable);
            level = if is_too_long { Level::One } else { level.max(Level::Two) };
        }
    }
    let (_, instance, done) = best.ok_or_else(no_question)?;
    at_step(&instance, done, conventions)
}

fn no_question() -> Error {
    Error::invalid("No question could be cut from this exercise.")
}

fn at_step(
    instance: &Instance,
    done: usize,
    conventions: &Conventions,
) -> Result<(Attempt, Asked), Error> {
    let mut attempt = Attempt::new(instance.clone(), *conventions)?;
    for _ in 0..done {
        _ = attempt.show();
    }
    let (step, expected) =
        attempt.step().cloned().zip(attempt.expected()).ok_or_else(no_question)?;
    Ok((attempt, Asked { kind: instance.kind, step, expected }))
}
