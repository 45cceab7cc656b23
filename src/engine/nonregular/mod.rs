//! Checking proofs that a language is not regular, and searching for them.
//!
//! A proof speaks of every number, and only some can be tried. So each check says how far it went,
//! and a failure comes with the numbers and the words.

pub mod closure;
pub mod fooling;
mod formula;
pub mod pumping;
pub mod standard;
mod sweep;

pub use formula::{Formula, NoValue, Point};
pub use sweep::{FIRST_VALUE, LEAST_BOUND, MAX_STEPS_FOR_A_CHECK, Swept, unless_too_much};
