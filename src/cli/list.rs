//! `kleene list`.

use std::io::Write;

use anyhow::Result;
use serde_json::json;

use super::{Context, Outcome};
use crate::notation::grid;
use crate::study::course::{Topic, WrittenExercise};
use crate::tutor::KINDS;

pub(super) fn list(
    topic: Option<&str>,
    as_json: bool,
    context: &Context,
    out: &mut dyn Write,
) -> Result<Outcome> {
    let mut syllabus = context.syllabus()?;
    let style = context.style();
    let mut kinds = KINDS.to_vec();
    if let Some(at) = topic.map(|name| syllabus.topic(name)).transpose()? {
        syllabus.topics = vec![syllabus.topics.swap_remove(at)];
        kinds.clone_from(&syllabus.topics[0].kinds);
    }
    let printed = |wording: &str| style.encoded(&style.wording(wording));
    if as_json {
        let exercise = |(topic, exercise): (&Topic, &WrittenExercise)| {
            let WrittenExercise { id, kind, level, title, .. } = exercise;
            json!({
                "id": id,
                "kind": kind.name,
                "topic": topic.id,
                "level": level,
                "title": printed(title),
            })
        };
        let listing = json!({
            "kinds": Vec::from_iter(kinds.iter().map(|kind| kind.name)),
            "topics": Vec::from_iter(syllabus.topics.iter().map(|topic| &topic.id)),
            "exercises": Vec::from_iter(syllabus.exercises().map(exercise)),
        });
        writeln!(out, "{listing}")?;
        return Ok(Outcome::Yes);
    }
    for topic in &syllabus.topics {
        let row = |exercise: &WrittenExercise| {
            vec![
                format!("  {}", exercise.id),
                exercise.kind.name.to_owned(),
                exercise.level.number().to_string(),
                printed(&exercise.title),
            ]
        };
        writeln!(
            out,
            "{} ({})\n{}",
            printed(&topic.title),
            topic.id,
            grid::aligned(&Vec::from_iter(topic.exercises.iter().map(row)))
        )?;
    }
    let kinds: Vec<_> =
        kinds.iter().map(|kind| vec![kind.name.to_owned(), printed(kind.summary)]).collect();
    write!(
        out,
        "{}\nStart one with `kleene practice ID`, or `kleene practice KIND`, on your own input if \
         you like.\n",
        grid::aligned(&kinds)
    )?;
    Ok(Outcome::Yes)
}
