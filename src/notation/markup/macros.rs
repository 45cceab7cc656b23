//! A LaTeX text without its comments, and with its author's own commands written out.

use std::collections::HashMap;

use super::loops::{self, Loop};
use super::{group, option};
use crate::notation::Mapped;
use crate::notation::plain::command;

/// A command that is still left at this depth, or after this many bytes, stays as it is.
const MAX_DEPTH: usize = 8;
const MAX_ADDED_BYTES: usize = 1 << 20;

struct Macro {
    arguments: usize,
    body: String,
}

#[derive(Default)]
struct Expander {
    macros: HashMap<String, Macro>,
    result: Mapped,
    added: usize,
    has_comments: bool,
}

pub fn expanded(source: &str) -> Mapped {
    // Outside a LaTeX document, % is a percent sign.
    let has_comments = source.contains("\\begin{") || source.contains("\\node");
    let mut expander = Expander { has_comments, ..Expander::default() };
    expander.add(source, 0);
    expander.result
}

/// The name and meaning that follow `\newcommand`, `\def` or `\let`, and the rest of the text.
fn definition<'a>(sort: &str, text: &'a str) -> Option<(&'a str, Macro, &'a str)> {
    let text = text.trim_start_matches(['*', ' ']);
    let (name, rest) = match group(text) {
        Some((inside, rest)) => (command(inside.trim())?.0, rest),
        None => command(text)?,
    };
    if sort == "let" {
        let (other, rest) = command(rest.trim_start_matches(['=', ' ']))?;
        return Some((name, Macro { arguments: 0, body: format!("\\{other}") }, rest));
    }
    let (arguments, rest) = match option(rest) {
        Some((count, rest)) => (count.trim().parse().ok()?, rest),
        None => {
            let after = rest.trim_start_matches(|c: char| c == '#' || c.is_ascii_digit());
            ((rest.len() - after.len()) / 2, after)
        }
    };
    let (body, rest) = group(rest)?;
    (arguments <= 9).then(|| (name, Macro { arguments, body: body.to_owned() }, rest))
}

impl Macro {
    /// The body with the arguments that `text` begins with, and the rest of the text.
    fn applied<'a>(&self, mut text: &'a str) -> Option<(String, &'a str)> {
        let mut body = self.body.clone();
        for number in 1..=self.arguments {
            let bare = text.trim_start();
            let (argument, rest) = group(bare).or(bare.split_at_checked(1))?;
            let mark = format!("#{number}");
            if body.matches(&mark).count().saturating_mul(argument.len()) > MAX_ADDED_BYTES {
                return None;
            }
            body = body.replace(&mark, argument);
            text = rest;
        }
        Some((body, text))
    }
}

impl Expander {
    /// At depth 0, `text` is the source. Deeper down it is what a macro gives.
    fn add(&mut self, text: &str, depth: usize) {
        let mut rest = text;
        while let Some(c) = rest.chars().next() {
            let before = rest;
            if c == '%' && self.has_comments {
                rest = &rest[rest.find('\n').unwrap_or(rest.len())..];
            } else if let Some((name, after)) = command(rest) {
                rest = self.take_command(name, after, depth);
            } else {
                self.result.text.push(c);
                rest = &rest[c.len_utf8()..];
            }
            if depth == 0 {
                self.result.made_from(&before[..before.len() - rest.len()]);
            }
        }
    }

    fn repeat(&mut self, own: &Loop<'_>, depth: usize) {
        let hidden = Vec::from_iter(own.names.iter().map(|&name| self.macros.remove(name)));
        for turn in &own.turns {
            self.added += own.body.len() + own.names.len();
            if self.added >= MAX_ADDED_BYTES {
                break;
            }
            for (&name, value) in own.names.iter().zip(turn) {
                let body = group(value).map_or(&value[..], |(inside, _)| inside).to_owned();
                self.macros.insert(name.to_owned(), Macro { arguments: 0, body });
            }
            self.add(own.body, depth + 1);
        }
        for (&name, meaning) in own.names.iter().zip(hidden) {
            self.macros.remove(name);
            self.macros.extend(meaning.map(|meaning| (name.to_owned(), meaning)));
        }
    }

    /// Gives the text that is left after the command.
    fn take_command<'a>(&mut self, name: &str, after: &'a str, depth: usize) -> &'a str {
        if matches!(name, "newcommand" | "renewcommand" | "providecommand" | "def" | "let")
            && let Some((own, meaning, rest)) = definition(name, after)
        {
            self.macros.insert(own.to_owned(), meaning);
            return rest;
        }
        if name == "foreach" && depth + 1 < MAX_DEPTH && self.added < MAX_ADDED_BYTES {
            // Looking for its end is work too.
            self.added += after.len() / 64;
            if let Some((own, rest)) = loops::read(after) {
                self.repeat(&own, depth);
                // A loop that was cut short keeps its name, so that a reader refuses it.
                if self.added < MAX_ADDED_BYTES {
                    return rest;
                }
            }
        }
        if depth < MAX_DEPTH
            && self.added < MAX_ADDED_BYTES
            && let Some(meaning) = self.macros.get(name)
        {
            self.added += meaning.body.len() + 1;
            if let Some((body, rest)) = meaning.applied(after) {
                self.added += body.len();
                self.add(&body, depth + 1);
                return rest;
            }
        }
        self.result.text += &format!("\\{name}");
        after
    }
}
