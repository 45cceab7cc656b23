//! The pumping game: its languages and the tutor's split against plain predicates, and its verdicts
//! against those of the pumping proof.

use kleene::engine::nonregular::pumping::Choice;
use kleene::engine::nonregular::{Formula, MAX_STEPS_FOR_A_CHECK};
use kleene::engine::*;
use kleene::notation::short_form;
use kleene::tutor::bank::LANGUAGES;
use kleene::tutor::{Attempt, GameLanguage, Outcome, Random, Reply, Task};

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
        let pattern = short_form::read(language.words.as_ref().unwrap(), &alphabet).unwrap();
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
        let alphabet: Alphabet = word.chars().collect();
        let mut decider = Decider::new(pattern, &alphabet, Budget::ANSWER);
        decider.allow(MAX_STEPS_FOR_A_CHECK);
        let choice = Choice::from(Formula(word.chars().map(Piece::Symbol).collect()));
        let (cut, escape) = choice.hardest_cut(P as i64, &mut decider).expect(word).unwrap();
        let [x, y, z] = [cut.x, cut.y, cut.z].map(|part| part.spelled(word.len()).unwrap());
        let escape = escape.map(|i| i as usize);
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
    let game = attempt_with("pumping", None, &["{a^n b^n}"], &[]);
    let read = |text: &str| game.step().unwrap().reads_as(text);
    for text in [
        "aaaaabbbbb",
        "a^p b^p",
        "a^pb^p",
        "aᵖbᵖ",
        "a⁵b^5",
        "a^{p} b^(2p-5)",
        "(a)^p·bbbbb",
        "a^p·b^p",
        "a^{p!-115}b^{prime(p)}",
        "a^P b^P",
        "a^2p-5 b^p",
        "a^p-1 a b^p+0",
    ] {
        assert_eq!(read(text).as_deref(), Some("a⁵b⁵"), "{text}");
    }
    assert_eq!(read("(a^2b)^2 aᵖ⁺¹").as_deref(), Some("aabaaba⁶"));
    for text in
        ["a^n", "c^p", "a^{p-6}", "a^121", "a^{9^{9^9}}", "(a^0)^{9^9}w", "a^", "a^p : p > 9"]
    {
        assert_eq!(read(text), None, "{text}");
    }
}

/// Each short form has a habit in which it differs from a description.
#[test]
fn a_short_form_keeps_the_meaning_that_it_has_in_released_packs() {
    let blocks = |test: fn(usize, usize) -> bool| {
        move |word: &str| runs(word, ['a', 'b']).is_some_and(|[n, m]| test(n, m))
    };
    let count = |word: &str, symbol: char| word.matches(symbol).count();
    type Has<'a> = &'a dyn Fn(&str) -> bool;
    let cases: [(&str, Has<'_>); 14] = [
        ("a^n b^m : n = 1 or n > 2 and m = 0", &blocks(|n, m| n == 1 || n > 2 && m == 0)),
        ("a^n b^m : n > 0, m > 0 or n = 0", &blocks(|n, m| n > 0 && m > 0 || n == 0)),
        ("a^n b^m : n + m % 2 = 3", &blocks(|n, m| n + m % 2 == 3)),
        ("a^n b^m : n = m mod 3", &blocks(|n, m| n == m % 3)),
        ("a^n b^m : 2 * (n + m) % 3 != 1", &blocks(|n, m| 2 * (n + m) % 3 != 1)),
        ("a^nb^n", &blocks(|n, m| n == m)),
        ("aⁿ·b²ⁿ", &blocks(|n, m| m == 2 * n)),
        ("a^(n+1) . b^n!", &blocks(|n, m| n > 0 && m == (1..n).product::<usize>())),
        ("a^x b^y : x<=y", &blocks(|n, m| n <= m)),
        ("a^2b^n", &blocks(|n, _| n == 2)),
        ("k k : |k| ≥ 2", &|word| {
            word.len() >= 4 && word[..word.len() / 2] == word[word.len() / 2..]
        }),
        ("a w : #a > #b", &|word| word.starts_with('a') && count(word, 'a') > count(word, 'b')),
        ("w b^{#a}", &|word| word.ends_with(&"b".repeat(count(word, 'a')))),
        ("{a^n b^m | n, m ≥ 1}", &blocks(|n, m| n >= 1 && m >= 1)),
    ];
    for (text, has) in cases {
        let meaning =
            short_form::read(text, &ab()).unwrap_or_else(|error| panic!("{text}: {error}"));
        for word in words(&['a', 'b'], 7) {
            let verdict = meaning.contains(&Word::from(&word[..]), Budget::ANSWER);
            assert_eq!(verdict, Ok(has(&word)), "{text} on `{word}`");
        }
    }
}

#[test]
fn a_short_form_without_a_meaning_is_refused() {
    for (text, cause) in [("a^n : n < m", "what `m` is"), ("a^n : |w| > 0", "`w`")] {
        let error = short_form::read(text, &ab()).unwrap_err();
        assert!(error.message.contains(cause), "{text}: {error}");
    }
    let greedy = short_form::read("u v w x y z b", &ab()).unwrap();
    assert!(greedy.contains(&['a'; 100], Budget::ANSWER).is_err());
}

/// Whether the game takes `word` for one that wins at every p.
fn wins_every_game(game: &Attempt, word: &str) -> bool {
    let mut game = Attempt::new(game.instance().clone(), *game.conventions()).unwrap();
    matches!(game.answer(word), Reply::Correct { remark } if remark.is_empty())
}

#[test]
fn a_word_that_needs_a_large_exponent_wins_the_game() {
    let mut game = attempt_with("pumping", None, &["{a^i b^j | i <= 10j}"], &[]);
    converse(&mut game, &[("$a^p b^p$", "correct"), ("46", "stays-inside")]);
    assert_eq!(right_answer(&game), "47");
    converse(&mut game, &[("10p + 2", "correct")]);
}

#[test]
fn the_game_and_the_proof_agree_on_every_word() {
    const RELATIONS: [&str; 6] = ["<", "<=", "=", "!=", ">=", ">"];
    const EXPONENTS: [&str; 9] = ["p", "p", "p", "p+1", "2p", "3p+1", "10p", "2", "0"];
    let mut random = Random::new(22);
    let mut verdicts = [0; 2];
    for _ in 0..deep(24) {
        let factor = random.pick(&[1, 1, 2, 3, 10]);
        let side = format!("{} {factor}j + {}", random.pick(&RELATIONS), random.within(0..=1));
        let language = match random.within(0..=2) {
            0 => format!("{{w | #a(w) {}}}", side.replace('j', "#b(w)")),
            1 => format!("{{b^j a^i | i {side}}}"),
            _ => format!("{{a^i b^j | i {side}}}"),
        };
        let proof = attempt_with("pumping-proof", None, &[&language], &[]);
        let mut wanted = proof.instance().clone();
        wanted.kind = kleene::tutor::kind_named("pumping").unwrap();
        // The game is refused where every word that wins is too long to play.
        let Ok(game) = Attempt::new(wanted, *proof.conventions()) else { continue };
        for _ in 0..12 {
            let (one, other) = if language.starts_with("{b") { ('b', 'a') } else { ('a', 'b') };
            let word = format!(
                "{one}^{{{}}} {other}^{{{}}}",
                random.pick(&EXPONENTS),
                random.pick(&EXPONENTS)
            );
            if word.contains('p') {
                let is_right = matches!(proof.check(&word).outcome(), Outcome::Right(_));
                assert_eq!(wins_every_game(&game, &word), is_right, "{word} for {language}");
                verdicts[usize::from(is_right)] += 1;
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 20), "{verdicts:?}");
}
