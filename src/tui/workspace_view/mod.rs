//! The workspace on screen.
//!
//! Each panel can be drawn in a few ways, each a [`Rendering`]. `arrange` picks the renderings and
//! the places that show the most. What still does not fit scrolls, and follows the current cell.

mod arrange;
mod layouts;
mod rendering;

use ratatui::Frame;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::Paragraph;

use self::arrange::{Choice, Plan};
use self::layouts::Layouts;
use self::rendering::Rendering;
use super::keys::{Binding, Intent, Key, bind};
use super::theme::Theme;
use crate::diagram::Room;
use crate::tutor::{Content, Diagnosis, Figure, Panel, Workspace};

#[derive(Default)]
pub(super) struct WorkspaceView {
    workspace: Workspace,
    /// The workspace's highlight is that of a mistake.
    diagnosed_panel: Option<usize>,
    /// The areas that `panes` were made for. `None` when they must be made again.
    fitted: Option<(Rect, Rect)>,
    choice: Option<Choice>,
    panes: Vec<Pane>,
    view: View,
    layouts: Layouts,
}

/// How machines are shown.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum View {
    /// Machines are drawn as diagrams, unless too little of one would show.
    #[default]
    Best,
    Diagram,
    Table,
}

struct Pane {
    title: String,
    area: Rect,
    rendering: Rendering,
    scroll: Position,
}

impl WorkspaceView {
    /// Each machine is laid out anew, whatever was shown before it.
    pub(super) fn without_history() -> WorkspaceView {
        let mut workspace_view = WorkspaceView::default();
        workspace_view.layouts.without_history = true;
        workspace_view
    }

    pub(super) fn set(&mut self, workspace: &Workspace, diagnosis: Option<&Diagnosis>) {
        let mut workspace = workspace.clone();
        let mut diagnosed_panel = None;
        if let Some(diagnosis) = diagnosis
            && !diagnosis.lit.is_empty()
            && let Some(Panel { content: Content::Machine(figure), .. }) =
                workspace.panels.get_mut(diagnosis.panel)
        {
            figure.lit = diagnosis.lit.clone();
            diagnosed_panel = Some(diagnosis.panel);
        }
        self.show(workspace, diagnosed_panel);
    }

    pub(super) fn show(&mut self, workspace: Workspace, diagnosed_panel: Option<usize>) {
        self.workspace = workspace;
        self.diagnosed_panel = diagnosed_panel;
        self.fitted = None;
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        let has_machine =
            self.workspace.panels.iter().any(|panel| matches!(panel.content, Content::Machine(_)));
        let tab = bind(
            "Tab",
            if self.shows_a_diagram() { "table" } else { "diagram" },
            "show machines as diagrams or as tables",
            &[(Key::Tab, Intent::SwitchView), (Key::BackTab, Intent::SwitchView)],
        );
        let scroll = bind(
            "↑↓ ←→",
            "",
            "scroll what does not fit; ← and → while no answer is typed",
            &[
                (Key::Up, Intent::Up),
                (Key::Down, Intent::Down),
                (Key::Left, Intent::Left),
                (Key::Right, Intent::Right),
                (Key::PageUp, Intent::PageUp),
                (Key::PageDown, Intent::PageDown),
            ],
        );
        has_machine.then_some(tab).into_iter().chain([scroll]).collect()
    }

    fn shows_a_diagram(&self) -> bool {
        self.panes.iter().any(|pane| pane.rendering.is_picture)
    }

    pub(super) fn layouts_made(&self) -> usize {
        self.layouts.made
    }

    /// Gives whether the intent was one for the workspace.
    pub(super) fn update(&mut self, intent: Intent, typing: bool) -> bool {
        let (right, down) = match intent {
            Intent::SwitchView => {
                self.view = if self.shows_a_diagram() { View::Table } else { View::Diagram };
                self.fitted = None;
                self.choice = None;
                return true;
            }
            Intent::Up => (0, -1),
            Intent::Down => (0, 1),
            Intent::PageUp => (0, -8),
            Intent::PageDown => (0, 8),
            Intent::Left if !typing => (-8, 0),
            Intent::Right if !typing => (8, 0),
            _ => return false,
        };
        for pane in &mut self.panes {
            pane.scroll_to(
                pane.scroll.x.saturating_add_signed(right),
                pane.scroll.y.saturating_add_signed(down),
            );
        }
        true
    }

    /// Renderings are chosen for the `usual` area, so that a long message does not change them.
    pub(super) fn fit(&mut self, usual: Rect, actual: Rect, theme: Theme) {
        if self.fitted.replace((usual, actual)) == Some((usual, actual)) {
            return;
        }
        let options: Vec<Vec<Rendering>> = (0..self.workspace.panels.len())
            .map(|index| self.renderings(index, usual, theme))
            .collect();
        let Plan { choice, areas } = arrange::plan(&options, usual, actual, self.choice.as_ref());
        let chosen = options
            .into_iter()
            .zip(&choice.renderings)
            .map(|(mut renderings, &index)| renderings.swap_remove(index));
        let old = std::mem::take(&mut self.panes);
        for (index, ((panel, rendering), area)) in
            self.workspace.panels.iter().zip(chosen).zip(areas).enumerate()
        {
            let scroll = old.get(index).map_or(Position::ORIGIN, |pane| pane.scroll);
            let mut pane = Pane { title: panel.title.text(), area, rendering, scroll };
            pane.follow_focus();
            self.panes.push(pane);
        }
        self.choice = Some(choice);
    }

    fn renderings(&mut self, index: usize, workspace_view: Rect, theme: Theme) -> Vec<Rendering> {
        let lit =
            if self.diagnosed_panel == Some(index) { theme.bad().bold() } else { theme.accent() };
        let panel = &self.workspace.panels[index];
        let figure = match &panel.content {
            Content::Table(table) => return Rendering::of_table(table, lit, theme),
            Content::Text(lines) => return vec![Rendering::of_text(lines, lit, theme)],
            Content::Prose(items) => {
                let share = workspace_view.width / self.workspace.panels.len().min(2) as u16;
                return vec![Rendering::of_prose(items, share.saturating_sub(4), theme)];
            }
            Content::Machine(figure) => figure,
        };
        let table = Rendering::of_table(&figure.table(&figure.lit), lit, theme).remove(0);
        if self.view == View::Table || figure.graph.nodes.is_empty() {
            return vec![table];
        }
        let mut draw = |room: Room| {
            let picture = self.layouts.of(panel.id, figure, room, theme.signs)?.picture();
            Some(Rendering::of_picture(&picture, &figure.lit, lit, theme))
        };
        let (rooms, scrolling) = rooms(workspace_view, &self.workspace.panels, figure);
        let mut renderings: Vec<Rendering> = rooms.into_iter().filter_map(&mut draw).collect();
        if renderings.is_empty() {
            renderings.extend(draw(scrolling));
        }
        if renderings.is_empty() {
            return vec![Rendering { note: Some("too large to draw"), ..table }];
        }
        if self.view == View::Best {
            if workspace_view.height > 22 {
                let with_table: Vec<Rendering> =
                    renderings.iter().map(|picture| picture.above(&table)).collect();
                renderings.extend(with_table);
            }
            renderings.push(Rendering { merit: 0.65, note: Some("Tab: diagram"), ..table });
        }
        renderings
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, theme: Theme) {
        for pane in &self.panes {
            pane.draw(frame, theme);
        }
    }
}

/// The shapes of room that a diagram may get in this area, and a larger one to scroll about in.
fn rooms(workspace_view: Rect, panels: &[Panel], figure: &Figure) -> (Vec<Room>, Room) {
    /// What a few short lines beside a diagram take.
    const SIDE_NOTE: usize = 20;
    let width = usize::from(workspace_view.width.saturating_sub(2));
    let height = usize::from(workspace_view.height.saturating_sub(2));
    let changes = figure.plan.is_some() || figure.graph.label_room > 0;
    let wide = Room { width, height: height * 2 / 3 };
    let rooms = match panels {
        [_] => vec![Room { width, height }],
        [
            Panel { content: Content::Machine(_), .. },
            Panel { content: Content::Machine(_), .. },
        ] => vec![wide, Room { width: width.saturating_sub(2) / 2, height }],
        // A machine that is being worked on gets one room only, so that its states stay put.
        [_, Panel { content, .. }]
            if changes && (figure.plan.is_none() || matches!(content, Content::Text(_))) =>
        {
            vec![Room { width: width.saturating_sub(SIDE_NOTE), height }]
        }
        // The narrow one wins a tie, so that the picture need not change as a table beside it
        // grows.
        _ => vec![Room { width: width / 2 + 3, height }, wide],
    };
    (rooms, Room { width: 200, height })
}

impl Pane {
    /// Inside the frame: a picture in the middle, a table at the top left.
    fn window(&self) -> Rect {
        let inside = self.area.inner(Margin::new(1, 1));
        let spare = |room: u16, need: u16| room.saturating_sub(need) / 2;
        let margin = Margin::new(
            spare(inside.width, self.rendering.size.width),
            spare(inside.height, self.rendering.size.height),
        );
        inside.inner(if self.rendering.is_picture {
            margin
        } else {
            Margin::new(margin.horizontal.min(1), 0)
        })
    }

    fn furthest(&self) -> Position {
        let window = self.window();
        let size = self.rendering.size;
        Position::new(
            size.width.saturating_sub(window.width),
            size.height.saturating_sub(window.height),
        )
    }

    fn scroll_to(&mut self, x: u16, y: u16) {
        self.scroll = Position::new(x.min(self.furthest().x), y.min(self.furthest().y));
    }

    fn follow_focus(&mut self) {
        let window = self.window();
        let Position { mut x, mut y } = self.scroll;
        if let Some(focus) = self.rendering.focus {
            x = x.max(focus.right().saturating_sub(window.width)).min(focus.x);
            y = y
                .max(focus.bottom().saturating_sub(window.height))
                .min(focus.y.saturating_sub(self.rendering.pinned));
        }
        self.scroll_to(x, y);
    }

    fn draw(&self, frame: &mut Frame<'_>, theme: Theme) {
        let scroll = self.scroll;
        let furthest = self.furthest();
        let sides = [
            (scroll.x > 0, "←"),
            (scroll.y > 0, "↑"),
            (scroll.y < furthest.y, "↓"),
            (scroll.x < furthest.x, "→"),
        ];
        let more: String =
            sides.iter().filter(|(hidden, _)| *hidden).map(|(_, arrow)| *arrow).collect();
        let mut block = theme.frame(&self.title);
        if let Some(note) = self.rendering.note {
            block = block.title_bottom(theme.line(&format!(" {note} "), theme.faint()));
        }
        if !more.is_empty() {
            block = block.title_bottom(
                theme.line(&format!(" more {more} "), theme.accent().not_dim()).right_aligned(),
            );
        }
        frame.render_widget(block, self.area);
        let (pinned, rest) = self.rendering.lines.split_at(usize::from(self.rendering.pinned));
        let window = self.window();
        let lines: Vec<_> = pinned
            .iter()
            .chain(rest.iter().skip(usize::from(scroll.y)))
            .take(usize::from(window.height))
            .cloned()
            .collect();
        frame.render_widget(Paragraph::new(lines).scroll((0, scroll.x)), window);
    }
}
