//! Small machines for a language, as model answers.

use super::{Arrow, Budget, Exceeded, Nfa, NfaBuilder, StateId, determinize, minimize};

impl Nfa {
    /// Without the states that no accepting path uses, but with its start states.
    pub fn trimmed(&self) -> Nfa {
        self.restricted(&self.useful().union(self.start()))
    }

    /// Without the arrows into states from which nothing is accepted.
    pub(super) fn without_dead_ends(&self) -> Nfa {
        let live = self.reversed().reachable();
        self.with_arrows(self.arrows().iter().copied().filter(|arrow| live.contains(arrow.to)))
    }

    /// The same machine with its states called q0, q1 and so on, breadth-first. Unreachable
    /// states are dropped.
    pub fn renumbered(&self) -> Nfa {
        let mut order: Vec<StateId> = self.start().iter().collect();
        let mut new_id = vec![None; self.state_count()];
        order
            .iter()
            .enumerate()
            .for_each(|(at, state)| new_id[state.index()] = Some(StateId::new(at)));
        let mut arrows = Vec::new();
        let mut next = 0;
        while let Some(&state) = order.get(next) {
            for arrow in self.arrows_from(state) {
                let to = *new_id[arrow.to.index()].get_or_insert_with(|| {
                    order.push(arrow.to);
                    StateId::new(order.len() - 1)
                });
                arrows.push(Arrow::new(StateId::new(next), arrow.label, to));
            }
            next += 1;
        }
        let mut builder = NfaBuilder::numbered(order.len());
        builder.alphabet = self.alphabet().clone();
        builder.start = StateId::all(self.start().len()).collect();
        builder.accepting =
            self.accepting().iter().filter_map(|state| new_id[state.index()]).collect();
        builder.arrows = arrows;
        builder.build()
    }

    /// The same language with exactly one start state, which is a new one if need be.
    pub fn with_one_start(&self) -> Nfa {
        let mut builder = self.to_builder();
        if builder.start.len() != 1 {
            let start = builder.add_state();
            builder.arrows.extend(self.start().iter().map(|old| Arrow::epsilon(start, old)));
            builder.start = vec![start];
        }
        builder.build()
    }
}

/// An NFA with one start state for the same language: the smallest of the machine itself, its
/// minimal DFA, and the reverse of the minimal DFA of its reverse. It need not be the smallest
/// there is, since finding that is PSPACE-hard.
pub fn small_nfa(nfa: &Nfa, budget: Budget<'_>) -> Nfa {
    let minimal = |nfa: &Nfa| Ok::<_, Exceeded>(minimize(&determinize(nfa, budget)?).to_nfa());
    let others = [minimal(nfa), minimal(&nfa.reversed()).map(|dfa| dfa.reversed())];
    let tidy = |nfa: &Nfa| nfa.trimmed().with_one_start().renumbered();
    let size = |nfa: &Nfa| (nfa.state_count(), nfa.arrows().len());
    let smaller = |best: Nfa, other: Nfa| if size(&other) < size(&best) { other } else { best };
    others.iter().flatten().map(tidy).fold(tidy(nfa), smaller)
}

/// The same language with fewer states, as far as merging two states at a time keeps it.
pub fn merged_nfa(nfa: &Nfa, budget: Budget<'_>) -> Nfa {
    const MAX_STATES: usize = 40;
    if nfa.state_count() > MAX_STATES {
        return nfa.clone();
    }
    let merged = |kept: StateId, gone: StateId| {
        let moved = |state: StateId| if state == gone { kept } else { state };
        let mut builder = nfa.to_builder();
        builder.start = nfa.start().iter().map(moved).collect();
        builder.accepting = nfa.accepting().iter().map(moved).collect();
        builder.arrows = nfa
            .arrows()
            .iter()
            .map(|arrow| Arrow::new(moved(arrow.from), arrow.label, moved(arrow.to)))
            .collect();
        builder.arrows.retain(|arrow| arrow.label.is_some() || arrow.from != arrow.to);
        builder.build().renumbered()
    };
    let pairs =
        nfa.states().flat_map(|gone| StateId::all(gone.index()).map(move |kept| (kept, gone)));
    let mut smaller = pairs.map(|(kept, gone)| merged(kept, gone));
    match smaller.find(|smaller| super::difference(smaller, nfa, budget) == Ok(None)) {
        Some(smaller) => merged_nfa(&smaller, budget),
        None => nfa.clone(),
    }
}
