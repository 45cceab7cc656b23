//! Exercises: steps, verdicts and hints.
//!
//! A [`Kind`] turns an [`Instance`] into an exercise, which is a straight-line script of
//! questions (see `script`). An [`Attempt`] is that script plus the answers given so far. The
//! TUI and both dialogues drive an attempt, and hold no rules of their own.

mod attempt;
mod conventions;
mod explain;
mod forms;
mod generate;
mod instance;
mod kind;
mod kinds;
mod question;
mod questions;
mod random;
mod script;
mod workspace;

pub use attempt::{Attempt, Command, Reply, Score, Stage};
pub use conventions::{Conventions, Course, EmptySubset};
pub use explain::{Explanation, explain};
pub use forms::Typing;
pub use generate::{Survey, complete, survey};
pub use instance::{Instance, Level};
pub use kind::{Brief, Ending, Kind, Mistake};
pub use kinds::{KINDS, kind_named};
pub use question::{About, Fact, Fault, Step};
pub use script::{Exposure, MAX_STEPS};
pub use workspace::{Cell, Content, Figure, Highlight, Panel, Table, Tone, Workspace};
