//! An attempt that is being recorded. Every face goes through this, so every face saves alike.

use std::collections::HashSet;

use super::memory::Rating;
use super::store::{AttemptId, Deed, Entry, Move, Store, Unfinished};
use super::{Clock, Skill};
use crate::notation::Style;
use crate::tutor::{Attempt, Command, Reply};

/// How far one result moves mastery.
const EXERCISE_WEIGHT: f32 = 0.5;
const QUESTION_WEIGHT: f32 = 0.15;

pub struct Run {
    attempt: Attempt,
    /// `None` until there is something to store.
    id: Option<AttemptId>,
    /// One step of a quiz, which is over with its first answer and is never resumed.
    is_question: bool,
    tried: HashSet<usize>,
    /// The schedule has heard how it went.
    is_rated: bool,
    has_ended: bool,
    draft: String,
    is_resumed: bool,
}

impl Run {
    pub fn new(attempt: Attempt) -> Run {
        let (tried, draft) = Default::default();
        Run {
            attempt,
            id: None,
            is_question: false,
            tried,
            is_rated: false,
            has_ended: false,
            draft,
            is_resumed: false,
        }
    }

    pub(super) fn question(attempt: Attempt) -> Run {
        Run { is_question: true, ..Run::new(attempt) }
    }

    /// It keeps the conventions that it began with, apart from `style`'s choice of ASCII.
    pub(super) fn resume(unfinished: Unfinished, style: Style, store: &mut Store) -> Option<Run> {
        let Unfinished { id, instance, mut conventions, draft, .. } = unfinished;
        conventions.style.ascii = style.ascii;
        let mut run = Run {
            id: Some(id),
            draft,
            is_resumed: true,
            ..Run::new(Attempt::new(instance, conventions).ok()?)
        };
        let replay = |attempt: &mut Attempt| {
            for Move { step, deed, answer } in store.moves(id) {
                // Two tutors may have worked on it at once. A move made from elsewhere is passed over.
                if step == attempt.progress().0 {
                    _ = match deed {
                        Deed::Right | Deed::Wrong => attempt.answer(&answer),
                        Deed::Shown => attempt.show(),
                        Deed::Undo => attempt.undo(),
                    };
                    run.tried.extend((deed != Deed::Undo).then_some(step));
                    run.is_rated |= deed == Deed::Shown;
                }
            }
        };
        run.attempt.catch_up(replay).ok()?;
        Some(run).filter(|run| run.attempt.step().is_some())
    }

    pub fn attempt(&self) -> &Attempt {
        &self.attempt
    }

    pub fn into_attempt(self) -> Attempt {
        self.attempt
    }

    pub fn is_resumed(&self) -> bool {
        self.is_resumed
    }

    /// What was typed and not yet entered.
    pub fn draft(&self) -> &str {
        &self.draft
    }

    pub fn keep_draft(&mut self, draft: String, store: &mut Store) {
        if draft != self.draft && !self.has_ended {
            store.keep_draft(&mut self.id, &self.attempt, &draft);
            self.draft = draft;
        }
    }

    /// As [`Attempt::obey`]. The move is committed before its reply is returned.
    pub fn obey(&mut self, command: &Command, store: &mut Store) -> Option<Reply> {
        let step = self.attempt.progress().0;
        let reply = self.attempt.obey(command)?;
        let typed = if let Command::Answer(text) = command { text.clone() } else { String::new() };
        let (deed, answer, mistake) = match &reply {
            Reply::Correct(_) => (Deed::Right, typed, None),
            Reply::Wrong(fault) => (Deed::Wrong, typed, Some(fault.mistake)),
            Reply::Shown { answer, .. } => (Deed::Shown, answer.clone(), None),
            _ if self.attempt.progress().0 < step => (Deed::Undo, typed, None),
            _ => return Some(reply),
        };
        let (is_first, effect) =
            (deed != Deed::Undo && self.tried.insert(step), self.effect_of(deed));
        let entry = Entry { made: Move { step, deed, answer }, is_first, mistake, effect: &effect };
        store.record(&mut self.id, &self.attempt, !self.is_question, &entry);
        Some(reply)
    }

    /// An attempt is rated once: at its first shown answer, or else at its end. A wrong answer
    /// makes the skill due meanwhile, in case the attempt is never finished.
    fn effect_of(&mut self, deed: Deed) -> impl Fn(&mut Skill, &Clock) + use<> {
        let score = self.attempt.ending().filter(|_| !self.has_ended).map(|_| self.attempt.score());
        let (rating, result) = match (deed, &score) {
            (Deed::Right, _) if self.is_question => {
                (Some(Rating::Good), Some((1.0, QUESTION_WEIGHT)))
            }
            _ if self.is_question => (Some(Rating::Failed), Some((0.0, QUESTION_WEIGHT))),
            (_, Some(score)) => (
                Some(Rating::of(score)),
                Some((score.first_try as f32 / score.steps as f32, EXERCISE_WEIGHT)),
            ),
            (Deed::Shown, None) => (Some(Rating::Failed), None),
            _ => (None, None),
        };
        let (rating, falls_due) =
            (rating.filter(|_| !self.is_rated), deed == Deed::Wrong && !self.is_rated);
        self.is_rated |= rating.is_some();
        self.has_ended |= score.is_some();
        let level = self.attempt.instance().level;
        move |skill, clock| {
            skill.level = level;
            if falls_due {
                skill.due = skill.due.min(clock.now());
            }
            rating.into_iter().for_each(|rating| skill.rate(rating, clock));
            result.into_iter().for_each(|(share, weight)| skill.learn_from(share, level, weight));
        }
    }
}
