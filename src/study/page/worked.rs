//! A worked example.

use super::{Block, PrintedPanels};
use crate::tutor::{Attempt, Content, Expected, Item, Panel, Reply, Tone};

/// An exercise worked through: what is given, each step with its reason, and the result.
pub fn worked(mut attempt: Attempt) -> Vec<Block> {
    let mut blocks = vec![Block::text(&attempt.brief().text)];
    let mut seen = PrintedPanels::default();
    while let Some(step) = attempt.step().cloned() {
        let number = attempt.progress().0 + 1;
        // A machine that only grows is shown once, at the end.
        let is_shown = |panel: &&Panel| panel.needed && !(number > 1 && grows(panel));
        blocks.extend(seen.changed(step.workspace.panels.iter().filter(is_shown)));
        let Reply::Shown(Expected { answer, reason }) = attempt.show() else { break };
        // A design's one question is its task, and its answer is drawn below.
        if step.editor_content.is_none() {
            let mark = format!("{number:2}. ");
            let indent = " ".repeat(mark.len());
            blocks.push(Block::Text(Item::new(mark, step.full_prompt()).toned(Tone::Strong)));
            blocks.push(Block::Text(Item::new(indent, format!("Answer: {answer}. {reason}"))));
        }
    }
    if let Some(ending) = attempt.ending() {
        blocks.extend(seen.changed(&ending.workspace.panels));
        if attempt.progress().1 > 1 {
            blocks.push(Block::text(&ending.point));
        }
    }
    blocks
}

fn grows(panel: &Panel) -> bool {
    matches!(&panel.content, Content::Machine(figure) if figure.plan.is_some())
}
