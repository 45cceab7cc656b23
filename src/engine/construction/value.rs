//! What the expressions of a construction stand for.

use std::sync::Arc;

use crate::engine::{StateId, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Value {
    /// A name that the construction brings, such as `new` or `before`, after its position among
    /// those names.
    Name(usize, Arc<str>),
    /// A state of the given machine at this position.
    State(usize, StateId),
    /// A symbol, a word or a number. Its use decides which: the 1 of Q × {0, 1} is the symbol 1.
    Digits(Arc<str>),
    Tuple(Arc<[Value]>),
    /// Its members are distinct, and in order.
    Set(Arc<[Value]>),
}

impl Value {
    pub fn digits(text: &str) -> Value {
        Value::Digits(text.into())
    }

    pub fn word(word: &[Symbol]) -> Value {
        Value::digits(&String::from_iter(word))
    }

    pub fn set(members: impl IntoIterator<Item = Value>) -> Value {
        let mut members = Vec::from_iter(members);
        members.sort_unstable();
        members.dedup();
        Value::Set(members.into())
    }

    /// The members of a set, or else the value alone.
    pub fn members(&self) -> &[Value] {
        if let Value::Set(members) = self { members } else { std::slice::from_ref(self) }
    }

    /// The names and digits in it.
    pub(super) fn tags(&self) -> Vec<&Value> {
        match self {
            Value::State(..) => Vec::new(),
            Value::Name(..) | Value::Digits(_) => vec![self],
            Value::Tuple(parts) | Value::Set(parts) => parts.iter().flat_map(Value::tags).collect(),
        }
    }

    pub(super) fn with_tags(&self, new: &dyn Fn(&Value) -> Value) -> Value {
        match self {
            Value::State(..) => self.clone(),
            Value::Name(..) | Value::Digits(_) => new(self),
            Value::Tuple(parts) => {
                Value::Tuple(parts.iter().map(|own| own.with_tags(new)).collect())
            }
            Value::Set(members) => Value::set(members.iter().map(|own| own.with_tags(new))),
        }
    }
}
