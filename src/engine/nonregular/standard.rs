//! The languages that a course proves not to be regular, and which a later proof may rely on.

use super::formula::Formula;
use crate::engine::{
    Alphabet, Arithmetic, Description, Function, Measure, Piece, Property, Relation, Runs, Symbol,
    Term, Word,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    /// aⁿbⁿ or 0ⁿ1ⁿ, with n ≥ 0.
    Matched,
    /// The same with other symbols, or from a later n on.
    Renamed,
    /// Blocks that grow together, with other sizes or fixed symbols: abⁿcⁿ, aⁿb²ⁿ.
    Padded,
    /// aⁱbʲ with i < j, i ≠ j and so on.
    Compared,
    EqualCounts,
    Palindromes,
    Mirrored,
    Doubled,
    /// Runs of one symbol whose lengths are the squares, the primes and so on.
    Sparse,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Standard {
    pub sort: Sort,
    pub meaning: Description,
    /// The symbols that its words have.
    pub symbols: Alphabet,
}

fn block(symbol: Symbol, size: Term) -> Piece {
    Piece::Repeat(vec![Piece::Symbol(symbol)], size)
}

/// The standard languages that one with these first words could be, shortest word first.
pub fn candidates(members: &[Word]) -> Vec<Standard> {
    let symbols: Alphabet = members.iter().flat_map(|word| word.iter().copied()).collect();
    let mut all = Vec::from_iter(growing_together(members));
    let variable = Term::Variable;
    match symbols[..] {
        [] => {}
        [only] => {
            let n = || variable('n');
            let number = Term::Number;
            let mut sizes = vec![Term::Function(Function::Factorial, Box::new(n()))];
            for small in [2, 3] {
                sizes.push(n().with(Arithmetic::Power, number(small)));
                sizes.push(number(small).with(Arithmetic::Power, n()));
            }
            for size in sizes {
                for condition in [Description::TRUE, at_least(1)] {
                    let form = Description::form(vec![block(only, size.clone())], condition);
                    all.push((Sort::Sparse, form));
                }
            }
            let is_prime = Description::Is(n(), Property::Prime);
            all.push((Sort::Sparse, Description::form(vec![block(only, n())], is_prime)));
        }
        _ => {
            if let [one, other] = symbols[..] {
                all.extend(compared(one, other));
                all.extend(compared(other, one));
                let [left, right] =
                    [one, other].map(|own| Term::Measure(Measure::count(&[own]), None));
                all.push((Sort::EqualCounts, Description::Compare(left, Relation::Equal, right)));
            }
            let twice =
                |second| Description::form(vec![Piece::Word('w'), second], Description::TRUE);
            all.push((Sort::Mirrored, twice(Piece::Reversed(vec![Piece::Word('w')]))));
            all.push((Sort::Doubled, twice(Piece::Word('w'))));
            all.push((Sort::Palindromes, Description::Palindrome));
        }
    }
    let standard = |(sort, meaning)| Standard { sort, meaning, symbols: symbols.clone() };
    all.into_iter().map(standard).collect()
}

fn at_least(least: i64) -> Description {
    Description::Compare(Term::Variable('n'), Relation::AtLeast, Term::Number(least))
}

fn compared(one: Symbol, other: Symbol) -> Vec<(Sort, Description)> {
    let [m, n] = ['m', 'n'].map(Term::Variable);
    let form = vec![block(one, m.clone()), block(other, n.clone())];
    [Relation::Less, Relation::AtMost, Relation::Greater, Relation::AtLeast, Relation::Unequal]
        .map(|relation| Description::Compare(m.clone(), relation, n.clone()))
        .map(|condition| (Sort::Compared, Description::form(form.clone(), condition)))
        .into()
}

/// The form in which two or more runs grow as they do from the second word to the third.
fn growing_together(members: &[Word]) -> Option<(Sort, Description)> {
    let [second, third] = [members.get(1)?, members.get(2)?].map(|word| Runs::from(&word[..]));
    if second.runs().len() != third.runs().len() {
        return None;
    }
    // Each run's symbol, its size in the first word, and its growth.
    let mut runs = Vec::new();
    for (&(symbol, size), &(same, next)) in second.runs().iter().zip(third.runs()) {
        let growth = next.checked_sub(size).filter(|_| symbol == same)?;
        runs.push((symbol, size.checked_sub(growth)? as i64, growth as i64));
    }
    let growing = Vec::from_iter(runs.iter().filter(|run| run.2 > 0));
    let least = growing.iter().map(|(_, size, growth)| size / growth).min()?;
    if growing.len() < 2 {
        return None;
    }
    let is_plain =
        runs.len() == 2 && runs.iter().all(|&(_, size, growth)| (size, growth) == (least, 1));
    let blocks = runs.iter().map(|&(symbol, size, growth)| {
        let grown = Term::Number(growth).times(Term::Variable('n'));
        (symbol, grown.plus(Term::Number(size - least * growth)))
    });
    let condition = if least == 0 { Description::TRUE } else { at_least(least) };
    let is_as_taught = least == 0 && matches!((runs[0].0, runs[1].0), ('a', 'b') | ('0', '1'));
    let sort = match (is_plain, is_as_taught) {
        (true, true) => Sort::Matched,
        (true, false) => Sort::Renamed,
        (false, _) => Sort::Padded,
    };
    Some((sort, Description::form(Formula::of_blocks(blocks).0, condition)))
}

impl Standard {
    /// Its meaning, for words that may have other symbols too.
    pub fn within(&self, alphabet: &Alphabet) -> Description {
        let has_any_words = matches!(
            self.sort,
            Sort::EqualCounts | Sort::Palindromes | Sort::Mirrored | Sort::Doubled
        );
        if has_any_words && *alphabet != self.symbols {
            return Description::all([Description::over(&self.symbols), self.meaning.clone()]);
        }
        self.meaning.clone()
    }
}
