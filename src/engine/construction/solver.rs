//! The search for values of a set-builder form's variables.

use super::requirement::{Choices, Length, Requirement, Segment, choice, flipped, spelled};
use crate::engine::{Budget, Dfa, Exceeded, Relation, Symbol, Word};

/// For all the words that are tried on one machine.
const MAX_STEPS: usize = 3_000_000;

pub(super) struct Solver<'a> {
    pub(super) dfas: &'a [Dfa],
    pub(super) layers: &'a [Vec<Word>],
    pub(super) choices: Choices,
    pub(super) steps: usize,
    pub(super) budget: Budget<'a>,
}

impl Solver<'_> {
    fn is_open(&self, name: char) -> bool {
        choice(&self.choices, name).is_none()
    }

    fn holds(&mut self, requirement: &Requirement) -> Result<bool, Exceeded> {
        let length = |length: &Length| {
            let own = |&(factor, name): &(usize, char)| {
                factor * choice(&self.choices, name).map_or(0, |word| word.len())
            };
            length.constant + length.multiples.iter().map(own).sum::<usize>()
        };
        Ok(match requirement {
            Requirement::In(word, at) => {
                spelled(word, &self.choices).is_some_and(|word| self.dfas[*at].accepts(&word))
            }
            Requirement::Same(left, right) => {
                spelled(left, &self.choices) == spelled(right, &self.choices)
            }
            Requirement::Lengths(left, relation, right) => {
                let order = length(left).cmp(&length(right));
                match relation {
                    Relation::Equal => order.is_eq(),
                    Relation::Unequal => order.is_ne(),
                    Relation::Less => order.is_lt(),
                    Relation::AtMost => order.is_le(),
                    Relation::Greater => order.is_gt(),
                    Relation::AtLeast => order.is_ge(),
                }
            }
            Requirement::Not(inner) => !self.holds(inner)?,
            Requirement::Any(parts) => {
                for part in parts {
                    if self.holds(part)? {
                        return Ok(true);
                    }
                }
                false
            }
            Requirement::Some(variables, parts) => {
                let before = self.choices.len();
                let holds = self.solve(variables, Vec::from_iter(parts))?;
                self.choices.truncate(before);
                holds
            }
        })
    }

    /// Finds values for `variables`, and leaves them chosen. Each requirement is tested as soon as
    /// it can be.
    pub(super) fn solve(
        &mut self,
        variables: &[char],
        requirements: Vec<&Requirement>,
    ) -> Result<bool, Exceeded> {
        self.steps += 4 * requirements.len() + 1;
        if self.steps > MAX_STEPS {
            return Err(Exceeded::Work(MAX_STEPS));
        }
        self.budget.check_cancelled()?;
        let mut open = Vec::new();
        for requirement in requirements {
            if requirement.variables().into_iter().any(|name| self.is_open(name)) {
                open.push(requirement);
            } else if !self.holds(requirement)? {
                return Ok(false);
            }
        }
        for (at, requirement) in open.iter().enumerate() {
            let Requirement::Same(left, right) = requirement else { continue };
            for (known, pattern) in [(left, right), (right, left)] {
                if let Some(word) = spelled(known, &self.choices) {
                    open.remove(at);
                    let ways = fittings(pattern, &word, self.choices.clone());
                    return self.solve_with_any(ways, variables, &open);
                }
            }
        }
        let Some(&name) = variables.iter().find(|&&name| self.is_open(name)) else {
            return Ok(true);
        };
        let before = self.choices.clone();
        let with = |word: &Word| [&before[..], &[(name, word.clone())]].concat();
        let mut lengths = open.clone();
        lengths.retain(|own| matches!(own, Requirement::Lengths(..)));
        for layer in self.layers {
            // One word shows whether its whole layer has the wrong length.
            let fits =
                lengths.is_empty() || self.solve_with_any(vec![with(&layer[0])], &[], &lengths)?;
            self.choices.truncate(before.len());
            if fits && self.solve_with_any(layer.iter().map(with).collect(), variables, &open)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn solve_with_any(
        &mut self,
        ways: Vec<Choices>,
        variables: &[char],
        open: &[&Requirement],
    ) -> Result<bool, Exceeded> {
        let before = self.choices.len();
        self.steps += 2 * ways.len();
        for way in ways {
            self.choices = way;
            if self.solve(variables, open.to_vec())? {
                return Ok(true);
            }
        }
        self.choices.truncate(before);
        Ok(false)
    }
}

/// Every way to add to `choices` so that `pattern` spells `word`.
fn fittings(pattern: &[Segment], word: &[Symbol], mut choices: Choices) -> Vec<Choices> {
    let Some((first, rest)) = pattern.split_first() else {
        return if word.is_empty() { vec![choices] } else { Vec::new() };
    };
    if let Some(known) = spelled(std::slice::from_ref(first), &choices) {
        return word
            .strip_prefix(&known[..])
            .map_or(Vec::new(), |after| fittings(rest, after, choices));
    }
    let mut all = Vec::new();
    let shortest = if rest.is_empty() { word.len() } else { 0 };
    for (piece, after) in (shortest..=word.len()).map(|cut| word.split_at(cut)) {
        let ways = match first {
            Segment::Reversed(inner) => {
                fittings(inner, &Vec::from_iter(piece.iter().rev().copied()), choices.clone())
            }
            Segment::Flipped(inner) => fittings(
                inner,
                &Vec::from_iter(piece.iter().copied().map(flipped)),
                choices.clone(),
            ),
            Segment::Variable(name) => {
                choices.push((*name, piece.into()));
                let way = choices.clone();
                choices.pop();
                vec![way]
            }
            Segment::Symbol(_) => Vec::new(),
        };
        all.extend(ways.into_iter().flat_map(|way| fittings(rest, after, way)));
    }
    all
}
