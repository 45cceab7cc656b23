//! Set-builder patterns and the tutor's split, against plain predicates.

use kleene::engine::*;
use kleene::notation::{answer, pattern};
use kleene::tutor::bank::LANGUAGES;
use kleene::tutor::{GameLanguage, Task};

use crate::oracle::words;
use crate::support::*;

/// The lengths of the runs of `symbols`, if the word is just those runs in that order.
fn runs<const N: usize>(word: &str, symbols: [char; N]) -> Option<[usize; N]> {
    let mut rest = word;
    let lengths = symbols.map(|symbol| {
        let before = rest.len();
        rest = rest.trim_start_matches(symbol);
        before - rest.len()
    });
    rest.is_empty().then_some(lengths)
}

fn is_in(language: &str, word: &str) -> bool {
    let length = word.len();
    let backwards = word.chars().rev().collect::<String>();
    let count = |part: &str| word.matches(part).count();
    let blocks = |test: fn(usize, usize) -> bool| {
        runs(word, ['a', 'b']).or(runs(word, ['0', '1'])).is_some_and(|[n, m]| test(n, m))
    };
    match language {
        "anbn" => blocks(|n, m| n == m),
        "equal-counts" => count("a") == count("b"),
        "twice-as-many" => blocks(|n, m| m == 2 * n),
        "fewer-as" => blocks(|n, m| n < m),
        "same-on-both-sides" => count("1") == 1 && word == backwards,
        "independent-blocks" => blocks(|_, _| true),
        "even-length-as" => length.is_multiple_of(2),
        "more-as" => blocks(|n, m| n > m),
        "palindromes" => length.is_multiple_of(2) && word == backwards,
        "copies" => word[..length / 2] == word[length / 2..],
        "sums" => runs(word, ['a', 'b', 'c']).is_some_and(|[n, m, sum]| n + m == sum),
        "majority" => count("0") > count("1"),
        "same-parity" => blocks(|n, m| (n + m) % 2 == 0),
        "bounded" => blocks(|n, m| n >= m && m <= 2),
        "squares" => length.isqrt().pow(2) == length,
        "powers-of-two" => length.is_power_of_two(),
        "primes" => length > 1 && (2..length).all(|divisor| !length.is_multiple_of(divisor)),
        "unequal" => blocks(|n, m| n != m),
        "middle-is-smaller" => runs(word, ['a', 'b', 'c']).is_some_and(|[i, j, k]| j <= i + k),
        "ab-and-ba" => count("ab") == count("ba"),
        "mirror-with-gap" => (1..=length / 2).any(|n| word[..n] == backwards[..n]),
        "leading-ones" => {
            (1..=length).any(|k| !word[..k].contains('0') && word[k..].matches('1').count() >= k)
        }
        other => panic!("no predicate for {other}"),
    }
}

fn each_word(mut check: impl FnMut(&str, &Description, &str), longest: [usize; 3]) {
    for language in LANGUAGES.iter() {
        let alphabet: Alphabet = language.alphabet.chars().collect();
        let pattern = pattern::read(language.words.as_ref().unwrap(), &alphabet).unwrap();
        for word in &words(&alphabet, longest[alphabet.len() - 1]) {
            check(&language.name, &pattern, word);
        }
    }
}

#[test]
fn every_pattern_is_the_language_that_its_title_names() {
    each_word(
        |name, pattern, word| {
            assert_eq!(
                pattern.contains(&Word::from(word), Budget::ANSWER),
                Ok(is_in(name, word)),
                "{name} on `{word}`"
            )
        },
        [70, 10, 7],
    );
}

#[test]
fn the_bank_is_sound_for_every_p_and_has_decoys() {
    for language in LANGUAGES.iter() {
        for p in 3..=5 {
            assert_eq!(
                GameLanguage { p: language.p.or(Some(p)), ..language.clone() }.check(),
                Ok(()),
                "{}",
                language.name
            );
        }
    }
    assert!(
        LANGUAGES.len() >= 15
            && LANGUAGES.iter().filter(|language| language.regular.is_some()).count() >= 4
    );
}

#[test]
fn the_tutor_wins_whenever_the_word_can_be_pumped() {
    const P: usize = 3;
    let check = |name: &str, pattern: &Description, word: &str| {
        if word.len() < P || !is_in(name, word) {
            return;
        }
        // Far more exponents than the tutor tries.
        let beaten_by = |x: &str, y: &str, z: &str| {
            (0..100).find(|&i| !is_in(name, &format!("{x}{}{z}", y.repeat(i))))
        };
        let can_be_pumped = (1..=P).any(|end| {
            (0..end)
                .any(|start| beaten_by(&word[..start], &word[start..end], &word[end..]).is_none())
        });
        let (Split { x, y, z }, escape) =
            hardest_split(&Word::from(word), P, &|word| pattern.contains(word, Budget::ANSWER))
                .unwrap()
                .unwrap();
        assert!(x.then(&y).then(&z).text() == word && !y.is_empty() && x.len() + y.len() <= P);
        assert_eq!(
            (escape.is_none(), escape),
            (can_be_pumped, beaten_by(&x.text(), &y.text(), &z.text())),
            "{name} on `{word}`"
        );
    };
    each_word(check, [17, 6, 5]);
}

#[test]
fn a_word_may_have_exponents() {
    let read = |text: &str| answer::word_in_p(text, &ab(), 3, 40).map(|word| word.text()).ok();
    for text in [
        "aaabbb",
        "a^p b^p",
        "a^pb^p",
        "aᵖbᵖ",
        "a³b^3",
        "a^{p} b^(2p-3)",
        "(a)^p·bbb",
        "a^{p!-3}b^{prime(p)}",
        "a^P b^P",
        "a^2p-3 b^p",
        "a^p-1 a b^p+0",
    ] {
        assert_eq!(read(text).as_deref(), Some("aaabbb"), "{text}");
    }
    assert_eq!(read("(a^2b)^2 aᵖ⁺¹").as_deref(), Some("aabaabaaaa"));
    for text in
        ["a^n", "c^p", "a^{p-4}", "a^41", "a^{9^{9^9}}", "(a^0)^{9^9}w", "a^", "a^p : p > 9"]
    {
        assert_eq!(read(text), None, "{text}");
    }
}

#[test]
fn a_pattern_that_cannot_be_searched_is_refused() {
    for (text, cause) in [
        ("a^{n+m}", "has no value"),
        ("a^n : n < m", "has no value"),
        ("w^n", "stands alone"),
        ("a^{n-1}", "has no value"),
        ("a^n : |w| > 0", "not a word"),
    ] {
        assert!(pattern::read(text, &ab()).unwrap_err().message.contains(cause), "{text}");
    }
    let greedy = pattern::read("u v w x y z b", &ab()).unwrap();
    assert!(greedy.contains(&['a'; 100], Budget::ANSWER).is_err());
}
