//! Working with terms as a proof does: putting one into another, and collecting like parts.

use super::{Arithmetic, Term};

/// A sum with more parts than this is left as it is written.
const MAX_PARTS: usize = 12;

/// A product of terms that are not taken apart, each to a power, which may be negative.
#[derive(Clone, Debug, Default)]
pub struct Monomial(pub Vec<(Term, i64)>);

/// A sum of multiples of monomials, in the order in which they were met.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polynomial(pub Vec<(i64, Monomial)>);

impl PartialEq for Monomial {
    fn eq(&self, other: &Monomial) -> bool {
        self.0.len() == other.0.len() && self.0.iter().all(|factor| other.0.contains(factor))
    }
}

impl Monomial {
    pub fn times(&self, other: &Monomial) -> Monomial {
        let mut factors = self.0.clone();
        for (term, power) in &other.0 {
            match factors.iter_mut().find(|(own, _)| own == term) {
                Some((_, own)) => *own += power,
                None => factors.push((term.clone(), *power)),
            }
        }
        factors.retain(|(_, power)| *power != 0);
        Monomial(factors)
    }

    /// `None` if it has a negative power.
    pub fn term(&self, multiple: i64) -> Option<Term> {
        let mut factors = Vec::new();
        if multiple != 1 || self.0.is_empty() {
            factors.push(Term::Number(multiple));
        }
        for (term, power) in &self.0 {
            factors.push(match power {
                1 => term.clone(),
                2.. => term.clone().with(Arithmetic::Power, Term::Number(*power)),
                _ => return None,
            });
        }
        factors.into_iter().reduce(|left, right| left.with(Arithmetic::Multiply, right))
    }
}

fn may_be_negative(term: &Term) -> bool {
    matches!(term, Term::Number(..0) | Term::Operation(Arithmetic::Subtract, _))
}

impl Polynomial {
    pub fn number(number: i64) -> Polynomial {
        Polynomial(Vec::from_iter((number != 0).then(|| (number, Monomial::default()))))
    }

    pub fn whole(term: Term) -> Polynomial {
        Polynomial(vec![(1, Monomial(vec![(term, 1)]))])
    }

    /// Powers of sums are multiplied out only if `expands`.
    pub fn of(term: &Term, expands: bool) -> Option<Polynomial> {
        if let Some(number) = term.constant() {
            return Some(Polynomial::number(number));
        }
        let Term::Operation(operation, operands) = term else {
            return Some(Polynomial::whole(term.clone()));
        };
        let [left, right] = &**operands;
        let of = |term| Polynomial::of(term, expands);
        match (operation, right) {
            (Arithmetic::Add, _) => of(left)?.plus(&of(right)?),
            (Arithmetic::Subtract, _) => {
                of(left)?.plus(&of(right)?.times(&Polynomial::number(-1))?)
            }
            (Arithmetic::Multiply, _) => of(left)?.times(&of(right)?),
            (Arithmetic::Divide, _) if let Some(quotient) = of(left)?.over(&of(right)?) => {
                Some(quotient)
            }
            (Arithmetic::Power, &Term::Number(power @ 0..=4))
                if expands || matches!(left, Term::Variable(_)) =>
            {
                let base = of(left)?;
                (0..power).try_fold(Polynomial::number(1), |so_far, _| so_far.times(&base))
            }
            (Arithmetic::Power, Term::Operation(Arithmetic::Add, parts))
                if expands && !right.subterms().into_iter().any(may_be_negative) =>
            {
                let [one, other] =
                    (**parts).clone().map(|part| left.clone().with(*operation, part));
                Polynomial::of(&one, true)?.times(&Polynomial::of(&other, true)?)
            }
            _ => Some(Polynomial::whole(left.simplified().with(*operation, right.simplified()))),
        }
    }

    pub fn plus(mut self, other: &Polynomial) -> Option<Polynomial> {
        for (multiple, monomial) in &other.0 {
            match self.0.iter_mut().find(|(_, own)| own == monomial) {
                Some((own, _)) => *own = own.checked_add(*multiple)?,
                None => self.0.push((*multiple, monomial.clone())),
            }
        }
        self.0.retain(|(multiple, _)| *multiple != 0);
        (self.0.len() <= MAX_PARTS).then_some(self)
    }

    pub fn times(&self, other: &Polynomial) -> Option<Polynomial> {
        let mut product = Polynomial::default();
        for (multiple, monomial) in &self.0 {
            for (by, with) in &other.0 {
                let part = (multiple.checked_mul(*by)?, monomial.times(with));
                product = product.plus(&Polynomial(vec![part]))?;
            }
        }
        Some(product)
    }

    /// The quotient by a single part, if each multiple is divisible by its multiple.
    fn over(&self, divisor: &Polynomial) -> Option<Polynomial> {
        let [(by, monomial)] = &divisor.0[..] else { return None };
        let inverse =
            Monomial(monomial.0.iter().map(|(term, power)| (term.clone(), -power)).collect());
        let part = |(multiple, own): &(i64, Monomial)| {
            (multiple.checked_rem(*by)? == 0).then(|| (multiple / by, own.times(&inverse)))
        };
        self.0.iter().map(part).collect::<Option<_>>().map(Polynomial)
    }

    /// What is added comes before what is taken away, and a plain number last among either.
    pub fn term(mut self) -> Option<Term> {
        self.0.sort_by_key(|(multiple, monomial)| (*multiple < 0, monomial.0.is_empty()));
        let mut sum: Option<Term> = None;
        for (multiple, monomial) in &self.0 {
            let part = monomial.term(multiple.checked_abs()?)?;
            sum = Some(match (sum, *multiple > 0) {
                (None, true) => part,
                (Some(sum), true) => sum.with(Arithmetic::Add, part),
                (sum, false) => sum.unwrap_or(Term::Number(0)).with(Arithmetic::Subtract, part),
            });
        }
        Some(sum.unwrap_or(Term::Number(0)))
    }
}

impl Term {
    /// The term with each part for which `replacement` gives another exchanged for that.
    pub fn replaced(&self, replacement: &dyn Fn(&Term) -> Option<Term>) -> Term {
        match (replacement(self), self) {
            (Some(other), _) => other,
            (None, Term::Function(function, inner)) => {
                Term::Function(*function, Box::new(inner.replaced(replacement)))
            }
            (None, Term::Operation(operation, operands)) => {
                let [left, right] = &**operands;
                left.replaced(replacement).with(*operation, right.replaced(replacement))
            }
            (None, _) => self.clone(),
        }
    }

    /// The term with `value` in place of the variable `name`.
    pub fn setting(&self, name: char, value: &Term) -> Term {
        self.replaced(&|part| (*part == Term::Variable(name)).then(|| value.clone()))
    }

    pub fn mentions(&self, name: char) -> bool {
        self.subterms().contains(&&Term::Variable(name))
    }

    /// The shortest way to write it that multiplying out and collecting finds.
    pub fn simplified(&self) -> Term {
        let collected = [false, true].map(|expands| Polynomial::of(self, expands)?.term());
        let ways = collected.into_iter().flatten().chain([self.clone()]);
        ways.min_by_key(|way| way.subterms().len()).unwrap_or(self.clone())
    }

    pub fn plus(self, other: Term) -> Term {
        self.with(Arithmetic::Add, other)
    }

    pub fn minus(self, other: Term) -> Term {
        self.with(Arithmetic::Subtract, other)
    }

    pub fn times(self, other: Term) -> Term {
        self.with(Arithmetic::Multiply, other)
    }
}
