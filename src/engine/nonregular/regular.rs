//! Ways to show that a language is regular, where its parts give no automaton by themselves.

use super::outline::{skeleton, with_new_sizes};
use super::rhythm::{MAX_STATES, Rhythms, of_rhythms, rhythms};
use super::sweep::MAX_STEPS_FOR_A_CHECK;
use crate::engine::logic::{BlockWord, Claim, Logic};
use crate::engine::{
    Alphabet, Budget, Decider, Description, Dfa, Measure, Piece, Place, Regex, Relation, Runs,
    Symbol, Term,
};

const MAX_WORDS: usize = 5000;
/// No number that a description can write is larger than this.
const BEYOND_EVERY_BOUND: i64 = 1 << 50;

/// The minimal DFA of a description for which [`Description::to_dfa`] finds none.
pub fn find_dfa(description: &Description, alphabet: &Alphabet, budget: Budget<'_>) -> Option<Dfa> {
    let budget = Budget { states: MAX_STATES.min(budget.states), ..budget };
    by_listing(description, alphabet, budget)
        .or_else(|| squeezed(description, alphabet, budget))
        .or_else(|| {
            let row = skeleton(description, alphabet, budget)?;
            let Ok(Rhythms::Found(rhythms)) = rhythms(description, &row, alphabet, budget) else {
                return None;
            };
            of_rhythms(description, &row, &rhythms, alphabet, budget)
        })
}

/// Whether the language has been shown to be finite.
pub fn is_finite(description: &Description, alphabet: &Alphabet, budget: Budget<'_>) -> bool {
    let logic = Logic::new(alphabet, &[], budget);
    let is_bounded = |names: &[char], claim: Claim| {
        let is_small =
            |&name: &char| logic.at_least(&Term::Variable(name), BEYOND_EVERY_BOUND).negated();
        logic.proves(claim.implies(Claim::all(names.iter().map(is_small)))) == Ok(true)
    };
    let is_about_numbers = |part: &&Description| {
        use Description::*;
        let has_no_measure = !part.terms().iter().any(|term| matches!(term, Term::Measure(..)));
        matches!(part, Not(_) | All(_) | Any(_) | Compare(..) | Is(..)) && has_no_measure
    };
    let is_so_by_its_shape = match description {
        Description::All(parts) => parts.iter().any(|part| is_finite(part, alphabet, budget)),
        Description::Form(pieces, condition)
            if condition.subdescriptions().iter().all(is_about_numbers) =>
        {
            let (words, numbers) = Piece::variables(pieces);
            words.is_empty()
                && is_bounded(&numbers, logic.holds_of(condition, &BlockWord::default(), &numbers))
        }
        _ => false,
    };
    let small = Budget { states: MAX_STATES.min(budget.states), ..budget };
    is_so_by_its_shape
        || description.upper_bound(alphabet, small).is_ok_and(|bound| !bound.is_infinite())
        || skeleton(description, alphabet, budget).is_some_and(|row| {
            let (names, word) = with_new_sizes(&row, &logic);
            is_bounded(&names, logic.contains(description, &word))
        })
}

/// A language that lies within a short list of words is those of them that it has.
fn by_listing(description: &Description, alphabet: &Alphabet, budget: Budget<'_>) -> Option<Dfa> {
    let bound = description.upper_bound(alphabet, budget).ok().filter(|own| !own.is_infinite())?;
    let words = bound.to_nfa().first_words(MAX_WORDS + 1);
    if words.len() > MAX_WORDS {
        return None;
    }
    let mut decider = Decider::new(description, alphabet, budget);
    decider.allow(MAX_STEPS_FOR_A_CHECK);
    let mut members = Vec::new();
    for word in words {
        if decider.contains(&Runs::from(&word[..])).ok()? {
            members.push(Regex::concat(word.iter().copied().map(Regex::Symbol)));
        }
    }
    let budget = Budget { cancel: budget.cancel, ..Budget::ANSWER };
    Description::Matches(Regex::union(members)).to_dfa(alphabet, budget).ok()
}

/// A form such as wxwᴿ may have no more words than those in which w is short. The words with short
/// values are one bound. The other lets the copies of a variable differ, except at their ends.
fn squeezed(description: &Description, alphabet: &Alphabet, budget: Budget<'_>) -> Option<Dfa> {
    const MAX_LEAST: i64 = 6;
    let Description::Form(pieces, condition) = description else { return None };
    let (words, numbers) = Piece::variables(pieces);
    let copies = |name: char| pieces.iter().filter(|&piece| mentions(piece, name)).count();
    let largest = condition.terms().into_iter().filter_map(Term::constant).max().unwrap_or(0);
    let with = |pieces: &[Piece], more: Vec<Description>| {
        Description::form(
            pieces.to_vec(),
            Description::all([(**condition).clone()].into_iter().chain(more)),
        )
    };
    let (size, limit, large) = match (
        Vec::from_iter(words.iter().filter(|&&own| copies(own) > 1)).as_slice(),
        &numbers[..],
    ) {
        (&[&name], []) => {
            let ends = alphabet
                .symbols()
                .flat_map(|first| alphabet.symbols().map(move |last| (first, last)));
            let case = |(first, last)| {
                let has = |place, symbol| {
                    Description::Of(
                        vec![Piece::Word(name)],
                        Description::has(place, &[symbol]).into(),
                    )
                };
                Some(with(
                    &with_loose_copies(pieces, name, [first, last])?,
                    vec![has(Place::Start, first), has(Place::End, last)],
                ))
            };
            (
                Term::Measure(Measure::Length, Some(name)),
                1,
                ends.map(case).collect::<Option<Vec<_>>>()?,
            )
        }
        ([], &[name]) if largest <= MAX_LEAST => {
            let limit = largest.max(0) + 1;
            let is_large =
                Description::Compare(Term::Variable(name), Relation::Greater, Term::Number(limit));
            (
                Term::Variable(name),
                limit,
                vec![with(&with_loose_powers(pieces, name, limit)?, vec![is_large])],
            )
        }
        _ => return None,
    };
    let small =
        with(pieces, vec![Description::Compare(size, Relation::AtMost, Term::Number(limit))]);
    let lower = small.to_dfa(alphabet, budget).ok()?;
    let upper =
        Description::any([small].into_iter().chain(large)).upper_bound(alphabet, budget).ok()?;
    (lower == upper).then_some(lower)
}

fn mentions(piece: &Piece, name: char) -> bool {
    let (words, numbers) = Piece::variables(std::slice::from_ref(piece));
    words.contains(&name) || numbers.contains(&name)
}

/// A name that no description has, for the piece at this position.
fn loose_name(at: usize) -> char {
    ('\u{f0000}'..).nth(at).unwrap_or(char::MAX)
}

/// `pieces` with any word that has these ends in place of each later copy of the word `name`.
fn with_loose_copies(
    pieces: &[Piece],
    name: char,
    [first, last]: [Symbol; 2],
) -> Option<Vec<Piece>> {
    let original = pieces.iter().position(|piece| *piece == Piece::Word(name))?;
    let mut loose = Vec::new();
    for (at, piece) in pieces.iter().enumerate() {
        let between =
            |one, other| [Piece::Symbol(one), Piece::Word(loose_name(at)), Piece::Symbol(other)];
        match piece {
            _ if at == original || !mentions(piece, name) => loose.push(piece.clone()),
            Piece::Word(_) => loose.extend(between(first, last)),
            Piece::Reversed(inner) if inner[..] == [Piece::Word(name)] => {
                loose.extend(between(last, first))
            }
            _ => return None,
        }
    }
    Some(loose)
}

/// `pieces` with any exponent above `limit` in place of each later exponent `name`.
fn with_loose_powers(pieces: &[Piece], name: char, limit: i64) -> Option<Vec<Piece>> {
    let original = pieces.iter().position(|piece| mentions(piece, name))?;
    let loose = |(at, piece): (usize, &Piece)| match piece {
        _ if at == original || !mentions(piece, name) => Some(piece.clone()),
        Piece::Repeat(base, Term::Variable(_)) if !base.iter().any(|own| mentions(own, name)) => {
            let exponent = Term::Variable(loose_name(at)).plus(Term::Number(limit + 1));
            Some(Piece::Repeat(base.clone(), exponent))
        }
        _ => None,
    };
    pieces.iter().enumerate().map(loose).collect()
}
