//! What is known of a language's being regular, in words.

use crate::engine::nonregular::{Irregular, Regular, Regularity};
use crate::notation::{description, nonregular, regex};
use crate::tutor::kinds::prelude::*;

/// A clause that can follow "regular:" or "not regular:".
pub fn why_regular_or_not(regularity: &Regularity, style: Style) -> String {
    let shape = |row: &[Symbol]| {
        regex::write(&Regex::concat(row.iter().map(|&symbol| Regex::Symbol(symbol).star())), style)
    };
    match regularity {
        Regularity::Regular(Regular::Automaton(dfa)) => {
            format!("I have built a DFA of {} for it", show::count(dfa.state_count(), "state"))
        }
        Regularity::Regular(Regular::Finite) => "it is finite".to_owned(),
        Regularity::Regular(Regular::Periodic(row)) => format!(
            "its words have the form {}, and a DFA can count each block as far as it matters",
            shape(row)
        ),
        Regularity::NotRegular(Irregular::Counts { row, block }) => {
            let is_alone = row.iter().filter(|&&symbol| symbol == row[*block]).count() == 1;
            let place = if is_alone { String::new() } else { format!(" in block {}", block + 1) };
            format!(
                "on the words of the form {}, a DFA would have to count the {}{place} without \
                 a limit",
                shape(row),
                description::plural(row[*block])
            )
        }
        Regularity::NotRegular(Irregular::Fooled(family, suffix)) => {
            let [suffix, first, second] = [suffix, &family.word, &family.later()]
                .map(|own| description::pieces(&own.0, style));
            format!("for all large i < j, the suffix {suffix} tells {first} from {second}")
        }
        Regularity::NotRegular(Irregular::Pumped(choice)) => {
            format!(
                "for all large p, no split can be pumped of {}",
                nonregular::write_choice(choice, style)
            )
        }
        Regularity::Unknown => {
            "I found neither a machine for it nor a proof that there is none".to_owned()
        }
    }
}
