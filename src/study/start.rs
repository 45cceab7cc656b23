//! Choosing what to do next, and starting or resuming it.

use super::course::WrittenExercise;
use super::store::Unfinished;
use super::{RecordedAttempt, Study};
use crate::notation::{Error, Style, show};
use crate::tutor::{
    Attempt, Conventions, Instance, Kind, Level, Mistake, Mode, Origin, Score, aimed, complete,
};

#[derive(Clone)]
pub enum Request {
    /// An exercise of the course, by its id.
    WrittenExercise(String),
    /// What this leaves open is generated.
    Like(Instance),
    Drill(Drill),
}

/// A fresh exercise on which these mistakes would go wrong.
#[derive(Clone)]
pub struct Drill {
    pub kind: &'static Kind,
    pub level: Level,
    pub mistakes: Vec<Mistake>,
}

impl Study {
    /// The same request, to be answered as a whole.
    pub fn as_a_whole(&self, request: Request) -> Result<Request, Error> {
        let instance = match request {
            Request::WrittenExercise(id) => self.written(&id)?.instance(&self.conventions)?,
            Request::Like(instance) => instance,
            Request::Drill(drill) => Instance::new(drill.kind, drill.level),
        };
        Ok(Request::Like(instance.in_mode(Mode::Whole)))
    }

    /// What to say at the end of a review. A skipped exercise has no score.
    pub fn review_summary(&mut self, scores: &[Option<Score>]) -> String {
        let done = Vec::from_iter(scores.iter().flatten());
        let clean = done.iter().filter(|score| score.first_try == score.steps).count();
        let counts = [
            (clean, "right first time"),
            (done.len() - clean, "with slips"),
            (scores.len() - done.len(), "skipped"),
        ];
        let counts = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, how)| format!("{count} {how}"));
        let style = self.conventions.style;
        let due = Vec::from_iter(self.review().iter().map(|drill| style.wording(drill.kind.title)));
        let rest = if due.is_empty() {
            self.nothing_due()
        } else {
            format!("Still due: {}.", due.join("; "))
        };
        format!("That is all: {}. {rest}", show::listed(counts, "and"))
    }

    fn written(&self, id: &str) -> Result<&WrittenExercise, Error> {
        self.syllabus.exercise(id).ok_or_else(|| {
            Error::not_found(format!("There is no exercise `{}`.", show::excerpt(id)))
        })
    }

    /// Starts an exercise at its first step. The seed matters only for what is generated.
    pub fn start(&mut self, request: Request, seed: Option<u64>) -> Result<RecordedAttempt, Error> {
        let seed = seed.unwrap_or_else(|| self.random.seed());
        let instance = match request {
            Request::WrittenExercise(id) => self.written(&id)?.instance(&self.conventions)?,
            Request::Like(wanted) => complete(wanted, seed, &self.conventions)?,
            Request::Drill(Drill { kind, level, mistakes }) => {
                aimed(kind, level, &mistakes, seed, &self.conventions)?
            }
        };
        Attempt::new(instance, self.conventions).map(RecordedAttempt::new)
    }

    /// The latest unfinished attempt of all. One whose moves no longer lead anywhere begins again.
    pub fn resume_latest(&mut self) -> Option<RecordedAttempt> {
        let unfinished = self.store.unfinished(|_| true)?;
        let instance = unfinished.instance.clone();
        let resumed = RecordedAttempt::resume(unfinished, self.conventions.style, &mut self.store);
        resumed.or_else(|| Attempt::new(instance, self.conventions).ok().map(RecordedAttempt::new))
    }

    /// That attempt at its first step, and how many steps were done. It spares a replay.
    pub fn latest_unfinished(&mut self) -> Option<(Attempt, usize)> {
        let Unfinished { instance, conventions, done, .. } = self.store.unfinished(|_| true)?;
        Some((Attempt::new(instance, conventions).ok()?, done))
    }

    /// The latest unfinished attempt that fits the request, at `level` if one is given, and under
    /// the conventions now in force.
    pub fn resume(&mut self, request: &Request, level: Option<Level>) -> Option<RecordedAttempt> {
        let written = match request {
            Request::WrittenExercise(id) => {
                Some(self.written(id).ok()?.instance(&self.conventions).ok()?)
            }
            _ => None,
        };
        let task_of =
            |instance: &Instance| instance.task.as_ref().and_then(|task| task.substance().ok());
        let fits = |unfinished: &Unfinished| {
            let old = &unfinished.instance;
            let is_wanted = match request {
                Request::Like(wanted) => {
                    old.kind == wanted.kind
                        && old.mode == wanted.mode
                        && level.is_none_or(|level| level == old.level)
                        && (!wanted.is_given()
                            || (wanted.inputs == old.inputs && old.origin == wanted.origin))
                        && (wanted.words.is_empty() || wanted.words == old.words)
                        && wanted.op.is_none_or(|op| Some(op) == old.op)
                        && (!wanted.is_given() || task_of(wanted) == task_of(old))
                }
                // If a teacher has changed the exercise since, the old answers no longer fit.
                _ => written.as_ref().is_some_and(|written| unfinished.is(written)),
            };
            // Signs and letters only change how it is printed.
            let rules = |conventions: Conventions| Conventions {
                style: Style::default(),
                letters: Default::default(),
                ..conventions
            };
            is_wanted && rules(unfinished.conventions) == rules(self.conventions)
        };
        let mut unfinished = self.store.unfinished(fits)?;
        unfinished.conventions = self.conventions;
        // It is shown in today's words.
        unfinished.instance = written.unwrap_or(unfinished.instance);
        RecordedAttempt::resume(unfinished, self.conventions.style, &mut self.store)
    }

    /// The first exercise not yet finished, from the one finished last onwards.
    pub fn next_written(&mut self) -> Option<&WrittenExercise> {
        let finished = self.store.finished_exercises();
        let all = self.syllabus.exercises().map(|(_, exercise)| exercise);
        let last = finished
            .first()
            .and_then(|(id, _)| all.clone().position(|exercise| exercise.id == *id));
        all.clone()
            .skip(last.unwrap_or(0))
            .chain(all)
            .find(|exercise| finished.iter().all(|(id, _)| *id != exercise.id))
    }

    /// What follows a finished attempt: the course goes on, and other practice adapts.
    pub fn after(&self, attempt: &Attempt) -> Request {
        let Origin::Course { id, .. } = &attempt.instance().origin else {
            return Request::Like(attempt.suggestion());
        };
        let next = self.syllabus.exercises().skip_while(|(_, exercise)| exercise.id != *id).nth(1);
        next.map_or_else(
            || Request::Like(attempt.suggestion()),
            |(_, next)| Request::WrittenExercise(next.id.clone()),
        )
    }

    pub fn title(&self, request: &Request) -> String {
        let style = self.conventions.style;
        match request {
            Request::WrittenExercise(id) => {
                self.written(id).map_or(id.clone(), |written| style.wording(&written.title))
            }
            Request::Like(instance) => instance.title(style),
            Request::Drill(drill) => style.wording(drill.kind.title),
        }
    }

    /// At the level last practised, aimed at `cause` first and then at the learner's other
    /// mistakes.
    pub fn drill(&mut self, kind: &'static Kind, cause: Option<&str>) -> Drill {
        let level = self
            .store
            .skills()
            .iter()
            .find(|skill| skill.kind == kind)
            .map_or(Level::One, |skill| skill.level);
        let mistakes = cause
            .and_then(|cause| kind.mistake(cause))
            .into_iter()
            .chain(self.store.recent_mistakes(kind));
        Drill { kind, level, mistakes: mistakes.collect() }
    }

    /// A drill for each skill that is due today.
    pub fn review(&mut self) -> Vec<Drill> {
        let mut skills = self.store.skills();
        skills.retain(|skill| skill.is_due(&self.store.clock));
        skills.iter().map(|skill| self.drill(skill.kind, None)).collect()
    }

    /// What to say on a day on which nothing is due.
    pub fn nothing_due(&mut self) -> String {
        match self.store.skills().first() {
            None => {
                "Nothing is due: there is nothing to review until you have practised.".to_owned()
            }
            Some(next) => format!(
                "Nothing is due today. Next is {}, on {}.",
                self.conventions.style.wording(next.kind.title),
                next.due_day(&self.store.clock).strftime("%A %-d %B")
            ),
        }
    }
}

impl Request {
    /// The command that asks for it.
    pub fn command(&self) -> String {
        match self {
            Request::WrittenExercise(id) => format!("kleene practice {id}"),
            Request::Like(Instance { kind, level, mode, .. }) => {
                let whole = if mode.is_in_steps() { "" } else { " --whole" };
                format!("kleene practice {} --level {}{whole}", kind.name, level.number())
            }
            Request::Drill(Drill { kind, mistakes, .. }) => {
                let cause =
                    mistakes.first().map_or(String::new(), |mistake| format!("={}", mistake.name));
                format!("kleene practice {} --drill{cause}", kind.name)
            }
        }
    }
}
