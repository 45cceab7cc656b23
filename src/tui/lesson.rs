//! A lesson on screen.

use std::collections::HashSet;

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::action::Action;
use super::field::Field;
use super::keys::{self, Binding, ENTER, ESC, HELP, Intent, Key, Press, QUIT, bind};
use super::reader::Reader;
use super::theme::{Theme, cells};
use crate::notation::Error;
use crate::study::Request;
use crate::study::course::{Question, Topic, Verdict};
use crate::study::progress::Standing;
use crate::tutor::Conventions;

pub(super) struct LessonScreen {
    reader: Reader,
    /// The answer to the page's question, while it is being typed.
    field: Option<Field>,
    /// What was said of the last answer on this page.
    verdict: Option<Verdict>,
    shown: Option<String>,
    /// The pages whose question is done with.
    answered: HashSet<usize>,
    /// The reader has left this page's question, so Enter goes on.
    is_passed_over: bool,
    /// Where Enter leads from the last page, unless the reader came from an exercise.
    exercise: Option<Request>,
    is_from_an_exercise: bool,
}

impl LessonScreen {
    /// With a `standing`, the lesson leads on to the topic's next exercise.
    pub(super) fn new(
        topic: &Topic,
        conventions: &Conventions,
        standing: Option<&Standing>,
    ) -> Result<LessonScreen, Error> {
        let exercise =
            standing.and_then(|standing| topic.exercises.get(standing.next_in(topic).unwrap_or(0)));
        Ok(LessonScreen {
            reader: Reader::new(
                format!("Lesson: {}", conventions.style.wording(&topic.title)),
                topic.pages(conventions)?,
            ),
            field: None,
            verdict: None,
            shown: None,
            answered: HashSet::new(),
            is_passed_over: false,
            is_from_an_exercise: standing.is_none(),
            exercise: exercise.map(|exercise| Request::WrittenExercise(exercise.id.clone())),
        })
    }

    pub(super) fn turn_to(&mut self, page: usize) {
        self.reader.turn_to(page);
    }

    /// The page's question, unless it is done with.
    fn question(&self) -> Option<&Question> {
        let (at, page) = self.reader.page()?;
        page.question.as_ref().filter(|_| !self.answered.contains(&at))
    }

    fn awaits_an_answer(&self) -> bool {
        self.question().is_some() && !self.is_passed_over
    }

    fn begin_an_answer(&mut self) {
        self.field = Some(Field::default());
        self.reader.show_the_end();
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        if self.field.is_some() {
            return vec![
                bind("Enter", "check", "check the answer", ENTER),
                bind(":show", "answer", "show the answer, with its reason", &[]),
                bind("↑↓", "scroll", "scroll", &[(Key::Up, Intent::Up), (Key::Down, Intent::Down)]),
                HELP,
                bind("Esc", "read on", "leave the question", ESC),
                QUIT,
            ];
        }
        let (label, help) = match self.exercise {
            Some(_) => ("practise", "on the last page, go on to the topic's exercises"),
            None => ("back to the exercise", "on the last page, go back to the exercise"),
        };
        let enter = if self.awaits_an_answer() && self.reader.is_all_read() {
            bind("Enter", "answer", "answer the page's question; typing does too", ENTER)
        } else if self.reader.is_at_the_end() {
            bind("Enter", label, help, ENTER)
        } else {
            bind("Enter", "", help, &[])
        };
        let back = bind(
            "Esc",
            "back",
            "go back to where you were; F2 does too",
            &[
                (Key::Esc, Intent::Back),
                (Key::F(2), Intent::Back),
                (Key::Ctrl('l'), Intent::Back),
                (Key::Char('q'), Intent::Back),
            ],
        );
        [&[enter], &self.reader.bindings()[..], &[HELP, back, QUIT]].concat()
    }

    fn back(&self) -> Action {
        if self.is_from_an_exercise { Action::Continue } else { Action::Home }
    }

    pub(super) fn update(&mut self, press: Press<'_>) -> Option<Action> {
        let is_typing = press.event.is_paste()
            || keys::key(press.event).and_then(|key| key.as_char()).is_some_and(|c| c != ' ');
        if is_typing && self.field.is_none() && self.question().is_some() {
            self.begin_an_answer();
            self.update_answer(Press { intent: None, ..press });
            return None;
        }
        if self.field.is_some() {
            self.update_answer(press);
            return None;
        }
        match press.intent? {
            Intent::Back => Some(self.back()),
            Intent::Confirm if self.awaits_an_answer() => {
                self.begin_an_answer();
                None
            }
            Intent::Confirm => Some(self.exercise.clone().map_or(self.back(), Action::Start)),
            intent => {
                let page = self.reader.page().map(|own| own.0);
                self.reader.update(intent);
                if self.reader.page().map(|own| own.0) != page {
                    (self.verdict, self.shown) = (None, None);
                    self.is_passed_over = false;
                }
                None
            }
        }
    }

    fn update_answer(&mut self, press: Press<'_>) {
        let Some(field) = &mut self.field else { return };
        let is_empty = field.text().trim().is_empty();
        match press.intent {
            Some(intent) if intent == Intent::Back || intent == Intent::Confirm && is_empty => {
                (self.field, self.verdict) = (None, None);
                self.is_passed_over = true;
            }
            Some(Intent::Confirm) => {
                let text = field.text().trim().to_owned();
                field.select();
                let Some(question) = self.question() else { return };
                (self.verdict, self.shown) = match &text[..] {
                    ":show" | "?" => (None, Some(question.shown())),
                    _ => (Some(question.check(&text)), None),
                };
                if matches!(self.verdict, None | Some(Verdict::Right(_))) {
                    self.answered.extend(self.reader.page().map(|own| own.0));
                    self.field = None;
                }
            }
            Some(intent) => self.reader.update(intent),
            None => _ = field.update(press.event),
        }
    }

    /// The areas of the page, of what is said of an answer, and of the answer; and those lines.
    fn areas(&self, area: Rect, theme: Theme) -> ([Rect; 3], Vec<Line<'static>>) {
        let width = area.width.saturating_sub(2);
        let lines = match (&self.verdict, &self.shown) {
            (Some(Verdict::Right(why)), _) => {
                theme.wrap("✓ ", &format!("Right. {why}"), theme.good(), width)
            }
            (Some(Verdict::Wrong(why)), _) => theme.wrap("✗ ", why, theme.bad(), width),
            (Some(Verdict::Unreadable(text)), _) | (None, Some(text)) => {
                theme.wrap("", text, theme.notice(), width)
            }
            (None, None) => match self.field.as_ref().and(self.question()) {
                Some(question) => theme.wrap("", &question.how(), theme.faint(), width),
                None => Vec::new(),
            },
        };
        let heights = [
            Constraint::Fill(1),
            Constraint::Length(cells(lines.len().min(6))),
            Constraint::Length(self.field.is_some().into()),
        ];
        let [page, said, field] = Layout::vertical(heights).areas(area);
        ([page, said.inner(Margin::new(1, 0)), field.inner(Margin::new(1, 0))], lines)
    }

    pub(super) fn fit(&mut self, area: Rect, theme: Theme) {
        self.reader.fit(self.areas(area, theme).0[0], theme);
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let ([page, said, line], lines) = self.areas(area, theme);
        self.reader.draw(frame, page, theme);
        frame.render_widget(Paragraph::new(lines), said);
        if let Some(field) = &self.field {
            let [mark, rest] =
                Layout::horizontal([Constraint::Length(2), Constraint::Fill(1)]).areas(line);
            frame.render_widget(theme.line(">", theme.accent()), mark);
            field.draw(frame, rest, "", true, theme);
        }
    }
}
