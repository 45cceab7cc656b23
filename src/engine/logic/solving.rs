//! Finding values that make a claim true, or showing that there are none.

use super::claim::Test;
use super::tracks::Tracks;
use super::{Claim, Logic};
use crate::engine::description::{Monomial, Polynomial};
use crate::engine::{BooleanOp, Budget, Decider, Exceeded, Term};

/// The limits on one automaton, and on the cells of all of them together.
const MAX_STATES: usize = 25_000;
const MAX_CELLS: usize = 1_000_000;
const MAX_WORK: usize = 1_500_000;
const CELLS_IN_A_STEP: usize = 2;
/// A claim with more variables is taken case by case, where it has cases.
const MAX_VARIABLES_AT_ONCE: usize = 4;

#[derive(Clone, Debug, PartialEq)]
pub enum Decision {
    Proved,
    /// It may fail at these values of the variables, which are the least such. If the claim is
    /// [linear](Claim::is_linear), it does fail there.
    Doubted(Vec<i64>),
    /// The work passed its limit.
    Undecided,
}

/// Which way a claim may be changed, where it is not linear.
#[derive(Clone, Copy, PartialEq)]
enum Leeway {
    /// It may become true more often, and a variable that is said to exist may be set free.
    Outermost,
    Wider,
    Narrower,
}

/// `claim` with a variable in place of each of these monomials.
fn renamed(claim: &Claim, names: &[(Monomial, char)]) -> Claim {
    let inside = |part: &Claim| renamed(part, names);
    match claim {
        Claim::Sum(sum, test) => {
            let part = |(multiple, monomial): &(i64, Monomial)| {
                let name = names.iter().find(|own| own.0 == *monomial);
                let variable = name.map(|own| Monomial(vec![(Term::Variable(own.1), 1)]));
                (*multiple, variable.unwrap_or_else(|| monomial.clone()))
            };
            Claim::Sum(Polynomial(sum.0.iter().map(part).collect()), *test)
        }
        Claim::All(parts) => Claim::All(parts.iter().map(inside).collect()),
        Claim::Any(parts) => Claim::Any(parts.iter().map(inside).collect()),
        Claim::Exists(name, body) => Claim::Exists(*name, inside(body).into()),
        Claim::Never(name, body) => Claim::Never(*name, inside(body).into()),
        Claim::Unknown => Claim::Unknown,
    }
}

/// A conjunction in which each plain inequality has settled what it can in the other parts.
fn propagated(claim: Claim) -> Claim {
    let known = Vec::from_iter(claim.conjuncts().iter().filter_map(|part| match part {
        Claim::Sum(sum, Test::AtMostZero) => Some(sum),
        _ => None,
    }));
    Claim::all(claim.conjuncts().iter().map(|part| match part {
        Claim::Sum(_, Test::AtMostZero) => part.clone(),
        _ => settled(part, &known),
    }))
}

/// `claim`, given that none of the sums `known` is above 0.
fn settled(claim: &Claim, known: &[&Polynomial]) -> Claim {
    let (sum, test) = match claim {
        Claim::Sum(sum, test) => (sum, *test),
        Claim::All(parts) => return Claim::all(parts.iter().map(|part| settled(part, known))),
        Claim::Any(parts) => return Claim::any(parts.iter().map(|part| settled(part, known))),
        _ => return claim.clone(),
    };
    let number = |sum: Polynomial| {
        sum.0.iter().all(|(_, own)| own.0.is_empty()).then(|| sum.constant_part())
    };
    let most = known.iter().filter_map(|own| number(sum.clone().minus(own)?)).min();
    let least = known.iter().filter_map(|own| number(sum.clone().plus(own)?)).max();
    match (test, least, most) {
        (Test::AtMostZero, _, Some(..=0)) => Claim::TRUE,
        (Test::AtMostZero, Some(1..), _) => Claim::FALSE,
        (Test::MultipleOf(0) | Test::NoMultipleOf(0), Some(1..), _)
        | (Test::MultipleOf(0) | Test::NoMultipleOf(0), _, Some(..0)) => {
            Claim::from(test == Test::NoMultipleOf(0))
        }
        _ => claim.clone(),
    }
}

fn is_at_least(name: char, least: i64) -> Claim {
    let sum = Polynomial::number(least).minus(&Polynomial::whole(Term::Variable(name)));
    sum.map_or(Claim::TRUE, |sum| Claim::Sum(sum, Test::AtMostZero))
}

impl Logic<'_> {
    /// Whether `goal` holds for all values of the variables. It fails only if it is cancelled.
    pub fn decide(&self, goal: Claim) -> Result<Decision, Exceeded> {
        self.work.set(0);
        self.comparisons.set(0);
        match self.least_solution(self.linear(&goal.negated(), Leeway::Outermost)) {
            Ok(None) => Ok(Decision::Proved),
            Ok(Some(values)) => Ok(Decision::Doubted(values)),
            Err(_) => self.budget.check_cancelled().map(|()| Decision::Undecided),
        }
    }

    /// As [`decide`](Logic::decide), and the work is charged to `decider`.
    pub fn decide_for(&self, decider: &Decider<'_>, goal: Claim) -> Result<Decision, Exceeded> {
        let decision = self.decide(goal)?;
        let cells = if decision == Decision::Undecided { MAX_WORK } else { self.work.get() };
        decider.charge(cells / CELLS_IN_A_STEP);
        Ok(decision)
    }

    pub fn proves(&self, goal: Claim) -> Result<bool, Exceeded> {
        Ok(self.decide(goal)? == Decision::Proved)
    }

    /// A claim in which nothing is unknown, and only free variables stand in products or powers.
    fn linear(&self, claim: &Claim, leeway: Leeway) -> Claim {
        let doubtful = Claim::from(leeway != Leeway::Narrower);
        let is_a_number = |monomial: &Monomial| {
            monomial.term(1).is_some() && self.least_product(monomial).is_some()
        };
        match claim {
            Claim::Sum(sum, _) if sum.0.iter().all(|(_, own)| is_a_number(own)) => claim.clone(),
            Claim::Sum(..) | Claim::Unknown => doubtful,
            Claim::All(parts) => Claim::all(parts.iter().map(|part| self.linear(part, leeway))),
            Claim::Any(parts) => Claim::any(parts.iter().map(|part| self.linear(part, leeway))),
            Claim::Never(name, body) => {
                let other =
                    if leeway == Leeway::Narrower { Leeway::Wider } else { Leeway::Narrower };
                self.linear(&Claim::Exists(*name, body.clone()), other).negated()
            }
            &Claim::Exists(name, ref body) => {
                if !body.has_monomial(&mut |own| !own.is_linear() && own.mentions(name)) {
                    return self.exists(&[name], self.linear(body, leeway));
                }
                let with =
                    |value: Polynomial| self.linear(&self.instance(body, name, &value), leeway);
                match leeway {
                    Leeway::Outermost => {
                        with(Polynomial::whole(Term::Variable(self.new_variable())))
                    }
                    Leeway::Narrower => Claim::any(self.likely_values().into_iter().map(with)),
                    Leeway::Wider => doubtful,
                }
            }
        }
    }

    fn least_solution(&self, claim: Claim) -> Result<Option<Vec<i64>>, Exceeded> {
        if let Some(cases) = self.cases_of(&claim) {
            let mut solutions = Vec::new();
            for case in cases {
                solutions.extend(self.least_solution(case)?);
            }
            return Ok(solutions.into_iter().min());
        }
        if claim == Claim::FALSE {
            return Ok(None);
        }
        let facts = self.linear(&self.facts_about(&claim.monomials()), Leeway::Wider);
        let claim = propagated(propagated(claim.and(facts)));
        let is_shown = |name: char| self.variables.iter().any(|own| own.0 == name);
        let mut names = Vec::new();
        let mut hidden = Vec::new();
        let mut bounds = Vec::new();
        for monomial in claim.monomials() {
            let name = monomial.variable().unwrap_or_else(|| self.new_variable());
            if !is_shown(name) {
                hidden.push(name);
            }
            if !monomial.is_linear() {
                bounds.push(is_at_least(name, self.least_product(&monomial).unwrap_or(0)));
                names.push((monomial, name));
            }
        }
        let bound = |name: &char| {
            claim.has(
                &mut |own| matches!(own, Claim::Exists(it, _) | Claim::Never(it, _) if it == name),
            )
        };
        hidden.retain(|name| !bound(name));
        let claim = self.exists(&hidden, renamed(&claim, &names).and(Claim::all(bounds)));
        // Comparisons have been simplified on the strength of these, so they come last.
        let least = self.variables.iter().map(|&(name, least)| is_at_least(name, least));
        let tracks = self.tracks(&Claim::all(least).and(claim))?;
        Ok(tracks.least(&Vec::from_iter(self.variables.iter().map(|own| own.0))))
    }

    /// The cases of a claim that is better solved case by case.
    fn cases_of(&self, claim: &Claim) -> Option<Vec<Claim>> {
        if let Claim::Any(cases) = claim {
            return (!cases.is_empty()).then(|| cases.clone());
        }
        let parts = claim.conjuncts();
        let is_worth_it = |part: &Claim| matches!(part, Claim::Any(_)) && !part.is_linear();
        let at = parts.iter().position(is_worth_it)?;
        let Claim::Any(cases) = &parts[at] else { return None };
        let rest = Claim::All([&parts[..at], &parts[at + 1..]].concat());
        let is_large = claim.monomials().len() > MAX_VARIABLES_AT_ONCE && !self.is_exhausted();
        is_large.then(|| cases.iter().map(|case| rest.clone().and(case.clone())).collect())
    }

    fn tracks(&self, claim: &Claim) -> Result<Tracks, Exceeded> {
        let budget = Budget { states: MAX_STATES, entries: MAX_CELLS, ..self.budget };
        let counted = |tracks: Tracks| {
            self.work.set(self.work.get() + tracks.cells());
            if self.work.get() > MAX_WORK { Err(Exceeded::Work(MAX_WORK)) } else { Ok(tracks) }
        };
        counted(match claim {
            Claim::Sum(sum, test) => Tracks::of(sum, *test, budget)?,
            Claim::All(parts) | Claim::Any(parts) => {
                let is_all = matches!(claim, Claim::All(_));
                let op = if is_all { BooleanOp::Intersection } else { BooleanOp::Union };
                let mut so_far = Tracks::constant(is_all);
                for part in parts {
                    so_far = match so_far.truth() {
                        Some(truth) if truth != is_all => return Ok(Tracks::constant(truth)),
                        Some(_) => self.tracks(part)?,
                        None => counted(so_far.with(op, &self.tracks(part)?, budget)?)?,
                    };
                }
                so_far
            }
            Claim::Exists(name, body) => self.tracks(body)?.without(*name, budget)?,
            Claim::Never(name, body) => self.tracks(body)?.without(*name, budget)?.negated(),
            Claim::Unknown => return Err(Exceeded::Number),
        })
    }
}
