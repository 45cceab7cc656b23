//! `union`, `concat` and `star`: closure under the regular operations, by adding ε-arrows.

use super::prelude::*;
use crate::tutor::questions::join::Join;

steps! {
    enum OwnAsk {
        Shortcut = "shortcut",
    }
}

pub(super) static UNION: Kind = Kind {
    name: "union",
    title: "Union of two machines",
    summary: "Build an NFA that accepts what either of two machines accepts.",
    inputs: &["Machine A", "Machine B"],
    ops: &[],
    mistakes: &[STARTS_MERGED],
    own_mistakes: &[],
    task: None,
    quiz: QuizUse::AnyStep,
    invent: Generation::Inputs(invent),
    invent_words: None,
    prepare: |instance, conventions, _| prepare(Operator::Union, "A∪B", instance, conventions),
};

pub(super) static CONCAT: Kind = Kind {
    name: "concat",
    title: "Concatenation",
    summary: "Build an NFA for a word of one machine followed by a word of another.",
    mistakes: &[FIRST_ACCEPTS, STATES_MERGED, ORDER_SWAPPED],
    prepare: |instance, conventions, _| prepare(Operator::Concat, "AB", instance, conventions),
    ..UNION
};

pub(super) static STAR: Kind = Kind {
    name: "star",
    title: "Star of a machine",
    summary: "Build an NFA for any number of a machine's words in a row.",
    inputs: &["Machine A"],
    mistakes: &[EPSILON_LOST, OLD_START_ACCEPTS, NO_WAY_BACK],
    prepare: |instance, conventions, _| prepare(Operator::Star, "A*", instance, conventions),
    ..UNION
};

fn invent(random: &mut Random, instance: &Instance, _: &Conventions) -> Result<Vec<Input>, Error> {
    let alphabet = random.alphabet(&[]);
    let sizes = match instance.kind.inputs.len() {
        1 => vec![instance.level.pick([2, 3, 4])],
        _ => instance.level.pick([[2, 2], [2, 3], [3, 3]]).to_vec(),
    };
    let letters = if sizes.len() == 1 { "q" } else { "pq" };
    let operand = |(states, letter): (usize, char)| {
        let shape = NfaShape {
            states,
            starts: 1,
            epsilon_arrows: 0,
            symbol_arrows: states + usize::from(instance.level > Level::One),
        };
        Ok(Input::Machine(lettered(random.nfa(&alphabet, shape)?, letter)))
    };
    sizes.into_iter().zip(letters.chars()).map(operand).collect()
}

fn prepare(
    operator: Operator,
    name: &str,
    instance: &Instance,
    conventions: &Conventions,
) -> Result<Box<dyn Exercise>, Error> {
    let given = |index| Given::new(instance, index, conventions)?.compact();
    let operands = if operator == Operator::Star {
        vec![given(0)?]
    } else {
        Given::pair(given(0)?, given(1)?).into()
    };
    let operands: Vec<Nfa> = operands.into_iter().map(|given| given.nfa).collect();
    let (board, parts) = Nfa::side_by_side(&operands.iter().collect::<Vec<_>>());
    let part_names = ["A", "B"].map(String::from)[..parts.len()].to_vec();
    let new_names = ["s", "f"].map(|name| free_name(&board, name));
    let join = Join {
        operator,
        board,
        parts,
        part_names,
        name: name.to_owned(),
        construction: conventions.construction,
        style: conventions.style,
        new_names,
        reserved: Vec::new(),
    };
    Ok(Box::new(Joining { plan: Graph::of(&join.usual(), conventions.style), join, operands }))
}

struct Joining {
    join: Join,
    operands: Vec<Nfa>,
    plan: Graph,
}

impl Exercise for Joining {
    fn brief(&self) -> Brief {
        let from = show::listed(&self.join.part_names, "and");
        let text = format!(
            "Build a machine for {} from {from}. Keep every arrow, and add what you need.",
            self.join.name
        );
        Brief::on(text, &self.operands.iter().collect::<Vec<_>>())
    }

    fn play(&self, script: &mut Script<'_>) -> Played {
        let built = self.join.play(script, &|machine, lit| self.workspace(machine, lit))?;
        let (shortcut, mistake, method) = self.join.shortcut();
        let failure = self.join.goal().judge(&shortcut, script.budget)?;
        script.ask(failure.is_none(), |&works| {
            let diagnosis = match &failure {
                Some(diagnosis) => Diagnosis { mistake, ..diagnosis.clone() },
                None => SHORTCUT_WORKS
                    .diagnosis("On other machines it can fail. Here no word shows a difference."),
            };
            let reason = if works {
                "Here no run can misuse it, though on other machines one can.".to_owned()
            } else {
                diagnosis.message.clone()
            };
            yes_or_no(OwnAsk::Shortcut, works, Diagnosis { lit: Highlight::default(), ..diagnosis })
                .prompt(format!(
                    "A classmate would {method}. Does that also give {} here?",
                    self.join.name
                ))
                .hints(
                    "A shortcut fails if it lets a run do something that it could not do before.",
                    format!(
                        "Look for an arrow that leads back into {}. What could a run do after \
                         taking it?",
                        show::states(&self.join.board, self.join.board.start())
                    ),
                )
                .because(reason)
                .on(|| self.workspace(&built, Highlight::default()))
        })?;
        script.finish(|| {
            let added = show::count(built.arrows().len() - self.join.board.arrows().len(), "arrow");
            let operation = match self.join.operator {
                Operator::Union => "union",
                Operator::Concat => "concatenation",
                _ => "star",
            };
            let point = format!(
                "With {added} added, the machine accepts {}. The general construction works for \
                 any machines, so regular languages are closed under {operation}.",
                self.join.name
            );
            Ending {
                point,
                workspace: self.workspace(&built, Highlight::default()),
                automaton: Some(built.clone()),
                regex: None,
            }
        })
    }
}

impl Joining {
    fn workspace(&self, machine: &Nfa, lit: Highlight) -> Workspace {
        let facts = |(name, nfa): (&String, &Nfa)| {
            [
                format!("{name} starts {}", show::tight_set(nfa, nfa.start())),
                format!("  accepts {}", show::tight_set(nfa, nfa.accepting())),
            ]
        };
        let figure = Figure::new(machine, self.join.style).growing_into(self.plan.clone()).lit(lit);
        [
            Panel::machine(
                PanelId::Work,
                Title::yours(format!("machine for {}", self.join.name)),
                figure,
            ),
            Panel::text(
                PanelId::Given(0),
                "Given",
                self.join.part_names.iter().zip(&self.operands).flat_map(facts),
            ),
        ]
        .into()
    }
}
