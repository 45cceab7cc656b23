//! Constructions as students and textbooks write them, and what is said of them.

use kleene::notation::marked;
use kleene::tutor::bank::OPERATIONS;
use kleene::tutor::*;

use super::{start, start_at};
use crate::screens::Screen;
use crate::support::*;

const DELETION: &str = "states: Q × {before, after}  # {xy | x1y ∈ L}
start: (s, before)
accept: (q, after) for q in F
(q, m) -c-> (δ(q, c), m) for q in Q, m in {before, after}, c in Σ
(q, before) -eps-> (δ(q, 1), after) for q in Q";

#[test]
fn right_constructions_pass_in_any_spelling() {
    for (operation, text) in [
        ("{xy | x1y ∈ L}", DELETION),
        (
            "intersection",
            "states: Q1 × Q2  # x may stand for ×; delta for δ\nstart: (s1, s2)\naccept: (p, q) \
             for p in F1, q in F2\n(p, q) -c-> (δ1(p, c), δ2(q, c)) for p in Q1, q in Q2, c in Σ",
        ),
        (
            "star",
            "states: Q ∪ {new}; start: new; accept: new; accept: q for q in F; new -eps-> s; q \
             -c-> δ(q, c) for q in Q, c in Σ; q -eps-> s for q in F",
        ),
        (
            "union",
            "Q = {(r1, r2) | r1 ∈ Q1 and r2 ∈ Q2}; δ((r1, r2), a) = (δ1(r1, a), δ2(r2, a)); q0 = \
             (q1, q2); F = {(r1, r2) | r1 ∈ F1 or r2 ∈ F2}",
        ),
        (
            "union",
            "Q = {q0} ∪ Q1 ∪ Q2; F = F1 ∪ F2; δ(q, a) = δ1(q, a) if q ∈ Q1; δ2(q, a) if q ∈ Q2; \
             {q1, q2} if q = q0 and a = ε; ∅ if q = q0 and a ≠ ε",
        ),
        (
            "concat",
            "Q' = Q_1 \\cup Q_2; s' = s_1; F' = F_2; \\delta'(q, a) = {\\delta_1(q, a)} if q \\in \
             Q_1 and q \\notin F_1; δ1(q, a) if q ∈ F1 and a ≠ ε; δ1(q, a) ∪ {q2} if q ∈ F1 and a \
             = ε; δ2(q, a) if q ∈ Q2",
        ),
        (
            "star",
            "Q = {q0} ∪ Q1; F = {q0} ∪ F1; δ(q, a) = δ1(q, a) if q ∈ Q1 and a ≠ ε; {q1} if q ∈ F1 \
             and a = ε; {q1} if q = q0 and a = ε; ∅ otherwise",
        ),
        (
            "delete-1",
            "N = (Q', Σ, δ', s', F'); Q' = QxSigma; s' = (s,0); F' = F x {1}; δ'((q, m), a) = \
             {(δ(q, a), m)}; δ'((q, 0), ε) = {(d(q, 1), 1)}",
        ),
        ("reverse", "Q' = Q ∪ {s'}; F' = {s}; δ'(s', ε) = F; δ'(q, a) = {p | δ(p, a) = q}"),
        ("reverse", "states: P(Q); start: F; accept: {S | s in S}; S -c-> {q in Q : δ(q, c) in S}"),
        ("prefixes", "states: Q; start: q0; F' = {q ∈ Q | ∃w ∈ Σ*: δ*(q, w) ∈ F}; q -c-> δ(q, c)"),
        (
            "prefixes",
            "states: Q; start: s; accept: q if F is reachable from q; q -0,1-> δ(q, 0) if 0 = 1; \
             q -a-> δ(q, a)",
        ),
        (
            "{w | wy ∈ L for all y}",
            "states: Q; start: s; accept: q if δ(q, w) in F for all w in Σ*; q -c-> δ(q, c)",
        ),
        ("complement", "Q' = Q; s' = s; F' = Q - F; delta' = delta"),
        (
            "{w | wx in A for some x in B}",
            "states: Q1; start: s1; accept: {q | delta1(q, x) in F1 for some x in B}; delta' = \
             delta1",
        ),
        ("suffixes", "states: Q; start: {q | q is reachable from s}; accept: F; delta' = delta"),
        (
            "NOPREFIX(A) = {w ∈ A | no proper prefix of w is a member of A}",
            "Q' = Q; s' = s; F' = F; q -c-> delta(q, c) unless q in F",
        ),
        ("flip", "States: Q; Start: s; Accepting: F; q --a--> delta(q, 1-a)"),
        (
            "{w ∈ L | |w| is divisible by 3}",
            "states: Q x {0,1,2}; start: (s,0); accept: (q,0) for q in F; (q,i) -c-> (δ(q,c), \
             (i+1) mod 3)",
        ),
    ] {
        let reply = start(operation).answer(text);
        assert_eq!(verdict(&reply), "correct", "{operation}: {text}: {reply:?}");
    }
}

#[test]
fn a_definition_is_tested_on_words_as_long_as_its_numbers() {
    for (operation, accepting) in [
        ("{w in L | |w| >= 8}", "{}"),
        ("{w in L | |w| < 20}", "F"),
        ("{x01010101y | xy in L}", "{}"),
        ("{w in L | w ends with 111111111}", "{}"),
    ] {
        let text = format!("states: Q; start: s; accept: {accepting}; delta' = delta");
        assert!(matches!(start(operation).answer(&text), Reply::Wrong(_)), "{operation}");
    }
}

#[test]
fn a_right_line_is_not_blamed_for_one_that_is_missing() {
    let lines = "states: Q1 x Q2; start: (s1, s2); accept: F1 x F2; (p, q) -a-> (delta1(p, a), q)";
    assert_eq!(diagnosis(&mut start("interleave"), lines).counterexample.unwrap().line, None);
    let reply = start("interleave").answer(&format!("{lines}; (p, q) -a-> (p, delta1(q, a))"));
    assert_eq!(verdict(&reply), "unreadable");
}

#[test]
fn an_ill_formed_construction_is_told_why_and_costs_nothing() {
    for (from, to, reason) in [
        ("start: (s, before)", "start: s", "q0 is a single state, which is not in Q′"),
        ("(δ(q, 1), after)", "δ((q, before), 1)", "gets (q0,before), which is a pair"),
        ("(δ(q, 1), after)", "(r, after)", "r has no range"),
        ("(δ(q, 1), after)", "(δ(q, 1), aftr)", "`aftr` is not among your states"),
        ("-eps->", "-11->", "An arrow reads one symbol"),
        ("(q, after) for q in F", "(q, after) if (q, after) in F", "no pair is in it"),
        ("start: (s, before)", "", "Say where it starts"),
        ("δ(q, 1)", "δ2(q, 1)", "only one machine"),
        ("Q × {before, after} ", "Q × {before, after} ∪ P(P(P(P(Q))))", "limit"),
    ] {
        let reply = start("delete-1").answer(&DELETION.replacen(from, to, 1));
        assert!(
            matches!(&reply, Reply::Unreadable(message) if message.contains(reason)),
            "{to}: {reply:?}"
        );
    }
}

#[test]
fn a_wrong_construction_gets_a_small_machine_a_short_word_and_its_line() {
    for (from, to, cause, states, word, line) in [
        ("δ(q, 1)", "δ(q, 0)", "construction-arrows", 2, "", 5),
        ("(q, after) for q in F", "(q, m) for q in F", "construction-accepting", 2, "", 3),
        ("start: (s, before)", "start: (s, after)", "construction-start", 2, "", 2),
        ("(δ(q, c), m)", "(δ(q, c), after)", "construction-arrows", 2, "1", 4),
    ] {
        let found = diagnosis(&mut start("delete-1"), &DELETION.replacen(from, to, 1));
        let counterexample = found.counterexample.unwrap();
        let size = counterexample.given[0].state_count();
        let own = (
            found.mistake.name,
            size,
            found.witness.unwrap().text(),
            counterexample.line.unwrap().0,
        );
        assert_eq!(own, (cause, states, word.to_owned(), line), "{}", found.message);
    }
}

#[test]
fn each_classic_mistake_is_named_and_each_word_is_explained() {
    let mut messages = Vec::new();
    for named in OPERATIONS.iter() {
        let mut attempt = start(&named.names[0]);
        for slip in &named.slips {
            let found = diagnosis(&mut attempt, &named.with_slip(slip));
            assert_eq!(found.mistake.name, slip.cause, "{}", found.message);
            messages.push(found.message);
        }
        let model = named.construction();
        let (start, end) = (model.find("accept:").unwrap(), model.rfind('\n').unwrap());
        let end = model[start..].find('\n').map_or(end, |length| start + length);
        for accepting in ["{}", "Q'"] {
            let text = format!("{}accept: {accepting}{}", &model[..start], &model[end..]);
            let message = diagnosis(&mut attempt, &text).message;
            assert!(message.contains(&format!("{}: ", named.result)), "{message}");
            messages.push(message);
        }
    }
    insta::assert_snapshot!(messages.join("\n"));
}

#[test]
fn the_help_fades_and_what_is_given_need_not_be_typed() {
    let given = |level| start_at("delete-1", level).brief().about.get("lines").cloned();
    assert!(matches!(given(Level::One), Some(Fact::List(lines)) if lines.len() == 5));
    assert!(matches!(given(Level::Two), Some(Fact::List(lines)) if lines.len() == 1));
    assert_eq!(given(Level::Three), None);
    for (level, answer) in [
        (Level::One, "(delta(q, 1), after)"),
        (Level::One, "(q, before) -eps-> (delta(q, 1), after) for q in Q"),
        (Level::Two, DELETION.split_once('\n').unwrap().1),
    ] {
        converse(&mut start_at("delete-1", level), &[(answer, "correct")]);
    }
}

#[test]
fn a_right_construction_is_written_out_with_its_claim_in_the_learners_names() {
    let mut attempt = start("DROP(L) = {xy | x1y ∈ L}");
    attempt.answer(
        "Q' = Q x {b, a}; s' = (s, b); F' = F x {a}; (q, m) -c-> (d(q, c), m); (q, b) \
        -eps-> (d(q, 1), a)",
    );
    let writing = attempt.ending().unwrap().writing.clone().unwrap();
    let parts = [vec![writing.claim], writing.paragraphs, vec![writing.checked]].concat();
    insta::assert_snapshot!(marked::plain(&parts.join("\n")));
}

#[test]
fn the_editor_carries_a_construction_out_and_keeps_the_counterexample() {
    let mut screen = Screen::of(start_at("delete-1", Level::One));
    assert!(screen.text().contains("Fill in the blank"));
    let first = screen.enter("(delta(q, 0), after)").text();
    assert!(first.contains("Your N") && first.contains("N accepts"), "{first}");
    assert_ne!(screen.control('e').text(), first);
    let wrong = screen.control('s').text();
    assert!(wrong.contains("✗(q, before) -eps->") && wrong.contains("For this M"), "{wrong}");
}

#[test]
fn an_expression_is_reversed_and_flipped_by_its_structure() {
    for (op, dialogue) in [
        (
            "reverse-expression",
            [
                ("XY", "order-swapped"),
                ("YX", "correct"),
                ("X*", "correct"),
                ("0*", "correct"),
                ("1*", "correct"),
                ("0*1*", "unchanged"),
                ("1*0*", "correct"),
            ],
        ),
        (
            "flip-expression",
            [
                ("XY", "correct"),
                ("X*", "correct"),
                ("0*", "unchanged"),
                ("1*", "correct"),
                ("0*", "correct"),
                ("1*0", "word-lost"),
                ("1*0*", "correct"),
            ],
        ),
    ] {
        let kind = kind_named("transform").unwrap();
        let wanted = Instance { op: kind.op(op).ok(), ..Instance::new(kind, Level::Two) };
        let conventions = Conventions::default();
        let own = Instance { inputs: vec![input("0*1*")], ..wanted.clone() };
        let mut attempt =
            Attempt::new(complete(own, 0, &conventions).unwrap(), conventions).unwrap();
        converse(&mut attempt, &dialogue);
        assert!(attempt.ending().unwrap().point.contains("is 1*0*."));
        for seed in 0..10 {
            let mut attempt =
                Attempt::new(complete(wanted.clone(), seed, &conventions).unwrap(), conventions)
                    .unwrap();
            while let Reply::Shown(_) = attempt.show() {}
            let (given, result) = (
                attempt.brief().regex.clone().unwrap(),
                attempt.ending().unwrap().regex.clone().unwrap(),
            );
            for word in crate::oracle::words(&['0', '1'], 6) {
                let source: String = if op == "flip-expression" {
                    word.chars().map(|c| if c == '0' { '1' } else { '0' }).collect()
                } else {
                    word.chars().rev().collect()
                };
                assert_eq!(
                    crate::oracle::matches(&result, &word),
                    crate::oracle::matches(&given, &source)
                );
            }
        }
    }
}
