//! The kinds of exercise. A new kind is one file here and one line in [`KINDS`].

mod epsilon_closure;
mod subset;
mod trace;

use super::Kind;

/// Every kind, in teaching order.
pub static KINDS: &[&Kind] = &[&trace::KIND, &epsilon_closure::KIND, &subset::KIND];

pub fn kind_named(name: &str) -> Option<&'static Kind> {
    KINDS.iter().copied().find(|kind| kind.name.eq_ignore_ascii_case(name))
}

/// What a kind's file needs from the frame.
mod prelude {
    pub(super) use crate::engine::*;
    pub(super) use crate::notation::{Input, Problem, show};
    pub(super) use crate::tutor::kind::Exercise;
    pub(super) use crate::tutor::question::{Question, Ruling};
    pub(super) use crate::tutor::questions::Given;
    pub(super) use crate::tutor::random::{Dice, Recipe};
    pub(super) use crate::tutor::script::{Played, Script};
    pub(super) use crate::tutor::*;
}
