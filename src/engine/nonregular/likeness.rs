//! Comparing two languages on all words with a row of blocks, however large the blocks are.

use super::homomorphism::Homomorphism;
use super::outline::{common_skeleton, outline, rows, skeleton, with_new_sizes, with_sizes};
use super::sweep::unless_too_much;
use super::{Formula, Point};
use crate::engine::logic::{BlockWord, Claim, Decision, Logic};
use crate::engine::{
    Alphabet, BooleanOp, Budget, Decider, Description, Dfa, Exceeded, Runs, Side, Symbol, Term,
    determinize, shortest_word,
};

/// Without a skeleton, only so many rows of blocks are compared.
const MAX_ROWS: usize = 6;
/// Where two blocks cannot be compared for all sizes, each is tried up to this one.
const MAX_TRIED_SIZE: i64 = 48;

#[derive(Clone, Copy)]
pub enum Comparand<'a> {
    Described(&'a Description),
    Automaton(&'a Dfa),
    /// The image of a language over this alphabet.
    Image(&'a Description, &'a Alphabet, &'a Homomorphism),
}

#[derive(Debug, PartialEq)]
pub enum Likeness {
    /// They have been proved to have the same words.
    Same,
    /// The word is on this side alone.
    Differ(Runs, Side),
    Unknown,
}

impl Comparand<'_> {
    fn outline(self, alphabet: &Alphabet, budget: Budget<'_>) -> Option<Dfa> {
        match self {
            Comparand::Described(description) => outline(description, alphabet, budget),
            Comparand::Automaton(dfa) => Some(dfa.clone()),
            Comparand::Image(description, own, h) => {
                let image =
                    outline(description, own, budget)?.to_nfa().image(|symbol| h.of(&[symbol]));
                determinize(&image.widened(alphabet), budget).ok()
            }
        }
    }

    fn claim(self, word: &BlockWord, logic: &Logic<'_>, budget: Budget<'_>) -> Claim {
        match self {
            Comparand::Described(description) => logic.contains(description, word),
            Comparand::Automaton(dfa) => logic.is_accepted(word, dfa),
            Comparand::Image(description, alphabet, h) => {
                let Some(row) = skeleton(description, alphabet, budget) else {
                    return Claim::Unknown;
                };
                let (names, source) = with_new_sizes(&row, logic);
                let image = source.blocks().iter().try_fold(
                    BlockWord::default(),
                    |so_far, (symbol, size)| {
                        let one = Formula::from(&Runs::from(&h.of(&[*symbol])[..])).block_word()?;
                        Some(so_far.then(&one.repeated(size)?))
                    },
                );
                let is_so = image.map_or(Claim::Unknown, |image| logic.same(&image, word));
                logic.exists(&names, is_so.and(logic.contains(description, &source)))
            }
        }
    }

    fn contains(
        self,
        word: &Runs,
        alphabet: &Alphabet,
        budget: Budget<'_>,
    ) -> Result<bool, Exceeded> {
        const MAX_STEPS: usize = 400_000;
        match self {
            Comparand::Described(description) => {
                let mut decider = Decider::new(description, alphabet, budget);
                decider.allow(MAX_STEPS);
                decider.contains(word)
            }
            Comparand::Automaton(dfa) => Ok(word.is_accepted_by(dfa)),
            Comparand::Image(_, own, _) => {
                let logic = Logic::new(own, &[], budget);
                let claim = self.claim(
                    &Formula::from(word).block_word().unwrap_or_default(),
                    &logic,
                    budget,
                );
                match (claim.is_linear(), logic.decide(claim)?) {
                    (_, Decision::Proved) => Ok(true),
                    (true, Decision::Doubted(_)) => Ok(false),
                    _ => Err(Exceeded::Number),
                }
            }
        }
    }
}

/// Both languages must be over `alphabet`. A difference has been confirmed by each of them.
pub fn likeness(
    sides: [Comparand<'_>; 2],
    alphabet: &Alphabet,
    budget: Budget<'_>,
) -> Result<Likeness, Exceeded> {
    if let [Comparand::Described(one), Comparand::Described(other)] = sides
        && one == other
    {
        return Ok(Likeness::Same);
    }
    let differ_on = |word: Runs| {
        let [first, second] = sides.map(|side| side.contains(&word, alphabet, budget));
        let (first, second) = (first?, second?);
        Ok((first != second)
            .then_some(Likeness::Differ(word, if first { Side::First } else { Side::Second })))
    };
    let outlines = Vec::from_iter(sides.iter().filter_map(|side| side.outline(alphabet, budget)));
    let common = common_skeleton(&outlines).filter(|_| outlines.len() == 2);
    let mut rows_to_try = Vec::from_iter(common.clone());
    if common.is_none() {
        if let [one, other] = &outlines[..]
            && let Some(Some(word)) = unless_too_much(shortest_word(
                &one.to_nfa(),
                &other.to_nfa(),
                BooleanOp::Xor,
                budget,
            ))?
            && let Some(Some(found)) = unless_too_much(differ_on(Runs::from(&word[..])))?
        {
            return Ok(found);
        }
        rows_to_try.extend(outlines.chunks(1).filter_map(common_skeleton));
        rows_to_try
            .extend(rows(alphabet, 2).into_iter().filter(|row| row.len() == 2).take(MAX_ROWS));
    }
    for row in rows_to_try {
        let Some(words) = doubted_words(sides, &row, alphabet, budget)? else {
            if common.is_some() {
                return Ok(Likeness::Same);
            }
            continue;
        };
        for word in words {
            if let Some(Some(found)) = unless_too_much(differ_on(word))? {
                return Ok(found);
            }
        }
    }
    Ok(Likeness::Unknown)
}

/// The words with these blocks on which the sides may differ. `None` if they agree on all.
fn doubted_words(
    sides: [Comparand<'_>; 2],
    row: &[Symbol],
    alphabet: &Alphabet,
    budget: Budget<'_>,
) -> Result<Option<Vec<Runs>>, Exceeded> {
    let names = Vec::from_iter(('A'..).take(row.len()));
    // Only a side that is an image has descriptions over another alphabet, and those may have more.
    let widest = sides.iter().fold(alphabet.clone(), |all, side| match side {
        Comparand::Image(_, own, _) => all.union(own),
        _ => all,
    });
    let logic = Logic::new(&widest, &Vec::from_iter(names.iter().map(|&name| (name, 0))), budget);
    let [first, second] = sides.map(|side| side.claim(&with_sizes(row, &names), &logic, budget));
    let mut sizes = match logic.decide(first.differs_from(second).negated())? {
        Decision::Proved => return Ok(None),
        Decision::Doubted(sizes) => vec![sizes],
        Decision::Undecided => Vec::new(),
    };
    let is_quick = |side: &Comparand<'_>| match side {
        Comparand::Described(description) => description.is_decided_on_lengths(),
        Comparand::Automaton(_) => true,
        Comparand::Image(..) => false,
    };
    if row.len() == 2 && sides.iter().all(is_quick) {
        sizes.extend(
            (0..=MAX_TRIED_SIZE)
                .flat_map(|one| (0..=MAX_TRIED_SIZE).map(move |other| vec![one, other])),
        );
    }
    let word = |sizes: Vec<i64>| {
        Formula::of_blocks(row.iter().copied().zip(sizes.into_iter().map(Term::Number)))
    };
    Ok(Some(sizes.into_iter().filter_map(|sizes| word(sizes).at(&Point::default()).ok()).collect()))
}
