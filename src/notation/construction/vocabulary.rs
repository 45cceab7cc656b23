//! The names of a construction that no line binds.

use super::tree::{Head, Node, Sentence, Shape};
use crate::engine::construction::{Component, Expr, Setting, Value};
use crate::notation::Error;

/// The names that mean the same in every line.
pub(super) struct Vocabulary<'a> {
    pub(super) setting: &'a Setting,
    /// The names that the states line brings, such as `new`.
    labels: Vec<String>,
    /// The given machines have indices, so a plain Q is that of the new one.
    is_indexed: bool,
}

fn index(mark: &str) -> Option<usize> {
    match mark {
        "1" | "A" => Some(0),
        "2" | "B" => Some(1),
        _ => None,
    }
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(sentences: &[Sentence], setting: &'a Setting) -> Result<Self, Error> {
        let mut vocabulary =
            Vocabulary { setting, labels: Vec::new(), is_indexed: setting.machines > 1 };
        let mut labels = Vec::new();
        for sentence in
            sentences.iter().filter(|own| matches!(own.head, Head::Listing(Component::States)))
        {
            let nodes =
                Vec::from_iter(sentence.items.iter().chain(&sentence.tail).flat_map(Node::all));
            vocabulary.is_indexed |= nodes.iter().any(|node| node.name() == Some("Q1"));
            let ranged = nodes.iter().flat_map(|node| match node.shape {
                Shape::Compare(_) => &node.parts[..1],
                Shape::For { .. } | Shape::If => &node.parts,
                _ => &[],
            });
            let ranged = Vec::from_iter(ranged.flat_map(pattern_names));
            for node in &nodes {
                if let Some(own) = node
                    .parts
                    .iter()
                    .find(|part| node.shape == Shape::Set && part.name() == Some("s"))
                    && !vocabulary.is_indexed
                {
                    return Err(own.error(
                        "s is the start of M. Call a new state something else, such as new.",
                    ));
                }
                let Some(name) = node.name() else { continue };
                let is_a_part =
                    vocabulary.part(name).is_some() && !name.starts_with('q') && name != "s'";
                let is_a_variable = ranged.contains(&name)
                    || ["p", "q", "r"].contains(&name) && !is_listed(name, &nodes);
                if !is_a_part && !is_a_variable && !labels.iter().any(|known| known == name) {
                    labels.push(name.to_owned());
                }
            }
        }
        Ok(Vocabulary { labels, ..vocabulary })
    }

    pub(super) fn label(&self, name: &str) -> Option<Value> {
        let at = self.labels.iter().position(|label| label == name)?;
        Some(Value::Name(at, name.into()))
    }

    /// The part of a machine that has this name. The error says why it cannot be used here.
    pub(super) fn part(&self, name: &str) -> Option<Result<Expr, &'static str>> {
        let (letter, mark) = name.split_at_checked(1)?;
        let is_one = self.setting.machines == 1;
        let of: fn(usize) -> Expr = match letter {
            "Q" => Expr::States,
            "F" => Expr::Accepting,
            // Some courses call the accepting states A. Alone, that is a language or a new name.
            "A" if !is_one && index(mark).is_some() => Expr::Accepting,
            "s" | "q" => Expr::Start,
            _ => return None,
        };
        Some(match (letter, mark, index(mark)) {
            ("q", "", _) => return None,
            ("q" | "s", _, Some(1)) if is_one => return None,
            (_, _, Some(1)) if is_one => Err("There is only one machine here, with Q, δ, s and F."),
            ("q" | "s", _, Some(0)) if !self.is_indexed => return None,
            (_, _, Some(machine)) => Ok(of(machine)),
            ("Q", "'", _) => Ok(Expr::NewStates),
            ("s", "'", _) => Ok(Expr::NewStart),
            ("F", "'", _) => Err("F′ cannot be used in another line. Write its condition out."),
            ("Q", "", _) if self.is_indexed => Ok(Expr::NewStates),
            ("q", "0", _) if self.is_indexed => Ok(Expr::NewStart),
            ("s", "", _) if !is_one => return None,
            ("F", "", _) if !is_one => Err("There are two machines. Write F1 or F2."),
            (_, "", _) | ("q", "0", _) => Ok(of(0)),
            _ => return None,
        })
    }

    pub(super) fn machine_of(&self, delta: &Node) -> Result<usize, Error> {
        let Shape::Delta(mark) = delta.shape else { return Ok(0) };
        match (mark.map(String::from), self.setting.machines) {
            (None, 1) => Ok(0),
            (None, _) => Err(delta.error("There are two machines. Write δ1 or δ2.")),
            (Some(mark), machines) => match index(&mark) {
                Some(machine) if machine < machines => Ok(machine),
                Some(_) => Err(delta.error("There is only one machine here, with Q, δ, s and F.")),
                None => {
                    Err(delta.error("δ′ is what you are defining. Here use the δ that is given."))
                }
            },
        }
    }
}

/// Whether the name is a member of a set that is written out.
fn is_listed(name: &str, nodes: &[&Node]) -> bool {
    nodes.iter().any(|node| {
        node.shape == Shape::Set && node.parts.iter().any(|part| part.name() == Some(name))
    })
}

/// The names in a name or a tuple.
pub(super) fn pattern_names(node: &Node) -> Vec<&str> {
    match node.shape {
        Shape::Tuple => node.parts.iter().flat_map(pattern_names).collect(),
        _ => Vec::from_iter(node.name()),
    }
}
