//! The one judge of a machine or an expression against a language: is it of the sort that was
//! asked for, and does it have the right words?

use super::forms::{Expression, Typed};
use super::mistakes::{ARROW_DOUBLED, EMPTY_WORD, NOT_THE_SORT, WORD_ADDED, WORD_LOST};
use super::question::Judgement;
use super::{Diagnosis, Highlight, Mistake};
use crate::engine::{Arrow, Budget, Exceeded, Nfa, Regex, Word, determinize, difference, minimize};
use crate::notation::{Style, show};

/// An answer that has a language.
#[derive(Clone, Copy)]
pub enum Candidate<'a> {
    Machine(&'a Nfa),
    /// An expression with its machine, whose states the learner has never seen.
    Expression(&'a Regex, &'a Nfa),
    /// The machine that an answer about some of its states or arrows would give.
    Implied(&'a Nfa),
}

/// What sort of machine is asked for. Each sort demands all that those before it do.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
pub(super) enum Demands {
    Any,
    NoEpsilon,
    Deterministic,
    Minimal,
}

/// The mistake of an answer that is wrong on `word`, which it has or lacks.
pub(super) fn mistake_on(word: &Word, has_it: bool) -> Mistake {
    match (word.is_empty(), has_it) {
        (true, _) => EMPTY_WORD,
        (false, true) => WORD_ADDED,
        (false, false) => WORD_LOST,
    }
}

impl<'a> Candidate<'a> {
    /// `regex` is the expression that the machine was made from, if there is one.
    pub fn new(machine: &'a Nfa, regex: Option<&'a Regex>) -> Candidate<'a> {
        regex.map_or(Candidate::Machine(machine), |regex| Candidate::Expression(regex, machine))
    }

    pub(super) fn machine(self) -> &'a Nfa {
        let (Candidate::Machine(nfa) | Candidate::Expression(_, nfa) | Candidate::Implied(nfa)) =
            self;
        nfa
    }

    /// How a sentence begins that says what the answer does with `word`.
    pub(super) fn does_with(self, word: &Word) -> &'static str {
        match (self, self.machine().accepts(word)) {
            (Candidate::Machine(_), true) => "Your machine accepts",
            (Candidate::Machine(_), false) => "Your machine rejects",
            (Candidate::Expression(..), true) => "Your expression matches",
            (Candidate::Expression(..), false) => "Your expression does not match",
            (Candidate::Implied(_), true) => "The machine would accept",
            (Candidate::Implied(_), false) => "The machine would reject",
        }
    }

    /// Says that the answer is wrong on `word`. `name` is what the language is called.
    pub(super) fn sentence_on(self, word: &Word, name: &str, style: Style) -> String {
        let place = if self.machine().accepts(word) { "not in" } else { "in" };
        format!("{} {}, which is {place} {name}.", self.does_with(word), style.word(word))
    }

    /// The diagnosis of an answer that is wrong on `word`. A machine has the word's run lit.
    pub(super) fn wrong_on(self, word: &Word, message: String) -> Diagnosis {
        let mistake = match (self, self.machine().accepts(word)) {
            // Such an answer is about arrows, so it is no misjudgement of the empty word.
            (Candidate::Implied(_), true) => WORD_ADDED,
            (Candidate::Implied(_), false) => WORD_LOST,
            (_, has_it) => mistake_on(word, has_it),
        };
        let diagnosis = mistake.diagnosis(message).shown_by(word);
        match self {
            Candidate::Machine(machine) => diagnosis.lighting(Highlight::run(machine, word)),
            Candidate::Expression(..) => diagnosis,
            Candidate::Implied(machine) => diagnosis.drawn_on(machine),
        }
    }

    /// The diagnosis, by a shortest word on which the answer and `language` differ.
    pub(super) fn against(
        self,
        language: &Nfa,
        name: &str,
        style: Style,
        budget: Budget<'_>,
    ) -> Result<Option<Diagnosis>, Exceeded> {
        let witness = difference(self.machine(), language, budget)?.map(|found| found.witness);
        Ok(witness.map(|word| self.wrong_on(&word, self.sentence_on(&word, name, style))))
    }
}

impl Expression {
    /// Judges a typed expression by `diagnose`. One that would be right with its `+` taken the
    /// other way gets no verdict.
    pub(super) fn judge_by(
        &self,
        given: &Typed,
        budget: Budget<'_>,
        diagnose: &dyn Fn(Candidate<'_>) -> Result<Option<Diagnosis>, Exceeded>,
    ) -> Result<Judgement, Exceeded> {
        let diagnosis_of =
            |regex: &Regex| diagnose(Candidate::Expression(regex, &self.machine(regex, budget)?));
        Ok(match (diagnosis_of(&given.regex)?, &given.other) {
            (Some(_), Some((other, plus))) if matches!(diagnosis_of(other), Ok(None)) => {
                Judgement::Unreadable(plus.advice().to_owned())
            }
            (diagnosis, _) => diagnosis.into(),
        })
    }
}

/// Why a machine is not of the sort that was asked for. Whether a DFA may lack arrows depends on
/// the course, and is left to the caller.
pub(super) fn wrong_sort(
    machine: &Nfa,
    demands: Demands,
    style: Style,
    budget: Budget<'_>,
) -> Result<Option<Diagnosis>, Exceeded> {
    let is_a_dfa = demands >= Demands::Deterministic;
    if is_a_dfa && machine.start().len() > 1 {
        let starts = show::states(machine, machine.start());
        let message = format!("A DFA has one start state, but yours has {starts}.");
        let lit = Highlight::states(machine.start());
        return Ok(Some(ARROW_DOUBLED.diagnosis(message).lighting(lit)));
    }
    let same_cell = |one: &Arrow, other: &Arrow| (one.from, one.label) == (other.from, other.label);
    for cell in machine.arrows().chunk_by(same_cell).filter(|_| demands > Demands::Any) {
        let from = machine.name(cell[0].from);
        let eps = style.epsilon();
        let diagnosis = match cell[0].label {
            None if is_a_dfa => ARROW_DOUBLED
                .diagnosis(format!("A DFA has no {eps}-arrows, but one leaves {from}.")),
            None => NOT_THE_SORT
                .diagnosis(format!("The answer may have no {eps}-arrows, but one leaves {from}.")),
            Some(symbol) if is_a_dfa && cell.len() > 1 => ARROW_DOUBLED.diagnosis(format!(
                "{from} has {} arrows on {symbol}, and a DFA has just one.",
                cell.len()
            )),
            Some(_) => continue,
        };
        return Ok(Some(diagnosis.lighting(Highlight::arrows(cell.iter().copied()))));
    }
    if demands < Demands::Minimal {
        return Ok(None);
    }
    // A course may leave the dead state out.
    let smallest = minimize(&determinize(machine, budget)?).to_nfa();
    let smallest = if machine.is_complete_dfa() { smallest } else { smallest.trimmed() };
    let count = show::count(machine.state_count(), "state");
    let message = format!("Your DFA has {count}, and fewer will do for its words.");
    Ok((machine.state_count() > smallest.state_count()).then(|| NOT_THE_SORT.diagnosis(message)))
}
