//! Seeded random machines and words, for the kinds' generators.

use std::ops::RangeInclusive;

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::engine::{
    Alphabet, Dfa, Label, Limits, Nfa, NfaBuilder, StateId, Word, determinize, minimize,
};

/// A source of choices that is the same on every platform.
pub(super) struct Dice(ChaCha8Rng);

/// What a random NFA is to be like.
#[derive(Clone, Copy)]
pub(super) struct Recipe {
    pub(super) states: usize,
    pub(super) starts: usize,
    pub(super) epsilon_arrows: usize,
    pub(super) symbol_arrows: usize,
}

impl Dice {
    pub(super) fn new(seed: u64) -> Dice {
        Dice(ChaCha8Rng::seed_from_u64(seed))
    }

    pub(super) fn within(&mut self, range: RangeInclusive<usize>) -> usize {
        self.0.random_range(range)
    }

    pub(super) fn one_in(&mut self, chances: usize) -> bool {
        self.within(1..=chances) == 1
    }

    /// One of `choices`, which must not be empty.
    pub(super) fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.within(0..=choices.len() - 1)].clone()
    }

    /// Draws until `good` holds. After many failures the last draw will do.
    pub(super) fn until<T>(
        &mut self,
        mut draw: impl FnMut(&mut Dice) -> T,
        good: impl Fn(&T) -> bool,
    ) -> T {
        for _ in 0..2000 {
            let drawn = draw(self);
            if good(&drawn) {
                return drawn;
            }
        }
        draw(self)
    }

    /// {a, b} or {0, 1}; or whichever symbols the given words need.
    pub(super) fn alphabet(&mut self, words: &[Word]) -> Alphabet {
        let needed: Alphabet = words.iter().flat_map(|word| word.iter().copied()).collect();
        let usual = ["ab", "01"].map(|symbols| symbols.chars().collect::<Alphabet>());
        let fitting: Vec<_> = usual
            .into_iter()
            .filter(|usual| needed.symbols().all(|symbol| usual.has(symbol)))
            .collect();
        if fitting.is_empty() { needed } else { self.pick(&fitting) }
    }

    pub(super) fn word(&mut self, alphabet: &Alphabet, length: usize) -> Word {
        (0..length).filter(|_| !alphabet.is_empty()).map(|_| self.pick(alphabet)).collect()
    }

    /// An NFA with no useless state, whose language is neither empty nor everything.
    pub(super) fn nfa(&mut self, alphabet: &Alphabet, recipe: Recipe) -> Nfa {
        self.until(
            |dice| dice.any_nfa(alphabet, recipe),
            |nfa| is_worthwhile(nfa) && uses_every_symbol(nfa),
        )
    }

    /// Each state is reached from one just before it, so the machine reads from left to right.
    fn any_nfa(&mut self, alphabet: &Alphabet, recipe: Recipe) -> Nfa {
        let last = recipe.states - 1;
        let mut labels: Vec<Label> = vec![None; recipe.epsilon_arrows];
        labels.extend((0..recipe.symbol_arrows).map(|_| Some(self.pick(alphabet))));
        let mut builder = NfaBuilder::numbered(recipe.states);
        for index in 1..=labels.len() {
            let label = labels.swap_remove(self.within(0..=labels.len() - 1));
            let (from, to) = match index <= last {
                true => (index.saturating_sub(if self.one_in(4) { 2 } else { 1 }), index),
                false => (self.within(0..=last), self.within(0..=last)),
            };
            if label.is_some() || from != to {
                builder.add_arrow(StateId::new(from), label, StateId::new(to));
            }
        }
        builder.alphabet = alphabet.clone();
        builder.start.push(StateId::new(0));
        builder.start.extend((1..recipe.starts).map(|_| StateId::new(self.within(1..=last))));
        builder.accepting.push(StateId::new(last));
        if self.one_in(3) {
            builder.accepting.push(StateId::new(self.within(0..=last)));
        }
        builder.build()
    }
}

/// The minimal DFA of a machine of coursework size.
pub(super) fn minimal(nfa: &Nfa) -> Option<Dfa> {
    determinize(nfa, Limits::ANSWER).ok().map(|dfa| minimize(&dfa))
}

pub(super) fn is_worthwhile(nfa: &Nfa) -> bool {
    nfa.useful().len() == nfa.state_count() && minimal(nfa).is_some_and(|dfa| dfa.state_count() > 1)
}

fn uses_every_symbol(nfa: &Nfa) -> bool {
    nfa.alphabet()
        .symbols()
        .all(|symbol| nfa.arrows().iter().any(|arrow| arrow.label == Some(symbol)))
}
