//! The subset construction: the reachable subsets, breadth-first, a cell at a time.

use super::prelude::*;
use crate::tutor::questions::moves::{Move, RUN_MISTAKES};
use crate::tutor::questions::set_rows::{self, SetRows};
use crate::tutor::questions::{accepting, closure};

pub(super) static KIND: Kind = Kind {
    name: "subset",
    title: "Subset construction",
    summary: "Turn an NFA into a DFA whose states are sets of the NFA's states.",
    inputs: &["NFA or expression"],
    mistakes: RUN_MISTAKES,
    invent: Generation::Inputs(invent),
    ..Kind::new(|instance, conventions, _| {
        Ok(Box::new(Subset {
            given: Given::new(instance, 0, conventions)?,
            conventions: *conventions,
            name: "DFA",
        }))
    })
};

fn invent(
    random: &mut Random,
    instance: &Instance,
    conventions: &Conventions,
) -> Result<Vec<Input>, Error> {
    let alphabet = random.alphabet(&[]);
    let shape = instance.level.pick([
        NfaShape { states: 3, starts: 1, epsilon_arrows: random.within(0..=1), symbol_arrows: 4 },
        NfaShape { states: 4, starts: 1, epsilon_arrows: 2, symbol_arrows: 5 },
        NfaShape { states: 5, starts: 2, epsilon_arrows: 2, symbol_arrows: 7 },
    ]);
    let rows = instance.level.pick([3..=4, 4..=6, 6..=9]);
    let fits = |nfa: &Nfa| {
        let dfa = Subsets::new(nfa, &alphabet, conventions.closure, Budget::ANSWER)
            .and_then(|mut all| all.complete());
        !nfa.is_deterministic() && dfa.is_ok_and(|dfa| rows.contains(&dfa.state_count()))
    };
    Ok(vec![Input::Machine(random.until(|random| random.nfa(&alphabet, shape), fits)?)])
}

struct Subset {
    given: Given,
    conventions: Conventions,
    /// What to call the machine that is built.
    name: &'static str,
}

/// A row of the learner's table, as far as it is filled.
struct SetRow {
    id: StateId,
    set: StateSet,
    cells: Vec<StateSet>,
    accepting: Option<bool>,
}

impl Exercise for Subset {
    fn whole(&self) -> Option<Whole> {
        let task = "Build a DFA for this machine by the subset construction. Name each state by \
                    its set. You may leave out the state ∅.";
        Some(Whole::machine(task, Demands::Deterministic).in_grid(set_rows::grid(&self.given.nfa)))
    }

    fn mark(&self, cells: &Cells, _: Budget<'_>) -> Result<Marking, Error> {
        let nfa = &self.given.nfa;
        let Conventions { closure, style, .. } = self.conventions;
        let accepting = &|set: &StateSet| Ask::SetAccepts { set: names(nfa, set) }.into();
        mark_rows(&SetRows { nfa, closure, style, accepting }, cells)
    }
    fn brief(&self) -> Brief {
        self.given
            .brief("Build a DFA for this machine. Each state of the DFA is a set of its states.")
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let rows = self.build(script)?;
        script.finish(|| {
            let dfa = self.dfa(&rows);
            Ending {
                point: self.point(&dfa),
                workspace: self.workspace(&rows, None),
                automaton: Some(dfa),
                regex: None,
                writing: None,
            }
        })
    }
}

/// The construction as a part of another exercise, which calls its result `name`. The DFA is
/// complete, and its states have the names of their rows. With it come the rows' sets.
pub(super) fn determinise(
    script: &mut Script<'_>,
    given: &Given,
    name: &'static str,
    conventions: Conventions,
) -> Result<(Nfa, Vec<StateSet>), Stop> {
    let conventions = Conventions { empty_subset: EmptySubset::Row, ..conventions };
    let subset = Subset { given: given.clone(), conventions, name };
    let rows = subset.build(script)?;
    Ok((subset.lettered(subset.dfa(&rows)), rows.into_iter().map(|row| row.set).collect()))
}

impl Subset {
    fn lettered(&self, dfa: Nfa) -> Nfa {
        let names = dfa.states().map(|state| self.row_name(state.index())).collect();
        dfa.renamed(names)
    }

    /// The DFA that the table will come to. `None` if it is too large to be drawn.
    fn whole(&self) -> Option<Nfa> {
        const MAX_DRAWN: usize = 40;
        let nfa = &self.given.nfa;
        let budget = Budget { states: MAX_DRAWN, ..Budget::ANSWER };
        let mut subsets =
            Subsets::new(nfa, nfa.alphabet(), self.conventions.closure, budget).ok()?;
        let dfa = subsets.complete().ok()?.to_nfa();
        let rows = dfa.states().filter(|&row| self.gets_a_row(&subsets.members(row))).collect();
        Some(self.lettered(dfa.restricted(&rows)))
    }
    fn build(&self, script: &mut Script<'_>) -> Result<Vec<SetRow>, Stop> {
        let nfa = &self.given.nfa;
        let closure = self.conventions.closure;
        let mut subsets = Subsets::new(nfa, nfa.alphabet(), closure, script.budget)?;
        let new_row = |id, set| SetRow { id, set, cells: Vec::new(), accepting: None };

        let start = script.ask(subsets.members(Dfa::START), |_| {
            closure::start(nfa, closure, self.conventions.style)
                .remark(format!("That set is the DFA's start state, row {}.", self.row_name(0)))
                .on(|| self.workspace(&[], Some(0)))
        })?;
        let mut rows = vec![new_row(Dfa::START, start)];
        let mut at = 0;
        while at < rows.len() {
            for (column, symbol) in nfa.alphabet().symbols().enumerate() {
                let id = subsets.next(rows[at].id, column)?;
                let target = script.ask(subsets.members(id), |target| {
                    let mut question = Move {
                        nfa,
                        from: rows[at].set.clone(),
                        symbol,
                        closure,
                        style: self.conventions.style,
                    }
                    .question();
                    let named = rows
                        .iter()
                        .enumerate()
                        .map(|(index, row)| (self.row_name(index), row.set.clone()));
                    question.form = States::or_rows(nfa, named);
                    question
                        .in_row(
                            Row::of(CellSort::Set(Names::of(nfa)), column, nfa.alphabet().len())
                                .with_verdict(),
                        )
                        .remark(self.what_becomes_of(target, &rows))
                        .on(|| self.workspace(&rows, Some(at)))
                })?;
                if self.gets_a_row(&target) && rows.iter().all(|row| row.id != id) {
                    rows.push(new_row(id, target.clone()));
                }
                rows[at].cells.push(target);
            }
            let accepts = script.ask(subsets.is_accepting(rows[at].id), |_| {
                accepting::question(
                    Ask::SetAccepts { set: names(nfa, &rows[at].set) },
                    nfa,
                    &rows[at].set,
                    closure,
                    self.conventions.style,
                )
                .prompt(format!(
                    "Is {} an accepting state of the {}?",
                    show::set(nfa, &rows[at].set),
                    self.name
                ))
                .cell()
                .on(|| self.workspace(&rows, Some(at)))
            })?;
            rows[at].accepting = Some(accepts);
            at += 1;
        }
        Ok(rows)
    }

    fn gets_a_row(&self, set: &StateSet) -> bool {
        !set.is_empty() || self.conventions.empty_subset == EmptySubset::Row
    }

    fn row_name(&self, index: usize) -> String {
        row_name(&self.given.nfa, index)
    }

    fn what_becomes_of(&self, target: &StateSet, rows: &[SetRow]) -> String {
        let set = show::set(&self.given.nfa, target);
        match rows.iter().position(|row| row.set == *target) {
            Some(index) => {
                format!("{set} is row {}, which you already have.", self.row_name(index))
            }
            None if self.gets_a_row(target) => {
                format!("{set} is new, so it becomes row {}.", self.row_name(rows.len()))
            }
            None => "In your course ∅ gets no row, so the DFA has no arrow here.".to_owned(),
        }
    }

    /// `current` is the row whose next cell is asked for.
    fn workspace(&self, rows: &[SetRow], current: Option<usize>) -> Workspace {
        let nfa = &self.given.nfa;
        let symbols = nfa.alphabet().symbols().map(String::from);
        let mut table =
            Table::new([String::new()].into_iter().chain(symbols).chain(["accept".to_owned()]));
        let cell = |set: &StateSet| match rows.iter().position(|row| row.set == *set) {
            Some(index) => Cell::new(show::tight_set(nfa, set)).or_short(self.row_name(index)),
            None => Cell::new("∅"),
        };
        for (index, row) in rows.iter().enumerate() {
            let name = format!("{} {}", self.row_name(index), show::tight_set(nfa, &row.set));
            let head = Cell::head(&name, index == 0, row.accepting == Some(true))
                .lit_if(current == Some(index));
            let mut cells: Vec<Cell> =
                [head].into_iter().chain(row.cells.iter().map(cell)).collect();
            cells
                .extend(row.accepting.map(|accepts| Cell::new(if accepts { "yes" } else { "no" })));
            cells.extend((current == Some(index)).then(Cell::asked));
            table.rows.push(cells);
        }
        if rows.is_empty() {
            table.rows.push(vec![Cell::head("", true, false).toned(Tone::Asked)]);
            // The table has room for a large set from the start, so that the panels need not move.
            let widest = show::tight_set(nfa, &nfa.states().take(4).collect());
            table.header[0] = " ".repeat("→*A ".chars().count() + widest.chars().count());
        }
        let lit = current.and_then(|index| rows.get(index)).map(|row| Highlight::states(&row.set));
        let mut panels = vec![
            self.given.panel(lit.unwrap_or_default()),
            Panel::table(PanelId::Work, Title::yours(self.name), table),
        ];
        if let Some(whole) = self.whole() {
            let so_far = if rows.is_empty() {
                whole.restricted(&StateSet::EMPTY)
            } else {
                self.lettered(self.dfa(rows))
            };
            let current = current
                .filter(|_| !rows.is_empty())
                .map(|index| Highlight::state(StateId::new(index)));
            let title = Title::yours(format!("{}, drawn", self.name));
            panels.push(Panel::picture(
                title,
                &so_far,
                &whole,
                current.unwrap_or_default(),
                self.conventions.style,
            ));
        }
        Workspace { panels }
    }

    fn dfa(&self, rows: &[SetRow]) -> Nfa {
        let nfa = &self.given.nfa;
        let mut dfa = NfaBuilder::named(rows.iter().map(|row| show::tight_set(nfa, &row.set)));
        dfa.alphabet = nfa.alphabet().clone();
        dfa.start.push(Dfa::START);
        for (row, state) in rows.iter().zip(StateId::all(rows.len())) {
            dfa.accepting.extend((row.accepting == Some(true)).then_some(state));
            for (symbol, set) in nfa.alphabet().symbols().zip(&row.cells) {
                if let Some(target) = rows.iter().position(|row| row.set == *set) {
                    dfa.add_arrow(state, Some(symbol), StateId::new(target));
                }
            }
        }
        dfa.build()
    }

    fn point(&self, dfa: &Nfa) -> String {
        let size = self.given.nfa.state_count();
        let rows = dfa.state_count();
        let possible = if size < 20 {
            show::thousands(1 << size)
        } else {
            format!("2{}", show::superscript(size))
        };
        let left_out = usize::from(!dfa.is_complete_dfa());
        let smallest = minimal(dfa).map_or(rows, |dfa| dfa.state_count());
        let tail = if smallest < rows + left_out {
            format!(
                "Some of them could be merged: the smallest complete DFA has {}.",
                show::count(smallest, "state")
            )
        } else {
            "No complete DFA for this language is smaller.".to_owned()
        };
        let reached = rows + left_out;
        let among = if left_out == 1 { ", counting the ∅ that has no row" } else { "" };
        format!(
            "{reached} of {possible} possible subsets {} reachable{among}. {tail}",
            if reached == 1 { "was" } else { "were" }
        )
    }
}
