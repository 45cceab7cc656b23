//! Work that the app does on another thread.

use std::sync::mpsc::channel;
use std::time::Duration;

use kleene::engine::{Budget, Exceeded};
use kleene::tui::{Job, Product};

#[test]
fn long_work_moves_to_another_thread() {
    let here = std::thread::current().id();
    let job = Job::try_here_first(move |cancel| {
        while std::thread::current().id() == here {
            Budget::ANSWER.cancelled_by(cancel).check_cancelled()?;
            std::thread::yield_now();
        }
        Ok(Product::Text("done".to_owned()))
    });
    let result = job.wait(Duration::from_secs(60));
    assert!(matches!(result, Some(Ok(Product::Text(text))) if text == "done"));
}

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
