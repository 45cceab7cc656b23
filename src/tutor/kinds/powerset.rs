//! The subset construction as it is defined: all 2ⁿ subsets, and then the pruning.

use super::prelude::*;
use crate::tutor::questions::closure;
use crate::tutor::questions::moves::Move;
use crate::tutor::questions::set_rows::{self, SetRows};

steps! {
    enum OwnAsk {
        Count = "count",
        AcceptingRows = "accepting-rows",
    }
}

mistakes! {
    NOT_EXPONENTIAL: "not-exponential", "2n or n² for 2ⁿ";
    EMPTY_FORGOTTEN: "empty-forgotten", "the subset ∅ forgotten";
    INCOMING: "incoming-as-reachable", "an incoming arrow taken for reachability";
}

pub(super) static KIND: Kind = Kind {
    name: "powerset",
    title: "The full power set",
    summary: "Fill in a DFA row for every subset of an NFA's states, then prune the unreachable.",
    inputs: &["NFA of up to 4 states"],
    mistakes: &[NOT_EXPONENTIAL, EMPTY_FORGOTTEN, INCOMING],
    own_mistakes: MISTAKES,
    invent: Generation::Inputs(|random, instance, _| {
        let alphabet = random.alphabet(&[]);
        let (states, epsilon_arrows) = instance.level.pick([(2, 0), (3, 0), (3, 1)]);
        let shape = NfaShape {
            states,
            starts: 1,
            epsilon_arrows,
            symbol_arrows: states + 1 + epsilon_arrows,
        };
        let nfa =
            random.until(|random| random.nfa(&alphabet, shape), |nfa| !nfa.is_deterministic())?;
        Ok(vec![Input::Machine(nfa)])
    }),
    ..Kind::new(prepare)
};

const MAX_STATES: usize = 4;

fn prepare(instance: &Instance, conventions: &Conventions, _: Budget<'_>) -> Prepared {
    let given = Given::new(instance, 0, conventions)?;
    let given = if given.nfa.state_count() > MAX_STATES { given.compact()? } else { given };
    let nfa = &given.nfa;
    if nfa.state_count() > MAX_STATES {
        return Err(Error::limit(format!(
            "`powerset` fills in every subset, so it has a limit of {MAX_STATES} states, and this \
             machine has {}. `subset` builds only the reachable ones, and `kleene convert` gives \
             the result.",
            nfa.state_count()
        )));
    }
    let mut sets: Vec<StateSet> = (0..1 << nfa.state_count())
        .map(|bits: usize| nfa.states().filter(|state| bits >> state.index() & 1 == 1).collect())
        .collect();
    sets.retain(|set| !set.is_empty() || conventions.empty_subset == EmptySubset::Row);
    sets.sort_by_key(|set| (set.len(), set.clone()));
    Ok(Box::new(Powerset {
        letters: (0..sets.len()).map(|index| row_name(nfa, index)).collect(),
        sets,
        given,
        closure: conventions.closure,
        style: conventions.style,
    }))
}

struct Powerset {
    given: Given,
    closure: Closure,
    style: Style,
    /// The rows, smallest first.
    sets: Vec<StateSet>,
    letters: Vec<String>,
}

impl Exercise for Powerset {
    fn whole(&self) -> Option<Whole> {
        let task = "Build the DFA whose states are the subsets of this machine's states. You may \
            leave out those that cannot be reached.";
        Some(Whole::machine(task, Demands::Deterministic).in_grid(set_rows::grid(&self.given.nfa)))
    }

    fn mark(&self, cells: &Cells, _: Budget<'_>) -> Result<Marking, Error> {
        let accepting = &|_: &StateSet| OwnAsk::AcceptingRows.into();
        mark_rows(
            &SetRows { nfa: &self.given.nfa, closure: self.closure, style: self.style, accepting },
            cells,
        )
    }
    fn brief(&self) -> Brief {
        self.given
            .brief("Build the DFA that has a state for every subset of this machine's states.")
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let nfa = &self.given.nfa;
        script.ask(1 << nfa.state_count(), |&right| {
            let table = Panel::reserved(PanelId::Work, Title::yours("DFA"));
            self.count_question(right).on(|| [self.given.panel(Highlight::default()), table].into())
        })?;
        let mut dfa = NfaBuilder::named(self.sets.iter().map(|set| show::tight_set(nfa, set)));
        dfa.alphabet = nfa.alphabet().clone();
        let start = script.ask(nfa.initial(self.closure), |_| {
            let mut question = closure::start(nfa, self.closure, self.style);
            question.form = self.set_form();
            question.on(|| self.workspace(&dfa, &[], None, &StateSet::EMPTY))
        })?;
        dfa.start.extend(self.row_of(&start));
        let mut cells = Vec::new();
        for (row, from) in StateId::all(self.sets.len()).zip(&self.sets) {
            for (column, symbol) in nfa.alphabet().symbols().enumerate() {
                let step = Move {
                    nfa,
                    from: from.clone(),
                    symbol,
                    closure: self.closure,
                    style: self.style,
                };
                let target = script.ask(step.result(), |_| {
                    let mut question = step
                        .question()
                        .in_row(Row::of(
                            CellSort::Set(Names::of(nfa)),
                            column,
                            nfa.alphabet().len(),
                        ))
                        .on(|| self.workspace(&dfa, &cells, Some(row), &StateSet::EMPTY));
                    question.form = self.set_form();
                    question
                })?;
                dfa.arrows.extend(
                    self.row_of(&target).map(|target| Arrow::new(row, Some(symbol), target)),
                );
                cells.push(target);
            }
        }
        let deciding = nfa.deciding(self.closure);
        let accepting = script.ask(self.rows_where(|set| set.meets(&deciding)), |right| {
            self.accepting_question(right, &deciding)
                .on(|| self.workspace(&dfa, &cells, None, &StateSet::EMPTY))
        })?;
        dfa.accepting = accepting.iter().collect();
        let full = dfa.clone().build();
        let reachable = full.reachable();
        let pruned = script.ask(self.rows_where(|_| true).minus(&reachable), |right| {
            self.pruning_question(&full, right)
                .on(|| self.workspace(&dfa, &cells, None, &StateSet::EMPTY))
        })?;
        script.finish(|| {
            let point = format!(
                "{} of the {} rows can be reached. The others never matter, so it saves work to \
                 build only the subsets that you reach.",
                reachable.len(),
                self.sets.len()
            );
            Ending {
                point,
                workspace: self.workspace(&dfa, &cells, None, &pruned),
                automaton: Some(full.restricted(&reachable)),
                regex: None,
                writing: None,
            }
        })
    }
}

impl Powerset {
    fn row_of(&self, set: &StateSet) -> Option<StateId> {
        self.sets.iter().position(|row| row == set).map(StateId::new)
    }

    fn rows_where(&self, holds: impl Fn(&StateSet) -> bool) -> StateSet {
        StateId::all(self.sets.len()).filter(|row| holds(&self.sets[row.index()])).collect()
    }

    fn set_form(&self) -> States {
        States::or_rows(
            &self.given.nfa,
            self.letters.iter().cloned().zip(self.sets.iter().cloned()),
        )
    }

    fn form(&self) -> Rows {
        Rows::of_sets(self.letters.clone(), &self.given.nfa, &self.sets)
    }

    fn row(&self, row: StateId) -> String {
        format!(
            "{} = {}",
            self.letters[row.index()],
            show::set(&self.given.nfa, &self.sets[row.index()])
        )
    }

    fn count_question(&self, right: usize) -> Question<'_, Number> {
        let size = self.given.nfa.state_count();
        let doubling =
            "Each state is either in a subset or not in it, so each state doubles the count.";
        sets::count(OwnAsk::Count, right, doubling.to_owned())
            .prompt(format!(
                "The machine has {}. How many subsets does this set of states have?",
                show::count(size, "state")
            ))
            .hints(
                "To pick a subset, decide for each state whether it is in.",
                format!("That is {size} choices in a row, with 2 options each."),
            )
            .because(format!("{doubling} That is 2{}.", show::superscript(size)))
            .trap(2 * size, NOT_EXPONENTIAL.diagnosis(format!("That is 2 × {size}. {doubling}")))
            .trap(size * size, NOT_EXPONENTIAL.diagnosis(format!("That is {size}². {doubling}")))
            .trap(
                right - 1,
                EMPTY_FORGOTTEN
                    .diagnosis("One is missing: choosing no state at all gives a subset too."),
            )
    }

    fn accepting_question(&self, right: &StateSet, deciding: &StateSet) -> Question<'_, Rows> {
        let nfa = &self.given.nfa;
        let how = if deciding == nfa.accepting() {
            "an accepting state".to_owned()
        } else {
            self.style.wording("a state that accepts, or has ε-arrows to one that does")
        };
        let rule = format!("A row accepts if it has {how}.");
        let why = move |row: StateId, belongs: bool| {
            (
                format!(
                    "Look again at {}: it {} {how}.",
                    self.row(row),
                    if belongs { "has" } else { "does not have" }
                ),
                Highlight::states(nfa.accepting()),
            )
        };
        sets::states(OwnAsk::AcceptingRows, self.form(), right, why)
            .prompt("Which rows accept?")
            .hints(
                rule,
                format!("Find the rows that share a state with {}.", show::set(nfa, deciding)),
            )
            .because(format!(
                "These are the rows that share a state with {}.",
                show::set(nfa, deciding)
            ))
            .trap(
                self.rows_where(|set| !set.is_empty() && set.is_subset(deciding)),
                NEEDS_ALL.diagnosis("Not every member has to accept. One is enough."),
            )
    }

    fn pruning_question<'a>(&'a self, dfa: &'a Nfa, right: &StateSet) -> Question<'a, Rows> {
        let start = show::listed(dfa.start().iter().map(|row| self.row(row)), "and");
        let why = move |row: StateId, unreachable: bool| {
            let word = if unreachable { None } else { dfa.word_to(row) };
            let message = word.map_or(
                format!("A row is missing. Is there a word that leads to {}?", self.row(row)),
                |word| format!("The word {} leads to {}.", self.style.word(&word), self.row(row)),
            );
            (message, Highlight::default())
        };
        let entered = |row: StateId, by_itself: bool| {
            dfa.arrows().iter().any(|arrow| arrow.to == row && (by_itself || arrow.from != row))
        };
        let mut question = sets::states(Ask::Unreachable, self.form(), right, why)
            .prompt("Which rows can never be reached from the start, and so can be dropped?")
            .hints(
                "A row is reachable if some word leads to it from the start row.",
                format!(
                    "Begin at {start}. Mark the rows in its cells, then those in theirs, until \
                     nothing is new."
                ),
            )
            .because(format!(
                "From the start, the cells lead only to {}.",
                show::listed(dfa.reachable().iter().map(|row| &self.letters[row.index()]), "and")
            ));
        for by_itself in [true, false] {
            if let Some(row) = right.iter().find(|&row| entered(row, by_itself)) {
                let diagnosis = INCOMING.diagnosis(format!(
                    "An arrow does enter {}, but where does it come from? Only a path from the \
                     start counts.",
                    self.row(row)
                ));
                question = question.trap(right.filter(|row| !entered(row, by_itself)), diagnosis);
            }
        }
        question
    }

    fn workspace(
        &self,
        dfa: &NfaBuilder,
        cells: &[StateSet],
        current: Option<StateId>,
        dropped: &StateSet,
    ) -> Workspace {
        let nfa = &self.given.nfa;
        let head = |row: StateId| {
            let name = format!(
                "{} {}{}",
                self.letters[row.index()],
                show::tight_set(nfa, &self.sets[row.index()]),
                if dropped.contains(row) { " ✗" } else { "" }
            );
            Cell::head(&name, dfa.start.contains(&row), dfa.accepting.contains(&row))
                .lit_if(current == Some(row))
        };
        let cell = |set: &StateSet| {
            Cell::new(show::tight_set(nfa, set))
                .or_short(self.row_of(set).map_or("∅", |row| self.letters[row.index()].as_str()))
        };
        let table = Table::of_moves(
            nfa.alphabet(),
            StateId::all(self.sets.len()).map(head).collect(),
            cells.iter().map(cell),
            current.is_some(),
        );
        let lit = current.map(|row| Highlight::states(&self.sets[row.index()])).unwrap_or_default();
        // Until the rows are pruned, the picture has them all.
        let so_far = dfa.clone().build().renamed(self.letters.clone());
        let mut whole = so_far.to_builder();
        for (row, set) in so_far.states().zip(&self.sets) {
            for symbol in nfa.alphabet().symbols() {
                let target = self.row_of(&nfa.step(set, symbol, self.closure));
                whole.arrows.extend(target.map(|target| Arrow::new(row, Some(symbol), target)));
            }
        }
        whole.start.extend(self.row_of(&nfa.initial(self.closure)));
        let kept = self.rows_where(|_| true).minus(dropped);
        let picture = Panel::picture(
            Title::yours("DFA, drawn"),
            &so_far.restricted(&kept),
            &whole.build().restricted(&kept),
            current.map(Highlight::state).unwrap_or_default(),
            self.style,
        );
        [
            self.given.panel(lit),
            Panel {
                needed: current.is_none(),
                ..Panel::table(PanelId::Work, Title::yours("DFA"), table)
            },
            picture,
        ]
        .into()
    }
}
