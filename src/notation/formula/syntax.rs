//! Parsing one line of formulas.

use crate::engine::Alphabet;
use crate::notation::{Error, Parse, nests_shallowly, printable, show};

/// The answers in a proof are full of formulas, so one parser reads both.
#[derive(pest_derive::Parser)]
#[grammar = "../grammars/arithmetic.pest"]
#[grammar = "../grammars/formula.pest"]
#[grammar = "../grammars/nonregular.pest"]
struct Grammar;

pub type Pair<'t> = pest::iterators::Pair<'t, Rule>;

/// This bounds the depth of a term, and so every recursion over one.
const MAX_CHARACTERS: usize = 400;

/// `text` as one line of plain signs.
pub fn plain(text: &str, alphabet: &Alphabet) -> Result<String, Error> {
    let line = printable(text).replace(['\n', '\t'], " ");
    if line.trim().chars().count() <= MAX_CHARACTERS {
        let plain = crate::notation::plain::formula(&line, alphabet).text;
        if nests_shallowly(&plain) {
            return Ok(plain.trim().to_owned());
        }
    }
    Err(Error::limit("That passes the limit on the size of an answer."))
}

pub fn parse(rule: Rule, text: &str) -> Result<Vec<Pair<'_>>, Error> {
    let pairs = Grammar::pairs(rule, text).map_err(|at| {
        Error::syntax(match text[at..].trim() {
            "" => "Something is missing at the end.".to_owned(),
            _ if at == 0 => "I could not read that.".to_owned(),
            rest => format!("I could not read it from `{}` on.", show::excerpt(rest)),
        })
    })?;
    Ok(pairs.filter(|pair| pair.as_rule() != Rule::EOI).collect())
}

pub fn first_char(pair: &Pair<'_>) -> char {
    pair.as_str().chars().next().unwrap_or_default()
}
