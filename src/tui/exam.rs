//! An exam on screen, and then its report.

use std::time::Duration;

use jiff::{SignedDuration, Timestamp};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::action::Action;
use super::header;
use super::keys::{Binding, ESC, HELP, Intent, Key, Press, QUIT, bind};
use super::reader::Reader;
use super::series::Series;
use super::step_view::StepView;
use super::theme::Theme;
use crate::notation::show;
use crate::study::exam::Exam;
use crate::study::quiz::minutes;
use crate::study::store::Store;
use crate::tutor::{Attempt, Command};

/// Keys meant for a question must not act on the report that has just replaced it.
const GRACE: SignedDuration = SignedDuration::from_millis(1500);

pub(super) struct ExamScreen {
    exam: Exam,
    /// One for each question.
    views: Vec<StepView>,
    /// Ctrl-D was pressed once.
    is_handing_in: bool,
    report: Option<Reader>,
    deaf_until: Option<Timestamp>,
}

impl ExamScreen {
    pub(super) fn new(exam: Exam) -> ExamScreen {
        let view = |(question, answer): (&Attempt, &String)| {
            let mut view = StepView::new(question, None);
            view.is_in_an_exam = true;
            view.restore(answer);
            view
        };
        let views = exam.questions().iter().zip(exam.answers()).map(view).collect();
        ExamScreen { exam, views, is_handing_in: false, report: None, deaf_until: None }
    }

    pub(super) fn step_view(&self) -> &StepView {
        &self.views[self.exam.current()]
    }

    /// The time until the countdown next changes.
    pub(super) fn timeout(&self, now: Timestamp) -> Option<Duration> {
        self.report.is_none().then(|| super::quiz::until_the_next_second(self.exam.remaining(now)))
    }

    pub(super) fn tick(&mut self, store: &mut Store) {
        self.exam.tick(store);
        if let Some(report) = self.exam.report()
            && self.report.is_none()
        {
            let title = |number: usize| {
                if number == 0 { "Your result".to_owned() } else { format!("Question {number}") }
            };
            self.report = Some(Reader::of_a_report("Exam report", report.pages(), title));
            self.deaf_until =
                store.clock.now().checked_add(GRACE).ok().filter(|_| report.timed_out);
        }
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        if let Some((reader, report)) = self.report.as_ref().zip(self.exam.report()) {
            let own = [
                bind(
                    "^P",
                    if report.drills().is_empty() { "" } else { "practise these" },
                    "Ctrl-P: do a fresh exercise for each kind that lost marks",
                    &[(Key::Ctrl('p'), Intent::Practise)],
                ),
                HELP,
                bind("Esc", "home", "go to the home screen", ESC),
                QUIT,
            ];
            return [&reader.bindings()[..], &own].concat();
        }
        let own = [
            bind(
                "^N ^P",
                "question",
                "Ctrl-N and Ctrl-P: go to the next question, or the one before; so does :go 2",
                &[
                    (Key::Ctrl('n'), Intent::NextQuestion),
                    (Key::Ctrl('p'), Intent::PreviousQuestion),
                ],
            ),
            bind(
                "^D",
                "hand in",
                "Ctrl-D twice: hand the exam in",
                &[(Key::Ctrl('d'), Intent::HandIn)],
            ),
        ];
        let others =
            [HELP, bind("Esc", "pause", "stop the clock and go to the home screen", ESC), QUIT];
        // The exam's own keys must be in view, so they come first.
        let rest = self.step_view().bindings(&[], &others);
        if self.step_view().is_prompting() { rest } else { [&own[..], &rest].concat() }
    }

    pub(super) fn update(&mut self, press: Press<'_>, store: &mut Store) -> Option<Action> {
        if self.report.is_some() {
            let is_deaf = self.deaf_until.is_some_and(|until| store.clock.now() < until);
            return if is_deaf { None } else { self.update_report(press.intent?) };
        }
        let (at, count) = (self.exam.current(), self.views.len());
        let was_handing_in = std::mem::take(&mut self.is_handing_in);
        let view = &mut self.views[at];
        let command = match press.intent {
            _ if view.is_prompting() => view.update(press),
            Some(Intent::Back) => return Some(Action::Home),
            Some(Intent::NextQuestion) => Some(Command::Skip),
            Some(Intent::PreviousQuestion) => Some(Command::Go((at + count - 1) % count + 1)),
            Some(Intent::HandIn) => Some(Command::HandIn),
            _ => view.update(press),
        };
        if command.as_ref().is_some_and(|command| !matches!(command, Command::Answer(_))) {
            view.clear_command();
        }
        let draft = view.draft();
        if draft != self.exam.answers()[at] && !draft.starts_with(':') {
            self.exam.write(&draft, store);
        }
        match command? {
            Command::Answer(_) if let Some(why) = self.refusal(at) => self.views[at].refuse(why),
            Command::Answer(_) if at + 1 == count => {
                self.views[at].say("That is the last question. Ctrl-D hands the exam in.")
            }
            Command::Answer(_) | Command::Skip => self.exam.go_to((at + 1) % count, store),
            Command::Go(number) if (1..=count).contains(&number) => {
                self.exam.go_to(number - 1, store)
            }
            Command::HandIn if was_handing_in => self.exam.hand_in(store),
            Command::HandIn => {
                self.is_handing_in = true;
                let warning = self.warning();
                self.views[at].say(&format!("{warning}Press Ctrl-D again to hand the exam in."));
            }
            Command::Help => return Some(Action::Help),
            Command::Quit => return Some(Action::Quit),
            _ => self.views[at].say("An exam has no hints, and no verdict until it is handed in."),
        }
        self.tick(store);
        None
    }

    /// Why the answer to a question cannot be read, if there is one and it cannot.
    fn refusal(&self, at: usize) -> Option<String> {
        let answer = Some(&self.exam.answers()[at]).filter(|answer| !answer.trim().is_empty())?;
        self.exam.questions()[at].step()?.refusal(answer)
    }

    /// Which answers would get no marks as they stand.
    fn warning(&self) -> String {
        let listed = |what: &str, holds: &dyn Fn(usize) -> bool| {
            let numbers = Vec::from_iter(
                (0..self.views.len()).filter(|&at| holds(at)).map(|at| (at + 1).to_string()),
            );
            if numbers.is_empty() {
                String::new()
            } else {
                let noun = if numbers.len() == 1 { "question" } else { "questions" };
                format!("{what}: {noun} {}. ", show::listed(numbers, "and"))
            }
        };
        listed("Still blank", &|at| self.exam.answers()[at].trim().is_empty())
            + &listed("I cannot read", &|at| self.refusal(at).is_some())
            + &(0..self.views.len())
                .find_map(|at| self.refusal(at))
                .map_or(String::new(), |why| why + " ")
    }

    fn update_report(&mut self, intent: Intent) -> Option<Action> {
        match intent {
            Intent::Back => return Some(Action::Home),
            Intent::Practise => {
                let drills =
                    Some(self.exam.report()?.drills()).filter(|drills| !drills.is_empty())?;
                return Some(Action::Series(Series::new("Drill", drills)));
            }
            _ => self.report.as_mut()?.update(intent),
        }
        None
    }

    pub(super) fn fit(&mut self, area: Rect, theme: Theme) {
        match &mut self.report {
            Some(reader) => reader.fit(area, theme),
            None => self.views[self.exam.current()].fit(header::split(area)[1], theme),
        }
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, now: Timestamp, theme: Theme) {
        if let Some(reader) = &self.report {
            return reader.draw(frame, area, theme);
        }
        let [top, rest] = header::split(area);
        let (at, left) = (self.exam.current(), self.exam.remaining(now));
        let answered =
            self.exam.answers().iter().filter(|answer| !answer.trim().is_empty()).count();
        let right = Line::from(vec![
            theme.span(&format!("{answered} begun  "), theme.faint()),
            theme.span(
                &format!("{} left", minutes(left)),
                if left.as_secs() < 120 { theme.bad().bold() } else { theme.strong() },
            ),
        ]);
        let title = format!("Exam: question {} of {}", at + 1, self.views.len());
        let aside =
            format!(" · {}", theme.signs.wording(self.exam.questions()[at].instance().kind.title));
        header::draw(frame, top, &title, &aside, right, theme);
        self.step_view().draw(frame, rest, theme);
    }
}
