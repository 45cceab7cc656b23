//! A lesson on screen.

use super::action::Action;
use super::keys::{Binding, ENTER, HELP, Intent, Key, Press, QUIT, bind};
use super::reader::Reader;
use crate::notation::Error;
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
    ) -> Result<LessonScreen, Error> {
        let exercise =
            standing.and_then(|standing| topic.exercises.get(standing.next_in(topic).unwrap_or(0)));
        Ok(LessonScreen {
            reader: Reader::new(
                format!("Lesson: {}", conventions.style.wording(&topic.title)),
                topic.pages(conventions)?,
            ),
            is_from_an_exercise: standing.is_none(),
            exercise: exercise.map(|exercise| Request::WrittenExercise(exercise.id.clone())),
        })
    }

    pub(super) fn bindings(&self) -> Vec<Binding> {
        let (label, help) = match self.exercise {
            Some(_) => ("practise", "on the last page, go on to the topic's exercises"),
            None => ("back to the exercise", "on the last page, go back to the exercise"),
        };
        let enter = if self.reader.is_at_the_end() {
            bind("Enter", label, help, ENTER)
        } else {
            bind("Enter", "", help, &[])
        };
        let back = bind(
            "Esc",
            "back",
            "go back to where you were; F2 does too",
            &[
                (Key::Esc, Intent::Back),
                (Key::F(2), Intent::Back),
                (Key::Ctrl('l'), Intent::Back),
                (Key::Char('q'), Intent::Back),
            ],
        );
        [&[enter], &self.reader.bindings()[..], &[HELP, back, QUIT]].concat()
    }

    fn back(&self) -> Action {
        if self.is_from_an_exercise { Action::Continue } else { Action::Home }
    }

    pub(super) fn update(&mut self, press: Press<'_>) -> Option<Action> {
        match press.intent? {
            Intent::Back => Some(self.back()),
            Intent::Confirm => Some(self.exercise.clone().map_or(self.back(), Action::Start)),
            intent => {
                self.reader.update(intent);
                None
            }
        }
    }
}
