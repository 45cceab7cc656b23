//! Constructions that are written once for every DFA, and the operations that they are meant to
//! carry out.
//!
//! A [`Scheme`] is such a construction: Q′, s′, F′ and δ′ in terms of the given machines. It is
//! tested by carrying it out on many machines, and comparing each result with the operation's
//! [`Meaning`]. The given machines are complete DFAs over {0, 1}.

mod blame;
mod build;
mod check;
mod effects;
mod evaluate;
mod machines;
mod operation;
mod requirement;
mod rewriting;
mod scheme;
mod solver;
mod value;

pub use blame::{Blame, Renaming, blame};
pub use build::Built;
pub use check::{Extent, Failure, Meaning, Verdict, check};
pub use evaluate::{Fault, Flaw};
pub use machines::{BINARY, Given, binary, examples, machine_classes, seeded_machines};
pub use operation::{LanguageOperation, Operand};
pub use requirement::{Choices, Length, Requirement, Segment, spelled};
pub use rewriting::Rewriting;
pub use scheme::{
    Clause, Combination, Comparison, Component, Condition, Expr, Line, Pattern, Scheme, Setting,
    Statement,
};
pub use value::Value;
