//! The start and accepting states of the new machine.

use super::*;

impl Transform {
    /// Gives `built` with its start states, which are asked for where the operation may move them.
    pub(super) fn ask_start(
        &self,
        script: &mut Script<'_>,
        goal: &Goal,
        built: Nfa,
    ) -> Result<Nfa, Stop> {
        let start = goal.language.start();
        let new_name = free_name(&built, "s");
        if start.is_empty() {
            return Ok(StatesOrNew::started(&built, &[new_name]));
        }
        let rule = match self.op {
            Op::Flip | Op::Homomorphism => return Ok(built),
            Op::Reverse => "A reversed run begins where the old run ended.",
            Op::Prefixes => "A prefix begins where its word does.",
            Op::Suffixes => "A suffix can begin in any state that a run reaches from the start.",
        };
        let nfa = &self.given.nfa;
        let judge = |names: &Vec<String>, budget: Budget<'_>| -> Result<Judgement, Exceeded> {
            let whole =
                self.started(&built, names, start).with_accepting(goal.language.accepting());
            let has_new_state = whole.state_count() > built.state_count();
            Ok(match goal.judge(&whole, budget)? {
                // The arrows of a new start state are the next question, so they are not drawn.
                Some(diagnosis) if has_new_state => Judgement::Wrong(Diagnosis {
                    machine: None,
                    lit: Highlight::default(),
                    ..diagnosis
                }),
                Some(diagnosis) => Judgement::Wrong(diagnosis.in_panel(1)),
                None if has_new_state || whole.start() == start => Judgement::RIGHT,
                None => Judgement::Right(by_the_rule(&built, start)),
            })
        };
        let applied = match self.op {
            Op::Reverse => {
                "Take a word of L and follow its run. Where must a run on its reverse begin?"
            }
            Op::Prefixes => {
                "Take a word of L and leave off its end. Does the run on what is left begin \
                 anywhere else?"
            }
            _ => {
                "Leave off the first symbol of a word of L, then the first two, and so on. In \
                 which state does the rest begin each time?"
            }
        };
        let names = script.ask(StatesOrNew::named(&built, start.iter()), |_| {
            let mut form = StatesOrNew::on(&built, &new_name);
            let aliases = [("same", nfa.start().clone()), ("all", built.states().collect())];
            form.sketch.names = Names::of(&built)
                .with_aliases(aliases.map(|(name, states)| (name.to_owned(), states)));
            Question::with_budget(Ask::Start, form, judge)
                .prompt(format!(
                    "Where does the machine for {} start? It may have several start states.",
                    self.name()
                ))
                .hints(rule, applied)
                .because(rule)
                .likely_slip(StatesOrNew::named(nfa, nfa.start().iter()))
                .on(|| self.workspace(&built, Highlight::default()))
        })?;
        let started = StatesOrNew::started(&built, &names);
        if started.state_count() == built.state_count() {
            return Ok(started);
        }
        let usual = self.started(&built, &names, start);
        let links = usual
            .arrows()
            .iter()
            .copied()
            .filter(|arrow| arrow.from.index() >= built.state_count());
        let links = script.ask(Arrows::named(&usual, links), |right| {
            self.links_question(goal, &started)
                .remark_unless(right.clone(), by_the_rule(&built, start))
                .hints(
                    self.style.wording(&format!(
                        "{rule} An ε-arrow must lead from the new start to each such state."
                    )),
                    applied,
                )
                .because(rule)
        })?;
        Ok(Arrows::added(&started, &links))
    }

    /// Asks for the arrows that leave a new start state, which is the last state of `started`.
    fn links_question<'a>(&'a self, goal: &'a Goal, started: &'a Nfa) -> Question<'a, Arrows> {
        let new = StateId::new(started.state_count() - 1);
        let judge = move |links: &Vec<NamedArrow>, budget: Budget<'_>| {
            let whole = Arrows::added(started, links).with_accepting(goal.language.accepting());
            Ok(goal.judge(&whole, budget)?.map(|diagnosis| diagnosis.in_panel(1)))
        };
        let mut form = Arrows::linking(started, 0);
        form.sketch.names =
            Names::of(started).with_aliases([("new".to_owned(), StateSet::single(new))]);
        Question::with_budget(Ask::Arrows, form, judge)
            .prompt(format!(
                "Which {}-arrows leave the new start state {}?",
                self.style.epsilon(),
                started.name(new)
            ))
            .on(|| self.workspace(started, Highlight::default()))
    }

    /// Gives `built` with its accepting states.
    pub(super) fn ask_accepting(
        &self,
        script: &mut Script<'_>,
        goal: &Goal,
        built: &Nfa,
    ) -> Result<Nfa, Stop> {
        let nfa = &self.given.nfa;
        let rule = match self.op {
            Op::Reverse => "A reversed run ends where the old run began.",
            Op::Prefixes => "A prefix may stop wherever the run could still go on to accept.",
            _ => "The new run ends in the same state as the old one, and with the same verdict.",
        };
        let accepting = script.ask(goal.language.accepting().clone(), |right| {
            goal.accepting(built, nfa.accepting(), 1)
                .remark_unless(right.clone(), by_the_rule(built, right))
                .hints(rule, goal.word_to_follow())
                .because(rule)
                .likely_slips([nfa.rejecting(), nfa.accepting().clone(), nfa.states().collect()])
                .on(|| self.workspace(built, Highlight::default()))
        })?;
        Ok(built.with_accepting(&accepting))
    }

    /// A new start state stands for several: it gets ε-arrows to the states that are `wanted`.
    fn started(&self, machine: &Nfa, names: &[String], wanted: &StateSet) -> Nfa {
        let mut builder = StatesOrNew::started(machine, names).to_builder();
        for new in StateId::all(builder.state_count()).skip(machine.state_count()) {
            for state in wanted.iter() {
                builder.add_arrow(new, None, state);
            }
        }
        builder.build()
    }
}

/// What is said of states that are right for this machine, and are not those of the construction.
fn by_the_rule(machine: &Nfa, states: &StateSet) -> String {
    format!(
        "That gives the right words here. The rule for every machine takes {}.",
        show::set(machine, states)
    )
}
