//! The library against independent oracles.

mod answers;
mod automaton_text;
mod course;
mod descriptions;
mod diagrams;
mod editor;
mod engine;
mod exports;
mod expressions;
mod jflap;
mod kinds;
mod meaning;
mod oracle;
mod pumping;
mod quiz;
mod read_back;
mod registry;
mod repairs;
mod review;
mod screens;
mod set_mistakes;
mod settings;
mod short_expressions;
mod store;
mod study_screens;
mod support;
