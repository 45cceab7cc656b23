//! Parsing one answer, after its superscripts and its LaTeX have been made plain.

use pest::Parser;
use pest::error::InputLocation;

use crate::notation::style::lowered;
use crate::notation::{Error, nests_shallowly, printable, show};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/nonregular.pest"]
struct Grammar;

pub(super) type Pair<'t> = pest::iterators::Pair<'t, Rule>;

/// It bounds the depth of a term, and so every recursion over one.
const MAX_CHARACTERS: usize = 300;

/// A longer command comes before one that it begins with.
const LATEX: &[(&str, &str)] = &[
    ("\\left", ""),
    ("\\right)", ")"),
    ("\\leq", "≤"),
    ("\\le", "≤"),
    ("\\geq", "≥"),
    ("\\ge", "≥"),
    ("\\neq", "≠"),
    ("\\ne", "≠"),
    ("\\cdot", "·"),
    ("\\times", "·"),
    ("\\cap", "∩"),
    ("\\cup", "∪"),
    ("\\setminus", "−"),
    ("\\subseteq", "⊆"),
    ("\\supseteq", "⊇"),
    ("\\mid", "|"),
    ("\\in", "∈"),
    ("\\varepsilon", "ε"),
    ("\\epsilon", "ε"),
    ("\\lambda", "λ"),
    ("\\lfloor", "⌊"),
    ("\\rfloor", "⌋"),
    ("\\lceil", "⌈"),
    ("\\rceil", "⌉"),
    ("\\{", "{"),
    ("\\}", "}"),
    ("\\#", "#"),
    ("\\,", " "),
    ("’", "'"),
];

pub(super) fn plain(text: &str) -> Result<String, Error> {
    let text = printable(text).replace(['\n', '\t'], " ");
    let text = text.trim();
    if text.chars().count() > MAX_CHARACTERS || !nests_shallowly(text) {
        return Err(Error::limit("That passes the limit on the size of an answer."));
    }
    let bare = text.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')).unwrap_or(text);
    let mut text = bare.to_owned();
    for (command, sign) in LATEX {
        text = text.replace(command, sign);
    }
    let chars = Vec::from_iter(text.chars());
    let mut plain = String::new();
    for run in chars.chunk_by(|&one, &other| lowered(one).is_some() == lowered(other).is_some()) {
        match run.iter().map(|&c| lowered(c)).collect::<Option<String>>() {
            Some(exponent) => plain += &format!("^{{{exponent}}}"),
            None => plain.extend(run),
        }
    }
    Ok(plain)
}

pub(super) fn parse(rule: Rule, text: &str) -> Result<Vec<Pair<'_>>, Error> {
    let pairs = Grammar::parse(rule, text).map_err(|error| {
        let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
        Error::syntax(match text[at..].trim() {
            "" => "Something is missing at the end.".to_owned(),
            _ if at == 0 => "I could not read that.".to_owned(),
            rest => format!("I could not read it from `{}` on.", show::excerpt(rest)),
        })
    })?;
    Ok(pairs.filter(|pair| pair.as_rule() != Rule::EOI).collect())
}

pub(super) fn first_char(pair: &Pair<'_>) -> char {
    pair.as_str().chars().next().unwrap_or_default()
}
