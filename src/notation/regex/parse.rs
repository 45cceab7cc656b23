//! Gives tokens their structure: star binds tightest, then concatenation, then union.
//!
//! Open brackets wait on an explicit stack. The depth of the result is bounded here, which is
//! what makes recursion over an expression safe everywhere else.

use std::sync::Arc;

use super::token::{Bracket, Kind, Token};
use crate::engine::{MAX_NESTING, Regex};
use crate::notation::Error;

/// A bracket can add a union, a concatenation and two postfix operators.
const MAX_DEPTH: usize = 4 * MAX_NESTING;

/// The inside of one pair of brackets, or the whole expression.
#[derive(Default)]
struct Group {
    opened_by: Option<Token>,
    alternatives: Vec<Regex>,
    factors: Vec<Regex>,
    /// An infix sign that still waits for its right side.
    pending: Option<Token>,
    depth_of_last: usize,
    depth: usize,
}

pub(super) fn structure(tokens: &[Token], text: &str) -> Result<Regex, Error> {
    let mut outer: Vec<Group> = Vec::new();
    let mut group = Group::default();
    for &token in tokens {
        let fail = |message: String| Err(Error::syntax(message).at(token.span()));
        let sign = text[token.span()].trim();
        match token.kind {
            Kind::Open(_) if outer.len() == MAX_NESTING => return Err(too_deep(token)),
            Kind::Open(_) => {
                outer.push(std::mem::replace(
                    &mut group,
                    Group { opened_by: Some(token), ..Group::default() },
                ));
            }
            Kind::Close(bracket) => {
                if !group.is_in(bracket) {
                    return fail(format!(
                        "Unbalanced parentheses: this `{sign}` has no partner to close."
                    ));
                }
                let parent = outer.pop().expect("an open bracket has a group around it");
                let inner = std::mem::replace(&mut group, parent);
                let depth = inner.depth + 2;
                group.push(inner.finish(text)?, depth);
            }
            Kind::Comma if !group.is_in(Bracket::Curly) => {
                return fail(
                    "A comma belongs in braces. Write `a|b` or `{a,b}` for a choice, or `\\,` for \
                     the symbol."
                        .into(),
                );
            }
            Kind::Union | Kind::Comma | Kind::Concat => {
                if !group.has_operand() {
                    return fail(format!(
                        "`{sign}` needs something on its left. Write `eps` for the empty word."
                    ));
                }
                if token.kind != Kind::Concat {
                    group.end_alternative();
                }
                group.pending = Some(token);
            }
            kind => match kind.operand() {
                Some(operand) => group.push(operand, 0),
                None if group.has_operand() => group.apply(kind),
                None => {
                    return fail(format!("`{sign}` goes after what it repeats, as in `a{sign}`."));
                }
            },
        }
        if group.depth > MAX_DEPTH {
            return Err(too_deep(token));
        }
    }
    match group.opened_by {
        Some(open) => Err(Error::syntax(format!(
            "Unbalanced parentheses: this `{}` is never closed.",
            &text[open.span()]
        ))
        .at(open.span())),
        None => group.finish(text),
    }
}

fn too_deep(token: Token) -> Error {
    Error::limit(format!("The expression is nested deeper than the limit of {}.", MAX_NESTING))
        .at(token.span())
}

impl Group {
    fn is_in(&self, bracket: Bracket) -> bool {
        self.opened_by.is_some_and(|open| open.kind == Kind::Open(bracket))
    }

    fn has_operand(&self) -> bool {
        !self.factors.is_empty() && self.pending.is_none()
    }

    fn push(&mut self, factor: Regex, depth: usize) {
        self.factors.push(factor);
        self.pending = None;
        self.depth_of_last = depth;
        self.depth = self.depth.max(depth);
    }

    fn apply(&mut self, postfix: Kind) {
        let Some(inner) = self.factors.pop().map(Arc::new) else { return };
        let repeated = match postfix {
            Kind::OneOrMore => Regex::Plus(inner),
            Kind::Optional => Regex::Optional(inner),
            Kind::Power(times) => Regex::Power(inner, times),
            _ => Regex::Star(inner),
        };
        self.push(repeated, self.depth_of_last + 1);
    }

    fn end_alternative(&mut self) {
        self.alternatives.push(Regex::concat(std::mem::take(&mut self.factors)));
    }

    fn finish(mut self, text: &str) -> Result<Regex, Error> {
        if let Some(token) = self.pending {
            let sign = text[token.span()].trim();
            let message =
                format!("`{sign}` needs something on its right. Write `eps` for the empty word.");
            return Err(Error::syntax(message).at(token.span()));
        }
        if self.factors.is_empty() {
            return Err(Error::syntax(
                "The expression is empty. Write `eps` for the empty word, or `{}` for no words.",
            ));
        }
        self.end_alternative();
        Ok(Regex::union(self.alternatives))
    }
}
