//! A language that is known to lie between two regular ones.

use crate::engine::description::Description;
use crate::engine::explored::Explored;
use crate::engine::{
    Alphabet, BooleanOp, Budget, Dfa, Exceeded, Nfa, StateId, determinize, minimize,
};

/// Bounds that are not the language itself are given up beyond this size.
const MAX_STATES_OF_A_BOUND: usize = 20_000;

pub(super) struct Bounds {
    /// The minimal DFA of words that are certainly in the language.
    lower: Dfa,
    /// `None` if there are no other words.
    doubt: Option<Doubt>,
}

struct Doubt {
    /// The minimal DFA of the words that may be in the language.
    upper: Dfa,
    /// The part that causes the doubt.
    obstacle: Box<Description>,
}

pub(super) fn minimal(nfa: &Nfa, budget: Budget<'_>) -> Result<Dfa, Exceeded> {
    Ok(minimize(&determinize(nfa, budget)?))
}

impl Explored<'_> {
    /// `verdicts` has `None` for each state that does not know whether `part` holds.
    pub(super) fn bounds(&self, verdicts: &[Option<bool>], part: &Description) -> Bounds {
        let assuming =
            |unknown| self.dfa(verdicts.iter().map(|verdict| verdict.unwrap_or(unknown)).collect());
        let doubt = verdicts
            .contains(&None)
            .then(|| Doubt { upper: assuming(true), obstacle: Box::new(part.clone()) });
        Bounds { lower: assuming(false), doubt }
    }
}

fn constant(letters: &Alphabet, accepts: bool) -> Dfa {
    Dfa::new(letters.clone(), vec![Dfa::START; letters.len()], [accepts].into_iter())
}

impl From<Dfa> for Bounds {
    fn from(lower: Dfa) -> Bounds {
        Bounds { lower, doubt: None }
    }
}

impl Bounds {
    pub(super) fn constant(letters: &Alphabet, accepts: bool) -> Bounds {
        constant(letters, accepts).into()
    }

    /// The bounds of a part of which nothing is known.
    pub(super) fn unknown(letters: &Alphabet, part: &Description) -> Bounds {
        let doubt = Doubt { upper: constant(letters, true), obstacle: Box::new(part.clone()) };
        Bounds { lower: constant(letters, false), doubt: Some(doubt) }
    }

    pub(super) fn exact(self) -> Result<Dfa, Box<Description>> {
        self.doubt.map_or(Ok(self.lower), |doubt| Err(doubt.obstacle))
    }

    /// Puts any doubt down to `part`.
    pub(super) fn blaming(mut self, part: &Description) -> Bounds {
        if let Some(doubt) = &mut self.doubt {
            *doubt.obstacle = part.clone();
        }
        self
    }

    pub(super) fn upper(&self) -> &Dfa {
        self.doubt.as_ref().map_or(&self.lower, |doubt| &doubt.upper)
    }

    pub(super) fn negated(self) -> Bounds {
        let lower = self.upper().complement();
        let doubt = self.doubt.map(|doubt| Doubt { upper: self.lower.complement(), ..doubt });
        Bounds { lower, doubt }
    }

    /// The bounds of what `construct` makes over `letters`. It must give a minimal DFA, and never
    /// fewer words from more.
    pub(super) fn through(
        parts: &[&Bounds],
        letters: &Alphabet,
        budget: Budget<'_>,
        construct: impl Fn(&[&Dfa], Budget<'_>) -> Result<Dfa, Exceeded>,
    ) -> Result<Bounds, Exceeded> {
        let lowers = Vec::from_iter(parts.iter().map(|part| &part.lower));
        let Some(Doubt { obstacle, .. }) = parts.iter().find_map(|part| part.doubt.as_ref()) else {
            return Ok(construct(&lowers, budget)?.into());
        };
        let uppers = Vec::from_iter(parts.iter().map(|part| part.upper()));
        let small = Budget { states: MAX_STATES_OF_A_BOUND.min(budget.states), ..budget };
        match construct(&lowers, small).and_then(|lower| Ok((lower, construct(&uppers, small)?))) {
            Ok((lower, upper)) if lower == upper => Ok(lower.into()),
            Ok((lower, upper)) => {
                Ok(Bounds { lower, doubt: Some(Doubt { upper, obstacle: obstacle.clone() }) })
            }
            Err(Exceeded::Cancelled) => Err(Exceeded::Cancelled),
            Err(_) => Ok(Bounds::unknown(letters, obstacle)),
        }
    }

    /// The union or the intersection.
    pub(super) fn with(
        &self,
        op: BooleanOp,
        other: &Bounds,
        budget: Budget<'_>,
    ) -> Result<Bounds, Exceeded> {
        let letters = self.lower.alphabet();
        Bounds::through(&[self, other], letters, budget, |dfas, budget| {
            let explored = Explored::from(letters, &[0, 0], budget, &mut |pair, column| {
                for (state, dfa) in pair.iter_mut().zip(dfas) {
                    *state = dfa.row(StateId(*state))[column].0;
                }
            })?;
            let accepts = |pair: &[u32]| {
                op.apply((
                    dfas[0].is_accepting(StateId(pair[0])),
                    dfas[1].is_accepting(StateId(pair[1])),
                ))
            };
            Ok(explored.dfa(explored.states().map(accepts).collect()))
        })
    }
}
