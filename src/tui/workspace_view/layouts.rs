//! The diagrams that have been laid out, so that no key lays out an unchanged machine again.

use crate::diagram::{Graph, Layout, Room};
use crate::notation::Style;
use crate::tutor::{Figure, PanelId};

#[derive(Default)]
pub(super) struct Layouts {
    /// The most recently used last.
    entries: Vec<Entry>,
    pub(super) made: usize,
    /// For a machine that is typed in any order, where old places would only be in the way.
    pub(super) without_history: bool,
}

struct Entry {
    /// The panel that the layout was made for.
    panel: PanelId,
    graph: Graph,
    room: Room,
    /// `None` for a graph that is too large.
    layout: Option<Layout>,
}

const MAX_LAYOUTS: usize = 64;

impl Layouts {
    /// A machine that is being built follows its plan. Any other follows what its panel showed
    /// last, so that the states that stay do not move.
    pub(super) fn of(
        &mut self,
        panel: PanelId,
        figure: &Figure,
        room: Room,
        style: Style,
    ) -> Option<&Layout> {
        if let Some(plan) = &figure.plan
            && self.position(panel, &figure.graph, room).is_none()
        {
            self.make_latest(panel, plan, room, style, false);
        }
        self.make_latest(panel, &figure.graph, room, style, true);
        self.entries.last()?.layout.as_ref()
    }

    /// How high the picture of `graph` is, if it can be drawn in that width.
    pub(super) fn height_of(
        &mut self,
        panel: PanelId,
        graph: &Graph,
        room: Room,
        style: Style,
    ) -> Option<usize> {
        self.make_latest(panel, graph, room, style, false);
        Some(self.entries.last()?.layout.as_ref()?.picture().height())
    }

    fn position(&self, panel: PanelId, graph: &Graph, room: Room) -> Option<usize> {
        self.entries
            .iter()
            .position(|entry| entry.room == room && entry.panel == panel && entry.graph == *graph)
    }

    /// Makes the layout of `graph` the last entry.
    fn make_latest(
        &mut self,
        panel: PanelId,
        graph: &Graph,
        room: Room,
        style: Style,
        follow: bool,
    ) {
        if let Some(known) = self.position(panel, graph, room) {
            return self.entries[known..].rotate_left(1);
        }
        let previous = self.entries.iter().rfind(|entry| {
            follow && !self.without_history && entry.room == room && entry.panel == panel
        });
        let layout = match previous.and_then(|entry| entry.layout.as_ref()) {
            Some(previous) => previous.followed_by(graph, room, style),
            None => Layout::new(graph, room, style),
        };
        self.made += 1;
        if self.entries.len() == MAX_LAYOUTS {
            self.entries.remove(0);
        }
        self.entries.push(Entry { panel, graph: graph.clone(), room, layout: layout.ok() });
    }
}
