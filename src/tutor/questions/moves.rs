//! Where a set of states goes on one symbol.

use super::closure::{
    CLOSING_AFTER, CLOSING_BEFORE, arrow_list, exits, look_at_exits, stopped_early,
};
use crate::engine::{Arrow, Closure, Nfa, StateId, StateSet, Symbol};
use crate::notation::{Style, show};
use crate::tutor::forms::States;
use crate::tutor::mistakes::{
    ARROW_BACKWARDS, CLOSURE_MISSING, CLOSURE_PARTIAL, MEMBER_SKIPPED, NEEDS_ALL, OTHER_CONVENTION,
    SOURCE_KEPT, STATE_EXTRA, STATE_MISSING, WRONG_SYMBOL,
};
use crate::tutor::question::Question;
use crate::tutor::step::names;
use crate::tutor::{Ask, Diagnosis, Highlight, Mistake};

/// The classic mistakes in following a set of states through a word.
pub const RUN_MISTAKES: &[Mistake] = &[
    CLOSURE_MISSING,
    CLOSURE_PARTIAL,
    MEMBER_SKIPPED,
    WRONG_SYMBOL,
    SOURCE_KEPT,
    ARROW_BACKWARDS,
    NEEDS_ALL,
];

#[derive(Clone)]
pub struct Move<'a> {
    pub nfa: &'a Nfa,
    pub from: StateSet,
    pub symbol: Symbol,
    pub closure: Closure,
    pub style: Style,
}

impl<'a> Move<'a> {
    pub fn result(&self) -> StateSet {
        self.of(&self.from)
    }

    fn of(&self, states: &StateSet) -> StateSet {
        self.nfa.step(states, self.symbol, self.closure)
    }

    /// The states whose arrows on the symbol are taken.
    fn sources(&self) -> StateSet {
        match self.closure {
            Closure::After => self.from.clone(),
            Closure::Before => self.nfa.epsilon_closure(&self.from),
        }
    }

    /// What the convention does after the symbol's arrows.
    fn finished(&self, targets: StateSet) -> StateSet {
        match self.closure {
            Closure::After => self.nfa.epsilon_closure(&targets),
            Closure::Before => targets,
        }
    }

    fn arrows(&self) -> Vec<Arrow> {
        self.nfa.arrows_leaving(&self.sources(), Some(self.symbol)).collect()
    }

    pub fn question(&self) -> Question<'a, States> {
        let nfa = self.nfa;
        let symbol = self.symbol;
        let this = self.clone();
        let key = Ask::Move { from: names(nfa, &self.from), symbol, position: None };
        let mut question =
            Question::new(key, States::of_a_run(nfa), move |given| this.judge(given))
                .prompt(self.prompt())
                .hints(self.rule(), self.rule_applied())
                .because(self.reason());
        let right = self.result();
        for (answer, diagnosis) in self.wrong_ways(&right) {
            if answer != right {
                question = question.trap(answer, diagnosis);
            }
        }
        question
    }

    fn prompt(&self) -> String {
        let from = show::position(self.nfa, &self.from);
        let symbol = self.symbol;
        if self.closure == Closure::Before && self.nfa.has_epsilon_arrows() {
            let eps = self.style.epsilon();
            return format!(
                "From {from}, follow {eps}-arrows and then one {symbol}-arrow. Where can that end?"
            );
        }
        format!("From {from}, reading {symbol}: {}", super::where_is(self.nfa))
    }

    fn rule(&self) -> String {
        let eps = self.style.epsilon();
        let symbol = self.symbol;
        match (self.nfa.has_epsilon_arrows(), self.closure) {
            _ if self.nfa.state_of_a_dfa(&self.from).is_some() => format!(
                "A DFA has one {symbol}-arrow out of each state. Follow it, and see where it ends."
            ),
            (false, _) => format!(
                "Follow every {symbol}-arrow out of every state in the set, and collect where \
                 they end."
            ),
            (true, Closure::After) => {
                format!(
                    "Follow every {symbol}-arrow out of the set. Then add all that {eps}-arrows \
                     lead to from where you land."
                )
            }
            (true, Closure::Before) => {
                format!(
                    "First add all that {eps}-arrows lead to from the set. Then follow every \
                     {symbol}-arrow, and stop there."
                )
            }
        }
    }

    /// A sentence on what closing before the move adds, if it adds anything.
    fn widening(&self) -> String {
        let sources = self.sources();
        if sources == self.from {
            String::new()
        } else {
            format!(
                "With {eps}-arrows, the set grows to {}. ",
                show::set(self.nfa, &sources),
                eps = self.style.epsilon()
            )
        }
    }

    fn rule_applied(&self) -> String {
        let nfa = self.nfa;
        let symbol = self.symbol;
        let sources = self.sources();
        let movers: StateSet = self.arrows().iter().map(|arrow| arrow.from).collect();
        let closing = self.widening();
        if let Some(state) = nfa.state_of_a_dfa(&self.from) {
            let name = nfa.name(state);
            return format!(
                "Find the arrow that leaves {name} and has {symbol}. It may be a loop."
            );
        }
        if sources.is_empty() {
            return "∅ has no states, so there is no arrow to follow.".to_owned();
        }
        if movers.is_empty() {
            return format!(
                "{closing}Look for {symbol}-arrows out of {}. A state without one adds nothing.",
                show::states(nfa, &sources)
            );
        }
        let then = if self.closure == Closure::After && nfa.has_epsilon_arrows() {
            self.style.wording(", then look for ε-arrows there")
        } else {
            String::new()
        };
        format!(
            "{closing}The {symbol}-arrows to follow leave {}. See where they end{then}.",
            show::states(nfa, &movers)
        )
    }

    fn reason(&self) -> String {
        let nfa = self.nfa;
        let arrows = self.arrows();
        let right = self.result();
        let sources = self.sources();
        let closing = self.widening();
        if arrows.is_empty() {
            return format!(
                "{closing}No {}-arrow leaves {}.",
                self.symbol,
                show::set(nfa, &sources)
            );
        }
        let added = right.minus(&arrows.iter().map(|arrow| arrow.to).collect());
        let then = if added.is_empty() {
            String::new()
        } else {
            format!(
                " From there, {eps}-arrows add {}.",
                show::states(nfa, &added),
                eps = self.style.epsilon()
            )
        };
        format!("{closing}Follow {}.{then}", arrow_list(nfa, &arrows, self.style))
    }

    /// The known wrong ways, likeliest first, each with the set that it gives.
    fn wrong_ways(&self, right: &StateSet) -> Vec<(StateSet, Diagnosis)> {
        let nfa = self.nfa;
        let from = &self.from;
        let symbol = self.symbol;
        let mut ways = self.wrong_closures(right);
        if from.len() > 1 {
            ways.extend(
                from.iter().map(|member| (self.of(&from.without(member)), self.skipped(member))),
            );
        }
        let explained = ways.len();
        for other in nfa.alphabet().symbols().filter(|&other| other != symbol) {
            let message = format!(
                "Did you follow the {other}-arrows? This step reads {symbol}, so look only at the \
                 {symbol}-arrows."
            );
            ways.push((
                nfa.step(from, other, self.closure),
                WRONG_SYMBOL.diagnosis(message).lighting(Highlight::arrows(self.arrows())),
            ));
        }
        ways.extend(self.kept(right.union(from), right));

        let sources = self.sources();
        let entering: Vec<Arrow> = nfa
            .arrows()
            .iter()
            .copied()
            .filter(|a| a.label == Some(symbol) && sources.contains(a.to))
            .collect();
        let tails: StateSet = entering.iter().map(|arrow| arrow.from).collect();
        let backwards = ARROW_BACKWARDS
            .diagnosis(format!(
                "Did you follow the {symbol}-arrows backwards? Follow only those that leave {}.",
                show::position(self.nfa, &self.from)
            ))
            .lighting(Highlight { states: from.clone(), arrows: entering });
        ways.push((self.finished(tails.clone()), backwards.clone()));

        // Less common forms of the same mistakes.
        let stuck = from.filter(|state| nfa.arrows_on(state, Some(symbol)).is_empty());
        ways.extend(self.kept(right.union(&stuck), right));
        ways.extend(self.kept(self.finished(right.union(from)), right));
        if !tails.is_empty() {
            ways.push((tails, backwards));
        }
        // A part of the right set is most likely an arrow that was missed, whatever else gives it.
        let mut others = ways.split_off(explained);
        others.retain(|(answer, _)| !answer.is_subset(right));
        [ways, others].concat()
    }

    fn wrong_closures(&self, right: &StateSet) -> Vec<(StateSet, Diagnosis)> {
        let eps = self.style.epsilon();
        let nfa = self.nfa;
        let from = &self.from;
        let on = Some(self.symbol);
        let one_hop = |states: &StateSet| states.union(&nfa.targets(states, None));
        let direct = nfa.targets(from, on);
        if self.closure == Closure::After {
            let is_other_course = direct == nfa.step(from, self.symbol, Closure::Before);
            let other_course = is_other_course.then_some(CLOSING_BEFORE);
            let missing = stopped_early(nfa, &direct, &direct, self.style)
                .map(|diagnosis| Diagnosis { other_course, ..diagnosis });
            let partial = stopped_early(nfa, &direct, &one_hop(&direct), self.style);
            return [(direct.clone(), missing), (one_hop(&direct), partial)]
                .into_iter()
                .filter_map(|(answer, diagnosis)| Some((answer, diagnosis?)))
                .collect();
        }
        let early = |mistake: Mistake, opening: &str, reached: StateSet| {
            let diagnosis = mistake
                .diagnosis(format!("{opening} {}", look_at_exits(nfa, &reached, self.style)));
            (nfa.targets(&reached, on), diagnosis.lighting(Highlight::arrows(exits(nfa, &reached))))
        };
        let closed = OTHER_CONVENTION
            .diagnosis(format!(
                "In this exercise {eps}-arrows are followed before the symbol, not after it."
            ))
            .right_in(CLOSING_AFTER);
        vec![
            early(
                CLOSURE_MISSING,
                &self.style.wording("The machine can take ε-arrows before it reads the symbol."),
                from.clone(),
            ),
            early(
                CLOSURE_PARTIAL,
                &self
                    .style
                    .wording("Before the symbol, the machine can take several ε-arrows in a row."),
                one_hop(from),
            ),
            (nfa.epsilon_closure(right), closed),
        ]
    }

    fn skipped(&self, member: StateId) -> Diagnosis {
        let alone = Move { from: StateSet::single(member), ..self.clone() };
        let name = self.nfa.name(member);
        let opening = if self.from.len() > 1 {
            "Every state in the set moves."
        } else {
            "The machine is not stuck."
        };
        MEMBER_SKIPPED
            .diagnosis(format!("{opening} You left out where {name} can go on {}.", self.symbol))
            .lighting(Highlight { states: alone.from.clone(), arrows: alone.arrows() })
    }

    fn kept(&self, answer: StateSet, right: &StateSet) -> Option<(StateSet, Diagnosis)> {
        let kept = answer.minus(right).intersection(&self.from);
        let message = format!(
            "The machine was in {}, but it cannot stay there: to read {}, it must follow an arrow.",
            self.nfa.name(kept.first()?),
            self.symbol
        );
        Some((answer, SOURCE_KEPT.diagnosis(message).lighting(Highlight::states(&kept))))
    }

    /// For an answer that no known way gives: one state that is wrong, and why.
    fn judge(&self, given: &StateSet) -> Option<Diagnosis> {
        let nfa = self.nfa;
        let right = self.result();
        if let Some(extra) = given.minus(&right).first() {
            let name = nfa.name(extra);
            let symbol = self.symbol;
            let on_any_path = nfa.step(&nfa.epsilon_closure(&self.from), symbol, Closure::After);
            let message = if on_any_path.contains(extra) {
                let [early, late] = if self.closure == Closure::After {
                    ["before", "after"]
                } else {
                    ["after", "before"]
                };
                format!(
                    "The path to {name} needs {}-arrow {early} the {symbol}. Here they are \
                     followed only {late} it.",
                    self.style.an_epsilon()
                )
            } else {
                format!(
                    "{name} does not belong: no path from {} gets there by reading just {symbol}.",
                    show::position(self.nfa, &self.from)
                )
            };
            return Some(STATE_EXTRA.diagnosis(message).lighting(Highlight::state(extra)));
        }
        if *given == right {
            return None;
        }
        let contribution = |member| self.of(&StateSet::single(member));
        let moved = self.from.filter(|member| contribution(member).is_subset(given));
        if let Some(skipped) = self.from.minus(&moved).first()
            && self.of(&moved) == *given
        {
            return Some(self.skipped(skipped));
        }
        let direct: StateSet = self.arrows().iter().map(|arrow| arrow.to).collect();
        match self.arrows().into_iter().find(|arrow| !given.contains(arrow.to)) {
            Some(arrow) => Some(
                STATE_MISSING
                    .diagnosis(format!(
                        "A state is missing. Follow every {}-arrow that leaves {}.",
                        self.symbol,
                        nfa.name(arrow.from)
                    ))
                    .lighting(Highlight::arrows([arrow])),
            ),
            // Every arrow on the symbol was followed, so what is missing lies along ε-arrows.
            None => stopped_early(nfa, &direct, given, self.style),
        }
    }
}
