//! An attempt that is being recorded. Every face goes through this, so every face saves alike.

use std::collections::HashSet;

use super::memory::Rating;
use super::skill::{Evidence, SkillChange};
use super::store::{AttemptId, Entry, Store, Unfinished};
use crate::notation::Style;
use crate::tutor::{
    Attempt, Checked, Command, Conventions, Instance, Move, MoveKind, Recipe, Reply, Score,
};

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
    /// The moves that have been made so far are not stored.
    pub fn new(mut attempt: Attempt) -> RecordedAttempt {
        attempt.take_moves();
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
        let (attempt, moves) = replayed(instance, conventions, &store.moves(id))?;
        let tries =
            moves.iter().filter(|made| is_a_try(made.kind) || made.kind == MoveKind::Filled);
        let recorded = RecordedAttempt {
            id: Some(id),
            draft,
            is_resumed: true,
            tried: tries.map(|made| made.step).collect(),
            is_rated: moves.iter().any(|made| made.kind == MoveKind::Shown),
            ..RecordedAttempt::new(attempt)
        };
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
        if let Command::Answer(text) = command {
            return Some(self.commit(self.attempt.check(text), store));
        }
        let reply = self.attempt.execute(command)?;
        self.store_moves(store);
        Some(reply)
    }

    /// Makes a checked line count. Its moves are stored before its reply is returned.
    pub fn commit(&mut self, checked: Checked, store: &mut Store) -> Reply {
        let reply =
            self.attempt.commit(if self.is_question { checked.for_one_step() } else { checked });
        self.store_moves(store);
        reply
    }

    fn store_moves(&mut self, store: &mut Store) {
        let moves = self.attempt.take_moves();
        let count = moves.len();
        for (made, number) in moves.into_iter().zip(1..) {
            let is_first = match made.kind {
                MoveKind::Undo | MoveKind::Shortened => false,
                kind => self.tried.insert(made.step) && is_a_try(kind),
            };
            let has_just_ended =
                number == count && self.attempt.ending().is_some() && !self.has_ended;
            let final_score = has_just_ended.then(|| self.attempt.score());
            let change = self.skill_change(made.kind, final_score.as_ref());
            self.has_ended |= has_just_ended;
            self.is_rated |= change.rating.is_some();
            let entry = Entry { made, is_first, change };
            store.record(&mut self.id, &self.attempt, !self.is_question, &entry);
        }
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
        let own_part = score.steps as f32 / (score.steps + score.filled) as f32;
        Some(Evidence { share, weight: EXERCISE_WEIGHT * own_part })
    }
}

/// Whether a move counts towards a day's share of steps that were right first time.
fn is_a_try(kind: MoveKind) -> bool {
    matches!(kind, MoveKind::Right | MoveKind::Wrong | MoveKind::Shown)
}

/// An attempt with its moves made again, and those of them that fit.
///
/// A release let a learner's answers choose the recipe for removing ε-arrows, and did not store
/// it. So where some moves do not fit, the recipe is the one that takes them furthest.
fn replayed(
    instance: Instance,
    conventions: Conventions,
    moves: &[Move],
) -> Option<(Attempt, Vec<Move>)> {
    let replay = |conventions| {
        let mut attempt = Attempt::new(instance.clone(), conventions).ok()?;
        let fitting = attempt.catch_up(moves).ok()?;
        Some((attempt, fitting))
    };
    let mut best = replay(conventions)?;
    for recipe in Recipe::ALL {
        if best.1.len() < moves.len()
            && let Some(other) = replay(Conventions { removal: Some(recipe), ..conventions })
            && other.1.len() > best.1.len()
        {
            best = other;
        }
    }
    Some(best)
}
