//! Which screen is up, and what passes between screens.

use std::path::PathBuf;

use crossterm::event::{Event, KeyCode};
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};

use super::exercise::ExerciseScreen;
use super::help;
use super::home::Home;
use super::keys::{self, Binding};
use super::open::Open;
use super::sandbox::Sandbox;
use super::settings::SettingsScreen;
use super::theme::Theme;
use crate::notation::{Input, Problem};
use crate::study::settings::{self, SETTINGS};
use crate::tutor::{self, Attempt, Conventions, Instance};

/// What a screen asks of the app.
pub(super) enum Action {
    Quit,
    Home,
    /// Go back to the exercise that was left.
    Resume,
    /// Ask for the learner's own input for this kind.
    Open(Instance),
    /// Start an exercise, generating what the instance leaves open. With it come any warnings.
    Start(Instance, Vec<String>),
    /// Start this very instance afresh.
    Again(Instance),
    Sandbox,
    /// Ask which exercise to do on this.
    PractiseOn(Input),
    Settings,
    /// Give a setting a value, each by its position.
    Set(usize, usize),
}

enum Screen {
    Home,
    Sandbox,
    Open(Box<Open>),
    Settings(SettingsScreen),
    Exercise(Box<ExerciseScreen>),
}

pub struct App {
    screen: Screen,
    home: Home,
    sandbox: Sandbox,
    /// An unfinished exercise that the learner has stepped out of.
    paused: Option<Box<ExerciseScreen>>,
    conventions: Conventions,
    settings_file: Option<PathBuf>,
    colour: bool,
    next_seed: u64,
    showing_help: bool,
    running: bool,
}

impl App {
    /// Generated exercises take their seeds from `seed` upwards.
    pub fn new(conventions: Conventions, colour: bool, seed: u64) -> App {
        let (screen, home) = (Screen::Home, Home::default());
        App {
            screen,
            home,
            sandbox: Sandbox::new(""),
            paused: None,
            conventions,
            settings_file: None,
            colour,
            next_seed: seed,
            showing_help: false,
            running: true,
        }
    }

    /// Without a file, changed settings last until the app ends.
    pub fn saving_settings_to(self, settings_file: Option<PathBuf>) -> App {
        App { settings_file, ..self }
    }

    pub fn with_exercise(mut self, attempt: Attempt, warnings: &[String]) -> App {
        self.show_exercise(attempt, warnings);
        self
    }

    pub fn is_running(&self) -> bool {
        self.running
    }

    /// How many diagrams the exercise on screen has had laid out.
    pub fn layouts_made(&self) -> usize {
        if let Screen::Exercise(exercise) = &self.screen { exercise.layouts_made() } else { 0 }
    }

    fn theme(&self) -> Theme {
        // An exercise keeps the conventions that it began with.
        let conventions = if let Screen::Exercise(exercise) = &self.screen {
            exercise.attempt().conventions()
        } else {
            &self.conventions
        };
        Theme { colour: self.colour, signs: conventions.style }
    }

    pub fn update(&mut self, event: &Event) {
        if !matches!(event, Event::Key(_) | Event::Paste(_)) || event.is_key_release() {
            return;
        }
        if matches!(keys::control(event), Some('c' | 'q')) {
            self.running = false;
        } else if self.showing_help || keys::key(event) == Some(KeyCode::F(1)) {
            self.showing_help = !self.showing_help;
        } else if let Some(action) = match &mut self.screen {
            Screen::Home => self.home.update(event),
            Screen::Sandbox => self.sandbox.update(event, &self.conventions),
            Screen::Open(open) => open.update(event),
            Screen::Settings(settings) => settings.update(event, &self.conventions),
            Screen::Exercise(exercise) => exercise.update(event),
        } {
            self.act(action);
        }
    }

    fn act(&mut self, action: Action) {
        match action {
            Action::Quit => self.running = false,
            Action::Home => {
                if let Screen::Exercise(left) = std::mem::replace(&mut self.screen, Screen::Home) {
                    self.paused = Some(left).filter(|left| left.attempt().step().is_some());
                    self.home
                        .offer_to_continue(self.paused.as_ref().map(|paused| paused.attempt()));
                }
            }
            Action::Resume => {
                self.screen = self.paused.take().map_or(Screen::Home, Screen::Exercise)
            }
            Action::Open(instance) => {
                self.screen = Screen::Open(Box::new(Open::new(&instance, None)))
            }
            Action::Sandbox => self.screen = Screen::Sandbox,
            Action::PractiseOn(input) => {
                let kind = tutor::kind_named("subset").unwrap_or(tutor::KINDS[0]);
                self.screen = Screen::Open(Box::new(Open::new(
                    &Instance::new(kind, tutor::Level::One),
                    Some(input),
                )));
            }
            Action::Start(wanted, warnings) => {
                let seed = self.next_seed;
                self.next_seed = seed.wrapping_add(1);
                self.start(tutor::complete(wanted, seed, &self.conventions), &warnings);
            }
            Action::Settings => self.screen = Screen::Settings(SettingsScreen::default()),
            Action::Set(index, value) => {
                (SETTINGS[index].set)(&mut self.conventions, value);
                if let (Screen::Settings(screen), Some(file)) =
                    (&mut self.screen, &self.settings_file)
                {
                    screen.error = settings::save(file, &SETTINGS[index], value)
                        .err()
                        .map(|problem| problem.message);
                }
            }
            Action::Again(instance) => self.start(Ok(instance), &[]),
        }
    }

    fn start(&mut self, instance: Result<Instance, Problem>, warnings: &[String]) {
        match (
            instance.and_then(|instance| Attempt::new(instance, self.conventions)),
            &mut self.screen,
        ) {
            (Ok(attempt), _) => self.show_exercise(attempt, warnings),
            (Err(problem), Screen::Open(open)) => open.refuse(&problem),
            (Err(problem), _) => {
                self.act(Action::Home);
                self.home.refuse(&problem);
            }
        }
    }

    fn show_exercise(&mut self, attempt: Attempt, warnings: &[String]) {
        self.home.select(attempt.instance());
        self.screen = Screen::Exercise(Box::new(ExerciseScreen::new(attempt, warnings)));
    }

    /// Prepares for drawing in `area`. Cheap when nothing has changed.
    pub fn fit(&mut self, area: Rect) {
        let theme = self.theme();
        match &mut self.screen {
            Screen::Exercise(exercise) => exercise.fit(split(area)[0], theme),
            Screen::Sandbox => self.sandbox.fit(split(area)[0], theme),
            _ => {}
        }
    }

    pub fn draw(&self, frame: &mut Frame<'_>) {
        let theme = self.theme();
        let [body, bar] = split(frame.area());
        let bindings: Vec<Binding> = match &self.screen {
            Screen::Home => self.home.bindings(),
            Screen::Sandbox => self.sandbox.bindings(),
            Screen::Open(open) => open.bindings(),
            Screen::Settings(settings) => settings.bindings(),
            Screen::Exercise(exercise) => exercise.bindings(),
        };
        match &self.screen {
            _ if self.showing_help => return help::draw(frame, frame.area(), &bindings, theme),
            Screen::Home => self.home.draw(frame, body, theme),
            Screen::Sandbox => self.sandbox.draw(frame, body, theme),
            Screen::Open(open) => open.draw(frame, body, theme),
            Screen::Settings(settings) => settings.draw(frame, body, &self.conventions, theme),
            Screen::Exercise(exercise) => exercise.draw(frame, body, theme),
        }
        frame.render_widget(keys::bar(&bindings, theme, bar.width), bar);
    }
}

/// The screen's own area, and the key bar.
fn split(area: Rect) -> [Rect; 2] {
    Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area)
}
