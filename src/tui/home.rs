//! The home screen: what there is to practise.

use crossterm::event::{Event, KeyCode};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::{List, ListState, Padding, Paragraph};

use super::app::Action;
use super::keys::{self, Binding, HELP, QUIT, bind};
use super::theme::Theme;
use crate::notation::Problem;
use crate::tutor::{Attempt, Instance, KINDS, Level};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Continue,
    /// A position in the registry.
    Kind(usize),
    Open,
    Sandbox,
    Settings,
}

pub(super) struct Home {
    selected: Item,
    level: Level,
    /// Where the unfinished exercise stands, if there is one.
    unfinished: Option<String>,
    error: Option<String>,
}

impl Default for Home {
    fn default() -> Home {
        Home { selected: Item::Kind(0), level: Level::One, unfinished: None, error: None }
    }
}

impl Home {
    pub(super) fn select(&mut self, instance: &Instance) {
        self.selected =
            Item::Kind(KINDS.iter().position(|kind| kind.name == instance.kind.name).unwrap_or(0));
        self.level = instance.level;
    }

    pub(super) fn offer_to_continue(&mut self, attempt: Option<&Attempt>) {
        self.unfinished = attempt.map(|attempt| {
            let (done, total) = attempt.progress();
            format!("{}, at step {} of {total}.", attempt.instance().title(), done + 1)
        });
        match attempt {
            Some(_) => self.selected = Item::Continue,
            None if self.selected == Item::Continue => self.selected = Item::Kind(0),
            None => {}
        }
    }

    pub(super) fn refuse(&mut self, problem: &Problem) {
        self.error = Some(problem.message.clone());
    }

    fn items(&self) -> Vec<Item> {
        let resume = self.unfinished.as_ref().map(|_| Item::Continue);
        resume
            .into_iter()
            .chain([Item::Open, Item::Sandbox])
            .chain((0..KINDS.len()).map(Item::Kind))
            .chain([Item::Settings])
            .collect()
    }

    fn position(&self) -> usize {
        self.items().iter().position(|&item| item == self.selected).unwrap_or(0)
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        vec![
            bind("Enter", "start", "start what is selected"),
            bind("↑↓", "choose", "choose an exercise"),
            bind("1 2 3", "level", "set the level; ← and → do too"),
            bind("o", "my own input", "do the selected exercise on your own file or expression"),
            HELP,
            bind("q", "quit", "quit; Esc does too"),
            QUIT,
        ]
    }

    pub(super) fn update(&mut self, event: &Event) -> Option<Action> {
        self.error = None;
        let (items, at) = (self.items(), self.position());
        let level = |number: usize| Level::ALL[number.clamp(1, 3) - 1];
        let kind = match self.selected {
            Item::Kind(index) => KINDS[index],
            _ => crate::tutor::kind_named("subset").unwrap_or(KINDS[0]),
        };
        match keys::key(event)? {
            KeyCode::Up | KeyCode::Char('k') => {
                self.selected = items[(at + items.len() - 1) % items.len()]
            }
            KeyCode::Down | KeyCode::Char('j') => self.selected = items[(at + 1) % items.len()],
            KeyCode::Home | KeyCode::PageUp => self.selected = items[0],
            KeyCode::End | KeyCode::PageDown => self.selected = items[items.len() - 1],
            KeyCode::Left => self.level = level(self.level.number() - 1),
            KeyCode::Right => self.level = level(self.level.number() + 1),
            KeyCode::Char(digit @ '1'..='3') => self.level = level(digit as usize - '0' as usize),
            KeyCode::Char('o') => return Some(Action::Open(Instance::new(kind, self.level))),
            KeyCode::Char('s') => return Some(Action::Sandbox),
            KeyCode::Char('q') | KeyCode::Esc => return Some(Action::Quit),
            KeyCode::Enter => {
                return Some(match self.selected {
                    Item::Continue => Action::Resume,
                    Item::Kind(_) => Action::Start(Instance::new(kind, self.level), Vec::new()),
                    Item::Settings => Action::Settings,
                    Item::Sandbox => Action::Sandbox,
                    Item::Open => Action::Open(Instance::new(kind, self.level)),
                });
            }
            _ => {}
        }
        None
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let [top, body] =
            Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        let title = [
            theme.span("Kleene", theme.accent()),
            theme.span("  regular languages, one step at a time", theme.plain()),
        ];
        frame.render_widget(Line::from(title.to_vec()), top.inner(Margin::new(1, 0)));
        let [left, right] =
            Layout::horizontal([Constraint::Length(38), Constraint::Fill(1)]).areas(body);
        let list =
            List::new(self.items().into_iter().map(|item| theme.line(name(item), theme.plain())))
                .block(theme.frame("Practise").padding(Padding::horizontal(1)))
                .highlight_symbol(theme.line("▸ ", theme.plain()))
                .highlight_style(theme.selected());
        frame.render_stateful_widget(
            list,
            left,
            &mut ListState::default().with_selected(Some(self.position())),
        );
        let block = theme.frame(name(self.selected)).padding(Padding::new(1, 1, 1, 0));
        frame.render_widget(
            Paragraph::new(self.details(theme, block.inner(right).width)).block(block),
            right,
        );
    }

    fn details(&self, theme: Theme, width: u16) -> Vec<Line<'static>> {
        let paragraph = |text: &str| {
            [theme.wrap("", text, theme.plain(), width), vec![Line::default()]].concat()
        };
        let mut lines = match self.selected {
            Item::Continue => paragraph(self.unfinished.as_deref().unwrap_or_default()),
            Item::Settings => paragraph(
                "Courses differ in their signs and constructions. Choose your own course's.",
            ),
            Item::Sandbox => paragraph(
                "Write or open a machine or an expression. Run words on it, convert it, save it, or start any exercise on it.",
            ),
            Item::Open => paragraph(
                "Work through your own homework, with every step checked.\n\n\
                 Give a JFLAP file, a .fa file, a transition table, or an expression such as (a|b)*abb.",
            ),
            Item::Kind(index) => {
                let kind = KINDS[index];
                let level = |level: Level| match level == self.level {
                    true => theme.span(&format!("[{}]", level.number()), theme.accent()),
                    false => theme.span(&format!(" {} ", level.number()), theme.faint()),
                };
                let levels = Line::from_iter(
                    [theme.span("Level ", theme.plain())].into_iter().chain(Level::ALL.map(level)),
                );
                let traps = kind
                    .mistakes
                    .iter()
                    .flat_map(|mistake| theme.wrap("- ", mistake.title, theme.faint(), width));
                let heading =
                    [levels, Line::default(), theme.line("Mistakes it can explain", theme.plain())];
                paragraph(kind.summary).into_iter().chain(heading).chain(traps).collect()
            }
        };
        if let Some(error) = &self.error {
            lines.splice(0..0, theme.wrap("✗ ", error, theme.bad(), width));
        }
        lines
    }
}

fn name(item: Item) -> &'static str {
    match item {
        Item::Continue => "Continue",
        Item::Kind(index) => KINDS[index].title,
        Item::Settings => "Settings",
        Item::Sandbox => "Sandbox",
        Item::Open => "Open my own file or expression",
    }
}
