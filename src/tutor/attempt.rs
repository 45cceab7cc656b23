//! A learner's way through one exercise: its instance, and the answers given.

use super::checker::{Position, cannot_follow};
use super::script::{Answer, sentences};
use super::{
    Brief, Checked, Checker, Clue, Command, Conventions, Ending, Expected, Instance, KINDS, Level,
    Mistake, Outcome, Reply, Stage, Step, Workspace,
};
use crate::engine::Budget;
use crate::notation::{Error, Style, show};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub steps: usize,
    /// Steps answered rightly with no wrong answer before.
    pub first_try: usize,
    pub shown: usize,
    /// Each mistake and how often it was made, the most frequent first.
    pub mistakes: Vec<(Mistake, usize)>,
}

impl Score {
    /// `9 of 10 steps right first time. Mistakes: …`
    pub fn summary(&self, style: Style) -> String {
        let shown = if self.shown == 0 { String::new() } else { format!(", {} shown", self.shown) };
        let made = |&(mistake, times): &(Mistake, usize)| match times {
            1 => style.wording(mistake.title),
            _ => format!("{} (×{times})", style.wording(mistake.title)),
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
    brief: Brief,
    checker: Checker,
    position: Position,
    records: Vec<Record>,
    hints_given: usize,
    /// Where the last wrong answer goes wrong.
    clues: Vec<Clue>,
    clues_given: usize,
    /// Old moves are being made again, and nobody looks at the steps in between.
    is_catching_up: bool,
}

impl Attempt {
    pub fn new(instance: Instance, conventions: Conventions) -> Result<Attempt, Error> {
        Attempt::within(instance, conventions, Budget::ANSWER)
    }

    /// Starts an attempt within a budget, so that the work may be cancelled.
    pub fn within(
        instance: Instance,
        conventions: Conventions,
        budget: Budget<'_>,
    ) -> Result<Attempt, Error> {
        let exercise = (instance.kind.prepare)(&instance, &conventions, budget)?;
        let brief = exercise.brief();
        let checker = Checker::new(exercise.into(), conventions.style);
        let position = checker.position(budget)?;
        budget.check_cancelled()?;
        Ok(Attempt {
            instance,
            conventions,
            brief,
            checker,
            position,
            records: Vec::new(),
            hints_given: 0,
            clues: Vec::new(),
            clues_given: 0,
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
        &self.position.stage
    }

    pub fn step(&self) -> Option<&Step> {
        if let Stage::Asking(step) = &self.position.stage { Some(step) } else { None }
    }

    pub fn ending(&self) -> Option<&Ending> {
        if let Stage::Done(ending) = &self.position.stage { Some(ending) } else { None }
    }

    pub fn workspace(&self) -> &Workspace {
        match &self.position.stage {
            Stage::Asking(step) => &step.workspace,
            Stage::Done(ending) => &ending.workspace,
        }
    }

    /// Steps done, and steps in all. The total can change where the learner has a choice.
    pub fn progress(&self) -> (usize, usize) {
        (self.checker.answers.len(), self.position.total)
    }

    pub fn score(&self) -> Score {
        let records = &self.records[..self.checker.answers.len()];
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
    pub fn execute(&mut self, command: &Command) -> Option<Reply> {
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

    /// Checks an answer and commits it.
    pub fn answer(&mut self, text: &str) -> Reply {
        let outcome = self.checker.judge(text, Budget::ANSWER);
        self.apply(outcome, None)
    }

    /// What checks an answer to the current step, on any thread, without changing this attempt.
    pub fn checker(&self) -> &Checker {
        &self.checker
    }

    /// Makes a checked answer count. One that was checked at another step does not.
    pub fn commit(&mut self, checked: Checked) -> Reply {
        if !checked.checker.is_same_as(&self.checker) {
            return Reply::Unreadable("That answer was for another step.".to_owned());
        }
        self.apply(checked.outcome, checked.next)
    }

    /// A right answer to the current step. Asking for it is not recorded.
    pub fn expected(&self) -> Option<Expected> {
        self.checker.expected()
    }

    /// What the last hint pointed at in the last wrong answer.
    pub fn clue(&self) -> Option<&Clue> {
        self.clues.get(self.clues_given.checked_sub(1)?)
    }

    /// Says where the last wrong answer goes wrong; then the rule; then the rule applied here.
    pub fn hint(&mut self) -> Reply {
        let Stage::Asking(step) = &self.position.stage else { return finished() };
        if let Some(clue) = self.clues.get(self.clues_given) {
            self.clues_given += 1;
            return Reply::Hint(clue.text.clone());
        }
        self.clues.clear();
        self.clues_given = 0;
        self.hints_given += 1;
        Reply::Hint(match self.hints_given {
            1 => step.hints[0].clone(),
            2 => step.hints[1].clone(),
            _ => sentences(&step.hints[1], "(:show gives the answer.)"),
        })
    }

    /// Gives this step's answer with its reason, and goes on.
    pub fn show(&mut self) -> Reply {
        let Some((answer, expected)) = self.checker.solve() else { return finished() };
        self.record().shown = true;
        self.advance(&answer, None, Reply::Shown(expected))
    }

    pub fn undo(&mut self) -> Reply {
        let mut earlier = self.checker.clone();
        if earlier.answers.pop().is_none() {
            return Reply::Note("This is the first step, so there is nothing to undo.".to_owned());
        }
        match self.move_to(earlier, None) {
            Ok(()) => Reply::Note("Back one step.".to_owned()),
            Err(error) => Reply::Note(error.message),
        }
    }

    /// Lets `moves` make old moves again, and works out the step and its workspace only at the end.
    pub fn catch_up(&mut self, moves: impl FnOnce(&mut Attempt)) -> Result<(), Error> {
        self.is_catching_up = true;
        moves(self);
        self.is_catching_up = false;
        self.move_to(self.checker.clone(), None)
    }

    /// `next` is where a right answer leads, if that is known already.
    fn apply(&mut self, outcome: Outcome, next: Option<Position>) -> Reply {
        match outcome {
            Outcome::Right { answer, remark } => {
                self.record();
                self.advance(&answer.0, next, Reply::Correct { remark })
            }
            Outcome::Wrong(diagnosis) => {
                self.record().mistakes.push(diagnosis.mistake);
                self.clues.clone_from(&diagnosis.clues);
                self.clues_given = 0;
                Reply::Wrong(diagnosis)
            }
            Outcome::Unreadable(message) => Reply::Unreadable(message),
            Outcome::Finished => finished(),
        }
    }

    /// The record of the current step, which is begun if need be.
    fn record(&mut self) -> &mut Record {
        let at = self.checker.answers.len();
        if self.records.len() <= at {
            self.records.push(Record::default());
        }
        &mut self.records[at]
    }

    fn advance(&mut self, answer: &Answer, next: Option<Position>, reply: Reply) -> Reply {
        match self.move_to(self.checker.after(answer), next) {
            Ok(()) => reply,
            Err(error) => Reply::Unreadable(cannot_follow(&error)),
        }
    }

    fn move_to(&mut self, checker: Checker, position: Option<Position>) -> Result<(), Error> {
        if let Some(position) = position {
            self.position = position;
        } else if !self.is_catching_up {
            self.position = checker.position(Budget::ANSWER)?;
        }
        self.checker = checker;
        self.hints_given = 0;
        self.clues.clear();
        self.clues_given = 0;
        Ok(())
    }
}

fn finished() -> Reply {
    Reply::Note("The exercise is finished.".to_owned())
}
