//! Languages described in words. Each part gives both its phrase and its machine, so that the two
//! cannot drift apart.

use std::cmp::Ordering;

use super::Level;
use super::random::{Random, minimal};
use crate::engine::*;
use crate::notation::{Error, show};

/// One thing to say of a word.
#[derive(Clone, Debug, PartialEq)]
pub enum Part {
    Begins(Word),
    Ends(Word),
    Contains(Word),
    /// At most, exactly or at least so many of a symbol; or of all symbols, for `None`.
    Count(Option<Symbol>, Ordering, usize),
    /// That count leaves this remainder.
    Remainder {
        of: Option<Symbol>,
        divisor: usize,
        remainder: usize,
    },
    /// The symbol at this place from the end, where the last is at 1.
    FromEnd(usize, Symbol),
    FromStart(usize, Symbol),
    /// Right after each of the first stands the second.
    Followed(Symbol, Symbol),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Clause {
    Is(Part),
    Not(Part),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Description {
    One(Clause),
    And(Clause, Clause),
    Or(Clause, Clause),
}

fn spelled(number: usize) -> String {
    let names = ["zero", "one", "two", "three", "four", "five"];
    names.get(number).map_or(number.to_string(), |&name| name.to_owned())
}

fn ordinal(place: usize) -> String {
    let names = ["first", "second", "third", "fourth", "fifth"];
    names.get(place - 1).map_or(format!("{place}th"), |&name| name.to_owned())
}

fn plural(symbol: Symbol) -> String {
    if symbol.is_ascii_digit() { format!("{symbol}s") } else { format!("{symbol}'s") }
}

impl Part {
    /// What follows "the words that", or "the words that do not".
    fn phrase(&self) -> String {
        match self {
            Part::Begins(word) => format!("begin with {}", word.text()),
            Part::Ends(word) => format!("end with {}", word.text()),
            Part::Contains(word) => format!("contain the substring {}", word.text()),
            &Part::Count(of, bound, count) => {
                let bound = match bound {
                    Ordering::Less => "at most",
                    Ordering::Equal => "exactly",
                    Ordering::Greater => "at least",
                };
                match (of, count) {
                    (None, _) => format!("have length {bound} {count}"),
                    (Some(symbol), 1) => format!("have {bound} one {symbol}"),
                    (Some(symbol), _) => {
                        format!("have {bound} {} {}", spelled(count), plural(symbol))
                    }
                }
            }
            &Part::Remainder { of, divisor, remainder } => {
                let noun = of
                    .map_or("length".to_owned(), |symbol| format!("number of {}", plural(symbol)));
                match (divisor, remainder) {
                    (2, 0) => format!("have an even {noun}"),
                    (2, _) => format!("have an odd {noun}"),
                    (_, 0) => format!("have a {noun} divisible by {divisor}"),
                    _ => format!("have a {noun} {remainder} more than a multiple of {divisor}"),
                }
            }
            &Part::FromEnd(place, symbol) => {
                format!("have {symbol} as their {} symbol from the end", ordinal(place))
            }
            &Part::FromStart(place, symbol) => {
                format!("have {symbol} as their {} symbol", ordinal(place))
            }
            Part::Followed(first, second) => {
                format!("have every {first} followed at once by {second}")
            }
        }
    }

    pub fn machine(&self, alphabet: &Alphabet) -> Nfa {
        let known = |word: &Word| word.iter().copied().map(Some).collect::<Vec<_>>();
        let placed = |place: usize, symbol| [vec![None; place - 1], vec![Some(symbol)]].concat();
        match self {
            Part::Begins(word) => chain(alphabet, false, &known(word), true),
            Part::Ends(word) => chain(alphabet, true, &known(word), false),
            Part::Contains(word) => chain(alphabet, true, &known(word), true),
            &Part::FromStart(place, symbol) => chain(alphabet, false, &placed(place, symbol), true),
            &Part::FromEnd(place, symbol) => {
                Part::FromStart(place, symbol).machine(alphabet).reversed()
            }
            &Part::Count(of, bound, count) => counter(alphabet, of, count + 2, count + 1, |seen| {
                seen == count || seen.cmp(&count) == bound
            }),
            &Part::Remainder { of, divisor, remainder } => {
                counter(alphabet, of, divisor, 0, |seen| seen == remainder)
            }
            &Part::Followed(first, second) => {
                let mut builder = NfaBuilder::numbered(2);
                let [free, owing] = [0, 1].map(StateId::new);
                for symbol in alphabet.symbols() {
                    builder.add_arrow(
                        free,
                        Some(symbol),
                        if symbol == first { owing } else { free },
                    );
                }
                builder.add_arrow(owing, Some(second), free);
                builder.start = vec![free];
                builder.accepting = vec![free];
                builder.build()
            }
        }
    }

    fn random(random: &mut Random, alphabet: &Alphabet, size: usize) -> Part {
        let length = random.within(1..=size);
        let symbol = random.pick(alphabet);
        let of = (!random.one_in(3)).then_some(symbol);
        match random.within(0..=14) {
            0..=1 => Part::Begins(random.word(alphabet, length)),
            2..=4 => Part::Ends(random.word(alphabet, length)),
            5..=7 => Part::Contains(random.word(alphabet, length.max(2))),
            8..=9 => {
                let bound = random.pick(&[Ordering::Less, Ordering::Equal, Ordering::Greater]);
                Part::Count(of, bound, length + usize::from(of.is_none()))
            }
            10..=11 => {
                let divisor = length.max(2);
                Part::Remainder { of, divisor, remainder: random.within(0..=divisor - 1) }
            }
            12 => Part::FromEnd(length.max(2), symbol),
            13 => Part::FromStart(length.max(2), symbol),
            _ => Part::Followed(
                symbol,
                alphabet.symbols().find(|&other| other != symbol).unwrap_or(symbol),
            ),
        }
    }
}

/// A row of states that reads `symbols`, where `None` is any symbol, with loops at its ends.
fn chain(alphabet: &Alphabet, before: bool, symbols: &[Option<Symbol>], after: bool) -> Nfa {
    let mut builder = NfaBuilder::numbered(symbols.len() + 1);
    let first = 0;
    let last = symbols.len();
    let links = symbols.iter().enumerate().map(|(at, &symbol)| (at, symbol, at + 1));
    let loops = [(before, first), (after, last)].into_iter().filter(|&(wanted, _)| wanted);
    for (from, wanted, to) in links.chain(loops.map(|(_, end)| (end, None, end))) {
        for symbol in alphabet.symbols().filter(|&symbol| wanted.is_none_or(|one| one == symbol)) {
            builder.add_arrow(StateId::new(from), Some(symbol), StateId::new(to));
        }
    }
    builder.start = vec![StateId::new(first)];
    builder.accepting = vec![StateId::new(last)];
    builder.build().widened(alphabet)
}

/// Counts a symbol, or all of them, from 0 up. After the last state comes `then`.
fn counter(
    alphabet: &Alphabet,
    of: Option<Symbol>,
    states: usize,
    then: usize,
    accepts: impl Fn(usize) -> bool,
) -> Nfa {
    let mut builder = NfaBuilder::numbered(states);
    builder.start.push(StateId::new(0));
    builder.accepting.extend(StateId::all(states).filter(|state| accepts(state.index())));
    for seen in 0..states {
        for symbol in alphabet.symbols() {
            let more = if seen + 1 < states { seen + 1 } else { then };
            let next = if of.is_none_or(|counted| counted == symbol) { more } else { seen };
            builder.add_arrow(StateId::new(seen), Some(symbol), StateId::new(next));
        }
    }
    builder.build()
}

impl Clause {
    fn phrase(&self) -> String {
        match self {
            Clause::Is(part) => part.phrase(),
            Clause::Not(part) => format!("do not {}", part.phrase()),
        }
    }

    fn machine(&self, alphabet: &Alphabet) -> Result<Nfa, Exceeded> {
        Ok(match self {
            Clause::Is(part) => part.machine(alphabet),
            Clause::Not(part) => {
                determinize(&part.machine(alphabet), Budget::ANSWER)?.to_nfa().swapped()
            }
        })
    }

    /// Only a part whose "do not" can be read in one way is negated.
    fn random(random: &mut Random, alphabet: &Alphabet, size: usize) -> Clause {
        match Part::random(random, alphabet, size) {
            part @ (Part::Begins(_) | Part::Ends(_) | Part::Contains(_)) if random.one_in(3) => {
                Clause::Not(part)
            }
            part => Clause::Is(part),
        }
    }
}

impl Description {
    /// `the words over {a, b} that end with ab and do not begin with b`.
    pub fn text(&self, alphabet: &Alphabet) -> String {
        // A "do not" comes last, so that it cannot be taken to cover the other part too.
        let ordered = |first: &Clause, second: &Clause| match first {
            Clause::Not(_) => [second.phrase(), first.phrase()],
            Clause::Is(_) => [first.phrase(), second.phrase()],
        };
        let phrase = match self {
            Description::One(clause) => clause.phrase(),
            Description::And(first, second) => ordered(first, second).join(" and "),
            Description::Or(first, second) if self.can_be_both(alphabet) => {
                ordered(first, second).join(", or ") + ", or both"
            }
            Description::Or(first, second) => ordered(first, second).join(", or "),
        };
        format!("the words over {} that {phrase}", show::symbols(alphabet))
    }

    fn clauses(&self) -> Vec<&Clause> {
        match self {
            Description::One(only) => vec![only],
            Description::And(first, second) | Description::Or(first, second) => vec![first, second],
        }
    }

    fn can_be_both(&self, alphabet: &Alphabet) -> bool {
        let [first, second] = self.clauses()[..] else { return false };
        let both = Description::And(first.clone(), second.clone()).machine(alphabet);
        both.is_ok_and(|both| !both.useful().is_empty())
    }

    pub fn machine(&self, alphabet: &Alphabet) -> Result<Nfa, Exceeded> {
        let small =
            |clause: &Clause| clause.machine(alphabet).map(|nfa| small_nfa(&nfa, Budget::ANSWER));
        let whole = match self {
            Description::One(clause) => return small(clause),
            Description::And(first, second) => {
                product(&small(first)?, &small(second)?, BooleanOp::Intersection, Budget::ANSWER)?
                    .dfa
                    .to_nfa()
            }
            Description::Or(first, second) => {
                Nfa::side_by_side(&[&small(first)?, &small(second)?]).0
            }
        };
        Ok(small_nfa(&whole, Budget::ANSWER))
    }

    /// A description of an infinite language in which every part matters, with its machine.
    /// `suits` is given that machine and the size of the minimal DFA.
    pub(super) fn random(
        random: &mut Random,
        level: Level,
        suits: impl Fn(&Nfa, usize) -> bool,
    ) -> Result<(String, Nfa), Error> {
        let alphabet = random.alphabet(&[]);
        let draw = |random: &mut Random| {
            let parts = level.pick([1, random.within(1..=6).min(2), random.within(1..=12).min(2)]);
            let size = if parts == 1 { level.pick([3, 4, 4]) } else { level.pick([2, 2, 3]) };
            let [first, second] = [(); 2].map(|()| Clause::random(random, &alphabet, size));
            let description = match parts {
                1 => Description::One(first),
                _ if random.one_in(3) => Description::Or(first, second),
                _ => Description::And(first, second),
            };
            let machine = description.machine(&alphabet)?;
            Ok((description, machine))
        };
        let good = |(description, machine): &(Description, Nfa)| {
            let Some(dfa) = minimal(machine) else { return false };
            let clauses = description.clauses();
            let says_it_all = |clause: &&Clause| {
                clause.machine(&alphabet).is_ok_and(|own| minimal(&own).as_ref() == Some(&dfa))
            };
            dfa.state_count() > 1
                && (clauses.len() == 1 || !clauses.iter().any(says_it_all))
                && machine.is_infinite()
                && suits(machine, dfa.state_count())
        };
        let (description, machine) = random.until(draw, good)?;
        Ok((description.text(&alphabet), machine))
    }
}
