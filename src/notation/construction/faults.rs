//! Why a construction gives no machine, in the terms of a lecture.

use super::print::{indexed, value};
use crate::engine::Exceeded;
use crate::engine::construction::{Fault, Flaw, Scheme, Setting, Value};
use crate::notation::{Error, Style, show};

fn sort(value: &Value) -> &'static str {
    match value {
        Value::Name(..) => "a name",
        Value::State(..) => "a single state",
        Value::Digits(digits) if digits.len() == 1 => "a symbol",
        Value::Digits(_) => "a word",
        Value::Tuple(parts) if parts.len() == 2 => "a pair",
        Value::Tuple(parts) if parts.len() == 3 => "a triple",
        Value::Tuple(_) => "a tuple",
        Value::Set(_) => "a set",
    }
}

/// The error points at the line.
pub fn explain(fault: &Fault, scheme: &Scheme, setting: &Setting, style: Style) -> Error {
    let text = |own: &Value| show::excerpt(&value(own, setting, style));
    let like = |example: &Option<Value>| {
        example.as_ref().map_or("Q′ is empty.".to_owned(), |example| {
            format!("Your states are like {}.", text(example))
        })
    };
    let message = match &fault.flaw {
        Flaw::Outside(own, Some(example))
            if sort(own) != sort(example) && !matches!(own, Value::Name(..)) =>
        {
            format!(
                "{} is {}, which is not in Q′. Your states are like {}, {}.",
                text(own),
                sort(own),
                text(example),
                sort(example)
            )
        }
        Flaw::Outside(own, example) => format!("{} is not in Q′. {}", text(own), like(example)),
        Flaw::NoSuchState(example) => format!("No state in Q′ fits this line. {}", like(example)),
        Flaw::NotAState(own, machine) => {
            let found = match own {
                Value::State(other, _) => format!("in {}", indexed("Q", *other, setting)),
                Value::Name(..) => "new".to_owned(),
                _ => sort(own).to_owned(),
            };
            let [delta, states] = ["δ", "Q"].map(|letter| indexed(letter, *machine, setting));
            format!(
                "{delta} takes a state of {states} first, but it gets {}, which is {found}.",
                text(own)
            )
        }
        Flaw::NotAWord(own) => {
            format!("A symbol or a word of 0s and 1s belongs where {} stands.", text(own))
        }
        Flaw::NotALabel(own @ Value::Digits(digits)) if digits.len() > 1 => format!(
            "An arrow reads one symbol, or {}. To read {}, go through a state in between.",
            style.epsilon(),
            text(own)
        ),
        Flaw::NotALabel(own) => {
            format!("An arrow reads 0, 1 or {}, and not {}.", style.epsilon(), text(own))
        }
        Flaw::NotASet(own) => {
            format!("A set belongs where {} stands. A set of one is written {{{0}}}.", text(own))
        }
        Flaw::NotANumber(own) => format!("A number belongs where {} stands.", text(own)),
        Flaw::BelowZero => "The arithmetic here gives no number from 0 up.".to_owned(),
        Flaw::NoSingleStart => "s′ is used here, so there must be just one start state.".to_owned(),
        Flaw::Limit(limit) => return over_limit(*limit),
    };
    Error::invalid(message).at(scheme.lines[fault.line].span.clone())
}

fn over_limit(limit: Exceeded) -> Error {
    match limit {
        Exceeded::Cancelled => limit.into(),
        _ => Error::limit(
            "On small machines this builds so much that it passes my limit. It may still be \
             right. Can you do with fewer states?",
        ),
    }
}
