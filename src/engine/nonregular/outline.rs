//! The row of blocks that all words of a language have, such as a*b*a*.

use super::Formula;
use crate::engine::logic::{BlockWord, Logic};
use crate::engine::{Alphabet, Budget, Description, Dfa, Piece, Regex, Symbol, Term};

const MAX_BLOCKS: usize = 5;
const MAX_ROWS_TRIED: usize = 2000;
const MAX_STATES: usize = 2000;

impl Formula {
    /// The expression with a star for each exponent, and any word for each word variable.
    pub fn outline(&self) -> Regex {
        Regex::concat(self.0.iter().map(|piece| match piece {
            Piece::Symbol(symbol) => Regex::Symbol(*symbol),
            Piece::Repeat(base, _) => Formula(base.clone()).outline().star(),
            Piece::Reversed(_) | Piece::Word(_) => Regex::Any.star(),
        }))
    }
}

/// A description without numbers that has every word of `description`. If it `is_denied`, it has
/// every word that `description` lacks.
fn without_numbers(description: &Description, is_denied: bool) -> Description {
    let inside = |part: &Description| without_numbers(part, is_denied);
    match (description, is_denied) {
        (Description::Not(inner), _) => without_numbers(inner, !is_denied),
        (Description::All(parts), false) | (Description::Any(parts), true) => {
            Description::all(parts.iter().map(inside))
        }
        (Description::Any(parts), false) | (Description::All(parts), true) => {
            Description::any(parts.iter().map(inside))
        }
        (Description::Reverse(inner), _) => Description::Reverse(inside(inner).into()),
        (Description::Matches(_) | Description::Has(..), false) => description.clone(),
        (Description::Matches(_) | Description::Has(..), true) => description.clone().negated(),
        (Description::Concat(parts), false) => {
            Description::Concat(parts.iter().map(inside).collect())
        }
        (Description::Form(pieces, condition), false) => Description::all([
            Description::Matches(Formula(pieces.clone()).outline()),
            inside(condition),
        ]),
        _ => Description::TRUE,
    }
}

/// A DFA that accepts every word of the language, and is blind to its numbers.
pub(super) fn outline(
    description: &Description,
    alphabet: &Alphabet,
    budget: Budget<'_>,
) -> Option<Dfa> {
    without_numbers(description, false)
        .to_dfa(alphabet, Budget { states: MAX_STATES, ..budget })
        .ok()
}

/// The symbols of a short row of blocks that every word of the language fits.
pub fn skeleton(
    description: &Description,
    alphabet: &Alphabet,
    budget: Budget<'_>,
) -> Option<Vec<Symbol>> {
    common_skeleton(&[outline(description, alphabet, budget)?])
}

/// As [`skeleton`], for the words of all these DFAs, which have one alphabet.
pub(super) fn common_skeleton(dfas: &[Dfa]) -> Option<Vec<Symbol>> {
    let alphabet = dfas.first()?.alphabet();
    rows(alphabet, MAX_BLOCKS).into_iter().find(|row| dfas.iter().all(|dfa| fits(dfa, row)))
}

/// The rows of up to so many symbols in which no two neighbours are alike, the shortest first.
pub(super) fn rows(alphabet: &Alphabet, longest: usize) -> Vec<Vec<Symbol>> {
    let mut rows = vec![Vec::new()];
    let mut next = 0;
    while let Some(row) =
        rows.get(next).filter(|row| row.len() < longest && rows.len() < MAX_ROWS_TRIED).cloned()
    {
        let others = alphabet.symbols().filter(|symbol| row.last() != Some(symbol));
        rows.extend(others.map(|symbol| [&row[..], &[symbol]].concat()));
        next += 1;
    }
    rows
}

/// The block of `row` in which a word is after `symbol`, if it was in the block `at` before.
/// Beyond the row's end there is none.
pub(super) fn next_block(row: &[Symbol], at: usize, symbol: Symbol) -> usize {
    (at..row.len()).find(|&at| row[at] == symbol).unwrap_or(row.len() + 1)
}

fn fits(dfa: &Dfa, row: &[Symbol]) -> bool {
    let mut seen = std::collections::BTreeSet::from([(Dfa::START, 0)]);
    let mut to_visit = vec![(Dfa::START, 0)];
    while let Some((state, at)) = to_visit.pop() {
        if at > row.len() && dfa.is_accepting(state) {
            return false;
        }
        let moves = dfa.alphabet().symbols().zip(dfa.row(state));
        let pairs = moves.map(|(symbol, &to)| (to, next_block(row, at, symbol)));
        to_visit.extend(pairs.filter(|&pair| seen.insert(pair)));
    }
    true
}

/// The word with this row of blocks, and these variables for their sizes.
pub(super) fn with_sizes(row: &[Symbol], names: &[char]) -> BlockWord {
    row.iter().copied().zip(names.iter().copied().map(Term::Variable)).collect()
}

pub(super) fn with_new_sizes(row: &[Symbol], logic: &Logic<'_>) -> (Vec<char>, BlockWord) {
    let names = Vec::from_iter(row.iter().map(|_| logic.new_variable()));
    let word = with_sizes(row, &names);
    (names, word)
}
