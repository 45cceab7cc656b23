//! Running an NFA: ε-closure, the set of states after each symbol, and paths that show why.

use std::collections::{HashMap, VecDeque, hash_map::Entry};

use fixedbitset::FixedBitSet;

use super::{Arrow, Label, Nfa, StateId, StateSet, Symbol};

/// When ε-arrows are followed. With E for ε-closure, S the start and F the accepting states:
///
/// |          | start | move from P on c | P accepts if |
/// |----------|-------|------------------|--------------|
/// | `After`  | E(S)  | E(δ(P, c))       | P meets F    |
/// | `Before` | S     | δ(E(P), c)       | E(P) meets F |
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Closure {
    #[default]
    After,
    Before,
}

/// Arrows end to end, from `start`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub start: StateId,
    pub arrows: Vec<Arrow>,
}

impl Path {
    pub fn states(&self) -> impl Iterator<Item = StateId> + '_ {
        std::iter::once(self.start).chain(self.arrows.iter().map(|arrow| arrow.to))
    }

    pub fn end(&self) -> StateId {
        self.arrows.last().map_or(self.start, |arrow| arrow.to)
    }
}

/// Space for graph searches, owned by the caller so that a loop allocates it once. It is clear
/// between searches.
pub(super) struct Scratch {
    seen: FixedBitSet,
    found: Vec<StateId>,
}

impl Scratch {
    pub(super) fn new(nfa: &Nfa) -> Scratch {
        Scratch { seen: FixedBitSet::with_capacity(nfa.state_count()), found: Vec::new() }
    }

    /// All that `arrows` lead to from `sources`, sources included. `found` is the work list too.
    fn search<'a>(
        &mut self,
        sources: impl Iterator<Item = StateId>,
        arrows: impl Fn(StateId) -> &'a [Arrow],
    ) -> StateSet {
        self.found.extend(sources.filter(|state| !self.seen.put(state.index())));
        let mut next = 0;
        while let Some(&state) = self.found.get(next) {
            let targets = arrows(state).iter().map(|arrow| arrow.to);
            self.found.extend(targets.filter(|target| !self.seen.put(target.index())));
            next += 1;
        }
        self.found.drain(..).inspect(|state| self.seen.remove(state.index())).collect()
    }

    fn epsilon_closure(&mut self, nfa: &Nfa, states: impl Iterator<Item = StateId>) -> StateSet {
        self.search(states, |state| nfa.arrows_on(state, None))
    }

    pub(super) fn step(
        &mut self,
        nfa: &Nfa,
        from: &StateSet,
        symbol: Symbol,
        closure: Closure,
    ) -> StateSet {
        match closure {
            Closure::After => self
                .epsilon_closure(nfa, nfa.arrows_leaving(from, Some(symbol)).map(|arrow| arrow.to)),
            Closure::Before => nfa.targets(&self.epsilon_closure(nfa, from.iter()), Some(symbol)),
        }
    }
}

impl Nfa {
    /// The arrows with this label that leave any member of `from`.
    pub fn arrows_leaving<'a>(
        &'a self,
        from: &'a StateSet,
        label: Label,
    ) -> impl Iterator<Item = Arrow> + 'a {
        from.iter().flat_map(move |state| self.arrows_on(state, label)).copied()
    }

    /// δ(from, label): one arrow, and no closure.
    pub fn targets(&self, from: &StateSet, label: Label) -> StateSet {
        self.arrows_leaving(from, label).map(|arrow| arrow.to).collect()
    }

    /// E(states): all that zero or more ε-arrows lead to.
    pub fn epsilon_closure(&self, states: &StateSet) -> StateSet {
        Scratch::new(self).epsilon_closure(self, states.iter())
    }

    /// All that zero or more arrows of any kind lead to.
    pub fn reachable_from(&self, states: &StateSet) -> StateSet {
        Scratch::new(self).search(states.iter(), |state| self.arrows_from(state))
    }

    pub fn reachable(&self) -> StateSet {
        self.reachable_from(self.start())
    }

    /// The states on some path from a start state to an accepting one.
    pub fn useful(&self) -> StateSet {
        self.reachable().intersection(&self.reversed().reachable())
    }

    /// The set that a run begins with.
    pub fn initial(&self, closure: Closure) -> StateSet {
        match closure {
            Closure::After => self.epsilon_closure(self.start()),
            Closure::Before => self.start().clone(),
        }
    }

    /// The set after reading one more symbol.
    pub fn step(&self, from: &StateSet, symbol: Symbol, closure: Closure) -> StateSet {
        Scratch::new(self).step(self, from, symbol, closure)
    }

    /// The states that make a set accepting by being in it.
    pub fn deciding(&self, closure: Closure) -> StateSet {
        match closure {
            Closure::After => self.accepting().clone(),
            Closure::Before => self.reversed().epsilon_closure(self.accepting()),
        }
    }

    /// The set before any symbol, then the set after each one.
    pub fn run<'a>(
        &'a self,
        word: &'a [Symbol],
        closure: Closure,
    ) -> impl Iterator<Item = StateSet> + 'a {
        let mut scratch = Scratch::new(self);
        let mut symbols = word.iter();
        std::iter::successors(Some(self.initial(closure)), move |live| {
            Some(scratch.step(self, live, *symbols.next()?, closure))
        })
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        self.run(word, Closure::After).last().is_some_and(|live| live.meets(self.accepting()))
    }

    /// A path with the fewest arrows that reads exactly `word` from one set to the other.
    pub fn path(&self, from: &StateSet, word: &[Symbol], to: &StateSet) -> Option<Path> {
        // Breadth-first over (state, symbols read), remembering the arrow that led to each.
        let mut queue: VecDeque<(StateId, usize)> = from.iter().map(|state| (state, 0)).collect();
        let mut led_by: HashMap<_, Option<Arrow>> = queue.iter().map(|&at| (at, None)).collect();
        let (mut state, mut read) = loop {
            let (state, read) = queue.pop_front()?;
            if read == word.len() && to.contains(state) {
                break (state, read);
            }
            let reading =
                word.get(read).map_or(&[][..], |&symbol| self.arrows_on(state, Some(symbol)));
            for &arrow in reading.iter().chain(self.arrows_on(state, None)) {
                let next = (arrow.to, read + usize::from(arrow.label.is_some()));
                if let Entry::Vacant(entry) = led_by.entry(next) {
                    entry.insert(Some(arrow));
                    queue.push_back(next);
                }
            }
        };
        let mut arrows = Vec::new();
        while let Some(arrow) = led_by[&(state, read)] {
            arrows.push(arrow);
            state = arrow.from;
            read -= usize::from(arrow.label.is_some());
        }
        arrows.reverse();
        Some(Path { start: state, arrows })
    }

    pub fn accepting_path(&self, word: &[Symbol]) -> Option<Path> {
        self.path(self.start(), word, self.accepting())
    }
}
