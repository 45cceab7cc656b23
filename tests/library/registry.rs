//! What must hold of every kind of exercise, at every level, in every convention.

use std::collections::BTreeSet;

use kleene::engine::Closure;
use kleene::tutor::*;
use rand::{Rng, SeedableRng};

use crate::automaton_text::awkward_nfa;
use crate::meaning::{check_result, check_witness};
use crate::support::*;
use kleene::formats::Input;

const JUNK: [&str; 6] = ["", "%%%", "((", "q99 -> ->", "\u{1b}[2J", "the answer is 42?!"];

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

fn each_instance(seeds: u64, mut check: impl FnMut(Instance, Conventions, &str)) {
    for kind in KINDS {
        for level in Level::ALL {
            for (index, conventions) in all_conventions().into_iter().enumerate() {
                for seed in (0..seeds).map(|seed| seed + 100 * index as u64) {
                    let label = format!(
                        "{} --level {} --seed {seed} {conventions:?}",
                        kind.name,
                        level.number()
                    );
                    check(generated(kind, level, seed, &conventions), conventions, &label);
                }
            }
        }
    }
}

#[test]
fn shown_answers_are_correct_and_junk_is_not() {
    each_instance(4, |instance, conventions, label| {
        let level = instance.level;
        let mut attempt = Attempt::new(instance, conventions).unwrap();
        let mut said = vec![attempt.brief().text.clone()];
        while let Some(step) = attempt.step().cloned() {
            assert!(!step.workspace.panels.is_empty(), "{label}");
            for junk in JUNK {
                assert_ne!(verdict(&attempt.answer(junk)), "correct", "{label}: {junk}");
            }
            let [Reply::Hint(rule), Reply::Hint(applied)] = [attempt.hint(), attempt.hint()] else {
                panic!("{label}")
            };
            assert_ne!(rule, applied, "{label}");
            let Reply::Shown(Expected { answer, reason }) = attempt.show() else {
                panic!("{label}")
            };
            attempt.undo();
            let typed = conventions.style.encoded(&answer);
            assert!(step.reads_as(&typed).is_some(), "{label}: {typed}");
            let reply = attempt.answer(&typed);
            assert_eq!(verdict(&reply), "correct", "{label}: {} `{typed}` {reply:?}", step.prompt);
            said.extend([step.prompt, step.how, rule, applied, reason]);
        }
        check_result(&attempt, label);
        said.push(attempt.ending().unwrap().point.clone());
        for text in said {
            assert!(
                text.len() > 8 && !text.contains("  ") && !text.contains(" ."),
                "{label}: `{text}`"
            );
            assert!(
                !conventions.style.ascii || conventions.style.encoded(&text).is_ascii(),
                "{label}: {text}"
            );
        }
        let steps = attempt.score().steps;
        // A design is one answer, however long it takes.
        let least = match attempt.instance().kind {
            kind if kind.quiz == QuizUse::LevelBelow => 1,
            // On a regular language, the game is over once the learner sees that no word wins.
            kind if kind.name == "pumping" => 2,
            kind if kind.takes_text() => 1,
            _ if attempt.brief().is_a_proof => 2,
            _ => 3,
        };
        assert!(steps >= least && (level > Level::One || steps <= 15), "{label}: {steps} steps");
    });
}

#[test]
fn a_seed_always_gives_the_same_instance_and_seeds_differ() {
    let conventions = Conventions::default();
    for kind in KINDS {
        let content = |seed| {
            let instance = generated(kind, Level::Two, seed, &conventions);
            format!("{:?}", (instance.inputs, instance.words, instance.op, instance.task))
        };
        assert_eq!(content(5), content(5));
        assert!((0..10).map(content).collect::<BTreeSet<_>>().len() >= 7, "{}", kind.name);
    }
}

#[test]
fn from_level_two_the_classic_mistakes_go_wrong_and_are_named() {
    for kind in KINDS {
        let mut hidden = 0;
        let mut ever_named = BTreeSet::new();
        for (seed, conventions) in (0..20).zip(all_conventions().into_iter().cycle()) {
            let instance = generated(
                kind,
                if seed % 2 == 0 { Level::Two } else { Level::Three },
                seed,
                &conventions,
            );
            let survey = survey(&instance, &conventions).unwrap();
            hidden += survey.hidden.len();
            for Exposure { step, mistake, answer, .. } in survey.exposures {
                let mut attempt = Attempt::new(instance.clone(), conventions).unwrap();
                for _ in 0..step {
                    _ = attempt.show();
                }
                let reply = attempt.answer(&answer);
                assert_eq!(verdict(&reply), mistake.name, "{} {seed}: {answer}", kind.name);
                check_witness(&attempt, &answer, &reply);
                ever_named.insert(mistake);
            }
        }
        println!("{}: {hidden} hidden of {}", kind.name, 20 * kind.mistakes.len());
        assert!(
            kind.mistakes.iter().all(|mistake| ever_named.contains(mistake)),
            "{}: {ever_named:?}",
            kind.name
        );
        assert!(hidden * 10 <= 20 * kind.mistakes.len(), "{}: {hidden} hidden", kind.name);
    }
}

#[test]
fn any_input_is_taken_or_refused_and_can_be_finished() {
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
    let is_a_proof = |kind| {
        let conventions = Conventions::default();
        let instance = generated(kind, Level::One, 0, &conventions);
        Attempt::new(instance, conventions).unwrap().brief().is_a_proof
    };
    for kind in KINDS.iter().filter(|&&kind| !is_a_proof(kind)) {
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

#[test]
fn whatever_is_accepted_on_the_way_the_result_is_right() {
    let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(7);
    each_instance(3, |instance, conventions, label| {
        let mut attempt = Attempt::new(instance, conventions).unwrap();
        while let Some(Expected { answer, .. }) = attempt.expected() {
            // A proof takes an operation without a verdict, though it may lead nowhere.
            if answer == "none found" {
                return;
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
        check_result(&attempt, label);
    });
}
