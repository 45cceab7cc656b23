//! Drills that follow one another: a review, or a quiz's misses.

use std::collections::VecDeque;

use crate::study::Drill;
use crate::tutor::Score;

pub struct Series {
    pub(super) name: &'static str,
    pub(super) count: usize,
    pub(super) left: VecDeque<Drill>,
    /// The score of each drill so far, unless it was skipped.
    pub(super) scores: Vec<Option<Score>>,
}

impl Series {
    pub fn new(name: &'static str, drills: Vec<Drill>) -> Series {
        Series { name, count: drills.len(), left: drills.into(), scores: Vec::new() }
    }
}
