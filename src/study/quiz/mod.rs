//! A timed quiz: one try at each of some short questions.

mod question;
mod report;

pub use report::{Answered, Report, Verdict, minutes};

use jiff::{SignedDuration, Timestamp};

use super::clock::later;
use super::store::{QuizScore, Store};
use super::{Run, Study};
use crate::notation::{Problem, show};
use crate::tutor::{Attempt, Command, Conventions, Dice, KINDS, Kind, Level, Reply};

pub const MOST_QUESTIONS: usize = 200;

#[derive(Clone)]
pub struct Setup {
    pub kinds: Vec<&'static Kind>,
    pub level: Level,
    pub questions: usize,
    pub time: SignedDuration,
    pub seed: u64,
}

/// `count` kinds with a seed each. Every kind comes once before any comes twice.
pub(super) fn mixed(kinds: &[&'static Kind], count: usize, seed: u64) -> Vec<(&'static Kind, u64)> {
    // In the registry's order, so that the order in which they were named does not matter.
    let mut round: Vec<&Kind> = KINDS.iter().copied().filter(|kind| kinds.contains(kind)).collect();
    let (mut dice, mut plan) = (Dice::new(seed), Vec::new());
    while plan.len() < count && !round.is_empty() {
        dice.shuffle(&mut round);
        plan.extend(round.iter().map(|&kind| (kind, dice.seed())));
    }
    plan.truncate(count);
    plan
}

/// Those of `kinds` that make short questions; all of them, if none does.
pub fn short_kinds(kinds: Vec<&'static Kind>) -> Vec<&'static Kind> {
    let (long, short): (Vec<_>, Vec<_>) = kinds.into_iter().partition(|kind| kind.name == "proof");
    if short.is_empty() { long } else { short }
}

impl Setup {
    fn kind_names(&self) -> String {
        show::joined(
            KINDS.iter().filter(|kind| self.kinds.contains(kind)).map(|kind| kind.name),
            ",",
        )
    }

    /// The same for quizzes whose scores can be compared.
    fn key(&self) -> String {
        format!(
            "{} {} {} {}",
            self.kind_names(),
            self.level.number(),
            self.questions,
            self.time.as_secs()
        )
    }

    /// The command that gives this very quiz.
    pub fn command(&self) -> String {
        let is_usual = short_kinds(KINDS.to_vec()).iter().all(|kind| self.kinds.contains(kind))
            && self.kinds.iter().all(|kind| kind.name != "proof");
        let kinds =
            if is_usual { String::new() } else { format!(" --kinds {}", self.kind_names()) };
        let time = format!("{:#}", self.time).replace(' ', "");
        format!(
            "kleene quiz --seed {} --level {} --questions {} --time {time}{kinds}",
            self.seed,
            self.level.number(),
            self.questions
        )
    }
}

pub struct Quiz {
    setup: Setup,
    conventions: Conventions,
    plan: Vec<(&'static Kind, u64)>,
    started: Timestamp,
    /// With the time at which it was put.
    current: Option<(Run, Timestamp)>,
    answered: Vec<Answered>,
    report: Option<Report>,
}

impl Quiz {
    pub fn start(setup: Setup, study: &Study) -> Result<Quiz, Problem> {
        let plan = mixed(&setup.kinds, setup.questions, setup.seed);
        let &(kind, seed) =
            plan.first().ok_or_else(|| Problem::new("Choose at least one topic."))?;
        let first = Run::question(question::short(kind, setup.level, seed, &study.conventions)?);
        let started = study.store.clock.now();
        Ok(Quiz {
            setup,
            conventions: study.conventions,
            plan,
            started,
            current: Some((first, started)),
            answered: Vec::new(),
            report: None,
        })
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The question that is up, at its step.
    pub fn attempt(&self) -> Option<&Attempt> {
        self.current.as_ref().map(|(run, _)| run.attempt())
    }

    pub fn answered(&self) -> &[Answered] {
        &self.answered
    }

    /// Once it is over.
    pub fn report(&self) -> Option<&Report> {
        self.report.as_ref()
    }

    fn deadline(&self) -> Timestamp {
        later(self.started, self.setup.time)
    }

    pub fn remaining(&self, now: Timestamp) -> SignedDuration {
        self.deadline().duration_since(now).clamp(SignedDuration::ZERO, self.setup.time)
    }

    /// Ends the quiz if its time is up.
    pub fn tick(&mut self, store: &mut Store) {
        if self.report.is_none() && store.clock.now() >= self.deadline() {
            self.close(Verdict::OutOfTime, String::new(), store);
        }
    }

    /// `None` when there is nothing to say: the question was skipped, or the quiz is over.
    pub fn obey(&mut self, command: &Command, store: &mut Store) -> Option<Reply> {
        self.tick(store);
        let (run, _) = self.current.as_mut()?;
        let (verdict, reply) = match command {
            Command::Skip => (Verdict::Skipped, None),
            Command::Quit => (Verdict::Left, None),
            Command::Answer(_) | Command::Show => match run.obey(command, store)? {
                Reply::Correct(_) => (Verdict::Right, Some(Reply::Correct("Right.".to_owned()))),
                Reply::Wrong(fault) => {
                    let fault = fault.with_its_clues();
                    (Verdict::Wrong(fault.clone()), Some(Reply::Wrong(fault)))
                }
                shown @ Reply::Shown { .. } => (Verdict::Shown, Some(shown)),
                other => return Some(other),
            },
            _ => {
                return Some(Reply::Unreadable(
                    "A quiz has no hints and no way back. :skip goes on to the next question."
                        .to_owned(),
                ));
            }
        };
        self.close(
            verdict,
            if let Command::Answer(text) = command { text.clone() } else { String::new() },
            store,
        );
        reply
    }

    /// Puts the current question away, and brings up the next or the report.
    fn close(&mut self, verdict: Verdict, given: String, store: &mut Store) {
        let Some((run, since)) = self.current.take() else { return };
        let now = store.clock.now().min(self.deadline());
        let (goes_on, mut attempt) =
            (!matches!(verdict, Verdict::OutOfTime | Verdict::Left), run.into_attempt());
        if matches!(verdict, Verdict::Right | Verdict::Shown) {
            attempt.undo();
        }
        self.answered.extend(Answered::new(
            attempt,
            given,
            verdict,
            now.duration_since(since).max(SignedDuration::ZERO),
        ));
        let next = self.plan.get(self.answered.len()).filter(|_| goes_on);
        self.current = next
            .and_then(|&(kind, seed)| {
                question::short(kind, self.setup.level, seed, &self.conventions).ok()
            })
            .map(|attempt| (Run::question(attempt), now));
        if self.current.is_none() {
            let correct = self
                .answered
                .iter()
                .filter(|answered| matches!(answered.verdict, Verdict::Right))
                .count();
            let score = QuizScore {
                correct,
                time: now.duration_since(self.started).max(SignedDuration::ZERO),
            };
            let best_before = store.record_quiz(&self.setup.key(), score);
            self.report = Some(Report {
                setup: self.setup.clone(),
                answered: self.answered.clone(),
                score,
                best_before,
            });
        }
    }
}
