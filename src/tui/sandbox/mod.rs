//! The sandbox: the editor with no task, and what can be done with what is written in it.

mod convert;

use std::io::ErrorKind;
use std::path::Path;

use crossterm::event::{Event, KeyCode};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use self::convert::CONVERSIONS;
use super::action::Action;
use super::desk::Desk;
use super::editor::Editor;
use super::files::{FilePrompt, Prompted};
use super::job::{Job, Product};
use super::keys::{self, Binding, HELP, QUIT, bind};
use super::theme::Theme;
use crate::notation::{Problem, printable};
use crate::study::store::Store;
use crate::study::{Study, files};
use crate::tutor::{Conventions, Medium};

enum Mode {
    Editing,
    Opening(FilePrompt),
    Saving(FilePrompt),
    /// The file exists. May it be replaced?
    Confirming(String),
    Converting,
}

pub(super) struct Sandbox {
    editor: Editor,
    mode: Mode,
    /// The file last opened or saved.
    file: String,
    /// How the last command went.
    message: Option<Result<String, Problem>>,
}

impl Sandbox {
    pub(super) fn new(text: &str) -> Sandbox {
        let mut editor = Editor::new(Medium::Either, Vec::new());
        let message = editor.replace(text).err().map(Err);
        Sandbox { editor, mode: Mode::Editing, file: String::new(), message }
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        match &self.mode {
            Mode::Opening(prompt) | Mode::Saving(prompt) => prompt.bindings(),
            Mode::Confirming(_) => vec![
                bind("y", "replace it", "replace the file"),
                bind("n", "keep it", "choose another name"),
                QUIT,
            ],
            Mode::Converting => vec![
                bind("n w d m e t", "choose", "turn the text into this"),
                bind("Esc", "cancel", "leave it as it is"),
                QUIT,
            ],
            Mode::Editing => {
                let own = [
                    bind("^O", "open", "Ctrl-O: open a file"),
                    bind("^S", "save", "Ctrl-S: save as .fa, .jff, .json, .dot or .tex"),
                    bind(
                        "^R",
                        "convert",
                        "Ctrl-R: rewrite it as an NFA, a DFA, an expression or a table",
                    ),
                    bind("^P", "practise", "Ctrl-P: start any exercise on it"),
                    HELP,
                    bind("Esc", "back", "go to the home screen; the text is kept"),
                    QUIT,
                ];
                self.editor.bindings().into_iter().chain(own).collect()
            }
        }
    }

    pub(super) fn desk(&self) -> &Desk {
        self.editor.desk()
    }

    /// The text is stored at every change.
    pub(super) fn update(&mut self, event: &Event, study: &mut Study) -> Option<Action> {
        let before = self.editor.text();
        let action = self.handle(event, &study.conventions);
        if self.editor.text() != before {
            study.store.keep_sandbox(&self.editor.text());
        }
        action
    }

    fn handle(&mut self, event: &Event, conventions: &Conventions) -> Option<Action> {
        self.message = None;
        match &mut self.mode {
            Mode::Editing => return self.edit(event),
            Mode::Opening(prompt) | Mode::Saving(prompt) => match prompt.update(event)? {
                Prompted::Cancelled => self.mode = Mode::Editing,
                Prompted::Named(name) if matches!(self.mode, Mode::Opening(_)) => {
                    let opened = self.open(name, conventions);
                    self.conclude(opened);
                }
                Prompted::Named(name)
                    if Path::new(&name).extension().is_none() && !Path::new(&name).exists() =>
                {
                    self.save(name + ".fa", false, conventions)
                }
                Prompted::Named(name) => self.save(name, false, conventions),
            },
            Mode::Confirming(name) => {
                let name = name.clone();
                match keys::key(event)? {
                    KeyCode::Char('y' | 'Y') => self.save(name, true, conventions),
                    _ => self.mode = saving(&name),
                }
            }
            Mode::Converting => {
                let key = keys::key(event)?;
                if key == KeyCode::Esc {
                    self.mode = Mode::Editing;
                }
                let conversion = CONVERSIONS.iter().find(|conversion| {
                    key.as_char().is_some_and(|key| conversion.key.eq_ignore_ascii_case(&key))
                })?;
                let (input, apply, conventions) =
                    (self.editor.input().cloned(), conversion.apply, *conventions);
                self.mode = Mode::Editing;
                return Some(Action::Await(Job::start(move || {
                    apply(&input?, &conventions).map(Product::Text)
                })));
            }
        }
        None
    }

    pub(super) fn converted(&mut self, text: Result<String, Problem>, store: &mut Store) {
        let replaced = text.and_then(|text| self.editor.replace(&text));
        self.conclude(replaced.map(|()| "Converted. Ctrl-Z brings back what you had.".to_owned()));
        store.keep_sandbox(&self.editor.text());
    }

    fn edit(&mut self, event: &Event) -> Option<Action> {
        match (keys::control(event), self.editor.input()) {
            _ if keys::key(event) == Some(KeyCode::Esc) => return Some(Action::Home),
            (Some('o'), _) => self.mode = Mode::Opening(FilePrompt::to_open()),
            (Some('s'), _) => self.mode = saving(&self.file),
            (Some('r' | 'p'), Err(problem)) => self.message = Some(Err(problem)),
            (Some('r'), Ok(_)) => self.mode = Mode::Converting,
            (Some('p'), Ok(input)) => return Some(Action::PractiseOn(input.clone())),
            _ => self.message = self.editor.update(event).err().map(Err),
        }
        None
    }

    /// A failure leaves a prompt open, so that the name can be mended.
    fn conclude(&mut self, result: Result<String, Problem>) {
        match (&mut self.mode, result) {
            (Mode::Opening(prompt) | Mode::Saving(prompt), Err(problem)) => {
                prompt.error = Some(problem.message)
            }
            (_, result) => (self.mode, self.message) = (Mode::Editing, Some(result)),
        }
    }

    fn open(&mut self, name: String, conventions: &Conventions) -> Result<String, Problem> {
        let reading = self.editor.medium().load(&name, conventions.style)?;
        self.editor.replace(&reading.value)?;
        self.file = printable(&name);
        Ok(reading
            .warnings
            .into_iter()
            .next()
            .unwrap_or("Opened. Ctrl-Z brings back what you had.".to_owned()))
    }

    fn save(&mut self, name: String, may_replace: bool, conventions: &Conventions) {
        let path = Path::new(&name);
        let write = if may_replace { files::replace } else { files::create };
        let result =
            match convert::for_file(path, self.editor.text(), self.editor.input(), conventions)
                .map(|contents| write(path, &contents))
            {
                Ok(Err(error)) if error.kind() == ErrorKind::AlreadyExists && path.is_file() => {
                    return self.mode = Mode::Confirming(name);
                }
                Ok(Err(error)) => Err(Problem::new(format!("{name} cannot be written: {error}."))),
                Ok(Ok(())) => Ok(format!("Saved as {name}.")),
                Err(problem) => Err(problem),
            };
        if result.is_ok() {
            self.file = name;
        }
        self.conclude(result);
    }

    /// The header, the editor and the lines under it.
    fn areas(area: Rect) -> [Rect; 3] {
        let [header, rest] = super::header::split(area);
        let [editor, talk] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(3)]).areas(rest);
        [header, editor, talk.inner(Margin::new(1, 0))]
    }

    pub(super) fn fit(&mut self, area: Rect, theme: Theme) {
        let [_, editor, _] = Sandbox::areas(area);
        self.editor.fit(editor, editor, theme);
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let [header, editor, talk] = Sandbox::areas(area);
        frame.render_widget(
            Line::from(vec![
                theme.span("Sandbox  ", theme.strong()),
                theme.span(&self.file, theme.faint()),
            ]),
            header,
        );
        self.editor.draw(frame, editor, matches!(self.mode, Mode::Editing), theme);
        let lines = match (&self.mode, &self.message) {
            (Mode::Opening(prompt) | Mode::Saving(prompt), _) => {
                return prompt.draw(frame, talk, theme);
            }
            (Mode::Confirming(name), _) => theme.wrap(
                "",
                &format!("{name} exists already. Replace it? (y/n)"),
                theme.notice(),
                talk.width,
            ),
            (Mode::Converting, _) => {
                let entries = CONVERSIONS.iter().flat_map(|conversion| {
                    [
                        theme.span(&conversion.key.to_string(), theme.accent()),
                        theme.span(&format!(" {}   ", conversion.name), theme.plain()),
                    ]
                });
                vec![
                    theme.line("Press a letter to convert it to:", theme.strong()),
                    entries.collect(),
                ]
            }
            (Mode::Editing, Some(Ok(text))) => theme.wrap("", text, theme.plain(), talk.width),
            (Mode::Editing, Some(Err(problem))) => {
                theme.wrap("✗ ", &problem.message, theme.bad(), talk.width)
            }
            (Mode::Editing, None) => self.editor.status(theme, talk.width),
        };
        frame.render_widget(Paragraph::new(lines), talk);
    }
}

fn saving(name: &str) -> Mode {
    Mode::Saving(FilePrompt::new(
        "Save as: ",
        "mine.fa; or .jff for JFLAP, .json, .dot, .tex",
        name,
    ))
}
