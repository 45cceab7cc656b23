//! Comparing the languages of two inputs: exactly where both have automata or one row of blocks,
//! and else on many words.

use super::Input;
use crate::engine::nonregular::{Comparand, Likeness, likeness};
use crate::engine::{
    Budget, Difference, Exceeded, MAX_STEPS_FOR_A_TRIAL, Nfa, NfaMethod, Side, Tester, Trial, Word,
    determinize, difference,
};
use crate::notation::{Error, ErrorKind, Style, show};

pub struct Comparison {
    pub difference: Option<Difference>,
    /// How far the search went, unless it was exact.
    pub extent: Option<Extent>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    /// Every word up to this length was tried.
    pub all_up_to: usize,
    /// How many longer words were.
    pub longer: usize,
}

impl Extent {
    /// `all words up to length 10, and 900 longer ones`.
    pub fn phrase(self) -> String {
        format!(
            "all words up to length {}, and {} longer ones",
            self.all_up_to,
            show::thousands(self.longer)
        )
    }
}

/// A description is not built with more states than this, since it can be tried on words instead.
const MAX_DESCRIBED_STATES: usize = 200_000;
const MAX_WITNESS_LENGTH: usize = 20_000;

/// The automaton of an input. A description may have none.
fn automaton(
    input: &Input,
    construction: NfaMethod,
    budget: Budget<'_>,
) -> Result<Option<Nfa>, Error> {
    if input.described().is_none() {
        return input.to_nfa(construction, budget).map(Some);
    }
    match input
        .to_nfa(construction, Budget { states: budget.states.min(MAX_DESCRIBED_STATES), ..budget })
    {
        Err(error) if error.kind == ErrorKind::Cancelled => Err(error),
        built => Ok(built.ok()),
    }
}

/// A difference is always confirmed by each description itself.
pub fn compare(
    inputs: [&Input; 2],
    construction: NfaMethod,
    budget: Budget<'_>,
) -> Result<Comparison, Error> {
    let automata =
        [automaton(inputs[0], construction, budget)?, automaton(inputs[1], construction, budget)?];
    let descriptions = inputs.map(|input| input.described().map(|described| &described.meaning));
    let mut testers = descriptions.map(|description| {
        description.map(|description| Tester::new(description, MAX_STEPS_FOR_A_TRIAL, budget))
    });
    let mut differs_on = |word: &Word| {
        let mut verdicts = [false; 2];
        for side in 0..2 {
            verdicts[side] = match (&mut testers[side], &automata[side]) {
                (Some(tester), _) => tester.contains(word)?,
                (None, automaton) => automaton.as_ref().is_some_and(|nfa| nfa.accepts(word)),
            };
        }
        let accepted_by = if verdicts[0] { Side::First } else { Side::Second };
        Ok::<_, Exceeded>(
            (verdicts[0] != verdicts[1]).then(|| Difference { witness: word.clone(), accepted_by }),
        )
    };
    if let [Some(first), Some(second)] = &automata {
        match difference(first, second, budget) {
            Ok(None) => return Ok(Comparison { difference: None, extent: None }),
            Ok(Some(found)) if let Some(confirmed) = differs_on(&found.witness)? => {
                return Ok(Comparison { difference: Some(confirmed), extent: None });
            }
            Err(limit) if limit == Exceeded::Cancelled || descriptions == [None, None] => {
                return Err(limit.into());
            }
            _ => {}
        }
    }
    let alphabet = inputs[0].alphabet().union(inputs[1].alphabet());
    let mut trial = Trial::new(&alphabet, &Vec::from_iter(descriptions.into_iter().flatten()));
    for nfa in automata.iter().flatten() {
        trial.add_words_of(nfa);
    }
    let mut extent = Extent { all_up_to: trial.all_up_to, longer: 0 };
    for word in &trial.words {
        match differs_on(word) {
            Ok(None) => extent.longer += usize::from(word.len() > trial.all_up_to),
            Ok(difference) => return Ok(Comparison { difference, extent: Some(extent) }),
            Err(Exceeded::Steps(_)) if word.len() > trial.all_up_to => break,
            Err(limit) => return Err(limit.into()),
        }
    }
    let dfas = automata.map(|nfa| {
        determinize(&nfa?.widened(&alphabet), Budget { cancel: budget.cancel, ..Budget::ANSWER })
            .ok()
    });
    let widened = inputs.map(|input| Some(input.described()?.clone().widened(&alphabet).meaning));
    let [first, second] = [0, 1].map(|side| {
        dfas[side]
            .as_ref()
            .map(Comparand::Automaton)
            .or(widened[side].as_ref().map(Comparand::Described))
    });
    let decided = first.zip(second).map(|sides| likeness(sides.into(), &alphabet, budget));
    Ok(match decided.transpose()? {
        Some(Likeness::Same) => Comparison { difference: None, extent: None },
        Some(Likeness::Differ(word, accepted_by)) => {
            let witness = word.spelled(MAX_WITNESS_LENGTH).ok_or_else(|| {
                let word = Style::default().runs(&word);
                Error::limit(format!(
                    "They differ on {word}, which passes the limit on a word's length."
                ))
            })?;
            Comparison {
                difference: Some(Difference { witness, accepted_by }),
                extent: Some(extent),
            }
        }
        _ => Comparison { difference: None, extent: Some(extent) },
    })
}
