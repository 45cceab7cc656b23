//! Statements about natural numbers, and the ways to put them together.

use super::Logic;
use crate::engine::description::{Monomial, Polynomial};
use crate::engine::{Relation, Term};

/// A negation is always pushed inwards, so there is no variant for one.
#[derive(Clone, Debug, PartialEq)]
pub enum Claim {
    Sum(Polynomial, Test),
    All(Vec<Claim>),
    Any(Vec<Claim>),
    /// Some natural number makes it true.
    Exists(char, Box<Claim>),
    /// No natural number makes it true.
    Never(char, Box<Claim>),
    /// It stands for what could not be put into numbers. A proof must do without it.
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Test {
    AtMostZero,
    /// The multiples of 0 are just 0.
    MultipleOf(i64),
    NoMultipleOf(i64),
}

impl From<bool> for Claim {
    fn from(holds: bool) -> Claim {
        if holds { Claim::TRUE } else { Claim::FALSE }
    }
}

impl Claim {
    pub const TRUE: Claim = Claim::All(Vec::new());
    pub const FALSE: Claim = Claim::Any(Vec::new());

    /// The conjunction. It takes no more parts once one of them is false.
    pub fn all(parts: impl IntoIterator<Item = Claim>) -> Claim {
        Claim::junction(true, &mut parts.into_iter())
    }

    /// The disjunction. It takes no more parts once one of them is true.
    pub fn any(parts: impl IntoIterator<Item = Claim>) -> Claim {
        Claim::junction(false, &mut parts.into_iter())
    }

    fn junction(is_all: bool, parts: &mut dyn Iterator<Item = Claim>) -> Claim {
        let mut flat = Vec::new();
        for part in parts {
            let members = match part {
                _ if part == Claim::from(!is_all) => return part,
                Claim::All(inner) if is_all => inner,
                Claim::Any(inner) if !is_all => inner,
                part => vec![part],
            };
            for member in members {
                if !flat.contains(&member) {
                    flat.push(member);
                }
            }
        }
        match flat.len() {
            1 => flat.remove(0),
            _ if is_all => Claim::All(flat),
            _ => Claim::Any(flat),
        }
    }

    pub fn and(self, other: Claim) -> Claim {
        Claim::all([self, other])
    }

    pub fn or(self, other: Claim) -> Claim {
        Claim::any([self, other])
    }

    pub fn implies(self, other: Claim) -> Claim {
        self.negated().or(other)
    }

    /// Says that just one of the two holds.
    pub fn differs_from(self, other: Claim) -> Claim {
        self.clone().and(other.clone().negated()).or(self.negated().and(other))
    }

    pub fn negated(self) -> Claim {
        match self {
            Claim::Sum(sum, Test::AtMostZero) => Polynomial::number(1)
                .minus(&sum)
                .map_or(Claim::Unknown, |sum| Claim::Sum(sum, Test::AtMostZero)),
            Claim::Sum(sum, Test::MultipleOf(number)) => {
                Claim::Sum(sum, Test::NoMultipleOf(number))
            }
            Claim::Sum(sum, Test::NoMultipleOf(number)) => {
                Claim::Sum(sum, Test::MultipleOf(number))
            }
            Claim::All(parts) => Claim::Any(parts.into_iter().map(Claim::negated).collect()),
            Claim::Any(parts) => Claim::All(parts.into_iter().map(Claim::negated).collect()),
            Claim::Exists(name, body) => Claim::Never(name, body),
            Claim::Never(name, body) => Claim::Exists(name, body),
            Claim::Unknown => Claim::Unknown,
        }
    }

    pub(super) fn conjuncts(&self) -> &[Claim] {
        if let Claim::All(parts) = self { parts } else { std::slice::from_ref(self) }
    }

    /// Whether `holds` is true of this claim, or of one inside it.
    pub(super) fn has(&self, holds: &mut dyn FnMut(&Claim) -> bool) -> bool {
        holds(self)
            || match self {
                Claim::All(parts) | Claim::Any(parts) => parts.iter().any(|part| part.has(holds)),
                Claim::Exists(_, body) | Claim::Never(_, body) => body.has(holds),
                Claim::Sum(..) | Claim::Unknown => false,
            }
    }

    pub(super) fn has_monomial(&self, holds: &mut dyn FnMut(&Monomial) -> bool) -> bool {
        self.has(&mut |claim| {
            matches!(claim, Claim::Sum(sum, _) if sum.0.iter().any(|(_, own)| holds(own)))
        })
    }

    /// Each of them once, without the plain numbers.
    pub(super) fn monomials(&self) -> Vec<Monomial> {
        let mut all = Vec::new();
        self.has_monomial(&mut |monomial| {
            if !monomial.0.is_empty() && !all.contains(monomial) {
                all.push(monomial.clone());
            }
            false
        });
        all
    }

    pub(super) fn mentions(&self, name: char) -> bool {
        self.has_monomial(&mut |monomial| monomial.mentions(name))
    }

    /// What it says of very large values of `name`. `None` unless it only bounds that from below.
    fn for_large(&self, name: char) -> Option<Claim> {
        let each = |parts: &[Claim]| {
            parts.iter().map(|part| part.for_large(name)).collect::<Option<Vec<_>>>()
        };
        match self {
            _ if !self.mentions(name) => Some(self.clone()),
            Claim::Sum(sum, Test::AtMostZero) => {
                let mut own = sum.0.iter().filter(|(_, monomial)| monomial.mentions(name));
                own.all(|(multiple, monomial)| *multiple < 0 && monomial.is_linear())
                    .then_some(Claim::TRUE)
            }
            Claim::All(parts) => each(parts).map(Claim::all),
            Claim::Any(parts) => each(parts).map(Claim::any),
            _ => None,
        }
    }

    /// Whether it is all linear arithmetic, so that values on which it fails are real ones.
    pub fn is_linear(&self) -> bool {
        !self.has(&mut |claim| *claim == Claim::Unknown)
            && !self.has_monomial(&mut |monomial| !monomial.is_linear())
    }

    /// Whether it can be seen from its shape to compare no two variables, except by remainders.
    pub fn is_periodic(&self) -> bool {
        let compares_two = &mut |claim: &Claim| match claim {
            Claim::Sum(_, Test::MultipleOf(1..) | Test::NoMultipleOf(1..)) => false,
            Claim::Sum(sum, _) => sum.0.iter().filter(|(_, own)| !own.0.is_empty()).count() > 1,
            _ => false,
        };
        self.is_linear() && !self.has(compares_two)
    }
}

impl Monomial {
    pub(super) fn variable(&self) -> Option<char> {
        if let [(Term::Variable(name), 1)] = self.0[..] { Some(name) } else { None }
    }

    pub(super) fn is_linear(&self) -> bool {
        self.0.is_empty() || self.variable().is_some()
    }

    pub(super) fn mentions(&self, name: char) -> bool {
        self.0.iter().any(|(factor, _)| match factor {
            Term::Variable(own) => *own == name,
            _ => factor.mentions(name),
        })
    }
}

impl Polynomial {
    pub(super) fn minus(self, other: &Polynomial) -> Option<Polynomial> {
        self.plus(&other.times(&Polynomial::number(-1))?)
    }

    pub(super) fn constant_part(&self) -> i64 {
        self.0.iter().find(|(_, monomial)| monomial.0.is_empty()).map_or(0, |part| part.0)
    }

    pub(super) fn setting(&self, name: char, value: &Polynomial) -> Option<Polynomial> {
        let mut sum = Polynomial::default();
        for (multiple, monomial) in &self.0 {
            let own = if monomial.variable() == Some(name) {
                value.clone()
            } else if monomial.mentions(name) {
                Polynomial::of(&monomial.term(1)?.setting(name, &value.clone().term()?), true)?
            } else {
                Polynomial(vec![(1, monomial.clone())])
            };
            sum = sum.plus(&own.times(&Polynomial::number(*multiple))?)?;
        }
        Some(sum)
    }

    /// The value of `name` at which the sum is 0, if the sum has it just once, added or taken away.
    pub(super) fn root(&self, name: char) -> Option<Polynomial> {
        let (own, others): (Vec<_>, Vec<_>) =
            self.0.iter().cloned().partition(|(_, monomial)| monomial.mentions(name));
        match &own[..] {
            [(sign @ (1 | -1), monomial)] if monomial.is_linear() => {
                Polynomial(others).times(&Polynomial::number(-sign))
            }
            _ => None,
        }
    }
}

impl Logic<'_> {
    /// Says that some values of `names` make `body` true. A variable that an equation fixes is
    /// replaced by its value, since every variable that is left doubles an automaton's alphabet.
    pub fn exists(&self, names: &[char], body: Claim) -> Claim {
        let names = Vec::from_iter(names.iter().copied().filter(|&name| body.mentions(name)));
        let Some(&last) = names.last() else { return body };
        if let Claim::Any(cases) = body {
            return Claim::any(cases.into_iter().map(|case| self.exists(&names, case)));
        }
        for &name in &names {
            let root = body.conjuncts().iter().find_map(|part| match part {
                Claim::Sum(sum, Test::MultipleOf(0)) => sum.root(name),
                _ => None,
            });
            if let Some(value) = root {
                return self.exists(&names, self.instance(&body, name, &value));
            }
        }
        if let Some(rest) = names.iter().find_map(|&name| body.for_large(name)) {
            return self.exists(&names, rest);
        }
        let parts = body.conjuncts().iter().cloned();
        let (inside, outside): (Vec<_>, Vec<_>) = parts.partition(|part| part.mentions(last));
        let bound = match Claim::all(inside) {
            cases @ Claim::Any(_) => self.exists(&[last], cases),
            inside => Claim::Exists(last, Box::new(inside)),
        };
        self.exists(&names[..names.len() - 1], Claim::all(outside).and(bound))
    }

    /// Says that `value` is a natural number, and that `claim` holds of it in place of `name`.
    pub(super) fn instance(&self, claim: &Claim, name: char, value: &Polynomial) -> Claim {
        let is_natural = self.tested(Polynomial::default().minus(value), Test::AtMostZero);
        is_natural.and(self.setting(claim, name, value))
    }

    fn setting(&self, claim: &Claim, name: char, value: &Polynomial) -> Claim {
        let inside = |part: &Claim| self.setting(part, name, value);
        match claim {
            _ if !claim.mentions(name) => claim.clone(),
            Claim::Sum(sum, test) => self.tested(sum.setting(name, value), *test),
            Claim::All(parts) => Claim::all(parts.iter().map(inside)),
            Claim::Any(parts) => Claim::any(parts.iter().map(inside)),
            Claim::Exists(own, _) | Claim::Never(own, _) if *own == name => claim.clone(),
            Claim::Exists(own, body) => self.exists(&[*own], inside(body)),
            Claim::Never(own, body) => self.exists(&[*own], inside(body)).negated(),
            Claim::Unknown => Claim::Unknown,
        }
    }

    /// Says that `conclusion` holds for all values of `names`.
    pub fn for_all(&self, names: &[char], conclusion: Claim) -> Claim {
        self.exists(names, conclusion.negated()).negated()
    }

    pub fn equal(&self, one: &Term, other: &Term) -> Claim {
        self.compare(one, Relation::Equal, other)
    }

    pub fn at_most(&self, one: &Term, other: &Term) -> Claim {
        self.compare(one, Relation::AtMost, other)
    }

    pub fn less(&self, one: &Term, other: &Term) -> Claim {
        self.compare(one, Relation::Less, other)
    }

    pub fn at_least(&self, term: &Term, least: i64) -> Claim {
        self.compare(term, Relation::AtLeast, &Term::Number(least))
    }
}
