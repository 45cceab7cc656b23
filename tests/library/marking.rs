//! A tick means right, by what the screen asked; and what is said of a wrong answer is true.

use kleene::engine::*;
use kleene::tutor::bank::LANGUAGES;
use kleene::tutor::*;

use crate::meaning::check_result;
use crate::oracle::{Model, words};
use crate::registry::generated;
use crate::screens::Screen;
use crate::support::*;

const OK: &str = "correct";

fn seeded_attempt(kind: &str, level: Level, seed: u64) -> Attempt {
    let conventions = Conventions::default();
    Attempt::new(generated(kind_named(kind).unwrap(), level, seed, &conventions), conventions)
        .unwrap()
}

fn on(kind: &str, inputs: &[&str]) -> Attempt {
    attempt_with(kind, None, inputs, &[])
}

fn ask(attempt: &Attempt) -> &'static str {
    attempt.step().map_or("the end", |step| step.key.ask)
}

fn prompt(attempt: &Attempt) -> &str {
    &attempt.step().unwrap().prompt
}

#[test]
fn the_recipe_for_removing_epsilon_is_fixed_before_the_first_step() {
    let mut attempt = written("epsilon-remove-chain");
    assert!(attempt.brief().text.contains("E(δ(q, c))") && prompt(&attempt).contains("E(δ(q, c))"));
    for (right, other) in [("q0 q1 q2", "δ(E(q), c)"), ("q0 q1 q2", "δ(E(q0), a)")] {
        let told = diagnosis(&mut attempt, "q0");
        assert_eq!(told.mistake.name, "closure-missing");
        assert!(told.message.contains(&format!("another recipe, {other}")), "{}", told.message);
        converse(&mut attempt, &[(right, OK)]);
    }
    assert!(prompt(&attempt).contains("E(δ(q0, b))"));
}

#[test]
fn a_shortcut_for_union_is_broken_and_the_general_construction_asked_for() {
    let mut attempt = written("joins-union-first");
    converse(&mut attempt, &[("p0", OK), ("p0 -> q0", OK), ("p1 q2", OK), ("y", OK)]);
    assert_eq!(ask(&attempt), "general-start");
    assert!(prompt(&attempt).contains("If A also had p0 -a→ p0, your machine would accept abb"));
    converse(
        &mut attempt,
        &[("p0", "starts-merged"), ("s", OK), ("s -> p0, q0", OK), ("p1 q2", OK)],
    );
    assert_eq!((ask(&attempt), attempt.score().steps), ("the end", 7));
}

#[test]
fn so_is_one_for_star_and_one_inside_an_expression() {
    let mut star = written("joins-star-first");
    converse(&mut star, &[("q0", OK), ("q2 -> q0", OK), ("q0 q2", OK), ("y", OK)]);
    assert_eq!(ask(&star), "general-start");
    converse(&mut star, &[("q0", "old-start-accepting"), ("new", OK)]);

    let mut building = on("regex-to-nfa", &["a|b"]);
    skip_to(&mut building, "start");
    converse(&mut building, &[("q1", OK), ("q1 -> q3", OK), ("q2 q4", OK)]);
    assert_eq!(ask(&building), "general-start");
}

#[test]
fn a_later_step_may_move_the_start_to_a_new_state() {
    for arrows in ["s -> p0, q0", "start s; s -> p0; s -> q0"] {
        let mut attempt = written("joins-union-first");
        converse(&mut attempt, &[("p0", OK), (arrows, OK), ("p1 q2", OK), ("y", OK)]);
        assert_eq!(ask(&attempt), "the end");
        check_result(&attempt, arrows);
    }
}

fn names(nfa: &Nfa, states: &StateSet) -> String {
    Vec::from_iter(states.iter().map(|state| nfa.name(state).into_owned())).join(",")
}

/// Whether these three answers are taken, and if so, whether a general construction is then asked.
fn is_followed_up(kind: &str, seed: u64, answers: impl Fn(&[Nfa]) -> [String; 3]) -> Option<bool> {
    let mut attempt = seeded_attempt(kind, Level::ALL[seed as usize % 3], seed);
    for answer in answers(&attempt.brief().automata) {
        if verdict(&attempt.answer(&answer)) != OK {
            return None;
        }
    }
    attempt.show();
    Some(ask(&attempt) == "general-start")
}

#[test]
fn no_textbook_construction_is_followed_up_and_every_shortcut_is() {
    let start = |nfa: &Nfa| names(nfa, nfa.start());
    let ends = |nfa: &Nfa| names(nfa, nfa.accepting());
    // Each has A's start and accepting states as 1 and 2, and B's as 3 and 4.
    let cases = [
        ("union", ["s", "s -> 1,3", "2,4"], false),
        ("union", ["1,3", "none", "2,4"], false),
        ("union", ["s", "s -> 1,3; 2,4 -> f", "f"], false),
        ("union", ["1", "1 -> 3", "2,4"], true),
        ("union", ["3", "3 -> 1", "2,4"], true),
        ("concat", ["1", "2 -> 3", "4"], false),
        ("concat", ["s", "s -> 1; 2 -> 3; 4 -> f", "f"], false),
        ("star", ["s", "s -> 1; 2 -> 1", "s,2"], false),
        ("star", ["s", "s -> 1; 2 -> s", "s"], false),
        ("star", ["s", "s -> 1,f; 2 -> 1,f", "f"], false),
        ("star", ["1", "2 -> 1", "1,2"], true),
    ];
    for (kind, patterns, is_shortcut) in cases {
        let answers = |given: &[Nfa]| {
            let (a, b) = (&given[0], &given[given.len() - 1]);
            let part = |c: char| match c {
                '1' => start(a),
                '2' => ends(a),
                '3' => start(b),
                '4' => ends(b),
                _ => c.to_string(),
            };
            patterns.map(|pattern| pattern.chars().map(part).collect::<String>())
        };
        let outcomes =
            Vec::from_iter((0..45).filter_map(|seed| is_followed_up(kind, seed, answers)));
        // A shortcut is taken only on the machines for which it happens to work.
        assert!(outcomes.len() >= if is_shortcut { 1 } else { 45 }, "{kind} {patterns:?}");
        assert!(outcomes.iter().all(|&outcome| outcome == is_shortcut), "{kind} {patterns:?}");
    }
}

#[test]
fn the_arrows_of_a_new_start_are_the_learners_to_give() {
    let mut attempt = written("transforms-suffixes-unreachable");
    attempt.show();
    converse(&mut attempt, &[("s", OK)]);
    assert_eq!(ask(&attempt), "arrows");
    let given = attempt.brief().automata[0].clone();
    let to = |states: &StateSet| format!("s -> {}", names(&given, states));
    converse(
        &mut attempt,
        &[
            (&to(given.start()), "unchanged"),
            (&to(&given.states().collect()), "word-added"),
            (&to(&given.reachable()), OK),
        ],
    );
}

#[test]
fn a_stray_word_or_a_typo_is_not_a_new_start_state() {
    let mut attempt = written("joins-union-loops");
    for stray in ["A", "B", "no", "yes", "n", "po", "qo", "both", "eps"] {
        converse(&mut attempt, &[(stray, "unreadable")]);
    }
    assert!(format!("{:?}", attempt.answer("po")).contains("Did you mean p0?"));
}

#[test]
fn a_word_that_wins_at_one_p_only_is_not_called_a_proof() {
    let mut attempt = written("pumping-unequal");
    converse(&mut attempt, &[("a^p b^{3p}", OK), ("7", OK), ("no", OK)]);
    assert!(prompt(&attempt).contains("At p = 4 your word is a⁴b¹²"));
    converse(
        &mut attempt,
        &[("a^p b^3p", "word-pumpable"), ("aaabbbbbbbbb", "not-general"), ("a^p b^p+p!", OK)],
    );
    assert_eq!(ask(&attempt), "the end");
}

/// The word that a learner comes to who does just what a language's hint says.
fn word_by_the_hint(language: &str) -> &'static str {
    match language {
        "anbn" | "equal-counts" | "middle-is-smaller" => "a^p b^p",
        "twice-as-many" => "0^p 1^2p",
        "fewer-as" => "a^p b^p+1",
        "same-on-both-sides" => "0^p 1 0^p",
        "more-as" => "a^p+1 b^p",
        "palindromes" => "a^p bb a^p",
        "copies" => "0^p 1 0^p 1",
        "sums" => "a^p c^p",
        "majority" => "1^p 0^p+1",
        "squares" => "a^{p^2}",
        "powers-of-two" => "a^{2^p}",
        "primes" => "a^{prime(p)}",
        "unequal" => "a^p b^p+p!",
        other => panic!("no word for {other}"),
    }
}

#[test]
fn the_hint_of_every_language_leads_to_a_word_that_wins_at_every_p() {
    for language in LANGUAGES.iter() {
        let instance = Instance {
            task: Some(std::sync::Arc::new(GameLanguage {
                p: language.p.or(Some(4)),
                ..language.clone()
            })),
            ..Instance::new(kind_named("pumping").unwrap(), Level::One)
        };
        let mut attempt = Attempt::new(instance, Conventions::default()).unwrap();
        assert_eq!(language.hint.is_some(), language.regular.is_none(), "{}", language.name);
        if language.hint.is_some() {
            converse(&mut attempt, &[(word_by_the_hint(&language.name), OK)]);
            assert_eq!(attempt.progress().1, 3, "{} is only lucky", language.name);
        }
    }
}

#[test]
fn on_a_regular_language_every_word_loses() {
    let mut attempt = seeded_attempt("pumping", Level::Three, 4);
    converse(&mut attempt, &[("1^p 0 1^p", "word-pumpable"), ("none", OK), ("no", OK)]);
    assert_eq!((attempt.score().first_try, attempt.score().steps), (1, 2));
}

#[test]
fn a_classmates_shortcut_is_worded_whole_drawn_and_judged_as_drawn() {
    let mut star = written("joins-star-first");
    converse(&mut star, &[("s", OK), ("s->q0, q2->q0", OK), ("s q2", OK)]);
    assert!(
        prompt(&star)
            .contains("make q0 accept, and add ε-arrows from the accepting states back to q0")
    );
    for (kind, seed) in ["union", "concat", "star"]
        .into_iter()
        .flat_map(|kind| (0..12).map(move |seed| (kind, seed)))
    {
        let mut attempt = seeded_attempt(kind, Level::ALL[seed as usize % 3], seed);
        skip_to(&mut attempt, "shortcut");
        let Content::Machine(figure) = &attempt.workspace().panels[0].content else { panic!() };
        let drawn = Model::of(figure.nfa().unwrap());
        let works = right_answer(&attempt) == "yes";
        attempt.show();
        let built = attempt.ending().unwrap().automaton.as_ref().unwrap();
        let wanted = Model::of(built);
        let agree = words(built.alphabet(), 8)
            .iter()
            .all(|word| drawn.accepts(word) == wanted.accepts(word));
        assert_eq!(works, agree, "{kind} {seed}");
    }
}

#[test]
fn a_claim_about_concatenation_states_its_flaw() {
    let mut attempt = seeded_attempt("find-flaw", Level::Three, 3);
    attempt.show();
    assert!(prompt(&attempt).contains("the accepting states of both still accepting"));
}

#[test]
fn on_the_way_to_a_complement_the_question_says_which_dfa_it_means() {
    let mut attempt = written("products-complement-nfa");
    converse(&mut attempt, &[("n", OK), ("10", OK), ("q0", OK), ("q0", OK), ("q0 q1", OK)]);
    assert_eq!(prompt(&attempt), "Is {q0} an accepting state of the DFA before swapping?");
}

#[test]
fn an_answer_that_is_further_on_is_no_mistake() {
    let last = "q0 q2 | q1 q3 | q4 q5 | q6";
    let mut attempt = written("minimal-eight-states");
    converse(&mut attempt, &[("7", OK), ("6", OK), ("0", OK), (last, OK), ("none", OK)]);
    let mut attempt = written("minimal-eight-states");
    converse(
        &mut attempt,
        &[("7", OK), ("q0 | q2 | q1 q3 | q4 q5 | q6", "split-no-reason"), (last, OK), ("none", OK)],
    );
}

#[test]
fn a_part_of_the_right_set_is_a_missed_arrow() {
    let mut attempt = written("nfas-path-dies");
    converse(&mut attempt, &[("q0", OK)]);
    assert_eq!(
        diagnosis(&mut attempt, "q0").message,
        "A state is missing. Follow every 1-arrow that leaves q0."
    );
}

#[test]
fn a_power_is_explained_with_words_of_the_language() {
    let mut attempt = written("languages-lengths");
    while !prompt(&attempt).contains("A³") {
        attempt.show();
    }
    assert!(
        diagnosis(&mut attempt, "8").message.contains("aaaaaaa is both aa·aa·aaa and aa·aaa·aa")
    );
}

#[test]
fn a_union_that_is_left_without_brackets_is_named() {
    let mut attempt = on("eliminate", &["start: p; accept: r; p -a,b-> q; q -c-> r"]);
    skip_to(&mut attempt, "pick");
    converse(&mut attempt, &[("q", OK)]);
    let told = diagnosis(&mut attempt, "a|bc");
    assert_eq!(told.mistake.name, "precedence");
    assert!(told.message.starts_with("Put brackets around a∪b."), "{}", told.message);
}

#[test]
fn an_accepting_state_that_gets_no_arrow_in_a_concatenation_is_named() {
    let mut attempt = on(
        "concat",
        &["start: p0; accept: p1 p2; p0 -a-> p1; p0 -b-> p2", "start: q0; accept: q1; q0 -a-> q1"],
    );
    converse(&mut attempt, &[("p0", OK)]);
    let told = diagnosis(&mut attempt, "p1 -> q0");
    assert_eq!(told.mistake.name, "arrow-missing");
    assert!(told.message.starts_with("A word of A can end in p2, but no ε-arrow leads from there"));
}

#[test]
fn slips_about_the_empty_language_are_named() {
    let mut attempt = on("language-ops", &["{a,b}"]);
    while !prompt(&attempt).contains("A·∅") {
        attempt.show();
    }
    converse(&mut attempt, &[("A", "empty-as-epsilon"), ("{∅}", "empty-as-word"), ("∅", OK)]);
    attempt.show();
    converse(&mut attempt, &[("{∅}", "empty-as-word"), ("{eps}", OK)]);
}

#[test]
fn the_app_points_to_its_settings_and_not_to_a_flag() {
    let text = Screen::of(written("epsilon-remove-chain")).enter("q0\n").text();
    assert!(text.contains("Settings") && !text.contains("--"), "{text}");
}

#[test]
fn a_question_about_being_a_dfa_is_not_asked_of_a_panel_that_says_so() {
    for machine in ["start: p; accept: p; p -a-> p", "start: p; accept: q; p -a-> p, q"] {
        let mut attempt = on("formal", &[machine]);
        skip_to(&mut attempt, "why-not");
        assert_eq!(attempt.workspace().panels[0].title.text(), "Machine");
    }
}

#[test]
fn a_concatenation_that_relies_on_an_empty_word_is_followed_up() {
    for second in ["start: q; accept: q; q -b-> q", "start: q; accept: q; q -b-> r -b-> q"] {
        let mut attempt = on("concat", &["start: o; accept: p; o -a-> p", second]);
        converse(&mut attempt, &[("o", OK), ("p -> q", OK), ("p q", OK)]);
        attempt.show();
        assert_eq!(ask(&attempt), "general-start");
        while attempt.step().is_some() {
            let answer = right_answer(&attempt);
            converse(&mut attempt, &[(&answer, OK)]);
        }
    }
    let mut attempt = written("joins-concat-empty-word");
    converse(&mut attempt, &[("p0 q0", OK)]);
    skip_to(&mut attempt, "general-start");
}

#[test]
fn at_level_one_a_classmates_shortcut_works_about_as_often_as_not() {
    for kind in ["union", "concat", "star"] {
        let works = |seed: &u64| {
            let mut attempt = seeded_attempt(kind, Level::One, *seed);
            skip_to(&mut attempt, "shortcut");
            right_answer(&attempt) == "yes"
        };
        let count = (0..40).filter(works).count();
        assert!((15..=35).contains(&count), "{kind}: {count}");
    }
}

#[test]
fn every_old_arrow_must_be_replaced_even_where_the_language_does_not_show_it() {
    let machine = "start: p; accept: r; p -a-> r; p -b-> q; q -a-> r; r -b-> r; r -c-> r";
    let mut attempt =
        attempt_with("transform", Some("homomorphism"), &[machine], &["01", "eps", "eps"]);
    attempt.show();
    converse(
        &mut attempt,
        &[
            ("p -0-> x -1-> r", "arrow-missing"),
            ("p -0-> x -1-> r; p -> q; q -> p", "arrow-extra"),
            ("p -0-> x -1-> r; p -> q", OK),
        ],
    );
    // An ε-loop changes nothing, and a new state may serve two arrows.
    converse(&mut attempt, &[("none", OK), ("none", "arrow-missing"), ("q -0-> x", OK)]);
}

#[test]
fn another_states_arrow_does_not_stand_for_none() {
    let mut attempt =
        attempt_with("formal", Some("build"), &["start: p; accept: q; p -a-> q"], &[]);
    converse(
        &mut attempt,
        &[("p", OK), ("q", OK), ("p a q", OK), ("p a q", "arrow-extra"), ("no arrows", OK)],
    );
}

#[test]
fn states_that_are_right_only_here_are_told_what_the_rule_takes() {
    let mut attempt = on("epsilon-removal", &["start: p; accept: r; p -a-> q; q -eps-> r"]);
    skip_to(&mut attempt, "accepting");
    let Reply::Correct { remark } = attempt.answer("q") else { panic!() };
    assert!(remark.ends_with("works for every machine, gives {r}."), "{remark}");
}

#[test]
fn what_is_said_of_a_move_is_true_of_the_picture() {
    let machine = "start: p; accept: r; p -eps-> q; q -a-> r; p -a-> s; s -b-> s";
    let mut attempt = on("epsilon-removal", &[machine]);
    attempt.show();
    assert!(diagnosis(&mut attempt, "r").message.contains("needs an ε-arrow before the a"));
    assert!(diagnosis(&mut attempt, "{}").message.contains("You left out where p can go on a"));
}

#[test]
fn brackets_are_blamed_only_where_the_formula_was_copied() {
    let mut attempt = written("to-expression-table-cycle");
    converse(&mut attempt, &[("a+e", OK), ("b", OK), ("a", OK), ("e", OK), ("a+eps", "path-lost")]);
}

#[test]
fn an_empty_set_that_is_read_as_the_empty_word_is_named() {
    let mut attempt = attempt_with("membership", None, &["a∅|b"], &["a"]);
    converse(&mut attempt, &[("yes", "empty-for-epsilon")]);
}

#[test]
fn a_union_of_machines_that_accept_nothing_can_be_finished_by_thompson() {
    let machines = ["start: p; p -a-> p", "start: q; q -b-> q"].map(input);
    let mut wanted = Instance::new(kind_named("union").unwrap(), Level::One);
    wanted.give(machines.into(), &[]);
    let mut attempt = Attempt::new(wanted, Textbook::Hopcroft.conventions()).unwrap();
    while attempt.step().is_some() {
        let answer = right_answer(&attempt);
        converse(&mut attempt, &[(&answer, "correct")]);
    }
}
