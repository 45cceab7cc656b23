//! Reads a diagram from its characters alone, as a person would: find the boxes, then follow each
//! line from where it leaves one to its arrowhead. Every character must be accounted for.

use std::collections::{BTreeMap, BTreeSet, HashMap};

type At = (i32, i32);

const RIGHT: At = (1, 0);
const DOWN: At = (0, 1);
const LEFT: At = (-1, 0);
const UP: At = (0, -1);

#[derive(Debug, Default, PartialEq)]
pub struct PrintedPanels {
    /// By name: whether it is a start, and whether it accepts.
    pub states: BTreeMap<String, (bool, bool)>,
    /// Source, label and target.
    pub arrows: BTreeSet<(String, String, String)>,
}

struct Reader {
    rows: Vec<Vec<char>>,
    ascii: bool,
    /// The state that each cell of a box belongs to.
    owner: HashMap<At, String>,
    /// How often each cell outside the boxes has been passed.
    passed: HashMap<At, usize>,
}

fn step((x, y): At, (dx, dy): At) -> At {
    (x + dx, y + dy)
}

/// What the picture shows, and where each state's top left corner is.
pub fn read_back(picture: &str, ascii: bool) -> (PrintedPanels, BTreeMap<String, At>) {
    let rows = picture.lines().map(|line| line.chars().collect()).collect();
    let mut reader = Reader { rows, ascii, owner: HashMap::new(), passed: HashMap::new() };
    let cells: Vec<At> = (0..)
        .zip(&reader.rows)
        .flat_map(|(y, row)| (0..row.len() as i32).map(move |x| (x, y)))
        .collect();
    let boxes: Vec<_> = cells.iter().filter_map(|&at| reader.box_at(at)).collect();
    let mut seen = PrintedPanels::default();
    let mut corners = BTreeMap::new();
    for (name, (left, top), right, accepting) in &boxes {
        let cells = (*left..=*right).flat_map(|x| (*top..top + 3).map(move |y| (x, y)));
        cells.for_each(|at| {
            assert!(reader.owner.insert(at, name.clone()).is_none(), "boxes overlap")
        });
        let mark = [1, 2, 3].map(|back| reader.get((left - back, top + 1)));
        let start = mark == [reader.head(RIGHT), reader.straight(RIGHT), ' '];
        if start {
            reader.passed.extend([1, 2].map(|back| ((left - back, top + 1), 1)));
        }
        assert!(
            seen.states.insert(name.clone(), (start, *accepting)).is_none(),
            "{name} is there twice"
        );
        corners.insert(name.clone(), (*left, *top));
    }
    for (name, (left, top), right, _) in &boxes {
        let sides =
            (left + 1..*right).flat_map(|x| [((x, *top), UP, "┴╧+"), ((x, top + 2), DOWN, "┬╤+")]);
        for (at, heading, exits) in
            sides.chain([((*left, top + 1), LEFT, "┤╢+"), ((*right, top + 1), RIGHT, "├╟+")])
        {
            if exits.contains(reader.get(at)) {
                let (label, target) = reader.follow(at, heading);
                assert!(
                    seen.arrows.insert((name.clone(), label, target)),
                    "an arrow is there twice"
                );
            }
        }
    }
    for at in
        cells.into_iter().filter(|&at| reader.get(at) != ' ' && !reader.owner.contains_key(&at))
    {
        let allowed = if "┼+".contains(reader.get(at)) { 1..=2 } else { 1..=1 };
        let passes = reader.passed.get(&at).copied().unwrap_or(0);
        assert!(
            allowed.contains(&passes) && (reader.get(at) != '┼' || passes == 2),
            "{at:?} is on {passes} arrows\n{picture}"
        );
    }
    (seen, corners)
}

impl Reader {
    fn get(&self, (x, y): At) -> char {
        self.rows.get(y as usize).and_then(|row| row.get(x as usize)).copied().unwrap_or(' ')
    }

    fn head(&self, heading: At) -> char {
        let heads = if self.ascii { ['>', 'v', '<', '^'] } else { ['▶', '▼', '◀', '▲'] };
        heads[[RIGHT, DOWN, LEFT, UP].iter().position(|&way| way == heading).unwrap()]
    }

    fn straight(&self, heading: At) -> char {
        [['│', '─'], ['|', '-']][usize::from(self.ascii)][usize::from(heading.1 == 0)]
    }

    /// Name, top left corner, right edge and whether it is double.
    fn box_at(&self, (x, y): At) -> Option<(String, At, i32, bool)> {
        let borders = if !self.ascii {
            [("╭╮╰╯", "─┴┬", "│├┤"), ("╔╗╚╝", "═╧╤", "║╟╢")]
        } else {
            [("..''", "-+", "|+"), ("####", "=+", "#+")]
        };
        borders.into_iter().zip([false, true]).find_map(|((corners, flat, upright), double)| {
            let right = (x + 1..).find(|&x| !flat.contains(self.get((x, y))))?;
            let found: String = [(x, y), (right, y), (x, y + 2), (right, y + 2)]
                .map(|at| self.get(at))
                .iter()
                .collect();
            let closed = found == corners
                && right > x + 1
                && (x + 1..right).all(|x| flat.contains(self.get((x, y + 2))))
                && [x, right].iter().all(|&x| upright.contains(self.get((x, y + 1))));
            let name: String = (x + 1..right).map(|x| self.get((x, y + 1))).collect();
            closed.then(|| (name.trim().to_owned(), (x, y), right, double))
        })
    }

    /// The heading after the corner at `at`, if there is one that this line can enter.
    fn turn(&self, at: At, heading: At) -> Option<At> {
        let joins = match self.get(at) {
            '╭' => [RIGHT, DOWN],
            '╮' => [LEFT, DOWN],
            '╰' => [RIGHT, UP],
            '╯' => [LEFT, UP],
            // An ASCII corner shows only whether it joins up or down. Its other arm is on the
            // side where something can go on from it.
            corner @ ('.' | '\'') if self.ascii => {
                let goes_on = |side: &At| {
                    let next = step(at, *side);
                    let is_other_line = " |.'v^".contains(self.get(next))
                        || self.get(next) == self.head((-side.0, 0));
                    !is_other_line && !self.owner.contains_key(&next)
                };
                let sides: Vec<At> = [LEFT, RIGHT].into_iter().filter(goes_on).collect();
                assert_eq!(sides.len(), 1, "the corner at {at:?} is ambiguous");
                [sides[0], if corner == '.' { DOWN } else { UP }]
            }
            _ => return None,
        };
        let entry = joins
            .iter()
            .position(|&arm| arm == (-heading.0, -heading.1))
            .expect("a line runs into the back of a corner");
        Some(joins[1 - entry])
    }

    /// The label of the arrow that leaves a border here, and its target.
    fn follow(&mut self, mut at: At, mut heading: At) -> (String, String) {
        let mut labels = Vec::new();
        loop {
            at = step(at, heading);
            let glyph = self.get(at);
            assert!(
                glyph != ' ' && !self.owner.contains_key(&at),
                "a line ends at {at:?} without a head"
            );
            let mut cells = vec![at];
            if glyph == self.head(heading) {
                *self.passed.entry(at).or_default() += 1;
                assert_eq!(
                    labels.len(),
                    1,
                    "the arrow that ends at {at:?} has the labels {labels:?}"
                );
                return (
                    labels.remove(0),
                    self.owner.get(&step(at, heading)).expect("a head points at nothing").clone(),
                );
            } else if let Some(turned) = self.turn(at, heading) {
                heading = turned;
            } else if glyph != self.straight(heading)
                && glyph != if self.ascii { '+' } else { '┼' }
            {
                // Along a line, a label runs to the next piece of line; across one, to a blank.
                let ends = if heading.1 != 0 {
                    " "
                } else if self.ascii {
                    "-.'"
                } else {
                    "─╭╮╰╯"
                };
                let run = |side: At| {
                    std::iter::successors(Some(step(at, side)), move |&cell| Some(step(cell, side)))
                        .take(200)
                };
                let sides = if heading.1 == 0 { vec![heading] } else { vec![LEFT, RIGHT] };
                cells.extend(
                    sides.into_iter().flat_map(|side| {
                        run(side).take_while(|&cell| !ends.contains(self.get(cell)))
                    }),
                );
                at = if heading.1 == 0 { cells[cells.len() - 1] } else { at };
                cells.sort_unstable();
                labels.push(cells.iter().map(|&cell| self.get(cell)).collect::<String>());
            }
            for cell in cells {
                *self.passed.entry(cell).or_default() += 1;
            }
        }
    }
}
