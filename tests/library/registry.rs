//! What must hold of every kind of exercise, at every level, in every convention.

use std::collections::BTreeSet;

use kleene::engine::Closure;
use kleene::tutor::*;
use rand::{Rng, SeedableRng};

use crate::automaton_text::awkward_nfa;
use crate::meaning::{check_result, check_witness};
use crate::support::*;
use kleene::formats::Input;

pub fn all_conventions() -> Vec<Conventions> {
    let mut all = Textbook::ALL.map(Textbook::conventions).to_vec();
    all.push(Conventions { closure: Closure::Before, ..all[0] });
    all.push(all[2]);
    all[4].style.ascii = true;
    all
}

pub fn generated(
    kind: &'static Kind,
    level: Level,
    seed: u64,
    conventions: &Conventions,
) -> Instance {
    complete(Instance::new(kind, level), seed, conventions).unwrap()
}

/// Generated exercises that go round the levels and the conventions, each with a label.
pub fn exercises(kind: &'static Kind, count: u64) -> impl Iterator<Item = (Attempt, String)> {
    let settings = all_conventions().into_iter().cycle().zip(Level::ALL.into_iter().cycle());
    (0..deep(count)).zip(settings).map(move |(seed, (conventions, level))| {
        let label =
            format!("{} --level {} --seed {seed} {conventions:?}", kind.name, level.number());
        (Attempt::new(generated(kind, level, seed, &conventions), conventions).unwrap(), label)
    })
}

pub fn a_seed_always_gives_the_same_instance_and_seeds_differ(kind: &'static Kind) {
    let conventions = Conventions::default();
    let content = |seed| {
        let instance = generated(kind, Level::Two, seed, &conventions);
        format!("{:?}", (instance.inputs, instance.words, instance.op, instance.task))
    };
    assert_eq!(content(5), content(5));
    assert!((0..10).map(content).collect::<BTreeSet<_>>().len() >= 7, "{}", kind.name);
}

pub fn any_input_is_taken_or_refused_and_can_be_finished(kind: &'static Kind) {
    let odd = [
        "ε",
        "∅",
        "a",
        "(a|b)*",
        "a^+b?|a^2",
        "start: p",
        "start: p q; accept: p; p -eps-> p",
        "start: s; accept: f; s -a-> f; f -b-> d",
    ];
    let inputs: Vec<Input> = odd
        .map(input)
        .into_iter()
        .chain(samples(awkward_nfa(), 8).into_iter().map(Input::Machine))
        .collect();
    // A proof is about a description, and `proofs` has its odd inputs.
    if exercises(kind, 1).next().unwrap().0.brief().is_a_proof {
        return;
    }
    let mut taken = 0;
    for (index, conventions) in (0..inputs.len()).zip(all_conventions().into_iter().cycle()) {
        let mut wanted = Instance::new(kind, Level::One);
        wanted.give(
            inputs.iter().cycle().skip(index).take(kind.inputs.len()).cloned().collect(),
            &[],
        );
        let label = format!("{} on input {index}", kind.name);
        let started = complete(wanted, index as u64, &conventions)
            .and_then(|instance| Attempt::new(instance, conventions));
        let mut attempt = match started {
            Ok(attempt) => attempt,
            Err(error) => {
                assert!(error.message.ends_with(['.', '?']), "{label}: {error}");
                continue;
            }
        };
        taken += 1;
        while let Some(Expected { answer, .. }) = attempt.expected() {
            let reply = attempt.answer(&conventions.style.encoded(&answer));
            assert_eq!(verdict(&reply), "correct", "{label}: `{answer}` {reply:?}");
        }
        check_result(&attempt, &label);
    }
    assert!(taken >= 3, "{} took {taken} of {} inputs", kind.name, inputs.len());
}

/// A shown answer with one piece dropped, doubled or exchanged for another.
fn near_miss(answer: &str, random: &mut impl Rng) -> String {
    const PIECES: [&str; 18] = [
        "q0", "q1", "q2", "p0", "p1", "s", "f", "a", "b", "0", "1", "eps", "*", "|", "none", "A",
        "yes", "no",
    ];
    let mut pieces: Vec<String> =
        answer.split_inclusive(|c: char| !c.is_alphanumeric()).map(str::to_owned).collect();
    let at = random.random_range(0..pieces.len());
    let other = PIECES[random.random_range(0..PIECES.len())];
    match random.random_range(0..5) {
        0 => pieces[at].clear(),
        1 => pieces[at] = pieces[at].repeat(2),
        2 => return other.to_owned(),
        3 => return format!("{answer}; {other} -> {}", PIECES[random.random_range(0..7)]),
        _ => pieces[at] = other.to_owned() + pieces[at].trim_start_matches(char::is_alphanumeric),
    }
    pieces.concat()
}

pub fn whatever_is_accepted_on_the_way_the_result_is_right(kind: &'static Kind) {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    'exercises: for (mut attempt, label) in exercises(kind, 15) {
        let conventions = *attempt.conventions();
        while let Some(Expected { answer, .. }) = attempt.expected() {
            // A proof takes an operation without a verdict, though it may lead nowhere.
            if answer == "none found" {
                continue 'exercises;
            }
            let done = attempt.progress().0;
            let taken = (0..8).any(|_| {
                let typed = near_miss(&answer, &mut random);
                let reply = attempt.answer(&typed);
                if attempt.step().is_some_and(|step| step.typing() != Typing::Expression) {
                    check_witness(&attempt, &typed, &reply);
                }
                attempt.progress().0 > done
            });
            if !taken {
                let reply = attempt.answer(&conventions.style.encoded(&answer));
                assert_eq!(verdict(&reply), "correct", "{label}: `{answer}` {reply:?}");
            }
        }
        check_result(&attempt, &label);
    }
}
