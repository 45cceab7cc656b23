//! An attempt that is being recorded. Every face goes through this, so every face saves alike.

use std::collections::HashSet;

use super::memory::Rating;
use super::skill::{Evidence, SkillChange};
use super::store::{AttemptId, Entry, Move, MoveKind, Store, Unfinished};
use crate::notation::Style;
use crate::tutor::{Attempt, Checked, Command, Reply, Score};

/// How far one result moves mastery.
const EXERCISE_WEIGHT: f32 = 0.5;
const QUESTION_WEIGHT: f32 = 0.15;

pub struct RecordedAttempt {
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

impl RecordedAttempt {
    pub fn new(attempt: Attempt) -> RecordedAttempt {
        RecordedAttempt {
            attempt,
            id: None,
            is_question: false,
            tried: HashSet::new(),
            is_rated: false,
            has_ended: false,
            draft: String::new(),
            is_resumed: false,
        }
    }

    pub(super) fn question(attempt: Attempt) -> RecordedAttempt {
        RecordedAttempt { is_question: true, ..RecordedAttempt::new(attempt) }
    }

    /// It keeps the conventions that it began with, apart from `style`'s choice of ASCII.
    pub(super) fn resume(
        unfinished: Unfinished,
        style: Style,
        store: &mut Store,
    ) -> Option<RecordedAttempt> {
        let Unfinished { id, instance, mut conventions, draft, .. } = unfinished;
        conventions.style.ascii = style.ascii;
        let mut recorded = RecordedAttempt {
            id: Some(id),
            draft,
            is_resumed: true,
            ..RecordedAttempt::new(Attempt::new(instance, conventions).ok()?)
        };
        let replay = |attempt: &mut Attempt| {
            for Move { step, kind, answer } in store.moves(id) {
                // Two tutors may have worked on it at once. A move made from elsewhere is passed
                // over.
                if step == attempt.progress().0 {
                    _ = match kind {
                        MoveKind::Right | MoveKind::Wrong => attempt.answer(&answer),
                        MoveKind::Shown => attempt.show(),
                        MoveKind::Undo => attempt.undo(),
                    };
                    recorded.tried.extend((kind != MoveKind::Undo).then_some(step));
                    recorded.is_rated |= kind == MoveKind::Shown;
                }
            }
        };
        recorded.attempt.catch_up(replay).ok()?;
        Some(recorded).filter(|recorded| recorded.attempt.step().is_some())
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

    /// Hands a command to the attempt. The move is stored before its reply is returned.
    pub fn execute(&mut self, command: &Command, store: &mut Store) -> Option<Reply> {
        let step = self.attempt.progress().0;
        let reply = self.attempt.execute(command)?;
        let typed = if let Command::Answer(text) = command { text.clone() } else { String::new() };
        self.record(step, typed, &reply, store);
        Some(reply)
    }

    /// Makes a checked answer count. The move is stored before its reply is returned.
    pub fn commit(&mut self, checked: Checked, store: &mut Store) -> Reply {
        let step = self.attempt.progress().0;
        let typed = checked.text().to_owned();
        let reply = self.attempt.commit(checked);
        self.record(step, typed, &reply, store);
        reply
    }

    /// Stores the move that was made at `step`, if `reply` shows that there was one.
    fn record(&mut self, step: usize, typed: String, reply: &Reply, store: &mut Store) {
        let (kind, answer, mistake) = match reply {
            Reply::Correct { .. } => (MoveKind::Right, typed, None),
            Reply::Wrong(diagnosis) => (MoveKind::Wrong, typed, Some(diagnosis.mistake)),
            Reply::Shown(expected) => (MoveKind::Shown, expected.answer.clone(), None),
            _ if self.attempt.progress().0 < step => (MoveKind::Undo, typed, None),
            _ => return,
        };
        let is_first = kind != MoveKind::Undo && self.tried.insert(step);
        let has_just_ended = self.attempt.ending().is_some() && !self.has_ended;
        let final_score = has_just_ended.then(|| self.attempt.score());
        let change = self.skill_change(kind, final_score.as_ref());
        self.has_ended |= has_just_ended;
        self.is_rated |= change.rating.is_some();
        let entry = Entry { made: Move { step, kind, answer }, is_first, mistake, change };
        store.record(&mut self.id, &self.attempt, !self.is_question, &entry);
    }

    /// An attempt is rated once: at its first shown answer, or else at its end. A wrong answer
    /// makes the skill due meanwhile, in case the attempt is never finished.
    fn skill_change(&self, kind: MoveKind, final_score: Option<&Score>) -> SkillChange {
        SkillChange {
            level: self.attempt.instance().level,
            falls_due: kind == MoveKind::Wrong && !self.is_rated,
            rating: if self.is_rated { None } else { self.rating(kind, final_score) },
            result: self.result(kind, final_score),
        }
    }

    fn rating(&self, kind: MoveKind, final_score: Option<&Score>) -> Option<Rating> {
        if self.is_question {
            return Some(if kind == MoveKind::Right { Rating::Good } else { Rating::Failed });
        }
        match final_score {
            Some(score) => Some(Rating::of(score)),
            None if kind == MoveKind::Shown => Some(Rating::Failed),
            None => None,
        }
    }

    fn result(&self, kind: MoveKind, final_score: Option<&Score>) -> Option<Evidence> {
        if self.is_question {
            let share = if kind == MoveKind::Right { 1.0 } else { 0.0 };
            return Some(Evidence { share, weight: QUESTION_WEIGHT });
        }
        let score = final_score?;
        let share = score.first_try as f32 / score.steps as f32;
        Some(Evidence { share, weight: EXERCISE_WEIGHT })
    }
}
