//! Choosing a quiz: topics, level, length and time.

use jiff::SignedDuration;
use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{List, ListState, Padding};

use crate::study::Study;
use crate::study::course::Syllabus;
use crate::study::exam::{Exam, usual_kinds};
use crate::study::quiz::{Setup, short_kinds};
use crate::tui::action::Action;
use crate::tui::keys::{
    self, Binding, ENTER, ESC_OR_Q, HELP, Intent, Key, LEFT_RIGHT, LIST, Press, QUIT, bind,
};
use crate::tui::theme::Theme;
use crate::tutor::Level;

/// Each with its name, and the values that it can have.
type Dials = [(&'static str, &'static [usize]); 3];

const DIALS: Dials = [
    ("Level", &[1, 2, 3]),
    ("Questions", &[5, 10, 15, 20, 30]),
    ("Minutes", &[2, 5, 10, 15, 20, 30]),
];
const EXAM_DIALS: Dials = [
    ("Level", &[1, 2, 3]),
    ("Questions", &[3, 6, 9, 12]),
    ("Minutes", &[25, 50, 75, 90, 120, 180]),
];
const SEED_ROW: usize = DIALS.len();
const FIRST_TOPIC_ROW: usize = SEED_ROW + 1;

/// It keeps its choices from one quiz to the next.
pub struct QuizSetup {
    is_for_an_exam: bool,
    row: usize,
    /// The position of each dial's value.
    dials: [usize; 3],
    seed: Option<u64>,
    /// The ids of the topics that are left out.
    left_out: Vec<String>,
    pub error: Option<String>,
}

impl Default for QuizSetup {
    fn default() -> QuizSetup {
        QuizSetup {
            is_for_an_exam: false,
            row: 0,
            dials: [0, 1, 2],
            seed: None,
            left_out: Vec::new(),
            error: None,
        }
    }
}

impl QuizSetup {
    pub fn for_an_exam() -> QuizSetup {
        QuizSetup { is_for_an_exam: true, dials: [1, 1, 1], ..QuizSetup::default() }
    }

    fn choices(&self) -> Dials {
        if self.is_for_an_exam { EXAM_DIALS } else { DIALS }
    }
    pub fn bindings(&self) -> Vec<Binding> {
        let change = match self.row {
            ..SEED_ROW => bind("←→", "change", "change the value", LEFT_RIGHT),
            SEED_ROW => bind(
                "0-9",
                "type a seed",
                "the same seed and choices give a friend the same quiz",
                &[],
            )
            .choosing(('0'..='9').zip(0..)),
            _ => bind(
                "Space",
                "in or out",
                "take the topic in, or leave it out",
                &[
                    (Key::Char(' '), Intent::Toggle),
                    (Key::Left, Intent::Toggle),
                    (Key::Right, Intent::Toggle),
                ],
            ),
        };
        vec![
            bind("Enter", "start", "start; the clock runs at once", ENTER),
            bind("↑↓", "choose", "go to another line", LIST),
            change,
            keys::unlisted(&[(Key::Backspace, Intent::Remove)]),
            bind(
                "a",
                "all/none",
                "take every topic in, or none",
                &[(Key::Char('a'), Intent::ToggleAll)],
            ),
            HELP,
            bind("Esc", "back", "go back to the home screen", ESC_OR_Q),
            QUIT,
        ]
    }

    pub fn update(&mut self, press: Press<'_>, study: &mut Study) -> Option<Action> {
        let topics = &study.syllabus.topics;
        let rows = FIRST_TOPIC_ROW + topics.len();
        self.row = self.row.min(rows - 1);
        self.error = None;
        match (press.intent?, self.row) {
            (Intent::Back, _) => return Some(Action::Home),
            (Intent::ToggleAll, _) if self.left_out.is_empty() => {
                self.left_out = topics.iter().map(|topic| topic.id.clone()).collect()
            }
            (Intent::ToggleAll, _) => self.left_out.clear(),
            (Intent::Left, row) if row < SEED_ROW => {
                self.dials[row] = self.dials[row].saturating_sub(1)
            }
            (Intent::Right, row) if row < SEED_ROW => {
                self.dials[row] = (self.dials[row] + 1).min(self.choices()[row].1.len() - 1)
            }
            (Intent::Remove, SEED_ROW) => {
                self.seed = self.seed.filter(|&seed| seed > 9).map(|seed| seed / 10)
            }
            (Intent::Choose(digit), SEED_ROW) => {
                self.seed = format!("{}{digit}", self.seed.unwrap_or(0)).parse().ok().or(self.seed);
            }
            (Intent::Toggle, row @ FIRST_TOPIC_ROW..) => {
                let id = &topics[row - FIRST_TOPIC_ROW].id;
                if self.left_out.extract_if(.., |other| other == id).count() == 0 {
                    self.left_out.push(id.clone());
                }
            }
            (Intent::Confirm, _) => {
                let [level, questions, minutes] =
                    [0, 1, 2].map(|dial| self.choices()[dial].1[self.dials[dial]]);
                let chosen = topics.iter().filter(|topic| !self.left_out.contains(&topic.id));
                let kinds = chosen.flat_map(|topic| topic.kinds.clone()).collect();
                let setup = Setup {
                    kinds: match (self.is_for_an_exam, self.left_out.is_empty()) {
                        (true, true) => usual_kinds(),
                        (true, false) => kinds,
                        (false, _) => short_kinds(kinds),
                    },
                    level: Level::ALL[level - 1],
                    questions,
                    time: SignedDuration::from_mins(minutes as i64),
                    seed: self.seed.unwrap_or_else(|| study.random.seed()),
                };
                if !self.is_for_an_exam {
                    return Some(Action::Quiz(setup));
                }
                match Exam::start(setup, study) {
                    Ok(exam) => return Some(Action::Sit(Box::new(exam))),
                    Err(error) => self.error = Some(error.message),
                }
            }
            (intent, row) => self.row = keys::moved(intent, row, rows),
        }
        None
    }

    pub fn draw(&self, frame: &mut Frame<'_>, area: Rect, syllabus: &Syllabus, theme: Theme) {
        let label = |row: usize, text: &str| {
            theme.span(
                &format!("{text:11}"),
                if row == self.row { theme.accent() } else { theme.plain() },
            )
        };
        let dial = |(row, (name, values)): (usize, &(&str, &[usize]))| {
            Line::from_iter(
                [label(row, name)]
                    .into_iter()
                    .chain(theme.options(values.iter(), Some(self.dials[row]))),
            )
        };
        let seed = match self.seed {
            Some(seed) => theme.span(&format!("[{seed}]"), theme.strong()),
            None => theme.span(" a new one; type a friend's to get their questions", theme.faint()),
        };
        let topics = syllabus.topics.iter().zip(FIRST_TOPIC_ROW..).map(|(topic, row)| {
            let (mark, style) = if self.left_out.contains(&topic.id) {
                (' ', theme.faint())
            } else {
                ('x', theme.plain())
            };
            let text = theme.span(
                &format!("[{mark}] {}", theme.signs.wording(&topic.title)),
                if row == self.row { theme.accent() } else { style },
            );
            Line::from(vec![label(row, if row == FIRST_TOPIC_ROW { "Topics" } else { "" }), text])
        });
        let choices = self.choices();
        let lines = choices
            .iter()
            .enumerate()
            .map(dial)
            .chain([Line::from(vec![label(SEED_ROW, "Seed"), seed])])
            .chain(topics);
        let note = match &self.error {
            Some(error) => theme.line(&format!(" ✗ {error} "), theme.bad().not_dim()),
            None if self.is_for_an_exam => theme.line(
                " Whole answers, in any order. They are marked at the end. ",
                theme.plain().not_dim(),
            ),
            None => theme.line(
                " One try at each question. No hints; you may skip. ",
                theme.plain().not_dim(),
            ),
        };
        let list = List::new(lines)
            .block(
                theme
                    .frame(if self.is_for_an_exam { "Mock exam" } else { "Timed quiz" })
                    .title_bottom(note)
                    .padding(Padding::new(1, 1, 1, 0)),
            )
            .highlight_symbol(theme.line("▸ ", theme.accent()));
        frame.render_stateful_widget(
            list,
            area,
            &mut ListState::default().with_selected(Some(self.row)),
        );
    }
}
