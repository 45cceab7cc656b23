//! A regular expression, typed or in a file with comments.

use super::format::{Format, Match, ReadOptions, Reader};
use super::{Input, Source};
use crate::notation::regex::{self, Context};
use crate::notation::{Error, Reading};

pub static FORMAT: Format = Format {
    name: "expression",
    help: None,
    extensions: &["re", "regex"],
    is_typed: true,
    reader: Some(Reader { detect, read: super::format::Read::One(read) }),
    writer: None,
};

fn detect(source: &Source) -> Match {
    let text = source.body().trim();
    let is_named = regex::has_a_name(text)
        && !text.contains('\n')
        && regex::read(text, Context::default()).is_ok();
    if is_named || source.forced_expression().is_some() { Match::Certain } else { Match::Possible }
}

fn read(source: &Source, options: ReadOptions<'_>) -> Result<Reading<Input>, Error> {
    let context = Context { alphabet: options.alphabet, plus: None };
    let reading = if let Some(expression) = source.forced_expression() {
        regex::read(expression, context)
            .map_err(|error| error.shifted(source.body().len() - expression.len()))?
    } else if !source.is_document() {
        regex::read(source.text(), context)?
    } else if source.content_lines().next().is_some() {
        regex::read(&source.without_comments(), context)?
    } else {
        return Err(Error::invalid(
            "This is an empty file: it has no automaton and no expression.",
        ));
    };
    Ok(reading.map(Input::expression))
}
