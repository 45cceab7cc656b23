//! Typed answers. The syntax is in `grammars/answer.pest`.
//!
//! Reading is forgiving: what a learner could only have meant one way is read that way.

mod arrows;
mod cells;
mod names;

pub use arrows::{NamedArrow, Sketch};
pub use cells::Cells;
pub use names::{Names, with_typeable_names};

use pest::Parser;
use pest::iterators::{Pair, Pairs};

use super::{Error, nests_shallowly, pattern, stray_symbol};
use crate::engine::{Alphabet, Language, Word};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/answer.pest"]
struct Grammar;

fn parse(rule: Rule, text: &str) -> Option<Pairs<'_, Rule>> {
    if !nests_shallowly(text) {
        return None;
    }
    Grammar::parse(rule, text).ok()
}

fn items(pairs: Pairs<'_, Rule>) -> impl Iterator<Item = Pair<'_, Rule>> {
    pairs.filter(|pair| pair.as_rule() != Rule::EOI)
}

/// The name of a command such as `:hint`, in lower case. A lone `?` is `hint`.
pub fn command(text: &str) -> Option<String> {
    let name = parse(Rule::command, text)?.next()?;
    Some(if name.as_rule() == Rule::question_mark {
        "hint".to_owned()
    } else {
        name.as_str().to_lowercase()
    })
}

/// What is left of `start q0` or `accepting: q1` without its caption.
pub fn without_caption(text: &str) -> Option<&str> {
    Some(parse(Rule::captioned, text)?.next()?.as_str())
}

pub fn yes_or_no(text: &str) -> Option<bool> {
    Some(parse(Rule::yes_or_no, text)?.next()?.as_rule() == Rule::yes)
}

/// A word as it is written: any symbols, or a name of the empty word. Spaces and enclosing quotes
/// are dropped, unless the alphabet has them.
pub fn word(text: &str, alphabet: &Alphabet) -> Word {
    let literal = Word::from(text);
    if literal.iter().all(|&symbol| alphabet.has(symbol)) {
        return literal;
    }
    if parse(Rule::empty_word, text).is_some() || matches!(text.trim(), "e" | "$" | "!") {
        return Word::EMPTY;
    }
    let unquoted = text.trim().trim_matches(|c| matches!(c, '"' | '\'') && !alphabet.has(c));
    unquoted
        .chars()
        .filter(|&c| alphabet.has(c) || !(c.is_whitespace() || super::is_epsilon_sign(c)))
        .collect()
}

/// A word that must be over `alphabet`. It may have exponents, as `a^5b`.
pub fn word_over(text: &str, alphabet: &Alphabet) -> Result<Word, Error> {
    const MAX_POWER_LENGTH: usize = 1000;
    if pattern::has_exponents(text, alphabet) {
        return pattern::word(text, alphabet, None, MAX_POWER_LENGTH);
    }
    let word = word(text, alphabet);
    match word.iter().find(|&&symbol| !alphabet.has(symbol)) {
        Some(&stray) => Err(stray_symbol(stray, alphabet)),
        None => Ok(word),
    }
}

/// A word over `alphabet` of at most `max_length` symbols, whose exponents may use `p`.
pub fn word_in_p(
    text: &str,
    alphabet: &Alphabet,
    p: usize,
    max_length: usize,
) -> Result<Word, Error> {
    if pattern::has_exponents(text, alphabet) {
        return pattern::word(&with_braces(text, alphabet), alphabet, Some(p), max_length);
    }
    let word = word_over(text, alphabet)?;
    if word.len() > max_length {
        return Err(pattern::too_long(max_length));
    }
    Ok(word)
}

/// `a^2p b^P+1` as `a^{2p} b^{p+1}`.
fn with_braces(text: &str, alphabet: &Alphabet) -> String {
    if alphabet.has('p') || alphabet.has('P') {
        return text.to_owned();
    }
    let text = text.replace('P', "p");
    let mut braced = String::new();
    let mut copied = 0;
    for exponent in parse(Rule::powers, &text).into_iter().flat_map(items) {
        braced += &text[copied..exponent.as_span().start()];
        braced += &format!("{{{}}}", exponent.as_str());
        copied = exponent.as_span().end();
    }
    braced + &text[copied..]
}

/// Whether the text says "none": `{}`, `∅`, `none` and the like.
pub fn is_none(text: &str) -> bool {
    parse(Rule::no_members, text).is_some()
}

pub fn number(text: &str) -> Option<usize> {
    const NUMERALS: [&str; 13] = [
        "zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten",
        "eleven", "twelve",
    ];
    let written = parse(Rule::count, text)?.next()?;
    let mut operands =
        written.clone().into_inner().map(|digits| digits.as_str().parse::<usize>().ok());
    match written.as_rule() {
        Rule::power => operands.next()??.checked_pow(operands.next()??.try_into().ok()?),
        Rule::product => operands.next()??.checked_mul(operands.next()??),
        Rule::numeral => {
            NUMERALS.iter().position(|name| name.eq_ignore_ascii_case(written.as_str()))
        }
        _ => written.as_str().parse().ok(),
    }
}

/// A number that may have a name or a unit: `i = 2`, `5 rows`.
pub fn number_in_a_phrase(text: &str) -> Option<usize> {
    number(text).or_else(|| number(parse(Rule::count_phrase, text)?.next()?.as_str()))
}

/// A set of words over `alphabet`.
pub fn words(text: &str, alphabet: &Alphabet) -> Result<Language, Error> {
    let listed =
        parse(Rule::word_list, text).ok_or_else(|| Error::syntax("That is not a list of words."));
    match listed.and_then(|pairs| {
        let is_word = |text: &&str| *text != "and" || word_over(text, alphabet).is_ok();
        let listed = items(pairs).map(|word| word.as_str()).filter(is_word);
        listed.map(|word| word_over(word, alphabet)).collect()
    }) {
        Err(_) if is_none(text) => Ok(Language::new()),
        read => read,
    }
}

/// Whether the text says that there is no such word or move.
pub fn says_there_is_none(text: &str) -> bool {
    is_none(text) || parse(Rule::there_is_none, text).is_some()
}

pub fn letters(text: &str) -> Option<Vec<char>> {
    Some(items(parse(Rule::letters, text)?).flat_map(|letter| letter.as_str().chars()).collect())
}

/// The file that a `:load` command names.
pub fn file_to_load(text: &str) -> Option<&str> {
    Some(parse(Rule::load, text)?.next()?.as_str().trim())
}
