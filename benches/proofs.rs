//! Checking one answer in a proof, on the course's languages and on generated ones, and the share
//! of the tutor's own proofs that end as proved.

use std::time::{Duration, Instant};

use kleene::study::course::Syllabus;
use kleene::tutor::*;

const SEEDS: u64 = 10;

/// The median of three runs.
fn time(mut work: impl FnMut()) -> Duration {
    let mut times = [(); 3].map(|()| {
        let start = Instant::now();
        work();
        start.elapsed()
    });
    times.sort();
    times[1]
}

fn report(what: &str, mut times: Vec<(Duration, String)>) {
    times.sort();
    let (slowest, case) = &times[times.len() - 1];
    let median = times[times.len() / 2].0;
    println!("{what}, {} cases: median {median:.1?}, slowest {slowest:.1?} ({case})", times.len());
}

/// Each step's known slips and its right answer. A check includes making the next step.
fn measure(what: &str, instances: Vec<Instance>) {
    let conventions = Conventions::default();
    let mut starts = Vec::new();
    let mut checks = Vec::new();
    let mut unproved = Vec::new();
    let mut proofs = 0;
    for instance in instances {
        let start = || Attempt::new(instance.clone(), conventions).expect("it can be started");
        let mut attempt = start();
        if !attempt.brief().is_a_proof {
            continue;
        }
        let task = attempt.brief().text.clone();
        starts.push((time(|| _ = start()), task.clone()));
        let slips = survey(&instance, &conventions).expect("it began once").exposures;
        while let Some(Expected { answer, .. }) = attempt.expected() {
            let own = slips.iter().filter(|slip| slip.step == attempt.progress().0);
            for text in own.map(|slip| &slip.answer).chain([&answer]) {
                checks.push((time(|| _ = attempt.check(text)), format!("{text}; {task}")));
            }
            attempt.show();
        }
        // A construction is always tested.
        if instance.kind.name == "construct" {
            continue;
        }
        proofs += 1;
        let writing = attempt.ending().and_then(|ending| ending.writing.as_ref());
        if writing.is_none_or(|writing| writing.certainty != Certainty::Proved) {
            unproved.push(format!("{task} {}", writing.map_or("No proof.", |own| &own.checked)));
        }
    }
    println!("{what}: {} of {proofs} are proved. The others:", proofs - unproved.len());
    for task in unproved {
        println!("  {task}");
    }
    report(&format!("{what}: starting, with the search for hints"), starts);
    report(&format!("{what}: checking an answer"), checks);
}

fn main() {
    let conventions = Conventions::default();
    let syllabus = Syllabus::built_in();
    let written = syllabus.exercises().map(|(_, exercise)| exercise.instance(&conventions));
    measure("the course", written.collect::<Result<_, _>>().expect("the course is sound"));

    let mut generated = Vec::new();
    for kind in KINDS {
        for level in Level::ALL {
            let one = |seed| complete(Instance::new(kind, level), seed, &conventions);
            generated.extend((0..SEEDS).map(|seed| one(seed).expect("it can be generated")));
        }
    }
    measure("generated", generated);
}
