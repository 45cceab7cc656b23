//! The written material that generated exercises draw on: the files of `exercises/bank`.

mod claim;
mod family;
mod language;
mod operation;
mod proof;

pub use claim::Claim;
pub(super) use claim::Law;
pub(super) use family::LanguageFamily;
pub use language::GameLanguage;
pub use operation::NamedOperation;
pub use proof::Proof;

use std::sync::LazyLock;

use serde::de::DeserializeOwned;

use crate::notation::keys::Keys;
use crate::notation::{Error, show};

/// The tables `[[key]]` of one file.
fn built_in<T: DeserializeOwned>(text: &str, key: &str) -> Vec<T> {
    Keys::parse(text).and_then(|keys| keys.require(key)).expect("the tests read the whole bank")
}

pub static LANGUAGES: LazyLock<Vec<GameLanguage>> =
    LazyLock::new(|| built_in(include_str!("../../../exercises/bank/pumping.toml"), "language"));
pub static PROOFS: LazyLock<Vec<Proof>> =
    LazyLock::new(|| built_in(include_str!("../../../exercises/bank/proofs.toml"), "proof"));
pub static OPERATIONS: LazyLock<Vec<NamedOperation>> = LazyLock::new(|| {
    built_in(include_str!("../../../exercises/bank/operations.toml"), "operation")
});

pub(super) static LAWS: LazyLock<Vec<Law>> =
    LazyLock::new(|| built_in(include_str!("../../../exercises/bank/laws.toml"), "law"));

pub(super) static FAMILIES: LazyLock<Vec<LanguageFamily>> =
    LazyLock::new(|| built_in(include_str!("../../../exercises/bank/families.toml"), "family"));

/// The error for a pack that names something which the bank lacks.
pub(super) fn not_in_bank(name: &str) -> Error {
    Error::not_found(format!("The bank has no `{}` for this kind.", show::excerpt(name)))
}
