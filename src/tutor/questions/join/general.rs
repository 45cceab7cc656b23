//! Telling a construction that works for all machines from one that happens to work for these.
//!
//! The learner's additions are kept as they are, and the operands are changed a little. A loop on
//! a symbol of its own marks each state that the additions touch, so that a word shows which of
//! them its run has passed. If the language is still right, no arrow can make it wrong. Otherwise a
//! smaller change is looked for, to show to the learner.

use super::{Join, View};
use crate::diagram::Graph;
use crate::engine::{
    Arrow, Budget, Difference, Exceeded, Nfa, Operator, Side, StateId, StateSet, Symbol, Word,
    difference,
};
use crate::notation::show;
use crate::tutor::forms::{Form, Machine};
use crate::tutor::mistakes::NOT_GENERAL;
use crate::tutor::question::Question;
use crate::tutor::questions::closure::arrow_list;
use crate::tutor::script::{Script, Stop};
use crate::tutor::step::steps;
use crate::tutor::{Diagnosis, Highlight, Workspace};

steps! {
    /// `given` has the operands side by side, as a machine on one line.
    enum OwnAsk {
        Start { given: String } = "general-start",
        Arrows = "general-arrows",
        Accepting = "general-accepting",
    }
}

/// Arrows that are tried one at a time, before loops on new symbols are.
const MAX_TRIED: usize = 150;

/// Operands on which a learner's construction goes wrong.
#[derive(Clone)]
pub struct Breach {
    /// The changed operands.
    join: Join,
    /// The learner's construction on them.
    broken: Nfa,
    witness: Word,
    /// What was changed, and what then goes wrong.
    story: String,
}

impl Breach {
    pub(super) fn diagnosis(self) -> Diagnosis {
        let message = format!("That works here, but not for all machines. {}", self.story);
        NOT_GENERAL.diagnosis(message).shown_by(&self.witness).drawn_on(&self.broken)
    }
}

enum Change {
    Add(Vec<Arrow>),
    /// An operand's start state loses its accepting mark, to another of its states if one is free.
    MoveMark {
        from: StateId,
        to: Option<StateId>,
    },
}

impl Join {
    /// Shows where the construction of `built` breaks, if it does, and then asks for one that works
    /// for all machines. Gives whether it did.
    pub fn ask_general(&self, script: &mut Script<'_>, built: &Nfa) -> Result<bool, Stop> {
        let Some(breach) = self.clone().lettered().breach_of(built, script.budget)? else {
            return Ok(false);
        };
        let mut join = breach.join.clone();
        let naming =
            if self.name == join.name { String::new() } else { format!(", as {},", join.name) };
        let story = format!(
            "Your construction for {}{naming} works here, but not always. {}",
            self.name, breach.story
        );
        join.breach = Some(Box::new(Breach { story, ..breach }));
        let plan = Graph::of(&join.usual(), join.style);
        join.play(script, &|machine, lit| join.workspace(machine, lit, &plan))?;
        Ok(true)
    }

    /// The first of the general steps shows where the shortcut broke.
    pub(super) fn as_general_start<'a, F: Form>(
        &'a self,
        question: Question<'a, F>,
        view: View<'a>,
    ) -> Question<'a, F> {
        let Some(Breach { broken, witness, story, .. }) = self.breach.as_deref() else {
            return question;
        };
        let given = Machine(self.board.alphabet().clone()).write(&self.board, Default::default());
        let workspace = move || -> Workspace { view(broken, Highlight::run(broken, witness)) };
        question
            .keyed(OwnAsk::Start { given })
            .prompt(format!(
                "{story} Now build {} in a way that works for all machines. Where does it start?",
                self.name
            ))
            .on(workspace)
    }

    pub(super) fn as_general_arrows<'a, F: Form>(
        &self,
        question: Question<'a, F>,
    ) -> Question<'a, F> {
        if self.breach.is_some() { question.keyed(OwnAsk::Arrows) } else { question }
    }

    pub(super) fn as_general_accepting<'a, F: Form>(
        &self,
        question: Question<'a, F>,
    ) -> Question<'a, F> {
        if self.breach.is_some() { question.keyed(OwnAsk::Accepting) } else { question }
    }

    /// `None` if the construction of `built` works for all machines, or is too large to tell.
    pub(super) fn breach_of(
        &self,
        built: &Nfa,
        budget: Budget<'_>,
    ) -> Result<Option<Breach>, Exceeded> {
        let usual = self.usual();
        if (built.arrows(), built.start(), built.accepting())
            == (usual.arrows(), usual.start(), usual.accepting())
        {
            return Ok(None);
        }
        // Arrows that read a symbol are copies of old ones, and a change would have to be copied
        // too. So only the start of such a construction is tested.
        let mut built = built.clone();
        if self.new_arrows(&built).any(|arrow| arrow.label.is_some()) {
            if built.start().iter().any(|state| state.index() >= self.board.state_count()) {
                return Ok(None);
            }
            built = self.finished(&self.board.with_start(built.start()));
        }
        let loops = self.marker_loops(&built);
        if let Some(marked) = self.changed(&built, Change::Add(loops.clone()), budget)? {
            let new_symbol = loops[0].label;
            let single_loops = loops.iter().map(|&arrow| Arrow { label: new_symbol, ..arrow });
            for arrow in self.missing_arrows().take(MAX_TRIED).chain(single_loops) {
                if let Some(breach) = self.changed(&built, Change::Add(vec![arrow]), budget)? {
                    return Ok(Some(breach));
                }
            }
            return Ok(Some(marked));
        }
        for from in self.board.start().intersection(self.board.accepting()).iter() {
            let to = self.states_beside(from).find(|&to| !self.board.accepting().contains(to));
            if let Some(breach) = self.changed(&built, Change::MoveMark { from, to }, budget)? {
                return Ok(Some(breach));
            }
        }
        Ok(None)
    }

    fn new_arrows<'a>(&'a self, built: &'a Nfa) -> impl Iterator<Item = Arrow> + 'a {
        built
            .arrows()
            .iter()
            .copied()
            .filter(|arrow| self.board.arrows().binary_search(arrow).is_err())
    }

    /// The position of the operand that `state` belongs to.
    fn owner(&self, state: StateId) -> usize {
        self.spans.iter().position(|span| span.contains(&state.index())).unwrap_or_default()
    }

    fn states_beside(&self, state: StateId) -> impl Iterator<Item = StateId> + use<> {
        self.spans[self.owner(state)].clone().map(StateId::new)
    }

    /// A loop on a symbol of its own for each old state that has a part in the construction.
    fn marker_loops(&self, built: &Nfa) -> Vec<Arrow> {
        let ends = self.new_arrows(built).flat_map(|arrow| [arrow.from, arrow.to]);
        let marked = [self.board.start(), self.board.accepting(), built.start(), built.accepting()];
        let touched: StateSet = ends.chain(marked.into_iter().flat_map(StateSet::iter)).collect();
        let old = touched.iter().filter(|state| state.index() < self.board.state_count());
        let is_spare = |symbol: &Symbol| !self.board.alphabet().has(*symbol);
        let spare = "cdghjkmrtuvwxyz23456789".chars().filter(is_spare);
        old.zip(spare).map(|(state, symbol)| Arrow::new(state, Some(symbol), state)).collect()
    }

    /// The arrows that an operand could have and has not. Those into a start state come first.
    fn missing_arrows(&self) -> impl Iterator<Item = Arrow> + '_ {
        let board = &self.board;
        let others = board.states().filter(|&state| !board.start().contains(state));
        let pairs = board
            .start()
            .iter()
            .chain(others)
            .flat_map(|to| self.states_beside(to).map(move |from| (from, to)));
        pairs
            .flat_map(|(from, to)| {
                board.alphabet().symbols().map(move |symbol| Arrow::new(from, Some(symbol), to))
            })
            .filter(|arrow| board.arrows().binary_search(arrow).is_err())
    }

    /// The breach that `change` makes, if the construction of `built` goes wrong after it.
    fn changed(
        &self,
        built: &Nfa,
        change: Change,
        budget: Budget<'_>,
    ) -> Result<Option<Breach>, Exceeded> {
        let mut join = Join { breach: None, ..self.clone() };
        let (broken, supposition) = match change {
            Change::Add(arrows) => {
                let Some(first) = arrows.first() else { return Ok(None) };
                let with_them =
                    |nfa: &Nfa| nfa.with_arrows(nfa.arrows().iter().chain(&arrows).copied());
                join.board = with_them(&self.board);
                let who = match arrows.len() {
                    1 => &self.part_names[self.owner(first.from)],
                    _ => "the machines",
                };
                (
                    with_them(built),
                    format!("If {who} also had {}", arrow_list(&self.board, &arrows, self.style)),
                )
            }
            Change::MoveMark { from, to } => {
                let moved = |state| if state == from { to } else { Some(state) };
                join.board = self
                    .board
                    .with_accepting(&self.board.accepting().iter().filter_map(moved).collect());
                let ends = &mut join.parts[self.owner(from)].accepting;
                *ends = ends.iter().copied().filter_map(moved).collect();
                let old = self.board.name(from);
                let who = &self.part_names[self.owner(from)];
                let supposition = match to {
                    Some(to) => {
                        format!("If {who} accepted in {} and not in {old}", self.board.name(to))
                    }
                    None => format!("If {who} did not accept in {old}"),
                };
                (self.with_mark_moved(built, from, to), supposition)
            }
        };
        let found = match difference(&broken, &join.with_entry(self.operator), budget) {
            Err(Exceeded::Cancelled) => return Err(Exceeded::Cancelled),
            found => found.unwrap_or(None),
        };
        Ok(found.map(|Difference { witness, accepted_by }| {
            let word = show::excerpt(&self.style.word(&witness));
            let outcome = match accepted_by {
                Side::First => format!("accept {word}, which is not in {}", self.name),
                Side::Second => format!("reject {word}, which is in {}", self.name),
            };
            Breach {
                join,
                broken,
                witness,
                story: format!("{supposition}, your machine would {outcome}."),
            }
        }))
    }

    /// `built` with all that `from` had for being an accepting state given to `to`, or dropped.
    fn with_mark_moved(&self, built: &Nfa, from: StateId, to: Option<StateId>) -> Nfa {
        let moved = |state| if state == from { to } else { Some(state) };
        let new = self
            .new_arrows(built)
            .filter_map(|arrow| Some(Arrow { from: moved(arrow.from)?, ..arrow }));
        // The way back from `from` to itself needed no arrow.
        let repeats = matches!(self.operator, Operator::Star | Operator::Plus);
        let back = to.filter(|_| repeats).map(|to| Arrow::epsilon(to, from));
        built
            .with_arrows(self.board.arrows().iter().copied().chain(new).chain(back))
            .with_accepting(&built.accepting().iter().filter_map(moved).collect())
    }
}
