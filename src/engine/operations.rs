//! Constructions that make one machine from another.

use super::{Arrow, Closure, Ends, Nfa, NfaBuilder, StateId, StateSet, Symbol, Word};

impl Nfa {
    /// The machines as one, with no arrow between them, and where each one's ends now are.
    pub fn side_by_side(machines: &[&Nfa]) -> (Nfa, Vec<Ends>) {
        let mut all = NfaBuilder::default();
        let mut ends = Vec::new();
        for machine in machines {
            let offset = all.state_count();
            let moved = |state: StateId| StateId::new(offset + state.index());
            for name in machine.names() {
                _ = all.add_named_state(name);
            }
            all.alphabet = all.alphabet.union(machine.alphabet());
            all.arrows.extend(
                machine
                    .arrows()
                    .iter()
                    .map(|arrow| Arrow::new(moved(arrow.from), arrow.label, moved(arrow.to))),
            );
            let own = Ends {
                start: machine.start().iter().map(moved).collect(),
                accepting: machine.accepting().iter().map(moved).collect(),
            };
            all.start.extend(&own.start);
            all.accepting.extend(&own.accepting);
            ends.push(own);
        }
        (all.build(), ends)
    }

    pub fn with_start(&self, start: &StateSet) -> Nfa {
        let mut builder = self.to_builder();
        builder.start = start.iter().collect();
        builder.build()
    }

    pub fn with_accepting(&self, accepting: &StateSet) -> Nfa {
        let mut builder = self.to_builder();
        builder.accepting = accepting.iter().collect();
        builder.build()
    }

    pub fn with_arrows(&self, arrows: impl IntoIterator<Item = Arrow>) -> Nfa {
        let mut builder = self.to_builder();
        builder.arrows = arrows.into_iter().collect();
        builder.build()
    }

    pub fn rejecting(&self) -> StateSet {
        self.states().filter(|&state| !self.accepting().contains(state)).collect()
    }

    /// Accepting and rejecting states exchanged. For a complete DFA, that is the complement.
    pub fn swapped(&self) -> Nfa {
        self.with_accepting(&self.rejecting())
    }

    /// The states and symbols for which there is no arrow.
    pub fn gaps(&self) -> Vec<(StateId, Symbol)> {
        let cells = self
            .states()
            .flat_map(|state| self.alphabet().symbols().map(move |symbol| (state, symbol)));
        cells.filter(|&(state, symbol)| self.arrows_on(state, Some(symbol)).is_empty()).collect()
    }

    /// With every missing arrow sent to a new dead state, if any is missing.
    pub fn completed(&self, dead_name: &str) -> Nfa {
        let mut builder = self.to_builder();
        let gaps = self.gaps();
        if !gaps.is_empty() {
            let dead = builder.add_named_state(dead_name);
            let loops = self.alphabet().symbols().map(|symbol| (dead, symbol));
            gaps.into_iter()
                .chain(loops)
                .for_each(|(state, symbol)| builder.add_arrow(state, Some(symbol), dead));
        }
        builder.build()
    }

    /// Accepts every prefix of an accepted word.
    pub fn prefixes(&self) -> Nfa {
        self.with_accepting(&self.reversed().reachable())
    }

    /// Accepts every suffix of an accepted word.
    pub fn suffixes(&self) -> Nfa {
        self.with_start(&self.reachable())
    }

    /// The image under a homomorphism: each arrow becomes a path that spells its symbol's image.
    pub fn image(&self, of: impl Fn(Symbol) -> Word) -> Nfa {
        let mut builder = self.to_builder();
        builder.arrows.clear();
        builder.alphabet =
            self.alphabet().symbols().flat_map(|symbol| of(symbol).to_vec()).collect();
        for arrow in self.arrows() {
            builder.add_path(
                arrow.from,
                &arrow.label.map(&of).unwrap_or_default(),
                arrow.to,
                NfaBuilder::add_state,
            );
        }
        builder.build()
    }

    /// The same language with no ε-arrows, on the same states.
    pub fn without_epsilon(&self, closure: Closure) -> Nfa {
        let mut builder = self.to_builder();
        builder.start = self.initial(closure).iter().collect();
        builder.accepting = self.deciding(closure).iter().collect();
        builder.arrows.clear();
        for state in self.states() {
            for symbol in self.alphabet().symbols() {
                let targets = self.step(&StateSet::single(state), symbol, closure);
                for target in targets.iter() {
                    builder.add_arrow(state, Some(symbol), target);
                }
            }
        }
        builder.build()
    }
}

impl NfaBuilder {
    /// Arrows that spell `word` from one state to another, through states that `between` adds.
    pub fn add_path(
        &mut self,
        mut from: StateId,
        word: &[Symbol],
        to: StateId,
        mut between: impl FnMut(&mut NfaBuilder) -> StateId,
    ) {
        let Some((&last, rest)) = word.split_last() else { return self.add_arrow(from, None, to) };
        for &symbol in rest {
            let next = between(self);
            self.add_arrow(std::mem::replace(&mut from, next), Some(symbol), next);
        }
        self.add_arrow(from, Some(last), to);
    }
}
