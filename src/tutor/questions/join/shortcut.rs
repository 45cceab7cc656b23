//! The tempting wrong ways to join machines.

use super::Join;
use crate::engine::{Arrow, Ends, Nfa, Operator, StateId, StateSet};
use crate::notation::show;
use crate::tutor::Mistake;
use crate::tutor::mistakes::{
    EPSILON_LOST, FIRST_ACCEPTS, NO_WAY_BACK, OLD_START_ACCEPTS, ORDER_SWAPPED, STARTS_MERGED,
    STATES_MERGED,
};
use crate::tutor::questions::free_name;
use crate::tutor::questions::goal::Goal;

/// A construction that saves a state or an arrow, and is wrong for some machines.
pub struct Shortcut {
    pub machine: Nfa,
    pub mistake: Mistake,
    /// All that it does, in words that follow "would".
    pub method: String,
}

impl Join {
    /// The parts joined with no new state, and with `group` as one state.
    fn merged(&self, group: &StateSet) -> Nfa {
        let plain = self.plain(self.operator, &self.parts);
        let Some(kept) = group.first() else { return plain };
        let moved = |state| if group.contains(state) { kept } else { state };
        let arrows = plain
            .arrows()
            .iter()
            .map(|arrow| Arrow::new(moved(arrow.from), arrow.label, moved(arrow.to)));
        let mut names = plain.names();
        names[kept.index()] = free_name(&plain, "m");
        plain
            .with_arrows(arrows.filter(|arrow| arrow.label.is_some() || arrow.from != arrow.to))
            .with_start(&plain.start().iter().map(moved).collect())
            .with_accepting(&plain.accepting().iter().map(moved).collect())
            .renamed(names)
            .restricted(&plain.states().map(moved).collect())
    }

    pub fn shortcut(&self) -> Shortcut {
        let set = |states: &[StateId]| states.iter().copied().collect::<StateSet>();
        let names = |states: &StateSet| show::states(&self.board, states);
        let first = &self.parts[0];
        let second = &self.parts[self.parts.len().min(2) - 1];
        let merged = free_name(&self.board, "m");
        match self.operator {
            Operator::Union => {
                let starts = set(&first.start).union(&set(&second.start));
                let method = format!(
                    "merge {} into one start state {merged}, which has all their arrows",
                    names(&starts)
                );
                Shortcut { machine: self.merged(&starts), mistake: STARTS_MERGED, method }
            }
            Operator::Concat => {
                let ends = set(&first.accepting).union(&set(&second.start));
                let method = format!(
                    "merge {} into one state {merged}, start where {} does, and accept only where \
                     {} does",
                    names(&ends),
                    self.part_names[0],
                    self.part_names[1]
                );
                Shortcut { machine: self.merged(&ends), mistake: STATES_MERGED, method }
            }
            _ => {
                let start = names(&set(&first.start));
                let method = format!(
                    "add no state, but make {start} accept, and add {}-arrows from the accepting \
                     states back to {start}",
                    self.style.epsilon()
                );
                Shortcut {
                    machine: self.plain(self.operator, &self.parts),
                    mistake: OLD_START_ACCEPTS,
                    method,
                }
            }
        }
    }

    /// The language to build, with what the known wrong ways give.
    pub fn goal(&self) -> Goal {
        let goal = Goal::new(self.with_entry(self.operator), &self.name, self.style);
        let Shortcut { machine: shortcut, mistake, .. } = self.shortcut();
        let first = &self.part_names[0];
        let again = "Nothing leads back for a second round.";
        match self.operator {
            Operator::Union => {
                let lead =
                    "A run can come back to the start, and then cross over to the other machine.";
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
                    format!("A run could stop after a word of {first}, with nothing after it."),
                )
                .mistaken_for(
                    self.plain(Operator::Concat, &swapped),
                    ORDER_SWAPPED,
                    format!("A word of {first} must be read first, not last."),
                )
                .mistaken_for(
                    shortcut,
                    mistake,
                    format!(
                        "A run could go on to the next machine, and then come back into {first}."
                    ),
                )
            }
            Operator::Plus => goal.mistaken_for(self.board.clone(), NO_WAY_BACK, again),
            Operator::Star | Operator::Optional => goal
                .mistaken_for(
                    shortcut,
                    mistake,
                    "If the old start state accepts, a run can stop there in the middle of a word.",
                )
                .mistaken_for(
                    self.with_entry(Operator::Plus),
                    EPSILON_LOST,
                    "Zero rounds count too.",
                )
                .mistaken_for(self.with_entry(Operator::Optional), NO_WAY_BACK, again)
                .mistaken_for(
                    self.board.clone(),
                    if self.operator == Operator::Star { NO_WAY_BACK } else { EPSILON_LOST },
                    format!("That is just {first}."),
                ),
        }
    }
}
