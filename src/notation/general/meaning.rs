//! What the names and trees of a construction mean, once its variables are bound.

use super::scope::{Hints, Scope};
use super::tree::{Head, Node, Sentence, Shape};
use crate::engine::general::{Combination, Comparison, Condition, Expr, Part, Setting, Value};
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
            sentences.iter().filter(|own| matches!(own.head, Head::Listing(Part::States)))
        {
            let nodes =
                Vec::from_iter(sentence.items.iter().chain(&sentence.tail).flat_map(Node::all));
            vocabulary.is_indexed |= nodes.iter().any(|node| node.name() == Some("Q1"));
            let ranged = nodes.iter().flat_map(|node| match node.shape {
                Shape::Compare(_) => &node.parts[..1],
                Shape::For { .. } | Shape::If => &node.parts,
                _ => &[],
            });
            let ranged = Vec::from_iter(ranged.flat_map(super::scope::pattern_names));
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

impl Scope<'_> {
    fn exprs(&mut self, nodes: &[Node]) -> Result<Vec<Expr>, Error> {
        nodes.iter().map(|node| self.expr(node)).collect()
    }

    fn named(&self, name: &str, node: &Node) -> Result<Expr, Error> {
        if let Some(variable) = self.variable(name) {
            if variable.is_any_word {
                return Err(
                    node.error(format!("{name} stands for any word, so only δ can read it."))
                );
            }
            return Ok(Expr::Variable(variable.slot));
        }
        if let Some(label) = self.vocabulary.label(name) {
            return Ok(Expr::Constant(label));
        }
        match self.vocabulary.part(name) {
            Some(Ok(Expr::NewStates | Expr::NewStart)) if self.part == Part::States => Err(node
                .error(if self.vocabulary.setting.machines > 1 {
                    "Build the states from Q1 and Q2."
                } else {
                    "Build the states from Q. For a second copy of it, write Q × {first, second}."
                })),
            Some(part) => part.map_err(|message| node.error(message)),
            None => Err(self.no_range(name, node)),
        }
    }

    /// As [`expr`](Scope::expr), where a variable for any word is allowed.
    fn word(&mut self, node: &Node) -> Result<Expr, Error> {
        match node.name().and_then(|name| self.variable(name)) {
            Some(variable) => Ok(Expr::Variable(variable.slot)),
            None if node.shape == Shape::Spelled => Ok(Expr::Spelled(
                node.parts.iter().map(|part| self.word(part)).collect::<Result<_, _>>()?,
            )),
            None => self.expr(node),
        }
    }

    pub(super) fn expr(&mut self, node: &Node) -> Result<Expr, Error> {
        Ok(match (&node.shape, &node.parts[..]) {
            (Shape::Name(name), _) => self.named(name, node)?,
            (Shape::Digits(digits), _) => Expr::Constant(Value::digits(digits)),
            (Shape::Sigma, _) => Expr::Symbols,
            (Shape::Delta(_), [state, word]) => Expr::Move(
                self.vocabulary.machine_of(node)?,
                Box::new([self.expr(state)?, self.word(word)?]),
            ),
            (Shape::Delta(_), _) => {
                return Err(node.error("δ takes one state and one symbol, as in δ(q, c)."));
            }
            (Shape::Image, _) if self.vocabulary.setting.images.is_none() => {
                return Err(node.error("This operation has no homomorphism h."));
            }
            (Shape::Image, [word]) => Expr::Image(self.expr(word)?.into()),
            (Shape::Bar, [inner]) => match self.expr(inner)? {
                Expr::Accepting(machine) => Expr::Combined(
                    Combination::Minus,
                    Box::new([Expr::States(machine), Expr::Accepting(machine)]),
                ),
                symbol => Expr::Flip(symbol.into()),
            },
            (Shape::Reach, [from]) => Expr::Reachable(self.expr(from)?.into()),
            (Shape::Subsets, [set]) => Expr::Subsets(self.expr(set)?.into()),
            (Shape::Image | Shape::Bar | Shape::Reach | Shape::Subsets, _) => {
                return Err(node.error("That takes just one argument."));
            }
            (Shape::Spelled, parts) => Expr::Spelled(self.exprs(parts)?),
            (Shape::Tuple, parts) => Expr::Tuple(self.exprs(parts)?),
            (Shape::Set, parts) => Expr::Set(self.exprs(parts)?),
            (Shape::Product, parts) => Expr::Product(self.exprs(parts)?),
            (Shape::Builder, [member, tail @ ..]) => {
                let (clauses, mut heads) = self.plan(&[member], tail, Hints::default())?;
                Expr::Builder(heads.remove(0).into(), clauses)
            }
            (Shape::Combined(combination), [left, right]) => {
                Expr::Combined(*combination, Box::new([self.expr(left)?, self.expr(right)?]))
            }
            (Shape::Words { .. }, _) => {
                return Err(node.error(
                    "Σ* is infinite. It can only be the range of a variable, as in w in Σ*.",
                ));
            }
            (Shape::Power, _) => {
                return Err(node.error(
                    "I cannot work with that power. I know Q^2, Q^3 and the subsets, P(Q).",
                ));
            }
            _ => return Err(node.error("That is a condition, but a state or a set belongs here.")),
        })
    }

    pub(super) fn condition(&mut self, node: &Node) -> Result<Condition, Error> {
        let mut conditions = |parts: &[Node]| {
            parts.iter().map(|part| self.condition(part)).collect::<Result<Vec<_>, _>>()
        };
        Ok(match (&node.shape, &node.parts[..]) {
            (Shape::All, parts) => Condition::All(conditions(parts)?),
            (Shape::Any, parts) => Condition::Any(conditions(parts)?),
            (Shape::Not, [inner]) => Condition::Not(self.condition(inner)?.into()),
            (Shape::Either, [one, other]) => {
                Condition::Either(Box::new([self.condition(one)?, self.condition(other)?]))
            }
            (Shape::Exists, tail) => Condition::Some(self.plan(&[], tail, Hints::default())?.0),
            (Shape::Compare(Comparison::Equal), [word, empty]) if empty.is_epsilon() => {
                Condition::Compare(Comparison::Equal, self.word(word)?, self.expr(empty)?)
            }
            (Shape::Compare(comparison), [left, right]) => {
                match (self.expr(left)?, self.expr(right)?) {
                    (Expr::Tuple(_), Expr::States(_) | Expr::Accepting(_)) => {
                        return Err(node.error(
                            "That set has single states of a given machine, so no pair is in it.",
                        ));
                    }
                    (left, right) => Condition::Compare(*comparison, left, right),
                }
            }
            _ => return Err(node.error("A condition belongs here, such as q in F.")),
        })
    }
}
