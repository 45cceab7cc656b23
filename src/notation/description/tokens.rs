//! Cutting a description into words and marks, with its quotes and hyphens taken off.

use std::ops::Range;

use super::vocabulary;
use crate::notation::plain::{self, Manner};

#[derive(Clone, Debug)]
pub(super) struct Token {
    /// A quoted word is in plain double quotes.
    pub(super) text: String,
    /// Where it stands in what was typed.
    pub(super) span: Range<usize>,
}

/// A character, and the bytes that were typed for it.
type Typed = (char, Range<usize>);

const TWO_MARK_SIGNS: [&str; 7] = ["<=", ">=", "!=", "==", "<>", "=>", "&&"];

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let chars = with_plain_names(plain_characters(text));
    let mut tokens = Vec::new();
    let mut at = 0;
    while at < chars.len() {
        let (length, text) = next_token(&chars, at);
        if !text.is_empty() {
            tokens.push(Token { text, span: chars[at].1.start..chars[at + length - 1].1.end });
        }
        at += length;
    }
    without_hyphens(tokens)
}

fn plain_characters(text: &str) -> Vec<Typed> {
    // In real LaTeX, `\ ` and `~` are spaces, and never a difference or a complement.
    let is_latex = text.contains("\\}") || text.contains("\\in");
    let is_own_escape =
        &|at, mark| !(is_latex && mark == ' ') && plain::is_a_difference(text, at, mark);
    let manner = Manner { is_own: &|_| false, is_own_escape, is_mathematics: true };
    let plain = plain::scan(text, manner);
    let typed = |(at, c): (usize, char)| {
        let span = plain.span(at..at + c.len_utf8());
        (if is_latex && &text[span.clone()] == "~" { ' ' } else { c }, span)
    };
    plain.text.char_indices().map(typed).collect()
}

fn spelled(chars: &[Typed]) -> String {
    chars.iter().map(|(c, _)| c).collect()
}

fn count_while(chars: &[Typed], holds: impl Fn(char) -> bool) -> usize {
    chars.iter().take_while(|(c, _)| holds(*c)).count()
}

/// Gives each variable with an index, such as `w_1`, a letter that the text does not use.
fn with_plain_names(chars: Vec<Typed>) -> Vec<Typed> {
    let text = spelled(&chars);
    let is_used = |letter: char| {
        text.split(|c: char| !c.is_alphabetic())
            .any(|word| word.contains(letter) && (word.len() == 1 || !vocabulary::has(word)))
    };
    let mut renamed: Vec<((char, char), char)> = Vec::new();
    let mut plain = Vec::new();
    let mut at = 0;
    while at < chars.len() {
        let ahead = Vec::from_iter(chars[at..].iter().take(6).map(|(c, _)| *c));
        let is_numbered = |letter: char| {
            ['1', '2'].iter().all(|digit| text.matches(&format!("{letter}{digit}")).count() > 1)
        };
        let indexed = match ahead[..] {
            [letter @ 'i'..='z', '_', '{', digit @ '1'..='9', '}', ..] => Some((letter, digit, 5)),
            [letter @ 'i'..='z', '_', digit @ '1'..='9', ..] => Some((letter, digit, 3)),
            [letter @ 'u'..='z', digit @ '1'..='9', ..] if is_numbered(letter) => {
                Some((letter, digit, 2))
            }
            _ => None,
        };
        let name = indexed.filter(|&(.., length)| ahead.get(length) != Some(&'(')).and_then(
            |(letter, digit, length)| {
                let letters = if letter >= 's' { "xyzuvst" } else { "ijkmpqr" };
                let known =
                    renamed.iter().find(|(old, _)| *old == (letter, digit)).map(|(_, new)| *new);
                let is_free =
                    |new: &char| !is_used(*new) && renamed.iter().all(|(_, taken)| taken != new);
                let new = known.or_else(|| letters.chars().find(is_free))?;
                renamed.push(((letter, digit), new));
                Some((new, length))
            },
        );
        let (c, length) = name.unwrap_or((chars[at].0, 1));
        plain.push((c, chars[at].1.start..chars[at + length - 1].1.end));
        at += length;
    }
    plain
}

/// How many characters the token at `at` has, and its text. A space has none.
fn next_token(chars: &[Typed], at: usize) -> (usize, String) {
    let rest = &chars[at..];
    let ahead = |count: usize| spelled(&rest[..count.min(rest.len())]);
    let taken = |count: usize| (count, ahead(count));
    let is_letter_at = |offset: usize| rest.get(offset).is_some_and(|(c, _)| c.is_alphanumeric());
    let follows_a_word =
        at > 0 && (chars[at - 1].0.is_alphanumeric() || "\"'".contains(chars[at - 1].0));
    match rest[0].0 {
        c if c.is_whitespace() => (1, String::new()),
        '\'' if follows_a_word && ahead(2).eq_ignore_ascii_case("'s") && !is_letter_at(2) => {
            (2, "'s".to_owned())
        }
        quote @ ('"' | '\'' | '`') => {
            let closes = |c: char| c == quote || (quote, c) == ('`', '\'');
            let inner = count_while(&rest[1..], |c| !closes(c) && !c.is_whitespace());
            match rest.get(inner + 1) {
                Some(&(c, _)) if closes(c) && (inner > 0 || quote == '"') => {
                    (inner + 2, format!("\"{}\"", spelled(&rest[1..=inner])))
                }
                // Quotes around several words only set them off.
                _ if follows_a_word && quote == '\'' && !spelled(&chars[..at]).contains('\'') => {
                    taken(1)
                }
                _ => (1, String::new()),
            }
        }
        'w' if ahead(3) == "w/ " && at > 0 && chars[at - 1].0 == ' ' => (2, "with".to_owned()),
        '\\' => taken(1 + count_while(&rest[1..], |c| c.is_ascii_alphabetic())),
        c if c.is_ascii_alphanumeric() => {
            let length = count_while(rest, |c| c.is_ascii_alphanumeric());
            let contraction = ahead(length + 2);
            let is_contracted = contraction.contains('\'') && vocabulary::has(&contraction);
            taken(if is_contracted { length + 2 } else { length })
        }
        _ if TWO_MARK_SIGNS.contains(&&ahead(2)[..]) => taken(2),
        _ => taken(1),
    }
}

/// `odd-length` is two words, but `i-j` is a difference.
fn without_hyphens(tokens: Vec<Token>) -> Vec<Token> {
    let is_a_word = |token: &Token| token.text.len() > 1 && vocabulary::has(&token.text);
    let is_a_hyphen = |at: usize| match tokens.get(at.wrapping_sub(1)..at + 2) {
        Some([before, mark, after]) => {
            let is_tight = before.span.end == mark.span.start && mark.span.end == after.span.start;
            let joins_words =
                [before, after].iter().all(|token| token.text.starts_with(char::is_alphanumeric));
            mark.text == "-" && is_tight && joins_words && (is_a_word(before) || is_a_word(after))
        }
        _ => false,
    };
    (0..tokens.len()).filter(|&at| !is_a_hyphen(at)).map(|at| tokens[at].clone()).collect()
}
