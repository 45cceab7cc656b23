//! Which step of an exercise a question is.
//!
//! A step is declared with [`steps!`] as a variant with typed fields. Its [`StepKey`] is what the
//! JSON dialogue prints as `ask` and `about`, and what finds the step again in an exercise.

use std::collections::BTreeMap;

use crate::engine::{Label, Nfa, StateSet, Symbol, Word};

/// A step without its wording. Scripts rely on the names in it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct StepKey {
    /// The sort of step, such as `move`.
    pub ask: &'static str,
    pub about: About,
}

/// What a step or an exercise is about, for programs.
pub type About = BTreeMap<&'static str, Fact>;

#[derive(Clone, Debug, PartialEq, Eq, Hash, serde::Serialize)]
#[serde(untagged)]
pub enum Fact {
    Text(String),
    Number(usize),
    List(Vec<String>),
}

impl Fact {
    pub(super) fn text(text: impl ToString) -> Fact {
        Fact::Text(text.to_string())
    }
}

impl StepKey {
    pub(super) fn new(ask: &'static str, fields: Vec<(&'static str, Option<Fact>)>) -> StepKey {
        let about = fields.into_iter().filter_map(|(name, fact)| Some((name, fact?))).collect();
        StepKey { ask, about }
    }
}

/// Declares an enum of steps. Each variant has its `ask` after the `=`, and its fields become
/// `about`. A kind declares its own steps in its own file.
macro_rules! steps {
    ($(#[$doc:meta])* $visibility:vis enum $name:ident {
        $($(#[$variant_doc:meta])* $variant:ident $({ $($field:ident: $type:ty),* $(,)? })?
            = $ask:literal,)*
    }) => {
        $(#[$doc])*
        $visibility enum $name {
            $($(#[$variant_doc])* $variant $({ $($field: $type),* })?,)*
        }

        impl From<$name> for $crate::tutor::StepKey {
            fn from(step: $name) -> Self {
                match step {
                    $($name::$variant $({ $($field),* })? => Self::new($ask, vec![$($(
                        (stringify!($field), $crate::tutor::step::Field::into_fact($field))
                    ),*)?]),)*
                }
            }
        }
    };
}
pub(super) use steps;

steps! {
    /// The steps that several kinds ask. States go by their names.
    pub enum Ask {
        Start = "start",
        /// `position` counts the symbols of a word that is being run, from 1.
        Move { from: Vec<String>, symbol: Symbol, position: Option<usize> } = "move",
        Accepting = "accepting",
        SetAccepts { set: Vec<String> } = "accepting",
        Arrows = "arrows",
        ArrowsFrom { state: String } = "arrows",
        Incomplete = "incomplete",
        Unreachable = "unreachable",
        WordIn = "word-in",
    }
}

/// The members of a set, as a step names them.
pub(super) fn names(nfa: &Nfa, states: &StateSet) -> Vec<String> {
    states.iter().map(|state| nfa.name(state).into_owned()).collect()
}

/// A type that a step's field can have. A field that gives no fact is left out of `about`.
pub(super) trait Field {
    fn into_fact(self) -> Option<Fact>;
}

impl Field for String {
    fn into_fact(self) -> Option<Fact> {
        Some(Fact::Text(self))
    }
}

impl Field for Vec<String> {
    fn into_fact(self) -> Option<Fact> {
        Some(Fact::List(self))
    }
}

impl Field for usize {
    fn into_fact(self) -> Option<Fact> {
        Some(Fact::Number(self))
    }
}

impl Field for Symbol {
    fn into_fact(self) -> Option<Fact> {
        Some(Fact::text(self))
    }
}

/// The label ε is the empty string, as in a machine's JSON.
impl Field for Label {
    fn into_fact(self) -> Option<Fact> {
        Some(Fact::Text(self.into_iter().collect()))
    }
}

impl Field for Word {
    fn into_fact(self) -> Option<Fact> {
        Some(Fact::Text(self.text()))
    }
}

impl Field for [Word; 2] {
    fn into_fact(self) -> Option<Fact> {
        Some(Fact::List(self.iter().map(Word::text).collect()))
    }
}

impl Field for Option<String> {
    fn into_fact(self) -> Option<Fact> {
        self.map(Fact::Text)
    }
}

impl Field for Option<usize> {
    fn into_fact(self) -> Option<Fact> {
        self.map(Fact::Number)
    }
}
