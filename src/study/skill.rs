//! How well one kind of exercise is known, and when it is due again.

use jiff::Timestamp;
use jiff::civil::Date;

use super::clock::Clock;
use super::memory::{Memory, Rating};
use crate::tutor::{Kind, Level, Score};

/// However well it went, a skill comes back within a term.
const MAX_INTERVAL_DAYS: f32 = 90.0;

#[derive(Clone, Debug)]
pub struct Skill {
    pub kind: &'static Kind,
    /// The level last practised.
    pub level: Level,
    /// Mastery, from 0 to 1, is a running average of the share of steps right first time.
    pub mastery: f32,
    /// The memory, and the time of the rating that it comes from.
    pub(super) memory: Option<(Memory, Timestamp)>,
    pub due: Timestamp,
}

impl Rating {
    pub(super) fn of_share(share: f32) -> Rating {
        match share {
            1.0.. => Rating::Good,
            0.75.. => Rating::Hard,
            _ => Rating::Failed,
        }
    }
    pub(super) fn of(score: &Score) -> Rating {
        match score.first_try {
            all if all == score.steps => Rating::Good,
            most if score.shown == 0 && 4 * most >= 3 * score.steps => Rating::Hard,
            _ => Rating::Failed,
        }
    }
}

/// What one move does to a skill.
#[derive(Clone, Copy)]
pub(super) struct SkillChange {
    pub(super) level: Level,
    /// Whether the skill is due from now on, until it is rated.
    pub(super) falls_due: bool,
    pub(super) rating: Option<Rating>,
    pub(super) result: Option<Evidence>,
}

/// What a finished exercise or a quiz question shows about mastery.
#[derive(Clone, Copy)]
pub(super) struct Evidence {
    /// The share of its steps that were right first time.
    pub(super) share: f32,
    /// How far it moves mastery towards that share.
    pub(super) weight: f32,
    /// The tutor led the way: it was a step at a time, where a whole answer could be asked.
    pub(super) is_guided: bool,
}

impl Skill {
    /// One that is only begun comes up again tomorrow.
    pub(super) fn new(kind: &'static Kind, clock: &Clock) -> Skill {
        Skill {
            kind,
            level: Level::One,
            mastery: 0.0,
            memory: None,
            due: clock.days_after(clock.now(), 1),
        }
    }

    pub fn is_due(&self, clock: &Clock) -> bool {
        self.due_day(clock) <= clock.today()
    }

    pub fn due_day(&self, clock: &Clock) -> Date {
        clock.day_of(self.due)
    }

    pub(super) fn change(&mut self, change: SkillChange, clock: &Clock) {
        self.level = change.level;
        if change.falls_due {
            self.due = self.due.min(clock.now());
        }
        if let Some(rating) = change.rating {
            self.rate(rating, clock.now(), clock);
        }
        if let Some(result) = change.result {
            self.learn_from(result);
        }
    }

    /// Schedules the skill: a failed one at once, and any other for the day on which the chance of
    /// recalling it has dropped to 90%, but not before tomorrow.
    pub(super) fn rate(&mut self, rating: Rating, now: Timestamp, clock: &Clock) {
        let memory = match self.memory {
            None => Memory::first(rating),
            Some((old, rated_at)) => {
                let elapsed = clock.day_of(now).duration_since(clock.day_of(rated_at));
                old.after(rating, (elapsed.as_hours() / 24).max(0) as u32)
            }
        };
        let days = if rating == Rating::Failed {
            0.0
        } else {
            memory.stability.round().clamp(1.0, MAX_INTERVAL_DAYS)
        };
        self.memory = Some((memory, now));
        self.due = clock.days_after(now, days as i64);
    }

    /// Moves mastery towards what this result shows. Only unaided work above level 1 can fill
    /// it, and faultless work never lowers it.
    fn learn_from(&mut self, Evidence { share, weight, is_guided }: Evidence) {
        let ceilings = if is_guided { [0.7, 0.8, 0.8] } else { [0.75, 1.0, 1.0] };
        let shown = share * self.level.pick(ceilings);
        if share < 1.0 || shown > self.mastery {
            self.mastery += weight * (shown - self.mastery);
        }
    }
}
