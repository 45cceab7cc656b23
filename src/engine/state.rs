//! States and sets of states.

/// A state, as its position in its automaton.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateId(pub(super) u32);

impl StateId {
    /// [`Budget`](super::Budget) keeps every automaton small enough for the cast.
    pub const fn new(index: usize) -> StateId {
        StateId(index as u32)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The states of an automaton that has `count` of them.
    pub fn all(count: usize) -> impl DoubleEndedIterator<Item = StateId> + Clone {
        (0..count).map(StateId::new)
    }
}

/// A set of states, kept in order.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct StateSet(Vec<StateId>);

impl StateSet {
    pub const EMPTY: StateSet = StateSet(Vec::new());

    pub fn single(state: StateId) -> StateSet {
        StateSet(vec![state])
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn first(&self) -> Option<StateId> {
        self.0.first().copied()
    }

    /// The one member, if there is exactly one.
    pub fn only(&self) -> Option<StateId> {
        if self.len() == 1 { self.first() } else { None }
    }

    pub fn iter(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + '_ {
        self.0.iter().copied()
    }

    pub fn contains(&self, state: StateId) -> bool {
        self.0.binary_search(&state).is_ok()
    }

    pub fn is_subset(&self, other: &StateSet) -> bool {
        self.iter().all(|state| other.contains(state))
    }

    /// Whether the two sets have a member in common.
    pub fn meets(&self, other: &StateSet) -> bool {
        self.iter().any(|state| other.contains(state))
    }

    pub fn filter(&self, mut keep: impl FnMut(StateId) -> bool) -> StateSet {
        StateSet(self.iter().filter(|&state| keep(state)).collect())
    }

    pub fn union(&self, other: &StateSet) -> StateSet {
        self.iter().chain(other.iter()).collect()
    }

    pub fn intersection(&self, other: &StateSet) -> StateSet {
        self.filter(|state| other.contains(state))
    }

    pub fn minus(&self, other: &StateSet) -> StateSet {
        self.filter(|state| !other.contains(state))
    }

    pub fn without(&self, member: StateId) -> StateSet {
        self.filter(|state| state != member)
    }
}

impl FromIterator<StateId> for StateSet {
    fn from_iter<I: IntoIterator<Item = StateId>>(states: I) -> StateSet {
        let mut members: Vec<StateId> = states.into_iter().collect();
        members.sort_unstable();
        members.dedup();
        StateSet(members)
    }
}
