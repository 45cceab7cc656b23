//! Reasons that speak of places in a word: "more 0s before the 1 than after it".

use crate::engine::{Description, Relation, Symbol, Term};
use crate::notation::Error;
use crate::notation::arithmetic::relation_of;
use crate::notation::formula::{Names, Pair, Rule};

/// Reads the two places of one comparison. The second may leave out what the first has said.
struct Places<'n> {
    names: &'n Names,
    symbol: Option<Symbol>,
    /// The position of the block that "before" and "after" speak of.
    landmark: Option<usize>,
}

pub(super) fn read(phrase: Pair<'_>, names: &Names) -> Result<Description, Error> {
    let mut places = Places { names, symbol: None, landmark: None };
    let mut relation = Relation::Unequal;
    let mut sizes = Vec::new();
    for part in phrase.clone().into_inner() {
        match part.as_rule() {
            Rule::larger => relation = Relation::Greater,
            Rule::smaller => relation = Relation::Less,
            Rule::differs => {}
            Rule::zeros | Rule::ones | Rule::counted => places.symbol = Some(names.symbol(&part)?),
            Rule::place | Rule::side => sizes.push(places.size(part)?),
            _ => relation = relation_of!(part),
        }
    }
    if phrase.as_rule() == Rule::blocks_differ {
        sizes.extend(
            places.blocks_of(places.symbol).into_iter().map(|at| names.blocks[at].1.clone()),
        );
    }
    match <[Term; 2]>::try_from(sizes) {
        Ok([one, other]) => Ok(Description::Compare(one, relation, other)),
        Err(_) => Err(not_one_place()),
    }
}

fn not_one_place() -> Error {
    Error::invalid("I cannot tell which blocks of the word you mean. Say it with numbers.")
}

impl Places<'_> {
    fn blocks_of(&self, symbol: Option<Symbol>) -> Vec<usize> {
        let blocks = &self.names.blocks;
        (0..blocks.len()).filter(|&at| symbol.is_none_or(|own| own == blocks[at].0)).collect()
    }

    /// The block that an ordinal picks, or the only one if there is no ordinal.
    fn pick(&self, symbol: Option<Symbol>, ordinal: Option<Rule>) -> Result<usize, Error> {
        let blocks = self.blocks_of(symbol);
        let block = match ordinal {
            Some(Rule::first | Rule::front) => blocks.first(),
            Some(Rule::second) => blocks.get(1),
            Some(Rule::third) => blocks.get(2),
            Some(_) => blocks.last(),
            None => blocks.first().filter(|_| blocks.len() == 1),
        };
        block.copied().ok_or_else(not_one_place)
    }

    fn size(&mut self, place: Pair<'_>) -> Result<Term, Error> {
        let (mut ordinal, mut is_before) = (None, None);
        for part in place.into_inner().flatten() {
            match part.as_rule() {
                Rule::zeros | Rule::ones | Rule::counted => {
                    self.symbol = Some(self.names.symbol(&part)?)
                }
                Rule::before | Rule::after => is_before = Some(part.as_rule() == Rule::before),
                Rule::landmark => {
                    self.landmark = Some(self.pick(part.as_str().chars().last(), ordinal)?)
                }
                Rule::side => {}
                rule => ordinal = Some(rule),
            }
        }
        let blocks = &self.names.blocks;
        let Some(is_before) = is_before else {
            // "The first block is longer than the second" speaks of blocks of one symbol.
            let at = self.pick(self.symbol, ordinal)?;
            let has_a_twin = self.blocks_of(Some(blocks[at].0)).len() > 1;
            self.symbol = self.symbol.or(has_a_twin.then_some(blocks[at].0));
            return Ok(blocks[at].1.clone());
        };
        let landmark = self.landmark.ok_or_else(not_one_place)?;
        let mut own = self.blocks_of(self.symbol);
        own.retain(|&at| if is_before { at < landmark } else { at > landmark });
        let sizes = own.into_iter().map(|at| blocks[at].1.clone());
        Ok(sizes.fold(Term::Number(0), Term::plus).simplified())
    }
}
