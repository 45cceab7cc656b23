//! Questions that several kinds ask, each with its hints and its known wrong ways.

pub(super) mod accepting;
pub(super) mod closure;
pub(super) mod gaps;
mod given;
pub(super) mod goal;
pub(super) mod join;
pub(super) mod labels;
pub(super) mod moves;
pub(super) mod sets;
pub(super) mod subject;

pub(super) use given::{Given, free_name, noun, row_name, where_is};

use super::Mistake;

pub(super) const STATE_EXTRA: Mistake = Mistake::new("state-extra", "a state too many");
pub(super) const STATE_MISSING: Mistake = Mistake::new("state-missing", "a state left out");
pub(super) const OTHER_CONVENTION: Mistake =
    Mistake::new("other-convention", "another course's convention");
pub(super) const PRECEDENCE: Mistake =
    Mistake::new("precedence", "operators grouped the wrong way");
pub(super) const EMPTY_FOR_EPSILON: Mistake = Mistake::new("empty-for-epsilon", "∅ and ε confused");
pub(super) const SHORTCUT_WORKS: Mistake =
    Mistake::new("shortcut-works", "a shortcut doubted where it works");
