//! Matter to be read from top to bottom: lessons, worksheets and reports.

use std::collections::HashMap;

use crate::diagram::{Layout, Room};
use crate::notation::{Style, grid, show};
use crate::tutor::{Attempt, Cell, Content, Highlight, Item, Panel, Reply, Table, Tone};

#[derive(Clone)]
pub enum Block {
    Heading(String),
    /// One with a mark belongs to a list, and stands close to the one before.
    Text(Item),
    Panel(Panel),
}

impl Block {
    pub fn text(text: impl Into<String>) -> Block {
        Block::Text(Item::new("", text))
    }
}

/// How blocks become lines of text.
#[derive(Clone, Copy)]
pub struct Typesetter {
    pub width: usize,
    /// Otherwise machines are tables, which a screen reader can read.
    pub draws: bool,
    pub style: Style,
}

impl Typesetter {
    /// For a reader who has their own way of wrapping, and no use for pictures.
    pub fn plain(style: Style) -> Typesetter {
        Typesetter { width: usize::MAX, draws: false, style }
    }

    pub fn lines(self, blocks: &[Block]) -> Vec<(String, Tone)> {
        let mut lines = Vec::new();
        let is_listed = |block: &Block| matches!(block, Block::Text(item) if !item.mark.is_empty());
        for (at, block) in blocks.iter().enumerate() {
            if at > 0 && !(is_listed(block) && is_listed(&blocks[at - 1])) {
                lines.push((String::new(), Tone::Plain));
            }
            let (own, tone) = match block {
                Block::Heading(text) => (self.wrapped(&Item::new("", text)), Tone::Strong),
                Block::Text(item) => (self.wrapped(item), item.tone),
                Block::Panel(panel) => {
                    lines
                        .extend((!panel.title.is_empty()).then(|| {
                            (self.style.apply(&format!("{}:", panel.title)), Tone::Faint)
                        }));
                    let inside =
                        Typesetter { width: self.width.saturating_sub(2), ..self }.panel(panel);
                    (
                        inside
                            .iter()
                            .map(|line| format!("  {line}").trim_end().to_owned())
                            .collect(),
                        Tone::Plain,
                    )
                }
            };
            lines.extend(own.into_iter().map(|line| (line, tone)));
        }
        lines
    }

    pub fn text(self, blocks: &[Block]) -> String {
        self.lines(blocks).into_iter().map(|(line, _)| line + "\n").collect()
    }

    fn wrapped(self, item: &Item) -> Vec<String> {
        grid::hanging(&self.style.apply(&item.mark), &self.style.apply(&item.text), self.width)
    }

    /// A panel without its title.
    pub fn panel(self, panel: &Panel) -> Vec<String> {
        let text = match &panel.content {
            Content::Machine(figure) => {
                let room = Room { width: self.width.min(160), height: 14 };
                match (self.draws && !figure.graph.nodes.is_empty())
                    .then(|| Layout::new(&figure.graph, room, self.style))
                {
                    Some(Ok(layout)) => layout.picture().to_string(),
                    _ => self.table(&figure.table(&Highlight::default())),
                }
            }
            Content::Table(table) => self.table(table),
            Content::Prose(items) => {
                items.iter().map(|item| self.wrapped(item).join("\n") + "\n").collect()
            }
            Content::Text(lines) => {
                let line = |pieces: &Vec<Cell>| {
                    self.style.apply(&show::joined(pieces.iter().map(|piece| &piece.text), ""))
                        + "\n"
                };
                lines.iter().map(line).collect()
            }
        };
        text.lines().map(str::to_owned).collect()
    }

    fn table(self, table: &Table) -> String {
        let styled =
            |row: &Vec<String>| row.iter().map(|text| self.style.apply_in_column(text)).collect();
        grid::aligned(&cells(table).iter().map(styled).collect::<Vec<Vec<String>>>())
    }
}

/// The header, if there is one, and the rows. The cell that is asked for is a question mark.
pub fn cells(table: &Table) -> Vec<Vec<String>> {
    let cell = |cell: &Cell| {
        if cell.tone == Tone::Asked {
            cell.text.replace("▒▒▒", "?")
        } else {
            cell.text.clone()
        }
    };
    let header = Some(table.header.clone()).filter(|header| !header.is_empty());
    header.into_iter().chain(table.rows.iter().map(|row| row.iter().map(cell).collect())).collect()
}

/// What a reader was last shown under each title, so that only changes are printed.
#[derive(Clone, Default)]
pub struct Seen(HashMap<String, Vec<String>>);

impl Seen {
    pub fn is_new(&mut self, panel: &Panel) -> bool {
        let text = Typesetter::plain(Style::default()).panel(panel);
        let is_blank =
            matches!(&panel.content, Content::Machine(figure) if figure.graph.nodes.is_empty());
        !is_blank && self.0.insert(panel.title.clone(), text.clone()) != Some(text)
    }

    /// For a page, on which the work is not the reader's own.
    pub fn news<'p>(&mut self, panels: impl IntoIterator<Item = &'p Panel>) -> Vec<Block> {
        let block = |panel: &Panel| {
            Block::Panel(Panel { title: panel.title.replacen("Your ", "The ", 1), ..panel.clone() })
        };
        panels.into_iter().filter(|panel| self.is_new(panel)).map(block).collect()
    }
}

/// An exercise worked through: what is given, each step with its reason, and the result.
pub fn worked(mut attempt: Attempt) -> Vec<Block> {
    let (mut blocks, mut seen) = (vec![Block::text(&attempt.brief().text)], Seen::default());
    while let Some(step) = attempt.step().cloned() {
        let number = attempt.progress().0 + 1;
        // A machine that only grows is shown once, at the end.
        let grows = |panel: &&Panel| {
            number > 1
                && matches!(&panel.content, Content::Machine(figure) if figure.plan.is_some())
        };
        blocks.extend(
            seen.news(step.workspace.panels.iter().filter(|panel| panel.needed && !grows(panel))),
        );
        let Reply::Shown { answer, reason } = attempt.show() else { break };
        // A design's one question is its task, and its answer is drawn below.
        if step.medium.is_none() {
            let mark = format!("{number:2}. ");
            blocks.push(Block::Text(Item::new(&mark, step.prompt).toned(Tone::Strong)));
            blocks.push(Block::Text(Item::new(
                " ".repeat(mark.len()),
                format!("Answer: {answer}. {reason}"),
            )));
        }
    }
    if let Some(ending) = attempt.ending() {
        blocks.extend(seen.news(&ending.workspace.panels));
        blocks.extend((attempt.progress().1 > 1).then(|| Block::text(&ending.point)));
    }
    blocks
}
