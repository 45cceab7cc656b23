//! The bench at a step whose answer is written in the editor.

use crossterm::event::{Event, KeyCode};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::Bench;
use crate::notation::Problem;
use crate::tui::editor::Editor;
use crate::tui::files::{FilePrompt, Prompted, as_a_shell_would};
use crate::tui::keys::{self, Binding, bind};
use crate::tui::theme::{Theme, cells};
use crate::tutor::{Command, Content, Reply, Step};

pub(super) struct Designing {
    pub(super) editor: Editor,
    opening: Option<FilePrompt>,
}

impl Designing {
    pub(super) fn at(step: &Step) -> Option<Designing> {
        let given = step
            .workspace
            .panels
            .iter()
            .filter(|panel| matches!(panel.content, Content::Machine(_)));
        Some(Designing {
            editor: Editor::new(step.medium.clone()?, given.cloned().collect()),
            opening: None,
        })
    }

    pub(super) fn is_prompting(&self) -> bool {
        self.opening.is_some()
    }

    pub(super) fn bindings(&self, help: &[Binding], others: &[Binding]) -> Vec<Binding> {
        let check = bind(
            if self.editor.is_one_line() { "Enter" } else { "^S" },
            "check",
            "Ctrl-S: check your answer",
        );
        let open = bind("^O", "open", "Ctrl-O: take the answer from a file");
        self.opening.as_ref().map_or_else(
            || [&[check], help, &self.editor.bindings(), &[open], others].concat(),
            FilePrompt::bindings,
        )
    }
}

impl Bench {
    pub(super) fn design(&mut self, event: &Event) -> Option<Command> {
        let Designing { editor, opening } = self.designing.as_mut()?;
        if let Some(prompt) = opening {
            match prompt.update(event)? {
                Prompted::Cancelled => *opening = None,
                Prompted::Named(name) => {
                    let loaded = self.load(&name);
                    let opening = &mut self.designing.as_mut()?.opening;
                    match loaded {
                        Ok(()) => *opening = None,
                        Err(problem) => opening.as_mut()?.error = Some(problem.message),
                    }
                }
            }
            return None;
        }
        let key = keys::key(event);
        let is_enter = key == Some(KeyCode::Enter);
        if let Some(line) = is_enter.then(|| editor.take_command()).flatten() {
            let command = Command::read(&line);
            let Command::Load(name) = command else { return Some(command) };
            self.load(&name).unwrap_or_else(|problem| self.refuse(problem.message));
            return None;
        }
        let is_writing_an_expression = editor.is_one_line() && !editor.is_trying();
        // In an expression, `?` after something is an operator.
        let wants_a_hint = !is_writing_an_expression || editor.text().is_empty();
        match (key, keys::control(event)) {
            (Some(KeyCode::Char('?')), _) if wants_a_hint => return Some(Command::Hint),
            (_, Some('o')) => *opening = Some(FilePrompt::to_open()),
            (_, control)
                if control == Some('s')
                    || key == Some(KeyCode::F(5))
                    || (is_enter && is_writing_an_expression) =>
            {
                match editor.input() {
                    // The same wrong answer is not counted twice.
                    Ok(_) if self.is_as_checked => {}
                    Ok(_) => return Some(Command::Answer(editor.text())),
                    Err(problem) => self.refuse(problem.message),
                }
            }
            _ => match editor.update(event) {
                // Feedback stays in view while the text is mended.
                Ok(true) => {
                    self.is_as_checked = false;
                    self.reply = match self.reply.take() {
                        Some(Reply::Wrong(fault)) => Some(Reply::Note(format!(
                            "Before: {}",
                            fault.message.replace(crate::tutor::HINT_OFFER, "")
                        ))),
                        Some(Reply::Hint(text)) => Some(Reply::Note(format!("Hint: {text}"))),
                        Some(Reply::Unreadable(_)) => None,
                        other => other,
                    }
                }
                Ok(false) => {}
                Err(problem) => self.refuse(problem.message),
            },
        }
        None
    }

    /// Puts a file's contents into the editor, to be looked at before they are checked.
    fn load(&mut self, name: &str) -> Result<(), Problem> {
        let editor = &mut self
            .designing
            .as_mut()
            .ok_or_else(|| Problem::new("Only a design task takes a file."))?
            .editor;
        let reading = editor.medium().load(&as_a_shell_would(name), self.style)?;
        editor.replace(&reading.value)?;
        self.is_as_checked = false;
        self.reply = Some(Reply::Note(
            reading
                .warnings
                .into_iter()
                .next()
                .unwrap_or("Opened. Look it over, then check it.".to_owned()),
        ));
        Ok(())
    }

    fn design_talk(&self, designing: &Designing, theme: Theme, width: u16) -> Vec<Line<'static>> {
        let [before, after] = self.reply_lines(theme, width);
        let status = if after.is_empty() {
            designing.editor.status(theme, width.saturating_sub(2))
        } else {
            Vec::new()
        };
        [status, before, after].concat()
    }

    /// The task, the editor and the feedback.
    fn design_areas(
        &self,
        area: Rect,
        talk_lines: usize,
        theme: Theme,
    ) -> ([Rect; 3], Vec<Line<'static>>) {
        let prompt =
            self.step.as_ref().map_or("", |step| &step.prompt).replacen(" In: ", "\nIn: ", 1);
        let task = theme.wrap("", &prompt, theme.strong(), area.width.saturating_sub(2));
        let talk = cells(talk_lines).max(if area.height < 28 { 3 } else { 5 });
        let rows = [
            Constraint::Length(cells(task.len()).min(5)),
            Constraint::Fill(1),
            Constraint::Max(talk),
        ];
        let [prompt, editor, talk] = Layout::vertical(rows).areas(area);
        let inset = |area: Rect| area.inner(Margin::new(1, 0));
        ([inset(prompt), editor, inset(talk)], task)
    }

    pub(super) fn fit_design(&mut self, area: Rect, theme: Theme) {
        let Some(designing) = &self.designing else { return };
        let [usual, actual] = [0, self.design_talk(designing, theme, area.width).len()]
            .map(|lines| self.design_areas(area, lines, theme).0[1]);
        self.designing.iter_mut().for_each(|designing| designing.editor.fit(usual, actual, theme));
    }

    pub(super) fn draw_design(
        &self,
        designing: &Designing,
        frame: &mut Frame<'_>,
        area: Rect,
        theme: Theme,
    ) {
        let lines = self.design_talk(designing, theme, area.width);
        let ([prompt, editor, talk], task) = self.design_areas(area, lines.len(), theme);

        frame.render_widget(Paragraph::new(task), prompt);
        designing.editor.draw(frame, editor, designing.opening.is_none(), theme);
        match &designing.opening {
            Some(prompt) => prompt.draw(frame, talk, theme),
            None => frame.render_widget(Paragraph::new(lines), talk),
        }
    }
}
