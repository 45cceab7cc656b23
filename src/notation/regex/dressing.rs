//! What stands around an expression without being part of it: a name, LaTeX's delimiters, anchors
//! and a full stop. And which of its backslashes are LaTeX's, and which escape a symbol.

use std::ops::Range;

use crate::engine::Alphabet;
use crate::notation::plain::{self, Manner};
use crate::notation::{Mapped, signs};

const DELIMITERS: [(&str, &str); 5] =
    [("$$", "$$"), ("$", "$"), ("\\(", "\\)"), ("\\[", "\\]"), ("`", "`")];

/// How many bytes `L = `, `r_1 = ` or `L(R) = ` takes at the front of `text`.
fn name_length(text: &str) -> Option<usize> {
    let (name, _) = text.split_once('=')?;
    let stem = name.trim().trim_end_matches(|c: char| c.is_ascii_digit() || "_{}".contains(c));
    ["L", "R", "r", "E", "re", "RE", "regex", "Regex", "L(R)", "L(r)", "L(M)", "α"]
        .contains(&stem)
        .then_some(name.len() + 1)
}

pub fn has_a_name(text: &str) -> bool {
    name_length(text.trim_start_matches(['$', '\\', '(', '[', '`', ' '])).is_some()
}

/// Whether the escaped mark at `at` has brackets of its own, as in `(\,)`. Kleene prints a symbol
/// so if it could be taken for LaTeX.
pub(super) fn is_in_brackets(text: &str, at: usize) -> bool {
    text[..at].ends_with('(') && text.get(at + 2..at + 3) == Some(")")
}

/// An expression, and what has been taken off its ends.
pub(super) struct Dressed<'a> {
    text: &'a str,
    alphabet: Option<&'a Alphabet>,
    /// What is left between the things that were taken off.
    pub(super) inner: Range<usize>,
    is_latex: bool,
    pub(super) has_anchors: bool,
}

impl<'a> Dressed<'a> {
    /// The whole of `text`, with nothing taken off yet.
    pub(super) fn new(text: &'a str, alphabet: Option<&'a Alphabet>) -> Dressed<'a> {
        let is_latex =
            ["^*", "^{*}", "\\cup", "\\cdot", "\\eps", "\\var", "\\math", "\\text", "\\left"]
                .iter()
                .any(|sign| text.contains(sign));
        Dressed { text, alphabet, inner: 0..text.len(), is_latex, has_anchors: false }
    }

    pub(super) fn stripped(mut self) -> Dressed<'a> {
        // `L = $…$.` and `$L = ….$` both occur.
        for _ in 0..2 {
            self.strip_ends();
        }
        if let Some(rest) = self.rest().strip_prefix('^') {
            self.cut(1, usize::from(rest.ends_with('$') && !rest.ends_with("\\$")));
            self.has_anchors = true;
        }
        self
    }

    /// What is left, in plain signs.
    pub(super) fn plain(&self) -> Mapped {
        let text = &self.text[self.inner.clone()];
        let first_opening = text.find("\\{").unwrap_or(text.len());
        let last_closing = text.rfind("\\}").unwrap_or(0);
        let is_latexs = |at: usize, mark: char| match mark {
            '{' => at < last_closing,
            '}' => at > first_opening && !is_in_brackets(text, first_opening) && !self.has('{'),
            ' ' => true,
            ',' | ';' | ':' | '!' => self.is_latex || self.alphabet.is_some(),
            _ => false,
        };
        let is_own_escape =
            &|at, mark| self.has(mark) || is_in_brackets(text, at) || !is_latexs(at, mark);
        // An expression has its own meanings for these, and takes an index for a symbol.
        let is_own = &|c| self.has(c) || matches!(c, '$' | '⁺') || signs::lifted(c).is_some();
        plain::scan(text, Manner { is_own, is_own_escape, is_mathematics: true })
    }

    fn has(&self, symbol: char) -> bool {
        self.alphabet.is_some_and(|alphabet| alphabet.has(symbol))
    }

    fn rest(&self) -> &'a str {
        self.text[self.inner.clone()].trim()
    }

    /// Takes so many bytes off the front and the back of what is left.
    fn cut(&mut self, front: usize, back: usize) {
        let whole = &self.text[self.inner.clone()];
        let start = self.inner.end - whole.trim_start().len();
        self.inner = start + front..start + self.rest().len() - back;
    }

    fn strip_ends(&mut self) {
        if self.rest().len() > 1
            && self.rest().strip_suffix('.').is_some_and(|rest| !rest.ends_with(['\\', '.']))
        {
            self.cut(0, 1);
        }
        if let Some(length) = name_length(self.rest()) {
            self.cut(length, 0);
        }
        let encloses = |(open, close): &(&str, &str)| {
            let inside = self.rest().strip_prefix(open).and_then(|rest| rest.strip_suffix(close));
            let is_a_symbol = open.chars().next_back().is_some_and(|mark| self.has(mark));
            !is_a_symbol
                && inside.is_some_and(|inside| {
                    !inside.trim().is_empty() && !inside.contains(close) && !inside.ends_with('\\')
                })
        };
        if let Some((open, close)) = DELIMITERS.into_iter().find(encloses) {
            self.cut(open.len(), close.len());
            self.is_latex |= open != "`";
        }
    }
}
