//! The DFA whose states are the blocks.

use super::*;

impl Round<'_> {
    pub(super) fn ask_quotient(&self, script: &mut Script<'_>) -> Result<Nfa, Stop> {
        let dfa = self.dfa;
        let count = self.blocks.all().len();
        let quotient =
            self.blocks.quotient(dfa).renamed((0..count).map(|block| self.letter(block)).collect());
        // A block may be named by any of its states.
        let block_names = || {
            Names::of(&quotient).with_aliases(dfa.states().map(|state| {
                (
                    dfa.name(state).into_owned(),
                    StateSet::single(StateId::new(self.blocks.of(state))),
                )
            }))
        };
        let view = |done: usize, asking: bool, start: bool, lit| {
            let head = |block: StateId| {
                Cell::head(
                    &self.head(block.index()),
                    start && quotient.start().contains(block),
                    false,
                )
            };
            let cells =
                quotient.arrows()[..done].iter().map(|arrow| Cell::new(quotient.name(arrow.to)));
            let table = Panel::table(
                PanelId::Work,
                Title::yours("minimal DFA"),
                Table::of_moves(
                    dfa.alphabet(),
                    quotient.states().map(head).collect(),
                    cells,
                    asking,
                ),
            );
            [self.machine(lit), Panel { needed: done == 0, ..table }].into()
        };
        for (done, arrow) in quotient.arrows().iter().enumerate() {
            let members = &self.blocks.all()[arrow.from.index()];
            let symbol = arrow.label.expect("a DFA has no ε-arrows");
            script.ask(arrow.to, |_| {
                let followed: Vec<Arrow> =
                    dfa.arrows_leaving(members, arrow.label).take(1).collect();
                let member = dfa.name(followed[0].from);
                let diagnosis = WRONG_BLOCK
                    .diagnosis(format!(
                        "Follow the {symbol}-arrow from {member}, and see which block it ends in."
                    ))
                    .lighting(Highlight::arrows(followed.clone()));
                let key = Ask::Move { from: names(dfa, members), symbol, position: None };
                Question::new(key, OneState(block_names()), move |&given: &StateId| {
                    (given != arrow.to).then(|| diagnosis.clone())
                })
                .prompt(format!(
                    "The blocks are the new states. Where does {} go on {symbol}?",
                    self.head(arrow.from.index())
                ))
                .hints(
                    "All the states of a block go into the same block, so any one of them shows \
                     the way.",
                    format!("Follow the {symbol}-arrow from {member}."),
                )
                .because(format!(
                    "{member} goes to {}, which is in {}.",
                    dfa.name(followed[0].to),
                    quotient.name(arrow.to)
                ))
                .in_row(Row::of(
                    CellSort::Single,
                    done % dfa.alphabet().len(),
                    dfa.alphabet().len(),
                ))
                .on(|| view(done, true, false, Highlight::states(members)))
            })?;
        }
        for (ask, marked, old, what, prompt) in [
            (Ask::Start, quotient.start(), dfa.start(), "start", "Which block is the start?"),
            (
                Ask::Accepting,
                quotient.accepting(),
                dfa.accepting(),
                "accepting",
                "Which blocks accept?",
            ),
        ] {
            let is_start_known = matches!(ask, Ask::Accepting);
            script.ask(marked.clone(), |right| {
                let why = |block: StateId, belongs| {
                    (
                        format!(
                            "Look again at {}: it has {} {what} state.",
                            self.head(block.index()),
                            if belongs { "an old" } else { "no old" }
                        ),
                        Highlight::states(old),
                    )
                };
                sets::states(ask, States::named(block_names()).called("blocks"), right, why)
                    .prompt(prompt)
                    .hints(
                        format!("It is any block that has an old {what} state."),
                        format!("Find the blocks of {}.", show::set(dfa, old)),
                    )
                    .because(format!(
                        "The old {what} states are {}, and their blocks take their place.",
                        show::set(dfa, old)
                    ))
                    .on(|| {
                        view(quotient.arrows().len(), false, is_start_known, Highlight::default())
                    })
            })?;
        }
        Ok(quotient)
    }
}
