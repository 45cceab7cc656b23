//! Expressions for the paths between two states, as `eliminate` and `rijk` ask for them.

use crate::engine::{
    Budget, Bypass, Difference, Exceeded, Regex, Side, Word, difference, shorten, simplify,
};
use crate::notation::show;
use crate::tutor::forms::{Expression, Typed};
use crate::tutor::mistakes::PRECEDENCE;
use crate::tutor::question::{Judgement, Question};
use crate::tutor::{Diagnosis, Mistake, StepKey};

/// Nobody types a longer label.
const MAX_LABEL_LENGTH: usize = 2000;
/// Shorter forms are searched for up to this length; beyond it, only the laws are used.
const MAX_SEARCHED_LENGTH: usize = 24;

impl Expression {
    /// What a label is expected to be: its formula, simplified.
    pub fn expected(&self, formula: &Regex) -> Result<Typed, Exceeded> {
        Some(simplify(formula, &self.alphabet)?)
            .filter(|label| label.width() <= MAX_LABEL_LENGTH)
            .map(Typed::from)
            .ok_or(Exceeded::Expression(MAX_LABEL_LENGTH))
    }

    /// A shorter way to write `regex`, if there is one.
    pub fn shorter(&self, regex: &Regex, budget: Budget<'_>) -> Option<Regex> {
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
    pub fn question<'a>(
        &'a self,
        key: impl Into<StepKey>,
        right: &Regex,
        why: impl Fn(&Word, bool) -> Diagnosis + 'a,
    ) -> Question<'a, Expression> {
        let right = right.clone();
        Question::with_budget(key, self.clone(), move |given, budget| {
            let language = self.machine(&right, budget)?;
            let judgement = self.judge_by(given, budget, &|given| {
                let found = difference(given.machine(), &language, budget)?;
                Ok(found.map(|Difference { witness, accepted_by }| {
                    why(&witness, accepted_by == Side::Second).shown_by(&witness)
                }))
            })?;
            Ok::<_, Exceeded>(match judgement {
                Judgement::Right(_) if let Some(short) = self.shorter(&given.regex, budget) => {
                    Judgement::RightButLong(self.text(&short))
                }
                judgement => judgement,
            })
        })
    }

    /// A trap for the label that a wrong formula gives. Its message ends with a word that shows it.
    pub fn trap<'a>(
        &self,
        question: Question<'a, Expression>,
        right: &Regex,
        wrong: Regex,
        mistake: Mistake,
        lead: &str,
        budget: Budget<'_>,
    ) -> Question<'a, Expression> {
        match self.diagnosis(right, &wrong, mistake, lead, budget) {
            Some(diagnosis) => question.trap(wrong.into(), diagnosis),
            None => question,
        }
    }

    /// `None` if `wrong` has the right words after all.
    fn diagnosis(
        &self,
        right: &Regex,
        wrong: &Regex,
        mistake: Mistake,
        lead: &str,
        budget: Budget<'_>,
    ) -> Option<Diagnosis> {
        let Difference { witness, accepted_by } = self.compare(wrong, right, budget).ok()??;
        let word = self.style.word(&witness);
        let shown = if accepted_by == Side::First {
            format!("Your expression matches {word}, but it should not.")
        } else {
            format!("Your expression does not match {word}, but it should.")
        };
        Some(mistake.diagnosis(format!("{lead} {shown}")).shown_by(&witness))
    }

    /// Traps for the label that comes of copying a part of the formula without its brackets.
    pub fn bracket_traps<'a>(
        &self,
        mut question: Question<'a, Expression>,
        right: &Regex,
        bypass: &Bypass<Regex>,
        budget: Budget<'_>,
    ) -> Question<'a, Expression> {
        for (wrong, part) in unbracketed(bypass) {
            let why = match part {
                Regex::Union(_) => "Without them, the union splits the whole label in two.",
                _ => "Without them, the star repeats only its last part.",
            };
            let lead = format!("Put brackets around {}. {why}", show::excerpt(&self.text(&part)));
            let Some(diagnosis) = self.diagnosis(right, &wrong, PRECEDENCE, &lead, budget) else {
                continue;
            };
            // A shorter answer with the same words was not copied from the formula.
            let form = self.clone();
            question = question.judged_first_by(move |given| {
                let is_copy = given.regex.width() == wrong.width()
                    && form.compare(&given.regex, &wrong, Budget::ANSWER) == Ok(None);
                is_copy.then(|| Judgement::Wrong(diagnosis.clone()))
            });
        }
        question
    }

    /// The formula with its parts filled in, and what it comes to.
    pub fn working(&self, bypass: &Bypass<Regex>, result: &Regex) -> String {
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
pub fn unstarred(bypass: &Bypass<Regex>) -> Regex {
    let entry = Regex::concat([bypass.entry.clone()].into_iter().chain(bypass.looping.clone()));
    Bypass { entry, looping: None, ..bypass.clone() }.label()
}

/// What the formula comes to when some of its parts are written without brackets, each time with
/// the first such part.
fn unbracketed(bypass: &Bypass<Regex>) -> Vec<(Regex, Regex)> {
    let parts = [
        Some((&bypass.entry, false)),
        bypass.looping.as_ref().map(|part| (part, true)),
        Some((&bypass.exit, false)),
    ];
    let parts: Vec<(&Regex, bool)> = parts.into_iter().flatten().collect();
    let needs_brackets = |&(part, is_starred): &(&Regex, bool)| {
        matches!(part, Regex::Union(_)) || is_starred && matches!(part, Regex::Concat(_))
    };
    let mut wrong = Vec::new();
    for choice in 1..1 << parts.len() {
        let is_bare = |at: usize| choice >> at & 1 == 1;
        let bare: Vec<usize> = (0..parts.len()).filter(|&at| is_bare(at)).collect();
        if !bare.iter().all(|&at| needs_brackets(&parts[at])) {
            continue;
        }
        // The alternatives of the whole, each as its factors.
        let mut alternatives: Vec<Vec<Regex>> = vec![Vec::new()];
        for (at, &(part, is_starred)) in parts.iter().enumerate() {
            let mut own =
                if is_bare(at) { factors_of_alternatives(part) } else { vec![vec![part.clone()]] };
            if is_starred && let Some(last) = own.last_mut().and_then(|factors| factors.last_mut())
            {
                *last = last.clone().star();
            }
            alternatives.last_mut().expect("there is one from the start").extend(own.remove(0));
            alternatives.extend(own);
        }
        let through = alternatives.into_iter().map(Regex::concat);
        wrong.push((
            Regex::union(bypass.direct.clone().into_iter().chain(through)),
            parts[bare[0]].0.clone(),
        ));
    }
    wrong
}

fn factors_of_alternatives(regex: &Regex) -> Vec<Vec<Regex>> {
    match regex {
        Regex::Union(parts) => parts.iter().flat_map(factors_of_alternatives).collect(),
        Regex::Concat(parts) => vec![parts.to_vec()],
        _ => vec![vec![regex.clone()]],
    }
}
