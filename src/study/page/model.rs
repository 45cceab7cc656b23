//! A model answer, with the working in which a student could find their slip.

use super::{Block, PrintedPanels};
use crate::notation::Style;
use crate::tutor::{
    Attempt, Content, Diagnosis, Expected, Figure, Item, Panel, PanelId, Paper, Reply,
};

pub fn model_answer(mut attempt: Attempt) -> Vec<Block> {
    let brief = attempt.brief().clone();
    let mut blocks = Vec::new();
    let mut last = None;
    while let Some(step) = attempt.step().cloned() {
        let Reply::Shown(expected) = attempt.show() else { break };
        blocks.extend(step.caption.map(|caption| {
            Block::Text(Item::new("- ", format!("{caption}: {}", expected.answer)))
        }));
        last = step.editor_content.is_none().then_some(expected);
    }
    let Some(ending) = attempt.ending() else { return blocks };
    let is_one_step = attempt.progress().1 == 1;
    if let (true, Some(Expected { answer, reason })) = (is_one_step, last) {
        return vec![Block::text(format!("{answer}. {reason}"))];
    }
    let is_given = |panel: &&Panel| match &panel.content {
        Content::Machine(figure) => {
            brief.paper != Paper::WithPanels
                && figure.nfa().is_some_and(|nfa| brief.automata.contains(nfa))
        }
        // The working has all that its table has.
        Content::Table(_) => ending.regex.is_some() && !blocks.is_empty(),
        content => matches!(content, Content::Text(_)),
    };
    let result = PrintedPanels::default()
        .changed(ending.workspace.panels.iter().filter(|panel| !is_given(panel)));
    blocks.extend(result);
    // What the tutor says of its own checks is no part of an answer.
    if !is_one_step && ending.writing.is_none() {
        blocks.push(Block::text(&ending.point));
    }
    blocks
}

/// The machines on which a construction fails, and its line that is at fault.
pub fn counterexample(diagnosis: &Diagnosis, style: Style) -> Vec<Block> {
    let Some(counterexample) = &diagnosis.counterexample else { return Vec::new() };
    let built = diagnosis.machine.iter().map(|nfa| ("Your N", &**nfa));
    let machines = counterexample.named.iter().map(|(name, nfa)| (&name[..], nfa)).chain(built);
    let panels = machines.map(|(name, nfa)| {
        Block::Panel(Panel::machine(PanelId::Work, name, Figure::new(nfa, style)))
    });
    let line = counterexample
        .line
        .iter()
        .map(|(number, line)| Block::text(format!("Line {number}: {line}")));
    panels.chain(line).collect()
}
