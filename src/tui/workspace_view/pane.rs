//! One panel in its frame. What does not fit scrolls.

use ratatui::Frame;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::widgets::Paragraph;

use super::rendering::Rendering;
use crate::tui::theme::Theme;
use crate::tutor::{Panel, PanelId};

pub(super) struct Pane {
    pub(super) panel: PanelId,
    title: String,
    area: Rect,
    /// Where on the screen a picture's top left corner must be for its states to stay put.
    anchor: Option<Position>,
    /// Its height when no long message takes from it.
    usual_height: u16,
    pub(super) rendering: Rendering,
    pub(super) scroll: Position,
}

impl Pane {
    /// `areas` are the pane's usual one, and what a long message has left of it.
    /// `before` is the panel's pane at the step before.
    pub(super) fn new(
        panel: &Panel,
        rendering: Rendering,
        [usual, area]: [Rect; 2],
        before: Option<&Pane>,
    ) -> Pane {
        let mut pane = Pane {
            panel: panel.id,
            title: panel.title.text(),
            area,
            anchor: before.and_then(|before| before.anchor_for(&rendering)),
            usual_height: usual.height,
            rendering,
            scroll: before.map_or(Position::ORIGIN, |before| before.scroll),
        };
        pane.follow_focus();
        pane
    }

    /// The corner that puts the first state that `next` shares with this pane where it is now.
    fn anchor_for(&self, next: &Rendering) -> Option<Position> {
        let (now, then) = self.rendering.states.iter().find_map(|(name, now)| {
            let (_, then) = next.states.iter().find(|(other, _)| other == name)?;
            Some((now, then))
        })?;
        let corner = self.window();
        Some(Position::new(
            (corner.x + now.x).saturating_sub(then.x),
            (corner.y + now.y).saturating_sub(then.y),
        ))
    }

    /// Inside the frame: a table at the top left, and a picture where it was or else in the middle.
    /// A picture moves up for a long message only if it must.
    fn window(&self) -> Rect {
        let inside = self.area.inner(Margin::new(1, 1));
        let size = self.rendering.size;
        let side = inside.width.saturating_sub(size.width) / 2;
        if !self.rendering.is_picture() {
            return inside.inner(Margin::new(side.min(1), 0));
        }
        let middle = self.usual_height.saturating_sub(2).saturating_sub(size.height) / 2;
        let wanted_top = self.anchor.map_or(middle, |anchor| anchor.y.saturating_sub(inside.y));
        let top = wanted_top.min(inside.height.saturating_sub(size.height));
        let wanted_left = self.anchor.and_then(|anchor| anchor.x.checked_sub(inside.x));
        let left = wanted_left.filter(|left| left + size.width <= inside.width).unwrap_or(side);
        Rect::new(inside.x + left, inside.y + top, inside.width - left, inside.height - top)
    }

    fn furthest(&self) -> Position {
        let window = self.window();
        let size = self.rendering.size;
        Position::new(
            size.width.saturating_sub(window.width),
            size.height.saturating_sub(window.height),
        )
    }

    pub(super) fn scroll_to(&mut self, x: u16, y: u16) {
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

    pub(super) fn draw(&self, frame: &mut Frame<'_>, theme: Theme) {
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
