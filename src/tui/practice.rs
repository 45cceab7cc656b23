//! The screen for one exercise, alone or as one of a series.

use std::collections::VecDeque;

use crossterm::event::{Event, KeyCode};
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::action::Action;
use super::bench::Bench;
use super::header;
use super::keys::{self, Binding, HELP, QUIT, bind};
use super::theme::Theme;
use crate::study::{Drill, Request, Run, Study};
use crate::tutor::{Attempt, Command, Instance, Reply};

/// Drills that follow one another: a review, or a quiz's misses.
pub struct Series {
    name: &'static str,
    count: usize,
    left: VecDeque<Drill>,
}

impl Series {
    pub fn new(name: &'static str, drills: Vec<Drill>) -> Series {
        Series { name, count: drills.len(), left: drills.into() }
    }

    pub(super) fn next(&mut self) -> Option<Drill> {
        self.left.pop_front()
    }
}

pub(super) struct Practice {
    run: Run,
    pub(super) bench: Bench,
    series: Option<Series>,
    /// Ctrl-R was pressed once.
    is_restarting: bool,
}

impl Practice {
    pub(super) fn new(run: Run, series: Option<Series>, warnings: &[String]) -> Practice {
        let more = if warnings.len() > 1 { " (`kleene convert` lists every warning.)" } else { "" };
        let resumed = || {
            run.is_resumed()
                .then(|| "This is where you left off. Ctrl-R starts it afresh.".to_owned())
        };
        let mut bench = Bench::new(
            run.attempt(),
            warnings.first().map(|first| format!("{first}{more}")).or_else(resumed),
        );
        bench.restore(run.draft());
        Practice { run, bench, series, is_restarting: false }
    }

    pub(super) fn attempt(&self) -> &Attempt {
        self.run.attempt()
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        let help: &[Binding] = match self.attempt().step() {
            Some(_) => &[
                bind(self.bench.hint_key(), "hint", "a hint, and then a stronger one"),
                bind(":show", "answer", "type this for the step's answer, with its reason"),
            ],
            None => &[
                bind("Enter", "next", "go on to what is suggested"),
                bind("r", "redo", "do this exercise again"),
                bind("n", "new one", "do a new exercise of this kind and level"),
            ],
        };
        let others = [
            bind("F2", "lesson", "read the lesson, and come back here; Ctrl-L and :lesson do too"),
            bind(":undo", "", "go back one step; outside the editor, Ctrl-Z does too"),
            bind("Ctrl-R", "", "press twice to start this exercise afresh"),
            HELP,
            bind("Esc", "back", "go to the home screen; the exercise waits for you"),
            QUIT,
        ];
        self.bench.bindings(help, &others)
    }

    pub(super) fn update(&mut self, event: &Event, study: &mut Study) -> Option<Action> {
        let Instance { kind, level, .. } = *self.attempt().instance();
        let is_done = self.attempt().step().is_none();
        let was_restarting = std::mem::take(&mut self.is_restarting);
        let command = match (keys::key(event), keys::control(event)) {
            _ if self.bench.is_prompting() => self.bench.update(event),
            (Some(KeyCode::Esc), _) => return Some(Action::Home),
            (Some(KeyCode::F(2)), _) | (_, Some('l')) => Some(Command::Lesson),
            (Some(KeyCode::Enter), _) if is_done => return Some(self.onwards(study)),
            (Some(KeyCode::Char('n')), _) if is_done => {
                return Some(Action::Start(Request::Like(Instance::new(kind, level)), Vec::new()));
            }
            (Some(KeyCode::Char('q')), _) if is_done => return Some(Action::Quit),
            (_, Some('r')) if !was_restarting && !is_done => {
                self.is_restarting = true;
                self.bench.say("Press Ctrl-R again to drop your work here and start afresh.");
                None
            }
            (key, control)
                if control == Some('r') || (is_done && key == Some(KeyCode::Char('r'))) =>
            {
                return Some(Action::Again(self.attempt().instance().clone(), self.series.take()));
            }
            _ => self.bench.update(event),
        };
        let action = command.and_then(|command| self.obey(&command, study));
        // A command that is half typed is not worth keeping.
        self.run.keep_draft(
            Some(self.bench.draft()).filter(|draft| !draft.starts_with(':')).unwrap_or_default(),
            &mut study.store,
        );
        action
    }

    fn onwards(&mut self, study: &Study) -> Action {
        self.series
            .take()
            .map_or_else(|| Action::Start(study.after(self.attempt()), Vec::new()), Action::Series)
    }

    fn obey(&mut self, command: &Command, study: &mut Study) -> Option<Action> {
        self.bench.clear_command();
        let reply = match command {
            Command::Quit => return Some(Action::Quit),
            Command::Skip if self.series.is_some() => return Some(self.onwards(study)),
            Command::Lesson => match study.syllabus.lesson_for(self.attempt().instance()) {
                Some(topic) => return Some(Action::Lesson(topic)),
                None => Reply::Note("No lesson goes with this exercise.".to_owned()),
            },
            Command::Load(_) => Reply::Unreadable("Only a design task takes a file.".to_owned()),
            _ => self.run.obey(command, &mut study.store)?,
        };
        let attempt = self.run.attempt();
        self.bench.receive(attempt, command, reply);
        if let Some(ending) = attempt.ending() {
            let next = match &self.series {
                Some(series) => {
                    series.left.front().map_or(format!("{} is finished.", series.name), |drill| {
                        format!("Next: {}.", drill.kind.title)
                    })
                }
                None => {
                    format!("Next: {}.", study.title(&study.after(attempt)).trim_end_matches('?'))
                }
            };
            self.bench.closing =
                [ending.point.clone(), format!("{}\n{next}", attempt.score().summary())];
        }
        None
    }

    pub(super) fn fit(&mut self, area: Rect, theme: Theme) {
        self.bench.fit(header::split(area)[1], theme);
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        const BAR: usize = 8;
        let ([top, rest], instance) = (header::split(area), self.attempt().instance());
        let (done, total) = self.attempt().progress();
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
        let aside = match &self.series {
            Some(Series { name, count, left }) => {
                format!(" · {} {} of {count}", name.to_lowercase(), count - left.len())
            }
            None => instance.reference(),
        };
        header::draw(frame, top, &instance.title(), &aside, progress, theme);
        self.bench.draw(frame, rest, theme);
    }
}
