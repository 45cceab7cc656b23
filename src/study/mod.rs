//! What lasts from one run to the next.

pub mod files;
pub mod settings;
