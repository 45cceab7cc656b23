//! `--json` and `--plain`.

use serde_json::{Value, json};

use crate::*;

const MACHINE: &str = "start: q0; accept: q2; q0 -b-> q1; q1 -eps-> q2";

fn events(args: &[&str], input: &str) -> Vec<Value> {
    let ran = kleene_with(args, input);
    assert_eq!((ran.status, ran.err.as_str()), (0, ""));
    ran.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn a_step_event_comes_before_every_read() {
    let input = "q0\nq1\nwhat\n:hint\n:show\n:undo\n1 2\nno\n{}\nyes\n:skip\nno\n";
    let events = events(&["practice", "subset", MACHINE, "--json"], input);
    let tag = |event: &Value| {
        event["result"]
            .as_str()
            .or(event["ask"].as_str())
            .or(event["event"].as_str())
            .unwrap()
            .to_owned()
    };
    assert_eq!(
        events.iter().map(tag).collect::<Vec<_>>().join(" "),
        "exercise start correct move wrong move unreadable move hint move shown accepting move \
         correct accepting correct move correct accepting correct move shown accepting correct \
         done"
    );
    assert_eq!(
        events[0]["automata"][0]["transitions"],
        json!([["q0", "b", "q1"], ["q1", "", "q2"]])
    );
    assert_eq!(events[3]["about"], json!({"from": ["q0"], "symbol": "b"}));
    assert_eq!(
        (&events[4]["cause"], &events[4]["witness"]),
        (&json!("closure-missing"), &Value::Null)
    );
    assert_eq!(
        (&events[10]["answer"], &events[11]["about"]),
        (&json!("{q1, q2}"), &json!({"set": ["q0"]}))
    );
    let done = &events[24];
    assert_eq!((&done["steps"], &done["first_try"]), (&json!(7), &json!(5)));
    assert_eq!(done["automaton"]["states"], json!(["{q0}", "{q1,q2}", "∅"]));
}

#[test]
fn solve_gives_every_step_with_its_reason() {
    insta::assert_snapshot!(
        kleene(&["solve", "eliminate", "start: p; accept: q; p -a-> p; p -a,b-> q; q -b-> p"]).out
    );
}

#[test]
fn product_and_transform_name_their_operation() {
    for (kind, op) in [("product", "xor"), ("transform", "reverse")] {
        assert_eq!(events(&["practice", kind, "--op", op, "--json"], "")[0]["about"]["op"], op);
    }
}

#[test]
fn the_end_of_input_quits() {
    assert_eq!(events(&["practice", "subset", "--json", "--seed", "4"], "").len(), 2);
    assert_eq!(events(&["practice", "subset", "--json", "--seed", "4"], ":quit\n:show\n").len(), 2);
}

#[test]
fn without_a_terminal_the_dialogue_is_plain() {
    let input = "q0\nq1\n?\nq1 q2\nhuh\n:work\n:show\nq0 q1 q2\n";
    insta::assert_snapshot!(kleene_with(&["practice", "trace", MACHINE, "--word", "b"], input).out);
}

#[test]
fn a_design_is_answered_from_a_file() {
    let file = fixture("ends-in-01.jff");
    for (kind, line, result) in [
        ("design-nfa", format!(":load {file}"), "correct"),
        ("design-nfa", file.clone(), "correct"),
        ("design-dfa", file.clone(), "wrong"),
        ("design-regex", file.clone(), "unreadable"),
        ("design-dfa", ":load nowhere.fa".to_owned(), "unreadable"),
    ] {
        assert_eq!(
            events(&["practice", kind, "(0|1)*01", "--json"], &line)[2]["result"],
            result,
            "{kind} {line}"
        );
    }
}

#[test]
fn a_finished_proof_is_saved_as_text_or_latex() {
    let folder = tempfile::tempdir().unwrap();
    let answers = "a^p b^p\n2\na^k\na^{p+k} b^p\np + k != p\n";
    for (name, line) in [("proof.txt", "Then xy²z = aᵖ⁺ᵏbᵖ."), ("proof.tex", "\\textbf{Proof.}")]
    {
        let path = folder.path().join(name);
        let language = "{a^n b^n | n >= 0}";
        let args = ["practice", "pumping-proof", language, "--json", "--output"];
        let args = [&args[..], &[path.to_str().unwrap()]].concat();
        assert!(kleene_with(&args, "a^p b^p\n").err.contains("nothing was saved"));
        assert!(!path.exists(), "an unfinished proof is not saved");
        let out = kleene_with(&args, answers).out;
        let done: Value = serde_json::from_str(out.lines().last().unwrap()).unwrap();
        assert_eq!((&done["event"], &done["first_try"]), (&"done".into(), &5.into()));
        assert!(std::fs::read_to_string(&path).unwrap().contains(line), "{name}");
    }
}
