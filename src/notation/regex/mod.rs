//! Regular expressions as text. The syntax is in `grammars/regex.pest`.

mod dressing;
mod parse;
mod plus;
mod print;
mod token;
mod tokens;

pub use dressing::has_a_name;
pub use print::{write, write_around, write_exactly};

use self::dressing::Dressed;
use super::{Error, Reading};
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

pub fn read(text: &str, context: Context<'_>) -> Result<Reading<Regex>, Error> {
    // Anchors are a programmer's, and so then is `+`.
    let is_anchored = text.trim_start().starts_with('^');
    let context =
        Context { plus: context.plus.or(is_anchored.then_some(Plus::OneOrMore)), ..context };
    let bare = Dressed::new(text, context.alphabet).stripped();
    // `$|a$` is no formula of LaTeX, but has a meaning where `$` is the empty word.
    read_inside(&bare, context).or_else(|error| {
        if bare.inner.len() == text.len() {
            return Err(error);
        }
        read_inside(&Dressed::new(text, context.alphabet), context).or(Err(error))
    })
}

fn read_inside(dressed: &Dressed<'_>, context: Context<'_>) -> Result<Reading<Regex>, Error> {
    let plain = dressed.plain();
    let located = |error: Error| plain.locate(error).shifted(dressed.inner.start);
    let Reading { value: tokens, mut warnings } =
        tokens::read(&plain.text, context).map_err(located)?;
    if dressed.has_anchors {
        let warning =
            "The anchors `^` and `$` were left out: an expression always matches whole words.";
        warnings.insert(0, warning.to_owned());
    }
    Ok(Reading { value: parse::structure(&tokens, &plain.text).map_err(located)?, warnings })
}

/// The expression with `+` taken the other way, if that is a different expression, and the
/// meaning that `+` then has.
pub fn other_reading(text: &str, alphabet: Option<&Alphabet>) -> Option<(Regex, Plus)> {
    let with = |plus| Some(read(text, Context { alphabet, plus }).ok()?.value);
    let usual = text.contains('+').then(|| with(None))?;
    let other =
        |plus| Some((with(Some(plus)).filter(|regex| Some(regex) != usual.as_ref())?, plus));
    other(Plus::Union).or_else(|| other(Plus::OneOrMore))
}

impl Plus {
    /// What to tell a learner whose expression is right only if `+` has this meaning.
    pub fn advice(self) -> &'static str {
        match self {
            Plus::Union => {
                "I read `+` as one-or-more here. As union it is right: write `|` for every union."
            }
            Plus::OneOrMore => {
                "I read `+` as union here. As one-or-more it is right: write `^+` for that."
            }
        }
    }
}
