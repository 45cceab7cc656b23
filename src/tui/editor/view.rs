//! Drawing the editor.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::Editor;
use crate::notation::{UnionSign, show};
use crate::tui::theme::{Theme, cells};
use crate::tutor::{EditorContent, Item};

/// Shown in place of the diagram until there is one.
pub(super) fn guide(editor_content: &EditorContent) -> Vec<Item> {
    let machine = [
        "Write a machine as in the example on the left, one arrow a line. It is drawn here as you \
         type.",
        "An arrow may have several symbols (-a,b->), or read nothing (-eps->). A table works too.",
    ];
    let paragraphs: &[&str] = match editor_content {
        EditorContent::Machine(_) => &machine,
        EditorContent::Expression(_) => &[
            "As you type, a machine with the same words is drawn here.",
            "Union is | or +, a star is *, eps is the empty word, and {} is no words.",
        ],
        EditorContent::MachineOrExpression(_) => &[
            machine[0],
            "Or write an expression on one line. Union is | or +, and eps is the empty word.",
        ],
        EditorContent::Construction(_) => {
            let lines = [
                "x is ×, U is ∪, - is minus.",
                "Also: delta, Sigma, eps.",
                "A line may end in: if q in F,",
                "not in, =, !=, and, or, not.",
                "Any word: for w in Sigma*",
            ];
            return lines.map(|line| Item::new("", line)).into();
        }
        EditorContent::Either => &[
            machine[0],
            machine[1],
            "Or write an expression such as (a|b)*abb, or a description, or open a file.",
        ],
    };
    paragraphs.iter().flat_map(|&text| [Item::default(), Item::new("", text)]).collect()
}

impl Editor {
    /// The text, the workspace and the line for trying words.
    fn areas(&self, area: Rect) -> [Rect; 3] {
        let [work, trial] =
            Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);

        // In steps, so that the diagram is not laid out anew for every letter of a long line.
        let needed = cells((self.text.widest() + 4).next_multiple_of(12)).min(work.width / 2);
        let width = (work.width / 4).max(24).max(needed);
        let [text, workspace_view] = if self.is_one_line() {
            Layout::vertical([Constraint::Length(3), Constraint::Fill(1)]).areas(work)
        } else if self.construction().is_some() {
            // Its lines are long, so they have the whole width.
            let rows = cells(self.text.line_count().max(4) + 2)
                .min(work.height.saturating_sub(6).max(work.height / 2));
            Layout::vertical([Constraint::Length(rows), Constraint::Fill(1)]).areas(work)
        } else {
            Layout::horizontal([Constraint::Length(width), Constraint::Fill(1)]).areas(work)
        };
        [text, workspace_view, trial.inner(Margin::new(1, 0))]
    }

    /// Diagrams are chosen for the `usual` area, so that a long message does not change them.
    pub fn fit(&mut self, usual: Rect, actual: Rect, theme: Theme) {
        self.workspace_view.fit(self.areas(usual)[1], self.areas(actual)[1], theme);
    }

    /// What is wrong with the text, or what it is. A line that is being typed is not scolded.
    pub fn status(&self, theme: Theme, width: u16) -> Vec<Line<'static>> {
        match (&self.error, &self.last_good) {
            (Some(error), _) => {
                match error.line(&self.text()).filter(|&line| line != self.text.cursor_line()) {
                    Some(line) => theme.wrap(
                        "✗ ",
                        &format!("Line {line}: {}", error.message),
                        theme.bad(),
                        width,
                    ),
                    None => theme.wrap("", &error.message, theme.faint(), width),
                }
            }
            (None, Some(draft)) => theme.wrap("", &draft.summary, theme.faint(), width),
            (None, None) => Vec::new(),
        }
    }

    pub fn draw(&self, frame: &mut Frame<'_>, area: Rect, focused: bool, theme: Theme) {
        let [text, _, trial] = self.areas(area);
        let block = theme.frame(if self.is_one_line() { "Your expression" } else { "Text" });
        let inside = block.inner(text);
        frame.render_widget(block, text);
        let error_span =
            self.error.as_ref().and_then(|error| error.span.clone()).or(self.blamed.clone());
        self.text.draw(frame, inside, error_span, focused && !self.is_trying, theme);
        if self.text().is_empty() {
            frame.render_widget(
                Paragraph::new(self.example(theme)).style(theme.faint()),
                inside.inner(Margin::new(1, 0)),
            );
        }
        self.workspace_view.draw(frame, theme);
        self.trial.draw(frame, trial, focused && self.is_trying, theme);
    }

    fn example(&self, theme: Theme) -> String {
        let [a, b] = match &self.editor_content {
            EditorContent::Machine(alphabet)
            | EditorContent::Expression(alphabet)
            | EditorContent::MachineOrExpression(alphabet) => show::sample_symbols(alphabet),
            EditorContent::Either => ['a', 'b'],
            EditorContent::Construction(form) => {
                let own = if form.setting.machines == 1 { "" } else { "1" };
                return format!(
                    "states: Q{own} x {{this, that}}          # for example\nstart: (s{own}, \
                     this)\naccept: (q, that) for q in F{own}\n(q, this) -c-> (delta{own}(q, c), \
                     that) for q in Q{own}, c in Sigma"
                );
            }
        };
        let union = if theme.signs.union == UnionSign::Plus { '+' } else { '|' };
        if self.is_one_line() {
            format!("for example ({a}{union}{b}{b})*{a}")
        } else {
            format!("# for example\nstart: q0\naccept: q1\nq0 -{a}-> q1\nq1 -{b}-> q0")
        }
    }
}
