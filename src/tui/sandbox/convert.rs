//! What the sandbox offers to turn its text into, on screen and in a file.

use std::path::Path;
use std::sync::atomic::AtomicBool;

use crate::engine::Budget;
use crate::formats::{ARROWS, Converter, Input, TABLE, Target, WriteOptions, format_for_extension};
use crate::notation::{Error, automaton, regex};
use crate::tutor::Conventions;

/// The budget for a machine that is written out. It is more than the editor holds.
const WRITTEN: Budget<'static> = Budget::new(2000, 200_000);
/// Longer sets would crowd the diagram out.
const MAX_NAME_BYTES: usize = 10;

/// One entry of the menu.
pub(super) struct Conversion {
    pub(super) key: char,
    pub(super) name: &'static str,
    into: Shape,
}

enum Shape {
    Arrows(Target),
    Table,
    Expression,
}

pub(super) static CONVERSIONS: [Conversion; 6] = [
    Conversion { key: 'n', name: "NFA", into: Shape::Arrows(Target::Nfa) },
    Conversion { key: 'w', name: "without ε", into: Shape::Arrows(Target::WithoutEpsilon) },
    Conversion { key: 'd', name: "DFA", into: Shape::Arrows(Target::Dfa) },
    Conversion { key: 'm', name: "minimal DFA", into: Shape::Arrows(Target::Minimal) },
    Conversion { key: 'e', name: "expression", into: Shape::Expression },
    Conversion { key: 't', name: "table", into: Shape::Table },
];

fn converter<'a>(conventions: &Conventions, budget: Budget<'a>) -> Converter<'a> {
    Converter {
        construction: conventions.construction,
        closure: conventions.closure,
        budget,
        max_name_bytes: MAX_NAME_BYTES,
    }
}

impl Conversion {
    pub(super) fn apply(
        &self,
        input: Input,
        conventions: &Conventions,
        cancel: &AtomicBool,
    ) -> Result<String, Error> {
        // A small result may lie beyond a large machine.
        let budget = match self.into {
            Shape::Arrows(Target::Minimal) | Shape::Expression => Budget::ANSWER,
            _ => WRITTEN,
        };
        let converter = converter(conventions, budget.cancelled_by(cancel));
        let style = conventions.style;
        match self.into {
            Shape::Arrows(target) => {
                Ok(automaton::write_brief(&converter.machine(input, target)?.nfa(), style))
            }
            Shape::Table => {
                TABLE.write(&converter.machine(input, Target::Nfa)?, WriteOptions::new(style))
            }
            Shape::Expression => Ok(regex::write(&converter.expression(&input)?, style)),
        }
    }
}

/// The contents for a file of this name. A format that people type, or an unknown one, gets the
/// text as it was typed.
pub(super) fn for_file(
    path: &Path,
    text: String,
    input: Result<&Input, Error>,
    conventions: &Conventions,
) -> Result<String, Error> {
    let extension = path.extension().unwrap_or_default().to_string_lossy();
    let format = format_for_extension(&extension).unwrap_or(&ARROWS);
    if format.is_typed {
        return Ok(text.trim_end().to_owned() + "\n");
    }
    let machine = converter(conventions, WRITTEN).machine(input?.clone(), Target::Nfa)?;
    format.write(&machine, WriteOptions::new(conventions.style))
}
