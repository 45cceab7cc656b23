//! From comparisons of terms to claims.

use super::claim::Test;
use super::facts::Series;
use super::{Claim, Logic, has_a_new_variable};
use crate::engine::description::{Monomial, Polynomial};
use crate::engine::{Arithmetic, Function, Property, Relation, Term};

/// A gcd with a larger number is not taken case by case.
const MAX_WITH_KNOWN_DIVISORS: i64 = 10_000;

fn gcd(one: i64, other: i64) -> i64 {
    if other == 0 { one.abs() } else { gcd(other, one % other) }
}

/// The number and the divisor, if `term` is a remainder by a fixed number.
fn as_a_remainder(term: &Term) -> Option<(&Term, i64)> {
    let Term::Operation(Arithmetic::Remainder, sides) = term else { return None };
    Some((&sides[0], sides[1].constant().filter(|&divisor| divisor > 0)?))
}

/// Whether a term is linear once some cases are told apart.
fn is_piecewise(term: &Term) -> bool {
    use Arithmetic::*;
    let has_cases = match term {
        Term::Function(Function::Absolute, _) | Term::Operation(Min | Max, _) => true,
        Term::Operation(Remainder | Divide | DivideDown | DivideUp, sides) => {
            sides[1].constant().is_some_and(|divisor| divisor > 0)
        }
        Term::Operation(Gcd, sides) => {
            sides.iter().any(|side| matches!(side.constant(), Some(1..=MAX_WITH_KNOWN_DIVISORS)))
        }
        _ => false,
    };
    has_cases && term.constant().is_none()
}

impl Logic<'_> {
    /// The claim means nothing where a term is not [defined](Logic::defined).
    pub fn compare(&self, left: &Term, relation: Relation, right: &Term) -> Claim {
        let difference = left.clone().minus(right.clone());
        match relation {
            _ if self.is_exhausted() => Claim::Unknown,
            Relation::AtMost => self.test(&difference, Test::AtMostZero),
            Relation::AtLeast => self.compare(right, Relation::AtMost, left),
            Relation::Equal => match (as_a_remainder(left), as_a_remainder(right)) {
                (Some((one, divisor)), Some((other, same))) if divisor == same => {
                    self.is_a_multiple(&one.clone().minus(other.clone()), divisor)
                }
                (Some((number, divisor)), None) if let Some(rest) = right.constant() => {
                    let is_a_rest = Claim::from((0..divisor).contains(&rest));
                    is_a_rest.and(self.is_a_multiple(&number.clone().minus(right.clone()), divisor))
                }
                _ => self.test(&difference, Test::MultipleOf(0)),
            },
            _ => self.compare(left, relation.negated(), right).negated(),
        }
    }

    pub(super) fn is_a_multiple(&self, term: &Term, divisor: i64) -> Claim {
        self.test(term, Test::MultipleOf(divisor))
    }

    pub fn has_property(&self, term: &Term, property: Property) -> Claim {
        let series = match property {
            Property::Prime => {
                return self.equal(&Term::Function(Function::NextPrime, term.clone().into()), term);
            }
            Property::Square => Series::Power(2),
            Property::Cube => Series::Power(3),
            Property::PowerOf(base @ 2..) => Series::Exponential(base.into()),
            Property::Factorial => Series::Factorial,
            Property::PowerOf(_) | Property::Fibonacci => return Claim::Unknown,
        };
        let index = self.new_variable();
        self.exists(&[index], self.equal(&series.at(Term::Variable(index)), term))
    }

    /// Says that every division in `term` comes out, and that no exponent in it is negative.
    pub fn defined(&self, term: &Term) -> Claim {
        Claim::all(term.subterms().into_iter().map(|part| match part {
            Term::Operation(Arithmetic::Divide, sides) => {
                let rest = Term::Operation(Arithmetic::Remainder, sides.clone());
                self.at_least(&sides[1], 1).and(self.equal(&rest, &Term::Number(0)))
            }
            Term::Operation(Arithmetic::DivideDown | Arithmetic::DivideUp, sides) => {
                self.at_least(&sides[1], 1)
            }
            Term::Operation(Arithmetic::Power, sides) => self.at_least(&sides[1], 0),
            _ => Claim::TRUE,
        }))
    }

    /// Says that `term` is one of 0, 1, 2 and so on.
    pub fn is_a_count(&self, term: &Term) -> Claim {
        self.defined(term).and(self.at_least(term, 0))
    }

    fn test(&self, term: &Term, test: Test) -> Claim {
        let parts = term.subterms();
        if let Some(part) = parts.iter().find(|part| is_piecewise(part)) {
            return self.by_cases(part, &|value| {
                self.test(&term.replaced(&|own| (own == *part).then(|| value.clone())), test)
            });
        }
        for anchor in parts.into_iter().filter_map(Series::of) {
            let mut anchors = self.anchors.borrow_mut();
            if !has_a_new_variable(&anchor.1) && !anchors.contains(&anchor) {
                anchors.push(anchor);
            }
        }
        self.tested(Polynomial::of(term, true), test)
    }

    /// What `said` says of the value of a piecewise `term`.
    fn by_cases(&self, term: &Term, said: &dyn Fn(&Term) -> Claim) -> Claim {
        let opposite = |term: &Term| Term::Number(0).minus(term.clone());
        let (operation, [left, right]) = match term {
            _ if self.is_exhausted() => return Claim::Unknown,
            Term::Operation(operation, sides) => (*operation, (**sides).clone()),
            Term::Function(_, inner) => (Arithmetic::Max, [(**inner).clone(), opposite(inner)]),
            _ => return said(term),
        };
        if let Arithmetic::Min | Arithmetic::Max = operation {
            let is_in_order = self.at_most(&left, &right);
            let [one, other] =
                if operation == Arithmetic::Min { [left, right] } else { [right, left] };
            return is_in_order.clone().and(said(&one)).or(is_in_order.negated().and(said(&other)));
        }
        if operation == Arithmetic::Gcd {
            return match (left.constant(), right.constant()) {
                (Some(number), _) => self.by_divisors(number, &right, said),
                (_, number) => self.by_divisors(number.unwrap_or(1), &left, said),
            };
        }
        let name = self.new_variable();
        let own = Term::Variable(name);
        if let Some((_, divisor)) = as_a_remainder(term) {
            let is_the_rest = self.is_a_multiple(&left.minus(own.clone()), divisor);
            return self
                .exists(&[name], Claim::all([self.less(&own, &right), is_the_rest, said(&own)]));
        }
        let left = match operation {
            Arithmetic::DivideUp => left.plus(right.clone()).minus(Term::Number(1)),
            _ => left,
        };
        let is_the_quotient = |quotient: Term| {
            let rest = left.clone().minus(right.clone().times(quotient.clone()));
            Claim::all([self.at_least(&rest, 0), self.less(&rest, &right), said(&quotient)])
        };
        let negative = opposite(&own).minus(Term::Number(1));
        self.exists(&[name], is_the_quotient(own).or(is_the_quotient(negative)))
    }

    /// What `said` says of the greatest divisor of `number` that divides `term`.
    fn by_divisors(&self, number: i64, term: &Term, said: &dyn Fn(&Term) -> Claim) -> Claim {
        let divisors = (1..=number).filter(|own| number % own == 0);
        Claim::any(divisors.clone().map(|divisor| {
            let larger = divisors.clone().filter(|&own| own > divisor && own % divisor == 0);
            let has_a_larger = Claim::any(larger.map(|own| self.is_a_multiple(term, own)));
            Claim::all([
                said(&Term::Number(divisor)),
                self.is_a_multiple(term, divisor),
                has_a_larger.negated(),
            ])
        }))
    }

    /// The claim about a sum, in lowest terms. It is settled at once if the signs show how.
    pub(super) fn tested(&self, sum: Option<Polynomial>, test: Test) -> Claim {
        let Some(sum) = sum else { return Claim::Unknown };
        let constant = sum.constant_part();
        let mut parts = Vec::from_iter(sum.0.into_iter().filter(|(_, own)| !own.0.is_empty()));
        let mut divisor = match test {
            Test::AtMostZero => 0,
            Test::MultipleOf(divisor) => divisor,
            Test::NoMultipleOf(divisor) => {
                let sum = Polynomial(parts).plus(&Polynomial::number(constant));
                return self.tested(sum, Test::MultipleOf(divisor)).negated();
            }
        };
        // With a negative power, a monomial may be a fraction.
        let is_whole = parts.iter().all(|(_, own)| own.0.iter().all(|(_, power)| *power > 0));
        if divisor > 0 && is_whole {
            parts.retain(|(multiple, _)| multiple % divisor != 0);
        }
        let common = parts.iter().fold(divisor, |common, (multiple, _)| gcd(common, *multiple));
        let common = if is_whole { common } else { 1 };
        let is_an_inequality = test == Test::AtMostZero;
        if common == 0 {
            return Claim::from(constant == 0 || is_an_inequality && constant < 0);
        }
        if !is_an_inequality && constant % common != 0 || parts.is_empty() {
            return Claim::from(parts.is_empty() && constant % common == 0);
        }
        divisor /= common;
        for (multiple, _) in &mut parts {
            *multiple /= common;
        }
        let rounded_up = -(-constant).div_euclid(common);
        let Some(sum) = Polynomial(parts).plus(&Polynomial::number(rounded_up)) else {
            return Claim::Unknown;
        };
        let least = self.least(&sum);
        let opposite = Polynomial::default().minus(&sum);
        let most = opposite.and_then(|opposite| self.least(&opposite)).map(|least| -least);
        match (least, most) {
            (Some(1..), _) if divisor == 0 => Claim::FALSE,
            (_, Some(..=0)) if is_an_inequality => Claim::TRUE,
            (_, Some(..0)) if divisor == 0 => Claim::FALSE,
            _ if is_an_inequality => Claim::Sum(sum, test),
            _ => Claim::Sum(sum, Test::MultipleOf(divisor)),
        }
    }

    /// A number that the sum is never below, if one can be seen from its signs.
    fn least(&self, sum: &Polynomial) -> Option<i64> {
        sum.0.iter().try_fold(0i64, |so_far, (multiple, monomial)| {
            let may_count = *multiple > 0 || monomial.0.is_empty();
            let own = multiple.saturating_mul(self.least_product(monomial).filter(|_| may_count)?);
            Some(so_far.saturating_add(own))
        })
    }

    /// `None` if the product may be negative.
    pub(super) fn least_product(&self, monomial: &Monomial) -> Option<i64> {
        monomial.0.iter().try_fold(1i64, |so_far, (factor, power)| {
            let least = self.least_factor(factor)?;
            let own = u32::try_from(*power).map_or(0, |power| least.saturating_pow(power));
            Some(so_far.saturating_mul(own))
        })
    }

    fn least_factor(&self, factor: &Term) -> Option<i64> {
        let least = |term: &Term| self.least(&Polynomial::of(term, true)?).filter(|&own| own >= 0);
        match factor {
            Term::Variable(name) => {
                Some(self.variables.iter().find(|own| own.0 == *name).map_or(0, |own| own.1))
            }
            Term::Function(Function::Factorial, _) => Some(1),
            Term::Function(Function::NextPrime, _) => Some(2),
            Term::Operation(Arithmetic::Power, sides) => Some(least(&sides[0])?.min(1)),
            Term::Operation(Arithmetic::Gcd, _) => Some(0),
            Term::Operation(Arithmetic::Remainder, sides) => {
                (least(&sides[0]).is_some() || least(&sides[1]) > Some(0)).then_some(0)
            }
            _ => None,
        }
    }

    /// Whether a term can be seen from its signs to be at least 1.
    pub(super) fn is_positive(&self, term: &Term) -> bool {
        Polynomial::of(term, true).and_then(|sum| self.least(&sum)) > Some(0)
    }
}
