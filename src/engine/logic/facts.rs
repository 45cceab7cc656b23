//! What is known of the terms that are not linear: powers, factorials, products, remainders,
//! common divisors and primes. Every fact here must be true of all natural numbers.

use super::{Claim, Logic, has_a_new_variable};
use crate::engine::description::{Monomial, Polynomial};
use crate::engine::{Arithmetic, Function, Term};

/// A row of numbers that grows ever faster.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Series {
    /// The squares, the cubes, and so on.
    Power(i64),
    /// The powers of this base.
    Exponential(i64),
    Factorial,
}

impl Series {
    pub(super) fn at(self, index: Term) -> Term {
        match self {
            Series::Power(degree) => index.with(Arithmetic::Power, Term::Number(degree)),
            Series::Exponential(base) => Term::Number(base).with(Arithmetic::Power, index),
            Series::Factorial => Term::Function(Function::Factorial, index.into()),
        }
    }

    /// The series that `term` is a member of, and its index.
    pub(super) fn of(term: &Term) -> Option<(Series, Term)> {
        let (series, index) = match term {
            Term::Function(Function::Factorial, index) => (Series::Factorial, &**index),
            Term::Operation(Arithmetic::Power, sides) => match &**sides {
                [index, Term::Number(degree @ 2..)] => (Series::Power(*degree), index),
                [Term::Number(base @ 2..), index] => (Series::Exponential(*base), index),
                _ => return None,
            },
            _ => return None,
        };
        Some((series, index.clone()))
    }
}

fn plus(term: &Term, number: i64) -> Term {
    term.clone().plus(Term::Number(number))
}

fn times(number: i64, term: &Term) -> Term {
    Term::Number(number).times(term.clone())
}

fn next_prime(term: &Term) -> Term {
    Term::Function(Function::NextPrime, term.clone().into())
}

/// Whether `divisor` divides `term` for all values, since it is a factor of it.
fn is_a_factor(divisor: &Term, term: &Term) -> bool {
    let [Some(divisor), Some(sum)] = [divisor, term].map(|own| Polynomial::of(own, true)) else {
        return false;
    };
    let mut names = divisor.0.iter().filter_map(|(_, monomial)| monomial.variable());
    // The sum must be a polynomial in the variable, so that a root gives a factor.
    let is_a_root = |name: char| {
        let mut factors = sum.0.iter().flat_map(|(_, monomial)| &monomial.0);
        factors
            .all(|(own, power)| *power > 0 && (*own == Term::Variable(name) || !own.mentions(name)))
            && divisor.root(name).and_then(|root| sum.setting(name, &root))
                == Some(Polynomial::default())
    };
    names.any(is_a_root)
}

impl Logic<'_> {
    /// Values to try for a number that is said to exist, where that cannot be decided.
    pub(super) fn likely_values(&self) -> Vec<Polynomial> {
        let variables = self.variables.iter().map(|&(name, _)| Term::Variable(name));
        let mut indices = Vec::from_iter(self.anchors.borrow().iter().map(|own| own.1.clone()));
        if indices.is_empty() {
            indices.extend(variables);
        }
        let mut values = Vec::new();
        for value in indices.iter().flat_map(|index| [index.clone(), plus(index, 1)]) {
            values.extend(Polynomial::of(&value, true).filter(|own| !values.contains(own)));
        }
        values
    }

    pub(super) fn facts_about(&self, monomials: &[Monomial]) -> Claim {
        let terms = Vec::from_iter(monomials.iter().filter_map(|monomial| monomial.term(1)));
        let mut facts = Vec::from_iter(monomials.iter().map(|own| self.of_a_product(own)));
        for term in &terms {
            facts.push(match term {
                Term::Operation(Arithmetic::Remainder, sides) => self.of_a_remainder(term, sides),
                Term::Operation(Arithmetic::Gcd, sides) => {
                    let [one, other] = &**sides;
                    self.of_a_gcd(term, one, other, &terms)
                        .and(self.of_a_gcd(term, other, one, &terms))
                }
                Term::Function(Function::NextPrime, number) => self.of_a_prime(number, &terms),
                _ => Claim::TRUE,
            });
            let Some((series, index)) = Series::of(term) else { continue };
            facts.push(self.of_a_member(series, &index));
            let mut others = Vec::from_iter(terms.iter().filter_map(Series::of));
            if has_a_new_variable(&index) {
                let is_present = |(series, index): &(Series, Term)| {
                    Polynomial::of(&series.at(index.clone()), true).is_some_and(|sum| {
                        sum.0.iter().all(|(_, own)| own.is_linear() || monomials.contains(own))
                    })
                };
                others.extend(self.anchors.borrow().iter().filter(|own| is_present(own)).cloned());
            }
            others.retain(|(own, other)| {
                *own == series && *other != index && !has_a_new_variable(other)
            });
            facts
                .extend(others.iter().map(|(_, other)| self.of_two_members(series, &index, other)));
        }
        // The facts may bring products of their own, as (p + 1)³ brings p².
        let mut brought = Claim::All(facts.clone()).monomials();
        brought.retain(|own| !monomials.contains(own));
        Claim::all(facts.into_iter().chain(brought.iter().map(|own| self.of_a_product(own))))
    }

    /// With f ≥ a and r ≥ b, the product (f − a)(r − b) is not negative.
    fn of_a_product(&self, monomial: &Monomial) -> Claim {
        let Some(((factor, power), others)) = monomial.0.split_first() else { return Claim::TRUE };
        let mut rest = Monomial(others.to_vec());
        rest.0.extend((*power > 1).then(|| (factor.clone(), power - 1)));
        let least = |own: &Monomial| self.least_product(own).unwrap_or(0).clamp(1, 4);
        let (a, b) = (least(&Monomial(vec![(factor.clone(), 1)])), least(&rest));
        let (Some(product), Some(rest)) = (monomial.term(1), rest.term(1)) else {
            return Claim::TRUE;
        };
        if rest == Term::Number(1) || has_a_new_variable(&product) && others.is_empty() {
            return Claim::TRUE;
        }
        let bound = times(a, &rest).plus(times(b, factor)).minus(Term::Number(a * b));
        let is_zero = |term: &Term| self.equal(term, &Term::Number(0));
        let are_large = self.at_least(factor, a).and(self.at_least(&rest, b));
        let has_a_zero = is_zero(factor).or(is_zero(&rest));
        are_large.implies(self.at_most(&bound, &product)).and(has_a_zero.implies(is_zero(&product)))
    }

    fn of_a_member(&self, series: Series, index: &Term) -> Claim {
        let member = series.at(index.clone());
        let outgrows = |from: i64, factor: i64| {
            self.at_least(index, from).implies(self.at_most(&times(factor, index), &member))
        };
        if let Series::Power(_) = series {
            return outgrows(0, 1);
        }
        let is_first = self.equal(index, &Term::Number(0));
        Claim::all([
            is_first.implies(self.equal(&member, &Term::Number(1))),
            outgrows(0, 1),
            outgrows(4, 4),
        ])
    }

    /// No member of a series lies between the one at `anchor` and its neighbours.
    fn of_two_members(&self, series: Series, index: &Term, anchor: &Term) -> Claim {
        let [member, known] = [index, anchor].map(|own| series.at(own.clone()));
        let (least, above, below) = match series {
            Series::Power(_) => (
                0,
                self.at_most(&series.at(plus(anchor, 1)), &member),
                self.at_most(&member, &series.at(plus(anchor, -1))),
            ),
            Series::Exponential(base) => (
                0,
                self.at_most(&times(base, &known), &member),
                self.at_most(&times(base, &member), &known),
            ),
            Series::Factorial => (
                1,
                self.at_most(&times(2, &known), &member),
                self.at_most(&times(2, &member), &known),
            ),
        };
        Claim::all([
            self.equal(index, anchor).implies(self.equal(&member, &known)),
            self.at_least(anchor, least).and(self.less(anchor, index)).implies(above),
            self.at_least(index, least).and(self.less(index, anchor)).implies(below),
        ])
    }

    /// A condition under which `divisor` is known to divide `term`.
    fn is_known_to_divide(&self, divisor: &Term, term: &Term) -> Claim {
        if is_a_factor(divisor, term) {
            return Claim::TRUE;
        }
        let Some(sum) = Polynomial::of(term, true) else { return Claim::FALSE };
        let has_it = |monomial: &Monomial| {
            let is_whole = Claim::from(monomial.0.iter().all(|(_, power)| *power > 0));
            is_whole.and(Claim::any(monomial.0.iter().map(|(factor, _)| match factor {
                Term::Function(Function::Factorial, index) => self.at_most(divisor, index),
                _ => self.equal(divisor, factor),
            })))
        };
        self.at_least(divisor, 1).and(Claim::all(sum.0.iter().map(|(_, own)| has_it(own))))
    }

    fn of_a_remainder(&self, rest: &Term, [number, divisor]: &[Term; 2]) -> Claim {
        let after = |copies: i64| {
            let left = number.clone().minus(times(copies, divisor));
            self.at_least(&left, 0).and(self.less(&left, divisor)).implies(self.equal(rest, &left))
        };
        let zero = Term::Number(0);
        Claim::all([
            self.at_least(divisor, 1).implies(self.less(rest, divisor)),
            self.equal(divisor, &zero).implies(self.equal(rest, number)),
            self.is_known_to_divide(divisor, number).implies(self.equal(rest, &zero)),
            after(0),
            after(1),
        ])
    }

    /// As [`is_known_to_divide`](Logic::is_known_to_divide), or by a remainder among `terms`.
    fn divides(&self, divisor: &Term, number: &Term, terms: &[Term]) -> Claim {
        let by_a_remainder = terms.iter().map(|term| match term {
            Term::Operation(Arithmetic::Remainder, sides) => Claim::all([
                self.equal(&sides[0], number),
                self.equal(&sides[1], divisor),
                self.equal(term, &Term::Number(0)),
            ]),
            _ => Claim::FALSE,
        });
        self.is_known_to_divide(divisor, number).or(Claim::any(by_a_remainder))
    }

    fn of_a_gcd(&self, gcd: &Term, one: &Term, other: &Term, terms: &[Term]) -> Claim {
        let is_one = self.equal(gcd, &Term::Number(1));
        let is_prime =
            Claim::from(terms.contains(&next_prime(one))).and(self.equal(&next_prime(one), one));
        let has_smaller_factors = match other {
            Term::Function(Function::Factorial, index) => self.less(index, one),
            _ => self.at_least(other, 1).and(self.less(other, one)),
        };
        self.at_least(one, 1).implies(Claim::all([
            self.at_least(gcd, 1),
            self.at_most(gcd, one),
            self.divides(one, other, terms).implies(self.equal(gcd, one)),
            self.equal(&plus(one, 1), other).or(is_prime.and(has_smaller_factors)).implies(is_one),
        ]))
    }

    /// The next prime after a number with a proper divisor is not that number.
    fn of_a_prime(&self, number: &Term, terms: &[Term]) -> Claim {
        let prime = next_prime(number);
        let names = Vec::from_iter(self.variables.iter().map(|&(name, _)| Term::Variable(name)));
        let mut divisors = Vec::new();
        for name in &names {
            divisors.extend([-1, 0, 1].map(|more| plus(name, more)));
            divisors.extend(names.iter().map(|other| name.clone().minus(other.clone())));
        }
        divisors.retain(|divisor| is_a_factor(divisor, number));
        let mut ways = Vec::from_iter(divisors.into_iter().map(|divisor| (divisor, Claim::TRUE)));
        ways.push((Term::Number(2), self.is_a_multiple(number, 2)));
        let mut facts = vec![self.at_most(number, &prime)];
        for term in terms {
            match term {
                Term::Operation(Arithmetic::Remainder, sides) => {
                    ways.push((sides[1].clone(), self.divides(&sides[1], number, terms)));
                }
                Term::Function(Function::NextPrime, other) if **other != *number => {
                    let lies_between = self.at_most(other, number).and(self.at_most(number, term));
                    facts.push(lies_between.implies(self.equal(&prime, term)));
                }
                _ => {}
            }
        }
        for (divisor, divides) in ways {
            let is_proper = self.at_least(&divisor, 2).and(self.less(&divisor, number));
            facts.push(divides.and(is_proper).implies(self.less(number, &prime)));
        }
        Claim::all(facts)
    }
}
