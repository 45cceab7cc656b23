//! Whether a reason, which is true of a word, by itself puts that word outside the language.
//!
//! The count that has gone wrong is taken for an unknown, of which only the reason is known. So
//! `p + k ≠ p` says that the unknown is not p, and `q + qk > q` says no more than that it is large.

use super::reason::{Reason, Subject};
use super::target::Target;
use crate::engine::logic::{BlockWord, Claim, Decision, Logic};
use crate::engine::nonregular::fooling::Family;
use crate::engine::nonregular::{
    FIRST_VALUE, Formula, MAX_STEPS_FOR_A_CHECK, Point, pumping, skeleton, unless_too_much,
};
use crate::notation::nonregular::Letters;
use crate::tutor::kinds::prelude::*;

/// The proof that a word comes from.
pub(super) enum Frame {
    Pumping { choice: pumping::Choice, exponents: Vec<Term>, letters: Letters },
    Fooling(Family),
}

impl Frame {
    /// The number that makes the difference. A reason must speak of a count that depends on it.
    pub(super) fn cause(&self) -> char {
        if let Frame::Pumping { .. } = self { 'k' } else { 'j' }
    }
}

#[derive(PartialEq)]
pub(super) enum Sufficiency {
    Proved,
    /// No word of the language that was tried fits the reason.
    Tested,
    /// The reason also fits this word of the language.
    AlsoFits(Runs),
    /// The reason does not speak of the count that has gone wrong.
    Beside,
    /// The reason denies only one of the ways in which a word can be in the language.
    Partial,
    /// No word of the language is like this one, so nothing could be compared.
    Unseen,
}

/// For a reason that describes the word. `word` is its formula, if it has one.
pub(super) fn of_words(
    said: &Description,
    word: Option<&Formula>,
    target: &Target,
    budget: Budget<'_>,
) -> Result<Sufficiency, Exceeded> {
    let alphabet = target.alphabet();
    let own_row =
        word.and_then(Formula::blocks).map(|blocks| blocks.iter().map(|own| own.0).collect());
    let row: Option<Vec<Symbol>> = own_row.or_else(|| skeleton(target.meaning(), alphabet, budget));
    let sizes = Vec::from_iter(('A'..).take(row.as_ref().map_or(0, Vec::len)));
    let general = Formula::of_blocks(
        row.iter().flatten().copied().zip(sizes.iter().copied().map(Term::Variable)),
    );
    let logic = Logic::new(alphabet, &Vec::from_iter(sizes.iter().map(|&name| (name, 0))), budget);
    let decision = match general.block_word().filter(|_| row.is_some()) {
        Some(word) => logic.decide(
            logic.contains(said, &word).and(logic.contains(target.meaning(), &word)).negated(),
        )?,
        None => Decision::Undecided,
    };
    let trial = Trial::new(alphabet, &[target.meaning()]);
    let mut words = Vec::from_iter(trial.words.iter().map(|word| Runs::from(&word[..])));
    let short = words.iter().filter(|word| word.len() <= trial.all_up_to as u64).count();
    if let Decision::Doubted(values) = &decision {
        let point = Point(sizes.iter().copied().zip(values.iter().copied()).collect());
        words.splice(short..short, general.at(&point).ok());
    }
    let mut language = target.decider(budget);
    let mut own = Decider::new(said, alphabet, budget);
    own.allow(MAX_STEPS_FOR_A_CHECK);
    for (at, word) in words.into_iter().enumerate() {
        match language.contains(&word).and_then(|is_in| Ok(is_in && own.contains(&word)?)) {
            Ok(false) => {}
            Ok(true) => return Ok(Sufficiency::AlsoFits(word)),
            Err(Exceeded::Steps(_)) if at >= short => break,
            Err(limit) => return Err(limit),
        }
    }
    Ok(if decision == Decision::Proved { Sufficiency::Proved } else { Sufficiency::Tested })
}

/// A word with unknowns for some of its sizes, and a reason in terms of those.
struct Loosened {
    word: Formula,
    fact: Description,
    unknowns: Vec<char>,
}

fn are_same(one: &Term, other: &Term) -> bool {
    one.clone().minus(other.clone()).simplified() == Term::Number(0)
}

/// The length of a word, its counts of each symbol, and the sizes of its blocks.
fn counts(word: &BlockWord, alphabet: &Alphabet) -> Vec<Term> {
    let sizes = word.blocks().iter().map(|block| block.1.clone());
    sizes
        .chain(alphabet.symbols().map(|symbol| word.count(symbol)))
        .chain([word.length()])
        .collect()
}

impl Loosened {
    /// `None` if the reason speaks of no count that depends on `cause`.
    fn new(fact: &Description, subject: Subject<'_>, cause: char) -> Option<Loosened> {
        let word = subject.word.block_word()?;
        let has_the_cause = word.length().mentions(cause);
        let mut sizes: Vec<Term> = Vec::new();
        let mut loose = word.blocks().to_vec();
        for (_, size) in loose
            .iter_mut()
            .filter(|(_, size)| size.mentions(cause) || !has_the_cause && size.constant().is_none())
        {
            let known = sizes.iter().position(|own| has_the_cause && own == size);
            sizes.extend(known.is_none().then(|| size.clone()));
            *size = Term::Variable(('A'..).nth(known.unwrap_or(sizes.len() - 1))?);
        }
        let loose = BlockWord::from_iter(loose);
        let alphabet = subject.target.alphabet();
        let mut pairs =
            Vec::from_iter(counts(&word, alphabet).into_iter().zip(counts(&loose, alphabet)));
        pairs.retain(|(count, _)| count.mentions(cause));
        let unknown = |term: &Term| {
            pairs.iter().find(|(count, _)| are_same(count, term)).map(|own| own.1.clone())
        };
        let loosened = Description::all(fact.conjuncts().iter().map(|part| match part {
            // Where both sides are the count, the factored one says something of the other.
            Description::Compare(left, relation, right)
                if let Some(own) = unknown(left).filter(|_| are_same(left, right)) =>
            {
                let is_a_product =
                    matches!(left, Term::Operation(Arithmetic::Multiply | Arithmetic::Power, _));
                Description::Compare(
                    own,
                    *relation,
                    if is_a_product { left } else { right }.clone(),
                )
            }
            part => part.with_terms_replaced(&unknown),
        }));
        let measures_the_word = fact.terms().iter().any(|term| matches!(term, Term::Measure(..)));
        (loosened != *fact || measures_the_word).then(|| Loosened {
            word: Formula::of_blocks(loose.blocks().iter().cloned()),
            fact: loosened,
            unknowns: ('A'..).take(sizes.len()).collect(),
        })
    }

    /// Small values for the unknowns and for the cause, beside each of `points`.
    fn points(&self, points: &[Point], cause: char) -> Vec<Point> {
        const MAX_POINTS: usize = 3;
        let mut all: Vec<Point> = Vec::new();
        for point in points.iter().map(|point| point.with(cause, 0)) {
            if all.len() < MAX_POINTS && !all.contains(&point) {
                all.push(point);
            }
        }
        let most = [70, 70, 16, 7].get(self.unknowns.len()).copied().unwrap_or(3);
        let most_of_the_cause = if self.unknowns.is_empty() { most } else { 4 };
        let is_used = self.unknowns.is_empty() || self.fact.variables().contains(&cause);
        let ranges = self
            .unknowns
            .iter()
            .map(|&name| (name, most))
            .chain(is_used.then_some((cause, most_of_the_cause)));
        for (name, most) in ranges {
            all = all
                .iter()
                .flat_map(|point| (1..=most).chain([0]).map(|value| point.with(name, value)))
                .collect();
        }
        all
    }
}

/// For a reason that compares numbers. `model` is the tutor's own.
pub(super) fn of_numbers(
    said: &Description,
    subject: Subject<'_>,
    model: &Reason,
    frame: &Frame,
    budget: Budget<'_>,
) -> Result<Sufficiency, Exceeded> {
    let (target, cause) = (subject.target, frame.cause());
    let has_the_cause = subject.word.variables().contains(&cause);
    if model.counts_symbols() && gives_the_counts(said, subject)
        || !has_the_cause && has_the_sides_of(said, model, subject)
    {
        return Ok(Sufficiency::Proved);
    }
    if is_only_about_length(said, subject) {
        return Ok(Sufficiency::Beside);
    }
    if has_the_cause && leaves_a_case_open(said, model, cause) {
        return Ok(Sufficiency::Partial);
    }
    let fact = with_factors(said.clone(), subject);
    // Where L's condition is one comparison, it may be given with a common factor taken out.
    let may_be_reduced =
        cause == 'j' && model.facts.len() < 2 || has_the_sides_of(said, model, subject);
    let loosened = match Loosened::new(&fact, subject, cause) {
        Some(loosened) => loosened,
        None if may_be_reduced && fact.variables().contains(&cause) => {
            Loosened { word: subject.word.clone(), fact, unknowns: Vec::new() }
        }
        None => return Ok(Sufficiency::Beside),
    };
    let (mut variables, least) = match frame {
        Frame::Pumping { choice, .. } => (choice.numbers(), FIRST_VALUE),
        Frame::Fooling(family) => (vec!['i', 'j'], FIRST_VALUE + family.shift()),
    };
    variables.extend(&loosened.unknowns);
    let bounds = Vec::from_iter(
        variables.iter().map(|&name| (name, if name == variables[0] { least } else { 0 })),
    );
    let logic = Logic::new(target.alphabet(), &bounds, budget);
    let given = match frame {
        Frame::Pumping { choice, .. } => choice.is_as_named(&logic),
        Frame::Fooling(_) => Claim::TRUE,
    };
    let mut decision = Decision::Undecided;
    if let Some(word) = loosened.word.block_word() {
        let is_in = Claim::all([
            given,
            loosened.word.is_a_word(&logic),
            logic.contains(target.meaning(), &word),
        ]);
        if logic.proves(is_in.clone().negated())? {
            return Ok(if has_the_sides_of(said, model, subject) {
                Sufficiency::Proved
            } else {
                Sufficiency::Unseen
            });
        }
        let is_enough = is_in.and(logic.holds_of(&loosened.fact, &word, &variables)).negated();
        // An unknown that is bound can be replaced by the product that the reason gives for it.
        if !is_enough.is_linear()
            && logic.proves(logic.for_all(&loosened.unknowns, is_enough.clone()))?
        {
            return Ok(Sufficiency::Proved);
        }
        decision = logic.decide(is_enough)?;
    }
    let mut points = loosened.points(subject.points, cause);
    match decision {
        Decision::Proved => return Ok(Sufficiency::Proved),
        Decision::Doubted(values) => {
            let mut point = Point(variables.into_iter().zip(values).collect());
            if let Frame::Pumping { choice, .. } = frame {
                let own = choice.point(point.0[0].1).unwrap_or_default();
                point =
                    own.0.into_iter().fold(point, |point, (name, value)| point.with(name, value));
            }
            points.push(point);
        }
        Decision::Undecided => {}
    }
    let mut language = target.decider(budget);
    let mut reason = Decider::new(&loosened.fact, target.alphabet(), budget);
    reason.allow(MAX_STEPS_FOR_A_CHECK);
    let mut sufficiency = Sufficiency::Unseen;
    for point in points {
        let Ok(word) = loosened.word.at(&point) else { continue };
        if unless_too_much(language.contains(&word))? == Some(true) {
            if unless_too_much(reason.holds_with(&point.bindings(), &word))? == Some(true) {
                return Ok(Sufficiency::AlsoFits(word));
            }
            sufficiency = Sufficiency::Tested;
        }
    }
    Ok(sufficiency)
}

/// Pumping always changes the length. That says nothing where L compares blocks with each other.
fn is_only_about_length(said: &Description, subject: Subject<'_>) -> bool {
    let has_the_length =
        |own: &Description| own.terms().contains(&&Term::Measure(Measure::Length, None));
    let blocks = subject.word.blocks().unwrap_or_default();
    has_the_length(said)
        && !said.variables().is_empty()
        && said.conjuncts().len() == 1
        && !has_the_length(subject.target.meaning())
        && blocks.iter().filter(|(_, size)| size.constant().is_none()).count() > 1
}

/// Whether it gives one fact, where the model needs a second one about counts that did not change.
fn leaves_a_case_open(said: &Description, model: &Reason, cause: char) -> bool {
    let letters = Vec::from_iter(model.facts.iter().map(Description::variables));
    said.conjuncts().len() == 1
        && letters.iter().any(|own| own.contains(&cause))
        && letters.iter().any(|own| !own.is_empty() && !own.contains(&cause))
}

/// Whether it says how many there are of each symbol whose number varies.
fn gives_the_counts(said: &Description, subject: Subject<'_>) -> bool {
    let is_given = |symbol: &Symbol| {
        let count = Term::Measure(Measure::count(&[*symbol]), None);
        said.conjuncts().iter().any(|part| {
            let Description::Compare(left, Relation::Equal, right) = part else { return false };
            *left == count && subject.measured(right).is_none()
        })
    };
    let symbols = subject.target.alphabet().symbols();
    let varying =
        Vec::from_iter(symbols.filter(|&symbol| subject.word.count(symbol).constant().is_none()));
    varying.len() > 1 && varying.iter().all(is_given)
}

/// A learner who writes a number as a product, or names a divisor, means that it is a proper one.
fn with_factors(fact: Description, subject: Subject<'_>) -> Description {
    let above = |term: &Term, least: &Term| {
        Description::Compare(term.clone(), Relation::Greater, least.clone())
    };
    let one = Term::Number(1);
    let mut implied = Vec::new();
    for part in fact.conjuncts() {
        let Description::Compare(left, Relation::Equal, right) = part else { continue };
        for side in [left, right] {
            match side {
                Term::Operation(Arithmetic::Multiply, factors) => {
                    implied.push(Description::all(factors.iter().map(|factor| above(factor, &one))))
                }
                Term::Operation(Arithmetic::Remainder, sides) => implied
                    .push(Description::all([above(&sides[1], &one), above(&sides[0], &sides[1])])),
                _ => {}
            }
        }
    }
    let is_of_primes = |part: &&Description| matches!(part, Description::Is(_, Property::Prime));
    let speaks_of_primes = subject.target.meaning().subdescriptions().iter().any(is_of_primes);
    implied.retain(|own| speaks_of_primes && subject.always(&subject.counted(own)));
    Description::all([fact].into_iter().chain(implied))
}

/// Whether `fact` compares what one of the model's facts compares, and says no less of it.
fn has_the_sides_of(fact: &Description, model: &Reason, subject: Subject<'_>) -> bool {
    let matches = |own: &Description, theirs: &Description| match (own, theirs) {
        (Description::Compare(a, relation, b), Description::Compare(c, wanted, d)) => {
            let implies = |relation: Relation| {
                relation == *wanted
                    || matches!(
                        (relation, wanted),
                        (Relation::Less | Relation::Equal, Relation::AtMost)
                            | (Relation::Greater | Relation::Equal, Relation::AtLeast)
                            | (Relation::Less | Relation::Greater, Relation::Unequal)
                    )
            };
            subject.are_equal(a, c) && subject.are_equal(b, d) && implies(*relation)
                || subject.are_equal(a, d)
                    && subject.are_equal(b, c)
                    && implies(relation.mirrored())
        }
        _ => own == theirs,
    };
    !model.facts.is_empty()
        && model.facts.iter().all(|theirs| fact.conjuncts().iter().any(|own| matches(own, theirs)))
}
