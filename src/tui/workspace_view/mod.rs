//! The workspace on screen.
//!
//! Each panel can be drawn in a few ways, each a [`Rendering`]. `arrange` picks the renderings and
//! the places that show the most. What still does not fit scrolls, and follows the current cell.

mod arrange;
mod layouts;
mod pane;
mod picture;
mod rendering;

use ratatui::Frame;
use ratatui::layout::Rect;

use self::arrange::{Choice, Plan};
use self::layouts::Layouts;
use self::pane::Pane;
use self::rendering::{Look, Rendering};
use super::keys::{Binding, Intent, Key, bind};
use super::theme::Theme;
use crate::diagram::Room;
use crate::notation::Style;
use crate::tutor::{Content, Diagnosis, Figure, Highlight, Panel, PanelId, Workspace};

#[derive(Default)]
pub(super) struct WorkspaceView {
    workspace: Workspace,
    /// The workspace's highlight is that of a mistake.
    diagnosed_panel: Option<usize>,
    /// The areas that `panes` were made for. `None` when they must be made again.
    fitted: Option<(Rect, Rect)>,
    /// The usual area for which `choice` was made.
    area: Rect,
    choice: Option<Choice>,
    panes: Vec<Pane>,
    view: View,
    /// The exercise is finished, so the machine that it built is drawn, whatever that crowds out.
    pub(super) is_final: bool,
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

impl WorkspaceView {
    /// Each machine is laid out anew, whatever was shown before it.
    pub(super) fn without_history() -> WorkspaceView {
        let mut workspace_view = WorkspaceView::default();
        workspace_view.layouts.without_history = true;
        workspace_view
    }

    pub(super) fn set(
        &mut self,
        workspace: &Workspace,
        diagnosis: Option<&Diagnosis>,
        style: Style,
    ) {
        let mut workspace = workspace.clone();
        let mut diagnosed_panel = None;
        if let Some(diagnosis) = diagnosis
            && let Some(panel) = workspace.panels.get_mut(diagnosis.panel)
        {
            match (&mut panel.content, &diagnosis.machine) {
                (Content::Machine(figure), Some(machine)) => **figure = figure.showing(machine),
                (content, Some(machine)) => {
                    *content = Content::Machine(Box::new(Figure::new(machine, style)))
                }
                (_, None) => {}
            }
            if let Content::Machine(figure) = &mut panel.content
                && !diagnosis.lit.is_empty()
            {
                figure.lit = diagnosis.lit.clone();
                diagnosed_panel = Some(diagnosis.panel);
            }
        }
        self.show(workspace, diagnosed_panel);
    }

    /// Lights something else in the machine of one panel.
    pub(super) fn light(&mut self, panel: usize, lit: Highlight) {
        if let Content::Machine(figure) = &mut self.workspace.panels[panel].content {
            figure.lit = lit;
            self.fitted = None;
        }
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
        self.panes.iter().any(|pane| pane.rendering.is_picture())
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
                self.forget_places();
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

    /// Lets every panel be drawn as if for the first time.
    fn forget_places(&mut self) {
        self.choice = None;
        self.panes.clear();
    }

    /// Renderings are chosen for the `usual` area, so that a long message does not change them.
    pub(super) fn fit(&mut self, usual: Rect, actual: Rect, theme: Theme) {
        if self.fitted.replace((usual, actual)) == Some((usual, actual)) {
            return;
        }
        if std::mem::replace(&mut self.area, usual) != usual {
            self.forget_places();
        }
        let (others, picture) = self.set_picture_apart(usual, theme);
        let shown = others.panels;
        let mut options: Vec<Vec<Rendering>> = Vec::new();
        for &index in &shown {
            let before = self.picture_of(self.workspace.panels[index].id);
            let mut renderings = self.renderings(index, &shown, others.area, theme);
            for rendering in &mut renderings {
                rendering.is_as_before = before.is_none_or(|look| look == rendering.look);
            }
            options.push(renderings);
        }
        let Plan { choice, areas } = arrange::plan(
            &options,
            others.area,
            others.area.intersection(actual),
            self.choice.as_ref(),
        );
        let chosen = options
            .into_iter()
            .zip(&choice.renderings)
            .map(|(mut renderings, &index)| renderings.swap_remove(index));
        let picture = picture.map(|(index, rendering, area)| {
            ((index, rendering), [area, area.intersection(actual)])
        });
        let old = std::mem::take(&mut self.panes);
        for ((index, mut rendering), areas) in
            shown.iter().copied().zip(chosen).zip(areas).chain(picture)
        {
            let panel = &self.workspace.panels[index];
            let before = old.iter().find(|pane| pane.panel == panel.id);
            if self.layouts.without_history {
                rendering.states.clear();
            }
            self.panes.push(Pane::new(panel, rendering, areas, before));
        }
        self.choice = Some(choice);
    }

    /// The look of the diagram that a panel had last, if it had one.
    fn picture_of(&self, panel: PanelId) -> Option<Look> {
        let pane = self.panes.iter().find(|pane| pane.panel == panel)?;
        pane.rendering.is_picture().then_some(pane.rendering.look)
    }

    /// The ways to draw one of the panels that are `shown` together in an area.
    fn renderings(
        &mut self,
        index: usize,
        shown: &[usize],
        workspace_view: Rect,
        theme: Theme,
    ) -> Vec<Rendering> {
        let panels: Vec<&Panel> =
            shown.iter().map(|&index| &self.workspace.panels[index]).collect();
        let lit =
            if self.diagnosed_panel == Some(index) { theme.bad().bold() } else { theme.accent() };
        let panel = &self.workspace.panels[index];
        let figure = match &panel.content {
            Content::Table(table) => return Rendering::of_table(table, panel.needed, lit, theme),
            Content::Text(lines) => return vec![Rendering::of_text(lines, lit, theme)],
            Content::Prose(items) => {
                let half = workspace_view.width / 2;
                let is_wide = |other: &&Panel| match &other.content {
                    Content::Text(lines) => {
                        Rendering::of_text(lines, lit, theme).size.width + 2 > half
                    }
                    _ => false,
                };
                let is_alone_in_its_row = panels.len() == 1 || panels.iter().any(is_wide);
                let share = if is_alone_in_its_row { workspace_view.width } else { half };
                return vec![Rendering::of_prose(items, share.saturating_sub(4), theme)];
            }
            Content::Machine(figure) => figure,
        };
        let table = Rendering::of_table(&figure.table(&figure.lit), false, lit, theme).remove(0);
        let table = Rendering { is_needed_whole: true, ..table };
        if self.view == View::Table || figure.graph.nodes.is_empty() {
            return vec![table];
        }
        let (mut rooms, scrolling) = rooms(workspace_view, &panels, figure);
        let last_room = self.picture_of(panel.id).and_then(Look::room);
        rooms.extend(last_room.filter(|room| !rooms.contains(room) && *room != scrolling));
        let mut draw = |room: Room| {
            let picture = self.layouts.of(panel.id, figure, room, theme.signs)?.picture();
            Some(Rendering::of_picture(&picture, room, &figure.lit, lit, theme))
        };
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
            // In the editor, which has no history, Tab goes to the line for trying words.
            let note =
                if self.layouts.without_history { "Ctrl-T: diagram" } else { "Tab: diagram" };
            renderings.push(Rendering { merit: 0.65, note: Some(note), ..table });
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
fn rooms(workspace_view: Rect, panels: &[&Panel], figure: &Figure) -> (Vec<Room>, Room) {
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

/// A diagram with its lit states and arrows, if it can be drawn in this width.
pub(super) fn lit_diagram(
    figure: &crate::tutor::Figure,
    width: u16,
    theme: Theme,
) -> Option<Vec<ratatui::text::Line<'static>>> {
    let room = crate::diagram::Room { width: width.into(), height: 14 };
    let picture = crate::diagram::Layout::new(&figure.graph, room, theme.signs).ok()?.picture();
    Some(rendering::Rendering::of_picture(&picture, room, &figure.lit, theme.accent(), theme).lines)
}
