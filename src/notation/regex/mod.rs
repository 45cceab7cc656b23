//! Regular expressions as text. The spellings are in `grammars/regex.pest`.

mod parse;
mod print;
mod tokens;

pub use print::write;

use super::{Problem, Reading};
use crate::engine::{Alphabet, Regex};

/// The two meanings of `+`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Plus {
    Union,
    OneOrMore,
}

/// What is known about an expression before it is read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context<'a> {
    /// The alphabet. Where it lacks them, `e` and `$` are the empty word and `U` is union.
    pub alphabet: Option<&'a Alphabet>,
    /// The meaning of `+`, if it is not to be told from the expression.
    pub plus: Option<Plus>,
}

pub fn read(text: &str, context: Context<'_>) -> Result<Reading<Regex>, Problem> {
    let Reading { value: tokens, warnings } = tokens::read(text, context)?;
    Ok(Reading { value: parse::structure(&tokens, text)?, warnings })
}
