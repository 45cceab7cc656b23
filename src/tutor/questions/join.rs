//! Joining machines under one operator: the start, the new arrows, the accepting states.
//!
//! An answer is right if the construction can still be finished from it, so every textbook variant
//! passes, and so does a learner's own.

use std::cell::LazyCell;

use super::goal::Goal;
use crate::engine::{Budget, Construction, Ends, Exceeded, Nfa, Operator, StateId, StateSet};
use crate::notation::answer::NamedArrow;
use crate::notation::{Style, show};
use crate::tutor::forms::{Arrows, StatesOrNew};
use crate::tutor::mistakes::{
    EPSILON_LOST, FIRST_ACCEPTS, NO_WAY_BACK, OLD_START_ACCEPTS, ORDER_SWAPPED, STARTS_MERGED,
    STATES_MERGED,
};
use crate::tutor::question::{Judgement, Question};
use crate::tutor::script::{Script, Stop};
use crate::tutor::{Ask, Highlight, Mistake, Workspace};

pub(in crate::tutor) struct Join {
    pub(in crate::tutor) operator: Operator,
    /// The operands side by side.
    pub(in crate::tutor) board: Nfa,
    pub(in crate::tutor) parts: Vec<Ends>,
    /// What each operand is called.
    pub(in crate::tutor) part_names: Vec<String>,
    pub(in crate::tutor) name: String,
    pub(in crate::tutor) construction: Construction,
    pub(in crate::tutor) style: Style,
    /// The names of a new start state and a new accepting state.
    pub(in crate::tutor) new_names: [String; 2],
    pub(in crate::tutor) reserved: Vec<String>,
}

impl Join {
    /// `machine` with the arrows and accepting states that `operator` gives `parts`.
    fn joined(
        &self,
        machine: &Nfa,
        operator: Operator,
        parts: &[Ends],
        entry: Option<StateId>,
        with_exit: bool,
    ) -> Nfa {
        let mut builder = machine.to_builder();
        let exit = with_exit
            .then(|| builder.add_named_state(super::free_name(machine, &self.new_names[1])));
        let ends = operator.join(parts, entry, exit, &mut builder.arrows);
        builder.start = ends.start;
        builder.accepting = ends.accepting;
        builder.build()
    }

    fn plain(&self, operator: Operator, parts: &[Ends]) -> Nfa {
        self.joined(&self.board, operator, parts, None, false)
    }

    /// The start of the textbook construction in the learner's style.
    fn usual_start(&self) -> Vec<String> {
        if self.construction.adds(self.operator).0 {
            vec![self.new_names[0].clone()]
        } else {
            StatesOrNew::named(&self.board, self.parts[0].start.iter().copied())
        }
    }

    /// The textbook construction in the learner's style.
    pub(in crate::tutor) fn usual(&self) -> Nfa {
        self.finished(&StatesOrNew::started(&self.board, &self.usual_start()))
    }

    /// The textbook's way of going on, once `started` has its start states.
    fn finished(&self, started: &Nfa) -> Nfa {
        let starts_like =
            |parts: &[Ends]| self.plain(self.operator, parts).start() == started.start();
        let swapped: Vec<Ends> = self.parts.iter().rev().cloned().collect();
        let (parts, entry) = if starts_like(&self.parts) {
            (&self.parts, None)
        } else if starts_like(&swapped) {
            (&swapped, None)
        } else {
            (&self.parts, started.start().iter().next_back())
        };
        self.joined(started, self.operator, parts, entry, self.construction.adds(self.operator).1)
            .with_start(started.start())
    }

    /// ε-arrows both ways between two groups of states, which is as good as merging them.
    fn merged(&self, some: &[StateId], others: &[StateId]) -> Nfa {
        let mut builder = self.plain(self.operator, &self.parts).to_builder();
        for (&one, &other) in
            some.iter().flat_map(|one| others.iter().map(move |other| (one, other)))
        {
            builder.add_arrow(one, None, other);
            builder.add_arrow(other, None, one);
        }
        builder.build()
    }

    /// The tempting wrong construction, its mistake, and what it is in words.
    pub(in crate::tutor) fn shortcut(&self) -> (Nfa, Mistake, String) {
        let names =
            |states: &[StateId]| show::states(&self.board, &states.iter().copied().collect());
        let first = &self.parts[0];
        let last = &self.parts[self.parts.len().min(2) - 1];
        match self.operator {
            Operator::Union => (
                self.merged(&first.start, &last.start),
                STARTS_MERGED,
                format!(
                    "merge {} with {} into one start state",
                    names(&first.start),
                    names(&last.start)
                ),
            ),
            Operator::Concat => (
                self.merged(&first.accepting, &last.start),
                STATES_MERGED,
                format!(
                    "merge {} with {} instead of linking them",
                    names(&first.accepting),
                    names(&last.start)
                ),
            ),
            _ => (
                self.plain(self.operator, &self.parts),
                OLD_START_ACCEPTS,
                format!("add no new state, and make {} accept", names(&first.start)),
            ),
        }
    }

    pub(in crate::tutor) fn goal(&self) -> Goal {
        let with_entry = |operator| {
            let started = StatesOrNew::started(&self.board, &self.new_names[..1]);
            self.joined(&started, operator, &self.parts, started.start().first(), false)
        };
        let goal = Goal::new(with_entry(self.operator), &self.name, self.style);
        let (shortcut, mistake, _) = self.shortcut();
        let first = &self.part_names[0];
        let again = "Nothing leads back for a second round.";
        match self.operator {
            Operator::Union => {
                let lead = "That is as if the starts were merged: a run that comes back to one \
                            can cross to the other machine.";
                let through = |part: &Ends| {
                    self.joined(
                        &self.board,
                        Operator::Union,
                        &self.parts,
                        part.start.first().copied(),
                        false,
                    )
                };
                self.parts
                    .iter()
                    .map(through)
                    .chain([shortcut])
                    .fold(goal, |goal, wrong| goal.mistaken_for(wrong, mistake, lead))
            }
            Operator::Concat => {
                let all_accept = self
                    .plain(Operator::Concat, &self.parts)
                    .with_accepting(self.board.accepting());
                let swapped: Vec<Ends> = self.parts.iter().rev().cloned().collect();
                goal.mistaken_for(
                    all_accept,
                    FIRST_ACCEPTS,
                    format!("That lets a run stop after {first}, with nothing of what follows."),
                )
                .mistaken_for(
                    self.plain(Operator::Concat, &swapped),
                    ORDER_SWAPPED,
                    format!("That reads {first} last, and it comes first."),
                )
                .mistaken_for(
                    shortcut,
                    mistake,
                    "Merged states let a run take arrows in an order that neither machine allows.",
                )
            }
            Operator::Plus => goal.mistaken_for(self.board.clone(), NO_WAY_BACK, again),
            Operator::Star | Operator::Optional => goal
                .mistaken_for(
                    shortcut,
                    mistake,
                    "That comes to the old start accepting, and a run can come back to it in \
                     mid-word.",
                )
                .mistaken_for(with_entry(Operator::Plus), EPSILON_LOST, "Zero rounds count too.")
                .mistaken_for(with_entry(Operator::Optional), NO_WAY_BACK, again)
                .mistaken_for(
                    self.board.clone(),
                    if self.operator == Operator::Star { NO_WAY_BACK } else { EPSILON_LOST },
                    format!("That is just {first}."),
                ),
        }
    }

    /// Asks the three questions. `view` shows the machine as far as it is built.
    pub(in crate::tutor) fn play(
        &self,
        script: &mut Script<'_>,
        view: &dyn Fn(&Nfa, Highlight) -> Workspace,
    ) -> Result<Nfa, Stop> {
        let goal = LazyCell::new(|| self.goal());
        let marks_goal = LazyCell::new(|| {
            self.goal().blaming_only(&[FIRST_ACCEPTS, EPSILON_LOST, OLD_START_ACCEPTS])
        });
        let start = script.ask(self.usual_start(), |_| {
            self.start_question(&goal).on(|| view(&self.board, Highlight::default()))
        })?;
        let started = StatesOrNew::started(&self.board, &start);
        let usual = self.finished(&started);
        let expected = self.added_arrows(&usual);
        let arrows = script.ask(expected.clone(), |_| {
            self.arrows_question(&goal, &started, &usual)
                .on(|| view(&started, Highlight::states(started.start())))
        })?;
        let drawn = Arrows::added(&started, &arrows);
        let accepting = if arrows == expected {
            usual.accepting().clone()
        } else {
            self.best_accepting(&goal, &drawn, script.budget)?.0
        };
        let accepting = script.ask(accepting, |right| {
            let rule = self.accepting_rule();
            let ended = show::listed(
                self.part_names.iter().zip(&self.parts).map(|(name, part)| {
                    format!("{name} accepted in {}", self.set(&part.accepting))
                }),
                "and",
            );
            marks_goal
                .accepting(&drawn, 0)
                .hints(
                    rule,
                    format!(
                        "{ended}. For each state, ask whether a word of {} is complete there.",
                        self.name
                    ),
                )
                .because(format!("{rule} Here that is {}.", show::set(&drawn, right)))
                .likely_slip(self.board.accepting().clone())
                .likely_slip(right.union(self.board.accepting()))
                .likely_slip(right.union(self.board.start()))
                .on(|| view(&drawn, Highlight::default()))
        })?;
        Ok(drawn.with_accepting(&accepting))
    }

    fn set(&self, states: &[StateId]) -> String {
        show::set(&self.board, &states.iter().copied().collect())
    }

    fn added_arrows(&self, machine: &Nfa) -> Vec<NamedArrow> {
        Arrows::named(
            machine,
            machine
                .arrows()
                .iter()
                .copied()
                .filter(|arrow| self.board.arrows().binary_search(arrow).is_err()),
        )
    }

    fn start_question<'a>(&'a self, goal: &'a Goal) -> Question<'a, StatesOrNew> {
        let mut form = StatesOrNew::on(&self.board, &self.new_names[0]);
        form.sketch.reserved.clone_from(&self.reserved);
        let judge = move |start: &Vec<String>, budget: Budget<'_>| -> Result<Judgement, Exceeded> {
            let started = StatesOrNew::started(&self.board, start);
            let is_sound = started.state_count() > self.board.state_count() && start.len() == 1
                || (self.operator != Operator::Star
                    && self.operator != Operator::Optional
                    && self.plain(self.operator, &self.parts).start() == started.start());
            Ok(match goal.judge(&self.finished(&started), budget)? {
                None if is_sound => Judgement::RIGHT,
                None => {
                    Judgement::Right("That works for these machines, but not for all.".to_owned())
                }
                Some(diagnosis) => Judgement::Wrong(diagnosis),
            })
        };
        let first = &self.part_names[0];
        let old = self.set(&self.parts[0].start);
        let (rule, applied, reason) = match self.operator {
            Operator::Union => (
                "A run must be able to choose a machine at the very beginning, and never change \
                 its mind.",
                format!(
                    "{first} starts in {old}. A state that no arrow enters can offer that choice \
                     safely."
                ),
                "A new start, which no arrow enters, can choose between the machines.".to_owned(),
            ),
            Operator::Concat => (
                "A word of the concatenation is read from its first part to its last.",
                format!(
                    "Every run must begin by reading a word of {first}. Where does that machine \
                     begin?"
                ),
                format!("A run begins with a word of {first}, so it starts where {first} does."),
            ),
            _ => (
                "The start must not be a state that a run can come back to, or it would be \
                 confused with mid-word.",
                format!("{first} starts in {old}. A state that no arrow enters is always safe."),
                "A new start, which no arrow enters, stands for having read nothing.".to_owned(),
            ),
        };
        let question = Question::with_budget(Ask::Start, form, judge)
            .prompt(format!("Build the machine for {}. Where does it start?", self.name))
            .hints(rule, applied)
            .because(reason);
        self.parts.iter().fold(question, |question, part| {
            question.likely_slip(StatesOrNew::named(&self.board, part.start.iter().copied()))
        })
    }

    /// Accepting states for a machine with these arrows, and whether they make it right. They are
    /// the textbook's if those do, or if none do.
    fn best_accepting(
        &self,
        goal: &Goal,
        drawn: &Nfa,
        budget: Budget<'_>,
    ) -> Result<(StateSet, bool), Exceeded> {
        let exits: StateSet = drawn
            .states()
            .skip(self.board.state_count())
            .filter(|&state| !drawn.start().contains(state) && drawn.arrows_from(state).is_empty())
            .collect();
        let mut ends: StateSet =
            self.plain(self.operator, &self.parts).accepting().intersection(self.board.accepting());
        if matches!(self.operator, Operator::Star | Operator::Optional) {
            ends = ends.union(drawn.start());
        }
        let usual = if exits.is_empty() { ends } else { exits };
        if goal.is_met_by(&drawn.with_accepting(&usual), budget)? {
            return Ok((usual, true));
        }
        let safe = goal.safe_states(drawn, budget)?;
        Ok(if goal.is_met_by(&drawn.with_accepting(&safe), budget)? {
            (safe, true)
        } else {
            (usual, false)
        })
    }

    fn arrows_question<'a>(
        &'a self,
        goal: &'a Goal,
        started: &'a Nfa,
        usual: &Nfa,
    ) -> Question<'a, Arrows> {
        let mut form = Arrows::on(started, 2, None);
        form.sketch.reserved.clone_from(&self.reserved);
        let judge = move |arrows: &Vec<NamedArrow>, budget: Budget<'_>| {
            let drawn = Arrows::added(started, arrows);
            let (accepting, works) = self.best_accepting(goal, &drawn, budget)?;
            let diagnosis =
                if works { None } else { goal.judge(&drawn.with_accepting(&accepting), budget)? };
            let despite = format!(
                "(That is with {} accepting; no other choice mends it.)",
                show::set(&drawn, &accepting)
            );
            Ok(diagnosis.map(|diagnosis| crate::tutor::Diagnosis {
                message: format!("{} {despite}", diagnosis.message),
                ..diagnosis
            }))
        };
        let ends = |(name, part): (&String, &Ends)| {
            format!(
                "{name} starts in {} and accepts in {}",
                self.set(&part.start),
                self.set(&part.accepting)
            )
        };
        let rule = self.arrows_rule();
        let adds_exit = usual.state_count() > started.state_count();
        let exit = if adds_exit {
            self.style
                .wording(" Where a word may end, ε-arrows lead on to one new accepting state.")
        } else {
            String::new()
        };
        let expected = self.added_arrows(usual);
        let forwards = expected.iter().filter(|(from, _, to)| {
            !started.names().contains(to)
                || started.start().iter().any(|state| started.name(state) == *from)
        });
        let both_ways = expected.iter().flat_map(|(from, label, to)| {
            [(from.clone(), *label, to.clone()), (to.clone(), *label, from.clone())]
        });
        let new_accepting = if adds_exit {
            format!(" A new accepting state could be called {}.", self.new_names[1])
        } else {
            String::new()
        };
        Question::with_budget(Ask::Arrows, form, judge)
            .prompt(format!(
                "The machine for {} starts in {}. Which arrows do you add?{new_accepting}",
                self.name,
                show::states(started, started.start())
            ))
            .hints(
                format!("{rule}{exit}"),
                format!(
                    "{}.",
                    show::joined(self.part_names.iter().zip(&self.parts).map(ends), "; ")
                ),
            )
            .because(if expected.is_empty() {
                "The start states already lead into each machine.".to_owned()
            } else {
                format!("{rule}{exit}")
            })
            .likely_slip(forwards.cloned().collect())
            .likely_slip(both_ways.collect::<std::collections::BTreeSet<_>>().into_iter().collect())
    }

    fn arrows_rule(&self) -> String {
        self.style.wording(match self.operator {
            Operator::Union => "ε-arrows lead from the start into each machine.",
            Operator::Concat => {
                "ε-arrows lead from where one machine accepts to where the next one starts."
            }
            Operator::Star | Operator::Plus => {
                "One ε-arrow leads into the machine, and others lead back from where it accepts."
            }
            Operator::Optional => "An ε-arrow leads into the machine.",
        })
    }

    fn accepting_rule(&self) -> &'static str {
        match self.operator {
            Operator::Union => "A word is complete wherever either machine has accepted.",
            Operator::Concat => "A word is complete only when the last machine has accepted.",
            Operator::Plus => "A word is complete at the end of any round.",
            Operator::Star | Operator::Optional => {
                "A word is complete at the end of a round, and also before the first."
            }
        }
    }
}
