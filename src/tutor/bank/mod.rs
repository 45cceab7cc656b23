//! The written material that generated exercises draw on: the files of `exercises/bank`.

mod claim;
mod language;
mod proof;

pub use claim::Claim;
pub(super) use claim::Law;
pub use language::GameLanguage;
pub(super) use language::{LONGEST_WORD, Referee};
pub use proof::Proof;

use std::sync::LazyLock;

use serde::Deserialize;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Bank {
    language: Vec<GameLanguage>,
    law: Vec<Law>,
    proof: Vec<Proof>,
}

fn built_in(text: &str) -> Bank {
    toml::from_str(text).expect("the tests read every file of the bank")
}

pub static LANGUAGES: LazyLock<Vec<GameLanguage>> =
    LazyLock::new(|| built_in(include_str!("../../../exercises/bank/pumping.toml")).language);
pub static PROOFS: LazyLock<Vec<Proof>> =
    LazyLock::new(|| built_in(include_str!("../../../exercises/bank/proofs.toml")).proof);
pub(super) static LAWS: LazyLock<Vec<Law>> =
    LazyLock::new(|| built_in(include_str!("../../../exercises/bank/laws.toml")).law);
