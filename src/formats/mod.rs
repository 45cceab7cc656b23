//! File formats, and the one way in for every input.
//!
//! [`FORMATS`] says how each format is detected, read and written. The command line, the app and
//! packs all go through it, by way of a [`Loader`]. A new format is one file here, and its line in
//! the table.

mod arrows;
mod compare;
mod convert;
mod description;
mod diagram;
mod dot;
mod expression;
mod format;
mod input;
mod jflap;
pub mod json;
mod loader;
mod source;
mod summary;
mod table;
pub mod tikz;

pub use compare::{Comparison, Extent, compare};
pub use convert::{Converter, Target};
pub use description::FORMAT as DESCRIPTION;
pub use expression::FORMAT as EXPRESSION;
pub use format::{Format, Machine, ReadOptions, WriteOptions};
pub use input::Input;
pub use loader::{AlphabetSetting, Loader};
pub use source::Source;
pub use {arrows::FORMAT as ARROWS, diagram::FORMAT as DIAGRAM, table::FORMAT as TABLE};

use self::format::Match;
use crate::notation::{Error, Reading};

/// Every format, in the order in which `--format` lists them.
pub static FORMATS: &[&Format] = &[
    &arrows::FORMAT,
    &json::FORMAT,
    &table::FORMAT,
    &diagram::FORMAT,
    &jflap::FORMAT,
    &dot::FORMAT,
    &tikz::FORMAT,
    &summary::FORMAT,
    &description::FORMAT,
    &expression::FORMAT,
];

pub fn format_named(name: &str) -> Option<&'static Format> {
    FORMATS.iter().copied().find(|format| format.name.eq_ignore_ascii_case(name))
}

pub fn format_for_extension(extension: &str) -> Option<&'static Format> {
    let has_it = |format: &&Format| {
        format.extensions.iter().any(|known| known.eq_ignore_ascii_case(extension))
    };
    FORMATS.iter().copied().find(has_it)
}

/// The format that the content of `source` matches best. A file's name plays no part.
pub fn detect(source: &Source) -> &'static Format {
    if source.is_a_description() {
        return &description::FORMAT;
    }
    let mut best = (Match::No, &expression::FORMAT);
    for &format in FORMATS {
        let found = format.reader.as_ref().map_or(Match::No, |reader| (reader.detect)(source));
        if found > best.0 {
            best = (found, format);
        }
    }
    best.1
}

/// Reads one source alone. The span of an error counts in the source's text.
pub fn read(source: &Source, options: ReadOptions<'_>) -> Result<Reading<Input>, Error> {
    let reader = detect(source).reader.as_ref().expect("only a format with a reader is detected");
    (reader.read)(source, options)
}

/// Whether `text` is meant as the name of a file, whether or not there is one.
pub fn looks_like_path(text: &str) -> bool {
    if Source::typed(text).forced_expression().is_some() && !text.contains('.') {
        return false;
    }
    let has_extension = text.rsplit_once('.').is_some_and(|(stem, extension)| {
        !stem.ends_with('\\') && format_for_extension(extension).is_some()
    });
    if has_extension {
        return true;
    }
    if !text.replace("\\/", "").contains('/') {
        return false;
    }
    // A path may have a colon or an equals sign, but a machine on one line has more than that.
    let is_inline =
        detect(&Source::typed(text)) != &expression::FORMAT && text.contains([' ', '<', '>', '"']);
    !is_inline
}
