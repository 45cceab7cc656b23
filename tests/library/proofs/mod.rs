//! Proofs that a language is not regular.

mod brute_force;
mod certainty;
mod languages;
mod logic;
mod spoken;
mod standard;

use kleene::tutor::Attempt;

use crate::support::attempt_with;

fn start(kind: &str, language: &str) -> Attempt {
    attempt_with(kind, None, &[language], &[])
}
