//! One table of spellings, against every reader. A reader that takes a sign must give the same
//! result for each way in which the sign is spelled.

use kleene::engine::construction::Setting;
use kleene::engine::*;
use kleene::notation::answer::{self, Names, Sketch};
use kleene::notation::{
    Error, Style, automaton, construction, description, formula, nonregular, regex,
};
use kleene::tutor::bank::OPERATIONS;
use proptest::prelude::*;

use crate::support::*;

#[derive(Clone, Copy, Debug)]
enum Reader {
    Expression,
    Machine,
    /// A picture, a page or a grammar.
    Document,
    Description,
    Word,
    Words,
    States,
    Arrows,
    GameWord,
    ProofWord,
    Reason,
    Closure,
    Operation,
    Construction,
}
use Reader::*;

fn setting() -> Setting {
    OPERATIONS.iter().map(|named| named.setting()).find(|own| own.machines == 1).unwrap()
}

/// What `reader` makes of `text`, in a form that can be compared.
fn meaning(reader: Reader, text: &str) -> Result<String, Error> {
    let names = Names::new(vec!["q0".to_owned(), "q1".to_owned()]);
    let letters = formula::Names::new(&ab(), &['p', 'k']);
    let context = regex::Context { alphabet: Some(&ab()), plus: None };
    Ok(match reader {
        Expression => format!("{:?}", regex::read(text, context)?.value),
        Machine => format!("{:?}", automaton::read(text)?.value),
        Document => format!("{:?}", read_document(text)?.value),
        Description => format!("{:?}", description::read(text, None)?.value.meaning),
        Word => format!("{:?}", answer::word_over(text, &ab())?),
        Words => format!("{:?}", answer::words(text, &ab())?),
        States => format!("{:?}", names.set(text)?),
        Arrows => {
            let reserved = Vec::new();
            let sketch =
                Sketch { names, alphabet: ab(), max_new: 0, reserved, wants_epsilon: false };
            format!("{:?}", sketch.arrows(text)?)
        }
        GameWord => {
            thread_local! {
                static GAME: kleene::tutor::Attempt =
                    attempt_with("pumping", None, &["{a^n b^n}"], &[]);
            }
            GAME.with(|game| game.step().unwrap().reads_as(text)).ok_or(Error::syntax("unread"))?
        }
        ProofWord => format!("{:?}", nonregular::read_choice(text, &letters)?),
        Reason => format!("{:?}", nonregular::read_statement(text, &letters)?),
        Closure => format!("{:?}", nonregular::read_operation(text, &ab())?),
        Operation => format!("{:?}", construction::read_operation(text)?.operation),
        Construction => {
            let whole = format!("states: Q\nstart: s\naccept: F\n{text}");
            let scheme = construction::read(&whole, &setting())?;
            let lines = scheme.lines.iter();
            format!("{:?}", Vec::from_iter(lines.map(|line| (&line.statement, &line.clauses))))
        }
    })
}

/// The spellings of one thing, of which the first is the plain one. They take the place of `@` in
/// each text.
type Row = (&'static [&'static str], &'static [(Reader, &'static str)]);

const TABLE: &[Row] = &[
    (
        &[
            "ε",
            "ϵ",
            "ɛ",
            "λ",
            "Λ",
            "𝜀",
            "𝜖",
            "𝜆",
            "eps",
            "epsilon",
            "Epsilon",
            "lambda",
            "\\eps",
            "\\epsilon",
            "\\varepsilon",
            "\\lambda",
            "\\Lambda",
            "\\emptystring",
            "\\mathrm{eps}",
        ],
        &[
            (Expression, "a(@ | b)"),
            (Machine, "start: p; p -@-> q; p -a-> p"),
            (Machine, "start: p; δ(p, @) = q"),
            (Machine, "     a @\n-> p p q\n * q - -"),
            (Document, "S -> aS | @"),
            (
                Document,
                "\\begin{tikzpicture}[->]\\node[state,initial,accepting] (p) {p};\n\
                        \\path (p) edge node {$a, @$} (p);\\end{tikzpicture}",
            ),
            (Document, "stateDiagram-v2\n[*] --> p\np --> q : @\nq --> [*]"),
            (
                Document,
                "digraph { s [shape=point]; s -> p; p -> q [label=\"@\"]; q [shape=doublecircle] }",
            ),
            (Description, "{w | w ≠ @ and w ends in a}"),
            (Word, "@"),
            (Words, "{@, ab}"),
            (Arrows, "q0 -@-> q1"),
            (GameWord, "a^p @"),
            (ProofWord, "a^p @"),
            (Closure, "h(L), h(a) = @"),
            (Operation, "{xy | x1y ∈ L and x ≠ @}"),
            (Construction, "q -@-> s for q in F"),
        ],
    ),
    (
        &["∅", "ø", "Ø", "\\emptyset", "\\varnothing", "\\empty", "\\phi"],
        &[
            (Expression, "a | @"),
            (Machine, "start: p; δ(p, a) = @"),
            (Description, "{a^n b^n} ∪ @"),
            (Words, "@"),
            (States, "@"),
            (Arrows, "@"),
            (Closure, "L ∪ @"),
            (Construction, "δ'(q, c) = @"),
        ],
    ),
    (
        &["Σ", "∑", "𝛴", "\\Sigma"],
        &[
            (Expression, "a @*"),
            (Machine, "@ = {a, b}; start: p"),
            (Description, "{w ∈ @* | w ends in a}"),
            (Closure, "L ∩ a @*"),
            (Operation, "L @*"),
            (Construction, "q -c-> q for q in Q, c in @"),
        ],
    ),
    (
        &["∪", "⋃", "\\cup"],
        &[
            (Expression, "a @ b"),
            (Machine, "start: p; p -a @ b-> p"),
            (Description, "{a^n b^n} @ b*"),
            (States, "{q0} @ {q1}"),
            (Closure, "L @ a*"),
            (Operation, "A @ B"),
            (Construction, "accept: F @ {s}"),
        ],
    ),
    (
        &["*", "∗", "⋆", "\\ast ", "\\star ", "^*", "^{*}", "ˆ*", "^\\ast ", "^{\\star}"],
        &[
            (Expression, "a@b"),
            (Description, "{w | w ∈ a@b}"),
            (Closure, "L@ ∩ a@b"),
            (Operation, "L@"),
            (Construction, "accept: δ(s, w) for w in Σ@"),
        ],
    ),
    (
        &["^2", "^{2}", "²", "ˆ2"],
        &[
            (Expression, "a@b"),
            (Description, "{a@b^n | n ≥ 0}"),
            (Word, "a@b"),
            (GameWord, "a@b^p"),
            (ProofWord, "a@b^p"),
            (Reason, "p@ < p@ + k"),
            (Operation, "{w | w@ ∈ L}"),
            (Construction, "states: Q@"),
        ],
    ),
    (
        &[
            "ab",
            "𝑎𝑏",
            "𝐚𝐛",
            "ａｂ",
            "\\texttt{ab}",
            "\\mathtt{a}\\mathtt{b}",
            "\\mathit{ab}",
            "$ab$",
        ],
        &[
            (Expression, "@"),
            (Description, "the words that end in @"),
            (Word, "@"),
            (Words, "@, b"),
            (GameWord, "(@)^p"),
            (ProofWord, "(@)^p"),
            (Closure, "L ∩ (@)*"),
        ],
    ),
    (&["fi", "ﬁ"], &[(Description, "has 01 as a pre@x"), (Machine, "start: p; @nal: p")]),
    (
        &[
            "{X}",
            "\\{X\\}",
            "\\left\\{X\\right\\}",
            "\\lbrace X\\rbrace",
            "$\\{X\\}$",
            "\\big\\{X\\big\\}",
        ],
        &[
            (Expression, "@|a, b"),
            (Description, "@|a^n b^n : n ≥ 0"),
            (Words, "@|a, ab"),
            (States, "@|q_0, q_{1}"),
            (Closure, "L ∩ @|a, b"),
            (Operation, "@|xy : x1y ∈ L"),
            (Construction, "accept: @|s"),
        ],
    ),
    (
        &["≤", "<=", "⩽", "≦", "\\le", "\\leq", "\\leqslant"],
        &[
            (Description, "{a^n b^m | n @ m}"),
            (Reason, "k @ p"),
            (Operation, "{x | xy ∈ L and |x| @ |y|}"),
            (Construction, "accept: q for q in Q if 0 @ 1"),
        ],
    ),
    (
        &["≠", "!=", "\\ne", "\\neq", "\\not="],
        &[
            (Description, "{a^n b^m | n @ m}"),
            (Reason, "p + k @ p"),
            (Operation, "{x | xy ∈ L and y @ ε}"),
            (Construction, "accept: q for q in Q if q @ s"),
        ],
    ),
    (
        &["∉", "\\notin", "\\not\\in"],
        &[
            (Description, "{w | w @ a*b}"),
            (Operation, "{w | ww @ L}"),
            (Construction, "accept: q for q in Q if q @ F"),
        ],
    ),
    (
        &["∖", "\\setminus", "\\", "−", "–", "-"],
        &[
            (Description, "{a^n b^n} @ {ab}"),
            (Closure, "L @ a*"),
            (Operation, "A @ B"),
            (Construction, "accept: Q @ F"),
        ],
    ),
    (
        &["~(X)", "˜(X)", "\\overline{X}", "\\bar{X}"],
        &[(Closure, "@|L"), (Operation, "@|L"), (Construction, "accept: @|F")],
    ),
    (
        &["→", "⟶", "\\to", "\\rightarrow"],
        &[
            (Machine, "start: p; p, a @ q"),
            (Document, "S @ aS | b"),
            (Arrows, "q0 @ q1"),
            (Closure, "a @ b"),
            (Construction, "q -c @ q"),
        ],
    ),
];

/// A spelling with `X` in it encloses what follows `@|`.
fn spelled(text: &str, spelling: &str) -> String {
    match text.split_once("@|") {
        Some((before, inside)) => before.to_owned() + &spelling.replace('X', inside),
        None => text.replace('@', spelling),
    }
}

#[test]
fn every_reader_takes_every_spelling() {
    let mut faults = Vec::new();
    for (spellings, uses) in TABLE {
        for &(reader, text) in *uses {
            let plain = meaning(reader, &spelled(text, spellings[0]));
            for spelling in *spellings {
                let typed = spelled(text, spelling);
                match meaning(reader, &typed) {
                    Err(error) => faults.push(format!("{reader:?} refuses {typed}: {error}")),
                    read if read != plain => faults.push(format!("{reader:?} misreads {typed}")),
                    _ => {}
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn an_error_points_at_what_was_typed() {
    for (reader, text, marked) in [
        (Expression, "$\\mathtt{𝑎}^{*} \\cup \\foo$", "\\foo"),
        (Expression, "𝑎² \\cup \\cup b", "\\cup"),
        (Machine, "start: p; p -\\varepsilon-> q; q -\\alpha\\beta-> p", "\\alpha\\beta"),
        (Description, "$\\{w \\in \\{0,1\\}^* \\mid w \\text{ ends in } 𝟐\\}$", "𝟐"),
        (Operation, "\\{xy \\mid x1y \\in L \\text{ and } x \\text{ sings}\\}", "x \\text{ sings"),
    ] {
        let span = meaning(reader, text).unwrap_err().span;
        assert_eq!(span.map(|span| &text[span]), Some(marked), "{text}");
    }
}

#[test]
fn a_symbol_or_a_name_that_looks_like_a_sign_stays_what_it_is() {
    let alphabet: Alphabet = "Λøa".chars().collect();
    assert_eq!(answer::word_over("Λ ø", &alphabet).unwrap().text(), "Λø");
    let context = regex::Context { alphabet: Some(&alphabet), plus: None };
    assert_eq!(regex::read("Λ|ø|a", context).unwrap().value.alphabet(), alphabet);
    let machine = automaton::read("start: λ; accept: q₁′; λ -\\Λ-> q₁′ -a-> eps").unwrap().value;
    assert_eq!(machine.names(), ["λ", "q₁′", "eps"]);
    assert!(!machine.has_epsilon_arrows());
    assert_eq!(Names::of(&machine).set("λ, eps").unwrap().len(), 2);
    assert_ne!(meaning(Description, "contains \"lambda\""), meaning(Description, "contains ε"));
}

#[test]
fn a_backslash_before_a_lone_brace_is_a_difference() {
    for (reader, text) in [(Description, "a*\\{aa}"), (Closure, "L\\{ab}"), (Operation, "L\\{01}")]
    {
        assert_eq!(
            meaning(reader, text).unwrap(),
            meaning(reader, &text.replace('\\', " ∖ ")).unwrap()
        );
    }
}

fn any_term() -> impl Strategy<Value = Term> {
    use Arithmetic::*;
    let leaf = prop_oneof![(1..20i64).prop_map(Term::Number), Just(Term::Variable('p'))];
    leaf.prop_recursive(3, 8, 2, |inner| {
        let operation = prop::sample::select(&[Add, Subtract, Multiply, Power, Min, Max, Gcd][..]);
        prop_oneof![
            6 => (inner.clone(), operation, inner.clone())
                .prop_map(|(left, operation, right)| left.with(operation, right)),
            1 => (inner.clone(), 2..5i64)
                .prop_map(|(left, by)| left.with(Remainder, Term::Number(by))),
            1 => inner.prop_map(|term| Term::Function(Function::Factorial, Box::new(term))),
        ]
    })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_number_is_the_same_in_a_description_and_in_a_proof(term in any_term()) {
        let text = description::number_term(&term, Style::default());
        let in_a_proof = formula::read_number(&text, &formula::Names::new(&ab(), &['p']));
        prop_assert_eq!(in_a_proof.as_ref(), Ok(&term), "{}", text);
        let described = description::read(&format!("{{a^p | p < {text}}}"), None).unwrap().value;
        prop_assert!(described.meaning.terms().contains(&&term), "{}", text);
    }
}
