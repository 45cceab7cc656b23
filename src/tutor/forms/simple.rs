//! Answers that are a single word or number.

use super::Form;
use crate::notation::{Problem, answer};

pub(in crate::tutor) struct YesOrNo;

impl Form for YesOrNo {
    type Value = bool;

    fn read(&self, text: &str) -> Result<bool, Problem> {
        answer::yes_or_no(text).ok_or_else(|| Problem::new("I could not read that."))
    }

    fn write(&self, &value: &bool) -> String {
        if value { "yes" } else { "no" }.to_owned()
    }

    fn how(&self) -> String {
        "Type yes or no (y or n).".to_owned()
    }
}
