//! Whether a set of states accepts.

use super::closure::look_at_exits;
use crate::engine::{Closure, Nfa, StateId, StateSet};
use crate::notation::{Style, show};
use crate::tutor::forms::YesOrNo;
use crate::tutor::mistakes::{ACCEPTING_EXTRA, ACCEPTING_MISSED, CLOSURE_MISSING, NEEDS_ALL};
use crate::tutor::question::Question;
use crate::tutor::{Diagnosis, Highlight, StepKey};

/// The caller adds the prompt.
pub fn question(
    key: impl Into<StepKey>,
    nfa: &Nfa,
    set: &StateSet,
    closure: Closure,
    style: Style,
) -> Question<'static, YesOrNo> {
    let reach = if closure == Closure::Before { nfa.epsilon_closure(set) } else { set.clone() };
    let good = reach.intersection(nfa.accepting());
    let by_epsilon =
        if reach == *set { String::new() } else { style.wording(", and ε-arrows lead to none") };
    if let Some(state) = nfa.state_of_a_dfa(set) {
        return of_a_state(key, nfa, state);
    }
    let (reason, diagnosis) = match good.first() {
        None => {
            let reason = if set.is_empty() {
                "∅ has no members, so it has no accepting one.".to_owned()
            } else {
                format!("No state in {} is accepting{by_epsilon}.", show::set(nfa, set))
            };
            let message = format!("A set accepts only if it has an accepting state. {reason}");
            (
                reason,
                ACCEPTING_EXTRA.diagnosis(message).lighting(Highlight::states(nfa.accepting())),
            )
        }
        Some(state) => {
            let how = if set.contains(state) {
                "it is in the set".to_owned()
            } else {
                style.wording("ε-arrows lead to it from the set")
            };
            (
                format!("{} is accepting, and {how}.", nfa.name(state)),
                overlooked(nfa, set, &good, style),
            )
        }
    };
    let rule = match closure {
        Closure::Before if nfa.has_epsilon_arrows() => style.wording(
            "A set accepts if an accepting state is in it, or can be reached from it by ε-arrows.",
        ),
        _ => "A set accepts if at least one of its members is an accepting state.".to_owned(),
    };
    let applied = if reach.is_empty() {
        "∅ has no members. Can one of them be accepting?".to_owned()
    } else {
        format!(
            "Look at {}. An accepting state has a double border, or a * in a table.",
            show::states(nfa, &reach)
        )
    };
    yes_or_no(key, !good.is_empty(), diagnosis).hints(rule, applied).because(reason)
}

/// A DFA is in one state, so nothing is said of sets.
fn of_a_state(key: impl Into<StepKey>, nfa: &Nfa, state: StateId) -> Question<'static, YesOrNo> {
    let name = nfa.name(state);
    let accepts = nfa.accepting().contains(state);
    let look =
        format!("Look at {name}. An accepting state has a double border, or a * in a table.");
    let (mistake, reason) = if accepts {
        (ACCEPTING_MISSED, format!("{name} is an accepting state."))
    } else {
        (ACCEPTING_EXTRA, format!("{name} is not an accepting state."))
    };
    yes_or_no(key, accepts, mistake.diagnosis(&look).lighting(Highlight::state(state)))
        .hints("Only the state that the DFA is in counts, not those on the way.", look)
        .because(reason)
}

fn overlooked(nfa: &Nfa, set: &StateSet, good: &StateSet, style: Style) -> Diagnosis {
    let others = set.minus(good);
    let diagnosis = match (set.meets(good), others.first()) {
        (false, _) => CLOSURE_MISSING.diagnosis(format!(
            "{eps}-arrows can still be taken after the last symbol. {}",
            look_at_exits(nfa, set, style),
            eps = style.epsilon()
        )),
        (true, Some(other)) => NEEDS_ALL.diagnosis(format!(
            "{} does not accept, but not every member has to. One accepting state in the set is \
             enough.",
            nfa.name(other)
        )),
        (true, None) => ACCEPTING_MISSED.diagnosis(format!(
            "Look at {} again: a double border, or a * in a table, marks an accepting state.",
            show::states(nfa, &good.first().into_iter().collect())
        )),
    };
    diagnosis.lighting(Highlight::states(good))
}

/// A question with two answers, where the wrong one gets `diagnosis`.
pub fn yes_or_no(
    key: impl Into<StepKey>,
    right: bool,
    diagnosis: Diagnosis,
) -> Question<'static, YesOrNo> {
    let trap = diagnosis.clone();
    Question::new(key, YesOrNo, move |&given| (given != right).then(|| diagnosis.clone()))
        .trap(!right, trap)
}
