//! Each verdict against brute force on spelled words, with good, lucky and bad answers.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use kleene::tutor::{Attempt, Random, Reply};

use super::languages::{self, Known};
use super::start;
use crate::oracle::{matches, words};
use crate::support::*;

const VALUES: RangeInclusive<usize> = 3..=12;

/// Blocks of a symbol, each `factor`·n + `more` long.
#[derive(Clone)]
struct Shape(Vec<(char, usize, usize)>);

impl Shape {
    fn random(random: &mut Random) -> Shape {
        let first = random.within(0..=3) / 3;
        let block = |at: usize, random: &mut Random| {
            let (factor, more) =
                random.pick(&[(1, 0), (1, 0), (2, 0), (1, 1), (1, 2), (0, 1), (0, 4), (2, 1)]);
            (['a', 'b'][at % 2], factor, more)
        };
        let count = random.pick(&[1, 2, 2, 2, 2, 3, 3, 4]);
        Shape((first..first + count).map(|at| block(at, random)).collect())
    }

    fn typed(&self, letter: char) -> String {
        let block = |&(symbol, factor, more): &(char, usize, usize)| match factor {
            0 => format!("{symbol}^{{{more}}}"),
            _ => format!("{symbol}^{{{factor}{letter}+{more}}}"),
        };
        self.0.iter().map(block).collect()
    }

    fn at(&self, n: usize) -> String {
        self.0
            .iter()
            .map(|&(symbol, factor, more)| symbol.to_string().repeat(factor * n + more))
            .collect()
    }

    fn grows(&self) -> bool {
        self.0.iter().any(|block| block.1 > 0)
    }
}

/// Random shapes, and the ones that textbooks use.
fn shapes(random: &mut Random, count: usize) -> Vec<Shape> {
    let usual = [
        vec![('a', 1, 0)],
        vec![('b', 1, 0)],
        vec![('a', 1, 0), ('b', 1, 0)],
        vec![('a', 1, 0), ('b', 0, 1)],
        vec![('a', 1, 0), ('b', 0, 2), ('a', 1, 0)],
        vec![('a', 1, 0), ('b', 0, 1), ('a', 1, 0), ('b', 0, 1)],
    ];
    usual.into_iter().map(Shape).chain((0..count).map(|_| Shape::random(random))).collect()
}

/// Every split with |xy| ≤ p and y ≠ ε.
fn splits(word: &str, p: usize) -> impl Iterator<Item = [&str; 3]> {
    (1..=p).flat_map(move |end| (0..end).map(move |at| [&word[..at], &word[at..end], &word[end..]]))
}

fn pumped([x, y, z]: [&str; 3], i: usize) -> String {
    format!("{x}{}{z}", y.repeat(i))
}

/// The first p at which the word loses, and how.
fn loss(language: &Known, shape: &Shape) -> Option<(usize, &'static str)> {
    VALUES.into_iter().find_map(|p| {
        let word = shape.at(p);
        if !(language.has)(&word) {
            return Some((p, "word-outside"));
        }
        let can_be_pumped = |split| (0..150).all(|i| (language.has)(&pumped(split, i)));
        splits(&word, p).any(can_be_pumped).then_some((p, "word-pumpable"))
    })
}

/// Answers, and takes a right answer back.
fn try_out(attempt: &mut Attempt, answer: &str) -> Reply {
    let reply = attempt.answer(answer);
    if verdict(&reply) == "correct" {
        attempt.undo();
    }
    reply
}

#[derive(Debug, Default)]
struct Tally(BTreeMap<&'static str, usize>);

impl Tally {
    fn add(&mut self, what: &'static str) {
        *self.0.entry(what).or_default() += 1;
    }

    #[track_caller]
    fn assert_each_of(&self, names: &[&str], least: usize) {
        println!("{self:?}");
        assert!(names.iter().all(|name| self.0.get(name) >= Some(&least)), "{self:?}");
    }
}

type Exponent = (&'static str, fn(usize, usize) -> usize);

const EXPONENTS: [Exponent; 7] = [
    ("0", |_, _| 0),
    ("1", |_, _| 1),
    ("2", |_, _| 2),
    ("5", |_, _| 5),
    ("k", |_, k| k),
    ("p + 2", |p, _| p + 2),
    ("p - k", |p, k| p - k),
];

fn check_exponents(attempt: &mut Attempt, language: &Known, shape: &Shape, tally: &mut Tally) {
    for (text, i) in EXPONENTS {
        let wins = VALUES.into_iter().all(|p| {
            splits(&shape.at(p), p)
                .all(|split| !(language.has)(&pumped(split, i(p, split[1].len()))))
        });
        let reply = try_out(attempt, text);
        let label = format!("{} {} i = {text}: {reply:?}", language.text, shape.typed('p'));
        match &reply {
            Reply::Wrong(wrong) => {
                let witness = wrong.witness.as_ref();
                assert!(
                    !wins && witness.is_none_or(|word| (language.has)(&word.text())),
                    "{label}"
                );
                tally.add("bad i");
            }
            _ => {
                assert!(wins && verdict(&reply) == "correct", "{label}");
                tally.add("good i");
            }
        }
    }
}

#[test]
fn a_word_and_an_exponent_are_right_just_if_they_beat_every_split() {
    let mut random = Random::new(14);
    let mut tally = Tally::default();
    let all = languages::all();
    assert!(all.len() >= 40);
    for language in all {
        let mut attempt = start("pumping-proof", &language.text);
        for shape in shapes(&mut random, 30) {
            let typed = shape.typed('p');
            let reply = try_out(&mut attempt, &typed);
            let label = format!("{} {typed}: {reply:?}", language.text);
            if !shape.grows() {
                assert_eq!(verdict(&reply), "word-fixed", "{label}");
                continue;
            }
            let loss = loss(&language, &shape);
            assert_eq!(verdict(&reply), loss.map_or("correct", |loss| loss.1), "{label}");
            let Some((p, cause)) = loss else {
                tally.add("good");
                attempt.answer(&typed);
                check_exponents(&mut attempt, &language, &shape, &mut tally);
                attempt.undo();
                continue;
            };
            assert!(label.contains(&format!("At p = {p} ")), "{label}");
            tally.add(if p > 3 { "lucky" } else { cause });
        }
    }
    tally
        .assert_each_of(&["good", "lucky", "word-outside", "word-pumpable", "good i", "bad i"], 20);
}

fn pairs() -> impl Iterator<Item = (usize, usize)> {
    VALUES.flat_map(|j| (3..j).map(move |i| (i, j)))
}

#[test]
fn a_family_and_a_suffix_are_right_just_if_they_tell_every_pair_apart() {
    let mut random = Random::new(15);
    let mut tally = Tally::default();
    let mut suffixes = words(&['a', 'b'], 7);
    suffixes.extend((8..60).flat_map(|size| ["a".repeat(size), "b".repeat(size)]));
    for language in languages::all().into_iter().step_by(if deep(1) > 1 { 1 } else { 3 }) {
        let mut attempt = start("fooling-proof", &language.text);
        for family in shapes(&mut random, 3).into_iter().filter(Shape::grows) {
            let is_in = |n: usize, suffix: &str| (language.has)(&(family.at(n) + suffix));
            let tells = |(i, j), suffix: &str| is_in(i, suffix) != is_in(j, suffix);
            let reply = attempt.answer(&family.typed('i'));
            let label = format!("{} {}: {reply:?}", language.text, family.typed('i'));
            if matches!(reply, Reply::Wrong(_)) {
                let is_alike = |pair| !suffixes.iter().any(|suffix| tells(pair, suffix));
                assert!(pairs().any(is_alike), "{label}");
                tally.add("bad family");
                continue;
            }
            assert_eq!(verdict(&reply), "correct", "{label}");
            for (suffix, letter) in
                shapes(&mut random, 2).iter().zip(['i', 'j'].into_iter().cycle())
            {
                let at = |(i, j)| suffix.at(if letter == 'i' { i } else { j });
                let failure = pairs().find(|&pair| !tells(pair, &at(pair)));
                let reply = attempt.answer(&suffix.typed(letter));
                let label = format!("{label} {}: {reply:?}", suffix.typed(letter));
                if let Some((i, j)) = failure {
                    assert_eq!(verdict(&reply), "suffix-agrees", "{label}");
                    assert!(label.contains(&format!("At i = {i} and j = {j} ")), "{label}");
                    tally.add(if j > 4 { "lucky suffix" } else { "bad suffix" });
                    continue;
                }
                assert_eq!(verdict(&reply), "correct", "{label}");
                let is_first = pairs().all(|pair| is_in(pair.0, &at(pair)));
                assert_eq!(
                    verdict(&try_out(&mut attempt, "first")) == "correct",
                    is_first,
                    "{label}"
                );
                tally.add("good suffix");
                attempt.undo();
            }
            attempt.undo();
        }
    }
    tally.assert_each_of(&["bad family", "bad suffix", "lucky suffix", "good suffix"], 7);
}

#[test]
fn a_result_of_closure_is_taken_only_if_it_has_the_very_words() {
    let all = languages::all();
    let short = words(&['a', 'b'], 9);
    let mut tally = Tally::default();
    for (at, language) in all.iter().enumerate() {
        let mut attempt = start("closure-proof", &language.text);
        for (operation, is_kept) in [("L & a*b*", true), ("~L & a*b*", false)] {
            if verdict(&attempt.answer(operation)) != "correct" {
                continue;
            }
            let has = |word: &str| !word.contains("ba") && (language.has)(word) == is_kept;
            for result in all.iter().step_by(2).take(5).chain([&all[at - at % 2]]) {
                let reply = try_out(&mut attempt, &result.text);
                let label = format!("{} {operation} {}: {reply:?}", language.text, result.text);
                let differs = |word: &String| has(word) != (result.has)(word);
                match &reply {
                    Reply::Wrong(wrong) if let Some(word) = &wrong.witness => {
                        assert!(differs(&word.text()), "{label}")
                    }
                    _ => assert!(!short.iter().any(differs), "{label}"),
                }
                tally.add(verdict(&reply));
            }
            attempt.undo();
        }
    }
    tally.assert_each_of(&["correct", "word-lost", "word-added"], 8);
}

#[test]
fn a_claim_of_regularity_stands_only_with_an_expression_that_has_the_words() {
    let short = words(&['a', 'b'], 9);
    let mut tally = Tally::default();
    for language in languages::all() {
        let mut attempt = start("is-regular", &language.text);
        assert!(matches!(attempt.answer("yes"), Reply::Noted(_)));
        for text in [
            "a*b*",
            "(aa)*(ab|ε)(bb)*",
            "((a|b)(a|b))*",
            "((a|b)^4)*",
            "ε|a|b|a(a|b)*a|b(a|b)*b",
            "ε|ab|aabb|a^3b^3|a^4b^4",
            "ε|ab|aabb|a^3b^3|a^4b^4|a^5b^5|a^6b^6|a^7b^7",
        ] {
            let regex = input(text).regex().unwrap().clone();
            let differs = |word: &String| matches(&regex, word) != (language.has)(word);
            let reply = try_out(&mut attempt, text);
            let label = format!("{} {text}: {reply:?}", language.text);
            if let Reply::Wrong(wrong) = &reply {
                assert!(differs(&wrong.witness.as_ref().unwrap().text()), "{label}");
            } else {
                assert!(verdict(&reply) == "correct" && !short.iter().any(differs), "{label}");
                assert!(!differs(&("a".repeat(20) + &"b".repeat(20))), "{label}");
            }
            tally.add(verdict(&reply));
        }
    }
    tally.assert_each_of(&["correct", "word-lost", "word-added"], 5);
}
