//! General constructions and the operations that they carry out, to and from text.
//!
//! A construction is read in three passes. `tree` parses each line, `lines` says what the lines
//! are about, and `scope` gives each variable its range.

mod definition;
mod faults;
mod lines;
mod meaning;
mod operation;
mod print;
mod scope;
mod tree;
mod vocabulary;

pub use definition::write_operation;
pub use faults::explain;
pub use lines::{parts_of, read};
pub use operation::{Definition, read_operation, read_word};
pub use print::{machine_name, named_given, named_result, value, write_line};
