//! A language to play the pumping game on.

use serde::{Deserialize, Serialize};

use crate::engine::nonregular::pumping::WordFailure;
use crate::engine::*;
use crate::formats::Input;
use crate::notation::{Error, Style, printable, read_alphabet, short_form};
use crate::tutor::referee::{Definition, Referee};
use crate::tutor::{Level, Task};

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
    /// A description, or its [short form](short_form). A regular language can do without.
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

impl GameLanguage {
    pub(in crate::tutor) fn referee(&self) -> Result<Referee, Error> {
        let alphabet = read_alphabet(&printable(&self.alphabet), "`alphabet`")?;
        let definition = match (&self.regular, &self.words, &self.winning) {
            (Some(regular), _, None) => Definition::regular(regular, &alphabet)?,
            (None, Some(words), Some(_)) => {
                Definition::Described(short_form::read(words, &alphabet)?)
            }
            (None, Some(words), None) => {
                Definition::of(short_form::read(words, &alphabet)?, &alphabet)
            }
            _ => {
                return Err(Error::invalid(
                    "A language needs either `regular`, or `words` and perhaps `winning`.",
                ));
            }
        };
        Referee::new(definition, alphabet, self.p)
    }
}

impl Task for GameLanguage {
    fn substance(&self) -> serde_json::Result<serde_json::Value> {
        serde_json::to_value((self.p, &self.alphabet, &self.words, &self.regular))
    }

    /// Holds each of the other keys to `words`.
    fn check(&self) -> Result<(), Error> {
        let referee = self.referee()?;
        if let (Some(words), Some(dfa)) = (&self.words, referee.dfa()) {
            let meaning = short_form::read(words, &referee.alphabet)?;
            let length =
                (1..=10).take_while(|&n| referee.alphabet.len().saturating_pow(n) <= 1100).count();
            for word in referee.alphabet.words_up_to(length) {
                if meaning.contains(&word, Budget::ANSWER)? != dfa.accepts(&word) {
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
            let Some(word) = text.as_deref().map(|text| referee.read(text)).transpose()? else {
                continue;
            };
            let diagnosis = match referee.failure(&word, Budget::ANSWER)? {
                Some(WordFailure::Outside(..)) => "is not in the language",
                Some(WordFailure::TooShort(..)) => "is shorter than p",
                Some(WordFailure::Pumpable(_)) if wins => "can be pumped",
                None if !wins => "cannot be pumped",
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
