//! From an automaton to an expression, and from an expression to a shorter one.

mod gnfa;
mod laws;
mod search;
mod terms;

pub use gnfa::{Bypass, Gnfa};
pub use search::{shorten, shorten_machine, to_regex};

use self::terms::Terms;
use super::{Alphabet, Exceeded, Regex};

/// An equivalent expression, made shorter by the algebraic laws alone. It has no operators but
/// union, concatenation and star; Σ is written out over `alphabet`.
pub fn simplify(regex: &Regex, alphabet: &Alphabet) -> Result<Regex, Exceeded> {
    let mut terms = Terms::new();
    let term = terms.of_regex(regex, alphabet)?;
    terms.to_regex(term)
}
