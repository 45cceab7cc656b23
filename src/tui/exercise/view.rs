//! Drawing the exercise screen.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;
use unicode_width::UnicodeWidthStr;

use super::ExerciseScreen;
use crate::tui::theme::{Theme, cells};
use crate::tutor::{Command, Reply, Stage, Step};

struct Areas {
    header: Rect,
    desk: Rect,
    talk: Rect,
    answer: Rect,
}

impl ExerciseScreen {
    pub(in crate::tui) fn fit(&mut self, area: Rect, theme: Theme) {
        if self.designing.is_some() {
            return self.fit_design(area, theme);
        }
        let usual = self.areas(area, 0).desk;
        let actual = self.areas(area, self.talk(theme, area.width).len()).desk;
        self.desk.fit(usual, actual, theme);
    }

    /// The question and feedback have a fixed share, so that the work does not jump about. They
    /// take more only when they need it.
    fn areas(&self, area: Rect, talk_lines: usize) -> Areas {
        let share = if area.height < 29 { 5 } else { 8 };
        let answer = u16::from(self.attempt.step().is_some());
        let talk = cells(talk_lines).max(share + 1 - answer);
        let rows = [
            Constraint::Length(1),
            Constraint::Fill(1),
            Constraint::Max(talk),
            Constraint::Length(answer),
        ];
        let [header, desk, talk, answer] = Layout::vertical(rows).areas(area);
        let inset = |area: Rect| area.inner(Margin::new(1, 0));
        Areas { header: inset(header), desk, talk: inset(talk), answer: inset(answer) }
    }

    pub(in crate::tui) fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        if let Some(designing) = &self.designing {
            return self.draw_design(designing, frame, area, theme);
        }
        let mut talk = self.talk(theme, area.width);
        let areas = self.areas(area, talk.len());
        self.draw_header(frame, areas.header, theme);
        self.desk.draw(frame, theme);
        // The blank line between two paragraphs is the first thing to go.
        if talk.len() >= usize::from(areas.talk.height) {
            talk.retain(|line| line.width() > 0);
        }
        frame.render_widget(Paragraph::new(talk), areas.talk);
        if let Some(step) = self.attempt.step() {
            self.draw_answer(frame, areas.answer, step, theme);
        }
    }

    pub(super) fn draw_header(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        const BAR: usize = 8;
        let instance = self.attempt.instance();
        let (done, total) = self.attempt.progress();
        let filled = BAR * done / total.max(1);
        let place = if done < total {
            format!("step {} of {total} ", done + 1)
        } else {
            "done ".to_owned()
        };
        let progress = Line::from(vec![
            theme.span(&place, theme.plain()),
            theme.span(&"▰".repeat(filled), theme.good()),
            theme.span(&"▱".repeat(BAR - filled), theme.faint()),
        ]);
        let [left, right] =
            Layout::horizontal([Constraint::Fill(1), Constraint::Length(cells(progress.width()))])
                .areas(area);
        let seed = instance.reference();
        frame.render_widget(
            Line::from(vec![
                theme.span(&instance.title(), theme.strong()),
                theme.span(&seed, theme.faint()),
            ]),
            left,
        );
        frame.render_widget(progress, right);
    }

    /// What is said about the step before stands above the question, and what is said about this
    /// one below it.
    pub(super) fn reply_lines(
        &self,
        theme: Theme,
        screen_width: u16,
    ) -> (Vec<Line<'static>>, Vec<Line<'static>>) {
        let wrap =
            |mark, text: &str, style| theme.wrap(mark, text, style, screen_width.saturating_sub(2));
        match &self.reply {
            None => (vec![], vec![]),
            Some(Reply::Correct(text)) => (wrap("✓ ", text, theme.good()), vec![]),
            Some(Reply::Note(text)) => (wrap("", text, theme.plain()), vec![]),
            Some(Reply::Shown { answer, reason }) => {
                (wrap("", &format!("Answer: {answer}. {reason}"), theme.notice()), vec![])
            }
            Some(Reply::Wrong(fault)) => (vec![], wrap("✗ ", &fault.message, theme.bad())),
            Some(Reply::Unreadable(text)) => {
                (vec![], wrap("", &format!("Not counted. {text}"), theme.notice()))
            }
            Some(Reply::Hint(text)) => (vec![], wrap("", &format!("Hint: {text}"), theme.notice())),
        }
    }

    fn talk(&self, theme: Theme, screen_width: u16) -> Vec<Line<'static>> {
        let wrap =
            |mark, text: &str, style| theme.wrap(mark, text, style, screen_width.saturating_sub(2));
        let (before, after) = self.reply_lines(theme, screen_width);
        let paragraphs = match self.attempt.stage() {
            Stage::Asking(step) => [before, wrap("", &step.prompt, theme.strong()), after],
            Stage::Done(ending) => {
                let next = format!(
                    "{}\nNext: {}.",
                    self.attempt.score().summary(),
                    self.attempt.suggestion().title()
                );
                let says_more = !matches!(&self.reply, Some(Reply::Correct(text)) if text == "Right." || self.attempt.progress().1 > 1);
                let before = if says_more { before } else { vec![] };
                [
                    before,
                    wrap("✓ ", &ending.point, theme.good().bold()),
                    wrap("", &next, theme.plain()),
                ]
            }
        };
        paragraphs
            .into_iter()
            .filter(|lines| !lines.is_empty())
            .collect::<Vec<_>>()
            .join(&Line::default())
    }

    fn draw_answer(&self, frame: &mut Frame<'_>, area: Rect, step: &Step, theme: Theme) {
        let text = self.field.text();
        let echo = match Command::read(text) {
            _ if text.trim().is_empty() => String::new(),
            Command::Answer(_) => step
                .reads_as(text)
                .map_or("not readable yet".to_owned(), |read| format!("reads as {read}")),
            _ => ":hint :show :undo :quit".to_owned(),
        };
        let echo = theme.line(&echo, theme.faint());
        let spare = area.width.saturating_sub(cells(text.width()) + 5);
        let columns = [
            Constraint::Length(2),
            Constraint::Fill(1),
            Constraint::Length(cells(echo.width()).min(spare)),
        ];
        let [mark, field, echo_area] = Layout::horizontal(columns).areas(area);
        frame.render_widget(theme.line(">", theme.accent()), mark);
        self.field.draw(frame, field, &step.how, true, theme);
        frame.render_widget(echo, echo_area);
    }
}
