//! One question of an exercise, as a kind writes it and as a face sees it.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::forms::{Echo, Form, Medium, Typing};
use super::{HINT_OFFER, Highlight, Mistake, Workspace};
use crate::engine::{Exceeded, Nfa, StateSet, Word};

/// What a step is about, for programs.
pub type About = BTreeMap<&'static str, Fact>;

#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(untagged)]
pub enum Fact {
    Text(String),
    Number(usize),
    List(Vec<String>),
}

impl Fact {
    pub(super) fn text(text: impl ToString) -> Fact {
        Fact::Text(text.to_string())
    }

    pub(super) fn states(nfa: &Nfa, states: &StateSet) -> Fact {
        Fact::List(states.iter().map(|state| nfa.name(state).into_owned()).collect())
    }
}

/// Why an answer is wrong. It says where to look, and does not give the answer away.
#[derive(Clone, Debug)]
pub struct Fault {
    pub mistake: Mistake,
    pub message: String,
    /// A word on which the answer and the truth disagree.
    pub witness: Option<Word>,
    pub lit: Highlight,
    /// The panel of the workspace that `lit` is in.
    pub panel: usize,
    /// What the next hints say about this very answer.
    pub clues: Vec<Clue>,
}

/// One sentence on where a fault lies.
#[derive(Clone, Debug)]
pub struct Clue {
    pub text: String,
    pub lit: Highlight,
}

impl Clue {
    pub(super) fn new(text: String) -> Clue {
        Clue { text, lit: Highlight::default() }
    }
}

impl Mistake {
    pub(super) fn fault(self, message: impl Into<String>) -> Fault {
        Fault {
            mistake: self,
            message: message.into(),
            witness: None,
            lit: Highlight::default(),
            panel: 0,
            clues: Vec::new(),
        }
    }
}

impl Fault {
    /// For a learner who cannot ask for hints: the place of the fault is part of the message.
    pub fn with_its_clues(mut self) -> Fault {
        if self.message.ends_with(HINT_OFFER) {
            let clues =
                std::mem::take(&mut self.clues).into_iter().map(|clue| format!(" {}", clue.text));
            self.message = self.message.replace(HINT_OFFER, &clues.collect::<String>());
        }
        self
    }

    pub(super) fn shown_by(self, word: &Word) -> Fault {
        Fault { witness: Some(word.clone()), ..self }
    }

    pub(super) fn in_panel(self, panel: usize) -> Fault {
        Fault { panel, ..self }
    }

    pub(super) fn lighting(self, lit: Highlight) -> Fault {
        Fault { lit, ..self }
    }
}

pub(super) enum Ruling {
    /// With a remark on this particular answer, which may be empty.
    Right(String),
    Wrong(Fault),
    /// Neither right nor wrong. It costs nothing.
    Unreadable(String),
}

impl Ruling {
    pub(super) const RIGHT: Ruling = Ruling::Right(String::new());
}

/// An answer too large to check is not judged.
impl<R: Into<Ruling>> From<Result<R, Exceeded>> for Ruling {
    fn from(result: Result<R, Exceeded>) -> Ruling {
        result.map_or_else(
            |limit| Ruling::Unreadable(format!("That is too large to check. {limit}")),
            Into::into,
        )
    }
}

impl From<Option<Fault>> for Ruling {
    fn from(fault: Option<Fault>) -> Ruling {
        fault.map_or(Ruling::RIGHT, Ruling::Wrong)
    }
}

/// The step that a learner is at.
#[derive(Clone)]
pub struct Step {
    /// The sort of step, such as `move`. Scripts rely on it.
    pub ask: &'static str,
    pub about: About,
    pub prompt: String,
    /// How to type an answer, with an example.
    pub how: String,
    pub workspace: Workspace,
    /// For an answer that is designed in an editor.
    pub medium: Option<Medium>,
    pub(super) hints: [String; 2],
    pub(super) echo: Rc<dyn Echo>,
}

impl Step {
    /// How `text` would be read, if it can be.
    pub fn reads_as(&self, text: &str) -> Option<String> {
        self.echo.echo(text)
    }

    pub fn typing(&self) -> Typing {
        self.echo.typing()
    }
}

type Judge<'a, V> = Box<dyn Fn(&V) -> Ruling + 'a>;

pub(super) struct Question<'a, F: Form> {
    pub(super) ask: &'static str,
    pub(super) form: F,
    pub(super) prompt: String,
    pub(super) about: About,
    pub(super) hints: [String; 2],
    pub(super) reason: String,
    pub(super) remark: String,
    pub(super) traps: Vec<(F::Value, Fault)>,
    /// Likely slips. The judge names them, and they are tried only in a survey.
    pub(super) lures: Vec<F::Value>,
    pub(super) medium: Option<Medium>,
    pub(super) workspace: Box<dyn FnOnce() -> Workspace + 'a>,
    judge: Judge<'a, F::Value>,
}

impl<'a, F: Form> Question<'a, F> {
    /// `judge` alone decides right and wrong, and must explain any wrong answer.
    pub(super) fn new<R: Into<Ruling>>(
        ask: &'static str,
        form: F,
        judge: impl Fn(&F::Value) -> R + 'a,
    ) -> Self {
        Question {
            ask,
            form,
            prompt: String::new(),
            about: About::new(),
            hints: Default::default(),
            reason: String::new(),
            remark: String::new(),
            traps: Vec::new(),
            lures: Vec::new(),
            medium: None,
            workspace: Box::new(Workspace::default),
            judge: Box::new(move |given| judge(given).into()),
        }
    }

    pub(super) fn prompt(self, prompt: impl Into<String>) -> Self {
        Question { prompt: prompt.into(), ..self }
    }

    pub(super) fn about(mut self, key: &'static str, fact: Fact) -> Self {
        self.about.insert(key, fact);
        self
    }

    /// The ladder of help: the rule, then the rule applied to this step.
    pub(super) fn hints(self, rule: impl Into<String>, applied: impl Into<String>) -> Self {
        Question { hints: [rule.into(), applied.into()], ..self }
    }

    /// Why the expected answer is right. It comes with a shown answer.
    pub(super) fn because(self, reason: impl Into<String>) -> Self {
        Question { reason: reason.into(), ..self }
    }

    /// What follows from this step. It is said once the step is done, however it was done.
    pub(super) fn remark(self, remark: impl Into<String>) -> Self {
        Question { remark: remark.into(), ..self }
    }

    /// What a known wrong way of doing the step gives. A wrong answer that is the same gets this
    /// fault in place of the judge's. Earlier traps win; a trap that is right here does nothing.
    pub(super) fn trap(mut self, answer: F::Value, fault: Fault) -> Self {
        self.traps.push((answer, fault));
        self
    }

    /// A known wrong answer that the judge names by itself.
    pub(super) fn lure(self, answer: F::Value) -> Self {
        match (self.judge)(&answer) {
            Ruling::Wrong(fault) => self.trap(answer, fault),
            _ => self,
        }
    }

    /// Many answers that may be wrong, where judging each at every step would cost too much.
    pub(super) fn lures(mut self, answers: impl IntoIterator<Item = F::Value>) -> Self {
        self.lures.extend(answers);
        self
    }

    pub(super) fn designed_as(self, medium: Medium) -> Self {
        Question { medium: Some(medium), ..self }
    }

    /// Lets `first` rule on an answer before the judge and the traps do, where it wants to.
    pub(super) fn overruled(mut self, first: impl Fn(&F::Value) -> Option<Ruling> + 'a) -> Self {
        self.traps.retain(|(answer, _)| first(answer).is_none());
        let judge = self.judge;
        Question {
            judge: Box::new(move |given| first(given).unwrap_or_else(|| judge(given))),
            ..self
        }
    }

    pub(super) fn on(self, workspace: impl FnOnce() -> Workspace + 'a) -> Self {
        Question { workspace: Box::new(workspace), ..self }
    }

    pub(super) fn rule_on(&self, given: &F::Value) -> Ruling {
        match (self.judge)(given) {
            Ruling::Wrong(general) => Ruling::Wrong(
                match self.traps.iter().find(|(answer, _)| self.form.same(answer, given)) {
                    Some((_, known)) => Fault {
                        witness: known.witness.clone().or(general.witness),
                        ..known.clone()
                    },
                    None => general,
                },
            ),
            ruling => ruling,
        }
    }
}
