//! An operation on languages as a question defines it, such as {xy | x1y ∈ L}.
//!
//! Membership is decided exactly. A variable that is a piece of the word is matched against it, and
//! any other ranges over one word for each [effect](super::effects).

use std::collections::BTreeSet;

use super::binary;
use super::effects::{self, Observer, View};
use super::requirement::{Choices, Requirement, SUBJECT, Segment};
use super::solver::Solver;
use crate::engine::{
    Arrow, BooleanOp, Budget, Description, Dfa, Exceeded, Nfa, NfaBuilder, Word, determinize,
    minimize,
};

#[derive(Clone, Debug, PartialEq)]
pub enum LanguageOperation {
    Whole(Operand),
    /// The words that `head` spells, for some values of `variables` that meet the requirements.
    Builder {
        head: Vec<Segment>,
        variables: Vec<char>,
        requirements: Vec<Requirement>,
        /// The languages that the requirements speak of.
        operands: Vec<Operand>,
    },
}

/// A regular language, made of the given ones and fixed ones.
#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    Given(usize),
    Words(Vec<Word>),
    /// A fixed language, with the description from which its DFA was built.
    Described(Dfa, Description),
    Complement(Box<Operand>),
    Reverse(Box<Operand>),
    Star(Box<Operand>),
    Plus(Box<Operand>),
    Concat(Box<[Operand; 2]>),
    Boolean(BooleanOp, Box<[Operand; 2]>),
}

impl Operand {
    pub fn to_dfa(&self, given: &[Dfa], budget: Budget<'_>) -> Result<Dfa, Exceeded> {
        let nfa = |inner: &Operand| Ok::<_, Exceeded>(inner.to_dfa(given, budget)?.to_nfa());
        let built = match self {
            Operand::Given(at) => return Ok(given[*at].clone()),
            Operand::Described(dfa, _) => return Ok(dfa.clone()),
            Operand::Complement(inner) => return Ok(inner.to_dfa(given, budget)?.complement()),
            Operand::Words(words) => {
                let mut builder = NfaBuilder::default();
                let (start, end) = (builder.add_state(), builder.add_state());
                for word in words {
                    builder.add_path(start, word, end, NfaBuilder::add_state);
                }
                builder.start = vec![start];
                builder.accepting = vec![end];
                builder.build().widened(&binary())
            }
            Operand::Reverse(inner) => nfa(inner)?.reversed(),
            Operand::Star(inner) | Operand::Plus(inner) => {
                let mut builder = nfa(inner)?.to_builder();
                let hub = builder.add_state();
                builder.arrows.push(Arrow::epsilon(hub, Dfa::START));
                builder
                    .arrows
                    .extend(builder.accepting.iter().map(|&end| Arrow::epsilon(end, hub)));
                builder.start = vec![hub];
                if matches!(self, Operand::Star(_)) {
                    builder.accepting = vec![hub];
                }
                builder.build()
            }
            Operand::Concat(both) => {
                let (all, ends) = Nfa::side_by_side(&[&nfa(&both[0])?, &nfa(&both[1])?]);
                let mut builder = all.to_builder();
                builder.start.clone_from(&ends[0].start);
                builder.accepting.clone_from(&ends[1].accepting);
                builder.arrows.extend(
                    ends[0].accepting.iter().map(|&from| Arrow::epsilon(from, ends[1].start[0])),
                );
                builder.build()
            }
            Operand::Boolean(op, both) => {
                crate::engine::product(&nfa(&both[0])?, &nfa(&both[1])?, *op, budget)?.dfa.to_nfa()
            }
        };
        Ok(minimize(&determinize(&built, budget)?))
    }
}

impl LanguageOperation {
    fn condition(&self) -> Requirement {
        match self {
            LanguageOperation::Whole(_) => Requirement::In(vec![Segment::Variable(SUBJECT)], 0),
            LanguageOperation::Builder { head, variables, requirements, .. } => {
                let is_the_word = Requirement::Same(vec![Segment::Variable(SUBJECT)], head.clone());
                Requirement::Some(variables.clone(), [&[is_the_word], &requirements[..]].concat())
            }
        }
    }

    pub fn operands(&self) -> &[Operand] {
        match self {
            LanguageOperation::Whole(only) => std::slice::from_ref(only),
            LanguageOperation::Builder { operands, .. } => operands,
        }
    }

    /// Longer words that are worth trying: those that the head spells, and those about as long as
    /// the largest number or fixed word in the definition.
    pub(super) fn telling_words(
        &self,
        given: &[Dfa],
        budget: Budget<'_>,
    ) -> Result<BTreeSet<Word>, Exceeded> {
        const LEAST_REACH: usize = 6;
        let LanguageOperation::Builder { head, variables, operands, .. } = self else {
            return Ok(BTreeSet::new());
        };
        let mut words = BTreeSet::new();
        for value in ["", "0", "1", "01"].map(Word::from) {
            let choices = Vec::from_iter(variables.iter().map(|&name| (name, value.clone())));
            words.extend(super::spelled(head, &choices).map(Word::from_iter));
        }
        let mut reaches = Vec::new();
        for part in self.condition().parts() {
            match part {
                Requirement::Lengths(left, _, right) => {
                    reaches.extend([left, right].iter().flat_map(|own| {
                        own.multiples.iter().map(|pair| pair.0).chain([own.constant])
                    }));
                }
                Requirement::In(word, _) => reaches.push(word.len()),
                _ => {}
            }
        }
        for operand in operands {
            let dfa = operand.to_dfa(given, budget)?;
            if dfa.state_count() >= LEAST_REACH {
                words.extend(
                    [dfa.to_nfa(), dfa.complement().to_nfa()]
                        .iter()
                        .flat_map(|own| own.first_words(3)),
                );
                reaches.push(dfa.state_count());
            }
        }
        for reach in reaches.into_iter().filter(|&reach| reach >= LEAST_REACH) {
            for length in reach - 1..=reach + 1 {
                words.extend(
                    ["0", "1", "01"].map(|unit| unit.chars().cycle().take(length).collect()),
                );
            }
        }
        Ok(words)
    }

    pub fn is_decidable(&self) -> bool {
        self.condition().is_decidable(&[SUBJECT])
    }

    /// For each of `words`, values of the variables that put it in the language, if there are any.
    /// With that comes the work that it took.
    pub fn decide(
        &self,
        given: &[Dfa],
        words: &[Word],
        budget: Budget<'_>,
    ) -> Result<(Vec<Option<Choices>>, usize), Exceeded> {
        let condition = self.condition();
        let dfas = self.operands().iter().map(|operand| operand.to_dfa(given, budget));
        let dfas: Vec<Dfa> = dfas.collect::<Result<_, _>>()?;
        let longest = words.iter().map(|word| word.len()).max().unwrap_or(0);
        let layers = self.stand_ins(&condition, &dfas, longest)?;
        let steps = 4 * layers.iter().map(Vec::len).sum::<usize>() + 50 * dfas.len();
        let mut solver =
            Solver { dfas: &dfas, layers: &layers, choices: Vec::new(), steps, budget };
        let (variables, requirements) = match &condition {
            Requirement::Some(variables, requirements) => (&variables[..], &requirements[..]),
            whole => (&[][..], std::slice::from_ref(whole)),
        };
        let mut verdicts = Vec::new();
        for word in words {
            solver.choices = vec![(SUBJECT, word.clone())];
            let is_in = solver.solve(variables, Vec::from_iter(requirements))?;
            verdicts.push(is_in.then(|| solver.choices.split_off(1)));
        }
        Ok((verdicts, solver.steps))
    }

    /// The words over which a variable ranges that is no piece of the word. If lengths matter,
    /// each layer has those of one length.
    fn stand_ins(
        &self,
        condition: &Requirement,
        dfas: &[Dfa],
        longest: usize,
    ) -> Result<Vec<Vec<Word>>, Exceeded> {
        let LanguageOperation::Builder { head, .. } = self else { return Ok(Vec::new()) };
        let pieces = Segment::variables(head);
        let mut watched = BTreeSet::new();
        let mut lengths = Vec::new();
        for part in condition.parts() {
            match part {
                Requirement::In(word, at) => {
                    let views = Segment::views(word, View::default()).into_iter();
                    watched.extend(
                        views
                            .filter(|(name, _)| !pieces.contains(name))
                            .map(|(_, view)| (*at, view)),
                    );
                }
                Requirement::Lengths(left, _, right)
                    if part.variables().iter().any(|name| !pieces.contains(name)) =>
                {
                    lengths.extend([left, right]);
                }
                _ => {}
            }
        }
        let observers =
            Vec::from_iter(watched.into_iter().map(|(at, view)| Observer { dfa: &dfas[at], view }));
        if lengths.is_empty() {
            return Ok(effects::representatives(&observers)?
                .into_iter()
                .map(|word| vec![word])
                .collect());
        }
        let factor: usize =
            lengths.iter().flat_map(|own| &own.multiples).map(|(factor, _)| factor).sum();
        let constant: usize = lengths.iter().map(|own| own.constant).sum();
        effects::layers(&observers, |repeat| factor * (longest + repeat) + constant + 1)
    }
}
