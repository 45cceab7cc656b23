//! A family of languages for the proofs: a description with its symbols and numbers left open.

use serde::Deserialize;

use crate::notation::description::{self, Described};
use crate::notation::{Error, show};
use crate::tutor::{Level, Random};

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::tutor) struct LanguageFamily {
    /// `<a>`, `<b>` and `<c>` stand for different symbols, and `<2-4>` for a number in that range.
    words: String,
    /// For each kind that uses the family, the level at which it does.
    pub(in crate::tutor) pumping: Option<Level>,
    pub(in crate::tutor) fooling: Option<Level>,
    pub(in crate::tutor) closure: Option<Level>,
    pub(in crate::tutor) decision: Option<Level>,
    #[serde(default)]
    pub(in crate::tutor) is_regular: bool,
}

impl LanguageFamily {
    pub(in crate::tutor) fn member(&self, random: &mut Random) -> Result<Described, Error> {
        let places = ["<a>", "<b>", "<c>"];
        let count = places.iter().filter(|place| self.words.contains(*place)).count();
        let mut symbols = random.pick(&[['a', 'b', 'c'], ['0', '1', '2']])[..count].to_vec();
        let alphabet = show::braces(symbols.iter().map(char::to_string));
        random.shuffle(&mut symbols);
        let mut text = self.words.clone();
        for (place, symbol) in places.iter().zip(symbols) {
            text = text.replace(place, &symbol.to_string());
        }
        for least in 0..=9 {
            for most in least..=9 {
                let place = format!("<{least}-{most}>");
                while text.contains(&place) {
                    text = text.replacen(&place, &random.within(least..=most).to_string(), 1);
                }
            }
        }
        let text = text.replace("^1 ", " ");
        Ok(description::read(&format!("{text} over {alphabet}"), None)?.value)
    }
}
