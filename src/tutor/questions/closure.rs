//! The ε-closure of a set, and the start set of a run.

use crate::engine::{Arrow, Closure, Nfa, StateSet};
use crate::notation::{Style, show};
use crate::tutor::forms::States;
use crate::tutor::mistakes::{
    ARROW_BACKWARDS, CLOSURE_MISSING, CLOSURE_PARTIAL, MEMBER_SKIPPED, OTHER_CONVENTION,
    SELF_MISSING, STATE_EXTRA, STATE_MISSING, SYMBOL_FOLLOWED,
};
use crate::tutor::question::Question;
use crate::tutor::{Ask, Diagnosis, Highlight, OtherCourse, StepKey};

pub(super) const CLOSING_BEFORE: OtherCourse =
    OtherCourse { habit: "takes the closure before each symbol", option: "--closure before" };
pub(super) const CLOSING_AFTER: OtherCourse =
    OtherCourse { habit: "takes the closure after each symbol", option: "--closure after" };

/// Asks for E(`from`). The caller adds the prompt.
pub fn question<'a>(
    key: StepKey,
    nfa: &'a Nfa,
    from: &StateSet,
    style: Style,
) -> Question<'a, States> {
    let eps = style.epsilon();
    let right = nfa.epsilon_closure(from);
    let sources = from.clone();
    let names = show::states(nfa, from);
    let followed: Vec<Arrow> = nfa.arrows_leaving(&right, None).collect();
    let applied = match exits(nfa, from).len() {
        0 => format!("Begin with {names}. Does any {eps}-arrow lead from there to another state?"),
        _ => format!(
            "Begin with {names}. {} Then do the same from each state you add.",
            look_at_exits(nfa, from, style)
        ),
    };
    let reason = if right == *from {
        format!("No {eps}-arrow leads out of {}, so nothing is added.", show::set(nfa, from))
    } else {
        format!("Begin with {names} and follow {}.", arrow_list(nfa, &followed, style))
    };
    let mut question =
        Question::new(key, States::of(nfa), move |given| judge(nfa, &sources, given, style))
            .hints(
                style.wording(
                    "The ε-closure has the states you begin with, and all that a chain of \
                     ε-arrows leads to.",
                ),
                applied,
            )
            .because(reason);
    let one_hop = from.union(&nfa.targets(from, None));
    for wrong in [from.clone(), one_hop, right.minus(from)] {
        if let Some(diagnosis) = judge(nfa, from, &wrong, style) {
            question = question.trap(wrong, diagnosis);
        }
    }
    if from.len() > 1 {
        for member in from.iter() {
            let message = format!(
                "Every member of {} counts. You left out {}.",
                show::set(nfa, from),
                nfa.name(member)
            );
            let diagnosis = MEMBER_SKIPPED.diagnosis(message).lighting(Highlight::state(member));
            question = question.trap(nfa.epsilon_closure(&from.without(member)), diagnosis);
        }
    }
    let backwards = nfa.reversed().epsilon_closure(from);
    let entering =
        nfa.arrows().iter().filter(|arrow| arrow.label.is_none() && backwards.contains(arrow.to));
    if let Some(arrow) = entering.copied().find(|arrow| !right.contains(arrow.from)) {
        let tail = nfa.name(arrow.from);
        let head = nfa.name(arrow.to);
        let diagnosis = ARROW_BACKWARDS.diagnosis(format!(
            "The {eps}-arrow goes from {tail} to {head}. It cannot be followed backwards."
        ));
        let diagnosis = diagnosis.lighting(Highlight::arrows([arrow]));
        question =
            question.trap(backwards.union(&right), diagnosis.clone()).trap(backwards, diagnosis);
    }
    let one_symbol =
        right.iter().flat_map(|state| nfa.arrows_from(state)).map(|arrow| arrow.to).collect();
    let any_symbols = right.union(&one_symbol);
    match judge(nfa, from, &any_symbols, style) {
        Some(diagnosis) => question.trap(any_symbols, diagnosis),
        None => question,
    }
}

fn judge(nfa: &Nfa, from: &StateSet, given: &StateSet, style: Style) -> Option<Diagnosis> {
    let eps = style.epsilon();
    let right = nfa.epsilon_closure(from);
    if let Some(extra) = given.minus(&right).first() {
        let into = |arrow: &&Arrow| {
            right.contains(arrow.from) && given.contains(arrow.to) && !right.contains(arrow.to)
        };
        return Some(match nfa.arrows().iter().find(into) {
            Some(&arrow) => SYMBOL_FOLLOWED
                .diagnosis(format!(
                    "The arrow from {} to {} reads {}. Only {eps}-arrows can be followed without \
                     reading.",
                    nfa.name(arrow.from),
                    nfa.name(arrow.to),
                    style.label(arrow.label)
                ))
                .lighting(Highlight::arrows([arrow])),
            None => STATE_EXTRA
                .diagnosis(format!(
                    "No chain of {eps}-arrows leads from {} to {}.",
                    show::set(nfa, from),
                    nfa.name(extra)
                ))
                .lighting(Highlight::state(extra)),
        });
    }
    if let Some(own) = from.minus(given).first() {
        let message = style.wording(
            "A state is missing. The machine does not have to take an ε-arrow: it can also stay \
             where it begins.",
        );
        return Some(SELF_MISSING.diagnosis(message).lighting(Highlight::state(own)));
    }
    stopped_early(nfa, from, given, style)
}

/// The diagnosis of `given`, which has all of `from` and only states that ε-arrows lead to from
/// there, if it is not closed.
pub(super) fn stopped_early(
    nfa: &Nfa,
    from: &StateSet,
    given: &StateSet,
    style: Style,
) -> Option<Diagnosis> {
    let eps = style.epsilon();
    let arrows = exits(nfa, given);
    let look = look_at_exits(nfa, given, style);
    let diagnosis = match (given == from, given.len()) {
        (true, 1) => CLOSURE_MISSING.diagnosis(format!(
            "{} is right, but you stopped early. {look}",
            show::states(nfa, given)
        )),
        (true, _) => CLOSURE_MISSING.diagnosis(format!(
            "{} are right, but you stopped early. {look}",
            show::states(nfa, given)
        )),
        (false, _) => CLOSURE_PARTIAL.diagnosis(format!(
            "You have made a good start, but keep going until no {eps}-arrow adds a state. {look}"
        )),
    };
    (!arrows.is_empty()).then(|| diagnosis.lighting(Highlight::arrows(arrows)))
}

/// The ε-arrows that lead out of a set.
pub(super) fn exits(nfa: &Nfa, states: &StateSet) -> Vec<Arrow> {
    nfa.arrows_leaving(states, None).filter(|arrow| !states.contains(arrow.to)).collect()
}

pub(super) fn look_at_exits(nfa: &Nfa, states: &StateSet, style: Style) -> String {
    let eps = style.epsilon();
    let arrows = exits(nfa, states);
    let sources = show::states(nfa, &arrows.iter().map(|arrow| arrow.from).collect());
    if arrows.len() == 1 {
        format!("Look at the {eps}-arrow that leaves {sources}.")
    } else {
        format!("Look at the {eps}-arrows that leave {sources}.")
    }
}

/// `q0 -a→ q1 and q1 -ε→ q2`. A long list is cut short.
pub fn arrow_list(nfa: &Nfa, arrows: &[Arrow], style: Style) -> String {
    const MAX_LISTED: usize = 5;
    let shown = if arrows.len() > MAX_LISTED { MAX_LISTED - 1 } else { MAX_LISTED };
    let one = |arrow: &Arrow| {
        format!("{} -{}→ {}", nfa.name(arrow.from), style.label(arrow.label), nfa.name(arrow.to))
    };
    let more = (arrows.len() > shown).then(|| format!("{} more", arrows.len() - shown));
    show::listed(arrows.iter().take(shown).map(one).chain(more), "and")
}

const START_MISSING: &str = "A start state is missing. Look for every state with a start arrow.";

/// Asks for the set that a run begins with.
pub fn start(nfa: &Nfa, closure: Closure, style: Style) -> Question<'_, States> {
    let eps = style.epsilon();
    let starts = nfa.start();
    let prompt = format!("Before it reads anything: {}", super::where_is(nfa));
    if closure == Closure::After && nfa.has_epsilon_arrows() {
        let mut question = question(Ask::Start.into(), nfa, starts, style).prompt(prompt);
        question.wording.hints[0] = style.wording(
            "Take every start state, and all that a chain of ε-arrows leads to from there.",
        );
        for trap in &mut question.traps {
            let Some(diagnosis) = &mut trap.diagnosis else { continue };
            if trap.answer == *starts {
                diagnosis.other_course = Some(CLOSING_BEFORE);
            } else if diagnosis.mistake == MEMBER_SKIPPED {
                START_MISSING.clone_into(&mut diagnosis.message);
            }
        }
        return question;
    }
    let judge = move |given: &StateSet| {
        let lit = |state| Highlight::state(state);
        if let Some(extra) = given.minus(starts).first() {
            return Some(
                STATE_EXTRA
                    .diagnosis(format!(
                        "{} is not a start state: it has no start arrow.",
                        nfa.name(extra)
                    ))
                    .lighting(lit(extra)),
            );
        }
        let missing = starts.minus(given).first()?;
        let mistake = if given.is_empty() { STATE_MISSING } else { MEMBER_SKIPPED };
        Some(mistake.diagnosis(START_MISSING).lighting(lit(missing)))
    };
    let closed = OTHER_CONVENTION
        .diagnosis(format!(
            "In this exercise {eps}-arrows are followed before each symbol, so the start set does \
             not follow them yet."
        ))
        .right_in(CLOSING_AFTER);
    let (prompt, rule) = if nfa.has_epsilon_arrows() {
        (
            style.wording("Which states does the run start from, before any ε-arrow is followed?"),
            style.wording(
                "Take just the start states. ε-arrows are followed later, before each move.",
            ),
        )
    } else {
        (prompt, "A run begins in the start states, all of them at once.".to_owned())
    };
    Question::new(Ask::Start, States::of_a_run(nfa), judge)
        .prompt(prompt)
        .hints(
            rule,
            format!(
                "Look for a start arrow →. This machine has {}.",
                show::count(starts.len(), "start state")
            ),
        )
        .because(format!("The start arrow points at {}.", show::states(nfa, starts)))
        .trap(nfa.epsilon_closure(starts), closed)
}
