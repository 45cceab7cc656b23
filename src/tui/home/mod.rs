//! The home screen: the course, and the ways to study it.

mod view;

use super::action::Action;
use super::keys::{
    self, Binding, ENTER, ESC, HELP, Intent, Key, LEFT_RIGHT, LIST, Press, QUIT, bind, unlisted,
};
use super::series::Series;
use crate::study::course::{Syllabus, Topic};
use crate::study::exam::Exam;
use crate::study::progress::Standing;
use crate::study::{Request, Study};
use crate::tutor::{Attempt, Instance, Kind, Level, USUAL_KIND};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Item {
    /// The unfinished exercise, or else the next of the course.
    #[default]
    Next,
    /// A position in the syllabus.
    Topic(usize),
    Review,
    Quiz,
    Exam,
    Sandbox,
    Open,
    Progress,
    Settings,
}

/// A line inside a topic.
#[derive(Clone, Copy, PartialEq)]
enum Entry {
    Lesson,
    /// A position among the topic's exercises.
    WrittenExercise(usize),
    Generated(&'static Kind),
}

fn entries(topic: &Topic) -> Vec<Entry> {
    let lesson = topic.lesson.iter().map(|_| Entry::Lesson);
    lesson
        .chain((0..topic.exercises.len()).map(Entry::WrittenExercise))
        .chain(topic.kinds.iter().copied().map(Entry::Generated))
        .collect()
}

#[derive(Default)]
enum Next {
    Unfinished {
        title: String,
        step: usize,
        steps: usize,
    },
    WrittenExercise(String),
    #[default]
    Nothing,
}

#[derive(Default)]
pub(super) struct Home {
    selected: Item,
    /// The position of the selected entry, while the keys are in a topic.
    inside: Option<usize>,
    /// The level of generated exercises.
    level: Level,
    pub(super) standing: Standing,
    next: Next,
    /// The topic whose lesson goes with `next`.
    next_topic: Option<usize>,
    /// What review has in store, in a sentence.
    review: String,
    due: usize,
    has_an_exam: bool,
    pub(super) error: Option<String>,
}

impl Home {
    /// `unfinished` comes with the number of its steps that are done.
    pub(super) fn refresh(&mut self, study: &mut Study, unfinished: Option<(&Attempt, usize)>) {
        self.standing = Standing::of(study);
        let style = study.conventions.style;
        let due: Vec<String> = self
            .standing
            .due(&study.store.clock)
            .iter()
            .map(|skill| style.wording(skill.kind.title))
            .collect();
        self.review = if due.is_empty() {
            study.nothing_due()
        } else {
            format!("Due today:\n- {}", due.join("\n- "))
        };
        self.due = due.len();
        self.has_an_exam = Exam::is_unfinished(&mut study.store);
        (self.next, self.next_topic) =
            match (unfinished, study.next_written().map(|written| written.id.clone())) {
                (Some((attempt, done)), _) => {
                    let steps = attempt.progress().1.max(done + 1);
                    (
                        Next::Unfinished {
                            title: attempt.instance().title(style),
                            step: done + 1,
                            steps,
                        },
                        study.syllabus.lesson_for(attempt.instance()),
                    )
                }
                (None, Some(id)) => {
                    let topic =
                        study.syllabus.topics.iter().position(|topic| {
                            topic.exercises.iter().any(|exercise| exercise.id == id)
                        });
                    (Next::WrittenExercise(id), topic)
                }
                (None, None) => (Next::Nothing, None),
            };
        // A pack may have gone.
        if self.topic(&study.syllabus).is_none_or(|topic| self.inside >= Some(entries(topic).len()))
        {
            self.inside = None;
        }
    }

    /// Puts the selection on the thing to do next.
    pub(super) fn select_exam(&mut self) {
        self.selected = Item::Exam;
        self.inside = None;
    }

    pub(super) fn select_next(&mut self) {
        self.selected = Item::Next;
        self.inside = None;
    }

    fn items(syllabus: &Syllabus) -> Vec<Item> {
        let others = [
            Item::Review,
            Item::Quiz,
            Item::Exam,
            Item::Sandbox,
            Item::Open,
            Item::Progress,
            Item::Settings,
        ];
        [Item::Next]
            .into_iter()
            .chain((0..syllabus.topics.len()).map(Item::Topic))
            .chain(others)
            .collect()
    }

    fn topic<'s>(&self, syllabus: &'s Syllabus) -> Option<&'s Topic> {
        if let Item::Topic(at) = self.selected { syllabus.topics.get(at) } else { None }
    }

    fn entry(&self, syllabus: &Syllabus) -> Option<Entry> {
        entries(self.topic(syllabus)?).get(self.inside?).copied()
    }

    pub(super) fn bindings(&self, syllabus: &Syllabus) -> Vec<Binding> {
        const Q: &[(Key, Intent)] = &[(Key::Char('q'), Intent::Quit)];
        let when = |holds: bool, label| if holds { label } else { "" };
        let is_closed_topic = self.topic(syllabus).is_some() && self.inside.is_none();
        vec![
            bind(
                "Enter",
                if is_closed_topic { "open" } else { "start" },
                "start what is selected, or go into a topic",
                ENTER,
            ),
            bind("↑↓", "choose", "choose; ← and → leave and enter a topic", LIST),
            unlisted(LEFT_RIGHT),
            bind(
                "l",
                when(matches!(self.selected, Item::Next | Item::Topic(_)), "lesson"),
                "read the lesson for what is selected",
                &[(Key::Char('l'), Intent::Lesson), (Key::F(2), Intent::Lesson)],
            ),
            bind(
                "1 2 3",
                when(matches!(self.entry(syllabus), Some(Entry::Generated(_))), "level"),
                "set the level of new exercises",
                &[],
            )
            .choosing(('1'..='3').zip(0..)),
            bind(
                "w",
                when(self.entry(syllabus).is_some_and(|entry| entry != Entry::Lesson), "whole"),
                "give the whole answer at once, as in an exam",
                &[(Key::Char('w'), Intent::Whole)],
            ),
            bind(
                "o",
                when(self.inside.is_some(), "my own input"),
                "do this kind of exercise on your own file or expression",
                &[(Key::Char('o'), Intent::Open)],
            ),
            bind(
                "r t e s p",
                "",
                "go straight to review, the timed quiz, the exam, the sandbox or progress",
                &[
                    (Key::Char('e'), Intent::Exam),
                    (Key::Char('r'), Intent::Review),
                    (Key::Char('t'), Intent::Quiz),
                    (Key::Char('s'), Intent::Sandbox),
                    (Key::Char('p'), Intent::Progress),
                ],
            ),
            HELP,
            if self.inside.is_some() {
                bind("Esc", "topics", "go back to the topics", ESC)
            } else {
                bind("q", "quit", "quit", Q)
            },
            unlisted(Q),
            QUIT,
        ]
    }

    pub(super) fn update(&mut self, press: Press<'_>, study: &mut Study) -> Option<Action> {
        self.error = None;
        let intent = press.intent?;
        let topic = self.topic(&study.syllabus);
        match (intent, self.inside) {
            (Intent::Back | Intent::Left, _) => self.inside = None,
            (Intent::Choose(level), _) => self.level = Level::ALL[level],
            (Intent::Lesson, _) => {
                let topic = if let Item::Topic(at) = self.selected { at } else { self.next_topic? };
                return Some(Action::Lesson(topic, None));
            }
            (Intent::Open, _) => return self.choose(Item::Open, study),
            (Intent::Review, _) => return self.choose(Item::Review, study),
            (Intent::Quiz, _) => return self.choose(Item::Quiz, study),
            (Intent::Exam, _) => return self.choose(Item::Exam, study),
            (Intent::Whole, _) => {
                self.entry(&study.syllabus)?;
                let Action::Start(request) = self.choose(self.selected, study)? else {
                    return None;
                };
                match study.as_a_whole(request) {
                    Ok(request) => return Some(Action::Start(request)),
                    Err(error) => self.error = Some(error.message),
                }
            }
            (Intent::Sandbox, _) => return self.choose(Item::Sandbox, study),
            (Intent::Progress, _) => return self.choose(Item::Progress, study),
            (Intent::Confirm | Intent::Right | Intent::Next, None) if let Some(topic) = topic => {
                self.inside = self.first_entry(topic);
            }
            (Intent::Confirm, _) => return self.choose(self.selected, study),
            (_, Some(at)) => {
                self.inside =
                    Some(keys::moved(intent, at, topic.map_or(1, |topic| entries(topic).len())));
            }
            (_, None) => {
                let items = Home::items(&study.syllabus);
                let at = items.iter().position(|&item| item == self.selected).unwrap_or(0);
                self.selected = items[keys::moved(intent, at, items.len())];
            }
        }
        None
    }

    /// Where a topic opens: at its lesson until it is begun, then at its exercises, then at new
    /// ones.
    fn first_entry(&self, topic: &Topic) -> Option<usize> {
        let entries = entries(topic);
        if entries.is_empty() {
            return None;
        }
        if self.standing.done(topic) == 0 {
            return Some(0);
        }
        let next = match self.standing.next_in(topic) {
            Some(at) => Some(Entry::WrittenExercise(at)),
            None => topic.kinds.first().copied().map(Entry::Generated),
        };
        Some(entries.iter().position(|&entry| Some(entry) == next).unwrap_or(0))
    }

    fn choose(&mut self, item: Item, study: &mut Study) -> Option<Action> {
        let topic = self.topic(&study.syllabus);
        let entry = self.entry(&study.syllabus);
        Some(match (item, &self.next) {
            (Item::Next, Next::Unfinished { .. }) => Action::Continue,
            (Item::Next, Next::WrittenExercise(id)) => {
                Action::Start(Request::WrittenExercise(id.clone()))
            }
            (Item::Next, Next::Nothing) | (Item::Quiz, _) => Action::PlanQuiz,
            (Item::Topic(at), _) => match entry? {
                Entry::Lesson => Action::Lesson(at, None),
                Entry::WrittenExercise(at) => {
                    Action::Start(Request::WrittenExercise(topic?.exercises[at].id.clone()))
                }
                Entry::Generated(kind) => {
                    Action::Start(Request::Like(Instance::new(kind, self.level)))
                }
            },
            (Item::Review, _) => {
                self.selected = Item::Review;
                self.inside = None;
                Action::Series(Series::new(
                    "Review",
                    Some(study.review()).filter(|drills| !drills.is_empty())?,
                ))
            }
            (Item::Exam, _) => Action::PlanExam,
            (Item::Sandbox, _) => Action::Sandbox,
            (Item::Open, _) => {
                let kind = match entry {
                    Some(Entry::Generated(kind)) => Some(kind),
                    Some(Entry::WrittenExercise(at)) => Some(topic?.exercises[at].kind),
                    _ => topic.and_then(|topic| topic.kinds.first().copied()),
                };
                Action::Open(Instance::new(kind.unwrap_or(USUAL_KIND), self.level))
            }
            (Item::Progress, _) => Action::Progress,
            (Item::Settings, _) => Action::Settings,
        })
    }
}
