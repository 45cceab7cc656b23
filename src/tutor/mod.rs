//! Exercises: steps, verdicts and hints.
//!
//! A [`Kind`] turns an [`Instance`] into an exercise, which is a straight-line script of
//! questions (see `script`). An [`Attempt`] is that script plus the answers given so far. The
//! TUI and both dialogues drive an attempt, and hold no rules of their own.

mod attempt;
pub mod bank;
mod conventions;
mod description;
mod explain;
mod forms;
mod generate;
mod instance;
mod kind;
mod kinds;
mod matching;
mod question;
mod questions;
mod random;
mod script;
mod workspace;

pub use attempt::{Attempt, Command, Reply, Score, Stage};
pub use bank::{Claim, GameLanguage, Proof};
pub use conventions::{Conventions, Course, EmptySubset};
pub use description::{Clause, Description, Part};
pub use explain::{Explanation, HINT_OFFER, explain};
pub use forms::{Medium, Typing};
pub use generate::{Survey, aimed, complete, survey};
pub use instance::{Instance, Level, Origin, Task};
pub use kind::{Brief, Ending, Kind, Mistake, Paper};
pub use kinds::{KINDS, kind_named};
pub use question::{About, Clue, Fact, Fault, Step};
pub use random::Dice;
pub use script::{Exposure, MAX_STEPS};
pub use workspace::{Cell, Content, Figure, Highlight, Item, Panel, Table, Tone, Workspace};
