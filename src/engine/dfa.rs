//! Complete deterministic automata, as one flat table.

use fixedbitset::FixedBitSet;

use super::{Alphabet, Nfa, NfaBuilder, StateId, Symbol};

/// A DFA with an arrow for every state and symbol. Its start is [`Dfa::START`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Dfa {
    alphabet: Alphabet,
    /// A row for each state, with a column for each symbol.
    table: Vec<StateId>,
    /// Has one bit for each state.
    accepting: FixedBitSet,
}

impl Dfa {
    pub const START: StateId = StateId::new(0);

    pub(super) fn new(
        alphabet: Alphabet,
        table: Vec<StateId>,
        accepting: impl ExactSizeIterator<Item = bool>,
    ) -> Dfa {
        assert_eq!(table.len(), accepting.len() * alphabet.len());
        let mut marks = FixedBitSet::with_capacity(accepting.len());
        accepting.enumerate().for_each(|(state, accepts)| marks.set(state, accepts));
        Dfa { alphabet, table, accepting: marks }
    }

    pub fn state_count(&self) -> usize {
        self.accepting.len()
    }

    pub fn states(&self) -> impl DoubleEndedIterator<Item = StateId> + Clone + use<> {
        StateId::all(self.state_count())
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn is_accepting(&self, state: StateId) -> bool {
        self.accepting.contains(state.index())
    }

    pub fn accepting_count(&self) -> usize {
        self.accepting.count_ones(..)
    }

    /// Where each symbol leads from `state`, in the alphabet's order.
    #[inline]
    pub fn row(&self, state: StateId) -> &[StateId] {
        let width = self.alphabet.len();
        &self.table[state.index() * width..][..width]
    }

    pub fn accepts(&self, word: &[Symbol]) -> bool {
        let next = |state, &symbol| Some(self.row(state)[self.alphabet.column(symbol)?]);
        word.iter().try_fold(Dfa::START, next).is_some_and(|end| self.is_accepting(end))
    }

    /// Whether it accepts infinitely many words.
    pub fn is_infinite(&self) -> bool {
        let useful = self.to_nfa().useful();
        let onwards =
            |state: StateId| self.row(state).iter().copied().filter(|&to| useful.contains(to));
        // States that no arrow enters are taken away. Any that are then left lie on a circle.
        let mut entering = vec![0; self.state_count()];
        for to in useful.iter().flat_map(onwards) {
            entering[to.index()] += 1;
        }
        let mut free = Vec::from_iter(useful.iter().filter(|state| entering[state.index()] == 0));
        while let Some(state) = free.pop() {
            for to in onwards(state) {
                entering[to.index()] -= 1;
                free.extend((entering[to.index()] == 0).then_some(to));
            }
        }
        entering.iter().any(|&count| count > 0)
    }

    pub fn complement(&self) -> Dfa {
        let mut complement = self.clone();
        complement.accepting.toggle_range(..);
        complement
    }

    pub fn to_nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::numbered(self.state_count());
        builder.alphabet = self.alphabet.clone();
        builder.start.push(Dfa::START);
        builder.accepting.extend(self.accepting.ones().map(StateId::new));
        builder.arrows.reserve_exact(self.table.len());
        for state in self.states() {
            for (symbol, &target) in self.alphabet.symbols().zip(self.row(state)) {
                builder.add_arrow(state, Some(symbol), target);
            }
        }
        builder.build()
    }
}
