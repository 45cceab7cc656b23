//! Finding a short description of a machine's language.
//!
//! Simple clauses are tried on sample words. Those that hold of every word in the language may be
//! joined by "and", and those that hold of no word outside it by "or". Whatever fits the samples is
//! then built and compared with the machine, so a result is always exact.

use std::collections::BTreeSet;

use fixedbitset::FixedBitSet;

use super::{Arithmetic, Description, Measure, Motif, Place, Position, Relation, Term, WordPart};
use crate::engine::{Alphabet, Budget, Dfa, Exceeded, Regex, StateSet, Word, minimize};

/// Nothing short describes a larger minimal DFA, or one over more symbols.
const MAX_STATES: usize = 130;
const MAX_SYMBOLS: usize = 10;
const MAX_SAMPLES: usize = 520;
/// A finite language is listed if it has no more words.
const MAX_LISTED: usize = 5;
/// Clauses that are tried as the part before a comma, as in "A, or B and C".
const MAX_OUTER_CLAUSES: usize = 6;
/// Of the clauses that could be joined, the simplest so many are tried in pairs.
const MAX_PAIRED: usize = 150;
/// Descriptions that fit the samples and are then built.
const MAX_COMPARISONS: usize = 12;

/// How long a description may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// One clause, or two.
    Glance,
    /// Up to four clauses, with both "and" and "or".
    Full,
}

/// A short description of exactly the language of `dfa`, if one is found.
pub fn describe(
    dfa: &Dfa,
    effort: Effort,
    budget: Budget<'_>,
) -> Result<Option<Description>, Exceeded> {
    let dfa = minimize(dfa);
    if dfa.state_count() > MAX_STATES || dfa.alphabet().len() > MAX_SYMBOLS {
        return Ok(None);
    }
    if dfa.state_count() == 1 {
        return Ok(Some(if dfa.accepts(&[]) { Description::TRUE } else { Description::FALSE }));
    }
    let samples = samples(&dfa);
    let mut inside = FixedBitSet::with_capacity(samples.len());
    inside.extend((0..samples.len()).filter(|&at| dfa.accepts(&samples[at])));
    let mut outside = inside.clone();
    outside.toggle_range(..);
    let search = Search { clauses: clauses(&dfa), samples, budget };
    let mut found = search.junctions(&inside, &outside, effort)?;
    if found.is_empty() && effort == Effort::Full {
        found = search.with_outer_clause(&inside, &outside)?;
    }
    found.extend(listing(&dfa));
    found.sort_by_key(|&(cost, _)| cost);
    for (_, description) in found.into_iter().take(MAX_COMPARISONS) {
        let small = Budget { states: 20 * MAX_STATES, ..budget };
        if description.to_dfa(dfa.alphabet(), small).is_ok_and(|built| built == dfa) {
            return Ok(Some(description));
        }
    }
    budget.check_cancelled()?;
    Ok(None)
}

/// A description with its cost, which grows with how long it takes to say.
type Priced = (usize, Description);

/// The language or its complement as a list of words, if it is a short one.
fn listing(dfa: &Dfa) -> Option<Priced> {
    [(dfa.clone(), false), (dfa.complement(), true)].into_iter().find_map(|(dfa, is_complement)| {
        let words = dfa.to_nfa().first_words(MAX_LISTED + 1);
        let listed =
            Description::Matches(Regex::union(words.iter().map(|word| Motif::of(word).regex())));
        let cost = 7 + 3 * words.len() + usize::from(is_complement);
        (words.len() <= MAX_LISTED)
            .then(|| (cost, if is_complement { listed.negated() } else { listed }))
    })
}

/// The short words, and for each arrow a few that take it.
fn samples(dfa: &Dfa) -> Vec<Word> {
    let alphabet = dfa.alphabet();
    let length = (1..=16)
        .take_while(|&length| 2 * alphabet.len().pow(length) <= MAX_SAMPLES)
        .last()
        .unwrap_or(1);
    let mut words = BTreeSet::from_iter(alphabet.words_up_to(length as usize));
    let nfa = dfa.to_nfa();
    for state in nfa.states().take(24) {
        let from_there = nfa.with_start(&StateSet::single(state));
        let endings = [from_there.first_words(2), from_there.swapped().first_words(2)].concat();
        for beginning in nfa.with_accepting(&StateSet::single(state)).first_words(3) {
            words.extend(endings.iter().map(|ending| beginning.then(ending)));
        }
    }
    words.into_iter().collect()
}

/// The words that clauses may mention: the short ones, and pieces of those that the machine singles
/// out.
fn motifs(dfa: &Dfa) -> BTreeSet<Word> {
    const MAX_LENGTH: usize = 8;
    let alphabet = dfa.alphabet();
    let length = (1..=4).take_while(|&length| alphabet.len().pow(length) <= 27).last().unwrap_or(1);
    let mut motifs = BTreeSet::from_iter(alphabet.words_up_to(length as usize));
    let nfa = dfa.to_nfa();
    let firsts = nfa.states().take(16).filter_map(|state| nfa.word_to(state));
    for word in firsts.chain(nfa.first_words(2)).chain(nfa.swapped().first_words(2)) {
        for size in 1..=MAX_LENGTH {
            motifs.extend(word.windows(size).map(Word::from));
        }
    }
    motifs.remove(&Word::EMPTY);
    motifs
}

/// The simple clauses, the cheapest first. Each may also be denied.
fn clauses(dfa: &Dfa) -> Vec<Priced> {
    let alphabet = dfa.alphabet();
    let largest = dfa.state_count().min(12);
    let mut clauses = Vec::new();
    for word in motifs(dfa) {
        for (cost, place) in
            [(8, Place::Start), (8, Place::End), (8, Place::Inside), (13, Place::Scattered)]
        {
            clauses.push((cost + word.len(), Description::has(place, &word)));
        }
        if (2..=3).contains(&word.len()) {
            clauses.extend(counts(&Measure::count(&word), 2, 12 + word.len()));
        }
    }
    clauses.extend(counts(&Measure::Length, largest, 9));
    for symbol in alphabet.symbols() {
        clauses.extend(counts(&Measure::count(&[symbol]), largest, 10));
        for place in 2..=largest.min(7) {
            clauses.push((12, Description::At(Position::FromStart(place), symbol)));
            clauses.push((13, Description::At(Position::FromEnd(place), symbol)));
        }
        for (first, step) in [(1, 2), (2, 2), (3, 3)] {
            clauses.push((
                14,
                Description::every(WordPart::Symbols { first, step }, Description::word(&[symbol])),
            ));
        }
        for remainder in 0..2 {
            let has_parity =
                |measure| Description::leaves(Term::Measure(measure, None), 2, remainder);
            clauses.push((
                15,
                Description::every(WordPart::Run(Some(symbol)), has_parity(Measure::Length)),
            ));
            clauses.extend(
                [Measure::Leading(symbol), Measure::Trailing(symbol)]
                    .map(|edge| (16, has_parity(edge))),
            );
        }
    }
    clauses.extend(neighbours(alphabet));
    clauses.push((13, Description::Alike(Position::FromStart(1), Position::FromEnd(1))));
    let has_ends = Description::measured(Measure::Length, Relation::AtLeast, 1);
    let ends_alike = Description::Alike(Position::FromStart(1), Position::FromEnd(1));
    clauses.push((14, Description::all([has_ends, ends_alike.negated()])));
    clauses.push((16, Description::Alike(Position::FromEnd(2), Position::FromEnd(1))));
    if **alphabet == ['0', '1'] {
        let value = Term::Measure(Measure::Value(2), None);
        for divisor in 3..=largest as i64 {
            clauses.extend((0..divisor).map(|remainder| {
                (
                    15 + usize::from(remainder > 0),
                    Description::leaves(value.clone(), divisor, remainder),
                )
            }));
        }
    }
    clauses.sort_by_key(|&(cost, _)| cost);
    clauses
}

fn counts(measure: &Measure, largest: usize, cost: usize) -> Vec<Priced> {
    let mut clauses = Vec::new();
    for number in 0..=largest {
        let relations = [Relation::Equal, Relation::AtLeast, Relation::AtMost];
        let useful = if number == 0 { &relations[..1] } else { &relations[..] };
        clauses.extend(
            useful.iter().map(|&relation| {
                (cost + 1, Description::measured(measure.clone(), relation, number))
            }),
        );
    }
    for divisor in 2..=largest.max(2) as i64 {
        for remainder in 0..divisor {
            let extra = usize::from(divisor > 2) * (1 + 2 * usize::from(remainder > 0));
            clauses.push((
                cost + extra,
                Description::leaves(Term::Measure(measure.clone(), None), divisor, remainder),
            ));
        }
    }
    clauses
}

/// Clauses about two symbols together.
fn neighbours(alphabet: &Alphabet) -> Vec<Priced> {
    let mut clauses = Vec::new();
    for one in alphabet.symbols() {
        for other in alphabet.symbols().filter(|&other| other != one) {
            for times in 1..=3 {
                let word = vec![other; times];
                clauses.push((
                    11 + times,
                    Description::every(
                        WordPart::After(Motif::of(&[one])),
                        Description::has(Place::Start, &word),
                    ),
                ));
                clauses.push((
                    12 + times,
                    Description::every(
                        WordPart::Before(Motif::of(&[one])),
                        Description::has(Place::End, &word),
                    ),
                ));
            }
            let [own, others] =
                [one, other].map(|symbol| Term::Measure(Measure::count(&[symbol]), None));
            let difference = own.with(Arithmetic::Subtract, others);
            clauses.extend(
                (3..=5).map(|divisor| (18, Description::leaves(difference.clone(), divisor, 0))),
            );
        }
    }
    clauses
}

struct Search<'a> {
    clauses: Vec<Priced>,
    samples: Vec<Word>,
    budget: Budget<'a>,
}

/// A clause that has one verdict on all the samples of one side.
struct Literal {
    cost: usize,
    /// The clause or its denial, whichever holds on that side.
    description: Description,
    /// The samples of the other side on which it fails.
    excluded: FixedBitSet,
}

impl Search<'_> {
    /// What holds of all the samples in `kept`, and fails on some in `others`; the cheapest first.
    fn literals(&self, kept: &FixedBitSet, others: &FixedBitSet) -> Result<Vec<Literal>, Exceeded> {
        let mut literals: Vec<Literal> = Vec::new();
        let Some(first) = kept.ones().next() else { return Ok(literals) };
        for (cost, clause) in &self.clauses {
            self.budget.check_cancelled()?;
            let holds = |at: usize| clause.contains(&self.samples[at], self.budget) == Ok(true);
            let verdict = holds(first);
            // Long words are the likelier to differ from the first.
            if kept.ones().rev().any(|at| holds(at) != verdict) {
                continue;
            }
            let mut excluded = FixedBitSet::with_capacity(self.samples.len());
            excluded.extend(others.ones().filter(|&at| holds(at) != verdict));
            let is_needless = literals
                .iter()
                .any(|known| known.cost <= *cost && excluded.is_subset(&known.excluded));
            if !excluded.is_clear() && !is_needless {
                let description = if verdict { clause.clone() } else { clause.clone().negated() };
                literals.push(Literal { cost: *cost, description, excluded });
            }
        }
        Ok(literals)
    }

    /// Conjunctions of up to `most` clauses that hold on `kept` and fail on `others`.
    fn conjunctions(
        &self,
        kept: &FixedBitSet,
        others: &FixedBitSet,
        most: usize,
    ) -> Result<Vec<(usize, Vec<Description>)>, Exceeded> {
        let literals = self.literals(kept, others)?;
        let total = others.count_ones(..);
        let joined = |parts: &[&Literal]| {
            (
                parts.iter().map(|part| part.cost).sum(),
                parts.iter().map(|part| part.description.clone()).collect(),
            )
        };
        let mut found = Vec::from_iter(
            literals
                .iter()
                .filter(|one| one.excluded.count_ones(..) == total)
                .map(|one| joined(&[one])),
        );
        let paired = &literals[..literals.len().min(MAX_PAIRED)];
        for (at, one) in paired.iter().enumerate() {
            let completing = paired[..at]
                .iter()
                .filter(|other| one.excluded.union_count(&other.excluded) == total);
            found.extend(completing.map(|other| joined(&[other, one])));
        }
        if !found.is_empty() || most < 3 {
            return Ok(found);
        }
        // Longer ones are found greedily: each next clause shuts out the most that is left.
        for first in paired {
            let mut parts = vec![first];
            let mut excluded = first.excluded.clone();
            while parts.len() < most && excluded.count_ones(..) < total {
                let best = paired
                    .iter()
                    .rev()
                    .max_by_key(|next| excluded.union_count(&next.excluded))
                    .unwrap_or(first);
                excluded.union_with(&best.excluded);
                parts.push(best);
            }
            parts.sort_by_key(|part| part.cost);
            found.extend((excluded.count_ones(..) == total).then(|| joined(&parts)));
        }
        Ok(found)
    }

    /// Descriptions with one sort of connective. A disjunction is a denied conjunction.
    fn junctions(
        &self,
        inside: &FixedBitSet,
        outside: &FixedBitSet,
        effort: Effort,
    ) -> Result<Vec<Priced>, Exceeded> {
        let most = if effort == Effort::Full { 4 } else { 2 };
        let mut found = Vec::new();
        for (kept, others, is_denied) in [(inside, outside, false), (outside, inside, true)] {
            for (cost, parts) in self.conjunctions(kept, others, most)? {
                found.push(priced(cost, parts, is_denied));
            }
        }
        Ok(found)
    }

    /// Descriptions such as "A, and B or C": one clause shuts out some samples, and a junction of
    /// the other sort deals with the rest.
    fn with_outer_clause(
        &self,
        inside: &FixedBitSet,
        outside: &FixedBitSet,
    ) -> Result<Vec<Priced>, Exceeded> {
        let mut found = Vec::new();
        for (kept, others, is_denied) in [(inside, outside, false), (outside, inside, true)] {
            let mut literals = self.literals(kept, others)?;
            // Short words weigh the most, as a clause that only settles ε is often what is needed.
            let weight = |literal: &Literal| {
                literal.excluded.ones().map(|at| MAX_SAMPLES / (at + 1)).sum::<usize>()
            };
            literals.sort_by_cached_key(|literal| std::cmp::Reverse(weight(literal)));
            for outer in literals.iter().take(MAX_OUTER_CLAUSES) {
                let mut left = others.clone();
                left.difference_with(&outer.excluded);
                for (cost, parts) in self.conjunctions(&left, kept, 2)? {
                    let (cost, inner) = priced(cost, parts, !is_denied);
                    let outer_clause = outer.description.clone();
                    let whole = if is_denied {
                        Description::any([outer_clause.negated(), inner])
                    } else {
                        Description::all([outer_clause, inner])
                    };
                    found.push((cost + outer.cost, whole));
                }
            }
        }
        Ok(found)
    }
}

/// The conjunction of `parts`, or its denial. Each "not" adds to the cost.
fn priced(cost: usize, parts: Vec<Description>, is_denied: bool) -> Priced {
    let parts =
        Vec::from_iter(parts.into_iter().map(|part| if is_denied { part.negated() } else { part }));
    let denials = parts.iter().filter(|part| matches!(part, Description::Not(_))).count();
    (cost + 2 * denials, if is_denied { Description::any(parts) } else { Description::all(parts) })
}
