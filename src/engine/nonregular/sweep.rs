//! Trying a claim about every number on the numbers that can be afforded.

use crate::engine::{Decider, Exceeded, Term};

/// Smaller values are not tried, since a proof may always leave out finitely many.
pub const FIRST_VALUE: i64 = 3;
/// A check that cannot get this far gives no verdict.
pub const LEAST_BOUND: i64 = 6;
const MAX_VALUE: i64 = 12;
/// For the values up to the least bound.
pub const MAX_STEPS_FOR_A_CHECK: usize = 20_000_000;
/// For the other values up to the largest, and as many again for the far ones.
const MAX_STEPS_FOR_MORE: usize = 400_000;
/// No more of the numbers in a question are looked at.
const MAX_CONSTANTS: usize = 4;

/// What came of trying a claim.
#[derive(Clone, Debug, PartialEq)]
pub enum Swept<Failure> {
    /// It holds of every value from the first up to this one.
    HoldsUpTo(i64),
    Fails(Failure),
}

impl<Failure> Swept<Failure> {
    pub fn bound(&self) -> Option<i64> {
        if let Swept::HoldsUpTo(bound) = self { Some(*bound) } else { None }
    }
}

/// The different numbers above 1 among `terms`, the largest first.
pub(super) fn constants<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<i64> {
    let mut constants = Vec::from_iter(terms.into_iter().filter_map(Term::constant));
    constants.retain(|constant| (2..1 << 40).contains(constant));
    constants.sort_unstable_by(|one, other| other.cmp(one));
    constants.dedup();
    constants.truncate(MAX_CONSTANTS);
    constants
}

/// How a value is to be tried.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Care {
    Whole,
    /// The value lies beyond the bound, so a few cases will do.
    Sample,
}

pub(super) type Attempt<'f, Failure> =
    &'f mut dyn FnMut(&mut Decider<'_>, i64, Care) -> Result<Option<Failure>, Exceeded>;

/// Tries each value in turn. Then it tries those around the numbers that the language and `answer`
/// mention, since a claim about "n ≤ 100" holds of all small values and is still false.
pub(super) fn sweep<Failure>(
    decider: &mut Decider<'_>,
    answer: &[&Term],
    attempt: Attempt<'_, Failure>,
) -> Result<Swept<Failure>, Exceeded> {
    let mut bound = LEAST_BOUND;
    decider.allow(MAX_STEPS_FOR_A_CHECK);
    for value in FIRST_VALUE..=MAX_VALUE {
        if value == LEAST_BOUND + 1 {
            decider.allow(MAX_STEPS_FOR_MORE);
        }
        match attempt(decider, value, Care::Whole) {
            Ok(None) => bound = value,
            Ok(Some(failure)) => return Ok(Swept::Fails(failure)),
            Err(limit) if value <= LEAST_BOUND || limit == Exceeded::Cancelled => {
                return Err(limit);
            }
            Err(_) => break,
        }
    }
    let mut far = Vec::new();
    for constant in constants(decider.description.terms().into_iter().chain(answer.iter().copied()))
    {
        far.extend([constant - 1, constant, constant + 1, constant + 2, 2 * constant + 1]);
    }
    far.retain(|&value| value > bound);
    far.sort_unstable();
    far.dedup();
    decider.allow(MAX_STEPS_FOR_MORE);
    for value in far {
        if let Ok(Some(failure)) = attempt(decider, value, Care::Sample) {
            return Ok(Swept::Fails(failure));
        }
    }
    decider.budget.check_cancelled().map(|()| Swept::HoldsUpTo(bound))
}

/// `None` in place of a limit, unless the work was cancelled.
pub fn unless_too_much<T>(result: Result<T, Exceeded>) -> Result<Option<T>, Exceeded> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Exceeded::Cancelled) => Err(Exceeded::Cancelled),
        Err(_) => Ok(None),
    }
}
