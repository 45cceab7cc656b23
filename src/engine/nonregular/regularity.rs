//! Deciding whether a language is regular. It never guesses.

use super::Formula;
use super::fooling::{self, Family};
use super::outline::{rows, skeleton, with_new_sizes};
use super::pumping::{self, Choice};
use super::regular::{find_dfa, is_finite};
use super::rhythm::{Rhythms, of_rhythms, rhythms};
use super::sweep::{MAX_STEPS_FOR_A_CHECK, unless_too_much};
use crate::engine::logic::Logic;
use crate::engine::{Alphabet, Budget, Decider, Description, Dfa, Exceeded, Symbol};

/// Among the words of a language without a skeleton, no more rows of blocks are looked at.
const MAX_ROWS: usize = 30;

#[derive(Clone, Debug, Default)]
pub enum Regularity {
    Regular(Regular),
    NotRegular(Irregular),
    #[default]
    Unknown,
}

/// Why a language is regular.
#[derive(Clone, Debug)]
pub enum Regular {
    Automaton(Dfa),
    Finite,
    /// Its words have this row of blocks, and beyond some size only the remainder of each matters.
    Periodic(Vec<Symbol>),
}

/// Why a language is not regular.
#[derive(Clone, Debug)]
pub enum Irregular {
    /// In the words with this row of blocks, infinitely many sizes of this block can be told apart.
    Counts { row: Vec<Symbol>, block: usize },
    /// The family has been proved a fooling set, with this suffix.
    Fooled(Family, Formula),
    /// The word has been proved to have no split that can be pumped.
    Pumped(Choice),
}

impl Regularity {
    /// All the ways that show a language regular, and those that come with them for nothing.
    pub fn at_a_glance(
        description: &Description,
        alphabet: &Alphabet,
        budget: Budget<'_>,
    ) -> Result<Regularity, Exceeded> {
        let regular = |ground| Ok(Regularity::Regular(ground));
        if let Ok(dfa) = description.to_dfa(alphabet, budget) {
            return regular(Regular::Automaton(dfa));
        }
        if let Some(row) = skeleton(description, alphabet, budget) {
            let logic = Logic::new(alphabet, &[], budget);
            if logic.contains(description, &with_new_sizes(&row, &logic).1).is_periodic() {
                return regular(Regular::Periodic(row));
            }
            match rhythms(description, &row, alphabet, budget)? {
                Rhythms::Found(rhythms) => {
                    let dfa = of_rhythms(description, &row, &rhythms, alphabet, budget);
                    let is_finite =
                        || is_finite(description, alphabet, budget).then_some(Regular::Finite);
                    return regular(
                        dfa.map(Regular::Automaton)
                            .or_else(is_finite)
                            .unwrap_or(Regular::Periodic(row)),
                    );
                }
                Rhythms::NoneIn(block) => {
                    return Ok(Regularity::NotRegular(Irregular::Counts { row, block }));
                }
                Rhythms::Unknown => {}
            }
        }
        let ground = find_dfa(description, alphabet, budget).map(Regular::Automaton);
        let ground =
            ground.or_else(|| is_finite(description, alphabet, budget).then_some(Regular::Finite));
        budget.check_cancelled()?;
        Ok(ground.map_or(Regularity::Unknown, Regularity::Regular))
    }

    pub fn of(
        description: &Description,
        alphabet: &Alphabet,
        budget: Budget<'_>,
    ) -> Result<Regularity, Exceeded> {
        match Regularity::at_a_glance(description, alphabet, budget)? {
            Regularity::Unknown => Regularity::by_searching(description, alphabet, budget),
            decided => Ok(decided),
        }
    }

    /// Searches for a proof that the language is not regular.
    pub fn by_searching(
        description: &Description,
        alphabet: &Alphabet,
        budget: Budget<'_>,
    ) -> Result<Regularity, Exceeded> {
        let mut decider = Decider::new(description, alphabet, budget);
        decider.allow(MAX_STEPS_FOR_A_CHECK);
        if let Some(Some((family, suffix))) = unless_too_much(fooling::search(&mut decider))?
            && unless_too_much(family.check_suffix(&suffix, &mut decider))?
                .is_some_and(|own| own.is_proved())
        {
            return Ok(Regularity::NotRegular(Irregular::Fooled(family, suffix)));
        }
        if let Some(choice) =
            unless_too_much(pumping::search(&mut decider))?.and_then(|own| own.winning)
            && unless_too_much(choice.check(&mut decider))?.is_some_and(|own| own.is_proved())
        {
            return Ok(Regularity::NotRegular(Irregular::Pumped(choice)));
        }
        if skeleton(description, alphabet, budget).is_none() {
            for row in rows(alphabet, 3).into_iter().filter(|row| row.len() > 1).take(MAX_ROWS) {
                if let Rhythms::NoneIn(block) = rhythms(description, &row, alphabet, budget)? {
                    return Ok(Regularity::NotRegular(Irregular::Counts { row, block }));
                }
            }
        }
        Ok(Regularity::Unknown)
    }

    /// `None` if it is not known.
    pub fn is_regular(&self) -> Option<bool> {
        match self {
            Regularity::Regular(_) => Some(true),
            Regularity::NotRegular(_) => Some(false),
            Regularity::Unknown => None,
        }
    }
}
