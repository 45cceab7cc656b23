//! Automata as arrows, δ lines, tables and JSON, however the file was saved.

use kleene::engine::*;
use kleene::formats::{Input, Machine, WriteOptions, format_named};
use kleene::notation::{Error, Style, automaton, decode};
use proptest::prelude::*;

use crate::support::*;

const ENDS_IN_01: &str = include_str!("../fixtures/ends-in-01.fa");
const FIXTURES: [&str; 6] = [
    ENDS_IN_01,
    include_str!("../fixtures/ends-in-01.txt"),
    include_str!("../fixtures/ends-in-01.csv"),
    include_str!("../fixtures/ends-in-01.md"),
    include_str!("../fixtures/ends-in-01.json"),
    include_str!("../fixtures/ends-in-01.jff"),
];

fn try_file(bytes: &[u8]) -> Result<Nfa, Error> {
    match read_document(&decode(bytes)?)?.value {
        Input::Machine(nfa) => Ok(nfa),
        Input::Expression(..) | Input::Description(_) => {
            Err(Error::invalid("read as an expression"))
        }
    }
}

pub fn written(nfa: &Nfa, format: &str) -> String {
    let machine = Machine::Nfa(nfa.clone(), None);
    format_named(format).unwrap().write(&machine, WriteOptions::new(Style::default())).unwrap()
}

pub fn file(text: &str) -> Nfa {
    try_file(text.as_bytes()).unwrap_or_else(|error| panic!("{text}\n{error}"))
}

#[test]
fn every_form_gives_the_same_machine() {
    let expected = file(ENDS_IN_01);
    assert_eq!(witness(&expected, &nfa("(0|1)*01")), None);
    let others = [
        "start: q0; accept: q2; q0 -0,1-> q0; q0 -0-> q1; q1 -1-> q2",
        "START: q0\nAccept: {q2}\nq0 --0, 1--> q0\nq0 -0→ q1 -1-> q2",
        "Q = {q0, q1, q2}\nΣ = {0, 1}\nstart = q0\nF = {q2}\nδ(q0, 0) = {q0, q1}\ndelta(q0,1) = \
         q0\nδ(q1, 1) = {q2}\nδ(q2, 0) = ∅",
        "0 1; -> q0 {q0,q1} q0; q1 - q2; * q2 - -",
        "δ 0 1\n->q0 q0, q1 q0\nq1 {} q2\n*q2 ∅ ∅",
        "Exercise 3\n\n  0 1\n-----------\n-> q0 {q0, q1} q0\nq1 - q2\n* q2 - -",
        "start: q0\naccept: q2\n 0 1\nq0 {q0,q1} q0\nq1 - q2\nq2 - -",
        "```csv\nstate,0,,1\n-> q0,{q0,q1},,q0\nq1,,,q2\n* q2,,,\n```",
        "Homework 2;;\n;0;1\n-> q0;{q0,q1};q0\n;;\nq1;;q2\n*q2;;",
        ",,0,1\n->,q0,\"q0, q1\",q0\n,q1,,q2\n*,q2",
        ",0,1\n'->q0,{q0,q1},q0\nq1,-,q2\n*q2,-,-",
        "\t0\t1\n-> q0\t{q0,q1}\tq0\nq1\t\tq2\n* q2\t\t",
        "\t\t0\t\t1\n->\tq0\t{q0,q1}\tq0\n\tq1\t-\t\tq2\n*\tq2\t-\t\t-",
        "   | 0 | 1\n---+---+---\n->q0 | {q0,q1} | q0\nq1 | | q2\n\\*q2 | |",
    ];
    FIXTURES.iter().chain(&others).for_each(|text| assert_eq!(file(text), expected, "{text}"));
}

#[test]
fn how_a_file_was_saved_changes_nothing() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    for text in FIXTURES {
        let marked = format!("\u{feff}{text}");
        for bytes in [
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            text.replace('\n', "\r\n").into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', "\n\n").into_bytes(),
            text.replace(' ', "\u{a0}").into_bytes(),
            text.replace(' ', "\t").into_bytes(),
            text.replace("start", "START")
                .replace("accept", "Accept")
                .replace("<final", "<Final")
                .replace(">fa<", ">FA<")
                .into_bytes(),
        ] {
            assert_eq!(
                try_file(&bytes),
                Ok(file(ENDS_IN_01)),
                "{}",
                String::from_utf8_lossy(&bytes)
            );
        }
    }
    assert_eq!(
        try_file(b"start: d\xe9but\xa0\nd\xe9but -a-> fin").unwrap().names(),
        ["début", "fin"]
    );
    // A comment in Greek, an ε-arrow, and the code page of Greek Windows.
    let greek = b"# \xe1\xf5\xf4\xfc\xec\xe1\xf4\xef \xec\xe5 \xea\xe5\xed\xde \xeb\xdd\xee\xe7\n";
    assert!(
        try_file(&[greek, &b"start: p\np -\xe5-> q"[..]].concat()).unwrap().has_epsilon_arrows()
    );
    let stray = ["start: début\ndébut -ε-> fin #".as_bytes(), b"\xe9"].concat();
    assert!(try_file(&stray).unwrap().has_epsilon_arrows());
}

#[test]
fn braces_are_a_state_if_one_has_that_name_and_a_set_otherwise() {
    let dfa = file("   a\n-> {p} {q,p}\n* {p,q} ∅\n∅ ∅");
    assert_eq!(dfa.names(), ["{p}", "{p,q}", "∅"]);
    assert!(dfa.is_complete_dfa());
    assert_eq!(file("start: p; p -a-> {p,q}").names(), ["p", "q"]);
    assert_eq!(file("start: {p}; {p} -a-> {p,q}; {p,q} -a-> {p}").names(), ["{p}", "{p,q}"]);
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, line, cause) in [
        ("start: p\np -ab-> q", Some(2), "more than one symbol"),
        ("start: p\np -> q", Some(2), "`q0 -a-> q1`"),
        ("start: p\np -a->", Some(2), "`q0 -a-> q1`"),
        ("start: p\nδ(p a) = q", Some(2), "δ line"),
        ("start: p\n\nacept: q\np -a-> q", Some(3), "`accept: q1`"),
        ("alphabet: a\nstart: p\np -b-> p", Some(3), "not in the alphabet"),
        ("alphabet: a eps\nstart: p", Some(1), "not a symbol"),
        ("a b\n-> p p\n", Some(2), "has 1 cell"),
        ("a\n-> p r\n", Some(2), "`r` is not one of the states"),
        ("a\n-> p p\np p", Some(3), "two rows"),
        (",a\n-> p,p\nnotes", Some(3), "has 0 cells"),
        (",a,,b\n-> p,p,p,p", Some(2), "no symbol above"),
        ("p -a-> q", None, "no start state"),
        ("alphabet: a", None, "no states"),
        ("# nothing\n\n", None, "empty file"),
        ("{\"start\": [\"p\"],\n \"accept\": [}", Some(2), "JSON"),
        (
            r#"{"start":["p"],"accept":[],"transitions":[["p","ab","p"]]}"#,
            None,
            "`ab` is not a symbol",
        ),
        (r#"{"states":["p"],"start":["q"],"accept":[],"transitions":[]}"#, None, "not in `states`"),
    ] {
        let error = try_file(text.as_bytes()).unwrap_err();
        assert_eq!(error.line(text), line, "{text}: {error}");
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}

#[test]
fn a_name_that_no_arrow_touches_is_warned_about() {
    let reading = read_document("start: q0; accept: Q1; q0 -a-> q1").unwrap();
    assert!(reading.warnings[0].contains("`Q1`"));
}

#[test]
fn a_file_may_hold_an_expression() {
    assert_eq!(read_document("# mine\n\n(a|b)* # any word\n").unwrap().value, input("(a|b)*"));
}

const AWKWARD_NAMES: [&str; 29] = [
    "q0",
    "q1",
    "{q0,q1}",
    "{q1,q0}",
    "{q0}",
    "∅",
    "{}",
    "(p,q)",
    "q0,q1",
    "dead end",
    "a\"b",
    "50%",
    "q_1",
    "-",
    "*",
    "->",
    "start",
    "F",
    "#1",
    "a;b",
    "\\",
    "ε",
    "é",
    "a|b",
    "none",
    "<&>",
    "⟶",
    "⇒p",
    "final one",
];

/// With names and symbols that mean something to one format or another.
pub fn awkward_nfa() -> impl Strategy<Value = Nfa> {
    let names = Just(AWKWARD_NAMES.to_vec()).prop_shuffle();
    let symbols = Just("a0e,-;#|\"*> \\$δ<&.".chars().collect::<Vec<_>>()).prop_shuffle();
    (any_nfa(1..=5), names, symbols).prop_map(|(nfa, names, symbols)| {
        let mut builder = nfa.to_builder();
        builder.alphabet = symbols[..2].iter().copied().collect();
        for arrow in &mut builder.arrows {
            arrow.label = arrow.label.map(|c| symbols[usize::from(c == 'b')]);
        }
        builder
            .build()
            .renamed(names[..nfa.state_count()].iter().map(|name| name.to_string()).collect())
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn what_is_written_reads_back(nfa in awkward_nfa()) {
        for format in ["text", "table", "json", "jff"] {
            let text = written(&nfa, format);
            prop_assert_eq!(&file(&text), &nfa, "{}", text);
        }
        let ascii = Style { ascii: true, ..Style::default() };
        for text in [automaton::write_text(&nfa, ascii), automaton::write_table(&nfa, ascii)] {
            prop_assert_eq!(file(&text).renamed(nfa.names()), nfa.clone(), "{}", text);
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_cleanly(
        text in prop::sample::select(&FIXTURES[..]),
        edits in prop::collection::vec(
            (any::<prop::sample::Index>(), 0..4usize, "[q01 ,;|{}()\"\\\\#*>\\-→é\u{1b}\n\t]{0,3}"),
            1..5,
        ),
    ) {
        let mut chars: Vec<char> = text.chars().collect();
        for (at, removed, added) in edits {
            let at = at.index(chars.len());
            chars.splice(at..chars.len().min(at + removed), added.chars());
        }
        let text = decode(chars.into_iter().collect::<String>().as_bytes()).unwrap();
        let shown = match read_document(&text) {
            Ok(reading) => format!("{:?}", reading.warnings),
            Err(error) => error.in_source(&text, Some("file")).to_string(),
        };
        prop_assert!(!shown.contains('\u{1b}'), "{}", shown);
    }
}
