//! Drawing the home screen.

use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::{HighlightSpacing, List, ListState, Padding, Paragraph};

use super::{Entry, Home, Item, Next, entries};
use crate::study::Study;
use crate::study::course::{Syllabus, Topic};
use crate::study::progress::percent;
use crate::tui::header;
use crate::tui::theme::{Theme, cells};

const TITLE_WIDTH: usize = 24;
/// With less room than this for the topics, the whole menu scrolls.
const MIN_TOPIC_ROWS: usize = 5;

#[derive(Clone, Copy, PartialEq)]
enum Row {
    Item(Item),
    Gap,
    /// This many topics are out of sight here.
    Hidden(usize),
}

impl Home {
    pub fn draw(&self, frame: &mut Frame<'_>, area: Rect, study: &Study, theme: Theme) {
        let ([top, body], syllabus) = (header::split(area), &study.syllabus);
        let unsaved = theme.line(
            if study.store.is_saving() { "" } else { "progress is not being saved" },
            theme.bad(),
        );
        header::draw(
            frame,
            top,
            "Kleene",
            "  regular languages, one step at a time",
            unsaved,
            theme,
        );
        let bar = if area.width < 100 { 5 } else { 12 };
        let [left, right] = Layout::horizontal([
            Constraint::Length(cells(TITLE_WIDTH + bar + 10)),
            Constraint::Fill(1),
        ])
        .areas(body);
        let rows = self.rows(syllabus, usize::from(body.height.saturating_sub(2)));
        let lines = rows.iter().map(|row| match *row {
            Row::Item(item) => self.line(item, syllabus, bar, theme),
            Row::Gap => Line::default(),
            Row::Hidden(count) => theme.line(&format!("   … {count} more topics"), theme.faint()),
        });
        let menu = list(lines, self.inside.is_none(), theme)
            .block(theme.frame("Course").padding(Padding::horizontal(1)));
        frame.render_stateful_widget(
            menu,
            left,
            &mut ListState::default()
                .with_selected(rows.iter().position(|&row| row == Row::Item(self.selected))),
        );

        let topic = self.topic(syllabus);
        let block = theme
            .frame(
                &theme.signs.wording(topic.map_or(self.name(self.selected), |topic| &topic.title)),
            )
            .padding(Padding::horizontal(1));
        let inside = block.inner(right);
        frame.render_widget(block, right);
        match (&self.error, topic) {
            (Some(error), _) => frame.render_widget(
                Paragraph::new(theme.wrap("✗ ", error, theme.bad(), inside.width)),
                inside,
            ),
            (None, Some(topic)) => self.draw_topic(frame, inside, topic, syllabus, theme),
            (None, None) => frame.render_widget(
                Paragraph::new(theme.wrap(
                    "",
                    &theme.signs.wording(&self.details(syllabus)),
                    theme.plain(),
                    inside.width,
                )),
                inside,
            ),
        }
    }

    /// Where `height` is short, only the topics scroll, so that the rest stays in sight.
    fn rows(&self, syllabus: &Syllabus, height: usize) -> Vec<Row> {
        let mut rows = Vec::from_iter(Home::items(syllabus).into_iter().map(Row::Item));
        let count = syllabus.topics.len();
        if height >= rows.len() + 2 {
            rows.insert(1 + count, Row::Gap);
            rows.insert(1, Row::Gap);
            return rows;
        }
        let room = height.saturating_sub(rows.len() - count);
        if room >= count || room < MIN_TOPIC_ROWS {
            return rows;
        }
        let first = match self.selected {
            Item::Next => 0,
            Item::Topic(at) => at.saturating_sub(room / 2).min(count - room),
            _ => count - room,
        };
        let mut topics = Vec::from_iter(rows.drain(1..=count).skip(first).take(room));
        if first > 0 {
            topics[0] = Row::Hidden(first + 1);
        }
        if first + room < count {
            topics[room - 1] = Row::Hidden(count - first - room + 1);
        }
        rows.splice(1..1, topics);
        rows
    }

    fn name(&self, item: Item) -> &'static str {
        match item {
            Item::Next
                if matches!(self.next, Next::WrittenExercise(_))
                    && self.standing.skills.is_empty() =>
            {
                "Start the course"
            }
            Item::Next | Item::Topic(_) => "Continue",
            Item::Review => "Review",
            Item::Quiz => "Quiz",
            Item::Exam if self.has_an_exam => "Exam: go on with it",
            Item::Exam => "Exam",
            Item::Sandbox => "Sandbox",
            Item::Open => "My own homework",
            Item::Progress => "Progress",
            Item::Settings => "Settings",
        }
    }

    fn line(&self, item: Item, syllabus: &Syllabus, bar: usize, theme: Theme) -> Line<'static> {
        match item {
            Item::Topic(at) => {
                let topic = &syllabus.topics[at];
                let title = [
                    theme.span(&format!("{:2} ", at + 1), theme.faint()),
                    theme.column(
                        &theme.signs.wording(&topic.title),
                        TITLE_WIDTH + 1,
                        theme.plain(),
                    ),
                ];
                Line::from_iter(
                    title.into_iter().chain(theme.bar(self.standing.mastery(topic), bar)),
                )
            }
            Item::Review if self.due > 0 => Line::from(vec![
                theme.span("Review", theme.strong()),
                theme.span(&format!("  {} due", self.due), theme.notice()),
            ]),
            _ => theme.line(self.name(item), theme.strong()),
        }
    }

    fn details(&self, syllabus: &Syllabus) -> String {
        let text = match (self.selected, &self.next) {
            (Item::Next, Next::Unfinished { title, step, steps }) => {
                format!("{title}\n\nYou are at step {step} of {steps}.")
            }
            (Item::Next, Next::WrittenExercise(id)) => syllabus
                .exercises()
                .find(|(_, exercise)| exercise.id == *id)
                .map_or(String::new(), |(topic, exercise)| {
                    let welcome = match self.standing.skills[..] {
                        [] => {
                            "\n\nEvery step you take is checked, and a wrong one is explained. \
                             Nothing is locked: go to any topic you like."
                        }
                        _ => "",
                    };
                    format!(
                        "{}:\n{}\n\n{}\n\nEnter starts it. Press l to read the lesson \
                         first.{welcome}",
                        topic.title, exercise.title, exercise.why
                    )
                }),
            (Item::Next | Item::Topic(_), _) => "You have done every written exercise. Each topic \
                                                 has new ones without end, and Enter sets up a \
                                                 quiz."
                .to_owned(),
            (Item::Review, _) => format!(
                "A fresh exercise for each skill that is fading, chosen to meet your own past \
                 mistakes.\n\n{}",
                self.review
            ),
            (Item::Quiz, _) => "Short, mixed questions against the clock. Choose the topics, the \
                                level, the length and the time.\n\nAfterwards every miss is \
                                explained."
                .to_owned(),
            (Item::Exam, _) => "A timed paper of whole questions: design, convert, minimise, \
                prove and construct. Move between them and change your answers until you hand it \
                in.\n\nThen you get marks with part credit, each fault explained, and a model \
                answer."
                .to_owned(),
            (Item::Sandbox, _) => "Write or open a machine or an expression. Run words on it, \
                                   convert it, save it, or start any exercise on it."
                .to_owned(),
            (Item::Open, _) => {
                "Work through your own homework, with every step checked.\n\nType or \
                paste the question as it was set, such as: Give a DFA for the binary \
                strings that end in 01.\n\nOr give a JFLAP file, a .fa file, a \
                transition table, or an expression such as (a|b)*abb."
                    .to_owned()
            }
            (Item::Progress, _) => "Your mastery of each topic, the trend over the days, and the \
                                    mistakes that you make most, each with a drill."
                .to_owned(),
            (Item::Settings, _) => "Courses differ in their signs and constructions. Choose your \
                                    own course's, or add a teacher's pack of exercises."
                .to_owned(),
        };
        format!("\n{text}")
    }

    fn draw_topic(
        &self,
        frame: &mut Frame<'_>,
        area: Rect,
        topic: &Topic,
        syllabus: &Syllabus,
        theme: Theme,
    ) {
        let done = self.standing.done(topic);
        let mastery = percent(self.standing.mastery(topic));
        let about = match self.entry(syllabus) {
            None | Some(Entry::Lesson) => format!(
                "{}\n{done} of {} done; mastery {mastery}%.",
                topic.summary,
                topic.exercises.len()
            ),
            Some(Entry::WrittenExercise(at)) => topic.exercises[at].why.clone(),
            Some(Entry::Generated(kind)) => kind.summary.to_owned(),
        };
        let [upper, gap, lower] = Layout::vertical([
            Constraint::Max(cells(entries(topic).len())),
            Constraint::Length(1),
            Constraint::Min(5),
        ])
        .areas(area);
        let width = usize::from(area.width).saturating_sub(6).min(44);
        let line = |entry: Entry| {
            let (mark, title, level) = match entry {
                Entry::Lesson => return theme.line("  Lesson", theme.strong()),
                Entry::WrittenExercise(at) => {
                    let exercise = &topic.exercises[at];
                    let mark = match self.standing.finished.get(&exercise.id) {
                        Some(true) => theme.span("✓ ", theme.good()),
                        Some(false) => theme.span("~ ", theme.notice()),
                        None => theme.span("  ", theme.plain()),
                    };
                    (mark, exercise.title.clone(), exercise.level)
                }
                Entry::Generated(kind) => {
                    (theme.span("  ", theme.plain()), format!("New: {}", kind.title), self.level)
                }
            };
            Line::from(vec![
                mark,
                theme.column(&theme.signs.wording(&title), width, theme.plain()),
                theme.span(&format!("L{}", level.number()), theme.faint()),
            ])
        };
        let mut state = ListState::default().with_selected(self.inside);
        frame.render_stateful_widget(
            list(entries(topic).into_iter().map(line), true, theme),
            upper,
            &mut state,
        );
        if state.offset() + usize::from(upper.height) < entries(topic).len() {
            frame.render_widget(theme.line("    more ↓", theme.faint()), gap);
        }
        frame.render_widget(
            Paragraph::new(theme.wrap(
                "",
                &theme.signs.wording(&about),
                theme.plain(),
                lower.width,
            )),
            lower,
        );
    }
}

fn list<'a>(lines: impl Iterator<Item = Line<'a>>, has_the_keys: bool, theme: Theme) -> List<'a> {
    List::new(lines)
        .highlight_symbol(theme.line("▸ ", theme.plain()))
        .highlight_spacing(HighlightSpacing::Always)
        .highlight_style(if has_the_keys { theme.selected() } else { theme.accent() })
        .scroll_padding(1)
}
