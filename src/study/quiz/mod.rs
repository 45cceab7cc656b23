//! A timed quiz: one try at each of some short questions.

mod question;
mod report;

pub use report::{Answered, Report, Verdict, minutes};

use jiff::{SignedDuration, Timestamp};

use self::question::Asked;
use super::clock::later;
use super::memory::Rating;
use super::recorded::Role;
use super::store::{QuizScore, Store};
use super::{RecordedAttempt, Study};
use crate::notation::{Error, show};
use crate::tutor::{Attempt, Checked, Command, Conventions, KINDS, Kind, Level, Random, Reply};

pub const MAX_QUESTIONS: usize = 200;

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
    let mut random = Random::new(seed);
    let mut plan = Vec::new();
    while plan.len() < count && !round.is_empty() {
        random.shuffle(&mut round);
        plan.extend(round.iter().map(|&kind| (kind, random.seed())));
    }
    plan.truncate(count);
    plan
}

/// Those of `kinds` that make short questions; all of them, if none does.
pub fn short_kinds(kinds: Vec<&'static Kind>) -> Vec<&'static Kind> {
    let (long, short): (Vec<_>, Vec<_>) =
        kinds.into_iter().partition(|kind| kind.quiz.is_on_request());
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
            && self.kinds.iter().all(|kind| !kind.quiz.is_on_request());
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
    current: Option<Current>,
    answered: Vec<Answered>,
    report: Option<Report>,
}

/// The question that is up.
struct Current {
    recorded: RecordedAttempt,
    asked: Asked,
    since: Timestamp,
}

impl Quiz {
    pub fn start(setup: Setup, study: &Study) -> Result<Quiz, Error> {
        let plan = mixed(&setup.kinds, setup.questions, setup.seed);
        let &(kind, seed) =
            plan.first().ok_or_else(|| Error::invalid("Choose at least one topic."))?;
        let (attempt, asked) = question::short(kind, setup.level, seed, &study.conventions)?;
        let started = study.store.clock.now();
        Ok(Quiz {
            setup,
            conventions: study.conventions,
            plan,
            started,
            current: Some(Current {
                recorded: RecordedAttempt::question(attempt, Role::QuizQuestion),
                asked,
                since: started,
            }),
            answered: Vec::new(),
            report: None,
        })
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    /// The question that is up, at its step.
    pub fn attempt(&self) -> Option<&Attempt> {
        self.current.as_ref().map(|current| current.recorded.attempt())
    }

    pub fn answered(&self) -> &[Answered] {
        &self.answered
    }

    /// The report, once the quiz is over.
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
            self.close(Verdict::OutOfTime, "", store);
        }
    }

    /// `None` when there is nothing to say: the question was skipped, or the quiz is over.
    pub fn execute(&mut self, command: &Command, store: &mut Store) -> Option<Reply> {
        self.tick(store);
        let recorded = &mut self.current.as_mut()?.recorded;
        match command {
            Command::Skip => self.close(Verdict::Skipped, "", store),
            Command::Quit => self.close(Verdict::Left, "", store),
            Command::Answer(text) => {
                let reply = recorded.execute(command, store)?;
                return Some(self.mark(reply, text, store));
            }
            Command::Help => {
                let how = &recorded.attempt().step()?.how;
                return Some(Reply::Hint(format!("{how} :skip goes on to the next question.")));
            }
            Command::Show => {
                let reply = recorded.execute(command, store)?;
                return Some(self.mark(reply, "", store));
            }
            _ => {
                return Some(Reply::Unreadable(
                    "A quiz has no hints and no way back. :skip goes on to the next question."
                        .to_owned(),
                ));
            }
        }
        None
    }

    /// Commits an answer that was handed in before the deadline, however long its check took.
    pub fn commit(&mut self, checked: Checked, store: &mut Store) -> Option<Reply> {
        let given = checked.text().to_owned();
        let reply = self.current.as_mut()?.recorded.commit(checked, store);
        Some(self.mark(reply, &given, store))
    }

    /// Closes the question if `reply` settles it, and gives the reply as a quiz words it.
    fn mark(&mut self, reply: Reply, given: &str, store: &mut Store) -> Reply {
        let (verdict, reply) = match reply {
            Reply::Correct { .. } => (Verdict::Right, Reply::Correct { remark: String::new() }),
            Reply::Wrong(diagnosis) => {
                let diagnosis = diagnosis.with_its_clues();
                (Verdict::Wrong(Box::new(diagnosis.clone())), Reply::Wrong(diagnosis))
            }
            // A question is one step, so nothing follows that could back this answer.
            Reply::Noted(_) => {
                (Verdict::Skipped, Reply::Note(String::from("That gets no mark on its own.")))
            }
            Reply::Shown(_) => (Verdict::Shown, reply),
            _ => return reply,
        };
        self.close(verdict, given, store);
        reply
    }

    /// Puts the current question away, and brings up the next or the report.
    fn close(&mut self, verdict: Verdict, given: &str, store: &mut Store) {
        let Some(Current { asked, since, .. }) = self.current.take() else { return };
        let now = store.clock.now().min(self.deadline());
        let goes_on = !matches!(verdict, Verdict::OutOfTime | Verdict::Left);
        let time = now.duration_since(since).max(SignedDuration::ZERO);
        self.answered.push(Answered::new(asked, given, verdict, time));
        if goes_on
            && let Some(&(kind, seed)) = self.plan.get(self.answered.len())
            && let Ok((attempt, asked)) =
                question::short(kind, self.setup.level, seed, &self.conventions)
        {
            self.current = Some(Current {
                recorded: RecordedAttempt::question(attempt, Role::QuizQuestion),
                asked,
                since: now,
            });
        } else {
            self.finish(now, store);
        }
    }

    /// What all of a skill's questions say of it. One right step says too little to put its review
    /// off, and running out of time says nothing.
    fn rating(&self, kind: &Kind) -> Option<Rating> {
        let count = |is_counted: fn(&Verdict) -> bool| {
            self.answered.iter().filter(|own| own.kind == kind && is_counted(&own.verdict)).count()
        };
        let right = count(|verdict| matches!(verdict, Verdict::Right));
        let missed = count(|verdict| matches!(verdict, Verdict::Wrong(_) | Verdict::Shown));
        let skipped = count(|verdict| matches!(verdict, Verdict::Skipped));
        let says_enough = missed > 0 || right > 1 && skipped == 0;
        says_enough.then(|| Rating::of_share(right as f32 / (right + missed + skipped) as f32))
    }

    fn finish(&mut self, now: Timestamp, store: &mut Store) {
        let is_right = |answered: &&Answered| matches!(answered.verdict, Verdict::Right);
        for &kind in KINDS {
            if let Some(rating) = self.rating(kind) {
                store.rate(kind, self.setup.level, rating);
            }
        }
        let score = QuizScore {
            correct: self.answered.iter().filter(is_right).count(),
            time: now.duration_since(self.started).max(SignedDuration::ZERO),
        };
        self.report = Some(Report {
            setup: self.setup.clone(),
            answered: self.answered.clone(),
            score,
            best_before: store.record_quiz(&self.setup.key(), score),
            style: self.conventions.style,
        });
    }
}
