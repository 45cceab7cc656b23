//! Words with exponents, and the short patterns of a pack's `words`.
//! The syntax is in `grammars/pattern.pest`.

use pest::Parser;
use pest::iterators::Pair;

use super::show::{self, excerpt};
use super::style::lowered;
use super::{Error, is_epsilon_sign, nests_shallowly, printable};
use crate::engine::{
    Alphabet, Arithmetic, Bindings, Description, Function, Measure, Piece, Relation, Term, Value,
    Word, spell,
};

#[derive(pest_derive::Parser)]
#[grammar = "../grammars/pattern.pest"]
struct Grammar;

/// It bounds the depth of a term, and so every recursion over one.
const MAX_TEXT_LENGTH: usize = 400;

/// The name for the whole word, where an exponent counts in it.
const WHOLE: char = 'ω';

struct Pattern {
    form: Vec<Piece>,
    condition: Description,
}

pub fn read(text: &str, alphabet: &Alphabet) -> Result<Description, Error> {
    let Pattern { form, condition } = parse(text, alphabet)?;
    let mut known = Known::default();
    known.form(&form, true)?;
    for term in condition.terms() {
        known.term(term, false)?;
    }
    let description = Description::form(form, condition);
    let counts_in_an_exponent = description.variables().contains(&WHOLE);
    Ok(if counts_in_an_exponent {
        Description::form(vec![Piece::Word(WHOLE)], description)
    } else {
        description
    })
}

/// A word of at most `max_length` symbols that is written with exponents. They may use `p`, if it
/// has a value.
pub(super) fn word(
    text: &str,
    alphabet: &Alphabet,
    p: Option<usize>,
    max_length: usize,
) -> Result<Word, Error> {
    let pattern = parse(text, alphabet)?;
    let mut known = Known { numbers: Vec::from_iter(p.map(|_| 'p')), words: Vec::new() };
    if known.form(&pattern.form, false).is_err() {
        let symbols = show::symbols(alphabet);
        let or_p = if p.is_some() { " or p" } else { "" };
        return Err(Error::syntax(format!(
            "Use only the symbols {symbols}, and numbers{or_p} as exponents. A long exponent goes \
             in braces."
        )));
    }
    let bindings = Bindings(vec![('p', Value::Number(p.unwrap_or(0) as i64))]);
    match spell(&pattern.form, &bindings, max_length) {
        Some(word) if !text.contains(':') => Ok(word),
        _ => Err(too_long(max_length)),
    }
}

pub(super) fn too_long(max_length: usize) -> Error {
    Error::limit(format!("Keep to the limit of {max_length} symbols, with no negative exponent."))
}

pub(super) fn has_exponents(text: &str, alphabet: &Alphabet) -> bool {
    text.contains(|c| (c == '^' || lowered(c).is_some()) && !alphabet.has(c))
}

/// A number up to `largest`, which may be written in terms of `p`: `p+1`, `p!`.
pub fn number(text: &str, p: usize, largest: usize) -> Option<usize> {
    if text.contains(['{', '}']) {
        return None;
    }
    let word = word(&format!("a^{{{text}}}"), &Alphabet::from_iter(['a']), Some(p), largest);
    Some(word.ok()?.len())
}

/// `aᵖ⁺¹` as `a^{p+1}`.
fn with_carets(text: &str) -> String {
    let chars: Vec<char> = text.chars().filter(|&c| !is_epsilon_sign(c)).collect();
    let runs = chars.chunk_by(|&a, &b| lowered(a).is_some() == lowered(b).is_some());
    runs.map(|run| match run.iter().map(|&c| lowered(c)).collect::<Option<String>>() {
        Some(exponent) => format!("^{{{exponent}}}"),
        None => run.iter().collect(),
    })
    .collect()
}

/// `a^{p+1}` as `aᵖ⁺¹`, wherever there are superscripts for it.
pub fn with_superscripts(text: &str) -> String {
    let raised = |c: char| "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻ᵖⁿ".chars().find(|&high| lowered(high) == Some(c));
    let mut pieces = text.split('^');
    let first = pieces.next().unwrap_or_default().to_owned();
    let piece = |piece: &str| {
        let (exponent, rest) = piece
            .strip_prefix('{')
            .map_or(piece.split_at_checked(1), |inner| inner.split_once('}'))?;
        if rest.starts_with('}') {
            return None;
        }
        Some(exponent.chars().map(raised).collect::<Option<String>>()? + rest)
    };
    pieces
        .map(piece)
        .collect::<Option<String>>()
        .map_or(text.to_owned(), |rest| (first + &rest).replace(' ', ""))
}

fn parse(text: &str, alphabet: &Alphabet) -> Result<Pattern, Error> {
    let text = with_carets(&printable(text));
    if text.len() > MAX_TEXT_LENGTH || !nests_shallowly(&text) {
        return Err(Error::limit("That passes the limit on the size of a pattern."));
    }
    let mut pairs = Grammar::parse(Rule::pattern, &text).map_err(|error| {
        let (pest::error::InputLocation::Pos(at) | pest::error::InputLocation::Span((at, _))) =
            error.location;
        Error::syntax(match text[at..].trim() {
            "" => "Something is missing at the end.".to_owned(),
            rest => format!("I could not read it from `{}` on.", excerpt(rest)),
        })
    })?;
    let form = pairs.next().map_or(Vec::new(), |pair| form(pair, alphabet));
    let condition = match pairs.next().filter(|pair| pair.as_rule() == Rule::condition) {
        Some(any) => Description::any(
            any.into_inner().map(|all| Description::all(all.into_inner().filter_map(comparison))),
        ),
        None => Description::TRUE,
    };
    Ok(Pattern { form, condition })
}

fn letter(pair: &Pair<'_, Rule>) -> char {
    pair.as_str().trim_start_matches(['|', ' ']).chars().next().unwrap_or_default()
}

fn form(pair: Pair<'_, Rule>, alphabet: &Alphabet) -> Vec<Piece> {
    let piece = |pair: Pair<'_, Rule>| {
        let mut inner = pair.into_inner();
        let base = inner.next().map_or(Vec::new(), |base| match (base.as_rule(), letter(&base)) {
            (Rule::form, _) => form(base, alphabet),
            (_, symbol) if alphabet.has(symbol) => vec![Piece::Symbol(symbol)],
            (_, name) => vec![Piece::Word(name)],
        });
        match inner.next() {
            None => base,
            Some(mark) if mark.as_rule() == Rule::reversed => vec![Piece::Reversed(base)],
            Some(exponent) => {
                vec![Piece::Repeat(base, term(exponent).remeasured(None, Some(WHOLE)))]
            }
        }
    };
    pair.into_inner().flat_map(piece).collect()
}

fn comparison(pair: Pair<'_, Rule>) -> Option<Description> {
    let mut inner = pair.into_inner();
    let left = term(inner.next()?);
    let relation = match inner.next()?.as_str() {
        "<" => Relation::Less,
        ">" => Relation::Greater,
        "=" => Relation::Equal,
        "<=" | "≤" => Relation::AtMost,
        ">=" | "≥" => Relation::AtLeast,
        _ => Relation::Unequal,
    };
    Some(Description::Compare(left, relation, term(inner.next()?)))
}

fn term(pair: Pair<'_, Rule>) -> Term {
    let mut operation = match pair.as_rule() {
        Rule::number => return Term::Number(pair.as_str().parse().unwrap_or_default()),
        Rule::variable => return Term::Variable(letter(&pair)),
        Rule::factorial => {
            return Term::Function(Function::Factorial, Box::new(Term::Variable(letter(&pair))));
        }
        Rule::length => return Term::Measure(Measure::Length, Some(letter(&pair))),
        Rule::occurrences => {
            return Term::Measure(Measure::count(&Word::from(&pair.as_str()[1..])), None);
        }
        Rule::power => Arithmetic::Power,
        _ => Arithmetic::Multiply,
    };
    let is_prime = pair.as_rule() == Rule::prime;
    let mut so_far = None;
    for part in pair.into_inner() {
        match part.as_rule() {
            Rule::plus => operation = Arithmetic::Add,
            Rule::minus => operation = Arithmetic::Subtract,
            Rule::times => operation = Arithmetic::Multiply,
            Rule::remainder => operation = Arithmetic::Remainder,
            _ => {
                so_far = Some(match so_far {
                    Some(left) => Term::Operation(operation, Box::new([left, term(part)])),
                    None => term(part),
                })
            }
        }
    }
    let term = so_far.unwrap_or(Term::Number(0));
    if is_prime { Term::Function(Function::NextPrime, Box::new(term)) } else { term }
}

/// The variables that have a value so far, reading from the left.
#[derive(Default)]
struct Known {
    numbers: Vec<char>,
    words: Vec<char>,
}

impl Known {
    fn form(&mut self, form: &[Piece], may_bind: bool) -> Result<(), Error> {
        form.iter().try_for_each(|piece| match piece {
            Piece::Word(name) if !self.words.contains(name) => {
                if !may_bind || !name.is_ascii_lowercase() || self.numbers.contains(name) {
                    return Err(Error::syntax(format!(
                        "`{name}` is neither a symbol of the alphabet nor a word that stands \
                         alone further left."
                    )));
                }
                self.words.push(*name);
                Ok(())
            }
            Piece::Symbol(_) | Piece::Word(_) => Ok(()),
            Piece::Reversed(inner) => self.form(inner, false),
            Piece::Repeat(base, exponent) => {
                self.form(base, false).and_then(|()| self.term(exponent, may_bind))
            }
        })
    }

    /// An exponent may bring one new variable, if it grows with that variable.
    fn term(&mut self, term: &Term, may_bind: bool) -> Result<(), Error> {
        let parts = term.subterms();
        let shrinks = |part: &&Term| {
            matches!(
                part,
                Term::Operation(Arithmetic::Subtract | Arithmetic::Remainder, _) | Term::Number(0)
            )
        };
        let mut may_bind = may_bind && !parts.iter().any(shrinks);
        for part in parts {
            match *part {
                Term::Variable(name) if !self.numbers.contains(&name) => {
                    if !std::mem::take(&mut may_bind) || self.words.contains(&name) {
                        return Err(Error::syntax(format!(
                            "`{name}` has no value here. Bring a number in by a simple exponent, \
                             as in `a^{name}`."
                        )));
                    }
                    self.numbers.push(name);
                }
                Term::Measure(Measure::Length, Some(name)) if !self.words.contains(&name) => {
                    return Err(Error::syntax(format!("`{name}` is not a word of the pattern.")));
                }
                _ => {}
            }
        }
        Ok(())
    }
}
