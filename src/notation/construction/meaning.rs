//! What the names and trees of a construction mean, once its variables are bound.

use super::scope::{Hints, Scope};
use super::tree::{Node, Shape};
use crate::engine::construction::{Combination, Comparison, Component, Condition, Expr, Value};
use crate::notation::Error;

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
            Some(Ok(Expr::NewStates | Expr::NewStart)) if self.part == Component::States => {
                Err(node.error(if self.vocabulary.setting.machines > 1 {
                    "Build the states from Q1 and Q2."
                } else {
                    "Build the states from Q. For a second copy of it, write Q × {first, second}."
                }))
            }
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
