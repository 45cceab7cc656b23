//! Finding the place where a wrong machine goes wrong.

use std::collections::{HashMap, VecDeque};

use super::{
    Arrow, Budget, Closure, Dfa, Exceeded, Label, Nfa, Side, StateId, StateSet, Symbol, Word,
    determinize, difference, minimize,
};

/// One change to a machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// The state's accepting mark is added or removed.
    Mark(StateId),
    Add(Arrow),
    Remove(Arrow),
    /// The first arrow is redirected or relabelled to become the second.
    Change(Arrow, Arrow),
}

impl Edit {
    /// The state where it lies.
    pub fn state(self) -> StateId {
        match self {
            Edit::Mark(state) => state,
            Edit::Add(arrow) | Edit::Remove(arrow) | Edit::Change(arrow, _) => arrow.from,
        }
    }

    pub fn applied_to(self, nfa: &Nfa) -> Nfa {
        let mut builder = nfa.to_builder();
        match self {
            Edit::Mark(state) if nfa.accepting().contains(state) => {
                builder.accepting.retain(|&other| other != state)
            }
            Edit::Mark(state) => builder.accepting.push(state),
            Edit::Add(new) => builder.arrows.push(new),
            Edit::Remove(old) => builder.arrows.retain(|&arrow| arrow != old),
            Edit::Change(old, new) => builder
                .arrows
                .iter_mut()
                .filter(|arrow| **arrow == old)
                .for_each(|arrow| *arrow = new),
        }
        builder.build()
    }
}

/// States and arrows that the search for a repair may copy, in all.
const MAX_COPIED: usize = 30_000_000;
/// Exact comparisons that the search for a repair may make.
const MAX_COMPARISONS: usize = 200;

/// An edit that gives `attempt` the language of `reference`, if one is found within the budget.
///
/// An edit must change the verdict on a word that the attempt gets wrong, so it lies at a state
/// that this word visits. Each failed edit yields another such word, and those words refute most
/// later edits without an exact comparison.
pub fn repair(attempt: &Nfa, reference: &Nfa, budget: Budget<'_>) -> Option<Edit> {
    let wrong = difference(attempt, reference, budget).ok()??.witness;
    let visited: StateSet = attempt
        .run(&wrong, Closure::After)
        .flat_map(|live| live.iter().collect::<Vec<_>>())
        .collect();
    let labels: Vec<Label> =
        attempt.alphabet().union(reference.alphabet()).symbols().map(Some).chain([None]).collect();
    let arrows = || visited.iter().flat_map(|state| attempt.arrows_from(state)).copied();
    // In a DFA, the edits that keep it one come first.
    let edits =
        visited
            .iter()
            .map(Edit::Mark)
            .chain(arrows().flat_map(|old| {
                attempt.states().map(move |to| Edit::Change(old, Arrow { to, ..old }))
            }))
            .chain(arrows().map(Edit::Remove))
            .chain(visited.iter().flat_map(|from| {
                labels.iter().flat_map(move |&label| {
                    attempt.states().map(move |to| Edit::Add(Arrow { from, label, to }))
                })
            }))
            .chain(arrows().flat_map(|old| {
                labels.iter().map(move |&label| Edit::Change(old, Arrow { label, ..old }))
            }));
    let size = attempt.state_count() + attempt.arrows().len() + 10 * wrong.len();
    let mut trials = vec![(reference.accepts(&wrong), wrong)];
    for edit in edits.take(MAX_COPIED / size) {
        budget.check_cancelled().ok()?;
        let mended = edit.applied_to(attempt);
        if trials.iter().all(|(verdict, word)| mended.accepts(word) == *verdict) {
            match difference(&mended, reference, budget).ok()? {
                None => return Some(edit),
                Some(_) if trials.len() == MAX_COMPARISONS => return None,
                Some(found) => trials.push((found.accepted_by == Side::Second, found.witness)),
            }
        }
    }
    None
}

/// What is wrong with a deterministic machine. One that has the wrong language has one of these.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// `word` ends in `state`, and gets the wrong verdict there.
    WrongMark { state: StateId, word: Word },
    /// Both words reach `state`, but only the first is in the language when `suffix` follows.
    Confused { state: StateId, words: [Word; 2], suffix: Word },
    /// `word` is in the language, and needs an arrow that `state` lacks.
    NoArrow { state: StateId, symbol: Symbol, word: Word },
}

/// For each state: the minimal DFA's state that it stands for, and the state and symbol by which
/// it was first reached.
type Reached = HashMap<StateId, (StateId, Option<(StateId, Symbol)>)>;

/// Walks `attempt` beside the minimal DFA of `reference`. Each state must stand for just one
/// state of that DFA, and have its mark.
pub fn mismatch(
    attempt: &Nfa,
    reference: &Nfa,
    budget: Budget<'_>,
) -> Result<Option<Mismatch>, Exceeded> {
    let truth = minimize(&determinize(&reference.clone().widened(attempt.alphabet()), budget)?);
    let truth_nfa = truth.to_nfa();
    let alive = truth_nfa.reversed().reachable();
    let from = |class| truth_nfa.with_start(&StateSet::single(class));
    let start = match attempt.start().only() {
        Some(start) if attempt.is_deterministic() => start,
        _ => return Ok(None),
    };
    let mut reached: Reached = HashMap::from([(start, (Dfa::START, None))]);
    let word_to = |state: StateId, reached: &Reached| {
        let back: Vec<Symbol> =
            std::iter::successors(reached[&state].1, |(before, _)| reached[before].1)
                .map(|(_, symbol)| symbol)
                .collect();
        back.into_iter().rev().collect::<Word>()
    };
    let mut queue = VecDeque::from([start]);
    while let Some(state) = queue.pop_front() {
        let class = reached[&state].0;
        if attempt.accepting().contains(state) != truth.is_accepting(class) {
            return Ok(Some(Mismatch::WrongMark { state, word: word_to(state, &reached) }));
        }
        for (symbol, &next_class) in truth.alphabet().symbols().zip(truth.row(class)) {
            let here = || word_to(state, &reached).then(&[symbol]);
            match attempt.delta(state, Some(symbol)).first().map(|next| (next, reached.get(&next)))
            {
                None if alive.contains(next_class) => {
                    let rest = from(next_class).first_words(1).pop().unwrap_or_default();
                    return Ok(Some(Mismatch::NoArrow { state, symbol, word: here().then(&rest) }));
                }
                Some((next, Some(&(known, _)))) if known != next_class => {
                    let Some(found) = difference(&from(known), &from(next_class), budget)? else {
                        continue;
                    };
                    let mut words = [word_to(next, &reached), here()];
                    words.rotate_left(usize::from(found.accepted_by == Side::Second));
                    return Ok(Some(Mismatch::Confused {
                        state: next,
                        words,
                        suffix: found.witness,
                    }));
                }
                Some((next, None)) => {
                    reached.insert(next, (next_class, Some((state, symbol))));
                    queue.push_back(next);
                }
                _ => {}
            }
        }
    }
    Ok(None)
}
