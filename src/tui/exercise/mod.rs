//! The exercise screen: the work, the question, the feedback and the answer being typed.

mod design;
mod view;

use crossterm::event::{Event, KeyCode};

use self::design::Designing;
use super::app::Action;
use super::desk::Desk;
use super::field::Field;
use super::keys::{self, Binding, HELP, QUIT, bind};
use crate::tutor::{Attempt, Command, Reply, Typing};

pub(super) struct ExerciseScreen {
    attempt: Attempt,
    field: Field,
    reply: Option<Reply>,
    desk: Desk,
    /// In place of the field and the desk, at a step that has a medium.
    designing: Option<Designing>,
    /// The editor's text is that of the last wrong answer, so its clues can be lit.
    is_as_checked: bool,
}

impl ExerciseScreen {
    pub(super) fn new(attempt: Attempt, warnings: &[String]) -> ExerciseScreen {
        let more = if warnings.len() > 1 { " (`kleene convert` lists every warning.)" } else { "" };
        let opening =
            warnings.first().map_or(attempt.brief().text.clone(), |first| format!("{first}{more}"));
        let mut screen = ExerciseScreen {
            attempt,
            field: Field::default(),
            reply: None,
            desk: Desk::default(),
            designing: None,
            is_as_checked: false,
        };
        screen.receive(Reply::Note(opening));
        // In the editor the task stands above the text already.
        screen.reply.take_if(|_| screen.designing.is_some() && warnings.is_empty());
        screen
    }

    pub(super) fn attempt(&self) -> &Attempt {
        &self.attempt
    }

    pub(super) fn layouts_made(&self) -> usize {
        self.desk.layouts_made()
            + self.designing.as_ref().map_or(0, |designing| designing.editor.layouts_made())
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        if let Some(designing) = &self.designing {
            return designing.bindings();
        }
        let mut bindings = match self.attempt.step() {
            Some(_) => vec![
                bind("Enter", "check", "check your answer"),
                bind("?", "hint", "the rule, then the rule applied here; :hint does too"),
                bind(":show", "answer", "type this for the step's answer, with its reason"),
            ],
            None => vec![
                bind("Enter", "next", "start the suggested exercise"),
                bind("r", "redo", "do this exercise again"),
            ],
        };
        bindings.extend(self.desk.bindings());
        bindings.extend([
            bind("Ctrl-U", "", "clear the answer"),
            bind("Ctrl-Z", "", "go back one step; :undo does too"),
            HELP,
            bind("Esc", "back", "go to the home screen; the exercise waits for you"),
            QUIT,
        ]);
        bindings
    }

    pub(super) fn update(&mut self, event: &Event) -> Option<Action> {
        if self.designing.is_some() {
            return self.design(event);
        }
        let (typing, done) = (!self.field.text().is_empty(), self.attempt.step().is_none());
        match keys::key(event) {
            _ if keys::control(event) == Some('z') => return self.obey(&Command::Undo),
            Some(KeyCode::Esc) => return Some(Action::Home),
            Some(KeyCode::Enter) if done => {
                return Some(Action::Start(self.attempt.suggestion(), Vec::new()));
            }
            Some(KeyCode::Char('r')) if done => {
                return Some(Action::Again(self.attempt.instance().clone()));
            }
            Some(KeyCode::Char('q')) if done => return Some(Action::Quit),
            Some(KeyCode::Enter) => return self.obey(&Command::read(self.field.text())),
            // In an expression, `?` after something is an operator.
            Some(KeyCode::Char('?'))
                if !done && (!typing || self.typing() != Some(Typing::Expression)) =>
            {
                let hint = self.attempt.hint();
                self.receive(hint);
            }
            Some(key) if self.desk.update(key, typing) => {}
            _ if done => {}
            _ => {
                if !self.field.update(event) {
                    self.receive(Reply::Unreadable("That is too long for an answer.".to_owned()));
                }
            }
        }
        None
    }

    fn typing(&self) -> Option<Typing> {
        self.attempt.step().map(|step| step.typing())
    }

    fn obey(&mut self, command: &Command) -> Option<Action> {
        if *command == Command::Quit {
            return Some(Action::Quit);
        }
        let reply = match command {
            Command::Load(name) => {
                self.load(name).err().map(|problem| Reply::Unreadable(problem.message))
            }
            _ => self.attempt.obey(command),
        };
        let is_to_be_mended = match (command, &reply) {
            (Command::Answer(_), Some(Reply::Unreadable(_))) => true,
            (Command::Answer(_), Some(Reply::Wrong(_))) => self.typing() != Some(Typing::Single),
            _ => false,
        };
        if !is_to_be_mended {
            self.field.set("");
        }
        self.receive(reply?);
        None
    }

    fn receive(&mut self, reply: Reply) {
        let fault = if let Reply::Wrong(fault) = &reply { Some(fault) } else { None };
        self.desk.set(self.attempt.workspace(), fault);
        let step = self.attempt.step().filter(|step| step.medium.is_some());
        self.designing =
            step.and_then(|step| self.designing.take().or_else(|| Designing::at(step)));
        if let Some(designing) = &mut self.designing {
            let clue = self
                .attempt
                .clue()
                .filter(|_| matches!(reply, Reply::Hint(_)) && self.is_as_checked);
            designing
                .editor
                .point_at(fault.map(|fault| &fault.lit).or(clue.map(|clue| &clue.lit)).cloned());
        }
        self.is_as_checked |= fault.is_some();
        self.reply = Some(reply);
    }
}
