//! From a description to an automaton.
//!
//! Some parts have no automaton of their own, such as "as many a's as b's". Such a part gets two:
//! one for words that are certainly in it, and one for those that may be. They differ only where a
//! count or a word has grown large. Both go through every construction, and if they come out the
//! same, that is the language. So "as many 01s as 10s" is built, and so is "palindromes of length
//! 4", without a rule for either.

mod bounds;
mod counting;
mod forms;
mod parts;
mod space;

use self::bounds::Bounds;
use self::space::Space;
use super::{Description, Piece};
use crate::engine::{Alphabet, BooleanOp, Budget, Dfa, Exceeded, Nfa, Operator, small_nfa};

/// Why a description has no automaton.
#[derive(Clone, Debug, PartialEq)]
pub enum NoAutomaton {
    TooLarge(Exceeded),
    /// None was found for this part. That does not prove that there is none.
    Obstacle(Box<Description>),
}

impl From<Exceeded> for NoAutomaton {
    fn from(limit: Exceeded) -> NoAutomaton {
        NoAutomaton::TooLarge(limit)
    }
}

/// A smaller NFA is looked for among DFAs of up to this size.
const MAX_STATES_TO_SHRINK: usize = 2000;

impl Description {
    /// The minimal DFA.
    pub fn to_dfa(&self, alphabet: &Alphabet, budget: Budget<'_>) -> Result<Dfa, NoAutomaton> {
        let builder = Builder { alphabet, reach: self.largest_number(), budget };
        builder.build(self, &Space::plain(alphabet))?.exact().map_err(NoAutomaton::Obstacle)
    }

    /// A DFA that accepts every word of the language, and perhaps others.
    pub fn upper_bound(&self, alphabet: &Alphabet, budget: Budget<'_>) -> Result<Dfa, Exceeded> {
        let builder = Builder { alphabet, reach: self.largest_number(), budget };
        Ok(builder.build(self, &Space::plain(alphabet))?.upper().clone())
    }

    /// A small NFA. It may exist where the DFA is too large, as for the 40th symbol from the end.
    pub fn to_nfa(&self, alphabet: &Alphabet, budget: Budget<'_>) -> Result<Nfa, NoAutomaton> {
        let nfa = match (self, self.regex()) {
            (Description::Any(parts), _) if parts.len() > 1 => match parts
                .iter()
                .map(|part| part.to_nfa(alphabet, budget))
                .collect::<Result<Vec<_>, _>>()
            {
                Ok(parts) => Nfa::side_by_side(&Vec::from_iter(&parts)).0,
                Err(_) => self.to_dfa(alphabet, budget)?.to_nfa(),
            },
            (_, Some(regex)) => parts::without_epsilon(&regex, alphabet, budget)?,
            (_, None) => self.to_dfa(alphabet, budget)?.to_nfa(),
        };
        Ok(small_nfa(&nfa, Budget { states: MAX_STATES_TO_SHRINK.min(budget.states), ..budget }))
    }
}

struct Builder<'a> {
    alphabet: &'a Alphabet,
    /// The largest number in the whole description, to which one part may hold another.
    reach: i64,
    budget: Budget<'a>,
}

impl Builder<'_> {
    fn build(&self, description: &Description, space: &Space) -> Result<Bounds, Exceeded> {
        let has_variables = |description: &Description| !space.variables_in(description).is_empty();
        match description {
            Description::Not(inner) => Ok(self.build(inner, space)?.negated()),
            Description::All(parts) => self.junction(
                Bounds::constant(&space.letters, true),
                parts,
                BooleanOp::Intersection,
                space,
            ),
            Description::Any(parts) => self.junction(
                Bounds::constant(&space.letters, false),
                parts,
                BooleanOp::Union,
                space,
            ),
            Description::Is(..)
                if space.is_plain()
                    && let Some(regex) = description.regex() =>
            {
                self.of_regex(&regex)
            }
            Description::Compare(..) | Description::Is(..) => self.counting(description, space),
            Description::Of(pieces, inner) => match pieces[..] {
                [Piece::Word(name)] if !has_variables(inner) => {
                    self.plain(inner)?.seen_through(space, space.view(Some(name)), self.budget)
                }
                _ => self.remembering(description, space),
            },
            _ if has_variables(description) => self.remembering(description, space),
            _ if space.is_plain() => self.on_the_word(description, space),
            _ => self.plain(description)?.seen_through(space, space.view(None), self.budget),
        }
    }

    fn plain(&self, description: &Description) -> Result<Bounds, Exceeded> {
        self.build(description, &Space::plain(self.alphabet))
    }

    fn junction(
        &self,
        first: Bounds,
        parts: &[Description],
        op: BooleanOp,
        space: &Space,
    ) -> Result<Bounds, Exceeded> {
        parts
            .iter()
            .try_fold(first, |so_far, part| so_far.with(op, &self.build(part, space)?, self.budget))
    }

    /// Builds what speaks of the subject alone.
    fn on_the_word(&self, description: &Description, space: &Space) -> Result<Bounds, Exceeded> {
        if let Some(regex) = description.regex() {
            return self.of_regex(&regex);
        }
        match description {
            Description::Quantified(quantified) => self.quantified(quantified),
            Description::Form(pieces, condition) => self.form(description, pieces, condition),
            Description::Concat(parts) => {
                let parts =
                    parts.iter().map(|part| self.plain(part)).collect::<Result<Vec<_>, _>>()?;
                self.joined(Operator::Concat, &parts)
            }
            Description::Star(inner) => self.joined(Operator::Star, &[self.plain(inner)?]),
            Description::Reverse(inner) => Bounds::through(
                &[&self.plain(inner)?],
                self.alphabet,
                self.budget,
                |dfas, budget| bounds::minimal(&dfas[0].to_nfa().reversed(), budget),
            ),
            &Description::Alike(one, other)
                if [one, other].iter().all(|&position| position != super::Position::Middle) =>
            {
                let both = |symbol| {
                    Description::all([one, other].map(|position| Description::At(position, symbol)))
                };
                self.plain(&Description::any(self.alphabet.symbols().map(both)))
            }
            _ => self.remembering(description, space),
        }
    }
}
