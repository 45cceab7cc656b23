//! The verdict on a whole answer, and its ending.

use super::answer::Handed;
use super::rows::as_cells;
use super::{Demands, Marking, OneAnswer, OwnAsk, Wanted, ending_of};
use crate::engine::{Budget, Difference, Exceeded, Nfa, Side, determinize, difference, minimize};
use crate::notation::{regex, show};
use crate::tutor::checker::{Checker, Outcome, Stage};
use crate::tutor::forms::Expression;
use crate::tutor::mistakes::{NOT_THE_SORT, PART_MISSING, WORD_ADDED, WORD_LOST};
use crate::tutor::question::Judgement;
use crate::tutor::script::Entered;
use crate::tutor::{
    Cells, Diagnosis, Ending, Fault, Figure, Highlight, Item, Panel, PanelId, Title, Workspace,
};

/// What a machine with the right words keeps, if it is not of the sort that was asked for. The
/// given machine is one such, so it keeps nothing unless it is new.
const SHARE_FOR_THE_LANGUAGE: f32 = 0.3;

/// The verdict on an answer with these faults, of which the first leads.
fn wrong(Marking { faults, share, .. }: Marking) -> Judgement {
    let Some(first) = faults.first() else { return Judgement::RIGHT };
    let message = match faults.len() {
        1 if first.place.is_empty() => first.text(),
        1 => format!("There is one fault. {}", first.text()),
        count => format!("There are {count} faults. {}", first.text()),
    };
    let lead = first.diagnosis.clone();
    Judgement::Wrong(Diagnosis { message, needs_clues: false, faults, share, ..lead })
}

impl OneAnswer {
    pub(super) fn judge(&self, handed: &Handed, budget: Budget<'_>) -> Result<Judgement, Exceeded> {
        match (handed, &self.whole.wanted) {
            (Handed::Cells(cells), Wanted::Steps) => Ok(self.judge_steps(cells, budget).0),
            (Handed::Cells(cells), _) => match self.inner.mark(cells, budget) {
                Ok(marking) if let Some(machine) = marking.machine.clone() => {
                    self.judge_machine(&machine, Some(marking), budget)
                }
                Ok(marking) => Ok(wrong(marking)),
                Err(error) => Ok(Judgement::Unreadable(error.message)),
            },
            (Handed::Machine(machine), _) => {
                let cells = self.whole.grid.as_ref().and_then(|grid| as_cells(machine, grid));
                let mut marking = cells.and_then(|cells| self.inner.mark(&cells, budget).ok());
                // Its rows are not those of a grid on the screen.
                for fault in marking.iter_mut().flat_map(|marking| &mut marking.faults) {
                    fault.cell = None;
                }
                self.judge_machine(machine, marking, budget)
            }
            (Handed::Expression(typed), _) => {
                let form = Expression::over(&self.alphabet, self.style);
                let found = self.wrong_word(&form.machine(&typed.regex, budget)?, true, budget)?;
                if let (Some(_), Some((other, _))) = (&found, &typed.other)
                    && self.wrong_word(&form.machine(other, budget)?, true, budget)?.is_none()
                {
                    let message = "I cannot tell what your + means. Write | for union, and ^+ for \
                        one or more.";
                    return Ok(Judgement::Unreadable(message.to_owned()));
                }
                Ok(found.into())
            }
        }
    }

    fn wrong_word(
        &self,
        machine: &Nfa,
        is_an_expression: bool,
        budget: Budget<'_>,
    ) -> Result<Option<Diagnosis>, Exceeded> {
        let Some(language) = &self.language else { return Ok(None) };
        let Some(Difference { witness, accepted_by }) = difference(machine, language, budget)?
        else {
            return Ok(None);
        };
        let word = self.style.word(&witness);
        let diagnosis = match (accepted_by, is_an_expression) {
            (Side::First, true) => {
                WORD_ADDED.diagnosis(format!("Your expression matches {word}, and it should not."))
            }
            (Side::Second, true) => WORD_LOST
                .diagnosis(format!("Your expression does not match {word}, and it should.")),
            (Side::First, false) => {
                WORD_ADDED.diagnosis(format!("Your machine accepts {word}, and it should not."))
            }
            (Side::Second, false) => WORD_LOST
                .diagnosis(format!("Your machine rejects {word}, and it should accept it.")),
        };
        let is_drawn = !is_an_expression && self.whole.grid.is_none();
        let lit = if is_drawn { Highlight::run(machine, &witness) } else { Highlight::default() };
        Ok(Some(diagnosis.shown_by(&witness).lighting(lit)))
    }

    fn wrong_sort(&self, machine: &Nfa, budget: Budget<'_>) -> Result<Option<String>, Exceeded> {
        let Wanted::Machine(demands) = self.whole.wanted else { return Ok(None) };
        let name = |state| machine.name(state);
        if demands >= Demands::NoEpsilon
            && let Some(arrow) = machine.arrows().iter().find(|arrow| arrow.label.is_none())
        {
            let arrows = format!("{}-arrows", self.style.epsilon());
            return Ok(Some(format!(
                "The answer may have no {arrows}, but one leaves {}.",
                name(arrow.from)
            )));
        }
        if demands < Demands::Deterministic {
            return Ok(None);
        }
        if machine.start().len() != 1 {
            return Ok(Some(format!(
                "A DFA has one start state, and yours has {}.",
                machine.start().len()
            )));
        }
        if let Some([one, _]) = machine
            .arrows()
            .windows(2)
            .find(|two| (two[0].from, two[0].label) == (two[1].from, two[1].label))
        {
            let symbol = self.style.label(one.label);
            return Ok(Some(format!(
                "{} has two arrows on {symbol}, and a DFA has just one.",
                name(one.from)
            )));
        }
        if demands < Demands::Minimal {
            return Ok(None);
        }
        // A course may leave the dead state out.
        let smallest = minimize(&determinize(machine, budget)?).to_nfa();
        let least = if machine.is_complete_dfa() {
            smallest.state_count()
        } else {
            smallest.trimmed().state_count()
        };
        let count = show::count(machine.state_count(), "state");
        Ok((machine.state_count() > least)
            .then(|| format!("Your DFA has {count}, and fewer will do for its words.")))
    }

    fn judge_machine(
        &self,
        machine: &Nfa,
        marking: Option<Marking>,
        budget: Budget<'_>,
    ) -> Result<Judgement, Exceeded> {
        let word = self.wrong_word(machine, false, budget)?;
        let sort = self.wrong_sort(machine, budget)?;
        if word.is_none() && sort.is_none() {
            return Ok(Judgement::RIGHT);
        }
        let witness = word.as_ref().and_then(|found| found.witness.clone());
        let is_new =
            self.brief.automata.iter().all(|given| machine.state_count() != given.state_count());
        let mut marking =
            marking.filter(|marking| !marking.faults.is_empty()).unwrap_or_else(|| {
                let share = if word.is_none() && is_new { SHARE_FOR_THE_LANGUAGE } else { 0.0 };
                let found =
                    sort.map(|message| NOT_THE_SORT.diagnosis(message)).into_iter().chain(word);
                Marking {
                    faults: found.map(|diagnosis| Fault::new(OwnAsk::Whole, diagnosis)).collect(),
                    share,
                    machine: None,
                }
            });
        marking.faults[0].diagnosis.witness = witness;
        Ok(wrong(marking))
    }

    /// Each row is the answer to the next step. With the verdict comes where the right ones lead.
    fn judge_steps(&self, cells: &Cells, budget: Budget<'_>) -> (Judgement, Checker) {
        let mut checker = Checker::new(self.inner.clone(), self.style);
        for (row, cells_of_row) in cells.iter().enumerate() {
            let [caption, text] = [&cells_of_row[0], &cells_of_row[1]];
            let Ok(Stage::Asking(step)) = checker.position(budget).map(|position| position.stage)
            else {
                break;
            };
            let diagnosis = match checker.judge(text, Entered::Alone, budget) {
                Outcome::Right(accepted) => {
                    checker = checker.after(&accepted.answer);
                    continue;
                }
                Outcome::Wrong(diagnosis) => diagnosis,
                _ if text.is_empty() && self.is_in_an_exam => {
                    PART_MISSING.diagnosis("This part is missing.")
                }
                Outcome::Unreadable(message) if self.is_in_an_exam => {
                    PART_MISSING.diagnosis(message)
                }
                Outcome::Unreadable(message) => {
                    let asked = if row == 0 { "" } else { &step.prompt };
                    return (
                        Judgement::Unreadable(
                            format!("{caption}: {asked} {message}").replace("  ", " "),
                        ),
                        checker,
                    );
                }
                Outcome::Finished => break,
            };
            // The first step of a proof is a guess until the second backs it.
            let share = if row < 2 { 0.0 } else { row as f32 / cells.len() as f32 };
            let faults = vec![Fault::new(step.key, diagnosis).at(row, 1, caption.clone())];
            return (wrong(Marking { faults, share, machine: None }), checker);
        }
        (Judgement::RIGHT, checker)
    }

    pub(super) fn ending(&self, handed: &Handed, budget: Budget<'_>) -> Ending {
        let machine = match (handed, &self.whole.wanted) {
            (Handed::Cells(cells), Wanted::Steps) => {
                let answers = self.judge_steps(cells, budget).1.answers;
                return ending_of(&*self.inner, &answers, self.style, budget).unwrap_or_default();
            }
            (Handed::Expression(typed), _) => {
                let own = Panel::prose(
                    PanelId::Work,
                    "The answer",
                    [Item::new("", regex::write(&typed.regex, self.style))],
                );
                return Ending { regex: Some(typed.regex.clone()), ..self.exact_ending(own) };
            }
            (Handed::Machine(machine), _) => Some(machine.clone()),
            (Handed::Cells(cells), _) => {
                self.inner.mark(cells, budget).ok().and_then(|marking| marking.machine)
            }
        };
        let Some(machine) = machine else { return self.model.clone() };
        let own = Panel::machine(
            PanelId::Work,
            Title::yours("answer"),
            Figure::new(&machine, self.style),
        );
        Ending { automaton: Some(machine), ..self.exact_ending(own) }
    }

    fn exact_ending(&self, own: Panel) -> Ending {
        Ending {
            point: "It has exactly the language that was asked for: every word was checked, not a \
                sample."
                .to_owned(),
            workspace: Workspace { panels: [&self.given[..], &[own]].concat() },
            ..Ending::default()
        }
    }
}
