//! What an exercise is about beside its inputs: a description, a proof, some claims.
//!
//! A kind that has such data defines its type, and declares in a [`TaskType`] how it is read from
//! a pack and from the store. Nothing outside the kind's file needs to know the type.

use std::any::Any;
use std::fmt::Debug;
use std::sync::Arc;

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::notation::Error;
use crate::notation::keys::Keys;

/// Data as the store keeps it.
pub trait Stored {
    fn to_json(&self) -> serde_json::Result<Value>;
}

impl<T: serde::Serialize> Stored for T {
    fn to_json(&self) -> serde_json::Result<Value> {
        serde_json::to_value(self)
    }
}

pub trait Task: Stored + Any + Debug + Send + Sync {
    /// The data without the wording that no answer depends on. An unfinished attempt goes on
    /// while this stays the same.
    fn substance(&self) -> serde_json::Result<Value> {
        self.to_json()
    }

    /// The checks of `pack check` that solving the exercise does not make.
    fn check(&self) -> Result<(), Error> {
        Ok(())
    }

    /// The description that the learner gets in place of the first input, if there is one.
    fn description(&self) -> Option<&str> {
        None
    }
}

/// The task of one exercise, if it has one.
pub type SomeTask = Option<Arc<dyn Task>>;

type FromText = fn(&str) -> Result<SomeTask, Error>;

#[derive(Debug)]
pub struct TaskType {
    /// The name under which the store keeps the data.
    pub stored_as: &'static str,
    /// The keys that it adds to an exercise in a pack.
    pub pack_keys: &'static [&'static str],
    pub from_pack: fn(&Keys<'_>) -> Result<SomeTask, Error>,
    pub from_store: fn(Value) -> SomeTask,
    /// It reads the learner's own input, where that is the task itself.
    pub from_text: Option<FromText>,
}

pub(super) fn shared(task: impl Task) -> SomeTask {
    Some(Arc::new(task))
}

/// The usual [`TaskType::from_store`].
pub(super) fn from_json<T: Task + DeserializeOwned>(value: Value) -> SomeTask {
    shared(serde_json::from_value::<T>(value).ok()?)
}
