//! From the parse tree of a description to its meaning.
//!
//! The tree is read twice: once to learn which symbols it names, and again over the alphabet that
//! follows from those, since "each symbol" needs to know them all.

mod binding;
mod conditions;
mod forms;
mod junction;
mod languages;
mod numbers;
mod objects;
mod parts;
mod positions;
mod reader;
mod rows;
mod terms;

use self::reader::{Read, Reader, Scope};
use super::described::{Demand, Described, usual_alphabet};
use super::keyworded::Keyworded;
use super::syntax::{Node, Rule};
use super::vocabulary::Numeral;
use crate::engine::{Alphabet, Description, Measure, Place, Term};
use crate::notation::Reading;

/// `known` is the alphabet of a text that states none.
pub(super) fn question(
    tree: &Node<'_>,
    text: &Keyworded<'_>,
    known: Option<&Alphabet>,
) -> Read<Reading<Described>> {
    let mut listing = Reader::new(text, Alphabet::default());
    for alphabet in tree.find(Rule::alphabet).into_iter().chain(tree.find(Rule::noun_head)) {
        listing.alphabet_clause(alphabet)?;
    }
    let in_domains = tree
        .find(Rule::domain)
        .into_iter()
        .flat_map(|domain| domain.text.chars().filter(char::is_ascii_alphanumeric));
    let listed = listing.stated_symbols().union(&in_domains.collect());
    let mut first = Reader::new(
        text,
        if listed.is_empty() { known.cloned().unwrap_or_default() } else { listed },
    );
    first.whole(tree)?;

    let named: Alphabet = first.named.iter().map(|(symbol, _)| *symbol).collect();
    let stated = first.stated_symbols();
    let is_stated = !stated.is_empty()
        && (tree.has(Rule::alphabet) || named.iter().all(|&symbol| stated.has(symbol)));
    let alphabet = match known {
        _ if is_stated => stated,
        Some(known) => known.union(&stated),
        None => usual_alphabet(&named.union(&stated)),
    };
    first.check_symbols(0, &alphabet)?;

    let mut reader = Reader::new(text, alphabet);
    let meaning = reader.whole(tree)?;
    let max_states =
        tree.child(Rule::cap).map(|cap| reader.number(cap.get(Rule::number))).transpose()?;
    // "Prove or disprove that … is not regular" asks for a decision.
    let is_open = tree.child(Rule::whether).map(|_| Demand::Decide);
    let demand = tree.children.iter().find_map(|child| match child.rule {
        Rule::dfa => Some(Demand::Dfa),
        Rule::nfa => Some(Demand::Nfa),
        Rule::regex => Some(Demand::Expression),
        Rule::nonregular => Some(Demand::NotRegular),
        Rule::whether => Some(Demand::Decide),
        _ => None,
    });
    let described = Described {
        text: text.typed.to_owned(),
        meaning,
        alphabet: reader.alphabet,
        is_alphabet_stated: is_stated,
        named,
        demand: is_open.or(demand),
        max_states: max_states.map(|cap| cap as usize),
        expressions: reader.expressions,
    };
    let mut warnings = reader.warnings;
    warnings.extend(
        text.had_examples.then(|| "I read the definition, and left its examples out.".to_owned()),
    );
    Ok(Reading { value: described, warnings })
}

impl<'a> Reader<'a> {
    fn new(text: &'a Keyworded<'a>, alphabet: Alphabet) -> Reader<'a> {
        Reader {
            text,
            alphabet,
            named: Vec::new(),
            stated: Vec::new(),
            expressions: Vec::new(),
            warnings: Vec::new(),
            scope: Scope::default(),
            invented: Vec::new(),
        }
    }

    fn stated_symbols(&self) -> Alphabet {
        self.stated.iter().fold(Alphabet::default(), |all, one| all.union(one))
    }

    /// A remark on how often something occurs in a word must agree with how `said` counts.
    fn check_tally(&mut self, tally: &Node<'_>, said: &Description) -> Read<()> {
        let word = self.full_motif(tally.get(Rule::word))?.word().unwrap_or_default();
        let count = self.number(tally.get(Rule::number))? as usize;
        let agrees = |term: &&Term| match term {
            Term::Measure(Measure::Count(motif), _) => {
                motif.0.len() > 1 && motif.occurrences(&word).count() == count
            }
            _ => false,
        };
        if said.terms().iter().any(agrees) {
            return Ok(());
        }
        self.refuse(
            tally,
            "This remark does not fit the way I count: for me, occurrences may overlap.",
        )
    }

    fn whole(&mut self, tree: &Node<'_>) -> Read {
        let mut said = Description::TRUE;
        for child in &tree.children {
            match child.rule {
                Rule::alphabet => _ = self.alphabet_clause(child)?,
                Rule::language => said = self.language(child)?,
                Rule::open_form | Rule::condition => said = self.set(child)?,
                _ => {}
            }
        }
        for tally in tree.find(Rule::tally) {
            self.check_tally(tally, &said)?;
        }
        let is_a_value = |term: &&Term| matches!(term, Term::Measure(Measure::Value(_), _));
        let values = said.terms().into_iter().filter(is_a_value).count();
        if self.text.numerals.contains(&Numeral::NoLeadingZeros) {
            if self.text.numerals.contains(&Numeral::LowestFirst)
                || matches!(said, Description::Any(_) | Description::Not(_))
            {
                return self.refuse(
                    tree,
                    "I cannot tell what has no leading zeros here. Write `does not begin with 0`.",
                );
            }
            let has_none = Description::has(Place::Start, &['0']).negated();
            // As a number, 0 is written 0, and ε is not written at all.
            let is_a_numeral = Description::any([
                Description::word(&['0']),
                Description::all([has_none.clone(), Description::word(&[]).negated()]),
            ]);
            return Ok(Description::all([said, if values > 0 { is_a_numeral } else { has_none }]));
        }
        if !self.text.numerals.contains(&Numeral::LowestFirst) {
            return Ok(said);
        }
        match with_values_reversed(said) {
            (said, reversed) if reversed == values && values > 0 => Ok(said),
            _ => self.refuse(
                tree,
                "I can read only the whole word from its lowest digit, and only as a number.",
            ),
        }
    }
}

/// The description with each number read from the right, and how many there were.
fn with_values_reversed(description: Description) -> (Description, usize) {
    let measures = Vec::from_iter(
        description.terms().into_iter().filter(|term| matches!(term, Term::Measure(..))),
    );
    let is_a_value = |term: &&Term| matches!(term, Term::Measure(Measure::Value(_), None));
    if description.parts().is_empty() && !measures.is_empty() && measures.iter().all(is_a_value) {
        let count = measures.len();
        return (Description::Reverse(Box::new(description)), count);
    }
    let mut total = 0;
    let reversed = description.map_junction(|part| {
        let (part, count) = with_values_reversed(part);
        total += count;
        part
    });
    (reversed, total)
}
