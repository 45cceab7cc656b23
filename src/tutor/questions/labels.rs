//! Expressions for the paths between two states, as `eliminate` and `rijk` ask for them.

use crate::engine::{Budget, Bypass, Difference, Exceeded, Regex, Side, Word, shorten, simplify};
use crate::tutor::forms::{Expression, Typed};
use crate::tutor::question::{Judgement, Question};
use crate::tutor::{Diagnosis, Mistake, StepKey};

/// Nobody types a longer label.
const MAX_LABEL_LENGTH: usize = 2000;
/// Shorter forms are searched for up to this length; beyond it, only the laws are used.
const MAX_SEARCHED_LENGTH: usize = 24;

impl Expression {
    /// What a label is expected to be: its formula, simplified.
    pub(in crate::tutor) fn expected(&self, formula: &Regex) -> Result<Typed, Exceeded> {
        Some(simplify(formula, &self.alphabet)?)
            .filter(|label| label.width() <= MAX_LABEL_LENGTH)
            .map(Typed::from)
            .ok_or(Exceeded::Expression(MAX_LABEL_LENGTH))
    }

    /// A shorter way to write `regex`, if there is one.
    pub(in crate::tutor) fn shorter(&self, regex: &Regex, budget: Budget<'_>) -> Option<Regex> {
        let short = match regex.width() {
            ..=MAX_SEARCHED_LENGTH => shorten(regex, &self.alphabet, budget),
            _ => simplify(regex, &self.alphabet),
        };
        short
            .ok()
            .filter(|short| self.text(short).chars().count() < self.text(regex).chars().count())
    }

    /// Any expression with the language of `right` is right. `why` explains a word that the answer
    /// lacks (`true`) or should not have (`false`).
    pub(in crate::tutor) fn question<'a>(
        &'a self,
        key: impl Into<StepKey>,
        right: &Regex,
        why: impl Fn(&Word, bool) -> Diagnosis + 'a,
    ) -> Question<'a, Expression> {
        let right = right.clone();
        Question::with_budget(key, self.clone(), move |given, budget| {
            self.judge(given, &right, &why, budget)
        })
    }

    fn judge(
        &self,
        given: &Typed,
        right: &Regex,
        why: &dyn Fn(&Word, bool) -> Diagnosis,
        budget: Budget<'_>,
    ) -> Result<Judgement, Exceeded> {
        let Some(Difference { witness, accepted_by }) =
            self.compare(&given.regex, right, budget)?
        else {
            let remark = match self.shorter(&given.regex, budget) {
                Some(short) => format!("A shorter way to write it: {}.", self.text(&short)),
                None => String::new(),
            };
            return Ok(Judgement::Right(remark));
        };
        Ok(match &given.other {
            Some((other, plus)) if self.compare(other, right, budget) == Ok(None) => {
                Judgement::Unreadable(plus.advice().to_owned())
            }
            _ => Judgement::Wrong(why(&witness, accepted_by == Side::Second).shown_by(&witness)),
        })
    }

    /// A trap for the label that a wrong formula gives. Its message ends with a word that shows it.
    pub(in crate::tutor) fn trap<'a>(
        &self,
        question: Question<'a, Expression>,
        right: &Regex,
        wrong: Regex,
        mistake: Mistake,
        lead: &str,
        budget: Budget<'_>,
    ) -> Question<'a, Expression> {
        let Ok(Some(Difference { witness, accepted_by })) = self.compare(&wrong, right, budget)
        else {
            return question;
        };
        let word = self.style.word(&witness);
        let shown = if accepted_by == Side::First {
            format!("Yours has {word}, which it should not.")
        } else {
            format!("Yours misses {word}.")
        };
        question.trap(wrong.into(), mistake.diagnosis(format!("{lead} {shown}")).shown_by(&witness))
    }

    /// The formula with its parts filled in, and what it comes to.
    pub(in crate::tutor) fn working(&self, bypass: &Bypass<Regex>, result: &Regex) -> String {
        let formula = self.text(&bypass.label());
        let result = self.text(result);
        if formula == result {
            format!("That gives {result}.")
        } else {
            format!("That gives {formula}, which is {result}.")
        }
    }
}

/// The formula with the loop taken once, not starred.
pub(in crate::tutor) fn unstarred(bypass: &Bypass<Regex>) -> Regex {
    let entry = Regex::concat([bypass.entry.clone()].into_iter().chain(bypass.looping.clone()));
    Bypass { entry, looping: None, ..bypass.clone() }.label()
}
