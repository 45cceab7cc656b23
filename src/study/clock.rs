//! The time, passed in so that tests can move it.

use std::cell::{Cell, LazyCell};
use std::rc::Rc;

use jiff::civil::Date;
use jiff::tz::TimeZone;
use jiff::{SignedDuration, Timestamp};

/// The source of the time. Clones of a clock share one time.
#[derive(Clone)]
pub struct Clock {
    /// `None` for the system's time.
    stopped_at: Option<Rc<Cell<Timestamp>>>,
    zone: Rc<LazyCell<TimeZone>>,
}

impl Clock {
    pub fn system() -> Clock {
        Clock { stopped_at: None, zone: Rc::new(LazyCell::new(TimeZone::system)) }
    }

    /// One that moves only by [`advance`](Clock::advance), in UTC.
    pub fn stopped(at: Timestamp) -> Clock {
        Clock {
            stopped_at: Some(Rc::new(Cell::new(at))),
            zone: Rc::new(LazyCell::new(|| TimeZone::UTC)),
        }
    }

    pub fn stopped_in(at: Timestamp, zone: fn() -> TimeZone) -> Clock {
        Clock { zone: Rc::new(LazyCell::new(zone)), ..Clock::stopped(at) }
    }

    /// The same time of day, so many of the learner's days later. A day may have 23 or 25 hours.
    pub(super) fn days_after(&self, time: Timestamp, days: i64) -> Timestamp {
        let day = self.zone.to_datetime(time).checked_add(SignedDuration::from_hours(24 * days));
        day.and_then(|day| self.zone.to_timestamp(day)).unwrap_or(time)
    }

    pub fn advance(&self, by: SignedDuration) {
        if let Some(at) = &self.stopped_at {
            at.set(later(at.get(), by));
        }
    }

    pub fn now(&self) -> Timestamp {
        self.stopped_at.as_ref().map_or_else(Timestamp::now, |at| at.get())
    }

    /// The learner's own calendar day.
    pub fn day_of(&self, time: Timestamp) -> Date {
        self.zone.to_datetime(time).date()
    }

    pub fn today(&self) -> Date {
        self.day_of(self.now())
    }
}

pub(super) fn later(time: Timestamp, by: SignedDuration) -> Timestamp {
    time.checked_add(by).unwrap_or(time)
}
