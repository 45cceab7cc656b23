//! Proofs that a language is not regular.

mod brute_force;
mod languages;
mod standard;

use kleene::tutor::Attempt;

use crate::support::attempt_with;

fn start(kind: &str, language: &str) -> Attempt {
    attempt_with(kind, None, &[language], &[])
}
