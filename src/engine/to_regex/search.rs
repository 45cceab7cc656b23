//! The search for a short expression.
//!
//! The length of the result depends greatly on the order of elimination and on the machine. So
//! three machines are tried (the given one, its minimal DFA, and the reverse of its reverse's),
//! each greedily and then by beam search over orders, within a budget counted in work.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use super::gnfa::{Bypass, Gnfa};
use super::terms::{EMPTY, EPSILON, Node, Term, Terms};
use crate::engine::{
    Alphabet, Budget, Exceeded, MAX_EXPRESSION_WIDTH, Nfa, NfaMethod, Regex, StateId, determinize,
    minimize, regex_to_nfa,
};

/// The work that the beam search may do on one machine.
const MAX_SEARCH_WORK: usize = 1_500_000;
const MAX_STATES_TO_SEARCH: usize = 24;
const BEAMS: [usize; 3] = [4, 24, 120];

/// An expression for the machine's language, with no operators but union, concatenation and star.
/// The search is a full one whatever the budget's limits are, but it can be cancelled.
pub fn to_regex(nfa: &Nfa, budget: Budget<'_>) -> Result<Regex, Exceeded> {
    shortest(nfa, None, Budget { states: MAX_SEARCH_WORK, ..budget })
}

/// As [`to_regex`], with no more search than the budget allows states.
pub fn shorten_machine(nfa: &Nfa, budget: Budget<'_>) -> Result<Regex, Exceeded> {
    shortest(nfa, None, budget)
}

/// The shortest expression found for the same language. It is never longer than the laws alone
/// make it. A tight budget also cuts the search short.
pub fn shorten(regex: &Regex, alphabet: &Alphabet, budget: Budget<'_>) -> Result<Regex, Exceeded> {
    let nfa = regex_to_nfa(regex, alphabet, NfaMethod::Sipser, budget)?;
    shortest(&nfa, Some(regex), budget)
}

fn shortest(nfa: &Nfa, known: Option<&Regex>, budget: Budget<'_>) -> Result<Regex, Exceeded> {
    let smallest = |nfa: &Nfa| {
        let states = (4 * nfa.state_count()).clamp(500, 100_000);
        let budget = Budget { states, entries: Budget::ANSWER.entries, ..budget };
        Some(minimize(&determinize(nfa, budget).ok()?).to_nfa())
    };
    let mut best: Option<((usize, usize), Regex)> = None;
    let mut failure = Exceeded::Expression(MAX_EXPRESSION_WIDTH);
    let mut consider = |find: &dyn Fn(&mut Terms) -> Result<Term, Exceeded>| {
        let mut terms = Terms::new();
        match find(&mut terms).and_then(|term| Ok((terms.length(term), terms.to_regex(term)?))) {
            Ok(found) if best.as_ref().is_none_or(|(length, _)| found.0 < *length) => {
                best = Some(found)
            }
            Ok(_) => {}
            Err(exceeded) => failure = exceeded,
        }
    };
    if let Some(regex) = known {
        consider(&|terms| terms.of_regex(regex, nfa.alphabet()));
    }
    let others = [smallest(nfa), smallest(&nfa.reversed()).map(|dfa| dfa.reversed())];
    for machine in [nfa].into_iter().chain(others.iter().flatten()) {
        consider(&|terms| eliminate_all(&machine.restricted(&machine.useful()), budget, terms));
    }
    // A search that was cut short must not pass off what it has found as its result.
    budget.check_cancelled()?;
    best.map(|(_, regex)| regex).ok_or(failure)
}

fn eliminate_all(nfa: &Nfa, budget: Budget<'_>, terms: &mut Terms) -> Result<Term, Exceeded> {
    let gnfa = Gnfa::of(nfa, |labels| {
        let symbols: Vec<Term> = labels
            .iter()
            .map(|label| label.map_or(EPSILON, |symbol| terms.intern(Node::Symbol(symbol))))
            .collect();
        terms.union(&symbols)
    });
    let mut best = greedily(gnfa.clone(), nfa.state_count(), budget, terms)?;
    if nfa.state_count() > MAX_STATES_TO_SEARCH {
        return Ok(best);
    }
    let limit = terms.work + MAX_SEARCH_WORK.min(budget.states);
    for beam in BEAMS {
        let Some(found) = by_beam(&gnfa, nfa.state_count(), beam, limit, budget, terms) else {
            break;
        };
        best = std::cmp::min_by_key(best, found, |&term| terms.length(term));
    }
    Ok(best)
}

fn eliminate(
    gnfa: &mut Gnfa<Term>,
    state: StateId,
    budget: Budget<'_>,
    terms: &mut Terms,
) -> Result<(), Exceeded> {
    // One state can have millions of bypasses, so they are paid for before they are made.
    terms.work += 8 * gnfa.entries(state).count() * gnfa.exits(state).count();
    terms.checked(EMPTY)?;
    for bypass in gnfa.bypasses(state) {
        budget.check_cancelled()?;
        let Bypass { from, to, .. } = bypass;
        let label = bypass.label_by(
            terms,
            |terms, parts| terms.union(&parts),
            |terms, parts| terms.concat(&parts),
            Terms::star,
        );
        gnfa.set(from, to, terms.checked(label)?);
    }
    gnfa.remove(state);
    Ok(())
}

fn result(gnfa: &Gnfa<Term>) -> Term {
    gnfa.label(gnfa.start, gnfa.accept).copied().unwrap_or(EMPTY)
}

/// Always removes the state of least weight. A weight is brought up to date when it comes to the
/// top.
fn greedily(
    mut gnfa: Gnfa<Term>,
    count: usize,
    budget: Budget<'_>,
    terms: &mut Terms,
) -> Result<Term, Exceeded> {
    let weight =
        |gnfa: &Gnfa<Term>, state, terms: &Terms| gnfa.weight(state, |&label| terms.width(label));
    let mut queue: BinaryHeap<_> =
        StateId::all(count).map(|state| Reverse((weight(&gnfa, state, terms), state))).collect();
    while let Some(Reverse((listed, state))) = queue.pop() {
        let now = weight(&gnfa, state, terms);
        if now > listed {
            terms.work += gnfa.entries(state).count() + gnfa.exits(state).count();
            queue.push(Reverse((now, state)));
        } else {
            eliminate(&mut gnfa, state, budget, terms)?;
        }
    }
    Ok(result(&gnfa))
}

/// Keeps, for each number of states removed, the `beam` best sets of them. `None` once the work
/// passes `limit`.
fn by_beam(
    gnfa: &Gnfa<Term>,
    count: usize,
    beam: usize,
    limit: usize,
    budget: Budget<'_>,
    terms: &mut Terms,
) -> Option<Term> {
    let mut kept = vec![(0u32, gnfa.clone())];
    for _ in 0..count {
        let mut next: BTreeMap<u32, (usize, Gnfa<Term>)> = BTreeMap::new();
        for (removed, gnfa) in &kept {
            for state in StateId::all(count).filter(|state| removed & 1 << state.index() == 0) {
                let mut smaller = gnfa.clone();
                eliminate(&mut smaller, state, budget, terms).ok()?;
                let total = smaller.arrows().map(|(_, _, &label)| 4 * terms.width(label) + 1).sum();
                terms.work += smaller.arrows().count();
                if terms.work > limit {
                    return None;
                }
                let set = removed | 1 << state.index();
                if next.get(&set).is_none_or(|(least, _)| total < *least) {
                    next.insert(set, (total, smaller));
                }
            }
        }
        let mut ranked: Vec<_> = next.into_iter().collect();
        ranked.sort_by_key(|(_, (total, _))| *total);
        kept = ranked.into_iter().take(beam).map(|(set, (_, gnfa))| (set, gnfa)).collect();
    }
    kept.first().map(|(_, gnfa)| result(gnfa))
}
