//! Questions with one right set, where a wrong answer is told about one of its members.

use super::{STATE_EXTRA, STATE_MISSING};
use crate::engine::{StateId, StateSet};
use crate::notation::answer::NamedArrow;
use crate::tutor::forms::{Arrows, Form, Number};
use crate::tutor::question::Question;
use crate::tutor::{Fault, Highlight, Mistake};

const ARROW_EXTRA: Mistake = Mistake::new("arrow-extra", "an arrow too many");
const ARROW_MISSING: Mistake = Mistake::new("arrow-missing", "an arrow left out");
const MISCOUNTED: Mistake = Mistake::new("miscounted", "a wrong count");

/// `why` says why a state does not belong (`false`) or where to look for one that does (`true`).
pub(in crate::tutor) fn states<'a, F: Form<Value = StateSet>>(
    ask: &'static str,
    form: F,
    right: &StateSet,
    why: impl Fn(StateId, bool) -> (String, Highlight) + 'a,
) -> Question<'a, F> {
    let right = right.clone();
    Question::new(ask, form, move |given: &StateSet| {
        let extra = given.minus(&right).first().map(|state| (STATE_EXTRA, why(state, false)));
        let (mistake, (message, lit)) =
            extra.or_else(|| Some((STATE_MISSING, why(right.minus(given).first()?, true))))?;
        Some(mistake.fault(message).lighting(lit))
    })
}

/// As [`states`], for arrows.
pub(in crate::tutor) fn arrows<'a>(
    ask: &'static str,
    form: Arrows,
    right: &[NamedArrow],
    why: impl Fn(&NamedArrow, bool) -> String + 'a,
) -> Question<'a, Arrows> {
    let right = right.to_vec();
    Question::new(ask, form, move |given: &Vec<NamedArrow>| -> Option<Fault> {
        let extra = given.iter().find(|arrow| !right.contains(arrow));
        let extra = extra.map(|arrow| {
            ARROW_EXTRA.fault(format!(
                "{} does not belong. {}",
                Arrows::one(arrow),
                why(arrow, false)
            ))
        });
        extra.or_else(|| {
            right.iter().find(|arrow| !given.contains(arrow)).map(|arrow| {
                ARROW_MISSING.fault(format!("An arrow is missing. {}", why(arrow, true)))
            })
        })
    })
}

/// `how` says how to count.
pub(in crate::tutor) fn count(
    ask: &'static str,
    right: usize,
    how: String,
) -> Question<'static, Number> {
    Question::new(ask, Number, move |&given: &usize| {
        (given != right).then(|| {
            MISCOUNTED.fault(format!(
                "{given} is too {}. {how}",
                if given > right { "many" } else { "few" }
            ))
        })
    })
}
