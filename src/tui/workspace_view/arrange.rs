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
    /// Each panel's share of the usual area.
    areas: Vec<Rect>,
}

pub(super) struct Plan {
    pub(super) choice: Choice,
    /// Each panel's share of the usual area, and what is left of it in the actual one.
    pub(super) areas: Vec<[Rect; 2]>,
}

/// The last choice stays unless another is this much better, so that panels seldom move.
const LOYALTY: f32 = 1.3;
/// What is left of a rendering's worth once a part that the step needs is hidden.
const CUT_OFF: f32 = 0.25;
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
    let picked = |indices: &[usize]| -> Vec<&Rendering> {
        options.iter().zip(indices).map(|(renderings, &index)| &renderings[index]).collect()
    };
    let last_areas = last.filter(|last| last.areas.len() == options.len());
    let directions = [Direction::Horizontal, Direction::Vertical];
    let mut choices = Vec::new();
    for indices in combinations {
        // The panels may stay exactly where they are, if that is still in this area.
        let is_inside =
            |last: &&Choice| last.areas.iter().copied().reduce(Rect::union) == Some(usual);
        choices.extend(
            last_areas
                .filter(is_inside)
                .map(|last| Choice { renderings: indices.clone(), ..last.clone() }),
        );
        for arrangement in directions
            .into_iter()
            .flat_map(|outer| directions.map(|inner| Arrangement { outer, inner }))
        {
            let areas = arrangement.areas(&picked(&indices), usual);
            choices.push(Choice { arrangement, renderings: indices.clone(), areas });
        }
    }
    let score = |choice: &Choice| {
        let renderings = picked(&choice.renderings);
        let shown: f32 = renderings
            .iter()
            .zip(&choice.areas)
            .map(|(rendering, &area)| worth(rendering, area))
            .product();
        let loyalty = last.map_or(0, |last| {
            let same_pictures = renderings.iter().all(|rendering| rendering.is_as_before);
            i32::from(same_pictures) + i32::from(same_pictures && last.areas == choice.areas)
        });
        shown * LOYALTY.powi(loyalty)
    };
    // Of equals, the first is taken.
    let scored = choices.into_iter().rev().map(|choice| (score(&choice), choice));
    let (_, choice) = scored
        .max_by(|(one, _), (other, _)| one.total_cmp(other))
        .expect("there is always a choice");
    // A long message takes its lines from the panels at the bottom, if they can spare them.
    let cut: Vec<Rect> = choice.areas.iter().map(|area| area.intersection(actual)).collect();
    let is_crushed =
        cut.iter().zip(&choice.areas).any(|(cut, area)| cut.height < area.height.min(LEAST.height));
    let shown = if is_crushed {
        choice.arrangement.areas(&picked(&choice.renderings), actual)
    } else {
        cut
    };
    Plan {
        areas: choice.areas.iter().zip(shown).map(|(&usual, shown)| [usual, shown]).collect(),
        choice,
    }
}

/// A table that is being filled loses little by scrolling down, since the current row stays in
/// view. What the step needs whole loses much by any part that is hidden.
fn worth(rendering: &Rendering, area: Rect) -> f32 {
    let visible = |room: u16, need: u16| {
        (f32::from(room.saturating_sub(2)) / f32::from(need.max(1))).clamp(0.01, 1.0)
    };
    let across = visible(area.width, rendering.size.width);
    let down = visible(area.height, rendering.size.height);
    let for_width = if across < 1.0 { CUT_OFF * across * across } else { 1.0 };
    let for_height = match down {
        1.0 => 1.0,
        _ if rendering.is_picture() => CUT_OFF * down.powi(4),
        _ if rendering.is_needed_whole => CUT_OFF * down,
        _ => 0.9 * down.sqrt(),
    };
    rendering.merit * for_width * for_height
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
