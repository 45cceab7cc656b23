//! Questions with one right set, where a wrong answer is told about one of its members.

use crate::engine::{StateId, StateSet};
use crate::notation::Style;
use crate::notation::answer::NamedArrow;
use crate::tutor::forms::{Arrows, Form, Number};
use crate::tutor::mistakes::{ARROW_EXTRA, ARROW_MISSING, MISCOUNTED, STATE_EXTRA, STATE_MISSING};
use crate::tutor::question::Question;
use crate::tutor::{Diagnosis, Highlight, StepKey};

/// `why` says why a state does not belong (`false`) or where to look for one that does (`true`).
pub fn states<'a, F: Form<Value = StateSet>>(
    key: impl Into<StepKey>,
    form: F,
    right: &StateSet,
    why: impl Fn(StateId, bool) -> (String, Highlight) + 'a,
) -> Question<'a, F> {
    let right = right.clone();
    Question::new(key, form, move |given: &StateSet| {
        let extra = given.minus(&right).first().map(|state| (STATE_EXTRA, why(state, false)));
        let (mistake, (message, lit)) =
            extra.or_else(|| Some((STATE_MISSING, why(right.minus(given).first()?, true))))?;
        Some(mistake.diagnosis(message).lighting(lit))
    })
}

/// Asks for a set of arrows, as [`states`] does for a set of states. An answer may also have those
/// that are `allowed`.
pub fn arrows<'a>(
    key: impl Into<StepKey>,
    form: Arrows,
    right: &[NamedArrow],
    allowed: Vec<NamedArrow>,
    style: Style,
    why: impl Fn(&NamedArrow, bool) -> String + 'a,
) -> Question<'a, Arrows> {
    let right = right.to_vec();
    Question::new(key, form, move |given: &Vec<NamedArrow>| -> Option<Diagnosis> {
        let extra = given.iter().find(|arrow| !right.contains(arrow) && !allowed.contains(arrow));
        let extra = extra.map(|arrow| {
            ARROW_EXTRA.diagnosis(format!(
                "{} does not belong. {}",
                Arrows::one(arrow, style),
                why(arrow, false)
            ))
        });
        extra.or_else(|| {
            right.iter().find(|arrow| !given.contains(arrow)).map(|arrow| {
                ARROW_MISSING.diagnosis(format!("An arrow is missing. {}", why(arrow, true)))
            })
        })
    })
}

/// `how` says how to count.
pub fn count(key: impl Into<StepKey>, right: usize, how: String) -> Question<'static, Number> {
    Question::new(key, Number, move |&given: &usize| {
        (given != right).then(|| {
            MISCOUNTED.diagnosis(format!(
                "{given} is too {}. {how}",
                if given > right { "many" } else { "few" }
            ))
        })
    })
}
