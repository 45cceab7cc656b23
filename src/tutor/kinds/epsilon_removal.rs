//! Removing ε-arrows without adding states.
//!
//! Textbooks close after each move, before it, or both. The learner may follow any of the three:
//! an answer is right if some recipe gives it and all the earlier ones.

use super::prelude::*;
use crate::tutor::questions::closure;
use crate::tutor::questions::moves::Move;

mistakes! {
    ACCEPTING_BY_EPSILON: "accepting-by-epsilon", "accepting through ε missed";
}

pub(super) static KIND: Kind = Kind {
    name: "epsilon-removal",
    title: "Removing ε-arrows",
    summary: "Give an NFA on the same states that needs no ε-arrows.",
    inputs: &["NFA or expression"],
    ops: &[],
    mistakes: &[CLOSURE_MISSING, CLOSURE_PARTIAL, ARROW_BACKWARDS, ACCEPTING_BY_EPSILON],
    own_mistakes: MISTAKES,
    task: None,
    quiz: QuizUse::AnyStep,
    invent: Generation::Inputs(|random, instance, _| {
        let alphabet = random.alphabet(&[]);
        let (states, epsilon_arrows) = instance.level.pick([(3, 1), (4, 2), (5, 3)]);
        let shape = NfaShape { states, starts: 1, epsilon_arrows, symbol_arrows: states };
        let nfa = random.until(|random| random.nfa(&alphabet, shape), Nfa::has_epsilon_arrows)?;
        Ok(vec![Input::Machine(nfa)])
    }),
    invent_words: None,
    prepare: |instance, conventions, _| {
        Ok(Box::new(Removal {
            given: Given::new(instance, 0, conventions)?,
            closure: conventions.closure,
            style: conventions.style,
        }))
    },
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Closing {
    After,
    Before,
    Both,
}

impl Closing {
    fn formula(self) -> &'static str {
        match self {
            Closing::After => "δ′(q, c) = E(δ(q, c))",
            Closing::Before => "δ′(q, c) = δ(E(q), c)",
            Closing::Both => "δ′(q, c) = E(δ(E(q), c))",
        }
    }

    fn step(self, nfa: &Nfa, state: StateId, symbol: Symbol, style: Style) -> Move<'_> {
        let alone = StateSet::single(state);
        let from = if self == Closing::Both { nfa.epsilon_closure(&alone) } else { alone };
        Move {
            nfa,
            from,
            symbol,
            style,
            closure: if self == Closing::Before { Closure::Before } else { Closure::After },
        }
    }

    fn allows_start(self, nfa: &Nfa, start: &StateSet) -> bool {
        (self != Closing::Before && *start == nfa.initial(Closure::After))
            || (self != Closing::After && start == nfa.start())
    }
}

struct Removal {
    given: Given,
    closure: Closure,
    style: Style,
}

impl Exercise for Removal {
    fn brief(&self) -> Brief {
        self.given.brief(format!(
            "Remove the {eps}-arrows. With E for {eps}-closure, use {}, or your course's own \
             recipe throughout.",
            self.closings()[0].formula(),
            eps = self.style.epsilon()
        ))
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let nfa = &self.given.nfa;
        let mut closings = self.closings();
        let start = script.ask(nfa.initial(self.closure), |_| {
            closure::start(nfa, self.closure, self.style)
                .prompt("Which states does the new machine start in?")
                .judged_first_by(|given| {
                    Closing::Both.allows_start(nfa, given).then_some(Judgement::RIGHT)
                })
                .on(|| self.workspace(None, &[], None))
        })?;
        closings.retain(|closing| closing.allows_start(nfa, &start));
        let mut built =
            nfa.with_arrows([]).with_start(&start).with_accepting(&StateSet::EMPTY).to_builder();
        let mut cells = Vec::new();
        for (state, symbol) in nfa
            .states()
            .flat_map(|state| nfa.alphabet().symbols().map(move |symbol| (state, symbol)))
        {
            let gives = |closing: Closing, set: &StateSet| {
                closing.step(nfa, state, symbol, self.style).result() == *set
            };
            let targets =
                script.ask(closings[0].step(nfa, state, symbol, self.style).result(), |_| {
                    let closings = &closings;
                    let by_recipe = move |given: &StateSet| match self
                        .closings()
                        .into_iter()
                        .find(|&closing| gives(closing, given))?
                    {
                        _ if closings.iter().any(|&closing| gives(closing, given)) => {
                            Some(Judgement::RIGHT)
                        }
                        other => Some(Judgement::Wrong(OTHER_CONVENTION.diagnosis(format!(
                            "That follows {}, but your answers so far follow {}. Keep to one; \
                             --closure sets which is shown.",
                            other.formula(),
                            closings[0].formula()
                        )))),
                    };
                    closings[0]
                        .step(nfa, state, symbol, self.style)
                        .question()
                        .prompt(format!(
                            "What is δ′({}, {symbol}), by {}?",
                            nfa.name(state),
                            closings[0].formula()
                        ))
                        .keyed(Ask::Move {
                            from: vec![nfa.name(state).into_owned()],
                            symbol,
                            position: None,
                        })
                        .judged_first_by(by_recipe)
                        .on(|| self.workspace(Some(&built.clone().build()), &cells, Some(state)))
                })?;
            closings.retain(|&closing| gives(closing, &targets));
            for target in targets.iter() {
                built.add_arrow(state, Some(symbol), target);
            }
            cells.push(targets);
        }
        let built = built.build();
        let closed_after = closings[0] == Closing::After;
        let plain = built.with_accepting(nfa.accepting());
        let goal = Goal::new(nfa.clone(), "the old language", self.style).mistaken_for(
            plain,
            ACCEPTING_BY_EPSILON,
            self.style.wording(
                "The old machine could still take ε-arrows to an accepting state at the very end.",
            ),
        );
        let closure = if closed_after { Closure::After } else { Closure::Before };
        let accepting = script.ask(nfa.without_epsilon(closure).accepting().clone(), |right| {
            let rule = match closure {
                Closure::After => self.style.wording(
                    "ε-arrows have been followed after every move, so the old accepting states \
                     are enough.",
                ),
                Closure::Before => self.style.wording(
                    "A state must accept if ε-arrows lead from it to an old accepting state.",
                ),
            };
            goal.accepting(&built, 1)
                .prompt("Which states accept in the new machine?")
                .hints(
                    &rule,
                    format!(
                        "The old accepting states are {}. Look at the {eps}-arrows that enter \
                         them.",
                        show::set(nfa, nfa.accepting()),
                        eps = self.style.epsilon()
                    ),
                )
                .because(format!("{rule} That gives {}.", show::set(nfa, right)))
                .likely_slip(nfa.accepting().clone())
                .on(|| self.workspace(Some(&built), &cells, None))
        })?;
        script.finish(|| {
            let built = built.with_accepting(&accepting);
            let point = format!(
                "The same {} accept the same words, with {} in place of {} and no {eps}. So \
                 {eps}-arrows are a convenience, and add no power.",
                show::count(nfa.state_count(), "state"),
                show::count(built.arrows().len(), "arrow"),
                nfa.arrows().len(),
                eps = self.style.epsilon()
            );
            Ending {
                point,
                workspace: self.workspace(Some(&built), &cells, None),
                automaton: Some(built),
                regex: None,
            }
        })
    }

    fn invites(&self, mistake: Mistake) -> bool {
        mistake != ACCEPTING_BY_EPSILON || self.closure == Closure::Before
    }
}

impl Removal {
    /// The ways of closing, with the course's own first.
    fn closings(&self) -> Vec<Closing> {
        match self.closure {
            Closure::After => vec![Closing::After, Closing::Both, Closing::Before],
            Closure::Before => vec![Closing::Before, Closing::Both, Closing::After],
        }
    }

    fn workspace(
        &self,
        built: Option<&Nfa>,
        cells: &[StateSet],
        current: Option<StateId>,
    ) -> Workspace {
        let nfa = &self.given.nfa;
        let has = |marked: fn(&Nfa) -> &StateSet, state| {
            built.is_some_and(|built| marked(built).contains(state))
        };
        let head = |state| {
            Cell::head(&nfa.name(state), has(Nfa::start, state), has(Nfa::accepting, state))
                .lit_if(current == Some(state))
        };
        let cells = cells.iter().map(|set| Cell::new(show::tight_set(nfa, set)));
        let table = Table::of_moves(
            nfa.alphabet(),
            nfa.states().map(head).collect(),
            cells,
            current.is_some(),
        );
        [
            self.given.panel(current.map(Highlight::state).unwrap_or_default()),
            Panel::table(PanelId::Work, Title::yours("δ′"), table),
        ]
        .into()
    }
}
