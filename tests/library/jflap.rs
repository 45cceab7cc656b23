//! JFLAP files.

use kleene::engine::*;
use kleene::formats::Input;
use kleene::notation::{Error, Reading};

use crate::support::*;

fn read(xml: &str) -> Result<Reading<Nfa>, Error> {
    Ok(read_document(xml)?
        .map(|input: Input| input.to_nfa(NfaMethod::Sipser, Budget::default()).unwrap()))
}

/// In the style of JFLAP 4: no wrapper and no names, and a gap in the ids.
fn one_arrow(read: &str) -> String {
    format!(
        "<structure><type>fa</type><state id='0'><initial/></state><state \
         id='7'><final/></state><transition><from>0</from><to>7</to>{read}</transition></\
         structure>"
    )
}

#[test]
fn labels_are_read_as_their_author_meant() {
    for (label, language, warns) in [
        ("a", "a", false),
        (",", "\\,", false),
        ("", "ε", false),
        ("[0-3]", "[0-3]", false),
        ("ab", "ab", true),
        ("0,1", "0|1", true),
        ("a, b", "a|b", true),
        ("a,λ", "a|ε", true),
        ("0 ", "0", true),
        ("λ", "ε", true),
        ("ε", "ε", true),
        ("0..3", "[0-3]", true),
    ] {
        let reading = read(&one_arrow(&format!("<read>{label}</read>"))).unwrap();
        assert_eq!(witness(&reading.value, &nfa(language)), None, "{label}");
        assert_eq!(!reading.warnings.is_empty(), warns, "{label}");
    }
    let bare = read(&one_arrow("")).unwrap().value;
    assert_eq!(bare, nfa("start: q0; accept: q7; q0 -eps-> q7"));
}

#[test]
fn ids_tell_two_states_with_one_name_apart() {
    let xml = one_arrow("<read>a</read>").replace("'>", "' name='s'>");
    let reading = read(&xml).unwrap();
    assert_eq!(reading.value.names(), ["s", "s'"]);
    assert!(reading.warnings[0].contains("Two states are named `s`"));
}

#[test]
fn version_8_has_a_schema_of_its_own() {
    let state = |tag: &str, id: u8| format!("<{tag}><name>p{id}</name><id>{id}</id></{tag}>");
    let arrow = |input: &str, from, to| {
        format!("<fsa_trans>{input}{}{}</fsa_trans>", state("from", from), state("to", to))
    };
    let part =
        |kind: &str, inside: String| format!("<structure type='{kind}'>{inside}</structure>");
    let parts = [
        part("final_states", state("state", 1)),
        part("transition_set", arrow("<input>a</input>", 0, 0) + &arrow("<input/>", 0, 1)),
        part("state_set", state("state", 1) + &state("state", 0)),
        part("start_state", state("state", 0)),
    ];
    let xml = part("editor_panel", part("transition_graph", part("fsa", parts.concat())));
    assert_eq!(read(&xml).unwrap().value, nfa("start: p0; accept: p1; p0 -a-> p0; p0 -eps-> p1"));
    assert!(read(&xml.replace("'fsa'", "'pda'")).unwrap_err().message.contains("pushdown"));
}

fn expression(text: &str) -> String {
    format!("<structure><type>re</type><expression>{text}</expression></structure>")
}

#[test]
fn in_an_expression_file_plus_is_union() {
    for (text, language) in
        [("(a+!)b*", "(a|ε)b*"), ("a+λ", "a|ε"), ("eps", "e p s"), ("a.b+c", "a\\.b|c")]
    {
        assert_eq!(
            witness(&read(&expression(text)).unwrap().value, &nfa(language)),
            None,
            "{text}"
        );
    }
}

#[test]
fn refusals_name_the_cause() {
    let of_type = |kind: &str| format!("<structure><type>{kind}</type></structure>");
    for (xml, cause) in [
        (of_type("pda"), "pushdown"),
        (of_type("turing"), "Turing"),
        (of_type("mealy"), "Mealy"),
        (of_type("moore"), "Moore"),
        (of_type("grammar"), "grammar"),
        (of_type("lsystem"), "L-system"),
        (of_type("fa"), "no states"),
        (one_arrow("").replace("<initial/>", ""), "no start state"),
        (one_arrow("<read>a+b*</read>"), "from q0 to q7"),
        (one_arrow("").replace("<to>7", "<to>8"), "id `8`"),
        (one_arrow("")[..60].to_owned(), "cut short"),
        (expression("(a+b"), "Unbalanced parentheses"),
        (expression(""), "empty file"),
        ("<a>".repeat(100_000), "limit"),
        ("<html/>".to_owned(), "not a JFLAP file"),
    ] {
        let error = read(&xml).unwrap_err();
        assert!(error.message.contains(cause), "{cause}: {error}");
    }
}
