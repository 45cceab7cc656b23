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

/// A question is over with its first answer, and is never resumed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Exercise,
    /// One step. The quiz rates its skill once, at the end.
    QuizQuestion,
    ExamQuestion,
}

pub struct RecordedAttempt {
    attempt: Attempt,
    /// `None` until there is something to store.
    id: Option<AttemptId>,
    role: Role,
    /// The share of the marks that the last wrong answer kept.
    share: f32,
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
            role: Role::Exercise,
            share: 0.0,
            tried: HashSet::new(),
            is_rated: false,
            has_ended: false,
            draft: String::new(),
            is_resumed: false,
        }
    }

    pub(super) fn question(attempt: Attempt, role: Role) -> RecordedAttempt {
        RecordedAttempt { role, ..RecordedAttempt::new(attempt) }
    }

    /// The same exercise in steps, from the step at which the fault with this number was made. If
    /// it was made in a row that the right table does not have, the steps begin at the start.
    pub fn in_steps(&self, fault: usize, store: &mut Store) -> Option<RecordedAttempt> {
        let (instance, key) = self.attempt.in_steps(fault)?;
        let mut steps =
            RecordedAttempt::new(Attempt::new(instance, *self.attempt.conventions()).ok()?);
        if key.is_some_and(|key| steps.attempt.fill_up_to(&key)) {
            steps.store_moves(store);
        }
        Some(steps)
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
        let reply = self.attempt.commit(if self.role == Role::Exercise {
            checked
        } else {
            checked.for_one_step()
        });
        if let Reply::Wrong(diagnosis) = &reply {
            self.share = diagnosis.share;
        }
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
            store.record(&mut self.id, &self.attempt, self.role == Role::Exercise, &entry);
        }
    }

    /// An attempt is rated once: at its first shown answer, or else at its end. A wrong answer
    /// makes the skill due meanwhile, and the store rates it as failed if it is never finished.
    fn skill_change(&self, kind: MoveKind, final_score: Option<&Score>) -> SkillChange {
        SkillChange {
            level: self.attempt.instance().level,
            falls_due: kind == MoveKind::Wrong && !self.is_rated,
            rating: if self.is_rated { None } else { self.rating(kind, final_score) },
            result: self.result(kind, final_score),
        }
    }

    fn rating(&self, kind: MoveKind, final_score: Option<&Score>) -> Option<Rating> {
        match (self.role, final_score) {
            (Role::QuizQuestion, _) => None,
            (_, Some(score)) => Some(Rating::of(score)),
            (Role::ExamQuestion, None) => Some(Rating::of_share(self.share)),
            (Role::Exercise, None) => (kind == MoveKind::Shown).then_some(Rating::Failed),
        }
    }

    fn result(&self, kind: MoveKind, final_score: Option<&Score>) -> Option<Evidence> {
        let share = if kind == MoveKind::Right { 1.0 } else { 0.0 };
        match self.role {
            Role::QuizQuestion => {
                return Some(Evidence { share, weight: QUESTION_WEIGHT, is_guided: true });
            }
            Role::ExamQuestion => {
                return Some(Evidence {
                    share: share.max(self.share),
                    weight: EXERCISE_WEIGHT,
                    is_guided: false,
                });
            }
            Role::Exercise => {}
        }
        let score = final_score?;
        // A guess gets up to half of the steps right, so the share is squared.
        let share = (score.first_try as f32 / score.steps as f32).powi(2);
        let own_part = score.steps as f32 / (score.steps + score.filled) as f32;
        Some(Evidence {
            share,
            weight: EXERCISE_WEIGHT * own_part,
            is_guided: self.attempt.is_guided(),
        })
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
