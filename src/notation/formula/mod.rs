//! Numbers and words that are written with exponents and variables, such as `p!/k + 1` and
//! `a^p b^{p+1}`. The syntax is in `grammars/formula.pest`.

mod syntax;
mod terms;
mod words;

pub(super) use syntax::{Pair, Rule, first_char, parse, plain};
pub use terms::{Names, read_number};
pub use words::read_word;
pub(super) use words::{STAR, formula, has_exponents, pieces, read_fixed_word};
