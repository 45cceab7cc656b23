//! Sharing the screen between panels: every arrangement is tried with every choice of renderings.

use ratatui::layout::{Direction, Rect, Size};

use super::rendering::Rendering;

/// How the panels lie. The last panel is set apart from the others, which share what is left.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Arrangement {
    outer: Direction,
    inner: Direction,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) struct Choice {
    arrangement: Arrangement,
    /// The index of the rendering that each panel gets.
    pub(super) renderings: Vec<usize>,
}

pub(super) struct Plan {
    pub(super) choice: Choice,
    pub(super) areas: Vec<Rect>,
}

/// The last choice stays unless another is this much better, so that panels seldom move.
const LOYALTY: f32 = 1.08;
/// A panel that must scroll keeps at least this much, frame included.
const LEAST: Size = Size::new(22, 5);

pub(super) fn plan(
    options: &[Vec<Rendering>],
    usual: Rect,
    actual: Rect,
    last: Option<&Choice>,
) -> Plan {
    let mut combinations: Vec<Vec<usize>> = vec![Vec::new()];
    for renderings in options {
        let extended = |so_far: &Vec<usize>| {
            (0..renderings.len()).map(|index| [&so_far[..], &[index]].concat()).collect::<Vec<_>>()
        };
        combinations = combinations.iter().flat_map(extended).collect();
    }
    let picked = |choice: &Choice| -> Vec<&Rendering> {
        options
            .iter()
            .zip(&choice.renderings)
            .map(|(renderings, &index)| &renderings[index])
            .collect()
    };
    let directions = [Direction::Horizontal, Direction::Vertical];
    let mut best: Option<(f32, Choice)> = None;
    for arrangement in directions
        .into_iter()
        .flat_map(|outer| directions.map(|inner| Arrangement { outer, inner }))
    {
        for renderings in &combinations {
            let choice = Choice { arrangement, renderings: renderings.clone() };
            let renderings = picked(&choice);
            let shown: f32 = renderings
                .iter()
                .zip(arrangement.areas(&renderings, usual))
                .map(|(rendering, area)| worth(rendering, area))
                .product();
            let same_places = last.is_some_and(|last| last.arrangement == arrangement);
            let same_pictures = last.is_some_and(|last| {
                renderings
                    .iter()
                    .zip(last.renderings.iter().zip(&choice.renderings))
                    .all(|(rendering, (was, now))| !rendering.is_picture || was == now)
            });
            let score = shown
                * LOYALTY.powi(i32::from(same_places) + i32::from(same_places && same_pictures));
            if best.as_ref().is_none_or(|(most, _)| score > *most) {
                best = Some((score, choice));
            }
        }
    }
    let fallback = Arrangement { outer: Direction::Horizontal, inner: Direction::Horizontal };
    let choice =
        best.map_or(Choice { arrangement: fallback, renderings: Vec::new() }, |(_, choice)| choice);
    Plan { areas: choice.arrangement.areas(&picked(&choice), actual), choice }
}

/// A table loses little by scrolling down, since the current row stays in view. A picture with
/// arrows that run off its edge loses much.
fn worth(rendering: &Rendering, area: Rect) -> f32 {
    let visible = |room: u16, need: u16| {
        (f32::from(room.saturating_sub(2)) / f32::from(need.max(1))).clamp(0.01, 1.0)
    };
    let across = visible(area.width, rendering.size.width);
    let down = visible(area.height, rendering.size.height);
    let whole = if across < 1.0 { 0.8 } else { 1.0 } * if down < 1.0 { 0.9 } else { 1.0 };
    rendering.merit
        * whole
        * across
        * across
        * if rendering.is_picture { down.powi(4) } else { down.sqrt() }
}

impl Arrangement {
    fn areas(self, renderings: &[&Rendering], area: Rect) -> Vec<Rect> {
        let need =
            |rendering: &Rendering| Size::new(rendering.size.width + 2, rendering.size.height + 2);
        let Some((last, others)) = renderings.split_last() else { return Vec::new() };
        if others.is_empty() {
            return vec![area];
        }
        let needs: Vec<Size> = others.iter().map(|rendering| need(rendering)).collect();
        let together = needs.iter().fold(Size::ZERO, |all, one| match self.inner {
            Direction::Horizontal => Size::new(all.width + one.width, all.height.max(one.height)),
            Direction::Vertical => Size::new(all.width.max(one.width), all.height + one.height),
        });
        let halves = share(area, self.outer, &[together, need(last)]);
        let mut areas = share(halves[0], self.inner, &needs);
        areas.push(halves[1]);
        areas
    }
}

/// Cuts `area` along `direction`. Parts are equal where they can be, so that they seldom move.
/// When room is short, the last part gives way first.
fn share(area: Rect, direction: Direction, needs: &[Size]) -> Vec<Rect> {
    let along =
        |size: Size| if direction == Direction::Horizontal { size.width } else { size.height };
    let total = along(area.as_size());
    let mut lengths: Vec<u16> =
        needs.iter().map(|&need| along(need).max(along(LEAST).min(14))).collect();
    let mut used: u16 = lengths.iter().sum();
    let fair = total / needs.len() as u16;
    let floors = if direction == Direction::Horizontal {
        [fair, along(LEAST).min(fair), 0]
    } else {
        [along(LEAST).min(fair), 0, 0]
    };
    for floor in floors {
        for length in lengths.iter_mut().rev() {
            let cut = length.saturating_sub(floor).min(used.saturating_sub(total));
            *length -= cut;
            used -= cut;
        }
    }
    for length in &mut lengths {
        let more = fair.saturating_sub(*length).min(total - used);
        *length += more;
        used += more;
    }
    let spare = total - used;
    let count = lengths.len() as u16;
    let mut start = 0;
    let place = |(index, length): (usize, &u16)| {
        let length = length + (spare + index as u16) / count;
        start += length;
        match direction {
            Direction::Horizontal => Rect { x: area.x + start - length, width: length, ..area },
            Direction::Vertical => Rect { y: area.y + start - length, height: length, ..area },
        }
    };
    lengths.iter().enumerate().map(place).collect()
}
