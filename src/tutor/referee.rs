//! The referee of the pumping game: a language and a pumping length, ready to judge moves.
//!
//! The game is the pumping proof at one value of p, so the proof's engine decides every move.

use crate::engine::nonregular::MAX_STEPS_FOR_A_CHECK;
use crate::engine::nonregular::pumping::{self, Choice, WordFailure};
use crate::engine::*;
use crate::formats::Input;
use crate::notation::formula::Names;
use crate::notation::{Error, answer, nonregular};

/// The longest word that a learner may choose.
const MAX_WORD_LENGTH: usize = 120;
/// Above this, a word of p symbols and its splits no longer fit a screen.
const MAX_P: usize = 30;
const USUAL_P: usize = 5;
/// The pumping length of a game whose winning word would be too long at the usual one.
const SMALL_P: usize = 3;

#[derive(Clone)]
pub(super) enum Definition {
    Described(Description),
    Regular(Dfa),
}

#[derive(Clone)]
pub(super) struct Referee {
    pub(super) alphabet: Alphabet,
    pub(super) p: usize,
    definition: Definition,
}

/// A word as it was written, perhaps in terms of p, and what it is at the game's p.
#[derive(Clone, PartialEq)]
pub(super) struct WordInP {
    pub(super) choice: Choice,
    pub(super) word: Word,
}

impl From<Word> for WordInP {
    fn from(word: Word) -> WordInP {
        let pieces = word.iter().copied().map(Piece::Symbol).collect();
        WordInP { choice: crate::engine::nonregular::Formula(pieces).into(), word }
    }
}

impl WordInP {
    pub(super) fn depends_on_p(&self) -> bool {
        !self.choice.word.variables().is_empty()
    }
}

impl Definition {
    /// The language of a description, which counts as regular if its DFA can be built.
    pub(super) fn of(meaning: Description, alphabet: &Alphabet) -> Definition {
        match meaning.to_dfa(alphabet, Budget::ANSWER) {
            Ok(dfa) => Definition::Regular(dfa),
            Err(_) => Definition::Described(meaning),
        }
    }

    pub(super) fn regular(input: &Input, alphabet: &Alphabet) -> Result<Definition, Error> {
        let nfa = input.clone().widened(alphabet).into_nfa(NfaMethod::Sipser, Budget::ANSWER)?;
        Ok(Definition::Regular(minimize(&determinize(&nfa, Budget::ANSWER)?)))
    }
}

impl Referee {
    /// For a regular language, `p` is raised to a length for which the lemma holds.
    pub(super) fn new(
        definition: Definition,
        alphabet: Alphabet,
        p: Option<usize>,
    ) -> Result<Referee, Error> {
        let mut p = p.unwrap_or(USUAL_P);
        if let Definition::Regular(dfa) = &definition {
            // A run that is accepted never visits the dead state.
            p = p.max(dfa.to_nfa().useful().len());
        }
        if !(1..=MAX_P).contains(&p) {
            return Err(Error::limit(format!(
                "The pumping length would be {p}. The limit is {MAX_P}."
            )));
        }
        Ok(Referee { alphabet, p, definition })
    }

    pub(super) fn dfa(&self) -> Option<&Dfa> {
        if let Definition::Regular(dfa) = &self.definition { Some(dfa) } else { None }
    }

    pub(super) fn decider<'a>(&'a self, budget: Budget<'a>) -> Decider<'a> {
        let mut decider = match &self.definition {
            Definition::Described(meaning) => Decider::new(meaning, &self.alphabet, budget),
            Definition::Regular(dfa) => Decider::of_dfa(dfa, budget),
        };
        decider.allow(MAX_STEPS_FOR_A_CHECK);
        decider
    }

    /// Reads a word as the proof reads it. One that is spelled out may have any symbols.
    pub(super) fn read(&self, text: &str) -> Result<WordInP, Error> {
        let choice = match answer::word_over(text, &self.alphabet) {
            Ok(word) => WordInP::from(word).choice,
            Err(_) => nonregular::read_choice(text, &Names::new(&self.alphabet, &['p']))?,
        };
        self.at_p(choice).ok_or_else(|| {
            Error::limit(format!(
                "Keep to the limit of {MAX_WORD_LENGTH} symbols, with exponents that are 0, 1, 2 \
                 and so on."
            ))
        })
    }

    fn at_p(&self, choice: Choice) -> Option<WordInP> {
        let word = choice.at(self.p as i64).ok()?.spelled(MAX_WORD_LENGTH)?;
        Some(WordInP { choice, word })
    }

    /// Why the word loses this game, if it does.
    pub(super) fn failure(
        &self,
        given: &WordInP,
        budget: Budget<'_>,
    ) -> Result<Option<WordFailure>, Exceeded> {
        given.choice.failure_at(self.p as i64, &mut self.decider(budget))
    }

    /// Searches for a word that wins. With `may_lower_p`, the pumping length is lowered if only
    /// then such a word is short enough to play.
    pub(super) fn find_winner(
        &mut self,
        may_lower_p: bool,
        budget: Budget<'_>,
    ) -> Result<WordInP, Error> {
        for p in [self.p].into_iter().chain(may_lower_p.then_some(SMALL_P)) {
            self.p = p;
            let found = pumping::short_winner(p as i64, MAX_WORD_LENGTH, &mut self.decider(budget));
            if let Some(winner) = found?.and_then(|choice| self.at_p(choice)) {
                return Ok(winner);
            }
        }
        Err(Error::unsupported(
            "I found neither an automaton for this language nor a word that wins the game on it, \
             so I cannot play it.",
        ))
    }
}
