//! A language to play the pumping game on.

use serde::{Deserialize, Serialize};

use crate::engine::*;
use crate::formats::Input;
use crate::notation::{Error, Style, answer, description, pattern, printable, read_alphabet};
use crate::tutor::{Level, Task};

/// The longest word that a learner may choose.
pub(in crate::tutor) const MAX_WORD_LENGTH: usize = 120;
/// Above this, a word of p symbols and its splits no longer fit a screen.
const MAX_P: usize = 30;

/// A language of the pumping game, as its author wrote it. It has `words`, a
/// `regular` twin, or both.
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
    /// A description, or a short pattern. A regular language can do without.
    pub words: Option<String>,
    /// A word in terms of p that cannot be pumped. Without one, the tutor looks for one.
    pub winning: Option<String>,
    /// One that looks as good, but can be.
    pub tempting: Option<String>,
    /// The way to a winning word, for the second hint.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    pub regular: Option<Input>,
    #[serde(default)]
    pub why: String,
}

enum Definition {
    Described(Description),
    Regular(Dfa),
}

/// A language and a pumping length, read and ready to judge moves.
pub(in crate::tutor) struct Referee {
    pub(in crate::tutor) alphabet: Alphabet,
    pub(in crate::tutor) p: usize,
    definition: Definition,
}

/// The language of a pack's `words`.
fn read_words(text: &str, alphabet: &Alphabet) -> Result<Description, Error> {
    let form = text.split(':').next().unwrap_or_default();
    if form.trim_start().starts_with(['{', '\\', '$']) || description::has_prose(form) {
        return Ok(description::read(text, Some(alphabet))?.value.widened(alphabet).meaning);
    }
    pattern::read(text, alphabet).or_else(|error| {
        Ok(description::read(text, Some(alphabet)).map_err(|_| error)?.value.meaning)
    })
}

impl GameLanguage {
    fn definition(&self, alphabet: &Alphabet) -> Result<Definition, Error> {
        match (&self.regular, &self.words, &self.winning) {
            (Some(regular), _, None) => {
                let nfa =
                    regular.clone().widened(alphabet).to_nfa(NfaMethod::Sipser, Budget::ANSWER)?;
                Ok(Definition::Regular(minimize(&determinize(&nfa, Budget::ANSWER)?)))
            }
            (None, Some(words), Some(_)) => Ok(Definition::Described(read_words(words, alphabet)?)),
            (None, Some(words), None) => {
                let meaning = read_words(words, alphabet)?;
                Ok(meaning
                    .to_dfa(alphabet, Budget::ANSWER)
                    .map_or(Definition::Described(meaning), Definition::Regular))
            }
            _ => Err(Error::invalid(
                "A language needs either `regular`, or `words` and perhaps `winning`.",
            )),
        }
    }

    /// The language with a `winning` word, unless it is regular. If it sets no pumping length, one
    /// is taken at which that word is short enough to play.
    pub(in crate::tutor) fn with_winning_word(
        mut self,
        budget: Budget<'_>,
    ) -> Result<GameLanguage, Error> {
        let Referee { alphabet, p, definition: Definition::Described(meaning) } = self.referee()?
        else {
            return Ok(self);
        };
        if self.winning.is_some() {
            return Ok(self);
        }
        for p in [p].into_iter().chain(self.p.is_none().then_some(3)) {
            match winning_word(&meaning, &alphabet, &[p, p + 1, p + 2], MAX_WORD_LENGTH, budget) {
                Ok(Some(word)) => {
                    self.winning = Some(description::pieces(&word, Style::default()));
                    self.p = Some(p);
                    return Ok(self);
                }
                _ => budget.check_cancelled()?,
            }
        }
        Err(Error::unsupported(
            "I found neither an automaton for this language nor a word that wins the \
                game on it, so I cannot play it.",
        ))
    }

    pub(in crate::tutor) fn referee(&self) -> Result<Referee, Error> {
        let alphabet = read_alphabet(&printable(&self.alphabet), "`alphabet`")?;
        let definition = self.definition(&alphabet)?;
        let mut p = self.p.unwrap_or(5);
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
            let pattern = read_words(words, &referee.alphabet)?;
            let length =
                (1..=10).take_while(|&n| referee.alphabet.len().saturating_pow(n) <= 1100).count();
            for word in referee.alphabet.words_up_to(length) {
                if pattern.contains(&word, Budget::ANSWER)? != dfa.accepts(&word) {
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
            Definition::Described(meaning) => meaning.contains(word, Budget::ANSWER),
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
