//! Questions that several kinds ask, each with its hints and its known wrong ways.

pub(super) mod accepting;
pub(super) mod closure;
pub(super) mod gaps;
mod given;
pub(super) mod goal;
pub(super) mod join;
pub(super) mod labels;
pub(super) mod memory;
pub(super) mod moves;
pub(super) mod set_rows;
pub(super) mod sets;
pub(super) mod subject;

pub(super) use given::{Given, free_name, noun, row_name, where_is};
