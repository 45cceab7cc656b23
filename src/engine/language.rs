//! Finite languages, as sets of words.

use std::collections::{BTreeSet, HashMap};

use super::{Closure, Nfa, StateSet, Word};

/// Shortest words first.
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
        let alive = self.reversed().reachable();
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
            // Only the first `count` words that reach a set can lead to one of the first accepted.
            let mut reached: HashMap<StateSet, usize> = HashMap::new();
            let mut is_early = |live: &StateSet| {
                *reached.entry(live.clone()).and_modify(|times| *times += 1).or_insert(1) <= count
            };
            level = longer
                .filter(|(_, live)| live.meets(&alive) && is_early(live))
                .take(MOST_PREFIXES)
                .collect();
        }
        words.truncate(count);
        words
    }
}

/// Bounds the search on a machine with very many subsets. The words found are then accepted, but
/// need not be the first.
const MOST_PREFIXES: usize = 2000;
