//! Proving a pack sound: every exercise is solved and every lesson set, in every convention.

use super::folder::{Defect, Folder};
use super::{Written, read_pack};
use crate::engine::{Closure, Construction, Limits};
use crate::notation::{Problem, answer, show};
use crate::tutor::{Attempt, Conventions, Course, Instance, Reply, Task};

pub struct Findings {
    pub topics: usize,
    pub lessons: usize,
    pub exercises: usize,
    pub defects: Vec<Defect>,
}

pub fn check(root: &Folder) -> Findings {
    let mut defects = Vec::new();
    let topics = read_pack(root, &mut defects);
    let mut all = Course::ALL.map(Course::conventions).to_vec();
    all.push(Conventions { closure: Closure::Before, ..Conventions::default() });
    for topic in &topics {
        defects.extend(topic.lesson.iter().filter_map(|lesson| {
            all.iter().find_map(|conventions| lesson.pages(conventions).err())
        }));
        for exercise in &topic.exercises {
            let problem = all.iter().find_map(|conventions| solve(exercise, conventions).err());
            defects.extend(problem.map(|problem| exercise.defect(problem)));
        }
    }
    Findings {
        topics: topics.len(),
        lessons: topics.iter().filter(|topic| topic.lesson.is_some()).count(),
        exercises: topics.iter().map(|topic| topic.exercises.len()).sum(),
        defects,
    }
}

/// Each shown answer is typed back, and must be judged right.
fn solve(exercise: &Written, conventions: &Conventions) -> Result<(), Problem> {
    let instance = exercise.unplaced_instance(conventions)?;
    if let Task::Pumping(language) = &instance.task {
        language.check()?;
    }
    let mut attempt = Attempt::new(instance, *conventions)?;
    hold_to_its_words(exercise, attempt.instance())?;
    while let Reply::Shown { answer, .. } = attempt.show() {
        attempt.undo();
        if !matches!(attempt.answer(&conventions.style.apply(&answer)), Reply::Correct(_)) {
            return Err(Problem::new(format!(
                "Its own answer `{}` is not accepted.",
                show::excerpt(&answer)
            )));
        }
    }
    attempt.ending().map(drop).ok_or_else(|| Problem::new("It cannot be finished."))
}

/// No program can compare a sentence with a machine, but it can compare their words.
fn hold_to_its_words(exercise: &Written, instance: &Instance) -> Result<(), Problem> {
    let is_described = matches!(instance.task, Task::Language { description: Some(_), .. });
    let Some(reference) = instance.inputs.first() else { return Ok(()) };
    let reference = reference.to_nfa(Construction::Sipser, Limits::ANSWER)?;
    for (key, words, is_in) in
        [("accepts", &exercise.entry.accepts, true), ("rejects", &exercise.entry.rejects, false)]
    {
        if is_described && words.is_empty() {
            return Err(Problem::new(format!(
                "Add `{key}`: some words, taken from the description and not from the answer."
            )));
        }
        for text in words {
            let word = answer::word_over(text, reference.alphabet())?;
            if reference.accepts(&word) != is_in {
                let verdict = if is_in { "rejects" } else { "accepts" };
                return Err(Problem::new(format!(
                    "`{key}` lists {}, but the reference answer {verdict} it.",
                    show::word(&word)
                )));
            }
        }
    }
    Ok(())
}
