//! What stands around and between the signs of an expression without being part of it: a name,
//! LaTeX's delimiters, fonts and spaces, anchors and a full stop.
//!
//! Each such byte becomes [`FILLER`], so that places in the text stay the same.

use std::ops::Range;

use crate::engine::Alphabet;
use crate::notation::Reading;

/// A blank that is no space, since a space can change what `+` or `u` means. No input has it.
const FILLER: u8 = 1;

const FONTS: &str = "texttt mathtt textbf mathbf textit mathit textsf mathsf textrm mathrm text \
    pmb boldsymbol bm mbox underline";
const SWITCHES: &str = "left right big Big bigl bigr Bigl Bigr tt bf it rm displaystyle";
const SPACES: &str = "quad qquad space";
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

struct Stripper<'a> {
    text: &'a str,
    alphabet: Option<&'a Alphabet>,
    bytes: Vec<u8>,
    /// What is left between the things that were taken off the ends.
    inner: Range<usize>,
    is_latex: bool,
    warnings: Vec<String>,
}

pub(super) fn stripped(text: &str, alphabet: Option<&Alphabet>) -> Reading<String> {
    let is_latex =
        ["^*", "^{*}", "\\cup", "\\cdot", "\\eps", "\\var", "\\math", "\\text", "\\left"]
            .iter()
            .any(|sign| text.contains(sign));
    let bytes = text.as_bytes().to_vec();
    let mut stripper =
        Stripper { text, alphabet, bytes, inner: 0..text.len(), is_latex, warnings: Vec::new() };
    // `L = $…$.` and `$L = ….$` both occur.
    for _ in 0..2 {
        stripper.strip_ends();
    }
    stripper.strip_anchors();
    stripper.strip_commands();
    Reading {
        value: String::from_utf8_lossy(&stripper.bytes).into_owned(),
        warnings: stripper.warnings,
    }
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| known == name)
}

impl<'a> Stripper<'a> {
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
        let end = start + self.rest().len();
        self.bytes[start..start + front].fill(FILLER);
        self.bytes[end - back..end].fill(FILLER);
        self.inner = start + front..end - back;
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

    fn strip_anchors(&mut self) {
        if let Some(rest) = self.rest().strip_prefix('^') {
            self.cut(1, usize::from(rest.ends_with('$') && !rest.ends_with("\\$")));
            self.warnings.push(
                "The anchors `^` and `$` were left out: an expression always matches whole words."
                    .to_owned(),
            );
        }
    }

    fn warn_of(&mut self, mark: char) {
        let meant = if "*?+".contains(mark) {
            "as in Markdown, take the backslash away"
        } else {
            "as a LaTeX space, leave it out"
        };
        let warning = format!("`\\{mark}` was read as the symbol {mark}. If you meant it {meant}.");
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
        }
    }

    fn strip_commands(&mut self) {
        let text = self.text;
        let last_closing = text.rfind("\\}");
        // For each open brace, whether it is a font's.
        let mut braces = Vec::new();
        let mut open_sets = 0;
        let mut at = self.inner.start;
        while let Some(found) = text[at..self.inner.end.max(at)].find(['\\', '{', '}']) {
            at += found;
            let rest = &text[at + 1..];
            let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
            let (name, mark) = (&rest[..letters], rest.chars().next().unwrap_or_default());
            // Kleene prints a mark that could be LaTeX's in brackets of its own.
            let is_a_symbol =
                self.has(mark) || text[..at].ends_with('(') && rest.get(1..2) == Some(")");
            let mut length = 1 + letters.max(mark.len_utf8()).min(rest.len());
            match text.as_bytes()[at] {
                b'{' => {
                    braces.push(false);
                    length = 1;
                }
                b'}' if braces.pop() == Some(true) => (self.bytes[at], length) = (FILLER, 1),
                b'}' => length = 1,
                _ if is_among(name, FONTS) && rest[letters..].starts_with('{') => {
                    braces.push(true);
                    length += 1;
                    self.bytes[at..at + length].fill(FILLER);
                }
                _ if is_among(name, SWITCHES) => self.bytes[at..at + length].fill(FILLER),
                _ if is_among(name, SPACES) => self.bytes[at..at + length].fill(b' '),
                _ if is_a_symbol => {}
                _ => match mark {
                    '{' if last_closing > Some(at) => {
                        (self.bytes[at], open_sets) = (FILLER, open_sets + 1)
                    }
                    '}' if open_sets > 0 => (self.bytes[at], open_sets) = (FILLER, open_sets - 1),
                    ' ' => self.bytes[at] = b' ',
                    ',' | ';' | ':' | '!' if self.is_latex || self.alphabet.is_some() => {
                        self.bytes[at..at + 2].fill(b' ')
                    }
                    ',' | ';' | '*' | '?' if at > self.inner.start => self.warn_of(mark),
                    _ => {}
                },
            }
            at += length;
        }
    }
}
