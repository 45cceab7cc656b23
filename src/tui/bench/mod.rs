//! Where a step is answered: the work, the question, the feedback and what is being typed.
//!
//! It turns keys into commands, and is told what came of them. Practice and the quiz both use it.

mod design;
mod view;

use crossterm::event::{Event, KeyCode};

use self::design::Designing;
use super::desk::Desk;
use super::field::Field;
use super::keys::{self, Binding, bind};
use crate::notation::Style;
use crate::tutor::{Attempt, Command, Reply, Step, Typing};

#[derive(Default)]
pub(super) struct Bench {
    /// `None` once the exercise is finished.
    step: Option<Step>,
    /// What a finished exercise says: its point, and then what follows.
    pub(super) closing: [String; 2],
    style: Style,
    field: Field,
    reply: Option<Reply>,
    desk: Desk,
    /// In place of the field and the desk, at a step that has a medium.
    designing: Option<Designing>,
    /// The editor's text is that of the last wrong answer, so its clues can be lit.
    is_as_checked: bool,
    /// Nothing has been typed since a wrong answer or a hint, so Enter has nothing new to check.
    is_untouched: bool,
}

impl Bench {
    /// Without a `note`, it opens with the exercise's brief.
    pub(super) fn new(attempt: &Attempt, note: Option<String>) -> Bench {
        let mut bench = Bench { style: attempt.conventions().style, ..Bench::default() };
        bench.receive(
            attempt,
            &Command::Work,
            Reply::Note(note.clone().unwrap_or_else(|| attempt.brief().text.clone())),
        );
        // In the editor the task stands above the text already.
        bench.reply.take_if(|_| bench.designing.is_some() && note.is_none());
        bench
    }

    /// What has been typed and not yet entered.
    pub(super) fn draft(&self) -> String {
        self.designing
            .as_ref()
            .map_or_else(|| self.field.text().to_owned(), |designing| designing.editor.text())
    }

    pub(super) fn restore(&mut self, draft: &str) {
        match &mut self.designing {
            // It fitted when it was typed.
            Some(designing) => _ = designing.editor.replace(draft),
            None => self.field.set(&crate::notation::printable(draft).replace(['\n', '\t'], " ")),
        }
    }

    pub(super) fn desk(&self) -> &Desk {
        self.designing.as_ref().map_or(&self.desk, |designing| designing.editor.desk())
    }

    /// Whether it has a prompt of its own up, which takes every key.
    pub(super) fn is_prompting(&self) -> bool {
        self.designing.as_ref().is_some_and(Designing::is_prompting)
    }

    /// `help` are the keys for help, and `others` the rest of the screen's own.
    pub(super) fn bindings(&self, help: &[Binding], others: &[Binding]) -> Vec<Binding> {
        match (&self.designing, &self.step) {
            (Some(designing), _) => designing.bindings(help, others),
            (None, None) => [help, &self.desk.bindings(), others].concat(),
            (None, Some(_)) => {
                let [check, clear] = [
                    bind("Enter", "check", "check your answer"),
                    bind("Ctrl-U", "", "clear the answer"),
                ];
                [&[check], help, &self.desk.bindings(), &[clear], others].concat()
            }
        }
    }

    pub(super) fn update(&mut self, event: &Event) -> Option<Command> {
        if self.designing.is_some() {
            return self.design(event);
        }
        let (is_typing, typing) =
            (!self.field.text().is_empty(), self.step.as_ref().map(Step::typing));
        match keys::key(event) {
            _ if keys::control(event) == Some('z') => return Some(Command::Undo),
            Some(key) if self.desk.update(key, is_typing) => {}
            _ if typing.is_none() => {}
            Some(KeyCode::Enter) if self.is_untouched => {}
            Some(KeyCode::Enter) => return Some(self.entered()),
            // In an expression, `?` after something is an operator.
            Some(KeyCode::Char('?')) if !is_typing || typing != Some(Typing::Expression) => {
                return Some(Command::Hint);
            }
            _ if self.field.update(event) => self.is_untouched = false,
            _ => self.refuse("That is too long for an answer.".to_owned()),
        }
        None
    }

    /// A command may follow an answer that is being mended, which then stays.
    fn entered(&mut self) -> Command {
        let text = self.field.text().to_owned();
        match text.rfind(':').map(|at| (at, Command::read(&text[at..]))) {
            None | Some((_, Command::Answer(_) | Command::Unknown)) => Command::read(&text),
            Some((at, command)) => {
                self.field.set(text[..at].trim_end());
                command
            }
        }
    }

    /// Says something about the keys, next to where the learner is typing.
    pub(super) fn say(&mut self, text: &str) {
        self.reply = Some(Reply::Note(text.to_owned()));
    }

    /// In an expression `?` is an operator, so a hint is asked for by name.
    pub(super) fn hint_key(&self) -> &'static str {
        if self.step.as_ref().is_some_and(|step| step.typing() == Typing::Expression) {
            ":hint"
        } else {
            "?"
        }
    }

    fn refuse(&mut self, message: String) {
        self.reply = Some(Reply::Unreadable(message));
    }

    /// Empties the field of a command that was typed into it.
    pub(super) fn clear_command(&mut self) {
        if !matches!(Command::read(self.field.text()), Command::Answer(_)) {
            self.field.set("");
        }
    }

    pub(super) fn receive(&mut self, attempt: &Attempt, command: &Command, reply: Reply) {
        self.step = attempt.step().cloned();
        let is_to_be_mended = match (command, &reply) {
            (Command::Hint | Command::Answer(_), Reply::Hint(_) | Reply::Unreadable(_)) => true,
            (_, Reply::Wrong(_)) => self.step.as_ref().map(Step::typing) != Some(Typing::Single),
            _ => false,
        };
        if is_to_be_mended {
            self.clear_command()
        } else {
            self.field.set("")
        }
        let fault = if let Reply::Wrong(fault) = &reply { Some(fault) } else { None };
        self.is_untouched = fault.is_some()
            || (matches!(reply, Reply::Hint(_))
                && (self.is_untouched || self.field.text().is_empty()));
        if fault.is_some() && self.hint_key() == "?" {
            self.field.select();
        }
        self.desk.set(attempt.workspace(), fault);
        let step = self.step.as_ref().filter(|step| step.medium.is_some());
        self.designing =
            step.and_then(|step| self.designing.take().or_else(|| Designing::at(step)));
        if let Some(designing) = &mut self.designing {
            let clue =
                attempt.clue().filter(|_| matches!(reply, Reply::Hint(_)) && self.is_as_checked);
            designing
                .editor
                .point_at(fault.map(|fault| &fault.lit).or(clue.map(|clue| &clue.lit)).cloned());
        }
        self.is_as_checked |= fault.is_some();
        // At the end, only a shown answer or the verdict on a whole design adds to the point.
        let adds_nothing = self.step.is_none()
            && matches!(&reply, Reply::Correct(text) if text == "Right." || attempt.progress().1 > 1);
        self.reply = Some(reply).filter(|_| !adds_nothing);
    }
}
