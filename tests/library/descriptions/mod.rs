//! Languages in English and in set-builder form.

mod exercises;
mod generated;
mod keywords;
mod trees;
mod wordings;
