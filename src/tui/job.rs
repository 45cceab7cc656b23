//! Work whose length depends on what a learner typed or opened. It runs on a thread of its own,
//! and dropping the job cancels it.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, RecvTimeoutError, channel};
use std::time::Duration;

use crate::engine::Budget;
use crate::notation::Error;
use crate::tutor::{Attempt, Checked};

/// The stack is as deep as the main thread's, for an expression that is nested to the limit.
const STACK_BYTES: usize = 8 << 20;

pub(super) enum Product {
    /// An exercise on the learner's own input, with any warnings.
    Exercise(Box<Attempt>, Vec<String>),
    Checked(Box<Checked>),
    /// New text for the sandbox.
    Text(String),
}

pub struct Job {
    result: Receiver<Result<Product, Error>>,
    cancel: Arc<AtomicBool>,
}

impl Job {
    /// `work` is given the flag that its budgets must watch.
    pub(super) fn start(
        work: impl FnOnce(&AtomicBool) -> Result<Product, Error> + Send + 'static,
    ) -> Job {
        Job::spawn(Box::new(work))
    }

    /// The job of checking `text` as the answer to the attempt's step.
    pub(super) fn check(attempt: &Attempt, text: String) -> Job {
        let checker = attempt.checker().clone();
        Job::start(move |cancel| {
            let checked = checker.check(&text, Budget::ANSWER.cancelled_by(cancel))?;
            Ok(Product::Checked(Box::new(checked)))
        })
    }

    fn spawn(work: Work) -> Job {
        let (sender, result) = channel();
        let cancel = Arc::new(AtomicBool::new(false));
        let flag = cancel.clone();
        // If the thread cannot start, the channel closes, and `wait` says so.
        _ = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || _ = sender.send(work(&flag)));
        Job { result, cancel }
    }

    /// `None` if it is still at work after `timeout`.
    pub(super) fn wait(&self, timeout: Duration) -> Option<Result<Product, Error>> {
        match self.result.recv_timeout(timeout) {
            Ok(result) => Some(result),
            Err(RecvTimeoutError::Timeout) => None,
            Err(RecvTimeoutError::Disconnected) => Some(Err(Error::io("That could not be done."))),
        }
    }
}

type Work = Box<dyn FnOnce(&AtomicBool) -> Result<Product, Error> + Send>;

impl Drop for Job {
    fn drop(&mut self) {
        self.cancel.store(true, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Exceeded;

    #[test]
    fn dropping_a_job_stops_its_thread() {
        let (sender, stopped) = channel();
        let job = Job::start(move |cancel| {
            let budget = Budget::ANSWER.cancelled_by(cancel);
            loop {
                if let Err(why) = budget.check_states(1) {
                    sender.send(why).unwrap();
                    return Err(why.into());
                }
                std::thread::yield_now();
            }
        });
        assert!(job.wait(Duration::ZERO).is_none());
        drop(job);
        assert_eq!(stopped.recv_timeout(Duration::from_secs(60)), Ok(Exceeded::Cancelled));
    }
}
