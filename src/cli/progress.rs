//! `kleene progress`.

use std::io::Write;

use anyhow::Result;
use serde_json::{Value, json};

use super::{Context, Outcome, print_message};
use crate::notation::{grid, show};
use crate::study::progress::{Standing, bar, chart, percent};
use crate::study::store::Frequent;
use crate::study::{Drill, Request, Study};

/// Mistakes that the text lists.
const MAX_LISTED: usize = 8;

pub(super) fn progress(as_json: bool, context: &Context, out: &mut dyn Write) -> Result<Outcome> {
    let mut study = context.study()?;
    let text = if as_json { format!("{}\n", figures(&mut study)) } else { words(&mut study) };
    for notice in &study.store.take_notices() {
        print_message("warning", notice);
    }
    out.write_all(text.as_bytes())?;
    Ok(Outcome::Yes)
}

fn drill(mistake: &Frequent) -> String {
    let mistakes = Vec::from_iter(mistake.kind.mistake(&mistake.cause));
    Request::Drill(Drill { kind: mistake.kind, level: Default::default(), mistakes }).command()
}

fn figures(study: &mut Study) -> Value {
    let standing = Standing::of(study);
    let [right, wrong, shown] = study.store.counts();
    let style = study.conventions.style;
    let days = study.store.days();
    let mistakes = study.store.mistakes();
    let clock = &study.store.clock;
    let share = |mastery: f32| f64::from(percent(mastery)) / 100.0;
    let topics = study.syllabus.topics.iter().map(|topic| {
        json!({
            "id": topic.id,
            "mastery": share(standing.mastery(topic)),
            "done": standing.done(topic),
            "exercises": topic.exercises.len(),
        })
    });
    let skills = standing.skills.iter().map(|skill| {
        json!({
            "kind": skill.kind.name,
            "mastery": share(skill.mastery),
            "due": skill.due_day(clock).to_string(),
        })
    });
    let mistakes = mistakes.iter().map(|mistake| {
        json!({
            "cause": mistake.cause,
            "title": style.encoded(&style.wording(&mistake.title)),
            "count": mistake.count,
            "kind": mistake.kind.name,
            "drill": drill(mistake),
        })
    });
    let days = days.iter().map(
        |day| json!({ "date": day.date.to_string(), "steps": day.tries, "first_try": day.right }),
    );
    json!({
        "answers": right + wrong,
        "correct": right,
        "shown": shown,
        "due": standing.due(clock).len(),
        "topics": Vec::from_iter(topics),
        "skills": Vec::from_iter(skills),
        "mistakes": Vec::from_iter(mistakes),
        "days": Vec::from_iter(days),
    })
}

fn words(study: &mut Study) -> String {
    let standing = Standing::of(study);
    let [right, wrong, shown] = study.store.counts();
    let style = study.conventions.style;
    let table = |rows: Vec<Vec<String>>| {
        grid::aligned(&Vec::from_iter(
            rows.iter().map(|row| row.iter().map(|cell| style.encoded(cell)).collect::<Vec<_>>()),
        ))
    };
    let topics = study.syllabus.topics.iter().flat_map(|topic| {
        let mastery = standing.mastery(topic);
        let done = format!("{} of {} done", standing.done(topic), topic.exercises.len());
        let row = |title: String, mastery: f32, note: String| {
            vec![
                style.wording(&title),
                bar(mastery, 10).concat(),
                format!("{:3}%", percent(mastery)),
                note,
            ]
        };
        let skills = standing.skills_of(topic, &study.store.clock).into_iter().map(
            |(kind, mastery, due)| {
                row(
                    format!("    {}", kind.title),
                    mastery,
                    if due.is_empty() { due } else { format!("review: {due}") },
                )
            },
        );
        Vec::from_iter([row(format!("  {}", topic.title), mastery, done)].into_iter().chain(skills))
    });
    let totals = format!(
        "{}, {} of them right; the tutor showed {shown}.\n",
        show::count((right + wrong) as usize, "answer"),
        show::thousands(right as usize)
    );
    let mut parts = vec![
        totals,
        format!(
            "Mastery: each topic is the mean of its skills, wherever you practised them\n{}",
            table(topics.collect())
        ),
    ];
    let days = study.store.days();
    let mistakes = study.store.mistakes();
    parts.extend(days.first().map(|_| {
        format!(
            "Steps right first time, by day (a shown step is a miss)\n{}\n",
            chart(&days, 78, 5, style.ascii).join("\n")
        )
    }));
    let listed = mistakes.iter().take(MAX_LISTED).map(|mistake| {
        format!(
            "{:4}× {}\n      {}\n",
            mistake.count,
            style.wording(&mistake.title),
            drill(mistake)
        )
    });
    parts.extend(mistakes.first().map(|_| {
        style.encoded(&format!(
            "Your most frequent mistakes, each with its drill\n{}",
            listed.collect::<String>()
        ))
    }));
    parts.push(match standing.due(&study.store.clock).len() {
        0 => style.encoded(&study.nothing_due()) + "\n",
        due => format!(
            "Due today: {}. `kleene review` goes through them.\n",
            show::count(due, "skill")
        ),
    });
    parts.join("\n")
}
