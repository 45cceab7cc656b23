//! Exercises as replayed scripts.
//!
//! A kind is written as the construction itself, with a call of [`Script::ask`] wherever the
//! learner has a say. `ask` returns the learner's answer for a step that is done, and the expected
//! answer for one still to come. So one function gives the current step, the number of steps, undo
//! and the worked solution, and no kind keeps a state machine. A question's words and workspace
//! are built only for the step that is looked at, which keeps a replay cheap.

use std::any::Any;
use std::sync::Arc;

use super::forms::{Form, read_loosely};
use super::question::{Judgement, Question};
use super::row::{Answers, Cut};
use super::{Diagnosis, Ending, Fault, Mistake, Step, StepKey};
use crate::engine::{Budget, Exceeded};
use crate::notation::{Error, Style};

pub const MAX_STEPS: usize = 500;
/// A longer answer is not read.
pub(super) const MAX_ANSWER_BYTES: usize = 100_000;

/// The value of an answer that was accepted. Its type is that of its step's form.
pub(super) type Answer = Arc<dyn Any + Send + Sync>;

/// Why a script did not run to its end.
pub(super) enum Stop {
    /// The replay has what it came for.
    Enough,
    Refused(Error),
}

pub(super) fn too_much(limit: impl Into<Error>) -> Error {
    let error: Error = limit.into();
    if error.kind != crate::notation::ErrorKind::Limit {
        return error;
    }
    error.wrapped("", " That is too much for a guided exercise; `kleene convert` can do it.")
}

pub(super) fn too_long() -> Error {
    Error::limit(format!(
        "This exercise would pass the limit of {MAX_STEPS} steps. `kleene convert` gives the \
         result directly."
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
    Judge(&'a str, Entered),
    Show,
    /// The replay gives every expected answer, and looks only at the ending.
    End,
    /// The replay tries every trap of every step.
    Survey,
}

/// How a text came to be judged.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Entered {
    /// It is a line, which may answer several steps.
    Line,
    /// It is for this step alone.
    Alone,
    /// The store has it as a right answer.
    Stored,
}

/// A right answer, with what is known of it.
#[derive(Debug)]
pub struct Accepted {
    pub(super) answer: Answer,
    pub(super) remark: String,
    /// It is taken without a verdict.
    pub(super) is_pending: bool,
    /// A shorter way to write it.
    pub(super) shorter: Option<String>,
    /// The mistakes that it has avoided, if its step is a cell.
    pub(super) avoided: Vec<Mistake>,
}

/// What a replay found.
pub(super) enum Finding {
    Step(Box<Step>),
    Ending(Box<Ending>),
    Right(Accepted),
    /// The line has the answers to this step and to those after it.
    Several(Answers),
    Wrong(Diagnosis),
    Unreadable(String),
    Shown {
        answer: Answer,
        expected: Expected,
    },
}

/// A right answer to a step, as it would be typed, and why it is right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expected {
    pub answer: String,
    pub reason: String,
}

/// A wrong answer, as it would be typed, that shows a known mistake.
#[derive(Clone, Debug)]
pub struct Exposure {
    pub step: usize,
    pub mistake: Mistake,
    pub answer: String,
    /// Whether the step has only two answers.
    pub is_yes_or_no: bool,
}

pub(super) struct Script<'a> {
    answers: &'a [Answer],
    purpose: Purpose<'a>,
    style: Style,
    /// The budget for all that this replay works out.
    pub(super) budget: Budget<'a>,
    /// The key that every step gets in place of its own.
    pub(super) key: Option<StepKey>,
    pub(super) asked: usize,
    pub(super) finding: Option<Finding>,
    pub(super) exposures: Vec<Exposure>,
}

/// What a replay does at one step.
enum Turn<'a> {
    Answered(&'a Answer),
    PassOver,
    Visit,
}

impl<'a> Script<'a> {
    pub(super) fn new(
        answers: &'a [Answer],
        purpose: Purpose<'a>,
        style: Style,
        budget: Budget<'a>,
    ) -> Script<'a> {
        Script {
            answers,
            purpose,
            style,
            budget,
            key: None,
            asked: 0,
            finding: None,
            exposures: Vec::new(),
        }
    }

    /// Asks one step. `expected` is a right answer; the one returned may be another.
    pub(super) fn ask<'q, V: Clone + 'static, F: Form<Value = V>>(
        &mut self,
        expected: V,
        question: impl FnOnce(&V) -> Question<'q, F>,
    ) -> Result<V, Stop> {
        match self.next_turn()? {
            Turn::Answered(answer) => {
                let answer: &V = answer.downcast_ref().expect("a replay asks the same questions");
                return Ok(answer.clone());
            }
            Turn::PassOver => {}
            Turn::Visit => self.visit(question(&expected), &expected)?,
        }
        Ok(expected)
    }

    /// As [`ask`](Script::ask), for a step whose expected answer takes a search, or would give away
    /// what follows. That answer is sought only at the step itself, and the script is not played
    /// ahead: `later` says how many steps are to be counted after this one.
    pub(super) fn ask_in_turn<'q, V: Clone + 'static, F: Form<Value = V>>(
        &mut self,
        later: usize,
        expected: impl FnOnce(Budget<'_>) -> Result<V, Exceeded>,
        question: impl FnOnce(&V) -> Question<'q, F>,
    ) -> Result<V, Stop> {
        if let Turn::Answered(answer) = self.next_turn()? {
            let answer: &V = answer.downcast_ref().expect("a replay asks the same questions");
            return Ok(answer.clone());
        }
        let expected = expected(self.budget)?;
        self.visit(question(&expected), &expected)?;
        if matches!(self.purpose, Purpose::Describe) {
            self.asked += later;
            return Err(Stop::Enough);
        }
        Ok(expected)
    }

    fn next_turn(&mut self) -> Result<Turn<'a>, Stop> {
        let step = self.asked;
        self.asked += 1;
        if self.asked > MAX_STEPS {
            return Err(Stop::Refused(too_long()));
        }
        self.budget.check_cancelled()?;
        Ok(match (self.answers.get(step), self.purpose) {
            (Some(answer), _) => Turn::Answered(answer),
            (None, Purpose::Describe) if step > self.answers.len() => Turn::PassOver,
            (None, Purpose::End) => Turn::PassOver,
            (None, _) => Turn::Visit,
        })
    }

    // Inlined, this would be compiled once for each question and not once for each form.
    #[inline(never)]
    fn visit<F: Form>(
        &mut self,
        mut question: Question<'_, F>,
        expected: &F::Value,
    ) -> Result<(), Stop> {
        if let Some(key) = &self.key {
            question.wording.key = key.clone();
        }
        match self.purpose {
            Purpose::End => Ok(()),
            Purpose::Survey => {
                self.try_traps(&question);
                Ok(())
            }
            // The replay goes on, to count the steps.
            Purpose::Describe => {
                let how = question.form.how();
                let risks = question.risks(expected);
                let step =
                    question.wording.into_step(how, Arc::new(question.form), risks, self.style);
                self.finding = Some(Finding::Step(Box::new(step)));
                Ok(())
            }
            Purpose::Judge(text, entered) => {
                let mut finding = judge(&question, text, entered, expected, self.budget);
                if let (Finding::Wrong(diagnosis), Some(key)) = (&mut finding, &self.key)
                    && diagnosis.faults.is_empty()
                {
                    diagnosis.faults.push(Fault::new(key.clone(), diagnosis.clone()));
                }
                self.finding = Some(finding);
                Err(Stop::Enough)
            }
            Purpose::Show => {
                let answer = Arc::new(expected.clone());
                let expected = Expected {
                    answer: question.form.write(expected, self.style),
                    reason: sentences(&question.wording.reason, &question.wording.remark),
                };
                self.finding = Some(Finding::Shown { answer, expected });
                Err(Stop::Enough)
            }
        }
    }

    pub(super) fn finish(&mut self, ending: impl FnOnce() -> Ending) -> Played {
        if matches!(self.purpose, Purpose::Describe | Purpose::End) && self.finding.is_none() {
            self.finding = Some(Finding::Ending(Box::new(ending())));
        }
        Ok(Finished(()))
    }

    fn is_exposed(&self, mistake: Mistake) -> bool {
        self.exposures.iter().any(|known| known.mistake == mistake)
    }

    /// Types each trap's answer, and notes the mistakes that are named for the first time.
    fn try_traps<F: Form>(&mut self, question: &Question<'_, F>) {
        for trap in &question.traps {
            let intended = trap.diagnosis.as_ref().map(|diagnosis| diagnosis.mistake);
            if intended.is_some_and(|mistake| self.is_exposed(mistake)) {
                continue;
            }
            let answer = question.form.write(&trap.answer, self.style);
            if let Ok(typed) = question.form.read(&answer)
                && let Judgement::Wrong(Diagnosis { mistake, .. }) =
                    question.judge_answer(&typed, self.budget)
                && intended.is_none_or(|intended| intended == mistake)
                && !self.is_exposed(mistake)
            {
                let step = self.asked - 1;
                let is_yes_or_no = F::IS_YES_OR_NO;
                self.exposures.push(Exposure { step, mistake, answer, is_yes_or_no });
            }
        }
    }
}

fn judge<F: Form>(
    question: &Question<'_, F>,
    text: &str,
    entered: Entered,
    expected: &F::Value,
    budget: Budget<'_>,
) -> Finding {
    let unreadable = |why: &str| Finding::Unreadable(sentences(why, &question.form.how()));
    if text.is_empty() {
        return unreadable("");
    }
    if text.len() > MAX_ANSWER_BYTES {
        return unreadable("That passes the limit on the length of an answer.");
    }
    let form = &question.form;
    if let (Some(row), Entered::Line) = (&question.wording.row, entered) {
        match row.cut(text, &|text| read_loosely(form, text).is_ok()) {
            Cut::OneAnswer => {}
            Cut::Answers(answers) => return Finding::Several(answers),
            Cut::Misfit(message) => return Finding::Unreadable(message),
        }
    }
    let is_stored = entered == Entered::Stored;
    let given = match if is_stored { form.read_stored(text) } else { read_loosely(form, text) } {
        Ok(given) => given,
        Err(error) => return unreadable(&error.message),
    };
    let judgement = question.judge_answer(&given, budget);
    let is_pending = matches!(judgement, Judgement::Noted(_));
    let (remark, shorter) = match judgement {
        Judgement::Right(remark) | Judgement::Noted(remark) => (remark, None),
        Judgement::RightButLong(short) => {
            (format!("A shorter way to write it: {short}."), Some(short))
        }
        _ if is_stored && question.was_right(&given) => (String::new(), None),
        // What is too large to check is still right if it is the very answer that was expected.
        Judgement::Unreadable(_) if given == *expected => (String::new(), None),
        Judgement::Unreadable(message) => return Finding::Unreadable(message),
        Judgement::Wrong(diagnosis) => return Finding::Wrong(diagnosis),
    };
    Finding::Right(Accepted {
        answer: Arc::new(given),
        remark: sentences(&remark, &question.wording.remark),
        is_pending,
        shorter,
        avoided: question.risks(expected).unwrap_or_default(),
    })
}

/// Two pieces of text, either of which may be empty, as one.
pub(super) fn sentences(first: &str, second: &str) -> String {
    format!("{first} {second}").trim().to_owned()
}
