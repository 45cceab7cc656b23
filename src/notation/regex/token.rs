//! One token of an expression.

use std::ops::Range;

use crate::engine::{Regex, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A symbol written as itself, which may yet turn out to be `U`, `e`, `$` or part of `eps`.
    Plain(Symbol),
    Symbol(Symbol),
    Epsilon,
    Empty,
    Any,
    Open(Bracket),
    Close(Bracket),
    Union,
    Comma,
    Concat,
    Star,
    OneOrMore,
    Optional,
    Power(u32),
    /// A `+`, before its meaning is settled.
    Plus {
        operand_follows: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Bracket {
    Round,
    Curly,
    Square,
}

impl Kind {
    pub(super) fn operand(self) -> Option<Regex> {
        match self {
            Kind::Plain(symbol) | Kind::Symbol(symbol) => Some(Regex::Symbol(symbol)),
            Kind::Epsilon => Some(Regex::Epsilon),
            Kind::Empty => Some(Regex::Empty),
            Kind::Any => Some(Regex::Any),
            _ => None,
        }
    }

    pub(super) fn symbol(self) -> Option<Symbol> {
        if let Kind::Plain(symbol) | Kind::Symbol(symbol) = self { Some(symbol) } else { None }
    }

    pub(super) fn begins_operand(self) -> bool {
        self.operand().is_some() || matches!(self, Kind::Open(_))
    }

    pub(super) fn can_be_counted(self) -> bool {
        self.operand().is_some() || matches!(self, Kind::Close(_))
    }

    pub(super) fn ends_operand(self) -> bool {
        self.can_be_counted()
            || matches!(self, Kind::Star | Kind::OneOrMore | Kind::Optional | Kind::Power(_))
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Token {
    pub(super) fn span(&self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}
