//! An operation on languages, with a construction for it and the words that explain both.

use serde::Deserialize;

use crate::engine::Word;
use crate::engine::construction::{Rewriting, Setting};
use crate::tutor::Level;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct NamedOperation {
    /// The first is stored, so it does not change.
    pub names: Vec<String>,
    /// From this level on it is generated.
    pub level: Level,
    /// What the result is called, and what it is.
    pub result: String,
    pub definition: String,
    /// One of these two finds the words from which a word of the result is made.
    pub meaning: Option<String>,
    pub rewriting: Option<Rewriting>,
    /// h(0) and h(1).
    images: Option<[String; 2]>,
    /// Why a word is in the result, and why not. `<x1y>` is spelled with those words, and
    /// `<x1y in L>` says what M makes of it. `<w>` is the word itself, and `<all>` lists its
    /// sources.
    pub inside: String,
    pub inside_at_epsilon: Option<String>,
    pub outside: String,
    /// What level 1 leaves blank stands between « and ».
    construction: String,
    /// What its states mean.
    pub states: String,
    pub idea: String,
    /// What a proof by induction shows. `<before>` is the learner's name for `before`.
    pub claim: String,
    #[serde(default, rename = "slip")]
    pub slips: Vec<Slip>,
}

/// A classic mistake: the construction with one text in place of another.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Slip {
    from: String,
    to: String,
    pub cause: String,
    pub why: String,
}

impl NamedOperation {
    pub fn setting(&self) -> Setting {
        Setting {
            machines: if self.construction.contains("Q2") { 2 } else { 1 },
            images: self
                .images
                .as_ref()
                .map(|images| images.each_ref().map(|image| Word::from(&image[..]))),
        }
    }

    pub fn construction(&self) -> String {
        self.construction.trim().replace(['«', '»'], "")
    }

    pub fn with_blanks(&self, blank: &str) -> String {
        Vec::from_iter(self.construction.trim().split(['«', '»']).step_by(2)).join(blank)
    }

    pub fn with_slip(&self, slip: &Slip) -> String {
        self.construction().replace(&slip.from, &slip.to)
    }
}
