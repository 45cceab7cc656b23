//! A claim that two languages are the same.

use serde::{Deserialize, Serialize};

use crate::engine::{Alphabet, Regex, Word};
use crate::formats::Input;
use crate::notation::{Style, regex, show};
use crate::tutor::Level;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Claim {
    pub text: String,
    /// The machines A and B that the text speaks of.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub given: Vec<Input>,
    pub left: Input,
    pub right: Input,
    /// What to call the right side, which is then not shown: "the complement of A".
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub right_name: Option<String>,
    /// Said once the claim is settled.
    #[serde(default)]
    pub why: String,
}

/// An equation between expressions in r, s and t.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(in crate::tutor) struct Law {
    pub(in crate::tutor) level: Level,
    left: Input,
    right: Input,
    why: String,
}

impl Law {
    /// The law with a word for each of r, s and t.
    pub(in crate::tutor) fn tried_on(&self, words: &[Word; 3]) -> Claim {
        fn substituted(regex: &Regex, value: &impl Fn(char) -> Regex) -> Regex {
            match regex {
                Regex::Symbol(variable) => value(*variable),
                _ => regex.map_parts(|part| substituted(part, value)),
            }
        }
        let word = |variable: char| {
            &words["rst".find(variable).expect("a law's variables are r, s and t")]
        };
        let value = |variable| Regex::concat(word(variable).iter().copied().map(Regex::Symbol));
        let sides = [&self.left, &self.right]
            .map(|side| side.regex().cloned().expect("a law has expressions"));
        let [general_left, general_right] =
            sides.each_ref().map(|side| regex::write(side, Style::default()));
        let variables: Alphabet = self.left.alphabet().union(self.right.alphabet());
        let values = variables
            .symbols()
            .map(|variable| format!("{variable} = {}", Style::default().word(word(variable))));
        let text = format!(
            "`{general_left}` = `{general_right}`, tried with {}.",
            show::listed(values, "and")
        );
        let [left, right] = sides.map(|side| Input::expression(substituted(&side, &value)));
        Claim { text, given: Vec::new(), left, right, right_name: None, why: self.why.clone() }
    }
}
