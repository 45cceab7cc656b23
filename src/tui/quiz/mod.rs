//! A quiz on screen, and then its report.

mod setup;

pub(super) use setup::QuizSetup;

use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use jiff::{SignedDuration, Timestamp};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::action::Action;
use super::bench::Bench;
use super::header;
use super::keys::{self, Binding, HELP, QUIT, bind};
use super::practice::Series;
use super::reader::Reader;
use super::theme::Theme;
use crate::study::course::Page;
use crate::study::quiz::{Quiz, Report, Verdict, minutes};
use crate::study::store::Store;
use crate::tutor::Command;

/// Keys meant for the last question must not act on the report that has just replaced it.
const GRACE: SignedDuration = SignedDuration::from_millis(1500);

pub(super) struct QuizScreen {
    quiz: Quiz,
    bench: Bench,
    /// Esc was pressed once.
    is_leaving: bool,
    report: Option<Reader>,
    deaf_until: Option<Timestamp>,
}

impl QuizScreen {
    pub(super) fn new(quiz: Quiz) -> QuizScreen {
        let bench = quiz.attempt().map(|attempt| Bench::new(attempt, None)).unwrap_or_default();
        QuizScreen { quiz, bench, is_leaving: false, report: None, deaf_until: None }
    }

    pub(super) fn bench(&self) -> &Bench {
        &self.bench
    }

    /// Until the countdown next changes.
    pub(super) fn patience(&self, now: Timestamp) -> Option<Duration> {
        let left = self.quiz.attempt().map(|_| self.quiz.remaining(now).unsigned_abs())?;
        Some(match left.subsec_nanos() {
            0 => left.min(Duration::from_secs(1)),
            nanos => Duration::new(0, nanos),
        })
    }

    pub(super) fn tick(&mut self, store: &mut Store) {
        self.quiz.tick(store);
        if let Some(report) = self.quiz.report().filter(|_| self.report.is_none()) {
            let title = |number: usize| {
                if number == 0 { "Your result" } else { "A miss, explained" }.to_owned()
            };
            let pages = report
                .pages()
                .into_iter()
                .enumerate()
                .map(|(number, blocks)| Page { title: title(number), blocks });
            self.report = Some(Reader::new("Quiz report".to_owned(), pages.collect()));
            self.deaf_until =
                store.clock.now().checked_add(GRACE).ok().filter(|_| report.timed_out());
        }
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        let Some((reader, report)) = self.report.as_ref().zip(self.quiz.report()) else {
            let others = [
                HELP,
                bind("Esc", "end the quiz", "press twice to end the quiz and see the report"),
                QUIT,
            ];
            return self.bench.bindings(
                &[bind("^N", "skip", "Ctrl-N: go on to the next question; :skip does too")],
                &others,
            );
        };
        let own = [
            bind(
                "p",
                if report.drills().is_empty() { "" } else { "practise these" },
                "do a fresh exercise for each kind that you missed",
            ),
            bind("n", "new quiz", "set up another quiz"),
            HELP,
            bind("Esc", "home", "go to the home screen"),
            QUIT,
        ];
        [&reader.bindings()[..], &own].concat()
    }

    pub(super) fn update(&mut self, event: &Event, store: &mut Store) -> Option<Action> {
        self.tick(store);
        if let Some(reader) = &mut self.report {
            match keys::key(event) {
                _ if self.deaf_until.is_some_and(|until| store.clock.now() < until) => {}
                Some(KeyCode::Esc | KeyCode::Char('q')) => return Some(Action::Home),
                Some(KeyCode::Char('n')) => return Some(Action::PlanQuiz),
                Some(KeyCode::Char('p')) => {
                    let drills = self
                        .quiz
                        .report()
                        .map(Report::drills)
                        .filter(|drills| !drills.is_empty())?;
                    return Some(Action::Series(Series::new("Drill", drills)));
                }
                _ => reader.update(event),
            }
            return None;
        }
        let was_leaving = std::mem::take(&mut self.is_leaving);
        let command = match (keys::key(event), keys::control(event)) {
            _ if self.bench.is_prompting() => self.bench.update(event)?,
            (Some(KeyCode::Esc), _) if was_leaving => Command::Quit,
            (Some(KeyCode::Esc), _) => {
                self.is_leaving = true;
                self.bench.say("Press Esc again to end the quiz, or go on answering.");
                return None;
            }
            (_, Some('n')) => Command::Skip,
            _ => self.bench.update(event)?,
        };
        let before = self.quiz.answered().len();
        let reply = self.quiz.obey(&command, store);
        match (self.quiz.attempt(), reply) {
            (None, _) => self.tick(store),
            (Some(next), _) if self.quiz.answered().len() > before => {
                self.bench = Bench::new(next, None)
            }
            (Some(same), Some(reply)) => self.bench.receive(same, &command, reply),
            (Some(_), None) => {}
        }
        None
    }

    pub(super) fn fit(&mut self, area: Rect, theme: Theme) {
        match &mut self.report {
            Some(reader) => reader.fit(area, theme),
            None => self.bench.fit(header::split(area)[1], theme),
        }
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, now: Timestamp, theme: Theme) {
        /// Verdicts that the header has room for.
        const LATEST: usize = 10;
        let Some(attempt) = self.quiz.attempt().filter(|_| self.report.is_none()) else {
            return self.report.iter().for_each(|reader| reader.draw(frame, area, theme));
        };
        let ([top, rest], answered, left) =
            (header::split(area), self.quiz.answered(), self.quiz.remaining(now));
        let marks =
            answered[answered.len().saturating_sub(LATEST)..].iter().map(|answered| match answered
                .verdict
            {
                Verdict::Right => theme.span("✓", theme.good()),
                Verdict::Wrong(_) => theme.span("✗", theme.bad()),
                _ => theme.span("−", theme.faint()),
            });
        let clock = theme.span(
            &format!("  {} left", minutes(left)),
            if left.as_secs() < 30 { theme.bad().bold() } else { theme.strong() },
        );
        let (title, aside) = (
            format!("Question {} of {}", answered.len() + 1, self.quiz.setup().questions),
            format!(" · {}", attempt.instance().kind.title),
        );
        header::draw(frame, top, &title, &aside, Line::from_iter(marks.chain([clock])), theme);
        self.bench.draw(frame, rest, theme);
    }
}
