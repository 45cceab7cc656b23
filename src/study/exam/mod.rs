//! A mock exam: whole questions against the clock, with no verdict until it is handed in.
//!
//! The paper, the answers and the time used are stored at every change, so a killed exam resumes
//! as it was. The clock stands still meanwhile.

mod paper;
mod report;

use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};

pub use self::paper::usual_kinds;
pub use self::report::{Grade, Marked, Report};
use super::Study;
use super::quiz::Setup;
use super::store::{Store, saved};
use crate::notation::Error;
use crate::tutor::{Attempt, Conventions, Level};

pub const MAX_QUESTIONS: usize = 20;
pub const USUAL_QUESTIONS: usize = 6;
pub const USUAL_TIME: SignedDuration = SignedDuration::from_mins(50);
pub const USUAL_LEVEL: Level = Level::Two;

/// An exam as the store keeps it. Later versions must go on reading this.
#[derive(Serialize, Deserialize)]
struct Script {
    kinds: Vec<String>,
    level: Level,
    seed: u64,
    milliseconds: i64,
    milliseconds_used: i64,
    conventions: String,
    instances: Vec<String>,
    answers: Vec<String>,
    /// The milliseconds spent on each question.
    spent: Vec<i64>,
    current: usize,
}

pub struct Exam {
    setup: Setup,
    questions: Vec<Attempt>,
    script: Script,
    /// When `script` was last brought up to date.
    counted_at: Timestamp,
    report: Option<Report>,
}

impl Exam {
    /// It takes the place of any unfinished exam.
    pub fn start(setup: Setup, study: &mut Study) -> Result<Exam, Error> {
        let questions = paper::questions(&setup, &study.conventions)?;
        let script = Script {
            kinds: setup.kinds.iter().map(|kind| kind.name.to_owned()).collect(),
            level: setup.level,
            seed: setup.seed,
            milliseconds: setup.time.as_millis() as i64,
            milliseconds_used: 0,
            conventions: saved::write_conventions(&study.conventions),
            instances: questions
                .iter()
                .map(|attempt| saved::write_instance(attempt.instance()))
                .collect(),
            answers: vec![String::new(); questions.len()],
            spent: vec![0; questions.len()],
            current: 0,
        };
        let mut exam =
            Exam { setup, questions, script, counted_at: study.store.clock.now(), report: None };
        exam.tick(&mut study.store);
        Ok(exam)
    }

    pub fn is_unfinished(store: &mut Store) -> bool {
        !store.exam().is_empty()
    }

    /// The unfinished exam, with its clock running from now.
    pub fn resume(study: &mut Study) -> Option<Exam> {
        let script: Script = serde_json::from_str(&study.store.exam()).ok()?;
        let mut conventions: Conventions = saved::read_conventions(&script.conventions)?;
        conventions.style.ascii = study.conventions.style.ascii;
        let question = |text: &String| Attempt::new(saved::read_instance(text)?, conventions).ok();
        let questions: Vec<Attempt> =
            script.instances.iter().map(question).collect::<Option<_>>()?;
        let setup = Setup {
            kinds: script.kinds.iter().filter_map(|name| crate::tutor::kind_named(name)).collect(),
            level: script.level,
            questions: questions.len(),
            time: SignedDuration::from_millis(script.milliseconds),
            seed: script.seed,
        };
        let count = questions.len();
        let is_sound =
            script.current < count && script.answers.len() == count && script.spent.len() == count;
        is_sound.then(|| Exam {
            setup,
            questions,
            script,
            counted_at: study.store.clock.now(),
            report: None,
        })
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn questions(&self) -> &[Attempt] {
        &self.questions
    }

    pub fn answers(&self) -> &[String] {
        &self.script.answers
    }

    /// The position of the question that is up.
    pub fn current(&self) -> usize {
        self.script.current
    }

    /// The report, once the exam is over.
    pub fn report(&self) -> Option<&Report> {
        self.report.as_ref()
    }

    pub fn remaining(&self, now: Timestamp) -> SignedDuration {
        let left = SignedDuration::from_millis(
            self.script.milliseconds.saturating_sub(self.script.milliseconds_used),
        );
        (left - now.duration_since(self.counted_at).max(SignedDuration::ZERO))
            .max(SignedDuration::ZERO)
    }

    /// Counts the time up to now, and stores the exam. It ends the exam if its time is up.
    pub fn tick(&mut self, store: &mut Store) {
        if self.report.is_some() {
            return;
        }
        let now = store.clock.now();
        let passed = self.remaining(self.counted_at) - self.remaining(now);
        let passed = passed.as_millis() as i64;
        let is_up = self.remaining(now).is_zero();
        self.script.milliseconds_used += passed;
        self.script.spent[self.script.current] += passed;
        // A part of a millisecond is left for the next count.
        self.counted_at =
            super::clock::later(self.counted_at, SignedDuration::from_millis(passed)).min(now);
        if is_up {
            self.finish(true, store);
        } else {
            store.keep_exam(&serde_json::to_string(&self.script).unwrap_or_default());
        }
    }

    /// Makes a change, unless the exam is over or its time is up.
    fn change(&mut self, store: &mut Store, change: impl FnOnce(&mut Script)) {
        self.tick(store);
        if self.report.is_none() {
            change(&mut self.script);
            self.tick(store);
        }
    }

    /// Puts `text` in place of the answer to the question that is up.
    pub fn write(&mut self, text: &str, store: &mut Store) {
        self.change(store, |script| text.clone_into(&mut script.answers[script.current]));
    }

    pub fn go_to(&mut self, position: usize, store: &mut Store) {
        self.change(store, |script| script.current = position.min(script.answers.len() - 1));
    }

    pub fn hand_in(&mut self, store: &mut Store) {
        self.tick(store);
        if self.report.is_none() {
            self.finish(false, store);
        }
    }

    fn finish(&mut self, timed_out: bool, store: &mut Store) {
        let mut marked = Vec::new();
        for ((question, answer), &spent) in
            self.questions.iter().zip(&self.script.answers).zip(&self.script.spent)
        {
            marked.extend(Marked::new(question, answer, SignedDuration::from_millis(spent), store));
        }
        store.keep_exam("");
        let time = SignedDuration::from_millis(self.script.milliseconds_used);
        let style = self.questions[0].conventions().style;
        self.report = Some(Report { setup: self.setup.clone(), marked, time, timed_out, style });
    }
}
