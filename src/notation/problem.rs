//! Why an input was refused, and where.

use std::fmt;
use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::show::thousands;
use crate::engine::Exceeded;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    /// What is wrong and what to write instead, in full sentences.
    pub message: String,
    /// The bytes of the source that it is about.
    pub span: Option<Range<usize>>,
}

/// Characters shown on either side of the place, in a long line.
const CONTEXT: usize = 40;

impl Problem {
    pub fn new(message: impl Into<String>) -> Problem {
        Problem { message: message.into(), span: None }
    }

    pub fn at(span: Range<usize>, message: impl Into<String>) -> Problem {
        Problem { message: message.into(), span: Some(span) }
    }

    /// The same problem, for a source in which the text that was read begins at `offset`.
    pub fn shifted(mut self, offset: usize) -> Problem {
        self.span = self.span.map(|span| span.start + offset..span.end + offset);
        self
    }

    /// The line that it is on, counting from 1.
    pub fn line(&self, source: &str) -> Option<usize> {
        let before = source.get(..self.span.as_ref()?.start)?;
        Some(before.matches('\n').count() + 1)
    }

    /// The message, and under it the line of `source` with the place marked.
    pub fn render(&self, source: &str, origin: Option<&str>) -> String {
        let (Some(span), Some(line)) = (&self.span, self.line(source)) else {
            return match origin {
                Some(origin) => format!("{origin}: {}", self.message),
                None => self.message.clone(),
            };
        };
        let (before, after) = source.split_at(span.start);
        let on_line = |&c: &char| c != '\n';
        let lead: usize =
            before.chars().rev().take_while(on_line).take(CONTEXT).map(char::len_utf8).sum();
        let rest: usize =
            after.chars().take_while(on_line).take(2 * CONTEXT).map(char::len_utf8).sum();
        let marked = after.floor_char_boundary(span.len().min(rest));
        let snippet = Snippet::source(&source[span.start - lead..span.start + rest])
            .line_start(line)
            .path(origin)
            .annotation(AnnotationKind::Primary.span(lead..lead + marked));
        let report = Level::ERROR.no_name().primary_title(self.message.as_str()).element(snippet);
        Renderer::plain().render(&[report])
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Problem {}

impl From<Exceeded> for Problem {
    fn from(exceeded: Exceeded) -> Problem {
        Problem::new(exceeded.to_string())
    }
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Exceeded::States(limit) => {
                write!(f, "This needs more than the limit of {} states.", thousands(limit))
            }
            Exceeded::Entries(limit) => write!(
                f,
                "This needs more than the limit of {} table entries (arrows, or members of subsets).",
                thousands(limit)
            ),
            Exceeded::Nesting(limit) => {
                write!(f, "The expression would be nested deeper than the limit of {limit}.")
            }
            Exceeded::Work(limit) => write!(
                f,
                "Finding an expression would pass the limit of {} steps.",
                thousands(limit)
            ),
            Exceeded::Expression(limit) => {
                write!(f, "The expression would pass the limit of {} symbols.", thousands(limit))
            }
        }
    }
}

impl std::error::Error for Exceeded {}
