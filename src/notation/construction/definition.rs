//! An operation as it was read, to be shown back.

use super::Definition;
use crate::engine::BooleanOp;
use crate::engine::construction::{
    LanguageOperation, Length, Operand, Requirement, Segment, binary,
};
use crate::notation::description::{predicate, said_of_it, sign};
use crate::notation::{Style, show};

pub fn write_operation(definition: &Definition, style: Style) -> String {
    let printer = Printer { definition, style };
    match &definition.operation {
        LanguageOperation::Whole(operand) => printer.operand(operand),
        LanguageOperation::Builder { head, variables, requirements, .. } => {
            let pieces = Segment::variables(head);
            let hidden = Vec::from_iter(
                variables.iter().filter(|name| !pieces.contains(name)).map(char::to_string),
            );
            let some = if hidden.is_empty() {
                String::new()
            } else {
                format!(", for some {}", show::listed(hidden, "and"))
            };
            format!("{{{} : {}{some}}}", printer.word(head), printer.all(requirements))
        }
    }
}

struct Printer<'a> {
    definition: &'a Definition,
    style: Style,
}

impl Printer<'_> {
    fn factor(&self, operand: &Operand) -> String {
        match operand {
            Operand::Given(_) | Operand::Words(_) => self.operand(operand),
            _ => format!("({})", self.operand(operand)),
        }
    }

    fn operand(&self, operand: &Operand) -> String {
        let loose = |own: &Operand| match own {
            Operand::Boolean(..) => self.factor(own),
            _ => self.operand(own),
        };
        match operand {
            Operand::Given(_) if self.definition.machines == 1 => "L".to_owned(),
            Operand::Given(at) => ["A", "B"][*at].to_owned(),
            Operand::Words(words) if *words == ["0".into(), "1".into()] => "Σ".to_owned(),
            Operand::Words(words) => self.style.words(words),
            Operand::Described(_, meaning) => {
                format!("{{w : {}}}", said_of_it(meaning, &binary(), self.style))
            }
            Operand::Complement(inner) => format!("{}ᶜ", self.factor(inner)),
            Operand::Reverse(inner) => format!("{}ᴿ", self.factor(inner)),
            Operand::Star(inner) => format!("{}*", self.factor(inner)),
            Operand::Plus(inner) => format!("{}⁺", self.factor(inner)),
            Operand::Concat(both) => format!("{}·{}", loose(&both[0]), loose(&both[1])),
            Operand::Boolean(op, both) => {
                let sign = match op {
                    BooleanOp::Union => "∪",
                    BooleanOp::Intersection => "∩",
                    BooleanOp::Difference => "−",
                    BooleanOp::Xor => "xor",
                };
                format!("{} {sign} {}", loose(&both[0]), loose(&both[1]))
            }
        }
    }

    fn word(&self, segments: &[Segment]) -> String {
        let segment = |segment: &Segment| match segment {
            Segment::Symbol(letter) | Segment::Variable(letter) => letter.to_string(),
            Segment::Reversed(inner) if inner.len() == 1 => format!("{}ᴿ", self.word(inner)),
            Segment::Reversed(inner) => format!("({})ᴿ", self.word(inner)),
            Segment::Flipped(inner) => format!("flip({})", self.word(inner)),
        };
        if segments.is_empty() {
            self.style.epsilon().to_string()
        } else {
            segments.iter().map(segment).collect()
        }
    }

    fn length(length: &Length) -> String {
        let multiple = |&(factor, name): &(usize, char)| {
            if factor == 1 { format!("|{name}|") } else { format!("{factor}|{name}|") }
        };
        let constant = (length.constant > 0 || length.multiples.is_empty())
            .then(|| length.constant.to_string());
        show::joined(length.multiples.iter().map(multiple).chain(constant), " + ")
    }

    fn grouped(&self, requirement: &Requirement) -> String {
        let is_open = requirement
            .parts()
            .iter()
            .any(|part| matches!(part, Requirement::Any(_) | Requirement::Some(..)));
        if is_open {
            format!("({})", self.requirement(requirement, true))
        } else {
            self.requirement(requirement, true)
        }
    }

    fn all(&self, requirements: &[Requirement]) -> String {
        match requirements {
            [only] => self.requirement(only, true),
            _ => show::joined(requirements.iter().map(|own| self.grouped(own)), " and "),
        }
    }

    fn requirement(&self, requirement: &Requirement, holds: bool) -> String {
        let [equal, is_in] = if holds { ["=", "∈"] } else { ["≠", "∉"] };
        match requirement {
            Requirement::Not(inner) => self.requirement(inner, !holds),
            Requirement::In(word, at) => match &self.definition.operation.operands()[*at] {
                Operand::Words(only) if only.len() == 1 => {
                    format!("{} {equal} {}", self.word(word), self.style.word(&only[0]))
                }
                Operand::Described(_, meaning)
                    if holds && let Some(predicate) = predicate(meaning, &binary(), self.style) =>
                {
                    format!("{} {predicate}", self.word(word))
                }
                operand => format!("{} {is_in} {}", self.word(word), self.operand(operand)),
            },
            Requirement::Same(left, right) => {
                format!("{} {equal} {}", self.word(left), self.word(right))
            }
            Requirement::Lengths(left, relation, right) => {
                let relation = if holds { *relation } else { relation.negated() };
                format!("{} {} {}", Printer::length(left), sign(relation), Printer::length(right))
            }
            Requirement::Some(bound, parts) if !bound.is_empty() => {
                let verb = match (bound.len(), holds) {
                    (1, true) => "is",
                    (1, false) => "is no",
                    (_, true) => "are",
                    (_, false) => "are no",
                };
                format!(
                    "there {verb} {} with {}",
                    show::listed(bound.iter().map(char::to_string), "and"),
                    self.all(parts)
                )
            }
            _ if !holds => format!("not ({})", self.requirement(requirement, true)),
            Requirement::Some(_, parts) => self.all(parts),
            Requirement::Any(parts) => {
                show::joined(parts.iter().map(|own| self.grouped(own)), " or ")
            }
        }
    }
}
