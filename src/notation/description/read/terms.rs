//! Terms: sums and products of numbers, lengths and counts.

use super::reader::{Read, Reader};
use crate::engine::{Arithmetic, Function, Measure, Motif, Piece, Symbol, Term};
use crate::notation::arithmetic::{self, Item, sign_of};
use crate::notation::description::syntax::{Keyword, Node, Rule};
use crate::notation::description::vocabulary::Numeral;

/// A term over a whole number. Only a comparison can take one whose divisor is not 1.
#[derive(Clone)]
pub(super) struct Fraction {
    pub(super) term: Term,
    pub(super) divisor: i64,
}

impl From<Term> for Fraction {
    fn from(term: Term) -> Fraction {
        Fraction { term, divisor: 1 }
    }
}

pub(super) fn times(factor: i64, term: Term) -> Term {
    if factor == 1 { term } else { Term::Number(factor).with(Arithmetic::Multiply, term) }
}

pub(super) fn sum(terms: Vec<Term>) -> Term {
    terms.into_iter().reduce(|sum, term| sum.with(Arithmetic::Add, term)).unwrap_or(Term::Number(0))
}

pub(super) fn distance(one: Term, other: Term) -> Term {
    Term::Function(Function::Absolute, Box::new(one.with(Arithmetic::Subtract, other)))
}

/// The one child that `node` is, with nothing around it, at the given rule or below.
pub(super) fn innermost<'n, 't>(mut node: &'n Node<'t>) -> &'n Node<'t> {
    let is_a_wrapper = |rule| {
        matches!(
            rule,
            Rule::term
                | Rule::sum
                | Rule::scaled
                | Rule::raised
                | Rule::bounded
                | Rule::tests
                | Rule::quantity
        )
    };
    while let [only] = &node.children[..]
        && only.text == node.text
        && is_a_wrapper(node.rule)
    {
        node = only;
    }
    node
}

impl Reader<'_> {
    /// A term that may be divided by a number as a whole, as `|w| / 2`.
    pub(super) fn fraction(&mut self, node: &Node<'_>) -> Read<Fraction> {
        let scaled = innermost(node);
        match &scaled.children[..] {
            _ if scaled.rule != Rule::scaled => Ok(self.term(node)?.into()),
            [half, factors @ ..] if half.rule == Rule::half => {
                Ok(Fraction { term: self.chain(factors)?, divisor: 2 })
            }
            [factors @ .., over, number] if over.rule == Rule::over => Ok(Fraction {
                term: self.chain(factors)?,
                divisor: self.divisor(number)?.constant().unwrap_or(1),
            }),
            _ => Ok(self.term(node)?.into()),
        }
    }

    pub(super) fn divisor(&mut self, node: &Node<'_>) -> Read<Term> {
        let divisor = self.term(node)?;
        if divisor.constant().is_some_and(|number| number <= 0) {
            return self.refuse(node, "I cannot divide by that. A divisor must be 1 or more.");
        }
        Ok(divisor)
    }

    pub(super) fn term(&mut self, node: &Node<'_>) -> Read<Term> {
        match node.rule {
            Rule::number => Ok(Term::Number(self.number(node)?)),
            Rule::below_zero => Ok(Term::Number(-self.number(&node.children[0])?)),
            Rule::variable if self.scope.words.contains(&node.letter()) => {
                let is_divided =
                    self.text.holds(Keyword::Multiple) || self.text.holds(Keyword::Mod);
                if self.stated_base().is_none() && !is_divided {
                    let name = node.letter();
                    return self.refuse(
                        node,
                        format!(
                            "`{name}` is a word, and I need a number here. Write `|{name}|`, \
                        or `{name} as a binary number`."
                        ),
                    );
                }
                self.value(Some(node.letter()), node)
            }
            Rule::variable => Ok(Term::Variable(node.letter())),
            Rule::count => self.count(node),
            Rule::length => match node.child(Rule::form) {
                Some(form) => self.length_of(form),
                None => Ok(Term::Measure(Measure::Length, self.owner(node)?)),
            },
            Rule::amount => match self.amounts(node)? {
                terms if terms.len() == 1 || node.has(Rule::total) => Ok(sum(terms)),
                _ => self
                    .unclear(node, "Write `the total number of`, or name each number on its own."),
            },
            Rule::value => {
                let owner = self.owner(node)?;
                self.value(owner, node)
            }
            Rule::digit_sum => {
                let owner = self.owner(node)?;
                let weighted = |symbol: Symbol| {
                    Some(times(
                        symbol.to_digit(10).filter(|&digit| digit > 0)?.into(),
                        Term::Measure(Measure::count(&[symbol]), owner),
                    ))
                };
                self.require_digits(10, node)?;
                Ok(sum(self.alphabet.symbols().filter_map(weighted).collect()))
            }
            Rule::absolute | Rule::absolute_value => {
                Ok(Term::Function(Function::Absolute, Box::new(self.term(&node.children[0])?)))
            }
            Rule::function => self.function(node),
            _ => self.chain(&node.children),
        }
    }

    /// The children of a rule of arithmetic. Only [`fraction`](Reader::fraction) takes a division.
    fn chain(&mut self, nodes: &[Node<'_>]) -> Read<Term> {
        let mut items = Vec::new();
        for node in nodes {
            if matches!(node.rule, Rule::half | Rule::over) {
                return self.refuse(
                    node,
                    "I can only divide a whole side of a comparison. Multiply the other side \
                     instead.",
                );
            }
            let is_a_modulus = matches!(items.last(), Some(Item::Sign(Arithmetic::Remainder)));
            items.push(match sign_of!(node.rule) {
                Some(sign) => sign,
                None if is_a_modulus => Item::Operand(self.divisor(node)?),
                None => Item::Operand(self.term(node)?),
            });
        }
        Ok(arithmetic::joined(items))
    }

    /// The word that `node` says it is about, as in "of x". `None` is the subject.
    pub(super) fn owner(&self, node: &Node<'_>) -> Read<Option<char>> {
        node.child(Rule::owner_name).map(|name| self.word_name(name)).transpose()
    }

    pub(super) fn word_name(&self, name: &Node<'_>) -> Read<char> {
        match name.letter() {
            letter if self.scope.words.contains(&letter) => Ok(letter),
            letter => self.refuse(name, format!("Nothing says which word `{letter}` is.")),
        }
    }

    fn count(&mut self, node: &Node<'_>) -> Read<Term> {
        let is_a_name = |word: &Node<'_>| {
            word.text.chars().count() == 1 && self.scope.words.contains(&word.letter())
        };
        let (counted, owner) = match node.all(Rule::word)[..] {
            [counted, owner] | [owner, counted]
                if is_a_name(owner)
                    && !(is_a_name(counted) && owner.span().start < counted.span().start) =>
            {
                (counted, Some(owner.letter()))
            }
            [_, owner] => {
                return self
                    .refuse(owner, format!("Nothing says which word {} is.", self.quoted(owner)));
            }
            [counted] => (counted, self.owner(node)?),
            _ => (node.get(Rule::index), self.owner(node)?),
        };
        Ok(Term::Measure(Measure::Count(self.full_motif(counted)?), owner))
    }

    /// `|xy|`; or `|mn|`, which is a number already.
    fn length_of(&mut self, form: &Node<'_>) -> Read<Term> {
        let length = |piece: Piece| match piece {
            Piece::Word(name) => Some(Term::Measure(Measure::Length, Some(name))),
            _ => None,
        };
        if !self.scope.words.contains(&form.letter()) {
            return self.refuse(form, format!("Nothing says which word `{}` is.", form.letter()));
        }
        match self.pieces(form)?.into_iter().map(length).collect() {
            Some(lengths) => Ok(sum(lengths)),
            None => self.refuse(form, "Between the bars I need the names of words, as in `|xy|`."),
        }
    }

    /// The terms of "the number of a's and b's".
    pub(super) fn amounts(&mut self, node: &Node<'_>) -> Read<Vec<Term>> {
        let owner = self.owner(node)?;
        node.all(Rule::counted)
            .into_iter()
            .map(|counted| Ok(Term::Measure(self.counted(counted)?, owner)))
            .collect()
    }

    /// What follows "the number of".
    pub(super) fn counted(&mut self, node: &Node<'_>) -> Read<Measure> {
        let word = node.child(Rule::word);
        if node.has(Rule::run) {
            return Ok(Measure::Runs(word.map(|word| self.symbol(word)).transpose()?));
        }
        let Some(word) = word else { return Ok(Measure::Length) };
        Ok(match node.child(Rule::edge_word) {
            Some(edge) if edge.holds(Keyword::Leading) => Measure::Leading(self.symbol(word)?),
            Some(_) => Measure::Trailing(self.symbol(word)?),
            None => {
                let motif: Motif = self.full_motif(word)?;
                Measure::Count(motif.repeated(if node.has(Rule::pair) { 2 } else { 1 }))
            }
        })
    }

    fn function(&mut self, node: &Node<'_>) -> Read<Term> {
        let mut operands = Vec::new();
        for child in &node.children {
            match innermost(child) {
                amount if amount.rule == Rule::amount && node.children.len() == 1 => {
                    operands = self.amounts(amount)?
                }
                _ => operands.push(self.term(child)?),
            }
        }
        let operation = match (node.keyword(), &operands[..]) {
            (Some(Keyword::NextPrime), [least]) => {
                return Ok(Term::Function(Function::NextPrime, Box::new(least.clone())));
            }
            (Some(Keyword::Difference), [one, other]) => {
                return Ok(distance(one.clone(), other.clone()));
            }
            (Some(Keyword::Sum), [_, _, ..]) => Arithmetic::Add,
            (Some(Keyword::Product), [_, _, ..]) => Arithmetic::Multiply,
            (Some(Keyword::Min), [_, _, ..]) => Arithmetic::Min,
            (Some(Keyword::Max), [_, _, ..]) => Arithmetic::Max,
            (Some(Keyword::Gcd), [_, _, ..]) => Arithmetic::Gcd,
            _ => return self.refuse(node, format!("{} needs two numbers.", self.quoted(node))),
        };
        Ok(operands
            .into_iter()
            .reduce(|left, right| left.with(operation, right))
            .unwrap_or(Term::Number(0)))
    }

    /// The base that the text names for reading a word as a number.
    pub(super) fn stated_base(&self) -> Option<u32> {
        self.text
            .numerals
            .iter()
            .find_map(|numeral| if let Numeral::Base(base) = numeral { Some(*base) } else { None })
    }

    /// A word as a number.
    pub(super) fn value(&mut self, owner: Option<char>, node: &Node<'_>) -> Read<Term> {
        let base = self.stated_base().unwrap_or(2);
        if self
            .text
            .numerals
            .iter()
            .any(|numeral| matches!(numeral, Numeral::Base(other) if *other != base))
        {
            return self.refuse(
                node,
                "I can read a word in one base only. Write two sets, with ∩ between them.",
            );
        }
        self.require_digits(base, node)?;
        Ok(Term::Measure(Measure::Value(base), owner))
    }

    fn require_digits(&mut self, base: u32, node: &Node<'_>) -> Read<()> {
        if let Some(stray) = self.alphabet.symbols().find(|symbol| !symbol.is_digit(base)) {
            return self.refuse(
                node,
                format!(
                    "This treats a word as a number in base {base}, but `{stray}` is no \
                digit there. For its length, write `length`."
                ),
            );
        }
        if self.alphabet.is_empty() {
            let highest = self.stated_base().unwrap_or(2);
            for digit in (0..highest).filter_map(|digit| char::from_digit(digit, highest)) {
                self.name_symbol(digit, node);
            }
        }
        Ok(())
    }
}
