//! What lasts from one run to the next.

pub mod settings;
