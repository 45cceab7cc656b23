//! An expression as one line that reads back as the same language, with no needless brackets.

use super::tokens::names;
use crate::engine::{Regex, Symbol};
use crate::notation::show::superscript;
use crate::notation::{Style, UnionSign};

pub fn write(regex: &Regex, style: Style) -> String {
    write_around(regex, regex, style).concat()
}

/// With the brackets of `(ab)c` kept, so that it reads back as the very same expression.
pub fn write_exactly(regex: &Regex, style: Style) -> String {
    print(regex, regex, style, true).concat()
}

/// The text before `part`, that of `part`, and the text after. `part` is a reference into `regex`.
pub fn write_around(regex: &Regex, part: &Regex, style: Style) -> [String; 3] {
    print(regex, part, style, false)
}

fn print(regex: &Regex, part: &Regex, style: Style, exact: bool) -> [String; 3] {
    let mut printer =
        Printer { style, exact, text: String::new(), after_name: false, part, span: 0..0 };
    printer.expression(regex, Binding::Union);
    let Printer { text, span, .. } = printer;
    [&text[..span.start], &text[span.clone()], &text[span.end..]].map(str::to_owned)
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Union,
    Concat,
    Postfix,
}

struct Printer<'a> {
    part: &'a Regex,
    /// Where `part` was printed.
    span: std::ops::Range<usize>,
    style: Style,
    exact: bool,
    text: String,
    /// The text ends in a name such as `eps`, which a letter must not touch.
    after_name: bool,
}

impl Printer<'_> {
    fn expression(&mut self, regex: &Regex, needed: Binding) {
        let binding = match regex {
            Regex::Union(_) => Binding::Union,
            Regex::Concat(_) => Binding::Concat,
            _ => Binding::Postfix,
        };
        if binding < needed {
            self.sign("(");
            self.expression(regex, Binding::Union);
            return self.sign(")");
        }
        let start = self.text.len();
        let between = if binding == Binding::Union { self.union_sign() } else { "" };
        for (index, part) in regex.parts().iter().enumerate() {
            if index > 0 && !between.is_empty() {
                self.sign(between);
            }
            let needed = match binding {
                Binding::Union if self.exact => Binding::Concat,
                Binding::Concat if self.exact => Binding::Postfix,
                _ => binding,
            };
            self.expression(part, needed);
        }
        let ascii = self.style.ascii;
        match regex {
            Regex::Union(_) | Regex::Concat(_) => {}
            Regex::Empty => self.sign(if ascii { "{}" } else { "∅" }),
            Regex::Epsilon => self.name(&self.style.encoded(&self.style.word(&[]))),
            Regex::Any => self.name(if ascii { "\\Sigma" } else { "Σ" }),
            Regex::Symbol(symbol) => self.symbol(*symbol),
            Regex::Star(_) => self.sign("*"),
            Regex::Plus(_) => self.sign(if ascii { "^+" } else { "⁺" }),
            Regex::Optional(_) => self.sign("?"),
            // Two superscripts in a row would read as one number.
            Regex::Power(inner, times) if ascii || matches!(**inner, Regex::Power(..)) => {
                self.sign(&format!("^{{{times}}}"));
            }
            Regex::Power(_, times) => self.sign(&superscript(*times as usize)),
        }
        if std::ptr::eq(regex, self.part) {
            self.span = start..self.text.len();
        }
    }

    fn union_sign(&self) -> &'static str {
        match self.style.union {
            UnionSign::Plus => "+",
            UnionSign::Cup if !self.style.ascii => "∪",
            UnionSign::Cup | UnionSign::Bar => "|",
        }
    }

    fn sign(&mut self, sign: &str) {
        self.text.push_str(sign);
        self.after_name = false;
    }

    fn name(&mut self, name: &str) {
        let spelled = name.is_ascii();
        if spelled && self.text.ends_with(char::is_alphanumeric) {
            self.text.push(' ');
        }
        self.text.push_str(name);
        self.after_name = spelled;
    }

    fn symbol(&mut self, symbol: Symbol) {
        // In brackets of its own, it cannot be taken for a sign of LaTeX or Markdown, or be
        // trimmed.
        let could_open = self.text.is_empty() && matches!(symbol, '(' | '[');
        if could_open || " ,;:!{*?".contains(symbol) {
            return self.sign(&format!("(\\{symbol})"));
        }
        if symbol == 'u' && self.after_name {
            return self.sign("(u)");
        }
        if self.after_name || self.would_spell_a_name(symbol) {
            self.sign(" ");
        }
        let stands_for_itself = if symbol.is_ascii() {
            symbol.is_ascii_alphanumeric() && symbol != 'U'
        } else {
            let alone = super::read(&symbol.to_string(), super::Context::default());
            alone.is_ok_and(|reading| reading.value == Regex::Symbol(symbol))
        };
        if !stands_for_itself {
            self.text.push('\\');
        }
        self.text.push(symbol);
    }

    fn would_spell_a_name(&self, symbol: Symbol) -> bool {
        names().any(|(name, _)| {
            let (stem, last) = name.split_at(name.len() - 1);
            let tail = self.text.len().checked_sub(stem.len()).and_then(|at| self.text.get(at..));
            last.starts_with(symbol.to_ascii_lowercase())
                && tail.is_some_and(|tail| tail.eq_ignore_ascii_case(stem))
        })
    }
}
