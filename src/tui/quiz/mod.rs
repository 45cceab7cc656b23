//! A quiz on screen, and then its report.

mod setup;

pub(super) use setup::QuizSetup;

use std::time::Duration;

use jiff::{SignedDuration, Timestamp};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::action::Action;
use super::header;
use super::job::Job;
use super::keys::{Binding, ESC, HELP, Intent, Key, Press, QUIT, bind, unlisted};
use super::reader::Reader;
use super::series::Series;
use super::step_view::StepView;
use super::theme::Theme;
use crate::study::quiz::{Quiz, Verdict, minutes};
use crate::study::store::Store;
use crate::tutor::{Checked, Command, Reply};

/// Keys meant for the last question must not act on the report that has just replaced it.
const GRACE: SignedDuration = SignedDuration::from_millis(1500);

/// The time until a countdown with so much left next changes.
pub(super) fn until_the_next_second(left: SignedDuration) -> Duration {
    match left.unsigned_abs().subsec_nanos() {
        0 => left.unsigned_abs().min(Duration::from_secs(1)),
        nanos => Duration::new(0, nanos),
    }
}

pub(super) struct QuizScreen {
    quiz: Quiz,
    step_view: StepView,
    /// Esc was pressed once.
    is_leaving: bool,
    report: Option<Reader>,
    deaf_until: Option<Timestamp>,
}

impl QuizScreen {
    pub(super) fn new(quiz: Quiz) -> QuizScreen {
        let step_view =
            quiz.attempt().map(|attempt| StepView::new(attempt, None)).unwrap_or_default();
        QuizScreen { quiz, step_view, is_leaving: false, report: None, deaf_until: None }
    }

    pub(super) fn step_view(&self) -> &StepView {
        &self.step_view
    }

    /// The time until the countdown next changes.
    pub(super) fn timeout(&self, now: Timestamp) -> Option<Duration> {
        self.quiz.attempt().map(|_| until_the_next_second(self.quiz.remaining(now)))
    }

    pub(super) fn tick(&mut self, store: &mut Store) {
        self.quiz.tick(store);
        if let Some(report) = self.quiz.report()
            && self.report.is_none()
        {
            let title = |number: usize| {
                if number == 0 { "Your result" } else { "A miss, explained" }.to_owned()
            };
            self.report = Some(Reader::of_a_report("Quiz report", report.pages(), title));
            if report.timed_out() {
                self.deaf_until = store.clock.now().checked_add(GRACE).ok();
            }
        }
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        let Some((reader, report)) = self.report.as_ref().zip(self.quiz.report()) else {
            let others = [
                // These are answered with a word on why a quiz has neither.
                unlisted(&[(Key::Char('?'), Intent::Hint), (Key::Ctrl('z'), Intent::Undo)]),
                HELP,
                bind("Esc", "end the quiz", "press twice to end the quiz and see the report", ESC),
                QUIT,
            ];
            return self.step_view.bindings(
                &[bind(
                    "^N",
                    "skip",
                    "Ctrl-N: go on to the next question; :skip does too",
                    &[(Key::Ctrl('n'), Intent::Skip)],
                )],
                &others,
            );
        };
        // No letter is a key here, since a learner may still be typing answers.
        let own = [
            bind(
                "^P",
                if report.drills().is_empty() { "" } else { "practise these" },
                "Ctrl-P: do a fresh exercise for each kind that you missed",
                &[(Key::Ctrl('p'), Intent::Practise)],
            ),
            bind("^R", "new quiz", "Ctrl-R: set up another quiz", &[(Key::Ctrl('r'), Intent::New)]),
            HELP,
            bind("Esc", "home", "go to the home screen", ESC),
            QUIT,
        ];
        [&reader.bindings()[..], &own].concat()
    }

    pub(super) fn update(&mut self, press: Press<'_>, store: &mut Store) -> Option<Action> {
        if self.report.is_some() {
            let is_deaf = self.deaf_until.is_some_and(|until| store.clock.now() < until);
            return if is_deaf { None } else { self.update_report(press.intent?) };
        }
        let was_leaving = std::mem::take(&mut self.is_leaving);
        let command = match press.intent {
            _ if self.step_view.is_prompting() => self.step_view.update(press)?,
            Some(Intent::Back) if was_leaving => Command::Quit,
            Some(Intent::Back) => {
                self.is_leaving = true;
                self.step_view.say("Press Esc again to end the quiz, or go on answering.");
                return None;
            }
            Some(Intent::Skip) => Command::Skip,
            _ => self.step_view.update(press)?,
        };
        if command == Command::Help {
            self.step_view.clear_command();
            return Some(Action::Help);
        }
        if let Command::Answer(text) = command {
            return Some(Action::Await(Job::check(self.quiz.attempt()?, text)));
        }
        let answered_before = self.quiz.answered().len();
        let reply = self.quiz.execute(&command, store);
        self.follow(answered_before, reply, store);
        None
    }

    fn update_report(&mut self, intent: Intent) -> Option<Action> {
        match intent {
            Intent::Back => Some(Action::Home),
            Intent::New => Some(Action::PlanQuiz),
            Intent::Practise => {
                let drills = self.quiz.report()?.drills();
                if drills.is_empty() {
                    return None;
                }
                Some(Action::Series(Series::new("Drill", drills)))
            }
            _ => {
                self.report.as_mut()?.update(intent);
                None
            }
        }
    }

    /// Makes an answer count, once its job has checked it.
    pub(super) fn commit(&mut self, checked: Checked, store: &mut Store) {
        let answered_before = self.quiz.answered().len();
        let reply = self.quiz.commit(checked, store);
        self.follow(answered_before, reply, store);
    }

    /// Shows the report, the next question, or the reply to the same one.
    fn follow(&mut self, answered_before: usize, reply: Option<Reply>, store: &mut Store) {
        match (self.quiz.attempt(), reply) {
            (None, _) => self.tick(store),
            (Some(next), _) if self.quiz.answered().len() > answered_before => {
                self.step_view = StepView::new(next, None)
            }
            (Some(same), Some(reply)) => self.step_view.receive(same, reply),
            (Some(_), None) => {}
        }
    }

    pub(super) fn fit(&mut self, area: Rect, theme: Theme) {
        match &mut self.report {
            Some(reader) => reader.fit(area, theme),
            None => self.step_view.fit(header::split(area)[1], theme),
        }
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, now: Timestamp, theme: Theme) {
        /// Verdicts that the header has room for.
        const MAX_VERDICTS_SHOWN: usize = 10;
        if let Some(reader) = &self.report {
            return reader.draw(frame, area, theme);
        }
        let Some(attempt) = self.quiz.attempt() else { return };
        let ([top, rest], answered, left) =
            (header::split(area), self.quiz.answered(), self.quiz.remaining(now));
        let marks =
            answered[answered.len().saturating_sub(MAX_VERDICTS_SHOWN)..].iter().map(|answered| {
                match answered.verdict {
                    Verdict::Right => theme.span("✓", theme.good()),
                    Verdict::Wrong(_) => theme.span("✗", theme.bad()),
                    _ => theme.span("−", theme.faint()),
                }
            });
        let clock = theme.span(
            &format!("  {} left", minutes(left)),
            if left.as_secs() < 30 { theme.bad().bold() } else { theme.strong() },
        );
        let title = format!("Question {} of {}", answered.len() + 1, self.quiz.setup().questions);
        let aside = format!(" · {}", theme.signs.wording(attempt.instance().kind.title));
        header::draw(frame, top, &title, &aside, Line::from_iter(marks.chain([clock])), theme);
        self.step_view.draw(frame, rest, theme);
    }
}
