//! How well one kind of exercise is known, and when it is due again.

use fsrs::{FSRS, MemoryState};
use jiff::civil::Date;
use jiff::{SignedDuration, Timestamp};

use super::clock::{Clock, later};
use crate::tutor::{Kind, Level, Score};

/// A skill falls due when the chance of recalling it has dropped to this.
const RETENTION: f32 = 0.9;
/// However well it went, a skill comes back within a term.
const LONGEST_INTERVAL_DAYS: f32 = 90.0;

#[derive(Clone, Debug)]
pub struct Skill {
    pub kind: &'static Kind,
    /// The level last practised.
    pub level: Level,
    /// From 0 to 1: a running average of the share of steps right first time.
    pub mastery: f32,
    /// With the time of the rating that it comes from.
    pub(super) memory: Option<(MemoryState, Timestamp)>,
    pub due: Timestamp,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Rating {
    Failed,
    Hard,
    Good,
}

impl Rating {
    pub(super) fn of(score: &Score) -> Rating {
        match score.first_try {
            all if all == score.steps => Rating::Good,
            most if score.shown == 0 && 4 * most >= 3 * score.steps => Rating::Hard,
            _ => Rating::Failed,
        }
    }
}

impl Skill {
    /// One that is only begun comes up again tomorrow.
    pub(super) fn new(kind: &'static Kind, clock: &Clock) -> Skill {
        Skill {
            kind,
            level: Level::One,
            mastery: 0.0,
            memory: None,
            due: later(clock.now(), SignedDuration::from_hours(24)),
        }
    }

    pub fn is_due(&self, clock: &Clock) -> bool {
        self.due_day(clock) <= clock.today()
    }

    pub fn due_day(&self, clock: &Clock) -> Date {
        clock.day_of(self.due)
    }

    /// A failed skill is due at once; any other not before tomorrow.
    pub(super) fn rate(&mut self, rating: Rating, clock: &Clock) {
        let now = clock.now();
        let elapsed = self.memory.map_or(0, |(_, then)| {
            clock.today().duration_since(clock.day_of(then)).as_hours() / 24
        });
        let memory = self.memory.map(|(memory, _)| memory);
        let Ok(next) = FSRS::default().next_states(memory, RETENTION, elapsed.max(0) as u32) else {
            return (self.memory, self.due) = (None, now);
        };
        let next = match rating {
            Rating::Failed => next.again,
            Rating::Hard => next.hard,
            Rating::Good => next.good,
        };
        let days = if rating == Rating::Failed {
            0.0
        } else {
            next.interval.round().clamp(1.0, LONGEST_INTERVAL_DAYS)
        };
        (self.memory, self.due) =
            (Some((next.memory, now)), later(now, SignedDuration::from_hours(24 * days as i64)));
    }

    /// Moves mastery by `weight` towards what this result shows. Easy work alone cannot fill it,
    /// and faultless work never lowers it.
    pub(super) fn learn_from(&mut self, share: f32, level: Level, weight: f32) {
        let shown = share * level.pick([0.75, 0.95, 1.0]);
        if share < 1.0 || shown > self.mastery {
            self.mastery += weight * (shown - self.mastery);
        }
    }
}
