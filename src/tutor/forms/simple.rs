//! Answers that are a single word or number.

use super::{Form, Typing};
use crate::notation::{Error, Style, answer, show};

pub(in crate::tutor) struct YesOrNo;

impl Form for YesOrNo {
    type Value = bool;
    const IS_YES_OR_NO: bool = true;

    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<bool, Error> {
        answer::yes_or_no(text).ok_or_else(|| Error::syntax("I could not read that."))
    }

    fn write(&self, &value: &bool, _: Style) -> String {
        if value { "yes" } else { "no" }.to_owned()
    }

    fn how(&self) -> String {
        "Type yes or no (y or n).".to_owned()
    }
}

pub(in crate::tutor) struct Number;

impl Form for Number {
    type Value = usize;

    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<usize, Error> {
        answer::number(text).ok_or_else(|| Error::syntax("I could not read that."))
    }

    fn write(&self, value: &usize, _: Style) -> String {
        value.to_string()
    }

    fn how(&self) -> String {
        "Type a number.".to_owned()
    }
}

/// One of a few options, as its position. An option is typed in full or by its first letters.
pub(in crate::tutor) struct Choice(pub(in crate::tutor) Vec<String>);

impl Choice {
    pub(in crate::tutor) fn of<T: ToString>(options: impl IntoIterator<Item = T>) -> Choice {
        Choice(options.into_iter().map(|option| option.to_string()).collect())
    }
}

impl Form for Choice {
    type Value = usize;

    const TYPING: Typing = Typing::Single;

    fn read(&self, text: &str) -> Result<usize, Error> {
        let typed = text.trim_end_matches([')', '.']).to_lowercase();
        let matching: Vec<usize> =
            (0..self.0.len()).filter(|&at| self.0[at].to_lowercase().starts_with(&typed)).collect();
        let only = (matching.len() == 1 && !typed.is_empty()).then(|| matching[0]);
        self.0
            .iter()
            .position(|option| option == text)
            .or(only)
            .ok_or_else(|| Error::syntax("That is not one of the choices."))
    }

    fn write(&self, &value: &usize, _: Style) -> String {
        self.0[value].clone()
    }

    fn how(&self) -> String {
        format!("Type {}.", show::listed(&self.0, "or"))
    }
}
