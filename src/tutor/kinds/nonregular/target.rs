//! The language that a proof is about, what the tutor has found out about it, and what every
//! method says of it.

use std::sync::{Mutex, OnceLock};

use super::regularity::why_regular_or_not;
use crate::engine::nonregular::closure::{self, Derived, Stage};
use crate::engine::nonregular::fooling::{self, Family};
use crate::engine::nonregular::standard::{Sort, Standard};
use crate::engine::nonregular::{
    Formula, MAX_STEPS_FOR_A_CHECK, NoValue, Point, Regular, Regularity, pumping, unless_too_much,
};
use crate::formats::Extent;
use crate::notation::description::{self, Described};
use crate::notation::marked;
use crate::notation::nonregular::Letters;
use crate::tutor::kinds::prelude::*;

mistakes! {
    pub(super) WORD_FIXED: "word-fixed", "a word that does not grow";
    pub(super) NO_NUMBER: "not-a-count", "an exponent that is negative or no whole number";
    pub(super) SPLIT_CHOSEN: "split-chosen", "the split chosen by oneself";
    pub(super) WRONG_DIRECTION: "wrong-direction", "pumped in the wrong direction";
    pub(super) Y_TOO_WIDE: "y-too-wide", "|xy| ≤ p not used";
    pub(super) PUMPED_WRONG: "pumped-wrong", "the pumped word miscounted";
    pub(super) REASON_FALSE: "reason-false", "a reason that is not true";
    pub(super) REASON_WEAK: "reason-weak", "a reason that also fits words of the language";
    pub(super) FAMILY_FINITE: "family-finite", "a fooling set that is not infinite";
    pub(super) OTHER_MEMBER: "other-member", "the wrong one of the two words";
    pub(super) BACKWARDS: "closure-backwards", "closure used backwards";
    pub(super) INCLUSION: "subset-argument", "a subset or superset taken as proof";
    pub(super) OPERAND_NOT_REGULAR: "operand-not-regular", "closure used with a language that is \
     not regular";
    pub(super) RESULT_REGULAR: "result-regular", "an operation that leaves a regular language";
    pub(super) CIRCULAR: "circular", "what is to be proved taken as known";
    pub(super) IS_REGULAR: "language-regular", "a regular language taken for one that is not";
}

pub(super) const OWN_MISTAKES: &[Mistake] = MISTAKES;
/// Classic mistakes that only some languages give room for.
pub(super) const OCCASIONAL_MISTAKES: [Mistake; 2] = [WORD_PUMPABLE, WRONG_DIRECTION];

/// A longer word is not told which clause it breaks.
pub(super) const MAX_EXPLAINED: usize = 200;
const MAX_STATES: usize = 5000;

pub(super) struct Target {
    pub(super) described: Described,
    pub(super) style: Style,
    pub(super) letters: Letters,
    /// What is known of it without a search. That includes every way to know that it is regular.
    at_a_glance: Regularity,
    searched: OnceLock<Regularity>,
    pub(super) examples: String,
    word: OnceLock<pumping::Found>,
    family: OnceLock<Option<(Family, Formula)>>,
    route: OnceLock<Option<(Vec<Stage>, Standard)>>,
    sort: OnceLock<Option<Sort>>,
    /// The last machine or expression that agreed with it, as text, and how far that was tried.
    pub(super) agreed: Mutex<Option<(String, Option<Extent>)>>,
}

/// What `search` finds, which is kept. One that passes a limit has found nothing.
fn once<T: Clone + Default>(
    cell: &OnceLock<T>,
    budget: Budget<'_>,
    search: impl FnOnce() -> Result<T, Exceeded>,
) -> Result<T, Exceeded> {
    if let Some(found) = cell.get() {
        return Ok(found.clone());
    }
    let found = search().unwrap_or_default();
    budget.check_cancelled()?;
    Ok(cell.get_or_init(|| found).clone())
}

/// What a search found. One that passed a limit has found nothing.
pub(super) fn found<T>(result: Result<Option<T>, Exceeded>) -> Result<Option<T>, Exceeded> {
    Ok(unless_too_much(result)?.flatten())
}

/// A check that reaches its limit gives no verdict.
pub(super) fn within_limits(result: Result<Judgement, Exceeded>) -> Judgement {
    result.unwrap_or_else(|_| {
        Judgement::Unreadable(
            "This passes my limit: I cannot prove it, and its words get too long to test. It may \
             still be right. Can you do with smaller numbers?"
                .to_owned(),
        )
    })
}

/// How sure a proof is. `steps` has each step's name and whether it was proved, `all` says of which
/// values a proved step holds, and `tried` which ones were tried.
pub(super) fn assurance(steps: &[(&str, bool)], all: &str, tried: &str) -> (String, Certainty) {
    let tested = Vec::from_iter(steps.iter().filter(|step| !step.1).map(|step| step.0));
    if tested.is_empty() {
        return (format!("Proved: every step holds for {all}."), Certainty::Proved);
    }
    let tested = show::listed(tested, "and");
    (
        format!("Tested, not proved: I could not decide {tested} for {all}. I tried {tried}."),
        Certainty::Tested,
    )
}

/// A question of a pumping proof, in the learner's letters.
pub(super) fn in_letters<
    'q,
    V: Clone + PartialEq + Send + Sync + 'static,
    const IS_A_SENTENCE: bool,
>(
    mut question: Question<'q, ProofLine<V, IS_A_SENTENCE>>,
    letters: Letters,
    target: &Target,
) -> Question<'q, ProofLine<V, IS_A_SENTENCE>> {
    let letters = letters.beside(target.alphabet());
    question.form.in_letters(letters);
    question.reworded(move |text| letters.wording(text))
}

/// `p = 4 and k = 2`.
pub(super) fn values(point: &Point) -> String {
    show::listed(point.0.iter().map(|(name, value)| format!("{name} = {value}")), "and")
}

impl Target {
    pub(super) fn new(
        instance: &Instance,
        conventions: &Conventions,
        budget: Budget<'_>,
    ) -> Result<Target, Error> {
        let Some(described) = instance.input(0)?.described() else {
            return Err(Error::invalid(
                "That is a machine or an expression, so its language is regular. Give a \
                 description, such as {a^n b^n | n ≥ 0}.",
            ));
        };
        instance.check_symbols()?;
        let style = conventions.style;
        let small = Budget { states: MAX_STATES, ..budget };
        Ok(Target {
            described: described.clone(),
            style,
            letters: conventions.letters.beside(&described.alphabet),
            at_a_glance: Regularity::at_a_glance(&described.meaning, &described.alphabet, small)?,
            searched: OnceLock::new(),
            examples: show::joined(
                described.notes(style).iter().chain([&described.examples(style)]),
                " ",
            ),
            word: OnceLock::new(),
            family: OnceLock::new(),
            route: OnceLock::new(),
            sort: OnceLock::new(),
            agreed: Mutex::default(),
        })
    }

    pub(super) fn alphabet(&self) -> &Alphabet {
        &self.described.alphabet
    }

    pub(super) fn meaning(&self) -> &Description {
        &self.described.meaning
    }

    pub(super) fn decider<'a>(&'a self, budget: Budget<'a>) -> Decider<'a> {
        let mut decider = Decider::new(self.meaning(), self.alphabet(), budget);
        decider.allow(MAX_STEPS_FOR_A_CHECK);
        decider
    }

    pub(super) fn word(&self, budget: Budget<'_>) -> Result<pumping::Found, Exceeded> {
        once(&self.word, budget, || match self.regular() {
            Some(_) => Ok(pumping::Found::default()),
            None => pumping::search(&mut self.decider(budget)),
        })
    }

    pub(super) fn family(&self, budget: Budget<'_>) -> Result<Option<(Family, Formula)>, Exceeded> {
        once(&self.family, budget, || match self.regular() {
            Some(_) => Ok(None),
            None => fooling::search(&mut self.decider(budget)),
        })
    }

    pub(super) fn route(
        &self,
        budget: Budget<'_>,
    ) -> Result<Option<(Vec<Stage>, Standard)>, Exceeded> {
        once(&self.route, budget, || match self.regular() {
            Some(_) => Ok(None),
            None => closure::search(self.meaning(), self.alphabet(), self.sort(budget)?, budget),
        })
    }

    /// Which standard language it is itself, if any.
    pub(super) fn sort(&self, budget: Budget<'_>) -> Result<Option<Sort>, Exceeded> {
        once(&self.sort, budget, || {
            let standard = Derived::new(self.meaning(), self.alphabet(), &[]).recognise(budget)?;
            Ok(standard.map(|standard| standard.sort))
        })
    }

    /// Why it is regular, if it is known to be.
    pub(super) fn regular(&self) -> Option<&Regular> {
        if let Regularity::Regular(ground) = &self.at_a_glance { Some(ground) } else { None }
    }

    pub(super) fn dfa(&self) -> Option<&Dfa> {
        if let Regular::Automaton(dfa) = self.regular()? { Some(dfa) } else { None }
    }

    pub(super) fn regularity(&self, budget: Budget<'_>) -> Result<Regularity, Exceeded> {
        once(&self.searched, budget, || match &self.at_a_glance {
            Regularity::Unknown => {
                Regularity::by_searching(self.meaning(), self.alphabet(), budget)
            }
            known => Ok(known.clone()),
        })
    }

    /// What is said of an answer that passes every trial although the language is regular.
    pub(super) fn if_regular(&self) -> Option<Diagnosis> {
        let why = self.regular().map(|_| why_regular_or_not(&self.at_a_glance, self.style))?;
        Some(
            IS_REGULAR
                .diagnosis(format!("L is regular: {why}. So no proof of this kind can work.")),
        )
    }

    /// The first hint of a proof. On a regular language, nobody is coached towards one.
    pub(super) fn first_hint(&self, usual: &str) -> String {
        match self.regular() {
            Some(_) => "First ask whether a DFA could do it after all.".to_owned(),
            None => usual.to_owned(),
        }
    }

    /// Why the tutor has no answer to show. `sought` is what it looked for.
    pub(super) fn none_found(&self, sought: &str) -> String {
        match self.if_regular() {
            Some(diagnosis) => diagnosis.message,
            None => format!(
                "I searched for {sought}, and found none. There may be one that I did not try."
            ),
        }
    }

    pub(super) fn term(&self, term: &Term) -> String {
        description::number_term(term, self.style)
    }

    pub(super) fn formula(&self, formula: &Formula) -> String {
        description::pieces(&formula.0, self.style)
    }

    /// A language as it stands in a sentence after "is".
    pub(super) fn set(&self, meaning: &Description, alphabet: &Alphabet) -> String {
        let sentence = description::sentence(meaning, alphabet, self.style);
        if sentence.starts_with('{') {
            format!("⟦{sentence}⟧")
        } else {
            format!("the set of {sentence}")
        }
    }

    pub(super) fn definition(&self) -> String {
        format!("⟦L⟧ is {}.", self.set(self.meaning(), self.alphabet()))
    }

    pub(super) fn writing(
        &self,
        is_regular: bool,
        mut paragraphs: Vec<String>,
        (checked, certainty): (String, Certainty),
    ) -> Writing {
        let verdict = if is_regular { "regular" } else { "not regular" };
        let language = self.set(self.meaning(), self.alphabet());
        paragraphs[0].insert_str(0, "Proof. ");
        let claim = format!("Claim. Let ⟦L⟧ be {language}. Then ⟦L⟧ is {verdict}.");
        Writing { claim, paragraphs, machine: None, checked, certainty }
    }

    /// The language, and the lines of the proof so far.
    pub(super) fn panel(&self, lines: &[String]) -> Panel {
        let mut items = vec![Item::new("", marked::plain(&self.definition()))];
        if lines.len() < 3 {
            items.push(Item::new("", &self.examples).toned(Tone::Faint));
        }
        items.extend(lines.iter().map(|line| Item::new("", marked::plain(line))));
        Panel::prose(PanelId::Work, Title::yours("proof so far"), items)
    }

    /// `: it has 4 a's and 3 b's`, or nothing for a word that is too long.
    pub(super) fn because(&self, word: &Runs, budget: Budget<'_>) -> String {
        let why = word.spelled(MAX_EXPLAINED).and_then(|word| {
            description::why(self.meaning(), self.alphabet(), &word, self.style, budget).ok()
        });
        why.map_or(String::new(), |why| format!(": {why}"))
    }

    pub(super) fn no_number(&self, point: &Point, why: &NoValue) -> Diagnosis {
        let problem = match why {
            NoValue::Negative(term) => format!("{} is negative", self.term(term)),
            NoValue::Fraction(term) => format!("{} is not a whole number", self.term(term)),
            NoValue::TooLarge => "the numbers are too large".to_owned(),
        };
        NO_NUMBER.diagnosis(format!(
            "At {}, {problem}. An exponent must be 0, 1, 2 and so on.",
            values(point)
        ))
    }
}
