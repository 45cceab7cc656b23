//! Machines for set-builder forms.
//!
//! The machine first reads marked words, in which each letter says which variable it belongs to.
//! There a variable's value is something to count or to watch. Then the marks are taken off.

use super::Builder;
use super::bounds::{Bounds, minimal};
use super::space::{Space, spare};
use crate::engine::description::{
    Arithmetic, Bindings, Description, Measure, Piece, Relation, Term, spell,
};
use crate::engine::{Alphabet, BooleanOp, Exceeded, NfaMethod, Regex, Word, regex_to_nfa};

/// A longer base of a power is not written out.
const MAX_BASE_LENGTH: usize = 1000;

/// The marked words of a form, before its condition.
struct Marking<'a> {
    alphabet: &'a Alphabet,
    space: Space,
    factors: Vec<Regex>,
    /// What must hold beside the condition, such as that two copies of a word are the same.
    demands: Vec<Description>,
}

impl Marking<'_> {
    fn add(&mut self, piece: &Piece) {
        match piece {
            Piece::Symbol(symbol) => {
                self.factors.push(Regex::Symbol(self.space.letter_for(*symbol)))
            }
            Piece::Word(name) if !self.space.has(*name) => self.add_word(*name),
            Piece::Repeat(base, exponent) if let Some(base) = fixed_word(base) => {
                self.add_power(&base, exponent)
            }
            _ => {
                let copy = self.new_name();
                self.add_word(copy);
                let length = Term::Measure(Measure::Length, Some(copy));
                self.demands.push(Description::Compare(
                    length,
                    Relation::Equal,
                    length_of(std::slice::from_ref(piece)),
                ));
                let is_the_piece =
                    Description::Form(vec![piece.clone()], Box::new(Description::TRUE));
                self.demands.push(Description::Of(vec![Piece::Word(copy)], Box::new(is_the_piece)));
            }
        }
    }

    fn new_name(&self) -> char {
        (0..).map(spare).find(|&name| !self.space.has(name)).unwrap_or(char::MAX)
    }

    fn add_word(&mut self, name: char) {
        let letters = self.space.add_word(name, self.alphabet);
        self.factors.push(Regex::union(letters.into_iter().map(Regex::Symbol)).star());
    }

    /// Each new variable of a plain exponent counts its own copies of the base. Any other exponent
    /// must equal a variable that counts them all.
    fn add_power(&mut self, base: &Word, exponent: &Term) {
        let base =
            Regex::concat(base.iter().map(|&symbol| Regex::Symbol(self.space.letter_for(symbol))));
        let power = |times: i64| {
            Regex::Power(base.clone().into(), u32::try_from(times).unwrap_or(u32::MAX))
        };
        let new_variable = |&(factor, term): &(i64, &Term)| match *term {
            Term::Variable(name) if factor > 0 && !self.space.has(name) => Some((factor, name)),
            _ => None,
        };
        let plain = exponent.linear().filter(|&(constant, _)| constant >= 0).and_then(
            |(constant, multiples)| {
                Some((constant, multiples.iter().map(new_variable).collect::<Option<Vec<_>>>()?))
            },
        );
        let (constant, counted) = plain.unwrap_or_else(|| {
            let copies = self.new_name();
            self.demands.push(Description::Compare(
                Term::Variable(copies),
                Relation::Equal,
                exponent.clone(),
            ));
            (0, vec![(1, copies)])
        });
        self.factors.push(power(constant));
        for (factor, name) in counted {
            self.factors.push(
                Regex::concat([Regex::Symbol(self.space.add_number(name)), power(factor)]).star(),
            );
        }
    }
}

fn fixed_word(pieces: &[Piece]) -> Option<Word> {
    let (words, numbers) = Piece::variables(pieces);
    spell(pieces, &Bindings::default(), MAX_BASE_LENGTH)
        .filter(|_| words.is_empty() && numbers.is_empty())
}

fn length_of(pieces: &[Piece]) -> Term {
    let length = |piece: &Piece| match piece {
        Piece::Symbol(_) => Term::Number(1),
        Piece::Word(name) => Term::Measure(Measure::Length, Some(*name)),
        Piece::Reversed(inner) => length_of(inner),
        Piece::Repeat(base, exponent) => {
            length_of(base).with(Arithmetic::Multiply, exponent.clone())
        }
    };
    pieces.iter().map(length).fold(Term::Number(0), |sum, length| sum.with(Arithmetic::Add, length))
}

/// `pieces` with aⁿaᵐ as one power.
fn with_powers_merged(pieces: &[Piece]) -> Vec<Piece> {
    let grows = |exponent: &Term| {
        exponent.linear().is_some_and(|(constant, multiples)| {
            constant >= 0 && multiples.iter().all(|&(factor, _)| factor > 0)
        })
    };
    let mut merged: Vec<Piece> = Vec::new();
    for piece in pieces {
        match (merged.last_mut(), piece) {
            (Some(Piece::Repeat(base, sum)), Piece::Repeat(next, exponent))
                if base == next && grows(sum) && grows(exponent) =>
            {
                *sum = sum.clone().with(Arithmetic::Add, exponent.clone());
            }
            _ => merged.push(piece.clone()),
        }
    }
    merged
}

impl Builder<'_> {
    pub(super) fn form(
        &self,
        whole: &Description,
        pieces: &[Piece],
        condition: &Description,
    ) -> Result<Bounds, Exceeded> {
        let mut marking = Marking {
            alphabet: self.alphabet,
            space: Space::default(),
            factors: Vec::new(),
            demands: Vec::new(),
        };
        for piece in &with_powers_merged(pieces) {
            marking.add(piece);
        }
        let (words, numbers) = Piece::variables(pieces);
        if !words.iter().all(|&name| marking.space.has(name)) {
            return self.remembering(whole, &Space::plain(self.alphabet));
        }
        // A number that counts no copies, as in a^(n²), is counted up before the word begins.
        for name in numbers {
            if !marking.space.has(name) {
                marking.factors.insert(0, Regex::Symbol(marking.space.add_number(name)).star());
            }
        }
        let Marking { space, factors, demands, .. } = marking;
        let marked =
            regex_to_nfa(&Regex::concat(factors), &space.letters, NfaMethod::Sipser, self.budget)?;
        let own = if let Description::All(parts) = condition {
            &parts[..]
        } else {
            std::slice::from_ref(condition)
        };
        let marked = self.junction(
            minimal(&marked, self.budget)?.into(),
            &[own, &demands].concat(),
            BooleanOp::Intersection,
            &space,
        )?;
        let unmarked = |letter| {
            space
                .letters
                .column(letter)
                .and_then(|column| space.view(None)[column])
                .into_iter()
                .collect()
        };
        let bounds = Bounds::through(&[&marked], self.alphabet, self.budget, |dfas, budget| {
            minimal(
                &dfas[0].to_nfa().without_dead_ends().image(unmarked).widened(self.alphabet),
                budget,
            )
        })?;
        Ok(bounds.blaming(whole))
    }
}
