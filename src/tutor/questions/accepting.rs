//! Whether a set of states accepts.

use super::closure::{CLOSURE_MISSING, look_at_exits};
use crate::engine::{Closure, Nfa, StateSet};
use crate::notation::show;
use crate::tutor::forms::YesOrNo;
use crate::tutor::question::Question;
use crate::tutor::{Fact, Fault, Highlight, Mistake};

pub(in crate::tutor) const NEEDS_ALL: Mistake =
    Mistake::new("accepting-needs-all", "every member expected to accept");
pub(in crate::tutor) const ACCEPTING_MISSED: Mistake =
    Mistake::new("accepting-missed", "an accepting state overlooked");
pub(in crate::tutor) const ACCEPTING_EXTRA: Mistake =
    Mistake::new("accepting-extra", "accepting without a reason");

/// The caller adds the prompt.
pub(in crate::tutor) fn question(
    ask: &'static str,
    nfa: &Nfa,
    set: &StateSet,
    closure: Closure,
) -> Question<'static, YesOrNo> {
    let reach = if closure == Closure::Before { nfa.epsilon_closure(set) } else { set.clone() };
    let good = reach.intersection(nfa.accepting());
    let by_epsilon = if reach == *set { "" } else { ", and ε-arrows lead to none" };
    let (reason, fault) = match good.first() {
        None => {
            let reason = match set.is_empty() {
                true => "∅ has no members, so it has no accepting one.".to_owned(),
                false => format!("No state in {} is accepting{by_epsilon}.", show::set(nfa, set)),
            };
            let message = format!("A set accepts only through an accepting state. {reason}");
            (reason, ACCEPTING_EXTRA.fault(message).lighting(Highlight::states(nfa.accepting())))
        }
        Some(state) => {
            let how = if set.contains(state) {
                "it is in the set"
            } else {
                "ε-arrows lead to it from the set"
            };
            (format!("{} is accepting, and {how}.", nfa.name(state)), overlooked(nfa, set, &good))
        }
    };
    let rule = match closure {
        Closure::Before if nfa.has_epsilon_arrows() => {
            "A set accepts if an accepting state is in it, or can be reached from it by ε-arrows."
        }
        _ => "A set accepts if at least one of its members is an accepting state.",
    };
    let applied = format!(
        "The accepting states are {}. Is any of them in {}?",
        show::set(nfa, nfa.accepting()),
        show::set(nfa, &reach)
    );
    yes_or_no(ask, !good.is_empty(), fault)
        .about("set", Fact::states(nfa, set))
        .hints(rule, applied)
        .because(reason)
}

fn overlooked(nfa: &Nfa, set: &StateSet, good: &StateSet) -> Fault {
    let others = set.minus(good);
    let fault = match (set.meets(good), others.first()) {
        (false, _) => CLOSURE_MISSING.fault(format!("ε-arrows can still be taken after the last symbol. {}", look_at_exits(nfa, set))),
        (true, Some(other)) => NEEDS_ALL.fault(format!(
            "{} does not accept, but not every member has to. One accepting state in the set is enough.",
            nfa.name(other)
        )),
        (true, None) => ACCEPTING_MISSED.fault(format!("Look again at how {} is marked.", show::states(nfa, &good.first().into_iter().collect()))),
    };
    fault.lighting(Highlight::states(good))
}

/// A question with two answers, where the wrong one gets `fault`.
pub(in crate::tutor) fn yes_or_no(
    ask: &'static str,
    right: bool,
    fault: Fault,
) -> Question<'static, YesOrNo> {
    let trap = fault.clone();
    Question::new(ask, YesOrNo, move |&given| (given != right).then(|| fault.clone()))
        .trap(!right, trap)
}
