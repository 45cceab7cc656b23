//! The editor: a machine or an expression as text, its diagram beside it, and a line for trying words.

mod text;
mod trial;
mod view;

use crossterm::event::{Event, KeyCode};

use self::text::Text;
use self::trial::Trial;
use super::desk::Desk;
use super::keys::{self, Binding, bind};
use crate::engine::{Construction, Limits, Nfa, determinize, minimize};
use crate::notation::{Input, Problem, Reading, show};
use crate::tutor::{Figure, Highlight, Medium, Panel, Workspace};

/// What may be built at every key.
const LIVE: Limits = Limits { states: 1000, entries: 50_000 };

pub(super) struct Editor {
    medium: Medium,
    text: Text,
    /// What the text was when it could last be read.
    last_good: Option<Draft>,
    /// Why it cannot be read now.
    problem: Option<Problem>,
    trial: Trial,
    is_trying: bool,
    /// The machines of the task, shown before the learner's own.
    given: Vec<Panel>,
    /// What feedback points at, until the text changes.
    pointed_at: Option<Highlight>,
    desk: Desk,
}

struct Draft {
    reading: Reading<Input>,
    /// What is drawn, and what words are run on.
    machine: Nfa,
    title: &'static str,
    summary: String,
}

impl Draft {
    fn new(reading: Reading<Input>) -> Result<Draft, Problem> {
        let (machine, title) = match &reading.value {
            Input::Machine(nfa) => (nfa.clone(), "Your machine"),
            // The NFA of an expression is mostly ε-arrows, and says little about its words.
            expression => {
                let nfa = expression.to_nfa(Construction::Sipser, Limits::ANSWER)?;
                let dfa = (nfa.state_count() <= LIVE.states)
                    .then(|| determinize(&nfa, LIVE).ok())
                    .flatten();
                dfa.map_or((nfa, "Its NFA"), |dfa| {
                    (minimize(&dfa).to_nfa().trimmed().renumbered(), "What it matches")
                })
            }
        };
        Ok(Draft { summary: Draft::summary(&reading, &machine), reading, machine, title })
    }

    /// What sort of thing has been written.
    fn summary(reading: &Reading<Input>, nfa: &Nfa) -> String {
        let states = show::count(nfa.state_count(), "state");
        match (&reading.value, nfa.gaps().first()) {
            _ if !reading.warnings.is_empty() => reading.warnings[0].clone(),
            (Input::Expression(..), _) => {
                let first = nfa.first_words(if nfa.state_count() > LIVE.states { 0 } else { 6 });
                let words = show::joined(
                    first.iter().take(5).map(|word| show::excerpt(&show::word(word))),
                    ", ",
                );
                match first.len() {
                    _ if nfa.state_count() > LIVE.states => {
                        format!("An expression whose NFA has {states}.")
                    }
                    0 => "It matches no word.".to_owned(),
                    1..6 => format!("It matches only {words}."),
                    _ => format!("It matches {words}, …"),
                }
            }
            _ if nfa.accepting().is_empty() => {
                "No state accepts yet. A line like accept: q1 names those that do.".to_owned()
            }
            _ if !nfa.is_deterministic() => format!("An NFA with {states}."),
            (_, Some(&(state, symbol))) => {
                format!("Deterministic, with {states}; {} has no {symbol}-arrow.", nfa.name(state))
            }
            (_, None) => format!("A complete DFA with {states}."),
        }
    }
}

/// In a machine, a command has a line to itself. In an expression it may follow what is written.
fn command_start(line: &str, one_line: bool) -> Option<usize> {
    line.find(':')
        .filter(|&at| line[..at].trim().is_empty() || (one_line && !line[..at].ends_with('\\')))
}

impl Editor {
    pub(super) fn new(medium: Medium, given: Vec<Panel>) -> Editor {
        let ((text, trial), desk) = (Default::default(), Desk::afresh());
        let mut editor = Editor {
            medium,
            text,
            last_good: None,
            problem: None,
            trial,
            is_trying: false,
            given,
            pointed_at: None,
            desk,
        };
        editor.refresh();
        editor
    }

    pub(super) fn medium(&self) -> &Medium {
        &self.medium
    }

    pub(super) fn text(&self) -> String {
        self.text.whole()
    }

    /// What the text says now.
    pub(super) fn input(&self) -> Result<&Input, Problem> {
        match (&self.problem, &self.last_good) {
            (Some(problem), _) => Err(problem.clone()),
            (None, Some(draft)) => Ok(&draft.reading.value),
            (None, None) => Err(Problem::new("Write a machine or an expression first.")),
        }
    }

    /// Ctrl-Z brings the old text back.
    pub(super) fn replace(&mut self, text: &str) -> Result<(), Problem> {
        self.text.replace(text)?;
        self.is_trying = false;
        self.read();
        Ok(())
    }

    /// A command such as `:hint` on the cursor's line, taken out of the text.
    pub(super) fn take_command(&mut self) -> Option<String> {
        let one_line = self.is_one_line();
        let line = self
            .text
            .take_rest_of_line(|line| command_start(line, one_line).filter(|_| !self.is_trying))?;
        self.read();
        Some(line)
    }

    pub(super) fn point_at(&mut self, lit: Option<Highlight>) {
        self.pointed_at = lit.filter(|lit| !lit.is_empty());
        self.is_trying &= self.pointed_at.is_none();
        self.refresh();
    }

    pub(super) fn is_trying(&self) -> bool {
        self.is_trying
    }

    /// Whether Enter has no line break to add.
    pub(super) fn is_one_line(&self) -> bool {
        matches!(self.medium, Medium::Expression(_))
    }

    pub(super) fn desk(&self) -> &Desk {
        &self.desk
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        vec![
            bind(
                "Tab",
                if self.is_trying { "edit" } else { "try words" },
                "go between the text and the line for trying words",
            ),
            bind(
                "←→",
                if self.is_trying { "step" } else { "" },
                "in a word being tried, go symbol by symbol",
            ),
            bind("Ctrl-T", "", "show machines as diagrams or as tables"),
            bind("PgUp PgDn", "", "scroll the diagram; with Shift, the arrow keys do too"),
            bind("Ctrl-Z", "", "undo a change to the text; Ctrl-Y redoes it"),
        ]
    }

    /// Gives whether the text changed.
    pub(super) fn update(&mut self, event: &Event) -> Result<bool, Problem> {
        match keys::key(event) {
            _ if keys::control(event) == Some('t') => _ = self.desk.update(KeyCode::Tab, false),
            Some(key @ (KeyCode::PageUp | KeyCode::PageDown)) => _ = self.desk.update(key, false),
            Some(key @ (KeyCode::Up | KeyCode::Down | KeyCode::Left | KeyCode::Right))
                if keys::is_shifted(event) =>
            {
                self.desk.update(key, false);
            }
            Some(KeyCode::Tab | KeyCode::BackTab) => {
                (self.is_trying, self.pointed_at) = (!self.is_trying, None);
                self.refresh();
            }
            _ if self.is_trying => {
                self.trial.update(event);
                self.refresh();
            }
            Some(KeyCode::Enter) if self.is_one_line() => {}
            _ => {
                let changed = self.text.update(event, self.is_one_line())?;
                if changed {
                    self.read();
                }
                return Ok(changed);
            }
        }
        Ok(false)
    }

    fn read(&mut self) {
        let text = self.text();
        (self.pointed_at, self.problem) = (None, None);
        // A command that is being typed is no part of the machine.
        let blanked = text.split('\n').map(|line| {
            let end = command_start(line, self.is_one_line()).unwrap_or(line.len());
            line[..end].to_owned() + &" ".repeat(line.len() - end)
        });
        let text = show::joined(blanked, "\n");
        match self.medium.read(&text).and_then(Draft::new) {
            _ if text.trim().is_empty() => self.last_good = None,
            Ok(draft) => self.last_good = Some(draft),
            Err(problem) => self.problem = Some(problem),
        }
        self.refresh();
    }

    fn refresh(&mut self) {
        let own = match &self.last_good {
            Some(draft) => {
                self.trial.run_on(&draft.machine, self.is_trying);
                let lit = self.pointed_at.clone().unwrap_or_else(|| self.trial.lit.clone());
                Panel::machine(draft.title, Figure::new(&draft.machine).lit(lit))
            }
            None => {
                self.trial.clear();
                Panel::prose("Diagram", view::guide(&self.medium))
            }
        };
        // Until there is something to draw, what is given may have all the room.
        let own = Some(own).filter(|_| self.last_good.is_some() || self.given.is_empty());
        let workspace = Workspace { panels: self.given.iter().cloned().chain(own).collect() };
        self.desk.show(workspace, self.pointed_at.as_ref().map(|_| self.given.len()));
    }
}
