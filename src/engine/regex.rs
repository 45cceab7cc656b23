//! Regular expressions.
//!
//! Union and concatenation hold any number of parts, so a long flat expression is a shallow
//! tree. Parts are shared, so a clone is cheap.

use std::sync::Arc;

use super::{Alphabet, Label, Operator, Symbol};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Regex {
    /// ∅, the language with no words.
    Empty,
    /// ε, the empty word.
    Epsilon,
    Symbol(Symbol),
    /// Σ, any one symbol of the alphabet.
    Any,
    /// Two or more alternatives.
    Union(Arc<[Regex]>),
    /// Two or more factors.
    Concat(Arc<[Regex]>),
    Star(Arc<Regex>),
    Plus(Arc<Regex>),
    Optional(Arc<Regex>),
    Power(Arc<Regex>, u32),
}

impl Regex {
    /// The union of the parts as they are. Of none, it is ∅.
    pub fn union(parts: impl IntoIterator<Item = Regex>) -> Regex {
        Regex::join(parts, Regex::Empty, Regex::Union)
    }

    /// The concatenation of the parts as they are. Of none, it is ε.
    pub fn concat(parts: impl IntoIterator<Item = Regex>) -> Regex {
        Regex::join(parts, Regex::Epsilon, Regex::Concat)
    }

    fn join(
        parts: impl IntoIterator<Item = Regex>,
        none: Regex,
        many: fn(Arc<[Regex]>) -> Regex,
    ) -> Regex {
        let mut parts: Vec<Regex> = parts.into_iter().collect();
        if parts.len() > 1 { many(parts.into()) } else { parts.pop().unwrap_or(none) }
    }

    /// What parallel arrows with these labels read.
    pub fn any_of(labels: &[Label]) -> Regex {
        Regex::union(labels.iter().map(|label| label.map_or(Regex::Epsilon, Regex::Symbol)))
    }

    /// The outermost operator, if it is one that joins machines.
    pub fn operator(&self) -> Option<Operator> {
        match self {
            Regex::Union(_) => Some(Operator::Union),
            Regex::Concat(_) | Regex::Power(_, 2..) => Some(Operator::Concat),
            Regex::Star(_) => Some(Operator::Star),
            Regex::Plus(_) => Some(Operator::Plus),
            Regex::Optional(_) => Some(Operator::Optional),
            _ => None,
        }
    }

    /// The same outermost operator, over changed parts.
    pub fn map_parts(&self, mut change: impl FnMut(&Regex) -> Regex) -> Regex {
        match self {
            Regex::Union(parts) => Regex::union(parts.iter().map(change)),
            Regex::Concat(parts) => Regex::concat(parts.iter().map(change)),
            Regex::Star(inner) => change(inner).star(),
            Regex::Plus(inner) => Regex::Plus(Arc::new(change(inner))),
            Regex::Optional(inner) => Regex::Optional(Arc::new(change(inner))),
            Regex::Power(inner, times) => Regex::Power(Arc::new(change(inner)), *times),
            leaf => leaf.clone(),
        }
    }

    /// How many symbols are written in it.
    pub fn width(&self) -> usize {
        self.subexpressions().filter(|part| matches!(part, Regex::Symbol(_) | Regex::Any)).count()
    }

    pub fn star(self) -> Regex {
        Regex::Star(Arc::new(self))
    }

    /// The operands of the outermost operator.
    pub fn parts(&self) -> &[Regex] {
        match self {
            Regex::Empty | Regex::Epsilon | Regex::Symbol(_) | Regex::Any => &[],
            Regex::Union(parts) | Regex::Concat(parts) => parts,
            Regex::Star(inner)
            | Regex::Plus(inner)
            | Regex::Optional(inner)
            | Regex::Power(inner, _) => std::slice::from_ref(inner),
        }
    }

    /// The expression and all inside it, outermost and leftmost first.
    pub fn subexpressions(&self) -> impl Iterator<Item = &Regex> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let next = stack.pop()?;
            stack.extend(next.parts().iter().rev());
            Some(next)
        })
    }

    /// The symbols that are written in it.
    pub fn alphabet(&self) -> Alphabet {
        let symbol =
            |part: &Regex| if let Regex::Symbol(symbol) = part { Some(*symbol) } else { None };
        self.subexpressions().filter_map(symbol).collect()
    }

    pub fn uses_any(&self) -> bool {
        self.subexpressions().any(|part| *part == Regex::Any)
    }
}
