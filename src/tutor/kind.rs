//! What a kind of exercise must bring.

use super::random::Random;
use super::script::{Played, Script};
use super::wanted::{Marking, Whole};
use super::{
    About, Cells, Content, Conventions, Figure, Instance, Item, Mistake, Panel, PanelId, TaskType,
    Title, Workspace,
};
use crate::engine::{Budget, Nfa, Regex, Word};
use crate::formats::Input;
use crate::notation::{Error, Style, marked, show};

pub(super) type Prepared = Result<Box<dyn Exercise>, Error>;
type Prepare = fn(&Instance, &Conventions, Budget<'_>) -> Prepared;
type Invent<T> = fn(&mut Random, &Instance, &Conventions) -> Result<Vec<T>, Error>;

/// How a kind makes up an exercise.
#[derive(Clone, Copy, Debug)]
pub(super) enum Generation {
    /// The kind proposes inputs, and the best of several proposals is taken.
    Inputs(Invent<Input>),
    /// The kind fills in the instance, task and all, and sees to its quality itself.
    Whole(fn(&mut Random, &mut Instance) -> Result<(), Error>),
}

/// How well a kind lends itself to the short questions of a quiz.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuizUse {
    /// Any one step is a short question.
    AnyStep,
    /// The whole exercise is one long step, so a quiz takes it from the level below.
    LevelBelow,
    /// A step takes long to read, so a quiz has the kind only if it is asked for.
    OnRequest,
    /// As `OnRequest`, and the question is the whole exercise as one.
    WholeOnRequest,
}

impl QuizUse {
    pub fn is_on_request(self) -> bool {
        matches!(self, QuizUse::OnRequest | QuizUse::WholeOnRequest)
    }
}

#[derive(Debug)]
pub struct Kind {
    /// What `kleene practice` takes.
    pub name: &'static str,
    pub title: &'static str,
    /// What the learner does, in one sentence.
    pub summary: &'static str,
    /// What each of the learner's own inputs is.
    pub inputs: &'static [&'static str],
    /// The values of `--op`.
    pub ops: &'static [&'static str],
    /// Further values, which a seed never picks, so that it keeps giving the same exercise.
    pub more_ops: &'static [&'static str],
    /// The classic mistakes. From level 2, an instance is chosen on which they give wrong answers.
    pub mistakes: &'static [Mistake],
    /// The mistakes that the kind's file declares. They join the [table](Mistake::all).
    pub(super) own_mistakes: &'static [Mistake],
    /// The type of the data that an exercise has beside its inputs.
    pub task: Option<&'static TaskType>,
    pub quiz: QuizUse,
    pub(super) invent: Generation,
    /// Makes up the words of a kind that takes `--word`.
    pub(super) invent_words: Option<Invent<Word>>,
    pub(super) prepare: Prepare,
}

impl PartialEq for Kind {
    fn eq(&self, other: &Kind) -> bool {
        self.name == other.name
    }
}

impl Kind {
    /// What a kind has unless it says otherwise: no options, no task, and no way to make up an
    /// exercise.
    pub(super) const fn new(prepare: Prepare) -> Kind {
        Kind {
            name: "",
            title: "",
            summary: "",
            inputs: &[],
            ops: &[],
            more_ops: &[],
            mistakes: &[],
            own_mistakes: &[],
            task: None,
            quiz: QuizUse::AnyStep,
            invent: Generation::Whole(|_, instance| Err(instance.kind.wrong_inputs())),
            invent_words: None,
            prepare,
        }
    }

    pub fn takes_words(&self) -> bool {
        self.invent_words.is_some()
    }

    /// The classic mistake with this name.
    pub fn mistake(&self, name: &str) -> Option<Mistake> {
        self.mistakes.iter().copied().find(|mistake| mistake.name == name)
    }

    pub fn all_ops(&self) -> Vec<&'static str> {
        [self.ops, self.more_ops].concat()
    }

    /// Whether its own input is text for its task, and no machine, expression or description.
    pub fn takes_text(&self) -> bool {
        self.task.is_some_and(|task| task.from_text.is_some())
    }

    /// The operation with this name.
    pub fn op(&self, name: &str) -> Result<&'static str, Error> {
        let found = self.all_ops().into_iter().find(|op| op.eq_ignore_ascii_case(name));
        found.ok_or_else(|| self.wrong_op())
    }

    pub(super) fn wrong_op(&self) -> Error {
        Error::invalid(match &self.all_ops()[..] {
            [] => format!("`{}` takes no --op.", self.name),
            ops => format!("The --op of `{}` is {}.", self.name, show::listed(ops, "or")),
        })
    }

    pub(super) fn wrong_inputs(&self) -> Error {
        if self.inputs.is_empty() {
            return Error::invalid(format!(
                "`{}` takes no input. A seed picks a written one.",
                self.name
            ));
        }
        Error::invalid(format!(
            "`{}` takes {} ({}), or none for a generated exercise.",
            self.name,
            show::count(self.inputs.len(), "input"),
            show::listed(self.inputs, "and").to_lowercase()
        ))
    }
}

pub(super) trait Exercise: Send + Sync {
    fn brief(&self) -> Brief;

    /// Asks every question in order, then finishes. Must depend on nothing but `self` and the
    /// answers, because it is replayed.
    fn play(&self, script: &mut Script<'_>) -> Played;

    /// False for a mistake of the kind that belongs to another sort of instance than this one.
    fn invites(&self, _: Mistake) -> bool {
        true
    }

    /// How it is set as one question, if it can be.
    fn whole(&self) -> Option<Whole> {
        None
    }

    /// The position among the rows of its whole answer that a row's own label asks for.
    fn row_for(&self, _: &str) -> Option<usize> {
        None
    }

    /// Marks the grid of its [`whole`](Exercise::whole). The error is a cell that cannot be read.
    fn mark(&self, _: &Cells, _: Budget<'_>) -> Result<Marking, Error> {
        Ok(Marking::default())
    }
}

/// The task, and what is given.
#[derive(Clone, Debug, Default)]
pub struct Brief {
    pub text: String,
    pub automata: Vec<Nfa>,
    pub regex: Option<Regex>,
    pub about: About,
    pub paper: Paper,
    /// Its steps make one argument, which is scored as a whole and ends [written out](Writing).
    pub is_a_proof: bool,
}

/// How an exercise is set on a worksheet.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Paper {
    /// The brief says it all, and the ending is the answer.
    #[default]
    Whole,
    /// The brief needs the tables and text of the first step, and not its machines.
    WithPanels,
    /// Each step is a question of its own.
    Steps,
    /// The task is set in other words than on screen.
    Reworded(String),
    /// It needs an opponent, so an exercise of this kind is set in its place.
    Instead(&'static Kind),
}

impl Brief {
    pub(super) fn set_as(self, paper: Paper) -> Brief {
        Brief { paper, ..self }
    }

    pub(super) fn on(text: impl Into<String>, machines: &[&Nfa]) -> Brief {
        Brief {
            text: text.into(),
            automata: machines.iter().map(|&nfa| nfa.clone()).collect(),
            ..Brief::default()
        }
    }
}

/// What a finished exercise shows.
#[derive(Clone, Debug, Default)]
pub struct Ending {
    /// What the result means.
    pub point: String,
    pub workspace: Workspace,
    pub automaton: Option<Nfa>,
    pub regex: Option<Regex>,
    pub writing: Option<Writing>,
}

/// A finished proof, fit to hand in. Its text is [marked](crate::notation::marked).
#[derive(Clone, Debug)]
pub struct Writing {
    pub claim: String,
    pub paragraphs: Vec<String>,
    /// A machine that the paragraphs speak of.
    pub machine: Option<Nfa>,
    /// How far the tutor checked it. That is no part of the proof.
    pub checked: String,
    pub certainty: Certainty,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Certainty {
    /// Every step holds for all values.
    Proved,
    /// Some step was only tried on finitely many cases.
    Tested,
}

impl Ending {
    pub(super) fn written(writing: Writing, style: Style) -> Ending {
        let paragraphs = [&writing.claim].into_iter().chain(&writing.paragraphs);
        let items = paragraphs.map(|text| Item::new("", marked::plain(text)));
        let mut workspace =
            Workspace::from([Panel::prose(PanelId::Work, Title::yours("proof"), items)]);
        if let Some(machine) = &writing.machine {
            workspace.panels.push(Panel::machine(
                PanelId::Aside(0),
                "The machine",
                Figure::new(machine, style),
            ));
        }
        Ending {
            point: marked::plain(&writing.checked),
            workspace,
            writing: Some(writing),
            ..Ending::default()
        }
    }
    /// The position of the panel with the machine that was built, on which words can be tried.
    pub fn built_panel(&self) -> Option<usize> {
        self.automaton.as_ref()?;
        self.workspace.panels.iter().rposition(|panel| matches!(panel.content, Content::Machine(_)))
    }
}
