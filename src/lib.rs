//! The inside of the `kleene` binary, exposed for its tests and benchmarks. This is not a stable
//! interface: the commands and file formats are.
//!
//! A module may use those before it in this order, never those after it: `engine`, `notation`,
//! `diagram`, `formats`, `tutor`, `study`, `tui`, `cli`.
#![doc(hidden)]

pub mod cli;
pub mod diagram;
pub mod engine;
pub mod formats;
pub mod notation;
pub mod study;
pub mod tui;
pub mod tutor;
