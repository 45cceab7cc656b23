//! A language to play the pumping game on.

use serde::{Deserialize, Serialize};

use crate::engine::*;
use crate::formats::Input;
use crate::notation::{Error, Style, answer, pattern, printable, read_alphabet};
use crate::tutor::{Level, Task};

/// The longest word that a learner may choose.
pub(in crate::tutor) const MAX_WORD_LENGTH: usize = 120;
/// Above this, a word of p symbols and its splits no longer fit a screen.
const MAX_P: usize = 30;

/// A language of the pumping game, as its author wrote it. It has either a `winning` word or a
/// `regular` twin.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct GameLanguage {
    #[serde(default)]
    pub name: String,
    #[serde(default)]
    pub level: Level,
    /// The pumping length that the tutor claims, where it matters.
    pub p: Option<usize>,
    pub title: String,
    pub alphabet: String,
    /// A set-builder pattern. A regular language can do without.
    pub words: Option<String>,
    /// A word in terms of p that cannot be pumped.
    pub winning: Option<String>,
    /// One that looks as good, but can be.
    pub tempting: Option<String>,
    /// The way to a winning word, for the second hint.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    pub regular: Option<Input>,
    pub why: String,
}

enum Definition {
    Pattern(Pattern),
    Regular(Dfa),
}

/// A language and a pumping length, read and ready to judge moves.
pub(in crate::tutor) struct Referee {
    pub(in crate::tutor) alphabet: Alphabet,
    pub(in crate::tutor) p: usize,
    definition: Definition,
}

impl GameLanguage {
    pub(in crate::tutor) fn referee(&self) -> Result<Referee, Error> {
        let alphabet = read_alphabet(&printable(&self.alphabet), "`alphabet`")?;
        let mut p = self.p.unwrap_or(5);
        let definition = match (&self.regular, &self.words, &self.winning) {
            (Some(regular), _, None) => {
                let nfa = regular
                    .clone()
                    .widened(&alphabet)
                    .to_nfa(Construction::Sipser, Budget::ANSWER)?;
                let dfa = minimize(&determinize(&nfa, Budget::ANSWER)?);
                // A run that is accepted never visits the dead state.
                p = p.max(dfa.to_nfa().useful().len());
                Definition::Regular(dfa)
            }
            (None, Some(words), Some(_)) => Definition::Pattern(pattern::read(words, &alphabet)?),
            _ => {
                return Err(Error::invalid(
                    "A language needs either `regular`, or both `words` and `winning`.",
                ));
            }
        };
        if !(1..=MAX_P).contains(&p) {
            return Err(Error::limit(format!(
                "The pumping length would be {p}. The limit is {MAX_P}."
            )));
        }
        Ok(Referee { alphabet, p, definition })
    }
}

impl Task for GameLanguage {
    fn to_json(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value(self)
    }

    fn substance(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value((self.p, &self.alphabet, &self.words, &self.regular))
    }

    /// Holds each key to the pattern.
    fn check(&self) -> Result<(), Error> {
        let referee = self.referee()?;
        if let (Some(words), Some(dfa)) = (&self.words, referee.dfa()) {
            let pattern = pattern::read(words, &referee.alphabet)?;
            let length =
                (1..=10).take_while(|&n| referee.alphabet.len().saturating_pow(n) <= 1100).count();
            for word in referee.alphabet.words_up_to(length) {
                if pattern.contains(&word)? != dfa.accepts(&word) {
                    return Err(Error::invalid(format!(
                        "`words` and `regular` disagree on {}.",
                        Style::default().word(&word)
                    )));
                }
            }
        }
        for (key, text, wins) in
            [("winning", &self.winning, true), ("tempting", &self.tempting, false)]
        {
            let Some(word) = text.as_deref().map(|text| referee.word(text)).transpose()? else {
                continue;
            };
            let diagnosis = match referee.answer_to(&word, Budget::ANSWER)? {
                _ if !referee.contains(&word)? => "is not in the language",
                _ if word.len() < referee.p => "is shorter than p",
                Some((_, None)) if wins => "can be pumped",
                Some((_, Some(_))) if !wins => "cannot be pumped",
                _ => continue,
            };
            return Err(Error::invalid(format!(
                "With p = {}, the `{key}` word {diagnosis}.",
                referee.p
            )));
        }
        Ok(())
    }
}

impl Referee {
    pub(in crate::tutor) fn dfa(&self) -> Option<&Dfa> {
        if let Definition::Regular(dfa) = &self.definition { Some(dfa) } else { None }
    }

    pub(in crate::tutor) fn word(&self, text: &str) -> Result<Word, Error> {
        answer::word_in_p(text, &self.alphabet, self.p, MAX_WORD_LENGTH)
    }

    pub(in crate::tutor) fn contains(&self, word: &[Symbol]) -> Result<bool, Exceeded> {
        match &self.definition {
            Definition::Pattern(pattern) => pattern.contains(word),
            Definition::Regular(dfa) => Ok(dfa.accepts(word)),
        }
    }

    /// The tutor's split, and the least exponent that beats it.
    pub(in crate::tutor) fn answer_to(
        &self,
        word: &Word,
        budget: Budget<'_>,
    ) -> Result<Option<(Split, Option<usize>)>, Exceeded> {
        let contains = |word: &[Symbol]| {
            budget.check_cancelled()?;
            self.contains(word)
        };
        hardest_split(word, self.p, &contains)
    }
}
