//! Transition tables: typed with spaces, in Markdown, or saved from a spreadsheet.
//!
//! Each way of cutting lines into cells is tried in turn. The right one is the one that gives a
//! header of symbols and rows that fit it.

use std::ops::Range;

use super::draft::{Draft, Role};
use super::syntax::{Mention, Rule, Text, mentions};
use crate::engine::Label;
use crate::notation::Error;
use crate::notation::show::{count, excerpt};

/// A line that is not a statement.
pub(super) struct Line<'a> {
    pub(super) whole: Text<'a>,
    /// Its parts between semicolons, for a table typed on one line.
    pub(super) pieces: Vec<Text<'a>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cut {
    Bars,
    Delimiter(u8),
    Spaces,
}

const CUTS: [Cut; 5] =
    [Cut::Bars, Cut::Delimiter(b';'), Cut::Delimiter(b'\t'), Cut::Delimiter(b','), Cut::Spaces];

/// Lines of title that may stand above the header.
const MAX_TITLE_LINES: usize = 4;

struct Cell {
    text: String,
    span: Range<usize>,
}

impl Cell {
    fn of(text: Text<'_>) -> Cell {
        let text = text.trimmed();
        Cell { text: text.text.to_owned(), span: text.span() }
    }

    fn text(&self) -> Text<'_> {
        Text { text: &self.text, offset: self.span.start }
    }

    fn error(&self, message: String) -> Error {
        Error::syntax(message).at(self.span.clone())
    }
}

struct Row<'a> {
    line: Text<'a>,
    roles: Vec<Role>,
    state: Mention,
    targets: Vec<Vec<Mention>>,
}

struct Table<'a> {
    columns: Vec<Vec<Label>>,
    rows: Vec<Row<'a>>,
}

pub(super) fn read(lines: &[Line<'_>], draft: &mut Draft) -> Result<(), Error> {
    let mut furthest: Option<Error> = None;
    for cut in CUTS {
        match cut.table(lines) {
            Some(Ok(table)) => return table.add_to(draft),
            Some(Err(error)) => {
                let reach = |error: &Error| error.span.as_ref().map(|span| span.start);
                furthest = furthest.filter(|best| reach(best) >= reach(&error)).or(Some(error));
            }
            None => {}
        }
    }
    Err(furthest.unwrap_or_else(|| {
        let table = if draft.is_empty() {
            " A table needs a first line of symbols, then a row for each state."
        } else {
            ""
        };
        lines[0].pieces[0].error(format!(
            "This cannot be read. Write `start: q0`, `accept: q1` or an arrow such as `q0 -a-> \
             q1`.{table}"
        ))
    }))
}

impl Table<'_> {
    fn add_to(self, draft: &mut Draft) -> Result<(), Error> {
        draft.columns = self.columns.iter().flatten().flatten().copied().collect();
        for row in self.rows {
            for role in row.roles {
                draft.list(role, vec![row.state.clone()], row.line);
            }
            for (labels, targets) in self.columns.iter().zip(&row.targets) {
                draft.arrows(&row.state, labels, targets, row.line)?;
            }
        }
        Ok(())
    }
}

impl Cut {
    /// `None` when this cut finds no header.
    fn table<'a>(self, lines: &[Line<'a>]) -> Option<Result<Table<'a>, Error>> {
        let texts: Vec<Text<'a>> = match self {
            Cut::Delimiter(b';') if lines.len() > 1 => {
                lines.iter().map(|line| line.whole).collect()
            }
            _ => lines.iter().flat_map(|line| line.pieces.iter().copied()).collect(),
        };
        let has_content = |text: &Text<'_>| {
            !text.is(Rule::rule_line) && text.text.contains(|c| !", ;\t\"".contains(c))
        };
        let texts: Vec<Text<'a>> = texts.into_iter().filter(has_content).collect();
        let find_header =
            |(at, text): (usize, &Text<'_>)| Some((at, self.header(&self.cells(*text))?));
        let (at, (lead, columns)) =
            texts.iter().enumerate().take(MAX_TITLE_LINES + 1).find_map(find_header)?;
        // What stands above the header is a title only if it is not a row.
        if at + 1 == texts.len()
            || texts[..at].iter().any(|text| text.text.trim_start().starts_with(['-', '→', '*']))
        {
            return None;
        }
        let rows = texts[at + 1..].iter().map(|&text| self.row(text, lead, &columns));
        Some(rows.collect::<Result<_, _>>().map(|rows| Table { columns, rows }))
    }

    fn cells(self, line: Text<'_>) -> Vec<Cell> {
        match self {
            Cut::Spaces => {
                let words = line.parse(Rule::spaced_row).into_iter().flatten();
                words
                    .filter(|pair| pair.as_rule() == Rule::word)
                    .map(|word| Cell::of(line.part(&word)))
                    .collect()
            }
            Cut::Bars => {
                line.split('|').map(|cell| Cell::of(without_emphasis(cell.trimmed()))).collect()
            }
            Cut::Delimiter(delimiter) => delimited(line, delimiter),
        }
    }

    /// How many cells stand before the symbols, and the labels of each column.
    fn header(self, cells: &[Cell]) -> Option<(usize, Vec<Vec<Label>>)> {
        let labels = |cell: &Cell| cell.text().labels(cell.text().parse(Rule::column).ok()?).ok();
        let is_corner =
            |cell: &Cell| labels(cell).is_none() || matches!(cell.text.as_str(), "δ" | "Δ");
        // Between outer bars, the corner is the second cell.
        let framed =
            self == Cut::Bars && cells.first()?.text.is_empty() && cells.last()?.text.is_empty();
        let corner = 1 + usize::from(framed);
        let cells = &cells[..cells.iter().rposition(|cell| !cell.text.is_empty())? + 1];
        let lead = match self {
            Cut::Spaces => cells.iter().take_while(|cell| is_corner(cell)).take(2).count(),
            _ => corner + cells.get(corner..)?.iter().take_while(|cell| is_corner(cell)).count(),
        };
        let columns: Vec<Vec<Label>> = cells[lead..]
            .iter()
            .map(|cell| if cell.text.is_empty() { Some(Vec::new()) } else { labels(cell) })
            .collect::<Option<_>>()?;
        // A title such as `Exercise 3` is not a header with one column.
        let is_title = self == Cut::Spaces
            && columns.len() == 1
            && lead > 0
            && !names_the_corner(&cells[0].text);
        (!columns.is_empty() && !is_title).then_some((lead, columns))
    }

    fn row<'a>(
        self,
        line: Text<'a>,
        lead: usize,
        columns: &[Vec<Label>],
    ) -> Result<Row<'a>, Error> {
        let mut cells = self.cells(line);
        let width = columns.len();
        // A line with no separator at all is a stray note, not a state without arrows.
        let is_short = cells.len() == 1;
        let lead = match self {
            Cut::Spaces => {
                1 + cells.iter().take_while(|cell| cell.text().is(Rule::marks_only)).count()
            }
            _ => lead,
        };
        let mut body = cells.split_off(lead.min(cells.len()));
        while body.last().is_some_and(|cell| cell.text.is_empty()) {
            body.pop();
        }
        // A spreadsheet puts `'` before a cell that would otherwise be a formula.
        let head: Vec<&str> = cells.iter().map(|cell| cell.text.trim_start_matches('\'')).collect();
        let head = head.join(" ");
        let parts = Text::whole(&head).parse(Rule::row_head).ok();
        let Some((state, parts)) =
            parts.and_then(|parts| Some((mentions(parts.clone()).pop()?, parts)))
        else {
            return Err(line.error(
                "A row begins with its state, as in `-> q0` for the start or `* q1` for an \
                 accepting one.",
            ));
        };
        if is_short || body.len() > width || (self == Cut::Spaces && body.len() < width) {
            return Err(line.error(format!(
                "The row of `{}` has {}, but the header has {}. Write `-` for no state and \
                 `{{q0,q1}}` for several.",
                excerpt(state.name()),
                count(body.len(), "cell"),
                count(width, "symbol")
            )));
        }
        if let Some((cell, _)) = body
            .iter()
            .zip(columns)
            .find(|(cell, labels)| labels.is_empty() && !cell.text.is_empty())
        {
            return Err(
                cell.error("This cell is in a column that has no symbol above it.".to_owned())
            );
        }
        let role = |rule| match rule {
            Rule::start_mark => Some(Role::Start),
            Rule::accept_mark => Some(Role::Accepting),
            _ => None,
        };
        let roles = parts.filter_map(|part| role(part.as_rule())).chain([Role::Row]).collect();
        Ok(Row { line, roles, state, targets: body.iter().map(targets).collect::<Result<_, _>>()? })
    }
}

fn names_the_corner(text: &str) -> bool {
    let text = text.to_lowercase();
    ["δ", "delta", "state"].iter().any(|word| text.starts_with(word))
}

fn targets(cell: &Cell) -> Result<Vec<Mention>, Error> {
    let text = Text::whole(cell.text.trim_start_matches('\''));
    match text.parse(Rule::table_cell).ok().and_then(|mut pairs| pairs.next()) {
        Some(states) => Ok(mentions(states.into_inner())),
        None => Err(cell
            .error("A cell holds a state, a set such as `{q0,q1}`, or `-` for none.".to_owned())),
    }
}

/// Markdown's `**bold**`, `` `code` `` and `$maths$`.
fn without_emphasis(cell: Text<'_>) -> Text<'_> {
    let wrapped = |mark: &&str| {
        cell.text.len() > 2 * mark.len() && cell.text.starts_with(mark) && cell.text.ends_with(mark)
    };
    ["**", "`", "$"]
        .into_iter()
        .find(wrapped)
        .map_or(cell, |mark| cell.slice(mark.len()..cell.text.len() - mark.len()))
}

/// One line of CSV. A set that was typed without quotes is put together again.
fn delimited(line: Text<'_>, delimiter: u8) -> Vec<Cell> {
    let reader = || {
        csv::ReaderBuilder::new()
            .has_headers(false)
            .delimiter(delimiter)
            .buffer_capacity(line.text.len() + 1)
            .from_reader(line.text.as_bytes())
    };
    // A reader is slow to set up, and only quotes need one.
    let record: csv::StringRecord = if line.text.contains('"') {
        reader().records().next().and_then(Result::ok).unwrap_or_default()
    } else {
        line.text.split(char::from(delimiter)).collect()
    };
    let mut cells: Vec<Cell> = Vec::new();
    let mut open = 0;
    for field in record.iter().map(str::trim) {
        match cells.last_mut() {
            Some(cell) if open > 0 => cell.text.extend([",", field]),
            _ => cells.push(Cell { text: field.to_owned(), span: line.trimmed().span() }),
        }
        open = (open + field.matches(['{', '(']).count())
            .saturating_sub(field.matches(['}', ')']).count());
    }
    cells
}
