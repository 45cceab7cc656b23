//! Random languages that can be described in a line.

use super::Level;
use super::random::{Random, minimal};
use crate::engine::*;
use crate::notation::{Error, Style, description};

fn random_clause(random: &mut Random, alphabet: &Alphabet, size: usize) -> Description {
    let length = random.within(1..=size);
    let symbol = random.pick(alphabet);
    let measure = if random.one_in(3) { Measure::Length } else { Measure::count(&[symbol]) };
    let clause = match random.within(0..=14) {
        0..=1 => Description::has(Place::Start, &random.word(alphabet, length)),
        2..=4 => Description::has(Place::End, &random.word(alphabet, length)),
        5..=7 => Description::has(Place::Inside, &random.word(alphabet, length.max(2))),
        8..=9 => {
            let relation = random.pick(&[Relation::AtMost, Relation::Equal, Relation::AtLeast]);
            let count = length + usize::from(measure == Measure::Length);
            Description::measured(measure, relation, count)
        }
        10..=11 => {
            let divisor = length.max(2);
            let remainder = random.within(0..=divisor - 1);
            Description::leaves(Term::Measure(measure, None), divisor as i64, remainder as i64)
        }
        12 => Description::At(Position::FromEnd(length.max(2)), symbol),
        13 => Description::At(Position::FromStart(length.max(2)), symbol),
        _ => {
            let other = alphabet.symbols().find(|&other| other != symbol).unwrap_or(symbol);
            Description::every(
                WordPart::After(Motif::of(&[symbol])),
                Description::has(Place::Start, &[other]),
            )
        }
    };
    // Only a clause whose "do not" can be read in one way is negated.
    if matches!(clause, Description::Has(..)) && random.one_in(3) {
        clause.negated()
    } else {
        clause
    }
}

fn machine(description: &Description, alphabet: &Alphabet) -> Option<Nfa> {
    description.to_nfa(alphabet, Budget::ANSWER).ok()
}

/// The clauses of a junction, or else the one clause.
fn clauses(description: &Description) -> &[Description] {
    if let Description::Any(parts) = description { parts } else { description.conjuncts() }
}

/// `the words over {a, b} that end with ab and do not begin with b`.
fn text(description: &Description, alphabet: &Alphabet) -> String {
    // A "do not" comes last, so that it cannot be taken to cover the other part too.
    let mut parts = clauses(description).to_vec();
    if matches!(parts[0], Description::Not(_)) {
        parts.reverse();
    }
    let both = Description::all(parts.clone());
    let Description::Any(_) = description else {
        return description::sentence(&both, alphabet, Style::default());
    };
    let can_be_both = machine(&both, alphabet).is_some_and(|both| !both.useful().is_empty());
    description::sentence(&Description::any(parts), alphabet, Style::default())
        + if can_be_both { ", or both" } else { "" }
}

/// A description of an infinite language in which every part matters, with its machine.
/// `suits` is given that machine and the size of the minimal DFA.
pub(super) fn random_language(
    random: &mut Random,
    level: Level,
    suits: impl Fn(&Nfa, usize) -> bool,
) -> Result<(String, Nfa), Error> {
    let alphabet = random.alphabet(&[]);
    let draw = |random: &mut Random| {
        let parts = level.pick([1, random.within(1..=6).min(2), random.within(1..=12).min(2)]);
        let size = if parts == 1 { level.pick([3, 4, 4]) } else { level.pick([2, 2, 3]) };
        let [first, second] = [(); 2].map(|()| random_clause(random, &alphabet, size));
        let description = match parts {
            1 => first,
            _ if random.one_in(3) => Description::any([first, second]),
            _ => Description::all([first, second]),
        };
        let machine =
            machine(&description, &alphabet).ok_or(Exceeded::States(Budget::ANSWER.states))?;
        Ok((description, machine))
    };
    let good = |(description, own): &(Description, Nfa)| {
        let Some(dfa) = minimal(own) else { return false };
        let clauses = clauses(description);
        let says_it_all =
            |clause: &Description| clause.to_dfa(&alphabet, Budget::ANSWER).as_ref() == Ok(&dfa);
        dfa.state_count() > 1
            && (clauses.len() == 1 || !clauses.iter().any(says_it_all))
            && own.is_infinite()
            && suits(own, dfa.state_count())
    };
    let (description, machine) = random.until(draw, good)?;
    Ok((text(&description, &alphabet), machine))
}
