//! Testing a construction against what its operation means.

use super::machines::{chains, long_words};
use super::{
    Built, Fault, Flaw, Given, LanguageOperation, Scheme, Setting, binary, examples,
    machine_classes, seeded_machines,
};
use crate::engine::{Budget, Dfa, Exceeded, Nfa, Word, difference};

/// For one class of small machines, and for each size of the seeded ones.
const MAX_STEPS_FOR_A_CLASS: usize = 4_000_000;
const MAX_STEPS_FOR_A_SIZE: usize = 500_000;
const SEEDED_OF_A_SIZE: usize = 100;
/// After a failure, so many more machines of its size are tried for a shorter word.
const MAX_MORE: usize = 300;
/// Where only words can be compared, all up to the first length are tried on the machines of a
/// large class, and all up to the second on the others.
const LENGTHS: [usize; 2] = [4, 7];
const MAX_STATES_ON_A_CHAIN: usize = 3000;
const LARGE_CLASS: usize = 200;

/// What a construction must give.
#[derive(Clone, Debug)]
pub enum Meaning {
    /// The language that this construction gives.
    Like(Scheme),
    Defined(LanguageOperation),
}

/// How far a construction was tested.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Extent {
    /// Every machine with up to so many states was tried.
    pub all_up_to: usize,
    /// How many were tried in all, and the most states that one had.
    pub cases: usize,
    pub largest: usize,
    /// Every word up to this length was tried on each. `None` if languages were compared exactly.
    pub length: Option<usize>,
}

#[derive(Clone, Debug)]
pub struct Failure {
    pub given: Given,
    pub built: Built,
    pub word: Word,
}

#[derive(Clone, Debug)]
pub enum Verdict {
    Holds(Extent),
    Fails(Box<Failure>),
    IllFormed(Fault),
    Limit(Exceeded),
}

impl Meaning {
    /// A machine for the language, where the meaning gives one, and the work that it took.
    pub(super) fn machine(
        &self,
        given: &[Dfa],
        setting: &Setting,
        budget: Budget<'_>,
    ) -> Result<Option<(Nfa, usize)>, Exceeded> {
        match self {
            Meaning::Like(model) => match model.build(given, setting, budget) {
                Ok(built) => Ok(Some((built.nfa, built.steps))),
                Err(Fault { flaw: Flaw::Limit(limit), .. }) => Err(limit),
                Err(_) => Err(Exceeded::Number),
            },
            Meaning::Defined(LanguageOperation::Whole(operand)) => {
                Ok(Some((operand.to_dfa(given, budget)?.to_nfa(), 400)))
            }
            Meaning::Defined(_) => Ok(None),
        }
    }

    /// Whether each of `words` is in the language.
    pub fn verdicts(
        &self,
        given: &[Dfa],
        setting: &Setting,
        words: &[Word],
        budget: Budget<'_>,
    ) -> Result<Vec<bool>, Exceeded> {
        if let Meaning::Defined(operation) = self {
            return Ok(operation
                .decide(given, words, budget)?
                .0
                .iter()
                .map(Option::is_some)
                .collect());
        }
        let (nfa, _) = self.machine(given, setting, budget)?.ok_or(Exceeded::Number)?;
        Ok(words.iter().map(|word| nfa.accepts(word)).collect())
    }
}

struct Tester<'a> {
    scheme: &'a Scheme,
    meaning: &'a Meaning,
    setting: &'a Setting,
    budget: Budget<'a>,
    extent: Extent,
    steps: usize,
}

impl Tester<'_> {
    fn test(&mut self, given: &Given, words: &[Word]) -> Result<Option<Failure>, Verdict> {
        let built =
            self.scheme.build(given, self.setting, self.budget).map_err(|fault| {
                match fault.flaw {
                    Flaw::Limit(limit) => Verdict::Limit(limit),
                    _ => Verdict::IllFormed(fault),
                }
            })?;
        self.steps += built.steps + 4 * built.arrows.len();
        let word = self.first_difference(given, &built.nfa, words).map_err(Verdict::Limit)?;
        self.extent.cases += 1;
        self.extent.largest =
            given.iter().map(Dfa::state_count).fold(self.extent.largest, usize::max);
        Ok(word.map(|word| Failure { given: given.clone(), built, word }))
    }

    fn first_difference(
        &mut self,
        given: &Given,
        own: &Nfa,
        words: &[Word],
    ) -> Result<Option<Word>, Exceeded> {
        if let Some((wanted, steps)) = self.meaning.machine(given, self.setting, self.budget)? {
            self.steps += steps;
            if *own == wanted {
                return Ok(None);
            }
            return Ok(difference(own, &wanted, self.budget)?.map(|found| found.witness));
        }
        let Meaning::Defined(operation) = self.meaning else { return Ok(None) };
        let length = words.last().map_or(0, |word| word.len());
        self.extent.length = Some(self.extent.length.map_or(length, |least| least.min(length)));
        let mut words = words.to_vec();
        if length == LENGTHS[1] && given.iter().all(|dfa| dfa.state_count() <= 2) {
            words.extend(
                operation
                    .telling_words(given, self.budget)?
                    .into_iter()
                    .filter(|word| word.len() > length),
            );
        }
        let (verdicts, steps) = operation.decide(given, &words, self.budget)?;
        self.steps += steps + words.len() * (4 + own.state_count() / 2);
        let differs = |(word, verdict): &(&Word, _)| own.accepts(word) != Option::is_some(verdict);
        Ok(words.iter().zip(verdicts).find(differs).map(|(word, _)| word.clone()))
    }

    /// Tries machines of one size until the work is used up. Gives whether all were tried.
    fn test_class(&mut self, class: &[Given], max_steps: usize) -> Result<bool, Verdict> {
        // A stride that is prime to their number spreads those that are tried over the class.
        const STRIDE: usize = 7919;
        let words = binary().words_up_to(LENGTHS[usize::from(class.len() < LARGE_CLASS)]);
        let mut best: Option<Failure> = None;
        let mut last = class.len();
        let mut tried = 0;
        self.steps = 0;
        while tried < last && self.steps < max_steps {
            let found = match self.test(&class[tried * STRIDE % class.len()], &words) {
                Err(Verdict::Limit(limit)) if best.is_some() && limit != Exceeded::Cancelled => {
                    break;
                }
                found => found?,
            };
            tried += 1;
            if let Some(failure) = found {
                last = last.min(tried + MAX_MORE);
                best = best.into_iter().chain([failure]).min_by_key(|own| own.word.len());
            }
        }
        best.map_or(Ok(tried == class.len()), |failure| Err(Verdict::Fails(failure.into())))
    }

    fn test_all(&mut self) -> Result<(), Verdict> {
        let machines = self.setting.machines;
        // On a machine with one state, many an ill-formed line happens to make sense.
        for given in examples(machines) {
            if let Err(fault) = self.scheme.build(&given, self.setting, self.budget)
                && !matches!(fault.flaw, Flaw::Limit(_))
            {
                return Err(Verdict::IllFormed(fault));
            }
        }
        let mut is_whole = true;
        for (class, size) in machine_classes(machines) {
            is_whole &= self.test_class(&class, MAX_STEPS_FOR_A_CLASS)?;
            if let (true, Some(size)) = (is_whole, size) {
                self.extent.all_up_to = size;
            }
        }
        let sizes: &[&[usize]] =
            if machines == 1 { &[&[4], &[5]] } else { &[&[3, 2], &[2, 3], &[3, 3], &[4, 4]] };
        for (seed, sizes) in (0..).zip(sizes) {
            match self
                .test_class(&seeded_machines(sizes, SEEDED_OF_A_SIZE, seed), MAX_STEPS_FOR_A_SIZE)
            {
                Err(Verdict::Limit(limit)) if limit != Exceeded::Cancelled && sizes[0] > 3 => break,
                tested => _ = tested?,
            }
        }
        // These come on top, so one that passes a limit is left out.
        let length = self.extent.length;
        self.budget.states = self.budget.states.min(MAX_STATES_ON_A_CHAIN);
        for given in examples(machines).into_iter().chain(chains(machines)) {
            match self.test(&given, &long_words()) {
                Ok(Some(failure)) => return Err(Verdict::Fails(failure.into())),
                Err(Verdict::Limit(Exceeded::Cancelled)) => {
                    return Err(Verdict::Limit(Exceeded::Cancelled));
                }
                _ => {}
            }
        }
        self.extent.length = length;
        Ok(())
    }
}

/// Carries the construction out on every small machine, the smallest first, and on seeded larger
/// ones. A failure has a shortest word among those found for machines of its size.
pub fn check(scheme: &Scheme, meaning: &Meaning, setting: &Setting, budget: Budget<'_>) -> Verdict {
    let mut tester =
        Tester { scheme, meaning, setting, budget, extent: Extent::default(), steps: 0 };
    match tester.test_all() {
        Ok(()) => Verdict::Holds(tester.extent),
        Err(verdict) => verdict,
    }
}
