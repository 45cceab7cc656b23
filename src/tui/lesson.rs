//! A lesson on screen.

use crossterm::event::{Event, KeyCode};

use super::action::Action;
use super::keys::{self, Binding, HELP, QUIT, bind};
use super::reader::Reader;
use crate::notation::Problem;
use crate::study::Request;
use crate::study::course::Topic;
use crate::study::progress::Standing;
use crate::tutor::Conventions;

pub(super) struct LessonScreen {
    pub(super) reader: Reader,
    /// Where Enter leads from the last page, unless the reader came from an exercise.
    exercise: Option<Request>,
    is_from_an_exercise: bool,
}

impl LessonScreen {
    /// With a `standing`, the lesson leads on to the topic's next exercise.
    pub(super) fn new(
        topic: &Topic,
        conventions: &Conventions,
        standing: Option<&Standing>,
    ) -> Result<LessonScreen, Problem> {
        let exercise =
            standing.and_then(|standing| topic.exercises.get(standing.next_in(topic).unwrap_or(0)));
        Ok(LessonScreen {
            reader: Reader::new(format!("Lesson: {}", topic.title), topic.pages(conventions)?),
            is_from_an_exercise: standing.is_none(),
            exercise: exercise.map(|exercise| Request::Written(exercise.id.clone())),
        })
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        let (label, help) = match self.exercise {
            Some(_) => ("practise", "on the last page, go on to the topic's exercises"),
            None => ("back to the exercise", "on the last page, go back to the exercise"),
        };
        let enter = bind("Enter", if self.reader.is_at_the_end() { label } else { "" }, help);
        [
            &[enter],
            &self.reader.bindings()[..],
            &[HELP, bind("Esc", "back", "go back to where you were; F2 does too"), QUIT],
        ]
        .concat()
    }

    fn back(&self) -> Action {
        if self.is_from_an_exercise { Action::Continue } else { Action::Home }
    }

    pub(super) fn update(&mut self, event: &Event) -> Option<Action> {
        match keys::key(event) {
            Some(KeyCode::Esc | KeyCode::F(2) | KeyCode::Char('q')) => return Some(self.back()),
            _ if keys::control(event) == Some('l') => return Some(self.back()),
            Some(KeyCode::Enter) if self.reader.is_at_the_end() => {
                return Some(
                    self.exercise
                        .clone()
                        .map_or(self.back(), |request| Action::Start(request, Vec::new())),
                );
            }
            _ => self.reader.update(event),
        }
        None
    }
}
