//! A proof by pumping, written out.

use super::{Pumping, has_a_factorial, write_named};
use crate::engine::nonregular::{FIRST_VALUE, Formula, LEAST_BOUND, Point, Swept};
use crate::notation::description;
use crate::notation::nonregular::PiecesOfY;
use crate::tutor::kinds::nonregular::reason::{Reason, Subject, holds_at};
use crate::tutor::kinds::nonregular::target::assurance;
use crate::tutor::kinds::nonregular::why::{Ground, Outsider};
use crate::tutor::kinds::prelude::*;

impl Pumping<'_> {
    pub(super) fn written(
        &self,
        y: &PiecesOfY,
        pumped: &Formula,
        outsider: &Outsider<'_>,
        ground: &Ground,
        budget: Budget<'_>,
    ) -> Result<Writing, Exceeded> {
        let target = self.target;
        let mut decider = target.decider(budget);
        let beaten = self.choice.check_exponents(&self.exponents, &mut decider)?;
        let points =
            Vec::from_iter((FIRST_VALUE..=LEAST_BOUND).filter_map(|p| self.choice.point(p).ok()));
        let inside = Subject { target, word: &self.choice.word, points: &points }.reason(true);
        // That reason was worked out on small numbers, and is left out if a larger one refutes it.
        let stated = Description::all(inside.iter().flat_map(|reason| reason.facts.clone()));
        let doubted = self.choice.doubts(LEAST_BOUND + 1, &[], &decider, &|logic, _| {
            logic.holds_of(&stated, &Default::default(), &self.choice.numbers())
        })?;
        let fails_at = |point: &Point| {
            self.choice.point(point.0[0].1).is_ok_and(|own| holds_at(&stated, &own) == Some(false))
        };
        let inside = inside.filter(|_| !doubted.iter().flatten().any(fails_at));
        let reasons = [inside.clone(), outsider.reason_on(ground)];

        let mut opening =
            "Suppose that ⟦L⟧ is regular, and let ⟦p⟧ be its pumping length.".to_owned();
        if !self.holds_from_one(&reasons, &mut target.decider(budget)) {
            opening +=
                &format!(" Any larger number is one too, so we may take ⟦p ≥ {FIRST_VALUE}⟧.");
        }
        if let Some((name, [noun, least])) = write_named(&self.choice, target.style) {
            opening += &format!(" Let ⟦{name}⟧ be the least {noun} with ⟦{name} ≥ {least}⟧.");
        }
        let why_inside =
            inside.map(|reason| reason.sentence(target.style)).filter(|text| !text.is_empty());
        opening += &format!(
            " Take ⟦w = {}⟧. Then ⟦|w| ≥ p⟧, and ⟦w ∈ L⟧{}.",
            target.formula(&self.choice.word),
            why_inside.map_or(String::new(), |why| format!(": {why}"))
        );

        let mut split = "By the pumping lemma, ⟦w = xyz⟧ with ⟦|xy| ≤ p⟧, ⟦|y| ≥ 1⟧, and ⟦xyⁱz ∈ \
         L⟧ for every ⟦i ≥ 0⟧. "
            .to_owned();
        split += &match self.first_symbol() {
            Some(symbol) => format!(
                "The first ⟦p⟧ symbols of ⟦w⟧ are all {}, so ⟦y = {symbol}ᵏ⟧ for some ⟦k⟧ with ⟦1 \
                 ≤ k ≤ p⟧.",
                description::plural(symbol)
            ),
            None => format!(
                "As ⟦y⟧ lies within the first ⟦p⟧ symbols of ⟦w⟧, it has the form ⟦{}⟧. Let ⟦k = \
                 |y|⟧.",
                y.said
            ),
        };

        let mut pumping = format!("Take ⟦i = {}⟧", self.exponents_in_words());
        let divides = |exponent: &Term| {
            has_a_factorial(exponent.subterms())
                && exponent
                    .subterms()
                    .iter()
                    .any(|term| matches!(term, Term::Operation(Arithmetic::Divide, _)))
        };
        if self.exponents.iter().any(divides) {
            pumping += ", which is a whole number, since ⟦k ≤ p⟧ divides ⟦p!⟧";
        }
        let why = outsider.sentence(ground);
        let name = self.pumped_name();
        pumping += &match &outsider.word {
            Some(word) => format!(
                ". Then ⟦{name} = {}⟧. This word is not in ⟦L⟧: {why}",
                target.formula(word)
            ),
            None if self.exponents.len() > 1 => {
                format!(". In each case one of these gives a word that is not in ⟦L⟧: {why}")
            }
            None => format!(". In each case ⟦{name}⟧ is not in ⟦L⟧: {why}"),
        };
        let rests_on_k = reasons[1]
            .iter()
            .flat_map(|reason| &reason.facts)
            .any(|fact| fact.variables().contains(&'k'));
        pumping += if rests_on_k { " (recall that ⟦1 ≤ k ≤ p⟧)." } else { "." };

        let cases = outsider.word.is_none().then(|| self.cases(budget)).flatten();
        let caution = match (&outsider.word, &cases) {
            (Some(_), _) => outsider.caution(),
            (None, Some(_)) => "",
            (None, None) => {
                " An examiner will want each case worked out. A word that begins with ⟦p⟧ equal \
                 symbols has just one."
            }
        };
        let closing = "This contradicts the lemma, so ⟦L⟧ is not regular.".to_owned();
        let paragraphs =
            [vec![opening, split], cases.unwrap_or(vec![pumping]), vec![closing]].concat();

        let is_legal = self.choice.check_legality(&mut decider)?.is_proved();
        let steps = [
            ("the word", is_legal && (doubted.is_none() || reasons[0].is_none())),
            ("the exponent", beaten.is_proved()),
            ("what ⟦y⟧ can be", self.doubts_about_y(&y.meaning, budget)?.is_none()),
            ("the pumped word", self.doubts_about_the_pumped_word(pumped, budget)?.is_none()),
            ("the reason", outsider.is_proved(ground, budget)?),
        ];
        let bound = match beaten {
            Swept::Tested(bound) if steps[2..].iter().all(|step| step.1) => bound,
            _ => LEAST_BOUND,
        };
        let tried = format!("each ⟦p⟧ up to {bound}, and some larger ones");
        let (checked, certainty) = assurance(&steps, &format!("all ⟦p ≥ {FIRST_VALUE}⟧"), &tried);
        let letters = self.letters.beside(target.alphabet());
        let paragraphs = paragraphs.iter().map(|text| letters.wording(text)).collect();
        Ok(target.writing(false, paragraphs, (letters.wording(&(checked + caution)), certainty)))
    }

    /// Whether all that the proof says is true of the smallest values of p too.
    fn holds_from_one(
        &self,
        [inside, outside]: &[Option<Reason>; 2],
        decider: &mut Decider<'_>,
    ) -> bool {
        let holds = |reason: &Option<Reason>, point: &Point| {
            reason
                .iter()
                .flat_map(|reason| &reason.facts)
                .all(|fact| holds_at(fact, point) == Some(true))
        };
        let first = self.first_symbol();
        (1..FIRST_VALUE).all(|p| {
            let cuts = self.choice.cuts(p).unwrap_or_default();
            let is_as_said = |cut: &crate::engine::nonregular::pumping::Cut| {
                let has_the_symbol =
                    first.is_none_or(|first| cut.y.runs().iter().all(|run| run.0 == first));
                has_the_symbol && holds(inside, &cut.point) && holds(outside, &cut.point)
            };
            self.choice.wins_at(&self.exponents, p, decider) == Ok(true)
                && cuts.iter().all(is_as_said)
        })
    }
}
