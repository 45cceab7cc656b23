//! The ε-arrows that put machines together under a regular operator.

use super::{Arrow, StateId};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Union,
    Concat,
    Star,
    Plus,
    Optional,
}

/// The ways into and out of a machine, or a part of one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Ends {
    pub start: Vec<StateId>,
    pub accepting: Vec<StateId>,
}

impl Operator {
    /// Adds the arrows that join `parts`, and gives the ends of the whole.
    ///
    /// `entry` is a new start state and `exit` a new, only accepting state; the textbook variants
    /// differ in which of them they add. Star and `?` need an `entry`, or they may accept too much.
    pub fn join(
        self,
        parts: &[Ends],
        entry: Option<StateId>,
        exit: Option<StateId>,
        arrows: &mut Vec<Arrow>,
    ) -> Ends {
        let mut link = |sources: &[StateId], targets: &[StateId]| {
            let pairs = sources
                .iter()
                .flat_map(|&from| targets.iter().map(move |&to| Arrow::epsilon(from, to)));
            arrows.extend(pairs.filter(|arrow| arrow.from != arrow.to));
        };
        let mut whole = Ends::default();
        for (index, part) in parts.iter().enumerate() {
            if self == Operator::Concat && index > 0 {
                link(&std::mem::take(&mut whole.accepting), &part.start);
            } else {
                whole.start.extend(&part.start);
            }
            whole.accepting.extend(&part.accepting);
        }
        if matches!(self, Operator::Star | Operator::Plus) {
            link(&whole.accepting, &whole.start);
        }
        if let Some(entry) = entry {
            link(&[entry], &std::mem::replace(&mut whole.start, vec![entry]));
        }
        if matches!(self, Operator::Star | Operator::Optional) {
            whole.accepting.extend(&whole.start);
        }
        if let Some(exit) = exit {
            link(&std::mem::replace(&mut whole.accepting, vec![exit]), &[exit]);
        }
        whole
    }
}
