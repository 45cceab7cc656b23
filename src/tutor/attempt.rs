//! A learner's way through one exercise: its instance, and the answers given.

use unicode_normalization::UnicodeNormalization;

use super::kind::Exercise;
use super::script::{Answer, Finding, Purpose, Script, Stop, sentences};
use super::{
    Brief, Clue, Conventions, Ending, Fault, Instance, KINDS, Level, Mistake, Step, Workspace,
};
use crate::notation::{Problem, answer, printable, show};

/// A longer answer is not read.
const MAX_ANSWER_BYTES: usize = 100_000;

/// A line that a learner enters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Command {
    Answer(String),
    /// Answer with the contents of a file.
    Load(String),
    Hint,
    Show,
    Skip,
    Undo,
    Lesson,
    /// Print the work so far.
    Work,
    Quit,
    Unknown,
}

impl Command {
    pub fn read(line: &str) -> Command {
        if let Some(file) = answer::file_to_load(line) {
            return Command::Load(file.to_owned());
        }
        match answer::command(line).as_deref() {
            None => Command::Answer(line.to_owned()),
            Some("hint" | "h") => Command::Hint,
            Some("show" | "s") => Command::Show,
            Some("skip") => Command::Skip,
            Some("undo" | "u") => Command::Undo,
            Some("lesson" | "l") => Command::Lesson,
            Some("work" | "w") => Command::Work,
            Some("quit" | "q" | "exit") => Command::Quit,
            Some(_) => Command::Unknown,
        }
    }
}

#[derive(Clone, Debug)]
pub enum Reply {
    Correct(String),
    Wrong(Fault),
    /// Not a mistake, and not counted.
    Unreadable(String),
    Hint(String),
    Shown {
        answer: String,
        reason: String,
    },
    /// Neither a verdict nor help.
    Note(String),
}

pub enum Stage {
    Asking(Box<Step>),
    Done(Box<Ending>),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub steps: usize,
    /// Steps answered rightly with no wrong answer before.
    pub first_try: usize,
    pub shown: usize,
    /// With how often each was made, the most frequent first.
    pub mistakes: Vec<(Mistake, usize)>,
}

impl Score {
    /// `9 of 10 steps right first time. Mistakes: …`
    pub fn summary(&self) -> String {
        let shown = if self.shown == 0 { String::new() } else { format!(", {} shown", self.shown) };
        let made = |&(mistake, times): &(Mistake, usize)| match times {
            1 => mistake.title.to_owned(),
            _ => format!("{} (×{times})", mistake.title),
        };
        let mistakes = match self.mistakes[..] {
            [] => String::new(),
            _ => format!(" Mistakes: {}.", show::joined(self.mistakes.iter().map(made), "; ")),
        };
        format!(
            "{} of {} right first time{shown}.{mistakes}",
            self.first_try,
            show::count(self.steps, "step")
        )
    }
}

/// What has happened at one step. Undo does not wipe it.
#[derive(Clone, Default)]
struct Record {
    mistakes: Vec<Mistake>,
    shown: bool,
}

pub struct Attempt {
    instance: Instance,
    conventions: Conventions,
    exercise: Box<dyn Exercise>,
    brief: Brief,
    answers: Vec<Answer>,
    records: Vec<Record>,
    hints_given: usize,
    /// Where the last wrong answer goes wrong, and how many of those clues have been given.
    clues: (Vec<Clue>, usize),
    stage: Stage,
    total: usize,
    /// Old moves are being made again, and nobody looks at the steps in between.
    is_catching_up: bool,
}

impl Attempt {
    pub fn new(instance: Instance, conventions: Conventions) -> Result<Attempt, Problem> {
        let exercise = (instance.kind.prepare)(&instance, &conventions)?;
        let (stage, total) = describe(&*exercise, &[])?;
        let (brief, answers, records) = (exercise.brief(), Vec::new(), Vec::new());
        Ok(Attempt {
            instance,
            conventions,
            exercise,
            brief,
            answers,
            records,
            hints_given: 0,
            clues: Default::default(),
            stage,
            total,
            is_catching_up: false,
        })
    }

    pub fn instance(&self) -> &Instance {
        &self.instance
    }

    pub fn conventions(&self) -> &Conventions {
        &self.conventions
    }

    pub fn brief(&self) -> &Brief {
        &self.brief
    }

    pub fn stage(&self) -> &Stage {
        &self.stage
    }

    pub fn step(&self) -> Option<&Step> {
        if let Stage::Asking(step) = &self.stage { Some(step) } else { None }
    }

    pub fn ending(&self) -> Option<&Ending> {
        if let Stage::Done(ending) = &self.stage { Some(ending) } else { None }
    }

    pub fn workspace(&self) -> &Workspace {
        match &self.stage {
            Stage::Asking(step) => &step.workspace,
            Stage::Done(ending) => &ending.workspace,
        }
    }

    /// Steps done, and steps in all. The total can change where the learner has a choice.
    pub fn progress(&self) -> (usize, usize) {
        (self.answers.len(), self.total)
    }

    pub fn score(&self) -> Score {
        let records = &self.records[..self.answers.len()];
        let mut made: Vec<Mistake> =
            self.records.iter().flat_map(|record| record.mistakes.clone()).collect();
        made.sort();
        let mut mistakes: Vec<_> =
            made.chunk_by(Mistake::eq).map(|same| (same[0], same.len())).collect();
        mistakes.sort_by_key(|&(_, times)| std::cmp::Reverse(times));
        Score {
            steps: records.len(),
            first_try: records
                .iter()
                .filter(|record| record.mistakes.is_empty() && !record.shown)
                .count(),
            shown: records.iter().filter(|record| record.shown).count(),
            mistakes,
        }
    }

    /// What to practise next: the same again after a mistake, else the next level or kind.
    pub fn suggestion(&self) -> Instance {
        let Instance { kind, level, .. } = self.instance;
        let score = self.score();
        let harder = Level::ALL.into_iter().find(|&next| next > level);
        let next_kind = KINDS.iter().skip_while(|other| other.name != kind.name).nth(1);
        match (harder, next_kind) {
            _ if score.first_try < score.steps => Instance::new(kind, level),
            (Some(level), _) => Instance::new(kind, level),
            (None, Some(kind)) => Instance::new(kind, Level::One),
            (None, None) => Instance::new(kind, level),
        }
    }

    /// `None` for the commands that are the face's own business, such as `:load` and `:quit`.
    pub fn obey(&mut self, command: &Command) -> Option<Reply> {
        Some(match command {
            Command::Answer(text) => self.answer(text),
            Command::Hint => self.hint(),
            Command::Show | Command::Skip => self.show(),
            Command::Undo => self.undo(),
            Command::Unknown => Reply::Unreadable(
                "The commands are :hint, :show, :undo, :skip and :quit.".to_owned(),
            ),
            Command::Load(_) | Command::Lesson | Command::Work | Command::Quit => return None,
        })
    }

    pub fn answer(&mut self, text: &str) -> Reply {
        match self.step() {
            Some(step) if text.trim().is_empty() => Reply::Unreadable(step.how.clone()),
            Some(step) if text.len() > MAX_ANSWER_BYTES => Reply::Unreadable(sentences(
                "That passes the limit on the length of an answer.",
                &step.how,
            )),
            _ => self.replay(Purpose::Judge(printable(text).nfc().collect::<String>().trim())),
        }
    }

    /// What the last hint pointed at in the last wrong answer.
    pub fn clue(&self) -> Option<&Clue> {
        self.clues.0.get(self.clues.1.checked_sub(1)?)
    }

    /// Where the last wrong answer goes wrong; then the rule; then the rule applied to this step.
    pub fn hint(&mut self) -> Reply {
        let Stage::Asking(step) = &self.stage else { return finished() };
        if let Some(clue) = self.clues.0.get(self.clues.1) {
            self.clues.1 += 1;
            return Reply::Hint(clue.text.clone());
        }
        self.clues = Default::default();
        self.hints_given += 1;
        Reply::Hint(match self.hints_given {
            1 => step.hints[0].clone(),
            2 => step.hints[1].clone(),
            _ => sentences(&step.hints[1], "(:show gives the answer.)"),
        })
    }

    /// Gives this step's answer with its reason, and goes on.
    pub fn show(&mut self) -> Reply {
        self.replay(Purpose::Show)
    }

    pub fn undo(&mut self) -> Reply {
        if self.answers.pop().is_none() {
            return Reply::Note("This is the first step, so there is nothing to undo.".to_owned());
        }
        Reply::Note(
            self.refresh().map_or_else(|problem| problem.message, |()| "Back one step.".to_owned()),
        )
    }

    /// Lets `moves` make old moves again, and works out the step and its workspace only at the end.
    pub fn catch_up(&mut self, moves: impl FnOnce(&mut Attempt)) -> Result<(), Problem> {
        self.is_catching_up = true;
        moves(self);
        self.is_catching_up = false;
        self.refresh()
    }

    fn replay(&mut self, purpose: Purpose<'_>) -> Reply {
        let mut script = Script::new(&self.answers, purpose);
        // The finding says all there is to say: a replay to the current step has run before.
        _ = self.exercise.play(&mut script);
        let finding = script.finding;
        let at = self.answers.len();
        if self.records.len() <= at {
            self.records.push(Record::default());
        }
        let (answer, reply) = match finding {
            Some(Finding::Right { answer, remark }) => {
                (answer, Reply::Correct(sentences("Right.", &remark)))
            }
            Some(Finding::Shown { answer, text, reason }) => {
                self.records[at].shown = true;
                (answer, Reply::Shown { answer: text, reason })
            }
            Some(Finding::Wrong(fault)) => {
                self.records[at].mistakes.push(fault.mistake);
                self.clues = (fault.clues.clone(), 0);
                return Reply::Wrong(fault);
            }
            Some(Finding::Unreadable(message)) => return Reply::Unreadable(message),
            Some(Finding::Step(_) | Finding::Ending(_)) | None => return finished(),
        };
        self.answers.push(answer);
        match self.refresh() {
            Ok(()) => reply,
            Err(problem) => {
                self.answers.pop();
                Reply::Unreadable(format!("That is allowed, but I cannot follow it. {problem}"))
            }
        }
    }

    fn refresh(&mut self) -> Result<(), Problem> {
        if !self.is_catching_up {
            (self.stage, self.total) = describe(&*self.exercise, &self.answers)?;
        }
        (self.hints_given, self.clues) = Default::default();
        Ok(())
    }
}

fn finished() -> Reply {
    Reply::Note("The exercise is finished.".to_owned())
}

/// Where the answers lead, and how many steps there are in all.
fn describe(exercise: &dyn Exercise, answers: &[Answer]) -> Result<(Stage, usize), Problem> {
    let mut script = Script::new(answers, Purpose::Describe);
    match (exercise.play(&mut script), script.finding) {
        (Err(Stop::Refused(problem)), _) => Err(problem),
        (_, Some(Finding::Step(step))) => Ok((Stage::Asking(step), script.asked)),
        (_, Some(Finding::Ending(ending))) => Ok((Stage::Done(ending), script.asked)),
        _ => Err(Problem::new("This exercise has no steps.")),
    }
}
