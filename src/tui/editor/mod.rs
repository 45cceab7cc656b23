//! The editor: a machine or an expression as text, its diagram beside it, and a line for trying
//! words.

mod construction;
mod text;

mod view;

use std::ops::Range;

use self::construction::Example;
use self::text::Text;
use super::keys::{Binding, Intent, Key, Press, bind};
use super::trial::Trial;
use super::workspace_view::WorkspaceView;
use crate::engine::{Budget, Nfa, NfaMethod, determinize, minimize};
use crate::formats::Input;
use crate::notation::{Error, Reading, Style, show};
use crate::tutor::{EditorContent, Figure, Highlight, Panel, PanelId, Title, Workspace};

/// What may be built at every key.
const LIVE: Budget<'static> = Budget::new(1000, 50_000);

pub(super) struct Editor {
    editor_content: EditorContent,
    text: Text,
    /// What the text was when it could last be read.
    last_good: Option<Draft>,
    /// Why it cannot be read now.
    error: Option<Error>,
    trial: Trial,
    is_trying: bool,
    /// The machines of the task, shown before the learner's own.
    given: Vec<Panel>,
    /// What feedback points at, until the text changes.
    pointed_at: Option<Highlight>,
    /// The bytes of the text that it points at.
    blamed: Option<Range<usize>>,
    example: Option<Example>,
    workspace_view: WorkspaceView,
    style: Style,
}

struct Draft {
    reading: Reading<Input>,
    /// What is drawn, and what words are run on.
    machine: Nfa,
    title: Title,
    summary: String,
}

impl Draft {
    fn new(reading: Reading<Input>, style: Style) -> Result<Draft, Error> {
        let (machine, title) = match &reading.value {
            Input::Machine(nfa) => (nfa.clone(), Title::yours("machine")),
            // The NFA of an expression is mostly ε-arrows, and says little about its words.
            expression => {
                let nfa = expression.to_nfa(NfaMethod::Sipser, Budget::ANSWER)?;
                if nfa.state_count() <= LIVE.states
                    && let Ok(dfa) = determinize(&nfa, LIVE)
                {
                    (
                        minimize(&dfa).to_nfa().trimmed().renumbered(),
                        if expression.regex().is_some() {
                            "What it matches"
                        } else {
                            "Its smallest DFA"
                        }
                        .into(),
                    )
                } else {
                    (nfa, "Its NFA".into())
                }
            }
        };
        Ok(Draft { summary: Draft::summary(&reading, &machine, style), reading, machine, title })
    }

    /// What sort of thing has been written.
    fn summary(reading: &Reading<Input>, nfa: &Nfa, style: Style) -> String {
        let states = show::count(nfa.state_count(), "state");
        match (&reading.value, nfa.gaps().first()) {
            _ if !reading.warnings.is_empty() => reading.warnings[0].clone(),
            (Input::Description(described), _) => format!("I read: {}", described.reading(style)),
            (Input::Expression(..), _) => {
                let first = nfa.first_words(if nfa.state_count() > LIVE.states { 0 } else { 6 });
                let words = show::joined(
                    first.iter().take(5).map(|word| show::excerpt(&style.word(word))),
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
    // `:math:` is a mark of reStructuredText.
    line.find(':')
        .filter(|&at| !line[at..].starts_with(":math:"))
        .filter(|&at| line[..at].trim().is_empty() || (one_line && !line[..at].ends_with('\\')))
}

impl Editor {
    pub(super) fn new(editor_content: EditorContent, given: Vec<Panel>, style: Style) -> Editor {
        let mut editor = Editor {
            editor_content,
            text: Text::default(),
            last_good: None,
            error: None,
            trial: Trial::default(),
            is_trying: false,
            given,
            pointed_at: None,
            blamed: None,
            example: None,
            workspace_view: WorkspaceView::without_history(),
            style,
        };
        editor.refresh();
        editor.begin_construction();
        editor
    }

    /// Prints with other signs from now on.
    pub(super) fn set_style(&mut self, style: Style) {
        if self.style != style {
            self.style = style;
            self.workspace_view = WorkspaceView::without_history();
            self.read();
        }
    }

    pub(super) fn editor_content(&self) -> &EditorContent {
        &self.editor_content
    }

    pub(super) fn text(&self) -> String {
        self.text.whole()
    }

    /// What the text says now.
    pub(super) fn input(&self) -> Result<&Input, Error> {
        match (&self.error, &self.last_good) {
            (Some(error), _) => Err(error.clone()),
            (None, Some(draft)) => Ok(&draft.reading.value),
            (None, None) => Err(Error::invalid("Write a machine or an expression first.")),
        }
    }

    /// Ctrl-Z brings the old text back.
    pub(super) fn replace(&mut self, text: &str) -> Result<(), Error> {
        self.text.replace(text)?;
        self.is_trying = false;
        self.read();
        Ok(())
    }

    /// A command such as `:hint` on the cursor's line, taken out of the text.
    pub(super) fn take_command(&mut self, is_command: impl Fn(&str) -> bool) -> Option<String> {
        if self.is_trying {
            return None;
        }
        let one_line = self.is_one_line();
        let line = self.text.take_rest_of_line(|line| {
            command_start(line, one_line).or(is_command(line).then_some(0))
        })?;
        self.read();
        Some(line)
    }

    pub(super) fn point_at(&mut self, lit: Option<Highlight>) {
        self.pointed_at = lit.filter(|lit| !lit.is_empty());
        self.is_trying &= self.pointed_at.is_none();
        self.refresh();
    }

    /// Gives each word that is tried its right verdict too.
    pub(super) fn try_against(&mut self, language: Option<Nfa>) {
        self.trial.language = language;
        self.refresh();
    }

    pub(super) fn is_trying(&self) -> bool {
        self.is_trying
    }

    /// Whether Enter has no line break to add.
    pub(super) fn is_one_line(&self) -> bool {
        matches!(self.editor_content, EditorContent::Expression(_))
    }

    pub(super) fn workspace_view(&self) -> &WorkspaceView {
        &self.workspace_view
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        let another = bind(
            "^E",
            "example",
            "Ctrl-E: carry the construction out on another example",
            &[(Key::Ctrl('e'), Intent::NextExample)],
        );
        let usual = [
            bind(
                "Tab",
                if self.is_trying { "edit" } else { "try words" },
                "go between the text and the line for trying words",
                &[(Key::Tab, Intent::Next), (Key::BackTab, Intent::Next)],
            ),
            bind(
                "←→",
                if self.is_trying { "step" } else { "" },
                "in a word being tried, go symbol by symbol",
                &[],
            ),
            bind(
                "Ctrl-T",
                "",
                "show machines as diagrams or as tables",
                &[(Key::Ctrl('t'), Intent::SwitchView)],
            ),
            bind(
                "PgUp PgDn",
                "",
                "scroll the diagram; with Shift, the arrow keys do too",
                &[
                    (Key::PageUp, Intent::PageUp),
                    (Key::PageDown, Intent::PageDown),
                    (Key::ShiftUp, Intent::Up),
                    (Key::ShiftDown, Intent::Down),
                    (Key::ShiftLeft, Intent::Left),
                    (Key::ShiftRight, Intent::Right),
                ],
            ),
            bind(
                "Ctrl-Z",
                "",
                "undo a change to the text; Ctrl-Y redoes it",
                &[(Key::Ctrl('z'), Intent::Undo), (Key::Ctrl('y'), Intent::Redo)],
            ),
        ];
        self.construction().map(|_| another).into_iter().chain(usual).collect()
    }

    /// Gives whether the text changed.
    pub(super) fn update(&mut self, press: Press<'_>) -> Result<bool, Error> {
        match press.intent {
            Some(intent) if self.workspace_view.update(intent, false) => {}
            Some(Intent::NextExample) => self.next_example(),
            Some(Intent::Next) => {
                self.is_trying = !self.is_trying;
                self.pointed_at = None;
                self.refresh();
            }
            _ if self.is_trying => {
                self.trial.update(press.event);
                self.refresh();
            }
            Some(Intent::Confirm) if self.is_one_line() => {}
            _ => {
                let changed = self.text.update(press, self.is_one_line())?;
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
        self.pointed_at = None;
        self.blamed = None;
        self.error = None;
        // A command that is being typed is no part of the machine.
        let blanked = text.split('\n').map(|line| {
            let end = command_start(line, self.is_one_line()).unwrap_or(line.len());
            line[..end].to_owned() + &" ".repeat(line.len() - end)
        });
        let text = show::joined(blanked, "\n");
        let as_it_stands =
            || self.editor_content.read(&text).and_then(|reading| Draft::new(reading, self.style));
        match self.carried_out(&text).unwrap_or_else(as_it_stands) {
            _ if text.trim().is_empty() => self.last_good = None,
            Ok(draft) => self.last_good = Some(draft),
            Err(error) => self.error = Some(error),
        }
        self.refresh();
    }

    fn refresh(&mut self) {
        let own = match &self.last_good {
            Some(draft) => {
                self.trial.run_on(&draft.machine, self.is_trying, self.style);
                let lit = self.pointed_at.clone().unwrap_or_else(|| self.trial.lit.clone());
                Panel::machine(
                    PanelId::Work,
                    draft.title.clone(),
                    Figure::new(&draft.machine, self.style).lit(lit),
                )
            }
            None => {
                self.trial.clear();
                let title = if self.construction().is_some() { "How to write" } else { "Diagram" };
                Panel::prose(PanelId::Work, title, view::guide(&self.editor_content))
            }
        };
        // Until there is something to draw, what is given may have all the room.
        let mut panels = self.given.clone();
        if self.last_good.is_some() || panels.is_empty() || self.construction().is_some() {
            panels.push(own);
        }
        self.workspace_view
            .show(Workspace { panels }, self.pointed_at.as_ref().map(|_| self.given.len()));
    }
}
