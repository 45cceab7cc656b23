//! What the moves add up to: skills, counts, quiz scores; and the sandbox's text.

use jiff::civil::Date;
use jiff::{SignedDuration, Timestamp};
use rusqlite::{Connection, OptionalExtension, Row, params};

use super::{FILLED, Store};
use crate::notation::printable;
use crate::study::memory::{Memory, Rating};
use crate::study::skill::SkillChange;
use crate::study::{Clock, Skill};
use crate::tutor::{Kind, Level, Mistake, kind_named};

/// The first tries of one day.
pub struct Day {
    pub date: Date,
    pub tries: u32,
    pub right: u32,
}

pub struct Frequent {
    pub cause: String,
    pub title: String,
    pub count: u32,
    /// Where it was made most often.
    pub kind: &'static Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QuizScore {
    pub correct: usize,
    pub time: SignedDuration,
}

const SKILL_COLUMNS: &str = "kind, level, mastery, stability, difficulty, rated_at, due_at";

fn skill(row: &Row<'_>) -> Option<Skill> {
    let time = |column| Timestamp::from_millisecond(row.get(column).ok()?).ok();
    let memory =
        || Some((Memory { stability: row.get(3).ok()?, difficulty: row.get(4).ok()? }, time(5)?));
    Some(Skill {
        kind: kind_named(&row.get::<_, String>(0).ok()?)?,
        level: row.get::<_, u8>(1).ok()?.try_into().ok()?,
        mastery: row.get::<_, f32>(2).ok()?.clamp(0.0, 1.0),
        memory: memory(),
        due: time(6)?,
    })
}

/// The time of the last wrong answer since the skill was rated, in an attempt that was not finished
/// and is not `current`. Only now is it known that the learner gave that one up.
fn given_up(
    connection: &Connection,
    skill: &Skill,
    current: Option<i64>,
) -> rusqlite::Result<Option<Timestamp>> {
    let mut latest = connection.prepare_cached(
        "SELECT max(at) FROM moves JOIN attempts ON attempts.id = attempt WHERE moves.kind = ? \
         AND cause IS NOT NULL AND at > ? AND steps IS NULL AND attempt IS NOT ? AND slot != ?",
    )?;
    let since = skill.memory.map_or(i64::MIN, |(_, rated_at)| rated_at.as_millisecond());
    let at: Option<i64> = latest
        .query_row(params![skill.kind.name, since, current, super::QUESTION], |row| row.get(0))?;
    Ok(at.and_then(|at| Timestamp::from_millisecond(at).ok()))
}

pub(super) fn change_skill(
    connection: &Connection,
    clock: &Clock,
    kind: &'static Kind,
    change: SkillChange,
    attempt: Option<i64>,
) -> rusqlite::Result<()> {
    let mut select =
        connection.prepare_cached(&format!("SELECT {SKILL_COLUMNS} FROM skills WHERE kind = ?"))?;
    let known = select.query_row([kind.name], |row| Ok(skill(row))).optional()?.flatten();
    let mut skill = known.unwrap_or_else(|| Skill::new(kind, clock));
    if change.rating.is_some()
        && let Some(at) = given_up(connection, &skill, attempt)?
    {
        skill.rate(Rating::Failed, at, clock);
    }
    skill.change(change, clock);
    let (memory, rated_at) = skill.memory.unzip();
    let mut replace = connection.prepare_cached(&format!(
        "INSERT OR REPLACE INTO skills ({SKILL_COLUMNS}) VALUES (?, ?, ?, ?, ?, ?, ?)"
    ))?;
    replace.execute(params![
        kind.name,
        u8::from(skill.level),
        skill.mastery,
        memory.map(|memory| memory.stability),
        memory.map(|memory| memory.difficulty),
        rated_at.map(Timestamp::as_millisecond),
        skill.due.as_millisecond(),
    ])?;
    Ok(())
}

impl Store {
    /// Rows that cannot be understood are left out.
    fn rows<T>(&mut self, query: &str, read: impl Fn(&Row<'_>) -> Option<T>) -> Vec<T> {
        let rows = self.read(|connection, _| {
            connection
                .prepare(query)?
                .query_map([], |row| Ok(read(row)))?
                .filter_map(Result::transpose)
                .collect()
        });
        rows.unwrap_or_default()
    }

    /// Those that have been practised, the one due first first.
    pub fn skills(&mut self) -> Vec<Skill> {
        self.rows(&format!("SELECT {SKILL_COLUMNS} FROM skills ORDER BY due_at, kind"), skill)
    }

    /// How many answers were judged right, judged wrong, and shown.
    pub fn counts(&mut self) -> [u32; 3] {
        let query = format!(
            "SELECT sum(result = 'right'), sum(result = 'wrong'), sum(result = 'shown' AND answer \
             != '{FILLED}') FROM moves"
        );
        self.rows(&query, |row| Some([0, 1, 2].map(|column| row.get(column).unwrap_or(0))))
            .pop()
            .unwrap_or_default()
    }

    /// Every day of study, in order.
    pub fn days(&mut self) -> Vec<Day> {
        self.rows(
            "SELECT day, count(*), sum(result = 'right') FROM moves WHERE is_first GROUP BY day \
             ORDER BY day",
            |row| {
                Some(Day {
                    date: row.get::<_, String>(0).ok()?.parse().ok()?,
                    tries: row.get(1).ok()?,
                    right: row.get(2).ok()?,
                })
            },
        )
    }

    /// The learner's mistakes, the most frequent first.
    pub fn mistakes(&mut self) -> Vec<Frequent> {
        // Beside max(), SQLite takes the other columns from the row that has the maximum.
        let query = "SELECT cause, title, sum(times), kind, max(times)
                     FROM (SELECT cause, title, kind, count(*) AS times FROM moves WHERE cause IS \
                     NOT NULL GROUP BY kind, cause)
                     GROUP BY cause ORDER BY sum(times) DESC, cause";
        let table = Mistake::all();
        self.rows(query, |row| {
            let text = |column| row.get::<_, String>(column).ok().map(|text| printable(&text));

            let cause = text(0)?;
            // The stored title serves for a mistake that only a later version knows.
            let title = match table.iter().find(|mistake| mistake.name == cause) {
                Some(mistake) => mistake.title.to_owned(),
                None => text(1)?,
            };
            Some(Frequent { cause, title, count: row.get(2).ok()?, kind: kind_named(&text(3)?)? })
        })
    }

    /// Gives the best score with this setup before this one.
    pub(in crate::study) fn record_quiz(
        &mut self,
        setup: &str,
        score: QuizScore,
    ) -> Option<QuizScore> {
        self.write(|connection, clock| {
            let best = "SELECT correct, millis FROM quizzes WHERE setup = ? ORDER BY correct \
                        DESC, millis LIMIT 1";
            let read = |row: &Row<'_>| {
                Ok(QuizScore {
                    correct: row.get::<_, u32>(0)? as usize,
                    time: SignedDuration::from_millis(row.get(1)?),
                })
            };
            let best = connection.query_row(best, [setup], read).optional()?;
            connection.execute(
                "INSERT INTO quizzes (at, setup, correct, millis) VALUES (?, ?, ?, ?)",
                params![
                    clock.now().as_millisecond(),
                    setup,
                    score.correct as i64,
                    score.time.as_millis() as i64
                ],
            )?;
            Ok(best)
        })?
    }

    /// Schedules a skill by all its questions in a quiz.
    pub(in crate::study) fn rate(&mut self, kind: &'static Kind, level: Level, rating: Rating) {
        let change = SkillChange { level, falls_due: false, rating: Some(rating), result: None };
        self.write(|connection, clock| change_skill(connection, clock, kind, change, None));
    }

    fn note(&mut self, name: &str) -> String {
        let read = |connection: &Connection, _: &Clock| {
            connection
                .query_row("SELECT text FROM notes WHERE name = ?", [name], |row| row.get(0))
                .optional()
        };
        self.read(read).flatten().unwrap_or_default()
    }

    fn keep_note(&mut self, name: &str, text: &str) {
        self.write(|connection, _| {
            connection.execute("INSERT OR REPLACE INTO notes VALUES (?, ?)", [name, text])
        });
    }

    pub fn sandbox(&mut self) -> String {
        self.note("sandbox")
    }

    pub fn keep_sandbox(&mut self, text: &str) {
        self.keep_note("sandbox", text);
    }

    /// The exam that is being sat, as JSON. It is empty if there is none.
    pub(in crate::study) fn exam(&mut self) -> String {
        self.note("exam")
    }

    pub(in crate::study) fn keep_exam(&mut self, json: &str) {
        self.keep_note("exam", json);
    }
}
