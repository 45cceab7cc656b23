//! How a quiz went.

use jiff::SignedDuration;

use super::Setup;
use crate::notation::{printable, show};
use crate::study::page::Block;
use crate::study::store::QuizScore;
use crate::study::{Drill, Request};
use crate::tutor::{Attempt, Cell, Fault, Item, Kind, Panel, Reply, Step, Table, Tone};

#[derive(Clone)]
pub enum Verdict {
    Right,
    Wrong(Fault),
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
    /// `attempt` stands at the step that was asked.
    pub(super) fn new(
        mut attempt: Attempt,
        given: String,
        verdict: Verdict,
        time: SignedDuration,
    ) -> Option<Answered> {
        let step = attempt.step()?.clone();
        let Reply::Shown { answer, reason } = attempt.show() else { return None };
        let given = show::joined(
            printable(&given).lines().map(str::trim).filter(|line| !line.is_empty()),
            "; ",
        );
        Some(Answered { kind: attempt.instance().kind, step, given, verdict, answer, reason, time })
    }

    fn explained(&self, number: usize) -> Vec<Block> {
        let mut blocks = vec![Block::Heading(format!(
            "Question {number}: {} ({})",
            self.kind.title,
            self.verdict.name()
        ))];
        blocks.push(Block::text(&self.step.prompt));
        if let Verdict::Wrong(fault) = &self.verdict {
            blocks.extend(
                [Item::new("You:     ", &self.given), Item::new("Why not: ", &fault.message)]
                    .map(Block::Text),
            );
        }
        blocks
            .push(Block::Text(Item::new("Answer:  ", format!("{}. {}", self.answer, self.reason))));
        blocks.extend(
            self.step
                .workspace
                .panels
                .iter()
                .filter(|_| self.step.medium.is_none())
                .cloned()
                .map(Block::Panel),
        );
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
                Verdict::Wrong(fault) => kind.mistake(fault.mistake.name),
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
            let cause = if let Verdict::Wrong(fault) = &answered.verdict {
                format!(": {}", fault.mistake.title)
            } else {
                String::new()
            };
            let texts = [
                format!("{number:2}"),
                minutes(answered.time),
                answered.kind.title.to_owned(),
                format!("{}{cause}", answered.verdict.name()),
            ];
            texts.map(Cell::new).to_vec()
        };
        let table =
            Table { header: Vec::new(), rows: self.answered.iter().zip(1..).map(row).collect() };
        let mut overview =
            vec![Block::Heading(self.summary()), Block::Panel(Panel::table("", table))];
        overview.extend(
            (self.score.correct < self.answered.len())
                .then(|| Block::text("Read on: every miss is explained.")),
        );
        let drills = self.drills();
        overview.extend(
            (!drills.is_empty())
                .then(|| Block::Text(Item::new("Practise these", ":").toned(Tone::Strong))),
        );
        overview.extend(drills.into_iter().map(|drill| {
            Block::Text(Item::new(
                "- ",
                format!("{}: {}", drill.kind.title, Request::Drill(drill.clone()).command()),
            ))
        }));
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
            .chain(misses.map(|(answered, number)| answered.explained(number)))
            .collect()
    }
}
