//! Text that was made from a source, and that can lead an error back to its place there.

use std::ops::Range;

use super::Error;

#[derive(Default)]
pub struct Mapped {
    pub text: String,
    /// The places where the text is no copy of its source, in order.
    changes: Vec<Change>,
    /// How many bytes of the text, and of the source, are accounted for.
    made: usize,
    read: usize,
    /// How the source itself was made, if it was.
    earlier: Option<Box<Mapped>>,
}

struct Change {
    made: Range<usize>,
    read: Range<usize>,
}

impl Mapped {
    /// Notes that the text which was added since the last call stands for `source`, which is the
    /// next piece of the source.
    pub(super) fn made_from(&mut self, source: &str) {
        let made = self.made..self.text.len();
        let read = self.read..self.read + source.len();
        self.made = made.end;
        self.read = read.end;
        if self.text[made.clone()] != *source {
            self.changes.push(Change { made, read });
        }
    }

    /// The same text, which was made from the text of `earlier`.
    pub(super) fn after(self, earlier: Mapped) -> Mapped {
        Mapped { earlier: Some(Box::new(earlier)), ..self }
    }

    /// The bytes of the source from which this range of the text was made.
    pub fn span(&self, range: Range<usize>) -> Range<usize> {
        let last_before = |limit: usize| {
            self.changes[..self.changes.partition_point(|change| change.made.start < limit)].last()
        };
        let start = match last_before(range.start + 1) {
            None => range.start,
            Some(change) if range.start < change.made.end => change.read.start,
            Some(change) => change.read.end + (range.start - change.made.end),
        };
        let end = match last_before(range.end) {
            None => range.end,
            Some(change) => change.read.end + range.end.saturating_sub(change.made.end),
        };
        let span = start..end.max(start);
        match &self.earlier {
            Some(earlier) => earlier.span(span),
            None => span,
        }
    }

    /// An error about this text, as one about its source.
    pub fn locate(&self, error: Error) -> Error {
        let span = error.span.clone().map(|span| self.span(span));
        error.at(span)
    }
}
