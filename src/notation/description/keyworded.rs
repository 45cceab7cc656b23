//! A description as the grammar sees it, with a keyword in place of each phrase of the vocabulary.

use std::ops::Range;
use std::str::Split;

use super::keyword::Keyword;
use super::tokens::{Token, tokens};
use super::vocabulary::{self, Numeral, numbers, ordinals};

pub(super) struct Keyworded<'t> {
    pub(super) typed: &'t str,
    pub(super) text: String,
    /// The keywords in `text`, each with the byte at which it begins.
    pub(super) keywords: Vec<(usize, Keyword)>,
    parts: Vec<Replacement>,
    pub(super) numerals: Vec<Numeral>,
    /// Whether it had examples, which add nothing to a definition.
    pub(super) had_examples: bool,
}

/// A token or a phrase, and what stands for it.
pub(super) struct Replacement {
    pub(super) text: String,
    pub(super) typed: Range<usize>,
    /// Whether the vocabulary has it.
    pub(super) is_known: bool,
    /// Where it begins in the keyworded text.
    start: usize,
    /// It is an index, or has "the" or "an" before it.
    is_determined: bool,
}

impl Replacement {
    /// Whether it is one of these keywords, and nothing more.
    pub(super) fn is(&self, keywords: &[Keyword]) -> bool {
        keywords.iter().any(|keyword| self.text == keyword.text())
    }
}

impl<'t> Keyworded<'t> {
    pub(super) fn new(typed: &'t str) -> Keyworded<'t> {
        let mut keyworded = Keyworded {
            typed,
            text: String::new(),
            keywords: Vec::new(),
            parts: Vec::new(),
            numerals: Vec::new(),
            had_examples: false,
        };
        keyworded.replace_phrases(tokens(typed));
        keyworded.drop_articles();
        keyworded.drop_examples();
        keyworded.drop_repeated_with();
        let is_a_letter = |c: char| c.is_alphanumeric() || "\"#$?".contains(c);
        let mut end_of_last = 0;
        for part in &mut keyworded.parts {
            let is_apart = part.typed.start > end_of_last || part.is_known && part.text != "ε";
            if is_apart
                && keyworded.text.ends_with(is_a_letter)
                && part.text.starts_with(is_a_letter)
            {
                keyworded.text.push(' ');
            }
            part.start = keyworded.text.len();
            keyworded.text += &part.text;
            end_of_last = part.typed.end;
        }
        keyworded.keywords = Keyword::all_in(&keyworded.text);
        keyworded
    }

    pub(super) fn holds(&self, keyword: Keyword) -> bool {
        self.keywords.iter().any(|&(_, own)| own == keyword)
    }

    fn replace_phrases(&mut self, all: Vec<Token>) {
        let is_an_article = |token: &Token| {
            ["the", "an"].iter().any(|article| token.text.eq_ignore_ascii_case(article))
        };
        let is_an_index = |at: usize| {
            at > 0
                && all[at - 1].span.end == all[at].span.start
                && ["^", "_", "#"].contains(&&all[at - 1].text[..])
        };
        let kept = Vec::from_iter(
            (0..all.len()).filter(|&at| is_an_index(at) || !is_an_article(&all[at])),
        );
        let words = Vec::from_iter(kept.iter().map(|&at| &all[at].text[..]));
        let mut next = 0;
        while let Some(&at) = kept.get(next) {
            let is_literal = is_an_index(at) && all[at].text.starts_with(char::is_alphanumeric);
            let phrase = if is_literal { None } else { vocabulary::longest_phrase(&words[next..]) };
            let length = phrase.map_or(1, |(_, length)| length);
            let typed = all[at].span.start..all[kept[next + length - 1]].span.end;
            next += length;
            let known = match phrase {
                Some((entry, _)) => {
                    self.numerals.extend(entry.numeral);
                    if entry.is_aside {
                        next += self.close_aside(words.get(next).copied());
                    }
                    Some(entry.text.to_owned())
                }
                None if is_literal => None,
                None => number(&all[at].text),
            };
            let is_determined = is_literal || at > 0 && is_an_article(&all[at - 1]);
            let is_known = known.is_some();
            let text = known.unwrap_or_else(|| all[at].text.clone());
            if !text.is_empty() {
                self.parts.push(Replacement { text, typed, is_known, start: 0, is_determined });
            }
        }
    }

    /// Takes away the mark that opens an aside, and says whether the `next` one goes with it.
    fn close_aside(&mut self, next: Option<&str>) -> usize {
        let opening = self.parts.last().map(|part| &part.text[..]);
        match (opening, next) {
            (Some("("), Some(")")) | (Some(","), Some(",")) => {
                self.parts.pop();
                1
            }
            (Some("("), Some("," | ";" | "and")) => 1,
            (Some(","), None | Some("." | "}" | ")")) => {
                self.parts.pop();
                0
            }
            _ => 0,
        }
    }

    fn drop_articles(&mut self) {
        let is_a_noun = |part: &Replacement| {
            let first =
                part.text.trim_start_matches(['«', '2', '3']).split('»').next().unwrap_or_default();
            match Keyword::named(first) {
                Some(Keyword::Consecutive) => !part.text.starts_with('«'),
                keyword => keyword.is_some_and(Keyword::takes_an_article),
            }
        };
        let is_a_count = |part: &Replacement| {
            part.is(&[Keyword::Every, Keyword::No, Keyword::Some, Keyword::Any])
                || part.text.trim_start_matches(Keyword::Exactly.text()) == "1"
        };
        let parts = &self.parts;
        let is_an_article = |at: usize| {
            let is_counted = at > 0 && is_a_count(&parts[at - 1]);
            let is_before_a_size = parts.get(at + 2).is_some_and(|part| part.is(&[Keyword::State]));
            let is_before_a_noun = is_before_a_size || parts.get(at + 1).is_some_and(is_a_noun);
            parts[at].text.eq_ignore_ascii_case("a")
                && !parts[at].is_determined
                && !is_counted
                && is_before_a_noun
        };
        let mut articles = Vec::from_iter((0..parts.len()).map(is_an_article)).into_iter();
        self.parts.retain(|_| articles.next() == Some(false));
    }

    /// In "ends with 0 or with 11", the second "with" goes on with the verb, and is not "having".
    fn drop_repeated_with(&mut self) {
        let mut is_after_an_edge = false;
        let mut is_after_a_link = false;
        self.parts.retain(|part| {
            let is_with = self.typed[part.typed.clone()].eq_ignore_ascii_case("with");
            let is_kept = !(is_with && is_after_an_edge && is_after_a_link);
            is_after_a_link = part.is(&[Keyword::Or, Keyword::Nor, Keyword::Not]);
            let ends_with = |verb: Keyword| part.text.ends_with(verb.text());
            if is_kept
                && [Keyword::Start, Keyword::End, Keyword::Have, Keyword::Is]
                    .into_iter()
                    .any(ends_with)
            {
                is_after_an_edge = ends_with(Keyword::Start) || ends_with(Keyword::End);
            }
            is_kept
        });
    }

    /// Takes out "(e.g. …)" or "(1, 2, 4, …)", and a last sentence that begins "For example".
    fn drop_examples(&mut self) {
        let is_a_series = |rest: &[Replacement]| {
            let length = rest
                .iter()
                .take_while(|part| part.text == "," || part.text.parse::<u64>().is_ok())
                .count();
            length > 3 && rest.get(length).is_some_and(|dots| dots.text == "…")
        };
        let begins_examples = |&at: &usize| {
            self.parts[at].is(&[Keyword::Example])
                || self.parts[at - 1].text == "(" && is_a_series(&self.parts[at..])
        };
        let Some(at) = (1..self.parts.len()).find(begins_examples) else {
            return;
        };
        let after = |marks: &[&str]| {
            self.parts[at..]
                .iter()
                .position(|part| marks.contains(&&part.text[..]))
                .map(|found| at + found)
        };
        let end = match (&self.parts[at - 1].text[..], after(&["(", ")"]), after(&["."])) {
            ("(", Some(close), _) if self.parts[close].text == ")" => close + 1,
            (".", _, stop) if stop.is_none_or(|stop| stop + 1 == self.parts.len()) => {
                self.parts.len()
            }
            _ => return,
        };
        self.parts.drain(at - 1..end);
        self.had_examples = true;
    }

    pub(super) fn parts(&self) -> &[Replacement] {
        &self.parts
    }

    /// What was typed for these bytes of the keyworded text. Past its end, that is the end.
    pub(super) fn typed_span(&self, span: &Range<usize>) -> Range<usize> {
        let is_within = |part: &&Replacement| {
            part.start + part.text.len() > span.start && part.start < span.end.max(span.start + 1)
        };
        let mut within = self.parts.iter().filter(is_within);
        let end = self.typed.trim_end().len();
        match (within.next(), within.next_back()) {
            (Some(first), last) => first.typed.start..last.unwrap_or(first).typed.end,
            (None, _) => end..end,
        }
    }
}

/// `three` as `3`, and `third` or `3rd` as `3«th»`.
fn number(word: &str) -> Option<String> {
    let word = word.to_lowercase();
    let among = |mut names: Split<'_, char>| {
        names.position(|name| name == word).map(|number| number.to_string())
    };
    let digits = ["st", "nd", "rd", "th"].iter().find_map(|ending| word.strip_suffix(ending));
    let digits =
        digits.filter(|digits| !digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit()));
    let ordinal = among(ordinals()).or(digits.map(str::to_owned));
    among(numbers()).or(ordinal.map(|number| number + Keyword::Th.text()))
}
