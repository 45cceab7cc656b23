//! Finite languages, as sets of words.

use std::collections::BTreeSet;

use super::{Arrow, Closure, Nfa, StateId, StateSet, Word};

/// A finite set of words, with the shortest first.
pub type Language = BTreeSet<Word>;

/// Every word of `first` followed by every word of `second`.
pub fn concatenation(first: &Language, second: &Language) -> Language {
    first.iter().flat_map(|x| second.iter().map(|y| x.then(y))).collect()
}

pub fn power(language: &Language, exponent: usize) -> Language {
    (0..exponent).fold(Language::from([Word::EMPTY]), |words, _| concatenation(&words, language))
}

/// The words of `language`* that have at most `length` symbols.
pub fn star_up_to(language: &Language, length: usize) -> Language {
    let mut words = Language::from([Word::EMPTY]);
    loop {
        let before = words.len();
        words.extend(
            concatenation(&words, language).into_iter().filter(|word| word.len() <= length),
        );
        if words.len() == before {
            return words;
        }
    }
}

impl Nfa {
    /// The first `count` accepted words, shortest first; all of them if there are fewer.
    pub fn first_words(&self, count: usize) -> Vec<Word> {
        let distances = self.distances_to_accepting();
        let distance =
            |live: &StateSet| live.iter().filter_map(|state| distances[state.index()]).min();
        let mut words = Vec::new();
        let mut level = vec![(Word::EMPTY, self.initial(Closure::After))];
        while words.len() < count && !level.is_empty() {
            words.extend(
                level
                    .iter()
                    .filter(|(_, live)| live.meets(self.accepting()))
                    .map(|(word, _)| word.clone()),
            );
            let longer = level.iter().flat_map(|(word, live)| {
                self.alphabet().symbols().map(move |symbol| {
                    (word.then(&[symbol]), self.step(live, symbol, Closure::After))
                })
            });
            level = longer.filter(|(_, live)| distance(live).is_some()).collect();
            // Each prefix leads to a word of its own, so only those nearest to one can matter.
            level.sort_by_cached_key(|(word, live)| (distance(live), word.clone()));
            level.truncate(count);
        }
        words.truncate(count);
        words
    }

    /// Whether some accepting path has a loop that reads a symbol.
    pub fn is_infinite(&self) -> bool {
        let useful = self.useful();
        let is_on_a_loop =
            |arrow: &Arrow| self.reachable_from(&StateSet::single(arrow.to)).contains(arrow.from);
        self.arrows().iter().any(|arrow| {
            arrow.label.is_some() && useful.contains(arrow.from) && is_on_a_loop(arrow)
        })
    }

    /// The first word that leads from the start to `state`, if any does.
    pub fn word_to(&self, state: StateId) -> Option<Word> {
        self.with_accepting(&StateSet::single(state)).first_words(1).pop()
    }

    /// For each state, the fewest symbols that lead from it to acceptance.
    fn distances_to_accepting(&self) -> Vec<Option<usize>> {
        let backwards = self.reversed();
        let mut distances = vec![None; self.state_count()];
        let mut frontier = backwards.initial(Closure::After);
        for distance in 0.. {
            frontier = frontier.filter(|state| distances[state.index()].is_none());
            if frontier.is_empty() {
                break;
            }
            for state in frontier.iter() {
                distances[state.index()] = Some(distance);
            }
            let before = frontier
                .iter()
                .flat_map(|state| backwards.arrows_from(state))
                .map(|arrow| arrow.to);
            frontier = backwards.epsilon_closure(&before.collect());
        }
        distances
    }
}
