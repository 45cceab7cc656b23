//! Where a learner stands: mastery by topic, and the trend.

use std::collections::HashMap;

use super::course::Topic;
use super::store::Day;
use super::{Clock, Skill, Study};
use crate::tutor::Kind;

/// All that the home screen needs. It costs the same however many answers there are.
#[derive(Default)]
pub struct Standing {
    pub skills: Vec<Skill>,
    /// The written exercises that were finished, and whether ever without a slip.
    pub finished: HashMap<String, bool>,
}

impl Standing {
    pub fn of(study: &mut Study) -> Standing {
        Standing {
            skills: study.store.skills(),
            finished: study.store.finished_exercises().into_iter().collect(),
        }
    }

    /// The skills that are due today.
    pub fn due(&self, clock: &Clock) -> Vec<&Skill> {
        self.skills.iter().filter(|skill| skill.is_due(clock)).collect()
    }

    pub fn mastery_of(&self, kind: &Kind) -> f32 {
        self.skills.iter().find(|skill| skill.kind == kind).map_or(0.0, |skill| skill.mastery)
    }

    /// The mean over the kinds that the topic teaches.
    pub fn mastery(&self, topic: &Topic) -> f32 {
        topic.kinds.iter().fold(0.0, |sum, kind| sum + self.mastery_of(kind))
            / topic.kinds.len().max(1) as f32
    }

    /// Each of the topic's skills, with its mastery and when it is due: `due`, `4 Jan`, or nothing.
    pub fn skills_of(&self, topic: &Topic, clock: &Clock) -> Vec<(&'static Kind, f32, String)> {
        let own = |&kind: &&'static Kind| {
            let due = match self.skills.iter().find(|skill| skill.kind == kind) {
                None => String::new(),
                Some(skill) if skill.is_due(clock) => "due".to_owned(),
                Some(skill) => skill.due_day(clock).strftime("%-d %b").to_string(),
            };
            (kind, self.mastery_of(kind), due)
        };
        topic.kinds.iter().map(own).collect()
    }

    /// The position of the topic's first exercise that is not finished.
    pub fn next_in(&self, topic: &Topic) -> Option<usize> {
        topic.exercises.iter().position(|exercise| !self.finished.contains_key(&exercise.id))
    }

    pub fn done(&self, topic: &Topic) -> usize {
        topic.exercises.iter().filter(|exercise| self.finished.contains_key(&exercise.id)).count()
    }
}

pub fn percent(share: f32) -> u32 {
    (share * 100.0).round() as u32
}

/// `▰▰▱▱▱`. It is empty only at 0%, and full only at 100%.
pub fn bar(share: f32, length: usize) -> [String; 2] {
    let least = usize::from(percent(share) > 0);
    let most = length.saturating_sub(usize::from(percent(share) < 100)).max(least);
    let filled = ((share * length as f32).round() as usize).clamp(least, most).min(length);
    ["▰".repeat(filled), "▱".repeat(length - filled)]
}

impl Day {
    pub fn share(&self) -> f32 {
        self.right as f32 / self.tries.max(1) as f32
    }
}

/// A column for each of the latest days of study that fit: the share right first time. It has
/// `height` rows of bars, then a row of figures and a row of dates.
pub fn chart(days: &[Day], width: usize, height: usize, ascii: bool) -> Vec<String> {
    const COLUMN_WIDTH: usize = 7;
    let days = &days[days.len().saturating_sub(width / COLUMN_WIDTH)..];
    let row = |cell: &dyn Fn(&Day) -> String| {
        days.iter()
            .map(|day| format!("{:^COLUMN_WIDTH$}", cell(day)))
            .collect::<String>()
            .trim_end()
            .to_owned()
    };
    let bars = (0..height).rev().map(|level| {
        row(&|day| {
            let eighths = ((day.share() * (8 * height) as f32).round() as usize)
                .max(1)
                .saturating_sub(8 * level)
                .min(8);
            let glyphs = if ascii { " ___===##" } else { " ▁▂▃▄▅▆▇█" };
            glyphs.chars().nth(eighths).unwrap_or(' ').to_string().repeat(5)
        })
    });
    bars.chain([
        row(&|day| format!("{}%", percent(day.share()))),
        row(&|day| day.date.strftime("%-d %b").to_string()),
    ])
    .collect()
}
