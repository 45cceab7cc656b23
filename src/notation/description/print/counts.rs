//! What a description says of numbers, in English.

use super::english::{English, Said};
use super::formulas::{self, Binding, as_a_number, counted, number, sign};
use crate::engine::{Arithmetic, Description, Measure, Property, Relation, Term};
use crate::notation::Style;

pub(super) fn bound(relation: Relation) -> &'static str {
    match relation {
        Relation::Less => "fewer than",
        Relation::AtMost => "at most",
        Relation::Equal | Relation::Unequal => "exactly",
        Relation::AtLeast => "at least",
        Relation::Greater => "more than",
    }
}

/// What is said of one number, where words can say it.
pub(super) enum Test {
    Bound(Relation, i64),
    Leaves { divisor: i64, remainder: i64 },
    Is(Property),
}

/// The term that a description tests, the test, and whether it is denied.
pub(super) fn as_test(description: &Description) -> Option<(&Term, Test, bool)> {
    match description {
        Description::Is(term, property) => Some((term, Test::Is(*property), false)),
        Description::Compare(
            Term::Operation(Arithmetic::Remainder, operands),
            relation @ (Relation::Equal | Relation::Unequal),
            Term::Number(remainder),
        ) => match **operands {
            [ref term, Term::Number(divisor)] if (0..divisor).contains(remainder) => Some((
                term,
                Test::Leaves { divisor, remainder: *remainder },
                *relation == Relation::Unequal,
            )),
            _ => None,
        },
        Description::Compare(
            term @ Term::Measure(..),
            Relation::Unequal,
            Term::Number(number @ 0..),
        ) => Some((term, Test::Bound(Relation::Equal, *number), true)),
        Description::Compare(term @ Term::Measure(..), relation, Term::Number(number @ 0..)) => {
            Some((term, Test::Bound(*relation, *number), false))
        }
        _ => None,
    }
}

impl Test {
    /// What follows "is".
    pub(super) fn phrase(&self) -> String {
        match *self {
            Test::Bound(Relation::Less, number) => format!("less than {number}"),
            Test::Bound(relation, number) => format!("{} {number}", bound(relation)),
            Test::Leaves { divisor: 2, remainder } => {
                if remainder == 0 { "even" } else { "odd" }.to_owned()
            }
            Test::Leaves { divisor, remainder: 0 } => format!("divisible by {divisor}"),
            Test::Leaves { divisor, remainder } => {
                format!("{remainder} more than a multiple of {divisor}")
            }
            Test::Is(Property::Prime) => "prime".to_owned(),
            Test::Is(Property::Square) => "a square".to_owned(),
            Test::Is(Property::Cube) => "a cube".to_owned(),
            Test::Is(Property::PowerOf(base)) => format!("a power of {base}"),
            Test::Is(Property::Factorial) => "a factorial".to_owned(),
            Test::Is(Property::Fibonacci) => "a Fibonacci number".to_owned(),
        }
    }

    /// `at least two a's` or `an even number of a's`, if it can be put so.
    pub(super) fn quantity(&self, measure: &Measure, style: Style) -> Option<String> {
        match *self {
            Test::Bound(Relation::Equal, 0) => {
                Some(format!("no {}", counted(measure, false, style)))
            }
            Test::Bound(relation, count) => Some(format!(
                "{} {} {}",
                bound(relation),
                number(count),
                counted(measure, count == 1, style)
            )),
            Test::Leaves { divisor: 2, .. } => {
                Some(format!("an {} number of {}", self.phrase(), counted(measure, false, style)))
            }
            _ => None,
        }
    }
}

impl English {
    pub(super) fn numeric(&self, description: &Description, is_denied: bool) -> Said {
        let term = |term: &Term, needed| formulas::term(term, needed, self.name(), self.style);
        if let Some((tested, test, is_unequal)) = as_test(description) {
            let (test, is_denied) = match (test, is_denied != is_unequal) {
                (Test::Leaves { divisor: 2, remainder }, true) => {
                    (Test::Leaves { divisor: 2, remainder: 1 - remainder }, false)
                }
                (Test::Bound(Relation::Equal, 0), true) => {
                    (Test::Bound(Relation::AtLeast, 1), false)
                }
                (Test::Bound(relation, number), true) if relation != Relation::Equal => {
                    (Test::Bound(relation.negated(), number), false)
                }
                other => other,
            };
            if let Term::Measure(measure, None) = tested {
                return self.measured(measure, &test, is_denied);
            }
            if !matches!(test, Test::Bound(..)) {
                let verb = if is_denied { "is not" } else { "is" };
                return Said::Clause(format!(
                    "{} {verb} {}",
                    term(tested, Binding::Sum),
                    test.phrase()
                ));
            }
        }
        let Description::Compare(left, relation, right) = description else {
            return Said::Clause(String::new());
        };
        let relation = if is_denied { relation.negated() } else { *relation };
        if let (
            Term::Measure(one @ Measure::Count(_), None),
            Term::Measure(other @ Measure::Count(_), None),
        ) = (left, right)
        {
            let [one, other] = [one, other].map(|measure| counted(measure, false, self.style));
            return self.verb(
                "have",
                false,
                &match relation {
                    Relation::Less => format!("fewer {one} than {other}"),
                    Relation::Greater => format!("more {one} than {other}"),
                    Relation::Unequal => format!("different numbers of {one} and {other}"),
                    _ => format!("{} as many {one} as {other}", bound(relation)),
                },
            );
        }
        // A `mod` on the right of `=` alone would make it a congruence.
        let has_a_remainder = matches!(left, Term::Operation(Arithmetic::Remainder, _));
        Said::Clause(format!(
            "{} {} {}",
            term(left, Binding::Remainder),
            sign(relation),
            term(right, if has_a_remainder { Binding::Remainder } else { Binding::Sum })
        ))
    }

    pub(super) fn measured(&self, measure: &Measure, test: &Test, is_denied: bool) -> Said {
        match (measure, test, test.quantity(measure, self.style)) {
            (Measure::Length, Test::Bound(Relation::Equal, 0), _) => {
                self.verb("be", is_denied, "empty")
            }
            (
                Measure::Length,
                Test::Bound(Relation::AtLeast, 1) | Test::Bound(Relation::Greater, 0),
                _,
            ) => self.verb("be", !is_denied, "empty"),
            (Measure::Length, Test::Bound(..), _) => {
                self.verb("have", is_denied, &format!("length {}", test.phrase()))
            }
            (Measure::Length, Test::Leaves { divisor: 2, .. }, _) => {
                self.verb("have", is_denied, &format!("an {} length", test.phrase()))
            }
            (Measure::Value(base), ..) => {
                self.verb("be", is_denied, &format!("{} {}", test.phrase(), as_a_number(*base)))
            }
            (.., Some(quantity)) => self.verb("have", is_denied, &quantity),
            _ => {
                let noun = if *measure == Measure::Length {
                    "length".to_owned()
                } else {
                    format!("number of {}", counted(measure, false, self.style))
                };
                let link = match (test, is_denied) {
                    (_, true) => "that is not ",
                    (Test::Leaves { remainder: 0, .. }, _) => "",
                    _ => "that is ",
                };
                self.verb("have", false, &format!("a {noun} {link}{}", test.phrase()))
            }
        }
    }
}
