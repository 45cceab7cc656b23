//! The full-screen tutor.
//!
//! A screen is its state, `update(event)`, which returns an action for the app, and `draw(&self)`.
//! Whatever is costly to work out happens in `update` or `fit`, never in `draw`.

mod app;
mod desk;
mod editor;
mod exercise;
mod field;
mod files;
mod help;
mod home;
mod keys;
mod open;
mod sandbox;
mod settings;
mod terminal;
mod theme;

pub use app::App;
pub use terminal::run;
