//! Fitting a word to a form. Each piece tries every stretch of the word that it could take, from
//! left to right.

use std::ops::RangeInclusive;

use super::form::{Piece, Value, exponents, spell, word_variables};
use super::member::Judge;
use super::{Description, Term};
use crate::engine::{Exceeded, Symbol, Word};

/// A form that a word is being fitted to.
struct Fitting<'d, 'w> {
    pieces: &'d [Piece],
    condition: &'d Description,
    word: &'w [Symbol],
    /// Exponents whose variables have no values yet, each with the value that it must come to.
    owed: Vec<(&'d Term, usize)>,
}

impl Judge<'_> {
    /// Whether `pieces` spell `word`, for some values that meet `condition`.
    pub(super) fn has_form(
        &mut self,
        pieces: &[Piece],
        condition: &Description,
        word: &[Symbol],
    ) -> Result<bool, Exceeded> {
        self.fits(&mut Fitting { pieces, condition, word, owed: Vec::new() }, pieces, word)
    }

    /// Whether `pieces`, which are the last ones of the form, can spell `rest`.
    fn fits<'d>(
        &mut self,
        fitting: &mut Fitting<'d, '_>,
        pieces: &'d [Piece],
        rest: &[Symbol],
    ) -> Result<bool, Exceeded> {
        self.spend(1)?;
        let Some((piece, later)) = pieces.split_first() else {
            return if rest.is_empty() { self.settle(fitting) } else { Ok(false) };
        };
        let inner = match piece {
            Piece::Reversed(inner) | Piece::Repeat(inner, _) => &inner[..],
            _ => std::slice::from_ref(piece),
        };
        if let Some(name) = word_variables(inner).find(|&name| self.bindings.get(name).is_none()) {
            for value in candidates(piece, rest, lengths(name, pieces, rest.len())) {
                self.spend(value.len())?;
                if self.with(name, Value::Word(value), |judge| judge.fits(fitting, pieces, rest))? {
                    return Ok(true);
                }
            }
            return Ok(false);
        }
        let unknown = exponents(inner).find_map(|exponent| self.bindings.unknown_in(exponent));
        if let Some(&Term::Variable(name)) = unknown {
            return self
                .with_some_number(name, fitting.word, |judge| judge.fits(fitting, pieces, rest));
        }
        match piece {
            Piece::Repeat(base, exponent) if self.bindings.unknown_in(exponent).is_some() => {
                self.fits_repeat(fitting, (base, exponent), later, rest)
            }
            _ => {
                let Some(spelled) = spell(std::slice::from_ref(piece), &self.bindings, rest.len())
                else {
                    return Ok(false);
                };
                self.spend(spelled.len() / 8)?;
                rest.strip_prefix(&spelled[..])
                    .map_or(Ok(false), |rest| self.fits(fitting, later, rest))
            }
        }
    }

    /// Tries each number of copies of a base whose exponent has no value yet.
    fn fits_repeat<'d>(
        &mut self,
        fitting: &mut Fitting<'d, '_>,
        (base, exponent): (&[Piece], &'d Term),
        later: &'d [Piece],
        rest: &[Symbol],
    ) -> Result<bool, Exceeded> {
        let (length, most) = match spell(base, &self.bindings, rest.len()) {
            // Any number of copies of ε will do, so the exponent's variables are left for the end.
            Some(base) if base.is_empty() => return self.fits(fitting, later, rest),
            Some(base) => {
                (base.len(), rest.chunks(base.len()).take_while(|copy| **copy == *base).count())
            }
            None => (0, 0),
        };
        self.spend(most * length / 8)?;
        let least = if later.is_empty() { most } else { 0 };
        for copies in (least..=most).rev() {
            let after = &rest[copies * length..];
            let fits = if let Term::Variable(name) = *exponent {
                self.with(name, Value::Number(copies as i64), |judge| {
                    judge.fits(fitting, later, after)
                })?
            } else {
                fitting.owed.push((exponent, copies));
                let fits = self.fits(fitting, later, after)?;
                fitting.owed.pop();
                fits
            };
            if fits {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Finds values for the numbers that still have none, once the pieces have taken the word.
    fn settle(&mut self, fitting: &mut Fitting<'_, '_>) -> Result<bool, Exceeded> {
        for &(exponent, copies) in &fitting.owed {
            let is_known = self.bindings.unknown_in(exponent).is_none();
            if is_known && self.bindings.value_of(exponent, fitting.word) != Some(copies as i64) {
                return Ok(false);
            }
        }
        let unknown =
            exponents(fitting.pieces).find_map(|exponent| self.bindings.unknown_in(exponent));
        if let Some(&Term::Variable(name)) = unknown {
            return self.with_some_number(name, fitting.word, |judge| judge.settle(fitting));
        }
        let holds = self.holds(fitting.condition, fitting.word)?;
        if holds && let Some(found) = &mut self.found {
            found.clone_from(&self.bindings);
        }
        Ok(holds)
    }

    fn with(
        &mut self,
        name: char,
        value: Value,
        test: impl FnOnce(&mut Self) -> Result<bool, Exceeded>,
    ) -> Result<bool, Exceeded> {
        self.bindings.0.push((name, value));
        let result = test(self);
        self.bindings.0.pop();
        result
    }

    /// Tries the numbers up to the word's length, and as far beyond as the description counts.
    fn with_some_number(
        &mut self,
        name: char,
        word: &[Symbol],
        mut test: impl FnMut(&mut Self) -> Result<bool, Exceeded>,
    ) -> Result<bool, Exceeded> {
        for number in 0..=word.len() as i64 + self.slack() {
            self.spend(1)?;
            if self.with(name, Value::Number(number), &mut test)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

/// The lengths that the word `name` can have, if `pieces` are to spell so many symbols. Where they
/// are only copies of it and fixed symbols, as in wcw, just one length will do.
fn lengths(name: char, pieces: &[Piece], symbols: usize) -> RangeInclusive<usize> {
    let word = Piece::Word(name);
    let is_a_copy = |piece: &&Piece| match piece {
        Piece::Reversed(inner) => inner[..] == *std::slice::from_ref(&word),
        _ => **piece == word,
    };
    let copies = pieces.iter().filter(is_a_copy).count();
    let fixed = pieces.iter().filter(|piece| matches!(piece, Piece::Symbol(_))).count();
    if copies + fixed < pieces.len() {
        return 0..=symbols;
    }
    let length = symbols.saturating_sub(fixed) / copies;
    length..=length
}

/// The values that a word variable in `piece` can have, if the piece is to begin `rest`.
fn candidates<'w>(
    piece: &Piece,
    rest: &'w [Symbol],
    lengths: RangeInclusive<usize>,
) -> Box<dyn Iterator<Item = Word> + 'w> {
    let beginnings = lengths.map(|end| &rest[..end]);
    let reversed = |word: &[Symbol]| word.iter().rev().copied().collect();
    match piece {
        Piece::Word(_) => Box::new(beginnings.map(Word::from)),
        Piece::Reversed(inner) if matches!(inner[..], [Piece::Word(_)]) => {
            Box::new(beginnings.map(reversed))
        }
        Piece::Repeat(base, _) if matches!(base[..], [Piece::Word(_), ..]) => {
            Box::new((0..=rest.len()).map(|end| Word::from(&rest[..end])))
        }
        _ => {
            let stretches = (0..=rest.len())
                .flat_map(move |start| (start..=rest.len()).map(move |end| &rest[start..end]));
            Box::new(stretches.flat_map(move |stretch| [Word::from(stretch), reversed(stretch)]))
        }
    }
}
