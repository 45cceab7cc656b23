//! The adversary's move in the pumping game: the split of a word that is hardest to beat.

use std::cell::RefCell;

use super::{
    Alphabet, Bindings, Budget, Description, Exceeded, MAX_STEPS_FOR_A_TRIAL, Piece, Symbol,
    Tester, Value, Word, families, spell,
};

/// A word w, cut into the pieces x, y and z.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Split {
    pub x: Word,
    pub y: Word,
    pub z: Word,
}

/// Splits are compared by how many of the exponents up to this one beat them.
const MAX_COMPARED_EXPONENT: usize = 12;

impl Split {
    /// Every split with |xy| ≤ p and y ≠ ε.
    pub fn all(word: &[Symbol], p: usize) -> impl Iterator<Item = Split> + '_ {
        (1..=p.min(word.len())).flat_map(move |end| {
            (0..end).map(move |start| Split {
                x: word[..start].into(),
                y: word[start..end].into(),
                z: word[end..].into(),
            })
        })
    }

    /// The pumped word xyⁱz.
    pub fn pumped(&self, i: usize) -> Word {
        self.x.then(&self.y.repeat(i)).then(&self.z)
    }

    /// The exponents that are tried. In a DFA of at most |w| states the runs on xyⁱ repeat well
    /// before the last, so for a regular language they decide the matter. So they do for one
    /// that compares counts with factors up to 3, since y then outweighs all the rest of the word.
    pub fn exponents(&self) -> std::ops::RangeInclusive<usize> {
        0..=3 * (self.x.len() + self.y.len() + self.z.len()) + MAX_COMPARED_EXPONENT
    }

    /// The least i for which xyⁱz is not in the language.
    pub fn escape(
        &self,
        contains: &impl Fn(&[Symbol]) -> Result<bool, Exceeded>,
    ) -> Result<Option<usize>, Exceeded> {
        for i in self.exponents() {
            if !contains(&self.pumped(i))? {
                return Ok(Some(i));
            }
        }
        Ok(None)
    }
}

/// A split that no exponent beats, if there is one. Otherwise one that the fewest exponents beat,
/// and of those the one that needs the largest. With it comes the least exponent that beats it.
pub fn hardest_split(
    word: &[Symbol],
    p: usize,
    contains: &impl Fn(&[Symbol]) -> Result<bool, Exceeded>,
) -> Result<Option<(Split, Option<usize>)>, Exceeded> {
    let mut hardest: Option<((usize, usize), Split)> = None;
    for split in Split::all(word, p) {
        let Some(escape) = split.escape(contains)? else { return Ok(Some((split, None))) };
        let mut survived = 0;
        for i in 0..=MAX_COMPARED_EXPONENT {
            survived += usize::from(contains(&split.pumped(i))?);
        }
        if hardest.as_ref().is_none_or(|(best, _)| (survived, escape) >= *best) {
            hardest = Some(((survived, escape), split));
        }
    }
    Ok(hardest.map(|((_, escape), split)| (split, Some(escape))))
}

/// A word in terms of p that is in the language, and cannot be pumped, at each of `lengths`. At the
/// first of them it has at most `longest` symbols.
pub fn winning_word(
    description: &Description,
    alphabet: &Alphabet,
    lengths: &[usize],
    longest: usize,
    budget: Budget<'_>,
) -> Result<Option<Vec<Piece>>, Exceeded> {
    let tester = RefCell::new(Tester::new(description, MAX_STEPS_FOR_A_TRIAL, budget));
    let contains = |word: &[Symbol]| tester.borrow_mut().contains(word);
    'families: for family in families(description, alphabet, 'p') {
        for (at, &p) in lengths.iter().enumerate() {
            let bindings = Bindings(vec![('p', Value::Number(p as i64))]);
            let word = match spell(&family, &bindings, longest) {
                Some(word) if word.len() >= p && contains(&word)? => word,
                None if at > 0 => continue,
                _ => continue 'families,
            };
            for split in Split::all(&word, p) {
                if split.escape(&contains)?.is_none() {
                    continue 'families;
                }
            }
        }
        return Ok(Some(family));
    }
    Ok(None)
}
