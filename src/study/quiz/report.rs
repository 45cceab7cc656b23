//! How a quiz went.

use jiff::SignedDuration;

use super::Setup;
use super::question::Asked;
use crate::notation::{Style, printable, show};
use crate::study::page::Block;
use crate::study::store::QuizScore;
use crate::study::{Drill, Request};
use crate::tutor::{Cell, Diagnosis, Expected, Item, Kind, Panel, PanelId, Step, Table, Tone};

#[derive(Clone)]
pub enum Verdict {
    Right,
    Wrong(Box<Diagnosis>),
    Skipped,
    Shown,
    OutOfTime,
    /// The learner ended the quiz here.
    Left,
}

impl Verdict {
    pub fn name(&self) -> &'static str {
        match self {
            Verdict::Right => "correct",
            Verdict::Wrong(_) => "wrong",
            Verdict::Skipped => "skipped",
            Verdict::Shown => "shown",
            Verdict::OutOfTime | Verdict::Left => "unanswered",
        }
    }
}

/// One question that was put.
#[derive(Clone)]
pub struct Answered {
    pub kind: &'static Kind,
    pub step: Step,
    pub given: String,
    pub verdict: Verdict,
    /// A right answer, and why it is right.
    pub answer: String,
    pub reason: String,
    pub time: SignedDuration,
}

impl Answered {
    pub(super) fn new(
        asked: Asked,
        given: &str,
        verdict: Verdict,
        time: SignedDuration,
    ) -> Answered {
        let Asked { kind, step, expected: Expected { answer, reason } } = asked;
        let given = printable(given);
        let given =
            show::joined(given.lines().map(str::trim).filter(|line| !line.is_empty()), "; ");
        Answered { kind, step, given, verdict, answer, reason, time }
    }

    fn explained(&self, number: usize, style: Style) -> Vec<Block> {
        let mut blocks = vec![Block::Heading(format!(
            "Question {number}: {} ({})",
            style.wording(self.kind.title),
            self.verdict.name()
        ))];
        blocks.push(Block::text(self.step.full_prompt()));
        if let Verdict::Wrong(diagnosis) = &self.verdict {
            blocks.extend(
                [Item::new("You:     ", &self.given), Item::new("Why not: ", &diagnosis.message)]
                    .map(Block::Text),
            );
        }
        blocks
            .push(Block::Text(Item::new("Answer:  ", format!("{}. {}", self.answer, self.reason))));
        if self.step.editor_content.is_none() {
            let is_needed = |panel: &&Panel| !panel.is_empty() && panel.id != PanelId::Picture;
            blocks.extend(
                self.step.workspace.panels.iter().filter(is_needed).cloned().map(Block::Panel),
            );
        }
        blocks
    }
}

#[derive(Clone)]
pub struct Report {
    pub setup: Setup,
    pub answered: Vec<Answered>,
    pub score: QuizScore,
    /// Among earlier quizzes of the same kinds, level, length and time.
    pub best_before: Option<QuizScore>,
    pub(super) style: Style,
}

/// `2:05`. A part of a second counts as one, so that a countdown shows 0:00 only at its end.
pub fn minutes(time: SignedDuration) -> String {
    let seconds = time.as_secs() + i64::from(time.subsec_nanos() > 0);
    format!("{}:{:02}", seconds / 60, seconds % 60)
}

impl Report {
    pub fn timed_out(&self) -> bool {
        self.answered.last().is_some_and(|last| matches!(last.verdict, Verdict::OutOfTime))
    }

    /// More right answers win, and then less time.
    pub fn is_best(&self) -> bool {
        let rank = |score: QuizScore| (score.correct, -score.time);
        self.score.correct > 0 && self.best_before.is_none_or(|best| rank(self.score) > rank(best))
    }

    /// The misses that say something about a skill. Running out of time does not.
    pub fn drills(&self) -> Vec<Drill> {
        let mut drills: Vec<Drill> = Vec::new();
        for Answered { kind, verdict, .. } in &self.answered {
            let mistake = match verdict {
                Verdict::Wrong(diagnosis) => kind.mistake(diagnosis.mistake.name),
                Verdict::Skipped | Verdict::Shown => None,
                _ => continue,
            };
            match drills.iter_mut().find(|drill| drill.kind == *kind) {
                Some(drill) => drill.mistakes.extend(mistake),
                None => drills.push(Drill {
                    kind,
                    level: self.setup.level,
                    mistakes: Vec::from_iter(mistake),
                }),
            }
        }
        drills
    }

    pub fn summary(&self) -> String {
        let result = |score: QuizScore| {
            format!("{} of {} in {}", score.correct, self.setup.questions, minutes(score.time))
        };
        let best = match self.best_before.filter(|best| best.correct > 0) {
            Some(before) if self.is_best() => {
                format!(" A new personal best: the last was {}.", result(before))
            }
            Some(best) => format!(" Your personal best is {}.", result(best)),
            None if self.is_best() => {
                " That is your personal best for such a quiz, and the one to beat.".to_owned()
            }
            None => String::new(),
        };
        format!(
            "{}You scored {}.{best}",
            if self.timed_out() { "Time is up. " } else { "" },
            result(self.score)
        )
    }

    /// The overview, and then a page for each miss.
    pub fn pages(&self) -> Vec<Vec<Block>> {
        let row = |(answered, number): (&Answered, usize)| {
            let cause = if let Verdict::Wrong(diagnosis) = &answered.verdict {
                format!(": {}", self.style.wording(diagnosis.mistake.title))
            } else {
                String::new()
            };
            let texts = [
                format!("{number:2}"),
                minutes(answered.time),
                self.style.wording(answered.kind.title),
                format!("{}{cause}", answered.verdict.name()),
            ];
            texts.map(Cell::new).to_vec()
        };
        let table =
            Table { header: Vec::new(), rows: self.answered.iter().zip(1..).map(row).collect() };
        let mut overview = vec![
            Block::Heading(self.summary()),
            Block::Panel(Panel::table(PanelId::Aside(0), "", table)),
        ];
        if self.score.correct < self.answered.len() {
            overview.push(Block::text("Read on: every miss is explained."));
        }
        let drills = self.drills();
        if !drills.is_empty() {
            overview.push(Block::Text(Item::new("Practise these", ":").toned(Tone::Strong)));
        }
        for drill in drills {
            let title = self.style.wording(drill.kind.title);
            let command = Request::Drill(drill).command();
            overview.push(Block::Text(Item::new("- ", format!("{title}: {command}"))));
        }
        overview.push(Block::Text(
            Item::new("", format!("The same quiz for a friend: {}", self.setup.command()))
                .toned(Tone::Faint),
        ));
        let misses = self
            .answered
            .iter()
            .zip(1..)
            .filter(|(answered, _)| !matches!(answered.verdict, Verdict::Right));
        std::iter::once(overview)
            .chain(misses.map(|(answered, number)| answered.explained(number, self.style)))
            .collect()
    }
}
