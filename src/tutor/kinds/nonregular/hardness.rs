//! What makes a test on words worth little: the first word that shows a difference may be long.

use crate::tutor::kinds::prelude::*;

/// Whether the description has no powers, products, factorials, primes or the like.
pub(super) fn is_linear(description: &Description) -> bool {
    let is_plain = |term: &&Term| match term {
        _ if term.constant().is_some() => true,
        Term::Function(function, _) => *function == Function::Absolute,
        Term::Operation(operation, sides) => match operation {
            Arithmetic::Add | Arithmetic::Subtract | Arithmetic::Min | Arithmetic::Max => true,
            Arithmetic::Multiply => sides.iter().any(|side| side.constant().is_some()),
            Arithmetic::Power => false,
            _ => sides[1].constant().is_some(),
        },
        _ => true,
    };
    description.terms().iter().all(is_plain)
        && !description.subdescriptions().iter().any(|part| matches!(part, Description::Is(..)))
}

/// Whether it counts a word of several symbols, and has a number to count up to.
pub(super) fn counts_far(description: &Description) -> bool {
    let terms = description.terms();
    let is_such_a_count =
        |term: &&Term| matches!(term, Term::Measure(Measure::Count(motif), _) if motif.0.len() > 1);
    terms.iter().any(is_such_a_count) && terms.iter().any(|term| term.constant() > Some(1))
}
