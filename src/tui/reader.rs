//! Pages to read: a lesson, or a quiz's report.

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::header;
use super::keys::{Binding, Intent, Key, bind};
use super::theme::Theme;
use crate::study::course::Page;
use crate::study::page::Typesetter;

/// Longer lines are hard to read.
const MAX_LINE_WIDTH: u16 = 100;

pub(super) struct Reader {
    title: String,
    pages: Vec<Page>,
    page: usize,
    scroll: usize,
    /// The page as it was last set, and the room that it was set for.
    lines: Vec<Line<'static>>,
    window: Option<Rect>,
}

impl Reader {
    pub(super) fn new(title: String, pages: Vec<Page>) -> Reader {
        Reader { title, pages, page: 0, scroll: 0, lines: Vec::new(), window: None }
    }

    fn height(&self) -> usize {
        self.window.map_or(0, |window| window.height.into())
    }

    fn furthest(&self) -> usize {
        self.lines.len().saturating_sub(self.height())
    }

    pub(super) fn is_at_the_end(&self) -> bool {
        self.page + 1 >= self.pages.len() && self.window.is_some() && self.scroll >= self.furthest()
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        vec![
            bind(
                "Space",
                if self.is_at_the_end() { "" } else { "read on" },
                "read on, to the rest of this page or the next",
                &[
                    (Key::Char(' '), Intent::PageDown),
                    (Key::PageDown, Intent::PageDown),
                    (Key::Enter, Intent::PageDown),
                    (Key::PageUp, Intent::PageUp),
                    (Key::Backspace, Intent::PageUp),
                ],
            ),
            bind(
                "←→",
                if self.pages.len() > 1 { "page" } else { "" },
                "turn the page",
                &[
                    (Key::Left, Intent::Left),
                    (Key::Char('h'), Intent::Left),
                    (Key::Right, Intent::Right),
                    (Key::Char('l'), Intent::Right),
                    (Key::Home, Intent::First),
                    (Key::End, Intent::Last),
                ],
            ),
            bind(
                "↑↓",
                if self.furthest() > 0 { "scroll" } else { "" },
                "scroll",
                &[
                    (Key::Up, Intent::Up),
                    (Key::Char('k'), Intent::Up),
                    (Key::Down, Intent::Down),
                    (Key::Char('j'), Intent::Down),
                ],
            ),
        ]
    }

    pub(super) fn update(&mut self, intent: Intent) {
        let page = self.page;
        let screenful = self.height().saturating_sub(2).max(1);
        match intent {
            Intent::PageDown if self.scroll < self.furthest() => self.scroll += screenful,
            Intent::PageDown | Intent::Right => self.page += 1,
            Intent::PageUp if self.scroll > 0 => {
                self.scroll = self.scroll.saturating_sub(screenful)
            }
            Intent::PageUp | Intent::Left => self.page = page.saturating_sub(1),
            Intent::Down => self.scroll += 1,
            Intent::Up => self.scroll = self.scroll.saturating_sub(1),
            Intent::First => self.page = 0,
            Intent::Last => self.page = self.pages.len(),
            _ => {}
        }
        self.page = self.page.min(self.pages.len().saturating_sub(1));
        self.scroll = self.scroll.min(self.furthest());
        if self.page != page {
            self.scroll = 0;
            self.window = None;
        }
    }

    pub(super) fn fit(&mut self, area: Rect, theme: Theme) {
        let inside = header::split(area)[1].inner(Margin::new(2, 1));
        let window = inside.inner(Margin::new(
            inside.width.saturating_sub(MAX_LINE_WIDTH) / 2,
            u16::from(inside.height > 26),
        ));
        if self.window.replace(window) != Some(window) {
            let typesetter =
                Typesetter { width: window.width.into(), draws: true, style: theme.signs };
            let lines =
                self.pages.get(self.page).map_or(Vec::new(), |page| typesetter.lines(&page.blocks));
            self.lines = lines
                .into_iter()
                .map(|(text, tone)| Line::styled(text, theme.toned(tone)))
                .collect();
            self.scroll = self.scroll.min(self.furthest());
        }
    }

    pub(super) fn draw(&self, frame: &mut Frame<'_>, area: Rect, theme: Theme) {
        let [top, rest] = header::split(area);
        let place =
            theme.line(&format!("page {} of {}", self.page + 1, self.pages.len()), theme.plain());
        header::draw(frame, top, &self.title, "", place, theme);
        let mut block = theme.frame(self.pages.get(self.page).map_or("", |page| &page.title));
        if self.scroll < self.furthest() {
            block = block
                .title_bottom(theme.line(" more ↓ ", theme.accent().not_dim()).right_aligned());
        }
        frame.render_widget(block, rest);
        let lines: Vec<_> =
            self.lines.iter().skip(self.scroll).take(self.height()).cloned().collect();
        frame.render_widget(
            Paragraph::new(lines),
            self.window.unwrap_or_default().intersection(rest),
        );
    }
}
