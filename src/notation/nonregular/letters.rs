//! The letters in which a pumping proof is written.
//!
//! The tutor works in its own letters, p and w = xyz. An answer in other letters is read through an
//! alias, and the tutor's sentences are put into them on their way out.

use crate::engine::{Alphabet, Term};
use crate::notation::formula::Names;
use crate::notation::signs::lowered;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Letters {
    /// The pumping length.
    pub length: char,
    /// The word is z = uvw, and not w = xyz.
    pub is_uvw: bool,
}

impl Default for Letters {
    fn default() -> Letters {
        Letters { length: 'p', is_uvw: false }
    }
}

impl Letters {
    /// Each letter for the pumping length, with its superscript.
    pub const LENGTHS: [(char, char); 4] = [('p', 'ᵖ'), ('n', 'ⁿ'), ('m', 'ᵐ'), ('N', 'ᴺ')];

    /// These letters, unless one of them could be taken for a symbol.
    pub fn beside(self, alphabet: &Alphabet) -> Letters {
        if "pnmNuvwxyz".chars().any(|letter| alphabet.has(letter)) {
            Letters::default()
        } else {
            self
        }
    }

    /// `names`, in which the letter of the pumping length means p.
    pub fn known_to(self, mut names: Names) -> Names {
        let letter = self.length.to_ascii_lowercase();
        if !names.variables.contains(&letter) {
            names.aliases.push((Term::Variable(letter), Term::Variable('p')));
        }
        names
    }

    /// A sentence of the tutor's, in these letters.
    pub fn wording(self, text: &str) -> String {
        if self == Letters::default() {
            return text.to_owned();
        }
        let raised =
            Letters::LENGTHS.iter().find(|own| own.0 == self.length).map_or('ᵖ', |own| own.1);
        let chars = Vec::from_iter(text.chars());
        let mut written = String::new();
        for word in chars.chunk_by(|one, next| one.is_alphanumeric() && next.is_alphanumeric()) {
            let is_of = |letters: &str| {
                word.iter()
                    .all(|&c| letters.contains(c) || c.is_ascii_digit() || lowered(c).is_some())
            };
            let (is_a_number, is_a_split) = (is_of("pkq"), self.is_uvw && is_of("wxyz"));
            written.extend(word.iter().map(|&c| match c {
                'ᵖ' => raised,
                'p' if is_a_number => self.length,
                'x' if is_a_split => 'u',
                'y' if is_a_split => 'v',
                'z' if is_a_split => 'w',
                'w' if word.len() == 1 && is_a_split => 'z',
                c => c,
            }));
        }
        written
    }
}
