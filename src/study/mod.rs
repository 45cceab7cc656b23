//! What lasts from one run to the next.

pub mod course;
pub mod files;
pub mod page;
pub mod settings;
