//! Work whose length depends on a learner's file. It runs on a thread, so that Esc can abandon it.
//!
//! An abandoned job runs on unseen to its end, which the limits keep near.

use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use crate::notation::Problem;
use crate::tutor::Instance;

/// As deep as the main thread's, for an expression that is nested to the limit.
const STACK_BYTES: usize = 8 << 20;

pub(super) enum Product {
    /// An exercise on the learner's own input, with any warnings.
    Exercise(Box<Instance>, Vec<String>),
    /// New text for the sandbox.
    Text(String),
}

pub struct Job(Receiver<Result<Product, Problem>>);

impl Job {
    pub(super) fn start(work: impl FnOnce() -> Result<Product, Problem> + Send + 'static) -> Job {
        let (sender, receiver) = channel();
        // If the thread cannot start, the channel closes, and `wait` says so.
        _ = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || _ = sender.send(work()));
        Job(receiver)
    }

    /// `None` if it is still at work after `patience`.
    pub(super) fn wait(&self, patience: Duration) -> Option<Result<Product, Problem>> {
        match self.0.recv_timeout(patience) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => {
                Some(Err(Problem::new("That could not be done.")))
            }
        }
    }
}
