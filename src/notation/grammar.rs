//! Running a pest grammar.
//!
//! Pest keeps its limit on calls for the whole process, and a parse takes whichever limit is set
//! when it begins. So every parse comes through here, and none is stopped by another thread's.

use std::num::NonZeroUsize;
use std::sync::Mutex;

use pest::error::{Error, ErrorVariant, InputLocation};
use pest::iterators::Pairs;
use pest::{Parser, RuleType};

/// Whoever sets pest's limit holds this until the limit is off again.
static LIMIT_IN_USE: Mutex<()> = Mutex::new(());

/// Why a text has no tree.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// The grammar got as far as this byte.
    At(usize),
    TooDeep,
}

#[expect(clippy::disallowed_methods, reason = "all other code parses through these methods")]
pub trait Parse<R: RuleType>: Parser<R> {
    /// The pairs that `rule` finds in `text`. The error is the byte at which the grammar stopped.
    fn pairs(rule: R, text: &str) -> Result<Pairs<'_, R>, usize> {
        let mut parsed = Self::parse(rule, text);
        if parsed.as_ref().is_err_and(passed_a_limit) {
            let _no_limit_is_set = LIMIT_IN_USE.lock();
            parsed = Self::parse(rule, text);
        }
        parsed.map_err(|error| place(&error))
    }

    /// As [`pairs`](Parse::pairs), for a grammar that may backtrack a great deal.
    fn pairs_within(max_calls: usize, rule: R, text: &str) -> Result<Pairs<'_, R>, Stop> {
        let _in_use = LIMIT_IN_USE.lock();
        pest::set_call_limit(NonZeroUsize::new(max_calls));
        let parsed = Self::parse(rule, text);
        pest::set_call_limit(None);
        parsed.map_err(|error| match error {
            _ if passed_a_limit(&error) => Stop::TooDeep,
            _ => Stop::At(place(&error)),
        })
    }
}

impl<R: RuleType, G: Parser<R>> Parse<R> for G {}

fn passed_a_limit<R>(error: &Error<R>) -> bool {
    matches!(error.variant, ErrorVariant::CustomError { .. })
}

fn place<R>(error: &Error<R>) -> usize {
    let (InputLocation::Pos(at) | InputLocation::Span((at, _))) = error.location;
    at
}
