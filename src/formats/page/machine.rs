//! Putting one machine together from its moves and the statements around them.

use std::ops::Range;

use super::names::{Names, members};
use super::{Block, Fact, Firmness, Move, Role};
use crate::formats::sketch::{Choice, Sketch, choices};
use crate::notation::Error;
use crate::notation::show::excerpt;

pub(super) struct Parts {
    pub(super) block: Block,
    facts: Vec<Fact>,
    /// The stretch of the page that is about this machine.
    stretch: Range<usize>,
}

/// States that are often named without being listed.
const DEAD_NAMES: [&str; 8] = ["dead", "trap", "sink", "reject", "error", "err", "fail", "qd"];

/// Whether a word that no list of states has is more likely a state than a word of prose.
fn is_like_a_state(word: &str) -> bool {
    word.contains(char::is_numeric) || word.chars().all(char::is_uppercase) || word.starts_with('(')
}

impl Parts {
    fn has(&self, role: Role) -> bool {
        self.facts.iter().any(|fact| fact.role == role && fact.firmness > Firmness::InTheTuple)
            || self.block.rows.iter().any(|row| {
                role == Role::Start && row.is_start || role == Role::Accepting && row.accepts
            })
    }

    /// A statement between two machines goes to the first if that lacks such a one, up to the
    /// first statement that it has no use for.
    pub(super) fn of_each(blocks: Vec<Block>, facts: Vec<Fact>) -> Vec<Parts> {
        let mut all: Vec<Parts> = Vec::new();
        let mut facts = facts.into_iter().peekable();
        for block in blocks {
            let mut own = Vec::new();
            while let Some(fact) = facts.next_if(|fact| fact.at < block.span.end) {
                let is_a_mark = matches!(fact.role, Role::Start | Role::Accepting)
                    && fact.firmness > Firmness::InTheTuple;
                match all.last_mut() {
                    Some(last) if is_a_mark && own.is_empty() && !last.has(fact.role) => {
                        last.facts.push(fact)
                    }
                    _ => own.push(fact),
                }
            }
            match all.last_mut() {
                Some(last) if last.is_restated_by(&block) => {
                    last.facts.append(&mut own);
                    last.block.rows.extend(block.rows);
                }
                last => {
                    let start =
                        own.first().map_or(block.span.start, |fact| fact.at.min(block.span.start));
                    let start = last.map_or(0, |last| {
                        last.stretch.end = start;
                        start
                    });
                    all.push(Parts { block, facts: own, stretch: start..usize::MAX });
                }
            }
        }
        if let Some(last) = all.last_mut() {
            last.facts.extend(facts);
        }
        all
    }

    /// Whether a table only repeats these δ lines, or δ lines only quote this table.
    fn is_restated_by(&self, block: &Block) -> bool {
        let content = |block: &Block| {
            let of =
                |own: &Move| (own.from.clone(), own.label.clone(), members(&own.targets).join(","));
            std::collections::HashSet::<_>::from_iter(
                block.moves.iter().map(of).filter(|own| !matches!(&own.2[..], "" | "∅")),
            )
        };
        self.block.rows.is_empty() != block.rows.is_empty()
            && block.error.is_none()
            && content(block).is_subset(&content(&self.block))
    }

    pub(super) fn sketch(mut self, unread: &[(String, Range<usize>)]) -> Result<Sketch, Error> {
        if let Some(error) = self.block.error.take() {
            return Err(error);
        }
        let mut names = self.known_states();
        for own in &self.block.moves {
            self.add_move(own, &mut names)?;
        }
        let is_lost = |(name, span): &&(String, Range<usize>)| {
            self.stretch.contains(&span.start)
                && self.block.rows.is_empty()
                && (name.is_empty() || names.find(name).is_some())
        };
        if let Some((_, span)) = unread.iter().find(is_lost) {
            return Err(Error::syntax(
                "This looks like a move, but it cannot be read. Write `δ(q0, a) = q1`.",
            )
            .at(span.clone()));
        }
        if !self.block.rows.iter().any(|row| row.is_start) {
            for state in self.listed(Role::Start, &mut names).into_iter().next().unwrap_or_default()
            {
                names.sketch.nodes[state].is_start = true;
            }
        }
        for state in self.listed(Role::Accepting, &mut names).concat() {
            names.sketch.nodes[state].accepts = true;
        }
        let alphabets = self.facts.iter().filter(|fact| fact.role == Role::Alphabet);
        let mut alphabets = alphabets.filter_map(|fact| choices(&fact.value));
        let alphabet = alphabets.find(|own| {
            !own.all.iter().any(|choice| matches!(choice, Choice::Run(_) | Choice::Bare('Σ')))
        });
        names.sketch.alphabet = alphabet.map(|own| own.symbols().collect());
        Ok(names.sketch)
    }

    /// The states that have a row, that moves leave, or that are listed.
    fn known_states(&mut self) -> Names {
        let mut names = Names::default();
        for row in &self.block.rows {
            let state = names.add(&row.names[0]);
            for other in &row.names[1..] {
                names.alias(other, state);
            }
            names.sketch.nodes[state].is_start |= row.is_start;
            names.sketch.nodes[state].accepts |= row.accepts;
        }
        let count = self
            .block
            .moves
            .iter()
            .map(|own| &own.from)
            .collect::<std::collections::HashSet<_>>()
            .len();
        for fact in &mut self.facts {
            let listed = members(&fact.value);
            if fact.role == Role::StatesOrStart {
                fact.role = if listed.len() > 1 && listed.len() >= count {
                    Role::States
                } else {
                    Role::Start
                };
            }
            let is_a_list = fact.value.starts_with(['{', '[']) || listed.len() > 1;
            if fact.role == Role::States && is_a_list {
                for name in listed {
                    names.add(name);
                }
            }
        }
        let listed = names.sketch.nodes.len();
        for own in &self.block.moves {
            names.add(&own.from);
        }
        if let Some(unlisted) = names.sketch.nodes.get(listed).filter(|_| listed > 0) {
            let warning = format!(
                "`{}` has moves but is not among the states, so it was added.",
                excerpt(&unlisted.id)
            );
            names.sketch.warnings.push(warning);
        }
        names
    }

    fn add_move(&self, own: &Move, names: &mut Names) -> Result<(), Error> {
        let is_a_table = self.block.function.is_empty() && !self.block.rows.is_empty();
        let (mut targets, unknown) = if is_a_table {
            names.resolve_cell(&own.targets)
        } else {
            names.resolve(&own.targets, false)
        };
        let is_listed = self.facts.iter().any(|fact| fact.role == Role::States);
        for name in unknown {
            let is_dead = DEAD_NAMES.contains(&&name.to_lowercase()[..]);
            let is_accepting = || {
                self.facts.iter().any(|fact| {
                    fact.role == Role::Accepting && members(&fact.value).contains(&name)
                })
            };
            if is_a_table && !is_dead && !is_accepting() {
                let message = format!(
                    "`{}` is not one of the states. Check its spelling, or give it a row.",
                    excerpt(name)
                );
                return Err(Error::invalid(message).at(own.span.clone()));
            }
            // In `= q1, so it accepts`, the list has ended.
            let is_prose = !own.targets.starts_with(['{', '['])
                && !own.targets.starts_with(name)
                && !is_like_a_state(name)
                && name.chars().count() > 1;
            if is_prose && !is_a_table && !is_accepting() {
                continue;
            }
            if is_listed && !is_dead && names.sketch.warnings.is_empty() {
                names
                    .sketch
                    .warnings
                    .push(format!("`{}` is not among the states, so it was added.", excerpt(name)));
            }
            targets.push(names.add(name));
        }
        let from = names.add(&own.from);
        for to in targets {
            names.sketch.link(from, to, &own.label, own.span.clone())?;
        }
        Ok(())
    }

    /// The states that each of the firmest statements gives for this role.
    fn listed(&self, role: Role, names: &mut Names) -> Vec<Vec<usize>> {
        let mut found = Vec::new();
        for fact in self.facts.iter().filter(|fact| fact.role == role) {
            let (states, unknown) = names.resolve(&fact.value, role == Role::Accepting);
            let strange = unknown
                .iter()
                .find(|name| fact.value.starts_with('{') || name.contains(char::is_numeric));
            if let Some(name) = strange
                .filter(|_| fact.firmness == Firmness::Defined && names.sketch.warnings.len() < 3)
            {
                names.sketch.warnings.push(format!(
                    "No move touches `{}`. Is its name spelled right?",
                    excerpt(name)
                ));
            }
            let is_firm_too = fact.firmness == Firmness::InTheTuple && fact.value.starts_with('{');
            if !states.is_empty() {
                found.push((if is_firm_too { Firmness::Defined } else { fact.firmness }, states));
            }
        }
        let firmest = found.iter().map(|own| own.0).max();
        found.into_iter().filter(|own| Some(own.0) == firmest).map(|own| own.1).collect()
    }
}
