//! The types of answer. A form reads one from text, writes one back, and says how to type one.

mod design;
mod drawing;
mod expression;
mod game;
mod simple;
mod states;
mod words;

pub use design::EditorContent;
pub(super) use design::Machine;
pub(super) use drawing::{Arrows, StatesOrNew};
pub(super) use expression::{Expression, Typed};
pub(super) use game::{OrNone, Order, PowerWord};
pub(super) use simple::{Choice, Number, YesOrNo};
pub(super) use states::{OneState, Partition, Rows, StatePath, States};
pub(super) use words::{OneWord, Symbols, Words};

use crate::engine::Budget;
use crate::notation::{Error, Style};

/// What sort of text an answer is, for a face with an editable line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typing {
    /// One short item. A wrong one is typed afresh.
    Single,
    /// Several items. A wrong answer is mended.
    List,
    /// Mended too, and `?` in it is an operator.
    Expression,
    /// Many lines, which want an editor.
    Machine,
}

pub(super) trait Form: Send + Sync + 'static {
    type Value: Clone + PartialEq + Send + Sync + 'static;
    const TYPING: Typing = Typing::List;
    const IS_YES_OR_NO: bool = false;

    fn read(&self, text: &str) -> Result<Self::Value, Error>;

    /// Text that reads back as `value`.
    fn write(&self, value: &Self::Value, style: Style) -> String;

    /// How to type an answer, as a sentence with an example.
    fn how(&self) -> String;

    /// Whether two answers mean the same.
    fn same(&self, one: &Self::Value, other: &Self::Value, _: Budget<'_>) -> bool {
        one == other
    }
}

/// A form without its type: all that a face needs while the learner types.
pub(super) trait Echo: Send + Sync {
    fn echo(&self, text: &str, style: Style) -> Option<String>;
    fn typing(&self) -> Typing;
}

impl<F: Form> Echo for F {
    fn echo(&self, text: &str, style: Style) -> Option<String> {
        self.read(text.trim()).ok().map(|value| self.write(&value, style))
    }

    fn typing(&self) -> Typing {
        F::TYPING
    }
}
