//! Minimising a DFA: drop what is unreachable, split blocks until none splits, take the quotient.

use super::prelude::*;
use crate::tutor::questions::gaps;

steps! {
    enum OwnAsk {
        FirstSplit = "first-split",
        Symbol = "symbol",
        Split { symbol: Symbol } = "split",
    }
}

mistakes! {
    STOPPED_EARLY: "stopped-early", "stopped while a block can still split";
    NO_REASON: "split-no-reason", "a split with no reason";
    DEAD_IGNORED: "dead-ignored", "the dead state ignored";
    MIXED_BLOCK: "block-mixed", "states together that are known to differ";
    WRONG_BLOCK: "wrong-block", "an arrow to the wrong block";
}

pub(super) static KIND: Kind = Kind {
    name: "minimize",
    title: "Minimising a DFA",
    summary: "Merge the states of a DFA that no word can tell apart.",
    inputs: &["DFA"],
    ops: &[],
    mistakes: &[STOPPED_EARLY, NO_REASON, DEAD_IGNORED],
    own_mistakes: MISTAKES,
    task: None,
    quiz: QuizUse::AnyStep,
    invent: Generation::Inputs(invent),
    invent_words: None,
    prepare: |instance, conventions, _| {
        instance.check_symbols()?;
        Ok(Box::new(Minimization {
            given: Given::new(instance, 0, conventions)?.deterministic(false)?,
            style: conventions.style,
        }))
    },
};

fn invent(random: &mut Random, instance: &Instance, _: &Conventions) -> Result<Vec<Input>, Error> {
    let alphabet = random.alphabet(&[]);
    let (states, smallest) = instance.level.pick([(4, 3), (5, 4), (6, 4)]);
    let partial = instance.level > Level::One && random.one_in(2);
    let draw = |random: &mut Random| {
        let dfa = random.dfa(&alphabet, states)?;
        let gap = random.within(0..=dfa.arrows().len() - 1);
        Ok(if partial { Edit::Remove(dfa.arrows()[gap]).applied_to(&dfa) } else { dfa })
    };
    let fits = |dfa: &Nfa| {
        dfa.reachable().len() == states
            && minimal(dfa).is_some_and(|dfa| dfa.state_count() == smallest)
    };
    let mut builder = random.until(draw, fits)?.to_builder();
    if instance.level == Level::Three {
        let unreachable = builder.add_state();
        alphabet.symbols().for_each(|symbol| {
            builder.add_arrow(unreachable, Some(symbol), StateId::new(random.within(0..=states)))
        });
    }
    Ok(vec![Input::Machine(builder.build())])
}

struct Minimization {
    given: Given,
    style: Style,
}

impl Exercise for Minimization {
    fn brief(&self) -> Brief {
        self.given.brief(
            "Find the smallest DFA for this language, by splitting blocks of states that may be \
             alike.",
        )
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let dfa = self.trimmed(script)?;
        let whole = Blocks::whole(&dfa);
        let first = whole.split_by(|state| dfa.accepting().contains(state));
        script.ask(first.all().to_vec(), |_| {
            Round { dfa: &dfa, style: self.style, blocks: whole.clone() }.first_question(&first)
        })?;
        let mut round = Round { dfa: &dfa, style: self.style, blocks: first };
        let symbols: Vec<Symbol> = dfa.alphabet().symbols().collect();
        loop {
            let expected =
                symbols.iter().position(|&symbol| round.splits(symbol)).unwrap_or(symbols.len());
            let Some(&symbol) = symbols.get(script.ask(expected, |_| round.symbol_question())?)
            else {
                break;
            };
            let pieces = script.ask(round.blocks.split_on(&dfa, symbol).all().to_vec(), |_| {
                round.split_question(symbol)
            })?;
            round.blocks = round
                .blocks
                .split_by(|state| pieces.iter().position(|piece| piece.contains(state)));
        }
        let quotient = round.ask_quotient(script)?;
        script.finish(|| {
            let before = show::count(dfa.state_count(), "reachable state");
            let after = quotient.state_count();
            let dead = if dfa.state_count() > self.given.nfa.reachable().len() {
                ", the dead one included,"
            } else {
                ""
            };
            let point = format!(
                "{before}{dead} became {after}. Some word tells every two blocks apart, so no \
                 complete DFA for this language has fewer."
            );
            let workspace = [
                round.machine(Highlight::default()),
                Panel::machine(
                    PanelId::Work,
                    Title::yours("minimal DFA"),
                    Figure::new(&quotient, self.style),
                ),
            ]
            .into();
            Ending { point, workspace, automaton: Some(quotient.clone()), regex: None }
        })
    }

    fn invites(&self, mistake: Mistake) -> bool {
        mistake != DEAD_IGNORED || !self.given.nfa.is_complete_dfa()
    }
}

impl Minimization {
    /// The DFA without its unreachable states, and complete.
    fn trimmed(&self, script: &mut Script<'_>) -> Result<Nfa, Stop> {
        let nfa = &self.given.nfa;
        let reachable = self.given.nfa.reachable();
        let view = |dfa: &Nfa| {
            [Panel::machine(PanelId::Given(0), "DFA", Figure::new(dfa, self.style))].into()
        };
        script.ask(
            nfa.states().filter(|&state| !reachable.contains(state)).collect(),
            |right: &StateSet| {
                let why = |state, _| match nfa.word_to(state) {
                    Some(word) => (
                        format!(
                            "The word {} leads to {}.",
                            self.style.word(&word),
                            nfa.name(state)
                        ),
                        Highlight::state(state),
                    ),
                    None => (
                        format!("Which word would lead to {}?", nfa.name(state)),
                        Highlight::state(state),
                    ),
                };
                sets::states(Ask::Unreachable, States::of(nfa), right, why)
                    .prompt("First, which states can no word reach?")
                    .hints(
                        "A state is reachable if a path leads to it from the start.",
                        format!(
                            "Begin at {}, and mark whatever an arrow from a marked state leads to.",
                            show::states(nfa, nfa.start())
                        ),
                    )
                    .because(if right.is_empty() {
                        "A path from the start leads to every state.".to_owned()
                    } else {
                        format!("No path from the start leads to {}.", show::states(nfa, right))
                    })
                    .on(|| view(nfa))
            },
        )?;
        let dfa = nfa.restricted(&reachable);
        if !dfa.is_complete_dfa() {
            let why = "It stands for a dead state, which must be split from the others like any \
                       state. I will add it.";
            gaps::ask(script, &dfa, DEAD_IGNORED, why, || view(&dfa))?;
        }
        Ok(dfa.completed(&free_name(nfa, "dead")))
    }
}

/// The blocks as they stand.
struct Round<'a> {
    dfa: &'a Nfa,
    blocks: Blocks,
    style: Style,
}

impl<'a> Round<'a> {
    fn letter(&self, block: usize) -> String {
        row_name(self.dfa, block)
    }

    fn splits(&self, symbol: Symbol) -> bool {
        self.blocks.split_on(self.dfa, symbol) != self.blocks
    }

    fn targets(&self, state: StateId) -> Vec<usize> {
        self.dfa
            .alphabet()
            .symbols()
            .map(|symbol| self.blocks.target(self.dfa, state, symbol))
            .collect()
    }

    /// Two states of one block that `symbol` takes to different blocks.
    fn parted(&self, symbol: Symbol) -> Option<[StateId; 2]> {
        let goes = |state| self.blocks.target(self.dfa, state, symbol);
        self.blocks.all().iter().find_map(|block| {
            Some([
                block.first()?,
                block.iter().find(|&other| Some(goes(other)) != block.first().map(goes))?,
            ])
        })
    }

    fn evidence(&self, symbol: Symbol) -> String {
        self.parted(symbol).map_or(String::new(), |pair| {
            let [p, q] = pair.map(|state| {
                format!(
                    "{} into {}",
                    self.dfa.name(state),
                    self.letter(self.blocks.target(self.dfa, state, symbol))
                )
            });
            format!("{symbol} takes {p} but {q}.")
        })
    }

    fn lit(&self, pair: [StateId; 2], symbol: Option<Symbol>) -> Highlight {
        let arrows = pair
            .iter()
            .flat_map(|&state| self.dfa.arrows_from(state))
            .filter(|arrow| symbol.is_none() || arrow.label == symbol);
        Highlight::arrows(arrows.copied())
    }

    fn form(&self) -> Partition {
        Partition { names: Names::of(self.dfa), current: self.blocks.clone() }
    }

    fn first_question(self, right: &Blocks) -> Question<'a, Partition> {
        let dfa = self.dfa;
        let right = right.clone();
        let judge = move |given: &Vec<StateSet>| {
            let block = |state| given.iter().position(|block| block.contains(state));
            let (p, q) = dfa
                .states()
                .flat_map(|p| dfa.states().map(move |q| (p, q)))
                .find(|&(p, q)| (block(p) == block(q)) != (right.of(p) == right.of(q)))?;
            let pair = format!("{} and {}", dfa.name(p), dfa.name(q));
            let lit = Highlight::states(&[p, q].into_iter().collect());
            let diagnosis = if block(p) == block(q) {
                MIXED_BLOCK.diagnosis(format!(
                    "{pair} already differ on the empty word: only one of them accepts."
                ))
            } else {
                NO_REASON
                    .diagnosis(format!("Before any symbol is read, nothing tells {pair} apart."))
            };
            Some(diagnosis.lighting(lit))
        };
        Question::new(OwnAsk::FirstSplit, self.form(), judge)
            .prompt(
                "Split the states into the first blocks: those that the empty word tells apart.",
            )
            .hints(
                "With nothing left to read, a state can only accept or reject.",
                format!("The accepting states are {}.", show::set(dfa, dfa.accepting())),
            )
            .because("The accepting states form one block, and all the others a second.")
            .on(move || self.workspace())
    }

    fn symbol_question(&self) -> Question<'_, Choice> {
        let symbols: Vec<Symbol> = self.dfa.alphabet().symbols().collect();
        let splitting = symbols.iter().copied().find(|&symbol| self.splits(symbol));
        let none = symbols.len();
        let form = Choice::of(symbols.iter().map(char::to_string).chain(["none".to_owned()]));
        let judge = move |&given: &usize| match symbols.get(given) {
            Some(&symbol) => (!self.splits(symbol)).then(|| {
                NO_REASON.diagnosis(format!(
                    "In every block, {symbol} takes all the states into one and the same block."
                ))
            }),
            None => {
                let pair = self.parted(splitting?)?;
                let message = format!(
                    "Not yet. Compare where {} and {} go, block by block.",
                    self.dfa.name(pair[0]),
                    self.dfa.name(pair[1])
                );
                Some(STOPPED_EARLY.diagnosis(message).lighting(self.lit(pair, None)))
            }
        };
        let crowded = self
            .blocks
            .all()
            .iter()
            .filter(|block| block.len() > 1)
            .map(|block| show::set(self.dfa, block))
            .collect::<Vec<_>>();
        let question = Question::new(OwnAsk::Symbol, form, judge)
            .prompt("Which symbol splits a block, if any does?")
            .hints(
                "A symbol splits a block if it takes two of its states into different blocks.",
                if crowded.is_empty() {
                    "Every block has just one state.".to_owned()
                } else {
                    format!(
                        "For each symbol, note which block each state of {} goes to.",
                        show::listed(crowded, "and")
                    )
                },
            )
            .because(splitting.map_or(
                "In each block, every symbol takes all the states into one block.".to_owned(),
                |symbol| self.evidence(symbol),
            ))
            .on(|| self.workspace());
        (0..=none).fold(question, Question::likely_slip)
    }

    fn split_question(&self, symbol: Symbol) -> Question<'_, Partition> {
        let dfa = self.dfa;
        let judge = move |given: &Vec<StateSet>| {
            let block = |state| given.iter().position(|block| block.contains(state));
            let pairs = || {
                dfa.states().flat_map(|p| dfa.states().filter(move |&q| p < q).map(move |q| [p, q]))
            };
            let names = |[p, q]: [StateId; 2]| format!("{} and {}", dfa.name(p), dfa.name(q));
            if let Some(pair) = pairs()
                .find(|&[p, q]| block(p) == block(q) && self.blocks.of(p) != self.blocks.of(q))
            {
                return Some(MIXED_BLOCK.diagnosis(format!(
                    "{} were told apart earlier. Blocks only ever split.",
                    names(pair)
                )));
            }
            if let Some(pair) = pairs().find(|&[p, q]| {
                block(p) != block(q)
                    && self.blocks.of(p) == self.blocks.of(q)
                    && self.targets(p) == self.targets(q)
            }) {
                return Some(
                    NO_REASON
                        .diagnosis(format!(
                            "Every symbol takes {} into the same block, so nothing parts them yet.",
                            names(pair)
                        ))
                        .lighting(self.lit(pair, None)),
                );
            }
            if given != self.blocks.all() {
                return None;
            }
            let pair = self.parted(symbol)?;
            Some(
                STOPPED_EARLY
                    .diagnosis(format!(
                        "Those are the old blocks. See where {symbol} takes {}.",
                        names(pair)
                    ))
                    .lighting(self.lit(pair, Some(symbol))),
            )
        };
        let block = self.blocks.of(self.parted(symbol).expect("the symbol splits a block")[0]);
        Question::new(OwnAsk::Split { symbol }, self.form(), judge)
            .prompt(format!(
                "Split on {symbol}: what are the blocks now? You may leave out those that stay."
            ))
            .hints(
                "States stay together if the symbol takes them into the same block.",
                format!(
                    "Sort the states of {} by the block that {symbol} takes them to.",
                    show::set(dfa, &self.blocks.all()[block])
                ),
            )
            .because(self.evidence(symbol))
            .likely_slip(dfa.states().map(StateSet::single).collect())
            .on(|| self.workspace())
    }

    fn ask_quotient(&self, script: &mut Script<'_>) -> Result<Nfa, Stop> {
        let dfa = self.dfa;
        let count = self.blocks.all().len();
        let quotient =
            self.blocks.quotient(dfa).renamed((0..count).map(|block| self.letter(block)).collect());
        // A block may be named by any of its states.
        let block_names = || {
            Names::of(&quotient).with_aliases(
                dfa.states()
                    .map(|state| {
                        (
                            dfa.name(state).into_owned(),
                            StateSet::single(StateId::new(self.blocks.of(state))),
                        )
                    })
                    .collect(),
            )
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
                sets::states(ask, States(block_names()), right, why)
                    .prompt(prompt)
                    .hints(
                        format!("It is any block that has an old {what} state."),
                        format!("Find the blocks of {}.", show::set(dfa, old)),
                    )
                    .because(format!("That is where {} went.", show::set(dfa, old)))
                    .on(|| {
                        view(quotient.arrows().len(), false, is_start_known, Highlight::default())
                    })
            })?;
        }
        Ok(quotient)
    }

    fn head(&self, block: usize) -> String {
        format!("{} {}", self.letter(block), show::tight_set(self.dfa, &self.blocks.all()[block]))
    }

    fn machine(&self, lit: Highlight) -> Panel {
        Panel::machine(PanelId::Given(0), "DFA", Figure::new(self.dfa, self.style).lit(lit))
    }

    fn workspace(&self) -> Workspace {
        [
            self.machine(Highlight::default()),
            Panel::text(
                PanelId::Aside(0),
                "Blocks",
                (0..self.blocks.all().len()).map(|block| self.head(block)),
            ),
        ]
        .into()
    }
}
