//! Exercises as replayed scripts.
//!
//! A kind is written as the construction itself, with a call of [`Script::ask`] wherever the
//! learner has a say. `ask` returns the learner's answer for a step that is done, and the expected
//! answer for one still to come. So one function gives the current step, the number of steps, undo
//! and the worked solution, and no kind keeps a state machine. A question's words and workspace
//! are built only for the step that is looked at, which keeps a replay cheap.

use std::any::Any;
use std::rc::Rc;

use super::forms::Form;
use super::question::{Question, Ruling};
use super::{Ending, Fault, Mistake, Step};
use crate::engine::Exceeded;
use crate::notation::Problem;

pub const MAX_STEPS: usize = 500;

/// The value of an answer that was accepted. Its type is that of its step's form.
pub(super) type Answer = Rc<dyn Any>;

/// Why a script did not run to its end.
pub(super) enum Stop {
    /// The replay has what it came for.
    Enough,
    Refused(Problem),
}

pub(super) fn too_much(limit: Exceeded) -> Problem {
    Problem::new(format!(
        "{limit} That is too much for a guided exercise; `kleene convert` can do it."
    ))
}

pub(super) fn too_long() -> Problem {
    Problem::new(format!(
        "This exercise would pass the limit of {MAX_STEPS} steps. `kleene convert` gives the result directly."
    ))
}

impl From<Exceeded> for Stop {
    fn from(limit: Exceeded) -> Stop {
        Stop::Refused(too_much(limit))
    }
}

/// Proof that a script called [`Script::finish`].
pub(super) struct Finished(());

pub(super) type Played = Result<Finished, Stop>;

/// What a replay is for.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'a> {
    Describe,
    Judge(&'a str),
    Show,
    /// To try every trap of every step.
    Survey,
}

/// What a replay found.
pub(super) enum Finding {
    Step(Box<Step>),
    Ending(Box<Ending>),
    Right { answer: Answer, remark: String },
    Wrong(Fault),
    Unreadable(String),
    Shown { answer: Answer, text: String, reason: String },
}

/// A wrong answer, as it would be typed, that shows a known mistake.
#[derive(Clone, Debug)]
pub struct Exposure {
    pub step: usize,
    pub mistake: Mistake,
    pub answer: String,
}

pub(super) struct Script<'a> {
    answers: &'a [Answer],
    purpose: Purpose<'a>,
    pub(super) asked: usize,
    pub(super) finding: Option<Finding>,
    pub(super) exposures: Vec<Exposure>,
}

impl<'a> Script<'a> {
    pub(super) fn new(answers: &'a [Answer], purpose: Purpose<'a>) -> Script<'a> {
        Script { answers, purpose, asked: 0, finding: None, exposures: Vec::new() }
    }

    /// One step. `expected` is a right answer; the one returned may be another.
    pub(super) fn ask<'q, V: Clone + 'static, F: Form<Value = V>>(
        &mut self,
        expected: V,
        question: impl FnOnce(&V) -> Question<'q, F>,
    ) -> Result<V, Stop> {
        let step = self.asked;
        self.asked += 1;
        if self.asked > MAX_STEPS {
            return Err(Stop::Refused(too_long()));
        }
        if let Some(answer) = self.answers.get(step) {
            debug_assert!(answer.is::<V>(), "a replay must ask the same questions");
            return Ok(answer.downcast_ref().cloned().unwrap_or(expected));
        }
        match self.purpose {
            Purpose::Survey => self.try_traps(step, &question(&expected)),
            Purpose::Describe if step > self.answers.len() => {}
            Purpose::Describe => self.finding = Some(describe(question(&expected))),
            Purpose::Judge(text) => {
                return Err(self.found(judge(&question(&expected), text, &expected)));
            }
            Purpose::Show => {
                let question = question(&expected);
                let text = question.form.write(&expected);
                let reason = sentences(&question.reason, &question.remark);
                return Err(self.found(Finding::Shown { answer: Rc::new(expected), text, reason }));
            }
        }
        Ok(expected)
    }

    pub(super) fn finish(&mut self, ending: impl FnOnce() -> Ending) -> Played {
        if matches!(self.purpose, Purpose::Describe) && self.finding.is_none() {
            self.finding = Some(Finding::Ending(Box::new(ending())));
        }
        Ok(Finished(()))
    }

    fn found(&mut self, finding: Finding) -> Stop {
        self.finding = Some(finding);
        Stop::Enough
    }

    fn try_traps<F: Form>(&mut self, step: usize, question: &Question<'_, F>) {
        let traps = question.traps.iter().map(|(answer, fault)| (answer, Some(fault.mistake)));
        for (answer, expected) in traps.chain(question.lures.iter().map(|answer| (answer, None))) {
            let is_new = |mistake| self.exposures.iter().all(|known| known.mistake != mistake);
            if !expected.is_none_or(is_new) {
                continue;
            }
            let answer = question.form.write(answer);
            let ruling = question.form.read(&answer).map(|typed| question.rule_on(&typed));
            if let Ok(Ruling::Wrong(Fault { mistake, .. })) = ruling
                && expected.map_or(is_new(mistake), |expected| expected == mistake)
            {
                self.exposures.push(Exposure { step, mistake, answer });
            }
        }
    }
}

fn describe<F: Form>(question: Question<'_, F>) -> Finding {
    let Question { ask, about, prompt, hints, form, workspace, medium, .. } = question;
    let how = form.how();
    Finding::Step(Box::new(Step {
        ask,
        about,
        prompt,
        how,
        workspace: workspace(),
        medium,
        hints,
        echo: Rc::new(form),
    }))
}

fn judge<F: Form>(question: &Question<'_, F>, text: &str, expected: &F::Value) -> Finding {
    let given = match question.form.read(text) {
        Ok(given) => given,
        Err(problem) => {
            return Finding::Unreadable(sentences(&problem.message, &question.form.how()));
        }
    };
    let ruling = match question.rule_on(&given) {
        // What is too large to check is still right if it is the very answer that was expected.
        Ruling::Unreadable(_) if given == *expected => Ruling::RIGHT,
        ruling => ruling,
    };
    match ruling {
        Ruling::Right(remark) => {
            Finding::Right { answer: Rc::new(given), remark: sentences(&remark, &question.remark) }
        }
        Ruling::Wrong(fault) => Finding::Wrong(fault),
        Ruling::Unreadable(message) => Finding::Unreadable(message),
    }
}

/// Two pieces of text, either of which may be empty, as one.
pub(super) fn sentences(first: &str, second: &str) -> String {
    format!("{first} {second}").trim().to_owned()
}
