//! The checks that every kind must pass, as tests of its own. To run those of one kind:
//! `cargo test --test library every_kind::subset`.

use kleene::tutor::KINDS;

macro_rules! tests {
    ($kind:literal, $($file:ident::$check:ident,)*) => {
        $(
            #[test]
            fn $check() {
                crate::$file::$check(kleene::tutor::kind_named($kind).unwrap());
            }
        )*
    };
}

macro_rules! kinds {
    ($($module:ident $kind:literal,)*) => {
        const TESTED: &[&str] = &[$($kind),*];
        $(
            mod $module {
                tests! {
                    $kind,
                    checker::a_cancelled_check_gives_no_verdict,
                    learners::stock_answers_earn_little_mastery,
                    learners::right_answers_earn_full_mastery,
                    lessons::every_step_has_its_page,
                    played::every_step_of_every_exercise_is_sound,
                    registry::a_seed_always_gives_the_same_instance_and_seeds_differ,
                    registry::any_input_is_taken_or_refused_and_can_be_finished,
                    registry::whatever_is_accepted_on_the_way_the_result_is_right,
                    review::review_gives_a_fresh_instance_for_each_mistake,
                    screens::in_mid_exercise,
                    store::an_attempt_resumes_with_its_score_and_its_draft,
                    visibility::what_a_step_is_about_is_visible_and_stays_in_place,
                    whole::the_whole_answer_is_right_also_with_its_states_renamed,
                }
            }
        )*
    };
}

kinds! {
    closure_proof "closure-proof",
    complement "complement",
    concat "concat",
    construct "construct",
    describe "describe",
    design_dfa "design-dfa",
    design_nfa "design-nfa",
    design_regex "design-regex",
    eliminate "eliminate",
    epsilon_closure "epsilon-closure",
    epsilon_removal "epsilon-removal",
    find_flaw "find-flaw",
    fooling_proof "fooling-proof",
    fooling_set "fooling-set",
    formal "formal",
    is_regular "is-regular",
    language_ops "language-ops",
    membership "membership",
    minimize "minimize",
    powerset "powerset",
    product "product",
    proof "proof",
    pumping "pumping",
    pumping_proof "pumping-proof",
    regex_to_nfa "regex-to-nfa",
    rijk "rijk",
    star "star",
    subset "subset",
    trace "trace",
    transform "transform",
    union "union",
}

#[test]
fn no_kind_is_left_out() {
    for kind in KINDS {
        assert!(TESTED.contains(&kind.name), "add {} to the list", kind.name);
    }
}
