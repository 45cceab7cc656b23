//! From the rules of `grammars/arithmetic.pest` to a term.

use super::Error;
use crate::engine::{Arithmetic, Function, Term};

const MAX_NUMBER: i64 = 1_000_000_000_000;

/// A child of `term`, `sum`, `scaled` or `raised`.
pub(super) enum Item {
    Operand(Term),
    Sign(Arithmetic),
    Factorial,
}

/// The [`Item`] of a rule that is a sign, or `None`. It is a macro because each parser has a
/// `Rule` of its own.
macro_rules! sign_of {
    ($rule:expr) => {{
        use crate::engine::Arithmetic;
        use crate::notation::arithmetic::Item;
        match $rule {
            Rule::plus => Some(Item::Sign(Arithmetic::Add)),
            Rule::minus => Some(Item::Sign(Arithmetic::Subtract)),
            Rule::times => Some(Item::Sign(Arithmetic::Multiply)),
            Rule::over => Some(Item::Sign(Arithmetic::Divide)),
            Rule::remainder => Some(Item::Sign(Arithmetic::Remainder)),
            Rule::caret => Some(Item::Sign(Arithmetic::Power)),
            Rule::factorial => Some(Item::Factorial),
            _ => None,
        }
    }};
}
pub(super) use sign_of;

/// The relation that a rule stands for, in the grammars of proofs and of operations.
macro_rules! relation_of {
    ($pair:expr) => {
        match $pair.as_rule() {
            Rule::unequal => Relation::Unequal,
            Rule::at_most => Relation::AtMost,
            Rule::at_least => Relation::AtLeast,
            Rule::less => Relation::Less,
            Rule::greater => Relation::Greater,
            _ => Relation::Equal,
        }
    };
}
pub(super) use relation_of;

pub(super) fn number(digits: &str) -> Result<i64, Error> {
    match digits.parse() {
        Ok(number) if number <= MAX_NUMBER => Ok(number),
        _ => Err(Error::limit("That number passes the limit of 10¹².")),
    }
}

/// The items of one rule, worked out from the left. Operands with no sign between them are
/// multiplied.
pub(super) fn joined(items: Vec<Item>) -> Term {
    let mut so_far: Option<Term> = None;
    let mut sign = Arithmetic::Multiply;
    for item in items {
        match item {
            Item::Sign(next) => sign = next,
            Item::Factorial => {
                so_far = so_far.map(|term| Term::Function(Function::Factorial, Box::new(term)));
            }
            Item::Operand(right) => {
                so_far = Some(match (so_far, sign) {
                    (None, _) => right,
                    // The division comes last, so that 1/k·p! is a whole number.
                    (Some(Term::Operation(Arithmetic::Divide, sides)), Arithmetic::Multiply) => {
                        let [above, below] = *sides;
                        above.times(right).with(Arithmetic::Divide, below)
                    }
                    (Some(left), _) => left.with(sign, right),
                });
                sign = Arithmetic::Multiply;
            }
        }
    }
    so_far.unwrap_or(Term::Number(0))
}
