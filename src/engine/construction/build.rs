//! Carrying a construction out on given machines.

use super::evaluate::{Interpreter, MAX_MEMBERS};
use super::{
    Clause, Component, Expr, Fault, Flaw, Line, Scheme, Setting, Statement, Value, binary,
};
use crate::engine::{Arrow, Budget, Dfa, Exceeded, Label, Nfa, NfaBuilder, StateId};

/// The machine that a construction gives, and the position of the line that made each piece of it.
#[derive(Clone, Debug)]
pub struct Built {
    pub nfa: Nfa,
    /// What each state is. They are in order.
    pub states: Vec<Value>,
    pub start: Vec<(StateId, usize)>,
    pub accepting: Vec<(StateId, usize)>,
    pub arrows: Vec<(Arrow, usize)>,
    /// How much work it took.
    pub(super) steps: usize,
}

impl Built {
    pub fn state(&self, value: &Value) -> Option<StateId> {
        self.states.binary_search(value).ok().map(StateId::new)
    }

    /// The state that `value` is, or else those that it has as members.
    fn states_in(&self, value: &Value) -> Result<Vec<StateId>, Flaw> {
        if let Some(state) = self.state(value) {
            return Ok(vec![state]);
        }
        let outside = |own: &Value| Flaw::Outside(own.clone(), self.states.last().cloned());
        value.members().iter().map(|own| self.state(own).ok_or_else(|| outside(own))).collect()
    }

    /// Adds what a line says for the values that its variables have now.
    fn add(
        &mut self,
        at: usize,
        line: &Line,
        interpreter: &mut Interpreter<'_>,
    ) -> Result<(), Flaw> {
        let marked = |state: StateId| (state, at);
        match &line.statement {
            Statement::States(states) => match (states, interpreter.value(states)?) {
                (Expr::Variable(_), one) => self.states.push(one),
                (_, all) => self.states.extend_from_slice(all.members()),
            },
            Statement::Start(start) => {
                self.start
                    .extend(self.states_in(&interpreter.value(start)?)?.into_iter().map(marked));
            }
            Statement::Accepting(accepting) => {
                let value = interpreter.value(accepting)?;
                // Where the states are sets, an empty set of them is not the state ∅.
                if !value.members().is_empty() || matches!(accepting, Expr::Variable(_)) {
                    self.accepting.extend(self.states_in(&value)?.into_iter().map(marked));
                }
            }
            Statement::Arrow { from, label, to } => {
                let sources = self.states_in(&interpreter.value(from)?)?;
                let labels = interpreter.value(label)?;
                let targets = self.states_in(&interpreter.value(to)?)?;
                interpreter.spend(sources.len() * targets.len())?;
                for label in labels.members() {
                    let label = as_label(label)?;
                    for &from in &sources {
                        self.arrows
                            .extend(targets.iter().map(|&to| (Arrow::new(from, label, to), at)));
                    }
                }
            }
        }
        Ok(())
    }
}

/// Whether a clause ranges over a whole set that is never empty.
fn always_has_values(clause: &Clause) -> bool {
    matches!(clause, Clause::Each(_, Expr::States(_) | Expr::Symbols | Expr::NewStates))
}

fn as_label(value: &Value) -> Result<Label, Flaw> {
    match value {
        Value::Digits(digits) if matches!(&**digits, "" | "0" | "1") => Ok(digits.chars().next()),
        _ => Err(Flaw::NotALabel(value.clone())),
    }
}

impl Scheme {
    pub fn build(
        &self,
        given: &[Dfa],
        setting: &Setting,
        budget: Budget<'_>,
    ) -> Result<Built, Fault> {
        let mut interpreter = Interpreter::new(given, setting, budget);
        let mut built = Built {
            nfa: NfaBuilder::default().build(),
            states: Vec::new(),
            start: Vec::new(),
            accepting: Vec::new(),
            arrows: Vec::new(),
            steps: 0,
        };
        for part in [Component::States, Component::Start, Component::Accepting, Component::Arrows] {
            let own =
                self.lines.iter().enumerate().filter(|(_, line)| line.statement.part() == part);
            for (at, line) in own {
                interpreter.slots.resize(line.variables.len(), Value::State(0, Dfa::START));
                let mut is_used = false;
                let done = interpreter.each(&line.clauses, &mut |interpreter| {
                    is_used = true;
                    interpreter.spend(built.states.len() / MAX_MEMBERS * MAX_MEMBERS)?;
                    built.add(at, line, interpreter).map(|()| false)
                });
                done.map_err(|flaw| Fault { line: at, flaw })?;
                if !is_used && line.clauses.iter().all(always_has_values) {
                    return Err(Fault {
                        line: at,
                        flaw: Flaw::NoSuchState(built.states.last().cloned()),
                    });
                }
                if part == Component::States {
                    interpreter.new_states = Value::set(std::mem::take(&mut built.states));
                    built.states = interpreter.new_states.members().to_vec();
                }
                if built.states.len() > MAX_MEMBERS {
                    return Err(Fault { line: at, flaw: Exceeded::States(MAX_MEMBERS).into() });
                }
            }
            if let [(only, _)] = built.start[..] {
                interpreter.new_start = Some(built.states[only.index()].clone());
            }
        }
        let mut nfa = NfaBuilder::numbered(built.states.len());
        nfa.alphabet = binary();
        nfa.start.extend(built.start.iter().map(|(state, _)| state));
        nfa.accepting.extend(built.accepting.iter().map(|(state, _)| state));
        nfa.arrows.extend(built.arrows.iter().map(|(arrow, _)| arrow));
        Ok(Built { nfa: nfa.build(), steps: interpreter.steps, ..built })
    }
}
