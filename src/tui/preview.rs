//! How a question is being read, shown while it is typed.

use ratatui::text::Line;

use super::theme::Theme;
use crate::formats::{self, Input, ReadOptions, Source, looks_like_path};
use crate::notation::description::Demand;
use crate::notation::{Error, Style, regex};

#[derive(Default)]
pub(super) enum Preview {
    /// The text is empty, a file's name or a machine.
    #[default]
    Nothing,
    Expression(String),
    Operation(String),
    Description {
        /// The language, and then what else is said of it.
        paragraphs: [String; 3],
        demand: Option<Demand>,
    },
    NotUnderstood(Error),
}

impl Preview {
    pub(super) fn of(text: &str, style: Style) -> Preview {
        if text.is_empty() || looks_like_path(text) || std::path::Path::new(text).is_file() {
            return Preview::Nothing;
        }
        let source = Source::typed(&super::field::in_lines(text));
        match formats::read(&source, ReadOptions::default()).map(|reading| reading.value) {
            Ok(Input::Description(described)) => {
                let cap =
                    described.max_states.map(|cap| format!("You may use at most {cap} states."));
                let notes = Vec::from_iter(described.notes(style).into_iter().chain(cap)).join(" ");
                let paragraphs =
                    [format!("{}.", described.sentence(style)), notes, described.examples(style)];
                Preview::Description { paragraphs, demand: described.demand }
            }
            Ok(Input::Expression(expression, _)) => {
                Preview::Expression(regex::write(&expression, style))
            }
            Err(error) if formats::detect(&source) == &formats::DESCRIPTION => {
                Preview::NotUnderstood(error)
            }
            _ => Preview::Nothing,
        }
    }

    /// `text` is what the preview was made of.
    pub(super) fn lines(&self, text: &str, theme: Theme, width: u16) -> Vec<Line<'static>> {
        const INDENT: &str = "           ";
        match self {
            Preview::Nothing => Vec::new(),
            Preview::Operation(written) => {
                theme.wrap("I read:    ", &format!("the operation {written}"), theme.good(), width)
            }
            Preview::Expression(written) => theme.wrap(
                "I read:    ",
                &format!("the expression {written}"),
                theme.faint(),
                width,
            ),
            Preview::Description { paragraphs: [sentence, notes, examples], .. } => {
                let rest = [notes, examples].into_iter().filter(|text| !text.is_empty());
                let mut lines = theme.wrap("I read:    ", sentence, theme.good(), width);
                lines.extend(rest.flat_map(|text| theme.wrap(INDENT, text, theme.plain(), width)));
                lines
            }
            Preview::NotUnderstood(error) => {
                let span = error.span.clone().filter(|span| !span.is_empty());
                let marked = span.and_then(|span| {
                    Some(format!(
                        "{}»{}«{}",
                        text.get(..span.start)?,
                        text.get(span.clone())?,
                        text.get(span.end..)?
                    ))
                });
                let marked = marked.map(|marked| {
                    if theme.signs.ascii {
                        marked.replace('»', ">>").replace('«', "<<")
                    } else {
                        marked
                    }
                });
                let mut lines = theme.wrap("Not yet:   ", &error.message, theme.notice(), width);
                lines.extend(
                    marked
                        .iter()
                        .flat_map(|marked| theme.wrap(INDENT, marked, theme.faint(), width)),
                );
                lines
            }
        }
    }
}
