//! What one exercise is about.

use std::any::Any;

use serde::{Deserialize, Serialize};

use super::kind::Exercise;
use super::{Conventions, Kind, SomeTask, Task};
use crate::engine::{Alphabet, Budget, Nfa, Word};
use crate::formats::Input;
use crate::notation::{Error, Style, answer, printable};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(try_from = "u8", into = "u8")]
pub enum Level {
    #[default]
    One = 1,
    Two,
    Three,
}

impl Level {
    pub const ALL: [Level; 3] = [Level::One, Level::Two, Level::Three];

    pub fn number(self) -> usize {
        self as usize
    }

    /// The choice for this level, out of one for each.
    pub fn pick<T>(self, [one, two, three]: [T; 3]) -> T {
        match self {
            Level::One => one,
            Level::Two => two,
            Level::Three => three,
        }
    }
}

impl TryFrom<u8> for Level {
    type Error = &'static str;

    fn try_from(number: u8) -> Result<Level, Self::Error> {
        Level::ALL.into_iter().find(|&level| level as u8 == number).ok_or("a level is 1, 2 or 3")
    }
}

impl From<Level> for u8 {
    fn from(level: Level) -> u8 {
        level as u8
    }
}

/// Where an exercise came from.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Origin {
    #[default]
    Own,
    Seed(u64),
    /// Generated to meet one learner's past mistakes, so the seed alone does not give it again.
    Aimed(u64),
    Course {
        id: String,
        title: String,
    },
}

/// How an exercise is answered.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Mode {
    #[default]
    Steps,
    /// With the finished object, in one step.
    Whole,
    /// As `Whole`, with no second try: a part that cannot be read loses its marks.
    Exam,
}

impl Mode {
    pub fn is_in_steps(&self) -> bool {
        *self == Mode::Steps
    }
}

/// Everything that an exercise's steps depend on, apart from conventions and answers. What a
/// learner leaves empty is filled in by [`complete`](super::complete).
#[derive(Clone, Debug)]
pub struct Instance {
    pub kind: &'static Kind,
    pub level: Level,
    pub inputs: Vec<Input>,
    pub words: Vec<Word>,
    /// One of the kind's [`ops`](Kind::ops).
    pub op: Option<&'static str>,
    /// Data of the kind's own [`TaskType`](super::TaskType).
    pub task: SomeTask,
    pub origin: Origin,
    pub mode: Mode,
}

/// Nobody works a larger machine by hand, and feedback on one would be slow.
const MAX_STATES: usize = 500;

impl Instance {
    pub fn new(kind: &'static Kind, level: Level) -> Instance {
        Instance {
            kind,
            level,
            inputs: Vec::new(),
            words: Vec::new(),
            op: None,
            task: None,
            origin: Origin::Own,
            mode: Mode::Steps,
        }
    }

    /// Whether its operation is only another table for the whole answer, and has no steps.
    pub fn needs_a_whole(&self) -> bool {
        self.op.is_some() && self.kind.ops.is_empty()
    }

    pub fn in_mode(self, mode: Mode) -> Instance {
        Instance { mode, ..self }
    }

    pub(super) fn prepare(
        &self,
        conventions: &Conventions,
        budget: Budget<'_>,
    ) -> Result<Box<dyn Exercise>, Error> {
        let exercise = (self.kind.prepare)(self, conventions, budget)?;
        if self.mode.is_in_steps() {
            return Ok(exercise);
        }
        super::whole::as_one_answer(exercise, self, conventions.style, budget)
    }

    /// Whether there is something to work on, so that nothing has to be generated.
    pub fn is_given(&self) -> bool {
        !self.inputs.is_empty() || self.task.is_some()
    }

    /// `Subset construction · level 2`. The learner's own input has no level.
    pub fn title(&self, style: Style) -> String {
        let level = self.level.number();
        let title = match &self.origin {
            Origin::Own if self.is_given() => style.wording(self.kind.title),
            Origin::Course { title, .. } => format!("{} · level {level}", style.wording(title)),
            _ => format!("{} · level {level}", style.wording(self.kind.title)),
        };
        if self.mode == Mode::Whole { title + " · whole" } else { title }
    }

    /// How to ask for it again, to follow the title.
    pub fn reference(&self) -> String {
        match &self.origin {
            Origin::Seed(seed) => format!(" · seed {seed}"),
            Origin::Course { id, .. } => format!(" · {id}"),
            Origin::Own | Origin::Aimed(_) => String::new(),
        }
    }

    /// The seed of a generated exercise.
    pub fn seed(&self) -> Option<u64> {
        if let Origin::Seed(seed) | Origin::Aimed(seed) = self.origin { Some(seed) } else { None }
    }

    /// Sets the inputs, all over their joint alphabet, and reads the words over it.
    pub fn give(&mut self, inputs: Vec<Input>, words: &[String]) {
        let alphabet =
            inputs.iter().fold(Alphabet::default(), |all, input| all.union(input.alphabet()));
        self.inputs = inputs.into_iter().map(|input| input.widened(&alphabet)).collect();
        self.words = words.iter().map(|word| answer::word(&printable(word), &alphabet)).collect();
    }

    /// Sets the task of a kind that [takes text](Kind::takes_text). With no text it stays open.
    pub fn give_text(&mut self, texts: &[String]) -> Result<(), Error> {
        match (self.kind.task.and_then(|task| task.from_text), texts) {
            (_, []) => {}
            (Some(read), [text]) => self.task = read(text)?,
            _ => return Err(self.kind.wrong_inputs()),
        }
        Ok(())
    }

    /// Caps the states of the machine that is to be designed.
    pub fn cap_states(&mut self, cap: usize) -> Result<(), Error> {
        if !self.kind.task.is_some_and(|task| task.pack_keys.contains(&"max_states")) {
            return Err(Error::invalid(format!(
                "`{}` takes no --states. It goes with design-dfa and design-nfa.",
                self.kind.name
            )));
        }
        if self.inputs.is_empty() {
            return Err(Error::invalid(
                "--states goes with a language of your own. Give one after the kind.",
            ));
        }
        self.task = super::task::shared(super::LanguageTask {
            description: None,
            max_states: Some(cap),
            solution: None,
        });
        Ok(())
    }

    /// The task, if it is of this type.
    pub fn task<T: Task>(&self) -> Option<&T> {
        let task: &dyn Any = self.task.as_deref()?;
        task.downcast_ref()
    }

    /// The one of `choices` that stands for the operation. They are in the order of the kind's.
    pub(super) fn operation<T: Copy>(&self, choices: &[T]) -> Result<T, Error> {
        match self.kind.ops.iter().position(|&op| Some(op) == self.op) {
            Some(at) => Ok(choices[at]),
            None => Err(self.kind.wrong_op()),
        }
    }

    pub(super) fn input(&self, index: usize) -> Result<&Input, Error> {
        self.inputs.get(index).ok_or_else(|| self.kind.wrong_inputs())
    }

    /// In a kind whose answers have words in them, this refuses a symbol that means something else
    /// there.
    pub(super) fn check_symbols(&self) -> Result<(), Error> {
        let mut symbols = self
            .inputs
            .iter()
            .flat_map(|input| input.alphabet().symbols())
            .chain(self.words.iter().flat_map(|word| word.iter().copied()));
        match symbols.find(|&symbol| " ,;{}\\:?\"'".contains(symbol)) {
            Some(mark) => Err(Error::invalid(format!(
                "The symbol `{mark}` could not be typed in an answer to `{}`. Use a letter in its \
                 place.",
                self.kind.name
            ))),
            None => Ok(()),
        }
    }

    /// An input as a machine whose states can all be named in an answer.
    pub(super) fn machine(&self, index: usize, conventions: &Conventions) -> Result<Nfa, Error> {
        let budget = Budget::new(MAX_STATES, 10 * MAX_STATES);
        let input = self.input(index)?;
        // A small machine for a description may take larger ones on the way.
        let nfa = match input.described() {
            Some(described) => {
                Input::Machine(described.to_nfa(Budget::ANSWER).map_err(super::script::too_much)?)
                    .into_nfa(conventions.construction, budget)
            }
            None => input.to_nfa(conventions.construction, budget),
        };
        let nfa = nfa.and_then(|nfa| Ok(budget.check_entries(nfa.arrows().len()).map(|()| nfa)?));
        nfa.map(answer::with_typeable_names).map_err(super::script::too_much)
    }
}
