//! What a reader was last shown in each panel, so that only changes are printed.

use std::collections::HashMap;

use super::{Block, Typesetter};
use crate::notation::Style;
use crate::tutor::{Panel, PanelId, Title};

#[derive(Clone, Default)]
pub struct PrintedPanels(HashMap<PanelId, (Title, Vec<String>)>);

impl PrintedPanels {
    /// Whether the panel has changed since it was last seen. It counts as seen from now on.
    pub fn is_new(&mut self, panel: &Panel) -> bool {
        if panel.is_empty() {
            return false;
        }
        let now = (panel.title.clone(), Typesetter::plain(Style::default()).panel(panel));
        self.0.insert(panel.id, now.clone()) != Some(now)
    }

    /// The panels that have changed, for a page on which the work is not the reader's own.
    pub fn changed<'p>(&mut self, panels: impl IntoIterator<Item = &'p Panel>) -> Vec<Block> {
        let mut blocks = Vec::new();
        for panel in panels {
            if self.is_new(panel) {
                blocks
                    .push(Block::Panel(Panel { title: panel.title.impersonal(), ..panel.clone() }));
            }
        }
        blocks
    }
}
