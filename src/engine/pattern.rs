//! Languages that need not be regular, in set-builder form: {aⁱbʲ : i < j}, {wwᴿ}.
//!
//! Membership is decided by trying every value of each variable, left to right. The work is
//! counted, so a pattern with many variables is refused and never hangs.

use std::cmp::Ordering;

use super::{Exceeded, Symbol, Word};

/// The words of a form, for the values of its variables that meet a condition.
#[derive(Clone, Debug, PartialEq)]
pub struct Pattern {
    pub form: Vec<Piece>,
    /// It holds if all the comparisons of any one list hold.
    pub condition: Vec<Vec<Comparison>>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Piece {
    Symbol(Symbol),
    /// Any word; the same one wherever this name stands.
    Word(char),
    Reversed(Vec<Piece>),
    Repeat(Vec<Piece>, Term),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Comparison {
    pub left: Term,
    /// How the left side may compare to the right.
    pub allowed: &'static [Ordering],
    pub right: Term,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Term {
    Number(i64),
    Variable(char),
    /// The length of a word variable.
    Length(char),
    /// How often this occurs in the whole word, overlaps included.
    Occurrences(Word),
    Factorial(char),
    /// The least prime that is at least this.
    Prime(Box<Term>),
    Arithmetic(Arithmetic, Box<[Term; 2]>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Arithmetic {
    Add,
    Subtract,
    Multiply,
    Remainder,
    Power,
}

/// Values tried for one word.
const MAX_TRIES: usize = 200_000;
/// Far above any exponent of a word that fits in memory. Larger values count as this one.
const MAX_VALUE: i64 = 1 << 30;

#[derive(Clone, Copy)]
enum Value<'w> {
    Number(i64),
    Word(&'w [Symbol]),
}

struct Scope<'w> {
    whole: &'w [Symbol],
    values: Vec<(char, Value<'w>)>,
    tries: usize,
}

impl Pattern {
    pub fn contains(&self, word: &[Symbol]) -> Result<bool, Exceeded> {
        self.matches(&self.form, word, &mut Scope { whole: word, values: Vec::new(), tries: 0 })
    }

    /// The word that the form spells when its one variable has this value, if there is such a
    /// word of at most `longest` symbols.
    pub fn spell(&self, variable: char, value: usize, longest: usize) -> Option<Word> {
        let values = vec![(variable, Value::Number(value as i64))];
        let spelled = Scope { whole: &[], values, tries: 0 }.spell(&self.form, longest)?;
        Some(spelled.into_iter().collect())
    }

    fn matches<'w>(
        &self,
        form: &[Piece],
        rest: &'w [Symbol],
        scope: &mut Scope<'w>,
    ) -> Result<bool, Exceeded> {
        let Some((piece, later)) = form.split_first() else {
            let holds = |all: &Vec<Comparison>| all.iter().all(|one| scope.holds(one));
            return Ok(rest.is_empty() && self.condition.iter().any(holds));
        };
        let try_with = |scope: &mut Scope<'w>, name, value, taken: usize| {
            scope.tries += 1;
            if scope.tries > MAX_TRIES {
                return Err(Exceeded::Entries(MAX_TRIES));
            }
            scope.values.push((name, value));
            let found = self.matches(later, &rest[taken..], scope);
            scope.values.pop();
            found
        };
        match piece {
            &Piece::Word(name) if scope.value(name).is_none() => {
                for taken in if later.is_empty() { rest.len() } else { 0 }..=rest.len() {
                    if try_with(scope, name, Value::Word(&rest[..taken]), taken)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Piece::Repeat(base, exponent) if let Some(name) = scope.unknown_in(exponent) => {
                // A base that is longer than the rest can still be taken zero times.
                let base = scope.spell(base, rest.len()).unwrap_or_default();
                let copies =
                    rest.chunks(base.len().max(1)).take_while(|copy| *copy == base).count();
                // An exponent grows at least as fast as its variable, so the search can stop.
                for value in 0..=copies as i64 + 1 {
                    scope.values.push((name, Value::Number(value)));
                    let count = scope.number(exponent) as usize;
                    scope.values.pop();
                    if count <= copies
                        && try_with(scope, name, Value::Number(value), count * base.len())?
                    {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            // The last piece must take all that is left, which is quicker to count than to spell.
            _ if later.is_empty()
                && scope.length(std::slice::from_ref(piece)) != rest.len() as i64 =>
            {
                Ok(false)
            }
            _ => {
                let spelled = scope.spell(std::slice::from_ref(piece), rest.len());
                let after = spelled.and_then(|spelled| rest.strip_prefix(&spelled[..]));
                after.map_or(Ok(false), |after| self.matches(later, after, scope))
            }
        }
    }
}

impl Term {
    /// The term and all inside it.
    pub fn subterms(&self) -> Vec<&Term> {
        let inner: &[Term] = match self {
            Term::Prime(inner) => std::slice::from_ref(inner),
            Term::Arithmetic(_, operands) => &operands[..],
            _ => &[],
        };
        [self].into_iter().chain(inner.iter().flat_map(Term::subterms)).collect()
    }
}

impl<'w> Scope<'w> {
    fn value(&self, name: char) -> Option<Value<'w>> {
        self.values.iter().find(|(known, _)| *known == name).map(|&(_, value)| value)
    }

    fn word(&self, name: char) -> &'w [Symbol] {
        if let Some(Value::Word(word)) = self.value(name) { word } else { &[] }
    }

    fn unknown_in(&self, term: &Term) -> Option<char> {
        match term {
            &Term::Variable(name) | &Term::Factorial(name) => {
                self.value(name).is_none().then_some(name)
            }
            Term::Prime(inner) => self.unknown_in(inner),
            Term::Arithmetic(_, operands) => operands.iter().find_map(|term| self.unknown_in(term)),
            _ => None,
        }
    }

    fn holds(&self, comparison: &Comparison) -> bool {
        comparison
            .allowed
            .contains(&self.number(&comparison.left).cmp(&self.number(&comparison.right)))
    }

    fn number(&self, term: &Term) -> i64 {
        let variable =
            |name| if let Some(Value::Number(value)) = self.value(name) { value } else { 0 };
        let is_prime = |&n: &i64| (2..).take_while(|d| d * d <= n).all(|d| n % d != 0);
        let value = match term {
            Term::Number(value) => *value,
            Term::Variable(name) => variable(*name),
            Term::Length(name) => self.word(*name).len() as i64,
            Term::Occurrences(part) => {
                self.whole.windows(part.len().max(1)).filter(|window| **window == **part).count()
                    as i64
            }
            Term::Factorial(name) => (1..=variable(*name).min(20)).product(),
            Term::Prime(least) => (self.number(least).max(2)..).find(is_prime).unwrap_or(MAX_VALUE),
            Term::Arithmetic(operation, operands) => {
                let [left, right] = operands.each_ref().map(|operand| self.number(operand));
                match operation {
                    Arithmetic::Add => left + right,
                    Arithmetic::Subtract => left - right,
                    Arithmetic::Multiply => left * right,
                    Arithmetic::Remainder => left.checked_rem_euclid(right).unwrap_or(left),
                    Arithmetic::Power => left.saturating_pow(right.max(0) as u32),
                }
            }
        };
        value.clamp(-MAX_VALUE, MAX_VALUE)
    }

    fn length(&self, form: &[Piece]) -> i64 {
        let length = |piece: &Piece| match piece {
            Piece::Symbol(_) => 1,
            Piece::Word(name) => self.word(*name).len() as i64,
            Piece::Reversed(inner) => self.length(inner),
            Piece::Repeat(base, exponent) => self.length(base) * self.number(exponent).max(0),
        };
        form.iter().map(|piece| length(piece).min(MAX_VALUE)).sum::<i64>().min(MAX_VALUE)
    }

    /// `None` for a word longer than `longest`, or with a negative exponent.
    fn spell(&self, form: &[Piece], longest: usize) -> Option<Vec<Symbol>> {
        if self.length(form) > longest as i64 {
            return None;
        }
        let mut word = Vec::new();
        for piece in form {
            match piece {
                Piece::Symbol(symbol) => word.push(*symbol),
                Piece::Word(name) => word.extend(self.word(*name)),
                Piece::Reversed(inner) => word.extend(self.spell(inner, longest)?.iter().rev()),
                Piece::Repeat(base, exponent) => {
                    match usize::try_from(self.number(exponent)).ok()? {
                        0 => {}
                        times => word.extend(self.spell(base, longest)?.repeat(times)),
                    }
                }
            }
        }
        Some(word)
    }
}
