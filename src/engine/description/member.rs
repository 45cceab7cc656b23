//! Whether a word is in a described language. The work is counted, so that it never hangs.

use std::cell::OnceCell;
use std::ops::Range;

use super::form::{Bindings, Piece, spell};
use super::term::Interval;
use super::{Description, Motif, Place, Property, Quantified, Quantifier, Term, WordPart};
use crate::engine::{Budget, Exceeded, Regex, Symbol};

/// A step is about one symbol looked at, or one value tried.
pub const MAX_STEPS_FOR_A_WORD: usize = 20_000_000;
/// For all the words on which one description is tried.
pub const MAX_STEPS_FOR_A_TRIAL: usize = 20_000_000;
/// A number that no exponent fixes is tried at most this far beyond the word's length.
const MAX_SLACK: i64 = 1000;
/// A condition does not spell out a longer word.
pub(super) const MAX_SPELLED: usize = 1_000_000;

pub(super) struct Judge<'a> {
    whole: &'a Description,
    pub(super) bindings: Bindings,
    /// The values with which a form last fitted, if they are wanted.
    pub(super) found: Option<Bindings>,
    pub(super) steps: usize,
    /// How far beyond a word's length a number is tried, once that has been worked out.
    slack: OnceCell<i64>,
    max_steps: usize,
    budget: Budget<'a>,
}

/// Decides many words, with one limit on the steps for all of them.
pub struct Tester<'a>(Judge<'a>);

impl<'a> Tester<'a> {
    pub fn new(description: &'a Description, max_steps: usize, budget: Budget<'a>) -> Tester<'a> {
        Tester(Judge { max_steps, ..Judge::new(description, &Bindings::default(), budget) })
    }

    pub fn contains(&mut self, word: &[Symbol]) -> Result<bool, Exceeded> {
        self.holds_with(&Bindings::default(), word)
    }

    pub(super) fn holds_with(
        &mut self,
        bindings: &Bindings,
        word: &[Symbol],
    ) -> Result<bool, Exceeded> {
        self.0.bindings.0.clone_from(&bindings.0);
        self.0.holds(self.0.whole, word)
    }
}

impl Description {
    pub fn contains(&self, word: &[Symbol], budget: Budget<'_>) -> Result<bool, Exceeded> {
        self.holds_with(&Bindings::default(), word, budget)
    }

    /// As [`contains`](Description::contains), for the condition of a form.
    pub fn holds_with(
        &self,
        bindings: &Bindings,
        word: &[Symbol],
        budget: Budget<'_>,
    ) -> Result<bool, Exceeded> {
        Judge::new(self, bindings, budget).holds(self, word)
    }

    /// Values with which `pieces` spell `word` and this condition holds, if there are any.
    pub fn fit(
        &self,
        pieces: &[Piece],
        word: &[Symbol],
        budget: Budget<'_>,
    ) -> Result<Option<Bindings>, Exceeded> {
        let form = Description::Form(pieces.to_vec(), Box::new(self.clone()));
        let mut judge = Judge::new(&form, &Bindings::default(), budget);
        judge.found = Some(Bindings::default());
        let fits = judge.holds(&form, word)?;
        Ok(judge.found.filter(|_| fits))
    }
}

impl Quantified {
    /// The first part of `word` that settles it: an example for "some", a counterexample for
    /// "every".
    pub fn deciding_part(
        &self,
        word: &[Symbol],
        budget: Budget<'_>,
    ) -> Result<Option<Range<usize>>, Exceeded> {
        Judge::new(&self.body, &Bindings::default(), budget).deciding_part(self, word)
    }
}

impl<'a> Judge<'a> {
    pub(super) fn new(
        whole: &'a Description,
        bindings: &Bindings,
        budget: Budget<'a>,
    ) -> Judge<'a> {
        Judge {
            whole,
            bindings: bindings.clone(),
            found: None,
            slack: OnceCell::new(),
            steps: 0,
            max_steps: MAX_STEPS_FOR_A_WORD,
            budget,
        }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Exceeded> {
        self.steps += steps;
        if self.steps > self.max_steps {
            return Err(Exceeded::Steps(MAX_STEPS_FOR_A_WORD.min(self.max_steps)));
        }
        self.budget.check_cancelled()
    }

    /// Sets how many more steps may be taken.
    pub(super) fn allow(&mut self, steps: usize) {
        self.max_steps = self.steps + steps;
    }

    pub(super) fn steps_left(&self) -> usize {
        self.max_steps.saturating_sub(self.steps)
    }

    pub(super) fn slack(&self) -> i64 {
        *self.slack.get_or_init(|| self.whole.largest_number().min(MAX_SLACK) + 1)
    }

    pub(super) fn has_property(
        &mut self,
        number: Interval,
        property: Property,
    ) -> Result<bool, Exceeded> {
        if property == Property::Prime {
            self.spend(
                number.exact().map_or(0, |number| number.max(0).isqrt().min(1 << 20) as usize),
            )?;
        }
        property.holds(number).ok_or(Exceeded::Number)
    }

    pub(super) fn holds(
        &mut self,
        description: &Description,
        word: &[Symbol],
    ) -> Result<bool, Exceeded> {
        self.spend(1 + word.len() / 8)?;
        let at = |position: &super::Position| position.index(word.len()).map(|index| word[index]);
        let value = |term: &Term| self.bindings.evaluate(term, word);
        Ok(match description {
            Description::Not(inner) => !self.holds(inner, word)?,
            Description::All(parts) => !self.is_any(parts, false, word)?,
            Description::Any(parts) => self.is_any(parts, true, word)?,
            Description::Has(place, motif) => has(*place, motif, word),
            Description::Matches(regex) => {
                self.ends(regex, word, vec![0])?.last() == Some(&word.len())
            }
            Description::Palindrome => word.iter().eq(word.iter().rev()),
            Description::At(position, symbol) => at(position) == Some(*symbol),
            Description::Alike(one, other) => at(one).is_some() && at(one) == at(other),
            Description::Compare(left, relation, right) => {
                relation.holds(value(left), value(right)).ok_or(Exceeded::Number)?
            }
            Description::Is(term, property) => self.has_property(value(term), *property)?,
            Description::Quantified(quantified) => {
                self.deciding_part(quantified, word)?.is_some()
                    == (quantified.quantifier == Quantifier::Some)
            }
            Description::Form(pieces, condition) => self.has_form(pieces, condition, word)?,
            Description::Of(pieces, inner) => {
                let spelled = spell(pieces, &self.bindings, MAX_SPELLED).ok_or(Exceeded::Number)?;
                self.holds(inner, &spelled)?
            }
            Description::Concat(parts) => {
                let mut ends = vec![0];
                for part in parts {
                    ends = self.continued(part, word, &ends)?;
                }
                ends.last() == Some(&word.len())
            }
            Description::Star(inner) => {
                let ends =
                    self.repeated(vec![0], |judge, ends| judge.continued(inner, word, &ends))?;
                ends.last() == Some(&word.len())
            }
            Description::Reverse(inner) => {
                self.holds(inner, &Vec::from_iter(word.iter().rev().copied()))?
            }
        })
    }

    /// Whether any of `parts` has this verdict on `word`.
    fn is_any(
        &mut self,
        parts: &[Description],
        verdict: bool,
        word: &[Symbol],
    ) -> Result<bool, Exceeded> {
        for part in parts {
            if self.holds(part, word)? == verdict {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn deciding_part(
        &mut self,
        quantified: &Quantified,
        word: &[Symbol],
    ) -> Result<Option<Range<usize>>, Exceeded> {
        let wanted = quantified.quantifier == Quantifier::Some;
        for range in ranges(&quantified.part, word) {
            let part = &word[range.clone()];
            if self.holds(&quantified.filter, part)?
                && self.holds(&quantified.body, part)? == wanted
            {
                return Ok(Some(range));
            }
        }
        Ok(None)
    }

    /// Where a word of `description` can end that begins at one of `starts`, in order.
    fn continued(
        &mut self,
        description: &Description,
        word: &[Symbol],
        starts: &[usize],
    ) -> Result<Vec<usize>, Exceeded> {
        let mut ends = Vec::new();
        for end in 0..=word.len() {
            for &start in starts.iter().take_while(|&&start| start <= end) {
                if self.holds(description, &word[start..end])? {
                    ends.push(end);
                    break;
                }
            }
        }
        Ok(ends)
    }

    /// The positions that any number of rounds of `step` lead to from `starts`, in order.
    fn repeated(
        &mut self,
        starts: Vec<usize>,
        step: impl Fn(&mut Self, Vec<usize>) -> Result<Vec<usize>, Exceeded>,
    ) -> Result<Vec<usize>, Exceeded> {
        let mut reached = std::collections::BTreeSet::from_iter(starts.iter().copied());
        let mut new = starts;
        while !new.is_empty() {
            new = step(self, new)?;
            new.retain(|&end| reached.insert(end));
        }
        Ok(reached.into_iter().collect())
    }

    /// As [`continued`](Judge::continued), for an expression.
    fn ends(
        &mut self,
        regex: &Regex,
        word: &[Symbol],
        mut starts: Vec<usize>,
    ) -> Result<Vec<usize>, Exceeded> {
        self.spend(1 + starts.len())?;
        let past = |fits: &dyn Fn(Symbol) -> bool| {
            starts
                .iter()
                .filter(|&&at| word.get(at).is_some_and(|&symbol| fits(symbol)))
                .map(|at| at + 1)
                .collect()
        };
        let mut ends = match regex {
            _ if starts.is_empty() => starts,
            Regex::Empty => Vec::new(),
            Regex::Epsilon => starts,
            Regex::Symbol(wanted) => past(&|symbol| symbol == *wanted),
            Regex::Any => past(&|_| true),
            Regex::Union(parts) => {
                let mut ends = Vec::new();
                for part in parts.iter() {
                    ends.extend(self.ends(part, word, starts.clone())?);
                }
                ends
            }
            Regex::Concat(parts) => {
                parts.iter().try_fold(starts, |starts, part| self.ends(part, word, starts))?
            }
            Regex::Optional(inner) => [self.ends(inner, word, starts.clone())?, starts].concat(),
            Regex::Star(inner) | Regex::Plus(inner) => {
                if matches!(regex, Regex::Plus(_)) {
                    starts = self.ends(inner, word, starts)?;
                }
                self.repeated(starts, |judge, starts| judge.ends(inner, word, starts))?
            }
            // More rounds than the word has symbols, and one, lead nowhere new.
            Regex::Power(inner, times) => (0..(*times as usize).min(word.len() + 1))
                .try_fold(starts, |starts, _| self.ends(inner, word, starts))?,
        };
        ends.sort_unstable();
        ends.dedup();
        Ok(ends)
    }
}

fn has(place: Place, motif: &Motif, word: &[Symbol]) -> bool {
    match place {
        Place::Start => motif.begins(word),
        Place::End => motif.begins(&word[word.len().saturating_sub(motif.0.len())..]),
        Place::Inside => motif.occurrences(word).next().is_some(),
        Place::Scattered => {
            let mut rest = word.iter();
            motif
                .0
                .iter()
                .all(|wanted| rest.any(|&symbol| wanted.is_none_or(|wanted| wanted == symbol)))
        }
    }
}

/// Where the parts of a sort lie in `word`.
fn ranges<'a>(
    part: &'a WordPart,
    word: &'a [Symbol],
) -> Box<dyn Iterator<Item = Range<usize>> + 'a> {
    let length = word.len();
    let places =
        move |symbol: Symbol, from: usize| (from..length).filter(move |&at| word[at] == symbol);
    match *part {
        WordPart::Prefix => Box::new((0..=length).map(|end| 0..end)),
        WordPart::ProperPrefix => Box::new((0..length).map(|end| 0..end)),
        WordPart::Suffix => Box::new((0..=length).rev().map(move |start| start..length)),
        WordPart::ProperSuffix => Box::new((1..=length).rev().map(move |start| start..length)),
        WordPart::Substring => Box::new(
            (0..=length)
                .flat_map(move |size| (0..=length - size).map(move |start| start..start + size)),
        ),
        WordPart::Run(of) => {
            let runs = word.chunk_by(Symbol::eq).scan(0, |end, run| {
                *end += run.len();
                Some(*end - run.len()..*end)
            });
            Box::new(runs.filter(move |run| of.is_none_or(|of| of == word[run.start])))
        }
        WordPart::After(ref motif) => {
            Box::new(motif.occurrences(word).map(move |found| found.end..length))
        }
        WordPart::Before(ref motif) => {
            Box::new(motif.occurrences(word).map(|found| 0..found.start))
        }
        WordPart::Between(symbol) => Box::new(
            places(symbol, 0)
                .flat_map(move |left| places(symbol, left + 1).map(move |right| left + 1..right)),
        ),
        WordPart::Gap(symbol) => Box::new(
            places(symbol, 0)
                .filter_map(move |left| Some(left + 1..places(symbol, left + 1).next()?)),
        ),
        WordPart::Symbols { first, step } => {
            Box::new((first..=length).step_by(step).map(|place| place - 1..place))
        }
        WordPart::First(count) => Box::new(std::iter::once(0..count.min(length))),
        WordPart::Last(count) => Box::new(std::iter::once(length.saturating_sub(count)..length)),
    }
}
