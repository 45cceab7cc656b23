//! Exercises on a description, and the kind that asks for one.

use kleene::tutor::*;

use crate::support::*;

fn on(kind: &str, language: &str) -> Attempt {
    attempt_with(kind, None, &[language], &[])
}

#[test]
fn a_wrong_design_is_told_the_clause_and_what_it_does_accept() {
    let mut attempt = on("design-regex", "binary strings with an odd number of 1s");
    let message = diagnosis(&mut attempt, "0*1(0|1)*").message;
    assert!(
        message.starts_with("Your expression matches 11, but it has two 1s, an even number."),
        "{message}"
    );

    let mut attempt = on("design-nfa", "ends in 01");
    let message =
        diagnosis(&mut attempt, "start: s; accept: f; s -0,1-> s; s -0-> m; m -1-> f; f -0,1-> f")
            .message;
    assert_eq!(
        message,
        "Your machine accepts 010, but it does not end with 01. Yours accepts the words that \
         contain the substring 01; the question says end with 01."
    );

    let mut attempt = on("design-regex", "every a is followed by b, or has length 1");
    let message = diagnosis(&mut attempt, "(ab|b)*|aa").message;
    assert!(
        message.contains("matches aa, but the a at position 1 has a after it and it has length 2."),
        "{message}"
    );
    assert!(
        message.contains("does not match a, but it is in the language: it has length 1."),
        "{message}"
    );
}

#[test]
fn prose_is_never_an_expression_of_its_letters() {
    converse(&mut on("design-regex", "contains 010"), &[("(0|1)*010(0|1)*", "correct")]);
}

#[test]
fn a_language_with_no_exact_automaton_is_tried_on_words_and_the_ending_says_so() {
    let mut attempt = on("design-regex", "{x y x^R | x, y ∈ {a,b}+} ∪ aaa");
    assert_eq!(diagnosis(&mut attempt, "a(a|b)*a|b(a|b)*b").witness.unwrap().text(), "aa");
    converse(&mut attempt, &[("a(a|b)(a|b)*a|b(a|b)(a|b)*b", "correct")]);
    assert!(attempt.ending().unwrap().point.contains("all words up to length 10"));

    let mut instance = Instance::new(kind_named("design-dfa").unwrap(), Level::One);
    instance.give(vec![input("{a^n b^n}")], &[]);
    let refusal = Attempt::new(instance, Conventions::default()).err().unwrap();
    assert!(refusal.message.contains("The obstacle is {aⁿbⁿ : n ≥ 0}"), "{refusal}");
}

#[test]
fn a_cap_in_the_question_is_held_to() {
    let mut attempt = on("design-nfa", "Give an NFA with three states for 0*1*0+");
    let four = "start: a; accept: d; a -0-> a; a -eps-> b; b -1-> b; b -eps-> c; c -0-> c, d";
    converse(&mut attempt, &[(four, "too-many-states")]);
    assert_eq!(nfa(&right_answer(&attempt)).state_count(), 3);
}

#[test]
fn an_nfa_can_be_designed_where_the_dfa_is_too_large_to_draw() {
    let attempt = on("design-nfa", "the tenth symbol from the end is 1");
    assert_eq!(nfa(&right_answer(&attempt)).state_count(), 11);
}

#[test]
fn a_solution_says_what_each_state_remembers() {
    let mut attempt = on("design-dfa", "an even number of a's");
    converse(
        &mut attempt,
        &[("start: e; accept: e; e -a-> o; o -a-> e; e -b-> e; o -b-> o", "correct")],
    );
    let Content::Prose(items) = &attempt.ending().unwrap().workspace.panels[1].content else {
        panic!("the second panel is prose")
    };
    let lines = Vec::from_iter(items.iter().map(|item| format!("{}{}", item.mark, item.text)));
    assert_eq!(
        lines,
        ["e  words that have an even number of a's", "o  words that have an odd number of a's"]
    );
}

#[test]
fn any_other_kind_says_how_it_read_a_description() {
    let attempt = on("minimize", "ends in ab");
    assert!(
        attempt
            .brief()
            .text
            .starts_with("I made a machine for the words over {a, b} that end with ab. In: ab,")
    );
}

#[test]
fn any_description_is_right_but_an_expression_is_not_one() {
    for right in
        ["ends in abb", "has suffix bb and the third letter from the end is a", "{xabb | x ∈ Σ*}"]
    {
        converse(&mut on("describe", "(a|b)*abb"), &[(right, "correct")]);
    }
    let mut attempt = on("describe", "(a|b)*abb");
    for restated in [
        "(a|b)*abb",
        "re:(a+b)*abb",
        "{w | w ∈ (a*b*)*abb}",
        "matches (a|b)*abb and is not empty",
        "~~((a|b)*abb)",
        "ends in 011",
    ] {
        converse(&mut attempt, &[(restated, "unreadable")]);
    }
    assert_eq!(
        diagnosis(&mut attempt, "ends in bb").message,
        "The expression does not match bb, but your description includes it: it ends with bb."
    );
}

#[test]
fn the_pumping_game_finds_its_own_winning_word() {
    for (language, word) in
        [("{a^n b^2n}", "aᵖb²ᵖ"), ("more a's than b's", "aᵖ⁺¹bᵖ"), ("{ww | w ∈ {0,1}*}", "0ᵖ10ᵖ1")]
    {
        let mut attempt = on("pumping", language);
        while attempt.step().is_some() {
            let answer = right_answer(&attempt);
            converse(&mut attempt, &[(&answer, "correct")]);
        }
        let point = &attempt.ending().unwrap().point;
        assert!(point.contains(word), "{point}");
    }
    assert_eq!(right_answer(&on("pumping", "as many 01s as 10s")), "none");
}
