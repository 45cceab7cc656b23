//! One-token changes to the bank's constructions. One that passes the check must still carry out
//! its operation, as brute force over words defines it.

use kleene::engine::Budget;
use kleene::engine::construction::{Fault, Flaw, Meaning, Verdict, check, seeded_machines};
use kleene::notation::construction;
use kleene::tutor::bank::OPERATIONS;

use super::definitions::{Languages, up_to};
use crate::oracle::Model;

/// A token may be dropped, or changed into another of its group, or into any name in the text.
const GROUPS: [&[&str]; 8] = [
    &["0", "1", "01", "10", "eps", "c"],
    &["Q", "F", "Sigma", "Sigma*"],
    &["Q1", "Q2", "F1", "F2"],
    &["s1", "s2"],
    &["delta1", "delta2"],
    &["and", "or"],
    &["x", "U", "-", "&"],
    &["in", "not in", "=", "!="],
];

fn tokens(text: &str) -> Vec<String> {
    let chars = Vec::from_iter(text.chars());
    let is_in_a_word = |c: &char| c.is_alphanumeric() || *c == '*';
    chars
        .chunk_by(|one, other| is_in_a_word(one) && is_in_a_word(other))
        .map(String::from_iter)
        .collect()
}

fn mutants(text: &str) -> Vec<String> {
    let tokens = tokens(text);
    let keywords = ["states", "start", "accept", "for", "if", "in", "not", "and", "or", "x"];
    let is_a_name = |token: &str| {
        token.starts_with(char::is_lowercase)
            && !token.starts_with("delta")
            && !keywords.contains(&token)
    };
    let mut all = Vec::new();
    for (at, token) in tokens.iter().enumerate().filter(|(_, token)| !token.trim().is_empty()) {
        let mut others = vec![""];
        others.extend(GROUPS.into_iter().filter(|group| group.contains(&&token[..])).flatten());
        others.extend(
            tokens.iter().map(String::as_str).filter(|other| is_a_name(token) && is_a_name(other)),
        );
        others.sort_unstable();
        others.dedup();
        others.retain(|other| other != token);
        all.extend(
            others.iter().map(|other| tokens[..at].concat() + other + &tokens[at + 1..].concat()),
        );
    }
    all
}

/// Tries every `stride`th change. Gives how many were refused, called wrong, and passed.
fn try_mutants(stride: usize, machines_of_a_size: usize) -> [usize; 3] {
    let mut counts = [0; 3];
    let mut too_large = 0;
    for named in OPERATIONS.iter() {
        let setting = named.setting();
        let model = construction::read(&named.construction(), &setting).unwrap();
        let meaning = Meaning::Like(model.clone());
        for text in mutants(&named.construction()).into_iter().skip(stride / 2).step_by(stride) {
            let Ok(scheme) = construction::read(&text, &setting) else {
                counts[0] += 1;
                continue;
            };
            if scheme == model {
                counts[2] += 1;
                continue;
            }
            match check(&scheme, &meaning, &setting, Budget::ANSWER) {
                Verdict::IllFormed(_) | Verdict::Limit(_) => counts[0] += 1,
                Verdict::Fails(_) => counts[1] += 1,
                Verdict::Holds(_) => {
                    counts[2] += 1;
                    let sizes = (2..=4).map(|size| vec![size; setting.machines]);
                    for given in
                        sizes.flat_map(|sizes| seeded_machines(&sizes, machines_of_a_size, 1234))
                    {
                        let built = match scheme.build(&given, &setting, Budget::ANSWER) {
                            Err(Fault { flaw: Flaw::Limit(_), .. }) => {
                                too_large += 1;
                                continue;
                            }
                            built => Model::of(&built.expect(&text).nfa),
                        };
                        for word in up_to(5) {
                            let is_wanted = Languages(&given).has(&named.names[0], &word);
                            assert_eq!(built.accepts(&word), is_wanted, "{text} on `{word}`");
                        }
                    }
                }
            }
        }
    }
    println!("refused, wrong, passed: {counts:?}; machines over the limit: {too_large}");
    counts
}

#[test]
fn a_sample_of_changes_is_caught_or_harmless() {
    let [refused, wrong, _] = try_mutants(29, 20);
    assert!(refused > 100 && wrong > 20, "{refused} {wrong}");
}

#[test]
#[ignore = "it takes minutes; run it with `cargo test -- --ignored --nocapture`"]
fn every_change_is_caught_or_harmless() {
    assert!(try_mutants(1, 50)[1] > 500);
}
