//! Operations that no set-builder form here can state. To explain a word, its sources are sought.

use super::{BINARY, Setting, binary};
use crate::engine::{Dfa, Symbol, Word};

/// The sources of a longer word are not sought.
const MAX_LENGTH: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Rewriting {
    /// Any number of words of L, one after another.
    Star,
    /// A word of L with each symbol twice.
    Double,
    /// The first, third, fifth … symbol of a word of L.
    OddPositions,
    Image,
    Preimage,
    /// A word of A and one of B, a symbol from each in turn.
    Alternate,
    /// A word of A and one of B, mixed in any way that keeps the order of each.
    Shuffle,
}

fn every_other(word: &[Symbol]) -> Word {
    word.iter().step_by(2).copied().collect()
}

fn pieces(dfa: &Dfa, word: &[Symbol]) -> Option<Vec<Word>> {
    if word.is_empty() {
        return Some(Vec::new());
    }
    let splits = (1..=word.len()).rev().map(|cut| word.split_at(cut));
    splits
        .filter(|(first, _)| dfa.accepts(first))
        .find_map(|(first, rest)| Some([vec![first.into()], pieces(dfa, rest)?].concat()))
}

impl Rewriting {
    /// Accepted words from which the operation makes `word`, if they are found.
    pub fn sources(self, given: &[Dfa], setting: &Setting, word: &[Symbol]) -> Option<Vec<Word>> {
        let images = setting.images.clone().unwrap_or_default();
        let image = |word: &[Symbol]| {
            Word::from_iter(
                word.iter().flat_map(|&symbol| images[usize::from(symbol == BINARY[1])].to_vec()),
            )
        };
        let doubled = |word: &Word| Word::from_iter(word.iter().flat_map(|&symbol| [symbol; 2]));
        let all_up_to = |length: usize| binary().words_up_to(length.min(MAX_LENGTH)).into_iter();
        let alone = |source: Word| vec![source];
        let candidates: Vec<Vec<Word>> = match self {
            _ if word.len() > MAX_LENGTH => Vec::new(),
            Rewriting::Star => return pieces(&given[0], word),
            Rewriting::Double => [every_other(word)]
                .into_iter()
                .filter(|own| *doubled(own) == *word)
                .map(alone)
                .collect(),
            Rewriting::OddPositions => all_up_to(2 * word.len())
                .filter(|own| *every_other(own) == *word)
                .map(alone)
                .collect(),
            Rewriting::Image => {
                all_up_to(MAX_LENGTH).filter(|own| *image(own) == *word).map(alone).collect()
            }
            Rewriting::Preimage => vec![alone(image(word))],
            Rewriting::Alternate if word.len() % 2 == 1 => Vec::new(),
            Rewriting::Alternate => {
                vec![vec![every_other(word), every_other(word.get(1..).unwrap_or_default())]]
            }
            Rewriting::Shuffle => {
                let side = |bits: usize, wanted: usize| {
                    Word::from_iter(
                        (0..word.len()).filter(|at| bits >> at & 1 == wanted).map(|at| word[at]),
                    )
                };
                (0..1 << word.len()).map(|bits| vec![side(bits, 1), side(bits, 0)]).collect()
            }
        };
        candidates
            .into_iter()
            .find(|sources| sources.iter().zip(given).all(|(own, dfa)| dfa.accepts(own)))
    }
}
