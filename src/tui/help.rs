//! The help page: the current screen's keys, and how to type what a keyboard lacks.

use ratatui::Frame;
use ratatui::layout::Rect;
use ratatui::text::Line;
use ratatui::widgets::{Clear, Padding, Paragraph};

use super::keys::Binding;
use super::theme::Theme;

const TYPING: [(&str, &str); 6] = [
    ("states", "q1 q2, {q2,q1} and 1 2 are the same; {} is the empty set"),
    ("a row or run", "{q0} {q1,q2} no answers several steps; so does q0 | q1 q2 | no"),
    ("words", "abba; eps is the empty word"),
    ("expressions", "a|b or a+b, ab, a*, a^+, eps, {} for the empty language"),
    ("arrows", "q0 -a-> q1; q1 -a,b-> q2; q2 -eps-> q0; also q0 a q1"),
    ("in tables", "→ marks a start state, and * an accepting one"),
];

pub(super) fn draw(frame: &mut Frame<'_>, area: Rect, bindings: &[Binding], theme: Theme) {
    let entry = |term: &str, meaning: &str| {
        let term = format!("{:13}", theme.signs.encoded(term));
        Line::from(vec![theme.span(&term, theme.accent()), theme.span(meaning, theme.plain())])
    };
    let mut lines: Vec<Line<'_>> = bindings
        .iter()
        .filter(|binding| !binding.name.is_empty())
        .map(|binding| entry(binding.name_in(theme), binding.help))
        .collect();
    lines.push(Line::default());
    lines.extend(TYPING.map(|(term, meaning)| entry(term, meaning)));
    lines.push(Line::default());
    lines.push(
        theme.line(
            "An answer that cannot be read is not a mistake, and costs nothing.",
            theme.plain(),
        ),
    );
    let block =
        theme.frame("Help").title_bottom(" Any key goes back ").padding(Padding::horizontal(1));
    frame.render_widget(Clear, area);
    frame.render_widget(Paragraph::new(lines).block(block), area);
}
