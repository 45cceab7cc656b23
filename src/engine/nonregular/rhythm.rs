//! How far a DFA must count each block of a word, if a limit exists at all.

use super::outline::{next_block, with_new_sizes};
use super::sweep::MAX_STEPS_FOR_A_CHECK;
use crate::engine::explored::Explored;
use crate::engine::logic::{BlockWord, Decision, Logic};
use crate::engine::{
    Alphabet, Budget, Decider, Description, Dfa, Exceeded, Runs, Symbol, Term, Word,
};

/// A larger DFA is not built.
pub(super) const MAX_STATES: usize = 5000;

/// From `lead_in` on, `period` more symbols in a block never change the verdict on a word.
#[derive(Clone, Copy)]
pub(super) struct Rhythm {
    lead_in: i64,
    period: i64,
}

pub(super) enum Rhythms {
    /// There is one for each block.
    Found(Vec<Rhythm>),
    /// The block at this position has been shown to have none.
    NoneIn(usize),
    Unknown,
}

/// The words of a language that have the blocks `row` are regular exactly if each block has a
/// rhythm (Ginsburg and Spanier).
pub(super) fn rhythms(
    description: &Description,
    row: &[Symbol],
    alphabet: &Alphabet,
    budget: Budget<'_>,
) -> Result<Rhythms, Exceeded> {
    let mut rhythms = Vec::new();
    for block in 0..row.len() {
        let logic = Logic::new(alphabet, &[('P', 1), ('T', 0)], budget);
        let (names, word) = with_new_sizes(row, &logic);
        let mut longer = word.blocks().to_vec();
        longer[block].1 = longer[block].1.clone().plus(Term::Variable('P'));
        let [before, after] =
            [word, BlockWord::from_iter(longer)].map(|own| logic.contains(description, &own));
        let is_long = logic.at_most(&Term::Variable('T'), &Term::Variable(names[block]));
        let has_an_exception = logic.exists(&names, is_long.and(before.differs_from(after)));
        if !has_an_exception.is_linear() {
            return Ok(Rhythms::Unknown);
        }
        match logic.decide(has_an_exception)? {
            Decision::Proved => return Ok(Rhythms::NoneIn(block)),
            Decision::Doubted(least) => {
                rhythms.push(Rhythm { period: least[0], lead_in: least[1] })
            }
            Decision::Undecided => {}
        }
    }
    Ok(if rhythms.len() == row.len() { Rhythms::Found(rhythms) } else { Rhythms::Unknown })
}

/// The DFA that counts each block of `row` only as far as its rhythm needs.
pub(super) fn of_rhythms(
    description: &Description,
    row: &[Symbol],
    rhythms: &[Rhythm],
    alphabet: &Alphabet,
    budget: Budget<'_>,
) -> Option<Dfa> {
    let budget = Budget { states: MAX_STATES.min(budget.states), ..budget };
    // A state is the block that is being read, and then the size of each block.
    let explored =
        Explored::from(alphabet, &vec![0; 1 + row.len()], budget, &mut |state, column| {
            let at = next_block(row, state[0] as usize, alphabet[column]);
            state[0] = at as u32;
            match rhythms.get(at) {
                Some(rhythm) if i64::from(state[1 + at]) + 1 == rhythm.lead_in + rhythm.period => {
                    state[1 + at] = rhythm.lead_in as u32;
                }
                Some(_) => state[1 + at] += 1,
                None => state[1..].fill(0),
            }
        });
    let explored = explored.ok()?;
    let mut decider = Decider::new(description, alphabet, budget);
    decider.allow(MAX_STEPS_FOR_A_CHECK);
    let mut accepting = Vec::new();
    for state in explored.states() {
        let blocks =
            row.iter().zip(&state[1..]).flat_map(|(&symbol, &size)| vec![symbol; size as usize]);
        let word = Runs::from(&Word::from_iter(blocks)[..]);
        accepting.push(state[0] as usize <= row.len() && decider.contains(&word).ok()?);
    }
    Some(explored.dfa(accepting))
}
