//! Reading and printing expressions.

use kleene::engine::*;
use kleene::formats::Input;
use kleene::notation::regex::{self, Context, Plus};
use kleene::notation::{EmptyWordSign, Style, UnionSign};
use proptest::prelude::*;

use crate::support::*;

fn read(text: &str) -> Regex {
    regex::read(text, Context::default()).unwrap_or_else(|error| panic!("{text}: {error}")).value
}

fn printed(text: &str) -> String {
    regex::write(&read(text), Style { union: UnionSign::Bar, ..Style::default() })
}

#[test]
fn every_spelling_is_read() {
    let spellings: &[(&str, &[&str])] = &[
        (
            "a|b",
            &[
                "a∪b",
                "a+b",
                "a + b",
                "a U b",
                "aUb",
                "a \\cup b",
                "a\\cup b",
                "{a,b}",
                "{ a, b }",
                "[ab]",
                "[a-b]",
            ],
        ),
        ("a|b|c|d", &["[a-d]", "[ab-d]", "a+b+c+d"]),
        ("ab", &["a b", "a·b", "a∘b", "a \\cdot b", "(a)(b)", "{a}{b}", "a\u{a0}b"]),
        ("a*", &["a∗", "a^*", "a^{*}", "a *"]),
        ("a⁺", &["a^+", "a+", "a^{+}"]),
        ("a?", &["(a)?"]),
        ("a³", &["a^3", "a^{3}"]),
        ("a¹²", &["a^{12}", "a^12"]),
        (
            "ε",
            &[
                "ϵ",
                "λ",
                "eps",
                "EPS",
                "epsilon",
                "lambda",
                "\\epsilon",
                "\\varepsilon",
                "!",
                "()",
                "( )",
            ],
        ),
        ("∅", &["ø", "{}", "empty", "\\emptyset"]),
        ("Σ", &["\\Sigma"]),
        ("0ε1", &["0eps1", "0 eps 1"]),
        ("aεb", &["a eps b", "aepsb"]),
        ("step s", &["steps"]),
        ("\\.\\+\\U", &["\\. \\+ \\U"]),
        ("1(0|1)*", &["1{0,1}*"]),
        ("(0|1)*1", &["{0,1}*{1}"]),
    ];
    for (meaning, texts) in spellings {
        texts.iter().for_each(|text| assert_eq!(printed(text), *meaning, "{text}"));
    }
}

#[test]
fn plus_has_one_meaning_in_an_expression() {
    for (text, meaning) in [
        ("(a+ba)*ba", "(a|ba)*ba"),
        ("(a|b)+c", "(a|b)⁺c"),
        ("a+b+", "a⁺b⁺"),
        ("(a+)b+c", "a⁺b⁺c"),
        ("a+b U c", "a⁺b|c"),
        ("a^+ + b", "a⁺|b"),
        ("a+eps", "a|ε"),
        ("a+\\epsilon", "a|ε"),
        ("a+(b)", "a|b"),
        ("[ab]+c", "(a|b)⁺c"),
    ] {
        assert_eq!(printed(text), meaning, "{text}");
    }
    assert_eq!(regex::other_reading("a+b", None), Some((read("a^+b"), Plus::OneOrMore)));
    assert_eq!(regex::other_reading("a+b|c", None), Some((read("a|b|c"), Plus::Union)));
    assert_eq!(regex::other_reading("a+", None), None);
}

#[test]
fn star_binds_tightest_and_union_loosest() {
    let [a, b, c] = ['a', 'b', 'c'].map(Regex::Symbol);
    assert_eq!(read("ab*|c"), Regex::union([Regex::concat([a, b.star()]), c]));
}

#[test]
fn e_and_dollar_are_the_empty_word_only_where_the_alphabet_lacks_them() {
    let over = |symbols: &str, text: &str| {
        regex::read(text, Context { alphabet: Some(&symbols.chars().collect()), plus: None })
            .unwrap()
            .value
    };
    assert_eq!(over("ab", "a|e"), read("a|ε"));
    assert_eq!(over("ab", "a|$"), read("a|ε"));
    assert_eq!(over("ae", "a|e"), read("a|e"));
    assert_eq!(over("aU", "aUa"), read("a\\Ua"));
    assert_eq!(read("e"), Regex::Symbol('e'));
}

#[test]
fn errors_point_at_the_place_and_say_what_to_write() {
    for (text, place, advice) in [
        ("a{3}", "{3}", "`^{3}`"),
        ("a{0,1}", "{0,1}", "`(0|1)`"),
        ("(a|b", "(", "never closed"),
        ("a|b)", ")", "Unbalanced"),
        ("{a|b)", ")", "Unbalanced"),
        ("a||b", "|", "on its left"),
        ("(a|)", "|", "on its right"),
        ("*a", "*", "goes after"),
        ("a,b", ",", "`{a,b}`"),
        ("a-b", "-", "`\\-`"),
        ("a^n", "^", "needs a number"),
        ("0^21", "^21", "`^{2}1`"),
        ("[^a]", "[", "list of symbols"),
        ("[d-a]", "[d-a]", "low to high"),
        ("a\\frac", "\\frac", "not a sign"),
        ("é$", "$", "empty word"),
    ] {
        let error = regex::read(text, Context::default()).unwrap_err();
        assert_eq!(&text[error.span.clone().unwrap()], place, "{text}");
        assert!(error.message.contains(advice), "{text}: {error}");
    }
}

#[test]
fn nesting_is_limited_and_length_is_not() {
    let nested = |depth: usize| format!("{}a{}", "(".repeat(depth), "b|c)*".repeat(depth));
    assert!(nfa(&nested(500)).accepts(&['c']));
    for text in [nested(501), nested(50_000), format!("a{}", "*".repeat(50_000))] {
        assert!(regex::read(&text, Context::default()).unwrap_err().message.contains("limit"));
    }
    assert!(nfa(&"ab".repeat(25_000)).accepts(&Word::from(&*"ab".repeat(25_000))));
}

fn any_style() -> impl Strategy<Value = Style> {
    let union = prop::sample::select(&[UnionSign::Cup, UnionSign::Plus, UnionSign::Bar][..]);
    let empty_word = prop::sample::select(&[EmptyWordSign::Epsilon, EmptyWordSign::Lambda][..]);
    (union, empty_word, any::<bool>()).prop_map(|(union, empty_word, ascii)| Style {
        union,
        empty_word,
        ascii,
    })
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn what_is_printed_reads_back(
        regex in regex_over(&[
            'e', 'p', 's', 'U', '0', '1', '+', ' ', '$', '\\', 'Σ', 'ø', '²', 'é',
        ]),
        style in any_style(),
    ) {
        let text = regex::write(&regex, style);
        let machine = |regex: Regex| {
            Input::Expression(regex, ab()).to_nfa(NfaMethod::Sipser, Budget::default()).unwrap()
        };
        prop_assert_eq!(witness(&machine(read(&text)), &machine(regex)), None, "{}", text);
    }

    #[test]
    fn any_text_is_read_or_refused_with_a_place_inside_it(
        text in "[ab01eUps ()\\[\\]{}|+*?^,.\\\\$!ε∅²é\\-\u{1b}\n]{0,14}",
    ) {
        if let Err(error) = regex::read(&text, Context::default()) {
            prop_assert!(error.span.clone().is_none_or(|span| text.get(span).is_some()));
            prop_assert!(!error.in_source(&text, None).to_string().contains('\x1b'));
        }
    }
}

#[test]
fn an_expression_is_read_as_homework_writes_it() {
    for (text, meaning, is_warned_of) in [
        ("(0+1)+", "(0|1)⁺", true),
        ("0* + 0* 1+", "0*|0*1⁺", true),
        ("a+b+", "a⁺b⁺", false),
        ("(a|b)+c", "(a|b)⁺c", false),
        ("\\(a^*b\\)", "a*b", false),
        ("\\[a \\cup b\\]", "a|b", false),
        ("$\\{0,1\\}^*\\ \\mathtt{1}$", "(0|1)*1", false),
        ("a/b", "a|b", true),
        ("a.b*", "ab*", true),
        ("[a|b]*", "(a|b)*", true),
        ("^ab+$", "ab⁺", true),
        ("a\\*", "a(\\*)", true),
    ] {
        let reading = regex::read(text, Context::default()).unwrap();
        assert_eq!(reading.value, read(meaning), "{text}");
        assert_eq!(!reading.warnings.is_empty(), is_warned_of, "{text}");
    }
    assert_eq!(read("0 u 1"), read("0|1"));
}
