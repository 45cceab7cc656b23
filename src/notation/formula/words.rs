//! Words with exponents.

use super::syntax::{Pair, Rule, first_char, parse, plain};
use super::terms::Names;
use crate::engine::nonregular::{Formula, Point};
use crate::engine::{Alphabet, Piece, Term, Word};
use crate::notation::{Error, signs, stray_symbol};

/// The exponent that a star gives, until the caller has made sense of it.
pub const STAR: char = '*';
/// A fixed word that is written with exponents has at most so many symbols.
const MAX_LENGTH: usize = 1000;

pub fn pieces(word: Pair<'_>, names: &Names) -> Result<Vec<Piece>, Error> {
    let mut all = Vec::new();
    for piece in word.into_inner() {
        let parts = Vec::from_iter(piece.into_inner());
        let base = match (parts[0].as_rule(), first_char(&parts[0])) {
            (Rule::empty, _) => Vec::new(),
            (Rule::word, _) => pieces(parts[0].clone(), names)?,
            (_, symbol) if names.alphabet.has(symbol) => vec![Piece::Symbol(symbol)],
            (_, symbol) if names.alphabet.has(symbol.to_ascii_lowercase()) => {
                vec![Piece::Symbol(symbol.to_ascii_lowercase())]
            }
            (_, symbol) => return Err(stray_symbol(symbol, &names.alphabet)),
        };
        match parts.get(1) {
            None => all.extend(base),
            Some(star) if star.as_rule() == Rule::star => {
                all.push(Piece::Repeat(base, Term::Variable(STAR)))
            }
            Some(exponent) => all.push(Piece::Repeat(base, names.term(exponent.clone())?)),
        }
    }
    Ok(all)
}

pub fn formula(word: Pair<'_>, names: &Names) -> Result<Formula, Error> {
    let formula = Formula(pieces(word, names)?);
    if formula.variables().contains(&STAR) {
        return Err(Error::syntax("A * or + gives many words. Give one word, with exponents."));
    }
    Ok(formula)
}

pub fn read_word(text: &str, names: &Names) -> Result<Formula, Error> {
    formula(parse(Rule::one_word, &plain(text, &names.alphabet)?)?.remove(0), names)
}

pub fn has_exponents(text: &str, alphabet: &Alphabet) -> bool {
    text.contains(|c| (signs::usual(c) == '^' || signs::lowered(c).is_some()) && !alphabet.has(c))
}

/// A word whose exponents are plain numbers, such as `a^5b`.
pub fn read_fixed_word(text: &str, alphabet: &Alphabet) -> Result<Word, Error> {
    // In quotes, a symbol cannot be taken for a variable, a sign or a word of English.
    let mut quoted = String::new();
    let mut depth = 0;
    for c in plain(text, alphabet)?.chars() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        if depth == 0 && alphabet.has(c) && !c.is_ascii_digit() && !"()}^".contains(c) {
            quoted += &format!("\"{c}\"");
        } else {
            quoted.push(c);
        }
    }
    let parts = parse(Rule::one_word, &quoted).map_err(|_| {
        Error::syntax("I could not read that. Write a number after each ^, as in x^3 y^{12}.")
    })?;
    let runs = formula(parts[0].clone(), &Names::new(alphabet, &[]))?.at(&Point::default());
    runs.ok().and_then(|runs| runs.spelled(MAX_LENGTH)).ok_or_else(|| {
        Error::limit(format!(
            "Keep to the limit of {MAX_LENGTH} symbols, with no negative exponent."
        ))
    })
}
