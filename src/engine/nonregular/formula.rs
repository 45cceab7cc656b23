//! Words that are written in terms of some numbers, such as aᵖbᵖ⁺¹.

use crate::engine::logic::{BlockWord, Claim, Logic};
use crate::engine::{Arithmetic, Bindings, Exceeded, Piece, Runs, Symbol, Term, Value};

/// A value for each number of a proof.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Point(pub Vec<(char, i64)>);

/// Why a term gives no count at some point.
#[derive(Clone, Debug, PartialEq)]
pub enum NoValue {
    Negative(Term),
    /// A division in it does not come out.
    Fraction(Term),
    TooLarge,
}

impl From<Exceeded> for NoValue {
    fn from(_: Exceeded) -> NoValue {
        NoValue::TooLarge
    }
}

impl Point {
    pub fn get(&self, name: char) -> Option<i64> {
        self.0.iter().find(|(own, _)| *own == name).map(|(_, value)| *value)
    }

    /// The same point, with this value for `name`.
    pub fn with(&self, name: char, value: i64) -> Point {
        let others = self.0.iter().copied().filter(|(own, _)| *own != name);
        Point(others.chain([(name, value)]).collect())
    }

    pub fn bindings(&self) -> Bindings {
        Bindings(self.0.iter().map(|&(name, value)| (name, Value::Number(value))).collect())
    }

    pub fn value(&self, term: &Term) -> Result<i64, NoValue> {
        let bindings = self.bindings();
        if let Some(value) = bindings.value_of(term, &[]) {
            return Ok(value);
        }
        let does_not_come_out = |part: &&Term| match part {
            Term::Operation(
                Arithmetic::Divide | Arithmetic::DivideDown | Arithmetic::DivideUp,
                sides,
            ) => {
                bindings.value_of(part, &[]).is_none()
                    && sides.iter().all(|side| bindings.value_of(side, &[]).is_some())
            }
            _ => false,
        };
        let fraction = term.subterms().into_iter().find(does_not_come_out);
        Err(fraction.map_or(NoValue::TooLarge, |part| NoValue::Fraction(part.clone())))
    }

    /// The value of a term that counts something.
    pub fn count(&self, term: &Term) -> Result<u64, NoValue> {
        u64::try_from(self.value(term)?).map_err(|_| NoValue::Negative(term.clone()))
    }
}

/// A word with exponents. It has no variable that stands for a word.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Formula(pub Vec<Piece>);

impl From<&Runs> for Formula {
    fn from(word: &Runs) -> Formula {
        Formula::of_blocks(
            word.runs().iter().map(|&(symbol, size)| (symbol, Term::Number(size as i64))),
        )
    }
}

fn runs_of(pieces: &[Piece], point: &Point) -> Result<Runs, NoValue> {
    let mut word = Runs::default();
    for piece in pieces {
        word = word.then(&match piece {
            Piece::Symbol(symbol) => Runs::from(&[*symbol][..]),
            Piece::Repeat(base, exponent) => {
                runs_of(base, point)?.repeated(point.count(exponent)?)?
            }
            Piece::Reversed(inner) => runs_of(inner, point)?.reversed(),
            Piece::Word(_) => Runs::default(),
        })?;
    }
    Ok(word)
}

fn count_in(pieces: &[Piece], symbol: Option<Symbol>) -> Term {
    let count = |piece: &Piece| match piece {
        Piece::Symbol(own) => Term::Number(symbol.is_none_or(|symbol| symbol == *own).into()),
        Piece::Repeat(base, exponent) => count_in(base, symbol).times(exponent.clone()),
        Piece::Reversed(inner) => count_in(inner, symbol),
        Piece::Word(_) => Term::Number(0),
    };
    pieces.iter().map(count).fold(Term::Number(0), Term::plus).simplified()
}

impl Formula {
    /// The word with these blocks. Neighbours of one symbol become one, and empty ones go.
    pub fn of_blocks(blocks: impl IntoIterator<Item = (Symbol, Term)>) -> Formula {
        let piece = |(symbol, size): (Symbol, Term)| match size {
            Term::Number(size @ 1..=2) => vec![Piece::Symbol(symbol); size as usize],
            size => vec![Piece::Repeat(vec![Piece::Symbol(symbol)], size)],
        };
        Formula(merged(blocks).into_iter().flat_map(piece).collect())
    }

    pub fn at(&self, point: &Point) -> Result<Runs, NoValue> {
        runs_of(&self.0, point)
    }

    pub fn length(&self) -> Term {
        count_in(&self.0, None)
    }

    pub fn count(&self, symbol: Symbol) -> Term {
        count_in(&self.0, Some(symbol))
    }

    /// Its blocks of one symbol, unless their number depends on a variable.
    pub fn blocks(&self) -> Option<Vec<(Symbol, Term)>> {
        const MAX_COPIES: i64 = 8;
        let mut blocks = Vec::new();
        for piece in &self.0 {
            match piece {
                Piece::Symbol(symbol) => blocks.push((*symbol, Term::Number(1))),
                Piece::Word(_) => return None,
                Piece::Reversed(inner) => {
                    blocks.extend(Formula(inner.clone()).blocks()?.into_iter().rev())
                }
                Piece::Repeat(base, exponent) => {
                    match (&Formula(base.clone()).blocks()?[..], exponent.constant()) {
                        ([(symbol, size)], _) => {
                            blocks.push((*symbol, size.clone().times(exponent.clone())))
                        }
                        (base, Some(copies @ 0..=MAX_COPIES))
                            if base.len() <= MAX_COPIES as usize =>
                        {
                            blocks.extend((0..copies).flat_map(|_| base.iter().cloned()))
                        }
                        _ => return None,
                    }
                }
            }
        }
        Some(merged(blocks))
    }

    pub fn block_word(&self) -> Option<BlockWord> {
        self.blocks().map(BlockWord::from_iter)
    }

    /// Says that each of its exponents is one of 0, 1, 2 and so on.
    pub fn is_a_word(&self, logic: &Logic<'_>) -> Claim {
        Claim::all(Piece::exponents(&self.0).map(|exponent| logic.is_a_count(exponent)))
    }

    /// The same word with its blocks collected, where it has blocks.
    pub fn tidied(&self) -> Formula {
        self.blocks().map_or_else(|| self.clone(), Formula::of_blocks)
    }

    pub fn then(&self, suffix: &Formula) -> Formula {
        Formula([&self.0[..], &suffix.0].concat()).tidied()
    }

    /// The word with `change` made to each exponent.
    pub fn map_exponents(&self, change: &dyn Fn(&Term) -> Term) -> Formula {
        let inside = |pieces: &[Piece]| Formula(pieces.to_vec()).map_exponents(change).0;
        let piece = |piece: &Piece| match piece {
            Piece::Repeat(base, exponent) => Piece::Repeat(inside(base), change(exponent)),
            Piece::Reversed(inner) => Piece::Reversed(inside(inner)),
            other => other.clone(),
        };
        Formula(self.0.iter().map(piece).collect())
    }

    /// The word with `value` in place of the variable `name`.
    pub fn setting(&self, name: char, value: &Term) -> Formula {
        self.map_exponents(&|exponent| exponent.setting(name, value).simplified())
    }

    pub fn variables(&self) -> Vec<char> {
        Piece::variables(&self.0).1
    }

    pub fn terms(&self) -> Vec<&Term> {
        Piece::exponents(&self.0).flat_map(Term::subterms).collect()
    }
}

fn merged(blocks: impl IntoIterator<Item = (Symbol, Term)>) -> Vec<(Symbol, Term)> {
    let mut merged: Vec<(Symbol, Term)> = Vec::new();
    for (symbol, size) in blocks {
        match (merged.last_mut(), size.simplified()) {
            (_, Term::Number(0)) => {}
            (Some((last, so_far)), size) if *last == symbol => {
                *so_far = so_far.clone().plus(size).simplified()
            }
            (_, size) => merged.push((symbol, size)),
        }
    }
    merged
}
