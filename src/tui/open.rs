//! The form that starts an exercise on the learner's own file or expression.

use crossterm::event::{Event, KeyCode};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Padding, Paragraph};

use super::action::Action;
use super::field::Field;
use super::files::{self, as_a_shell_would};
use super::job::{Job, Product};
use super::keys::{self, Binding, HELP, QUIT, bind};
use super::theme::Theme;
use crate::notation::{Input, Problem, Source, printable};
use crate::tutor::{Instance, KINDS, Kind, Level};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Row {
    Kind,
    Op,
    Input(usize),
    Word,
}

enum Message {
    Error(String),
    Files(String),
}

pub(super) struct Open {
    kinds: Vec<&'static Kind>,
    kind: usize,
    op: usize,
    level: Level,
    inputs: [Field; 2],
    /// What the first field stands for while it is empty.
    from_sandbox: Option<Input>,
    word: Field,
    focus: Row,
    message: Option<Message>,
}

impl Open {
    pub(super) fn new(instance: &Instance, from_sandbox: Option<Input>) -> Open {
        let kinds: Vec<_> = KINDS.iter().copied().filter(|kind| !kind.inputs.is_empty()).collect();
        let kind = kinds.iter().position(|kind| kind.name == instance.kind.name).unwrap_or(0);
        let (inputs, word) = Default::default();
        Open {
            kinds,
            kind,
            op: 0,
            level: instance.level,
            inputs,
            word,
            focus: if from_sandbox.is_some() { Row::Kind } else { Row::Input(0) },
            from_sandbox,
            message: None,
        }
    }

    pub(super) fn refuse(&mut self, problem: &Problem) {
        self.message = Some(Message::Error(problem.message.clone()));
    }

    fn kind(&self) -> &'static Kind {
        self.kinds[self.kind]
    }

    fn rows(&self) -> Vec<Row> {
        let kind = self.kind();
        let op = (!kind.ops.is_empty()).then_some(Row::Op);
        let inputs = (0..kind.inputs.len().min(self.inputs.len())).map(Row::Input);
        [Row::Kind]
            .into_iter()
            .chain(op)
            .chain(inputs)
            .chain(kind.takes_words().then_some(Row::Word))
            .collect()
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        vec![
            bind("Enter", "start", "start the exercise"),
            bind("↑↓", "field", "go to another field"),
            match self.focus {
                Row::Kind | Row::Op => bind("←→", "change", "change the choice"),
                Row::Input(_) | Row::Word => {
                    bind("Tab", "complete a file name", "complete the name of a file")
                }
            },
            HELP,
            bind("Esc", "back", "go back"),
            QUIT,
        ]
    }

    pub(super) fn update(&mut self, event: &Event) -> Option<Action> {
        let rows = self.rows();
        let turn = |at: usize, count: usize, forward: bool| {
            (at + if forward { 1 } else { count - 1 }) % count
        };
        let at = rows.iter().position(|&row| row == self.focus).unwrap_or(0);
        match (keys::key(event), self.focus) {
            (Some(KeyCode::Esc), _) if self.from_sandbox.is_some() => return Some(Action::Sandbox),
            (Some(KeyCode::Esc), _) => return Some(Action::Home),
            (Some(KeyCode::Enter), _) => {
                return self.submit().map_err(|problem| self.refuse(&problem)).ok().flatten();
            }
            (Some(KeyCode::Tab), Row::Input(index)) => {
                self.message = files::complete(&mut self.inputs[index]).map(Message::Files)
            }
            (Some(KeyCode::Up | KeyCode::BackTab), _) => {
                self.focus = rows[turn(at, rows.len(), false)]
            }
            (Some(KeyCode::Down | KeyCode::Tab), _) => {
                self.focus = rows[turn(at, rows.len(), true)]
            }
            (Some(key @ (KeyCode::Left | KeyCode::Right)), Row::Kind) => {
                (self.kind, self.op) =
                    (turn(self.kind, self.kinds.len(), key == KeyCode::Right), 0);
            }
            (Some(key @ (KeyCode::Left | KeyCode::Right)), Row::Op) => {
                self.op = turn(self.op, self.kind().ops.len(), key == KeyCode::Right);
            }
            (_, Row::Kind | Row::Op) => {}
            (_, row) => {
                let field = if let Row::Input(index) = row {
                    &mut self.inputs[index]
                } else {
                    &mut self.word
                };
                if !field.update(event) {
                    self.refuse(&Problem::new(
                        "That is too long to paste here. Save it as a file, and give its name.",
                    ));
                }
            }
        }
        None
    }

    fn submit(&mut self) -> Result<Option<Action>, Problem> {
        let kind = self.kind();
        let fields = &self.inputs[..kind.inputs.len().min(self.inputs.len())];
        // Enter in one field leads on to the next, while that is empty.
        let is_empty = |at: &usize| fields[*at].text().trim().is_empty();
        let preset = self.from_sandbox.clone().filter(|_| is_empty(&0));
        if let Some(empty) = (usize::from(preset.is_some())..fields.len())
            .find(is_empty)
            .filter(|&empty| self.focus != Row::Input(empty))
        {
            self.focus = Row::Input(empty);
            return Ok(None);
        }
        let texts: Vec<String> = fields
            .iter()
            .map(|field| field.text().trim())
            .filter(|text| !text.is_empty())
            .map(as_a_shell_would)
            .collect();
        if texts.is_empty() && preset.is_none() {
            return Err(Problem::new(
                "Type an expression such as (a|b)*abb, or the name of a file.",
            ));
        }
        let mut instance =
            Instance { op: kind.ops.get(self.op).copied(), ..Instance::new(kind, self.level) };
        let word = Some(self.word.text().trim().to_owned())
            .filter(|word| kind.takes_words() && !word.is_empty());
        Ok(Some(Action::Await(Job::start(move || {
            let (mut inputs, mut warnings) = (Vec::from_iter(preset), Vec::new());
            for text in texts {
                let reading = Source::open(&text)?.read(None)?;
                inputs.push(reading.value);
                warnings.extend(reading.warnings);
            }
            instance.give(inputs, word.as_slice());
            Ok(Product::Exercise(Box::new(instance), warnings))
        }))))
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let block = theme.frame("Your own file or expression").padding(Padding::new(1, 1, 1, 0));
        let mut rest = block.inner(area);
        frame.render_widget(block, area);
        for row in self.rows() {
            let [line, _, below] = Layout::vertical([
                Constraint::Length(1),
                Constraint::Length(1),
                Constraint::Fill(1),
            ])
            .areas(rest);
            self.draw_row(frame, line, row, theme);
            rest = below;
        }
        let lines = match &self.message {
            Some(Message::Error(text)) => {
                // The lines after the first quote the input, and must keep their columns.
                let (first, place) = text.split_once('\n').unwrap_or((text, ""));
                let place = place.lines().map(|line| Line::from(printable(line)));
                theme.wrap("✗ ", first, theme.bad(), rest.width).into_iter().chain(place).collect()
            }
            Some(Message::Files(text)) => theme.wrap("", text, theme.faint(), rest.width),
            None => theme.wrap("", self.kind().summary, theme.faint(), rest.width),
        };
        frame.render_widget(Paragraph::new(lines), rest);
    }

    fn draw_row(&self, frame: &mut Frame<'_>, area: Rect, row: Row, theme: Theme) {
        let (kind, focused) = (self.kind(), row == self.focus);
        let [label_area, value] =
            Layout::horizontal([Constraint::Length(25), Constraint::Fill(1)]).areas(area);
        let choice = |text: &str| {
            theme.line(
                &format!("‹ {text} ›"),
                if focused { theme.selected() } else { theme.plain() },
            )
        };
        let label = match row {
            Row::Kind => {
                frame.render_widget(choice(kind.title), value);
                "Exercise"
            }
            Row::Op => {
                frame.render_widget(choice(kind.ops[self.op]), value);
                "Operation"
            }
            Row::Input(index) => {
                let placeholder = match self.from_sandbox {
                    Some(_) if index == 0 => "what is in the sandbox",
                    _ => "homework.jff, or (a|b)*abb",
                };
                self.inputs[index].draw(frame, value, placeholder, focused, theme);
                kind.inputs[index]
            }
            Row::Word => {
                self.word.draw(frame, value, "leave empty to have one chosen", focused, theme);
                "Word"
            }
        };
        let (mark, style) = if focused { ("▸", theme.accent()) } else { (" ", theme.plain()) };
        frame.render_widget(theme.line(&format!("{mark} {label}"), style), label_area);
    }
}
