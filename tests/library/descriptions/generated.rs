//! The generator's sentences, against plain predicates.

use std::collections::BTreeSet;

use kleene::engine::*;
use kleene::tutor::*;

use crate::oracle::words;
use crate::registry::generated;

fn count(word: &str, of: Option<char>) -> usize {
    word.chars().filter(|&c| of.is_none_or(|symbol| symbol == c)).count()
}

/// What an English phrase says of a word. It shares nothing with the code that writes phrases.
fn says(phrase: &str, word: &str) -> bool {
    let number = |text: &str| {
        let position =
            |names: [&str; 5]| names.iter().position(|&name| name == text).map(|at| at + 1);
        let named = position(["one", "two", "three", "four", "five"])
            .or(position(["first", "second", "third", "fourth", "fifth"]));
        named.unwrap_or_else(|| text.parse().unwrap())
    };
    let tally = |noun: &[&str]| match noun {
        ["length"] => word.len(),
        ["number", "of", symbol] | [symbol] => count(word, symbol.chars().next()),
        _ => panic!("{phrase}"),
    };
    let within = |bound: &[&str], seen: usize, limit: &str| match bound {
        ["at", "most"] => seen <= number(limit),
        ["at", "least"] => seen >= number(limit),
        ["exactly"] => seen == number(limit),
        _ => panic!("{phrase}"),
    };
    match &phrase.split(' ').collect::<Vec<_>>()[..] {
        ["do", "not", rest @ ..] => !says(&rest.join(" "), word),
        ["begin", "with", start] => word.starts_with(start),
        ["end", "with", end] => word.ends_with(end),
        ["contain", "the", "substring", inner] => word.contains(inner),
        ["have", "an", "even", noun @ ..] => tally(noun) % 2 == 0,
        ["have", "an", "odd", noun @ ..] => tally(noun) % 2 == 1,
        ["have", symbol, "as", "their", place, "symbol"] => {
            word.chars().nth(number(place) - 1) == symbol.chars().next()
        }
        ["have", _, "as", "their", _, "symbol", "from", "the", "end"] => {
            says(phrase.trim_end_matches(" from the end"), &word.chars().rev().collect::<String>())
        }
        ["have", "a", noun @ .., "divisible", "by", divisor] => tally(noun) % number(divisor) == 0,
        [
            "have",
            "a",
            noun @ ..,
            "that",
            "is",
            rest,
            "more",
            "than",
            "a",
            "multiple",
            "of",
            divisor,
        ] => tally(noun) % number(divisor) == number(rest),
        ["every", first, "is", "followed", "at", "once", "by", second] => {
            !word.replace(&format!("{first}{second}"), "-").contains(first)
        }
        ["have", "length", bound @ .., limit] => within(bound, word.len(), limit),
        ["have", bound @ .., limit, symbol] => within(bound, tally(&[symbol]), limit),
        _ => panic!("{phrase}"),
    }
}

#[test]
fn generated_sentences_mean_their_languages_and_there_are_over_500() {
    let mut languages = BTreeSet::new();
    for (seed, level) in (0..1500)
        .zip([Level::One, Level::Two, Level::Two, Level::Three, Level::Three].into_iter().cycle())
    {
        let kind =
            kind_named(["design-dfa", "design-dfa", "design-nfa"][seed as usize % 3]).unwrap();
        let instance = generated(kind, level, seed, &Conventions::default());
        let text = instance.task::<LanguageTask>().unwrap().description.as_ref().unwrap();
        let machine = instance.inputs[0].to_nfa(NfaMethod::Sipser, Budget::default()).unwrap();
        let plain = text
            .replace("} that ", "} ")
            .replace("in which ", "")
            .replace("and that ", "and ")
            .replace("or that ", "or ");
        let sentence = plain.split_once("} ").unwrap().1.trim_end_matches(", or both");
        let verdict = |word: &String| {
            let meant = sentence
                .split(", or ")
                .any(|choice| choice.split(" and ").all(|phrase| says(phrase, word)));
            assert_eq!(machine.accepts(&Word::from(&word[..])), meant, "{text}: `{word}`");
            meant
        };
        // A language counts once, whether it is over {a, b} or {0, 1}.
        languages.insert(words(machine.alphabet(), 7).iter().map(verdict).collect::<Vec<bool>>());
    }
    println!("{} languages", languages.len());
    assert!(languages.len() >= 500, "{}", languages.len());
}
