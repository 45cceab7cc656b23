//! Words in terms of one number that are worth trying against a language: its own forms, filled
//! in, and the shapes that textbooks use.

use super::{Arithmetic, Description, Function, Piece, Term};
use crate::engine::{Alphabet, Symbol};

/// Of one form, no more ways of filling it in are tried.
const MAX_FILLINGS: usize = 1500;
/// The textbook's shapes are made of the first so many symbols.
const MAX_SYMBOLS: usize = 4;

fn block(symbol: Symbol, size: &Term) -> Piece {
    match size {
        Term::Number(1) => Piece::Symbol(symbol),
        _ => Piece::Repeat(vec![Piece::Symbol(symbol)], size.clone()),
    }
}

/// The textbook's shapes of three or four blocks take their sizes from the first so many.
const PLAIN_SIZES: usize = 8;

/// Exponents in terms of `name`, the plainest first. Some are made with the description's numbers.
fn sizes(name: char, description: &Description) -> Vec<Term> {
    let own = || Term::Variable(name);
    let plus = |number| own().with(Arithmetic::Add, Term::Number(number));
    let times = |number| Term::Number(number).with(Arithmetic::Multiply, own());
    let factorial = || Term::Function(Function::Factorial, Box::new(own()));
    let power = |base: Term, exponent: Term| base.with(Arithmetic::Power, exponent);
    let mut sizes = vec![
        own(),
        Term::Number(0),
        Term::Number(1),
        plus(1),
        times(2),
        plus(2),
        times(3),
        Term::Number(2),
        times(2).with(Arithmetic::Add, Term::Number(1)),
        power(own(), Term::Number(2)),
        power(Term::Number(2), own()),
        Term::Function(Function::NextPrime, Box::new(own())),
        own().with(Arithmetic::Add, factorial()),
        factorial(),
        power(own(), Term::Number(3)),
        power(Term::Number(3), own()),
    ];
    let mut numbers = Vec::from_iter(description.terms().into_iter().filter_map(Term::constant));
    numbers.retain(|number| (2..1 << 40).contains(number));
    numbers.sort_unstable();
    numbers.dedup();
    numbers.truncate(3);
    let mut own_sizes = Vec::new();
    for &number in &numbers {
        let scaled_and = |more| times(number).with(Arithmetic::Add, Term::Number(more));
        own_sizes.extend([times(number), plus(number), plus(number + 1), scaled_and(1)]);
        own_sizes.extend(numbers.iter().map(|&more| scaled_and(more)));
        own_sizes.push(power(Term::Number(number), own()));
        if !sizes.contains(&Term::Number(number)) {
            sizes.insert(PLAIN_SIZES, Term::Number(number));
        }
    }
    for size in own_sizes {
        if !sizes.contains(&size) {
            sizes.push(size);
        }
    }
    sizes
}

/// Every way of picking `count` positions below `choices`, those with the least sum first.
fn picks(count: usize, choices: usize) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new()];
    for _ in 0..count {
        all = all
            .iter()
            .flat_map(|so_far| (0..choices).map(move |pick| [&so_far[..], &[pick]].concat()))
            .collect();
        all.sort_by_key(|picks| picks.iter().sum::<usize>());
        all.truncate(MAX_FILLINGS);
    }
    all
}

impl Term {
    /// The term with a term in place of each number variable, and sums of multiples collected.
    pub fn substituted(&self, value: &impl Fn(char) -> Option<Term>) -> Term {
        let term = match self {
            Term::Variable(name) => return value(*name).unwrap_or(self.clone()),
            Term::Function(function, inner) => {
                Term::Function(*function, Box::new(inner.substituted(value)))
            }
            Term::Operation(operation, operands) => Term::Operation(
                *operation,
                Box::new(operands.each_ref().map(|term| term.substituted(value))),
            ),
            _ => return self.clone(),
        };
        let Some((constant, multiples)) = term.linear() else { return term };
        let multiple = match multiples[..] {
            [] => return Term::Number(constant),
            [(1, only)] => only.clone(),
            [(factor @ 2.., only)] => Term::Number(factor).with(Arithmetic::Multiply, only.clone()),
            _ => return term,
        };
        match constant {
            0 => multiple,
            1.. => multiple.with(Arithmetic::Add, Term::Number(constant)),
            _ => multiple.with(Arithmetic::Subtract, Term::Number(-constant)),
        }
    }
}

/// `pieces` with a value for each variable. `None` if an exponent measures a word.
fn filled(
    pieces: &[Piece],
    number: &impl Fn(char) -> Option<Term>,
    word: &impl Fn(char) -> Vec<Piece>,
) -> Option<Vec<Piece>> {
    let mut result = Vec::new();
    for piece in pieces {
        match piece {
            Piece::Symbol(_) => result.push(piece.clone()),
            Piece::Word(name) => result.extend(word(*name)),
            Piece::Reversed(inner) => {
                let inner = filled(inner, number, word)?;
                let is_plain = inner
                    .iter()
                    .all(|piece| !matches!(piece, Piece::Repeat(base, _) if base.len() > 1));
                result.extend(is_plain.then(|| inner.into_iter().rev())?);
            }
            Piece::Repeat(_, exponent)
                if exponent.subterms().iter().any(|term| matches!(term, Term::Measure(..))) =>
            {
                return None;
            }
            Piece::Repeat(base, exponent) => match exponent.substituted(number) {
                Term::Number(0) => {}
                Term::Number(1) => result.extend(filled(base, number, word)?),
                exponent => result.push(Piece::Repeat(filled(base, number, word)?, exponent)),
            },
        }
    }
    Some(result)
}

/// The form's words at the edge of a condition such as m ≠ n² + 20, which no plain size comes near.
fn at_the_edge(pieces: &[Piece], condition: &Description, name: char) -> Vec<Vec<Piece>> {
    let mut words = Vec::new();
    for part in condition.subdescriptions() {
        let Description::Compare(left, _, right) = part else { continue };
        for (one, other) in [(left, right), (right, left)] {
            let has_no_measure =
                !other.subterms().iter().any(|own| matches!(own, Term::Measure(..)));
            if let Term::Variable(fixed) = *one
                && other.linear().is_none()
                && has_no_measure
            {
                let edge = other.substituted(&|_| Some(Term::Variable(name)));
                let size =
                    |own| Some(if own == fixed { edge.clone() } else { Term::Variable(name) });
                words.extend(filled(pieces, &size, &|_| Vec::new()));
            }
        }
    }
    words
}

/// Words in terms of the number `name`, the likeliest to be of use first. Many are outside the
/// language.
pub fn families(description: &Description, alphabet: &Alphabet, name: char) -> Vec<Vec<Piece>> {
    let sizes = sizes(name, description);
    let symbols = &alphabet[..alphabet.len().min(MAX_SYMBOLS)];
    let pairs = symbols.iter().flat_map(|&one| {
        symbols.iter().filter(move |&&other| other != one).map(move |&other| (one, other))
    });
    let mut words: Vec<Vec<Piece>> = Vec::new();
    for (one, other) in pairs.clone().take(2) {
        words.extend([
            vec![block(one, &sizes[0])],
            vec![block(one, &sizes[0]), Piece::Symbol(other)],
            vec![Piece::Symbol(other)],
            Vec::new(),
            vec![block(one, &sizes[3])],
        ]);
    }
    words.extend(symbols.first().map(|&only| vec![block(only, &sizes[0])]));
    let mut all = Vec::new();
    for part in description.subdescriptions() {
        let Description::Form(pieces, condition) = part else { continue };
        all.extend(at_the_edge(pieces, condition, name));
        let (word_names, number_names) = Piece::variables(pieces);
        let names = [&word_names[..], &number_names].concat();
        for pick in picks(names.len(), sizes.len()) {
            let picked =
                |variable: char| names.iter().position(|&own| own == variable).map(|at| pick[at]);
            let number = |variable| Some(sizes[picked(variable)?].clone());
            let word = |variable| {
                picked(variable).and_then(|at| words.get(at)).cloned().unwrap_or_default()
            };
            all.extend(filled(pieces, &number, &word));
        }
    }
    let mut shapes: Vec<Vec<Symbol>> = symbols.iter().map(|&only| vec![only]).collect();
    for (one, other) in pairs {
        shapes.extend([vec![one, other], vec![one, other, one], vec![one, other, one, other]]);
    }
    shapes.extend((symbols.len() > 2).then(|| symbols.to_vec()));
    let mut shaped = Vec::new();
    for shape in &shapes {
        let choices = if shape.len() > 2 { PLAIN_SIZES } else { sizes.len() };
        for pick in picks(shape.len(), choices)
            .into_iter()
            .filter(|pick| !pick.contains(&1))
            .take(MAX_FILLINGS / 5)
        {
            let cost = pick.iter().map(|&at| if at == 2 { 1 } else { at }).sum::<usize>()
                + 3 * shape.len();
            shaped.push((
                cost,
                Vec::from_iter(
                    shape.iter().zip(&pick).map(|(&symbol, &at)| block(symbol, &sizes[at])),
                ),
            ));
        }
    }
    shaped.sort_by_key(|(cost, _)| *cost);
    all.extend(shaped.into_iter().map(|(_, pieces)| pieces));
    all.retain(|pieces| Piece::variables(pieces).1 == [name]);
    all
}
