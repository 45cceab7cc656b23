//! Finding one arrow's way: A* over (cell, heading), with a cost for bends and crossings.
//!
//! The rules keep a picture readable from its characters alone. Two arrows share a cell only to
//! cross at a right angle; a head points straight at its state; two corners never touch side by
//! side; and a label has its own line on both sides, or blanks if it lies across that line.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::canvas::{Canvas, CellUse, Heading, Route};
use super::geometry::{Point, StateBox};

// A cell is about twice as tall as it is wide.
const ACROSS: i32 = 2;
const DOWN: i32 = 4;
const BEND: i32 = 12;
const CROSSING: i32 = 55;
/// The cost of running right beside a state or another line.
const CROWDING: i32 = 5;

/// What to connect.
pub(super) struct Request {
    pub(super) from: StateBox,
    pub(super) to: StateBox,
    pub(super) label_width: i32,
    /// The label could not be taken for a piece of line, were it written across a vertical one.
    pub(super) label_can_cross: bool,
    /// Where on the top or bottom of a box to aim, from its middle.
    pub(super) offset: i32,
    /// Whether it should leave, and whether it should arrive, at the left or right of the box.
    pub(super) prefers_side: [bool; 2],
}

/// A line about to enter a cell.
#[derive(Clone, Copy)]
struct Tip {
    cell: Point,
    heading: Heading,
    /// It has passed a stretch that can hold its label, or need not.
    labelled: bool,
    /// It has just begun to run horizontally, and may not turn again yet.
    turned: bool,
}

#[derive(Clone, Copy, Default)]
struct Visit {
    search: u32,
    cost: i32,
    came_from: u32,
}

const FROM_BORDER: u32 = u32::MAX;

/// Owns the search's memory, so that many searches allocate it once.
#[derive(Default)]
pub(super) struct Router {
    visits: Vec<Visit>,
    queue: BinaryHeap<Reverse<(i32, u32)>>,
    search: u32,
    /// Tips looked at so far, in all searches.
    pub(super) work: usize,
}

impl Router {
    /// A route and its cost. The shortest way mostly has room for the label; only if it has none
    /// is the dearer search made, which also tracks whether there has been room.
    pub(super) fn route(&mut self, canvas: &Canvas, request: &Request) -> Option<(Route, i32)> {
        let labelled = |(cells, cost): (Vec<Point>, i32)| {
            let (label, awkwardness) = place_label(canvas, &cells, request)?;
            Some((Route { cells, label: (label, request.label_width) }, cost + awkwardness))
        };
        if request.from != request.to
            && let Some(found) = labelled(self.search(canvas, request, true)?)
        {
            return Some(found);
        }
        labelled(self.search(canvas, request, false)?)
    }

    fn search(
        &mut self,
        canvas: &Canvas,
        request: &Request,
        labelled: bool,
    ) -> Option<(Vec<Point>, i32)> {
        self.search += 1;
        self.queue.clear();
        self.visits.resize(self.visits.len().max(canvas.size() * 16), Visit::default());
        for (border, heading) in ports(request.from) {
            let tip = Tip {
                cell: border.moved(heading, 1),
                heading,
                labelled,
                turned: heading.is_horizontal(),
            };
            if canvas.is_free(tip.cell) {
                self.reach(
                    canvas,
                    request,
                    tip,
                    request.port_cost(0, border, heading),
                    FROM_BORDER,
                );
            }
        }
        let mut best: Option<(i32, u32)> = None;
        while let Some(Reverse((estimate, key))) = self.queue.pop() {
            let tip = Tip::of(key, canvas);
            let Visit { cost, came_from, .. } = self.visits[key as usize];
            if best.is_some_and(|(least, _)| least <= estimate) {
                break;
            }
            if estimate > cost + remaining(tip, request.to) {
                continue;
            }
            self.work += 1;
            let ahead = tip.cell.moved(tip.heading, 1);
            if canvas.at(ahead) == CellUse::State
                && tip.labelled
                && came_from != FROM_BORDER
                && canvas.is_free(tip.cell)
                && is_port(request.to, ahead, tip.heading)
            {
                let total = cost
                    + 2 * step_cost(canvas, tip.cell, tip.heading)
                    + request.port_cost(1, ahead, tip.heading);
                best = best.filter(|&(least, _)| least <= total).or(Some((total, key)));
            }
            self.advance(canvas, request, tip, key);
        }
        let (cost, key) = best?;
        Some((self.cells(canvas, key)?, cost))
    }

    fn advance(&mut self, canvas: &Canvas, request: &Request, tip: Tip, key: u32) {
        let Visit { cost, came_from, .. } = self.visits[key as usize];
        let cell = tip.cell;
        let heading = tip.heading;
        let mut go = |heading: Heading, cells: i32, labelled: bool, extra: i32| {
            let turned = heading != tip.heading && heading.is_horizontal();
            self.reach(
                canvas,
                request,
                Tip { cell: cell.moved(heading, cells), heading, labelled, turned },
                cost + extra,
                key,
            );
        };
        if !canvas.is_free(cell) {
            return go(heading, 1, tip.labelled, step_cost(canvas, cell, heading) + CROSSING);
        }
        go(heading, 1, tip.labelled, step_cost(canvas, cell, heading));
        if !tip.turned {
            let at_border = if came_from == FROM_BORDER { CROWDING } else { 0 };
            for turn in heading.turns() {
                go(turn, 1, tip.labelled, step_cost(canvas, cell, turn) + BEND + at_border);
            }
        }
        if tip.labelled {
            return;
        }
        let stretch = (0..request.label_width + 2).map(|offset| cell.moved(heading, offset));
        if heading.is_horizontal() && stretch.clone().all(|cell| canvas.is_free(cell)) {
            go(
                heading,
                request.label_width + 2,
                true,
                stretch.map(|cell| step_cost(canvas, cell, heading)).sum(),
            );
        } else if !heading.is_horizontal()
            && request.label_can_cross
            && canvas.has_room_across(cell, request.label_width)
        {
            go(heading, 1, true, step_cost(canvas, cell, heading) + CROWDING);
        }
    }

    fn reach(&mut self, canvas: &Canvas, request: &Request, tip: Tip, cost: i32, came_from: u32) {
        let Some(index) = canvas.index(tip.cell) else { return };
        if !canvas.is_free(tip.cell)
            && canvas.at(tip.cell) != (CellUse::Line { horizontal: !tip.heading.is_horizontal() })
        {
            return;
        }
        let key = index << 4
            | (tip.heading as usize) << 2
            | usize::from(tip.labelled) << 1
            | usize::from(tip.turned);
        let visit = &mut self.visits[key];
        if visit.search != self.search || cost < visit.cost {
            *visit = Visit { search: self.search, cost, came_from };
            self.queue.push(Reverse((cost + remaining(tip, request.to), key as u32)));
        }
    }

    /// The cells from border to border. `None` if the way runs over itself.
    fn cells(&self, canvas: &Canvas, last: u32) -> Option<Vec<Point>> {
        let end = Tip::of(last, canvas);
        let mut cells = vec![end.cell.moved(end.heading, 1)];
        let mut key = last;
        while key != FROM_BORDER {
            let tip = Tip::of(key, canvas);
            key = self.visits[key as usize].came_from;
            let before = if key == FROM_BORDER {
                tip.cell.moved(tip.heading, -2)
            } else {
                Tip::of(key, canvas).cell
            };
            cells.extend(
                (0..)
                    .map(|back| tip.cell.moved(tip.heading, -back))
                    .take_while(|&cell| cell != before),
            );
        }
        cells.reverse();
        let mut sorted = cells.clone();
        sorted.sort_unstable();
        sorted.windows(2).all(|pair| pair[0] != pair[1]).then_some(cells)
    }
}

impl Tip {
    fn of(key: u32, canvas: &Canvas) -> Tip {
        let key = key as usize;
        Tip {
            cell: canvas.point(key >> 4),
            heading: Heading::ALL[key >> 2 & 3],
            labelled: key & 2 != 0,
            turned: key & 1 != 0,
        }
    }
}

/// The cells of a border that an arrow may leave from, each with its way out.
fn ports(state: StateBox) -> impl Iterator<Item = (Point, Heading)> {
    let y = state.top + 1;
    let ends = [
        (Point { x: state.right(), y }, Heading::Right),
        (Point { x: state.left, y }, Heading::Left),
    ];
    let sides = move |x| {
        [(Point { x, y: state.bottom() }, Heading::Down), (Point { x, y: state.top }, Heading::Up)]
    };
    ends.into_iter().chain((state.left + 1..state.right()).flat_map(sides))
}

fn is_port(state: StateBox, cell: Point, heading: Heading) -> bool {
    let across = cell.x - state.left;
    let down = cell.y - state.top;
    if heading.is_horizontal() {
        down == 1 && (0..state.width).contains(&across)
    } else {
        (0..3).contains(&down) && (1..state.width - 1).contains(&across)
    }
}

impl Request {
    /// The cost of a place on the border of the source (`end` 0) or the target (1). Rightwards is
    /// best. On the top or bottom the middle is: the cost of leaving it outweighs the way saved.
    fn port_cost(&self, end: usize, border: Point, heading: Heading) -> i32 {
        let off_centre = (border.x - [self.from, self.to][end].middle().x - self.offset).abs();
        match heading {
            Heading::Right => 0,
            Heading::Left => 4,
            Heading::Up | Heading::Down => {
                (ACROSS + 1) * off_centre + if self.prefers_side[end] { BEND } else { 3 }
            }
        }
    }
}

fn step_cost(canvas: &Canvas, cell: Point, heading: Heading) -> i32 {
    let beside = heading.turns().map(|side| canvas.at(cell.moved(side, 1)));
    if heading.is_horizontal() {
        // Each row beyond the two that loops take makes the picture taller.
        let outside = (canvas.core.start() - cell.y).max(cell.y - canvas.core.end());
        ACROSS + (outside - 2).max(0) + if beside.contains(&CellUse::State) { CROWDING } else { 0 }
    } else {
        let crowds = |other: &CellUse| {
            matches!(other, CellUse::State | CellUse::Taken | CellUse::Line { horizontal: false })
        };
        DOWN + if beside.iter().any(crowds) { 2 * CROWDING } else { 0 }
    }
}

/// A lower bound on the cost from here to a head at the target.
fn remaining(tip: Tip, target: StateBox) -> i32 {
    let across = (target.left - 1 - tip.cell.x).max(tip.cell.x - target.right() - 1).max(0);
    let down = (target.top - 1 - tip.cell.y).max(tip.cell.y - target.bottom() - 1).max(0);
    let aimed = match tip.heading {
        Heading::Right => tip.cell.y == target.top + 1 && tip.cell.x < target.left,
        Heading::Left => tip.cell.y == target.top + 1 && tip.cell.x > target.right(),
        Heading::Down => across == 0 && tip.cell.y < target.top,
        Heading::Up => across == 0 && tip.cell.y > target.bottom(),
    };
    ACROSS * across + DOWN * down + if aimed { 0 } else { BEND }
}

/// The first cell of the label, and how awkward its place is. The middle of the longest
/// horizontal stretch is best.
fn place_label(canvas: &Canvas, cells: &[Point], request: &Request) -> Option<(Point, i32)> {
    let width = request.label_width;
    let plain = |at: usize| {
        let heading = Heading::between(cells[at - 1], cells[at]);
        (heading == Heading::between(cells[at], cells[at + 1]) && canvas.is_free(cells[at]))
            .then_some(heading)
    };
    let shaft: Vec<(Option<Heading>, Point)> =
        (1..cells.len() - 2).map(|at| (plain(at), cells[at])).collect();
    let stretches = || shaft.chunk_by(|a, b| a.0 == b.0).filter_map(|run| Some((run[0].0?, run)));
    let along = stretches()
        .filter(|(heading, run)| heading.is_horizontal() && run.len() as i32 >= width + 2);
    if let Some((_, run)) = along.min_by_key(|(_, run)| Reverse(run.len())) {
        let left = run[0].1.min(run[run.len() - 1].1);
        return Some((left.moved(Heading::Right, (run.len() as i32 - width) / 2), 0));
    }
    let clear = |cell: Point| {
        cells
            .iter()
            .all(|own| *own == cell || own.y != cell.y || (own.x - cell.x).abs() > width / 2 + 1)
    };
    let across =
        stretches().filter(|(heading, _)| request.label_can_cross && !heading.is_horizontal());
    let places = across.flat_map(|(_, run)| {
        run.iter().enumerate().map(|(at, (_, cell))| (at.min(run.len() - at), *cell))
    });
    let (_, cell) = places
        .filter(|&(_, cell)| canvas.has_room_across(cell, width) && clear(cell))
        .max_by_key(|(inset, _)| *inset)?;
    Some((cell.moved(Heading::Left, width / 2), width))
}

/// A loop over or under its own state, if the label fits and the cells are free.
pub(super) fn plain_loop(
    canvas: &Canvas,
    state: StateBox,
    label_width: i32,
    side: Heading,
) -> Option<Route> {
    let span = (label_width + 4).min(state.width - 2);
    let left = state.left + (state.width - span) / 2;
    let border = if side == Heading::Up { state.top } else { state.bottom() };
    let at = |x: i32, out: i32| Point { x, y: border }.moved(side, out);
    let right = left + span - 1;
    let cells = [at(left, 0), at(left, 1)]
        .into_iter()
        .chain((left..=right).map(|x| at(x, 2)))
        .chain([at(right, 1), at(right, 0)]);
    let has_room = span >= label_width + 2
        && (left..=right).all(|x| canvas.is_free(at(x, 1)) && canvas.is_free(at(x, 2)));
    has_room.then(|| Route {
        cells: cells.collect(),
        label: (at(left + (span - label_width) / 2, 2), label_width),
    })
}

/// A loop whose label is longer than its state is wide. It reaches out to one side and doubles
/// back.
pub(super) fn long_loop(
    canvas: &Canvas,
    state: StateBox,
    label_width: i32,
    side: Heading,
    reach: Heading,
) -> Option<Route> {
    let border = if side == Heading::Up { state.top } else { state.bottom() };
    let first = Point {
        x: if reach == Heading::Right { state.left + 1 } else { state.right() - 1 },
        y: border,
    };
    let at = |along: i32, out: i32| first.moved(reach, along).moved(side, out);
    let post = (state.width - 3).min(4);
    let end = label_width + 3;
    let out = (0..3).map(|out| at(0, out)).chain((0..=end).map(|along| at(along, 3)));
    let cells: Vec<Point> = out
        .chain((post..=end).rev().map(|along| at(along, 2)))
        .chain([at(post, 1), at(post, 0)])
        .collect();
    let has_room = post >= 2
        && end >= post + 2
        && cells[1..cells.len() - 1].iter().all(|&cell| canvas.is_free(cell));
    has_room.then(|| Route { cells, label: (at(2, 3).min(at(end - 2, 3)), label_width) })
}
