//! Checking a construction: right ones, which are tried on every machine, and wrong ones.

use std::time::{Duration, Instant};

use kleene::tutor::bank::OPERATIONS;
use kleene::tutor::*;

fn start(operation: &str) -> Attempt {
    let mut instance = Instance::new(kind_named("construct").expect("it is a kind"), Level::Three);
    instance.give_text(&[operation.to_owned()]).expect("it is an operation");
    Attempt::new(instance, Conventions::default()).expect("it can be started")
}

/// The median of three runs.
fn time(attempt: &Attempt, answer: &str, is_right: bool) -> Duration {
    let mut times = [(); 3].map(|()| {
        let start = Instant::now();
        let checked = attempt.check(answer);
        assert_eq!(matches!(checked.outcome(), Outcome::Right(_)), is_right, "{answer}");
        start.elapsed()
    });
    times.sort();
    times[1]
}

fn main() {
    let mut rows = [
        ("right, by name", Vec::new()),
        ("right, by definition", Vec::new()),
        ("wrong", Vec::new()),
    ];
    for named in OPERATIONS.iter() {
        let name = &named.names[0];
        let attempt = start(name);
        // The model itself is known to be right, so it gets a state that changes nothing.
        let right = format!("{}\nstates: {{spare}}", named.construction());
        rows[0].1.push((time(&attempt, &right, true), name));
        rows[1].1.extend(
            named.meaning.as_ref().map(|meaning| (time(&start(meaning), &right, true), name)),
        );
        let survey = survey(attempt.instance(), attempt.conventions()).expect("it began once");
        rows[2].1.extend(
            survey.exposures.iter().map(|slip| (time(&attempt, &slip.answer, false), name)),
        );
    }
    for (what, mut times) in rows {
        times.sort();
        let (slowest, name) = times[times.len() - 1];
        let median = times[times.len() / 2].0;
        println!(
            "{what}, {} cases: median {median:.1?}, slowest {slowest:.1?} ({name})",
            times.len()
        );
    }
}
