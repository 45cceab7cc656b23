//! The library against independent oracles.

mod answers;
mod automaton_text;
mod engine;
mod expressions;
mod jflap;
mod oracle;
mod registry;
mod screens;
mod set_mistakes;
mod support;
