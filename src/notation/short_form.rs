//! A pack's `words`, which is a description or has the short form `a^n b^m : n < m`.
//!
//! The short form is a set-builder form without its braces, and with a few habits of its own. It is
//! written out in full, and then read as any description is.

use super::{Error, description};
use crate::engine::{Alphabet, Description};

/// A description takes these letters for words, where they are no symbols.
const WORD_LETTERS: &str = "wxyzuvstαβγδ";
/// The name for the whole word, where an exponent counts symbols in it.
const WHOLE: char = 'ω';
const RELATIONS: [&str; 9] = ["<=", ">=", "!=", "≤", "≥", "≠", "<", ">", "="];

pub fn read(text: &str, alphabet: &Alphabet) -> Result<Description, Error> {
    let read = |text: &str| description::read(text, Some(alphabet));
    let as_it_stands = || Ok(read(text)?.value.widened(alphabet).meaning);
    match written_out(text, alphabet) {
        Some(full) => match read(&full) {
            Ok(reading) => Ok(reading.value.meaning),
            Err(error) => as_it_stands().map_err(|_: Error| error.at(None)),
        },
        None => as_it_stands(),
    }
}

/// The set-builder form that a short form stands for. `None` for any other text.
fn written_out(text: &str, alphabet: &Alphabet) -> Option<String> {
    let (form, condition) = text.split_once(':').unwrap_or((text, ""));
    if form.trim_start().starts_with(['{', '\\', '$']) || description::has_prose(form) {
        return None;
    }
    let mut writer = Writer { alphabet, text, words: Vec::new(), counts_in_the_whole: false };
    let mut full = writer.form(&super::plain::formula(form, alphabet).text)?;
    // Without a condition, `{w w}` would be the set of one word.
    let mut conditions =
        Vec::from_iter(writer.words.iter().map(|(_, word)| format!("{word} ∈ Σ*")));
    if writer.counts_in_the_whole {
        conditions.push(format!("{WHOLE} = {full}"));
        full = WHOLE.to_string();
    }
    if !condition.trim().is_empty() {
        conditions.push(writer.condition(condition)?);
    }
    let bar = if conditions.is_empty() { "" } else { " | " };
    Some(format!("{{{full}{bar}{}}}", conditions.join(" and ")))
}

struct Writer<'a> {
    alphabet: &'a Alphabet,
    text: &'a str,
    /// Each letter that stands for a word, with the letter that is written for it.
    words: Vec<(char, char)>,
    counts_in_the_whole: bool,
}

impl Writer<'_> {
    /// Any small letter that is no symbol stands for a word, and an exponent without braces is one
    /// number or one letter.
    fn form(&mut self, mut rest: &str) -> Option<String> {
        let mut written = String::new();
        while let Some(c) = rest.chars().next() {
            rest = &rest[c.len_utf8()..];
            match c {
                '^' => {
                    let (exponent, after) = exponent(rest.trim_start())?;
                    self.counts_in_the_whole |= exponent.contains('#');
                    written += &format!("^{{{}}}", self.term(exponent, true)?);
                    rest = after;
                }
                '(' | ')' | 'ε' => written.push(c),
                _ if self.alphabet.has(c) => written += &format!("\"{c}\""),
                ' ' | '·' | '.' => {}
                _ if c.is_ascii_lowercase() => written += &format!(" {}", self.word(c)?),
                _ => return None,
            }
        }
        Some(written)
    }

    fn word(&mut self, letter: char) -> Option<char> {
        if let Some(&(_, written)) = self.words.iter().find(|(known, _)| *known == letter) {
            return Some(written);
        }
        let is_free = |new: &char| {
            (*new == letter || !self.text.contains(*new))
                && !self.alphabet.has(*new)
                && self.words.iter().all(|(_, taken)| taken != new)
        };
        let own = WORD_LETTERS.contains(letter).then_some(letter);
        let written = own.into_iter().chain(WORD_LETTERS.chars()).find(is_free)?;
        self.words.push((letter, written));
        Some(written)
    }

    /// `and` binds tighter than `or`, and a comma is `and`.
    fn condition(&self, text: &str) -> Option<String> {
        let mut choices = Vec::new();
        for choice in text.split("or") {
            let mut comparisons = Vec::new();
            for comparison in choice.split("and").flat_map(|part| part.split(',')) {
                let relation = RELATIONS.into_iter().find(|sign| comparison.contains(sign))?;
                let (left, right) = comparison.split_once(relation)?;
                let sides = [self.term(left, false)?, self.term(right, false)?];
                comparisons.push(sides.join(&format!(" {relation} ")));
            }
            choices.push(format!("[{}]", comparisons.join(" and ")));
        }
        Some(format!("[{}]", choices.join(" or ")))
    }

    /// `None` for what is no term of a short form.
    fn term(&self, text: &str, is_an_exponent: bool) -> Option<String> {
        let mut written = String::new();
        let mut rest = text.trim();
        while let Some(c) = rest.chars().next() {
            let run = rest[c.len_utf8()..].trim_start_matches(char::is_alphanumeric);
            let token = &rest[..rest.len() - run.len()];
            let mut length = c.len_utf8();
            match c {
                '#' => {
                    let owner = if is_an_exponent { format!("({WHOLE})") } else { String::new() };
                    written += &format!("#{{\"{}\"}}{owner}", &token[1..]);
                    length = token.len();
                }
                _ if ["prime", "mod"].contains(&token) => {
                    written += token;
                    length = token.len();
                }
                _ if c.is_alphabetic() && token.len() > length => return None,
                _ if c.is_alphanumeric() || " |+-−*·×%^!(){}".contains(c) => {
                    let renamed = self.words.iter().find(|(letter, _)| *letter == c);
                    written.push(renamed.map_or(c, |(_, new)| *new));
                }
                _ => return None,
            }
            rest = &rest[length..];
        }
        (!written.is_empty()).then(|| with_tight_remainders(written))
    }
}

/// The exponent that `text` begins with, without its brackets, and the rest.
fn exponent(text: &str) -> Option<(&str, &str)> {
    if !text.starts_with(['{', '(']) {
        let digits = text.bytes().take_while(u8::is_ascii_digit).count();
        let has_a_factorial = text.get(1..2) == Some("!");
        return text.split_at_checked(digits.max(1 + usize::from(has_a_factorial)));
    }
    let mut depth = 0;
    for (at, c) in text.char_indices() {
        match c {
            '{' | '(' => depth += 1,
            '}' | ')' if depth == 1 => return Some((&text[1..at], &text[at + 1..])),
            '}' | ')' => depth -= 1,
            _ => {}
        }
    }
    None
}

/// In a short form, `%` and `mod` bind as tightly as `*`. So each summand gets brackets.
fn with_tight_remainders(term: String) -> String {
    if !term.contains('%') && !term.contains("mod") {
        return term;
    }
    let mut written = String::from("(");
    for c in term.chars() {
        match c {
            '+' | '-' | '−' => written += &format!("){c}("),
            '(' => written += "((",
            ')' => written += "))",
            _ => written.push(c),
        }
    }
    written + ")"
}
