//! Descriptions as text, and what they say of a word.

mod counts;
mod english;
mod facts;
mod formulas;
mod parts;

pub use english::{relative_clause, sentence};
pub use facts::{predicate, said_of_it, why};
pub use formulas::{number_term, pieces, plural, sign};
