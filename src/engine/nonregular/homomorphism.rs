//! Replacing each symbol by a word.

use crate::engine::{Symbol, Word};

/// An image for each symbol, in the order of the symbols.
#[derive(Clone, Debug, PartialEq)]
pub struct Homomorphism(pub Vec<(Symbol, Word)>);

impl Homomorphism {
    pub fn of(&self, word: &[Symbol]) -> Word {
        let image = |symbol: &Symbol| self.0.iter().find(|(own, _)| own == symbol);
        word.iter().filter_map(image).flat_map(|(_, image)| image.iter().copied()).collect()
    }
}
