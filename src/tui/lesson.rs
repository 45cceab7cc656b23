//! A lesson on screen.

use std::collections::HashSet;

use crossterm::event::KeyCode;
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
use crate::study::course::{Question, Topic};
use crate::study::progress::Standing;
use crate::tutor::{Command, Conventions, Reply, praise};

pub(super) struct LessonScreen {
    reader: Reader,
    /// The answer to the page's question, while it is being typed.
    field: Option<Field>,
    /// What was last said on this page.
    reply: Option<Reply>,
    hints_given: usize,
    /// The pages whose question is done with.
    answered: HashSet<usize>,
    /// The reader has left this page's question, so Enter goes on.
    is_passed_over: bool,
    /// Where Enter leads from the last page, unless the reader came from an exercise.
    exercise: Option<Request>,
    is_from_an_exercise: bool,
}

impl LessonScreen {
    /// It opens at the page about `subject`, or else at the first. With a `standing`,
    /// the lesson leads on to the topic's next exercise.
    pub(super) fn new(
        topic: &Topic,
        subject: Option<String>,
        conventions: &Conventions,
        standing: Option<&Standing>,
    ) -> Result<LessonScreen, Error> {
        let exercise =
            standing.and_then(|standing| topic.exercises.get(standing.next_in(topic).unwrap_or(0)));
        let pages = topic.pages(conventions)?;
        let opening =
            subject.and_then(|own| pages.iter().position(|page| page.about.contains(&own)));
        let title = format!("Lesson: {}", conventions.style.wording(&topic.title));
        let mut reader = Reader::new(title, pages);
        reader.turn_to(opening.unwrap_or(0));
        Ok(LessonScreen {
            reader,
            field: None,
            reply: None,
            hints_given: 0,
            answered: HashSet::new(),
            is_passed_over: false,
            is_from_an_exercise: standing.is_none(),
            exercise: exercise.map(|exercise| Request::WrittenExercise(exercise.id.clone())),
        })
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
                bind("?", "hint", "get a hint; a second one goes further", &[]),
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
                    self.reply = None;
                    self.hints_given = 0;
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
                (self.field, self.reply) = (None, None);
                self.is_passed_over = true;
            }
            Some(Intent::Confirm) => {
                let line = field.text().to_owned();
                field.select();
                self.reply_to(&line);
            }
            // No answer begins with a question mark.
            None if is_empty && keys::key(press.event) == Some(KeyCode::Char('?')) => {
                self.reply_to(":hint");
            }
            Some(intent) => self.reader.update(intent),
            None => _ = field.update(press.event),
        }
    }

    fn reply_to(&mut self, line: &str) {
        let Some(question) = self.question() else { return };
        let Ok(step) = question.step() else { return };
        let reply = match Command::read_at(line, Some(&step)) {
            Command::Answer(text) => question.check(&text),
            Command::Hint => Reply::Hint(step.hint(self.hints_given)),
            Command::Show | Command::Skip => Reply::Note(question.shown()),
            _ => Reply::Unreadable("The commands here are :hint and :show.".to_owned()),
        };
        match reply {
            Reply::Hint(_) => self.hints_given += 1,
            Reply::Correct { .. } | Reply::Note(_) => {
                self.answered.extend(self.reader.page().map(|own| own.0));
                self.field = None;
            }
            _ => {}
        }
        self.reply = Some(reply);
    }

    /// The areas of the page, of what is said of an answer, and of the answer; and those lines.
    fn areas(&self, area: Rect, theme: Theme) -> ([Rect; 3], Vec<Line<'static>>) {
        let width = area.width.saturating_sub(2);
        let lines = match &self.reply {
            Some(Reply::Correct { remark }) => {
                theme.wrap("✓ ", &praise(remark), theme.good(), width)
            }
            Some(Reply::Wrong(why)) => theme.wrap("✗ ", &why.message, theme.bad(), width),
            Some(Reply::Hint(text) | Reply::Unreadable(text) | Reply::Note(text)) => {
                theme.wrap("", text, theme.notice(), width)
            }
            _ => match self.field.as_ref().and(self.question()).map(Question::step) {
                Some(Ok(step)) => theme.wrap("", &step.how, theme.faint(), width),
                _ => Vec::new(),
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
