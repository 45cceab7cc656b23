//! All the splits of a word in terms of p at once, for claims about every p.

use super::pumping::{Choice, Cut};
use super::sweep::{Doubts, MAX_DENSE_VALUE, common_period, doubts, far_values, numbers_in};
use super::{Formula, NoValue, Point};
use crate::engine::logic::{BlockWord, Claim, Decision, Logic};
use crate::engine::{Decider, Exceeded, Piece, Term};

/// The splits in which y begins in one given block and ends in one. The pieces are in terms of p,
/// of k = |y|, and of the variable x = |x|.
pub struct Split {
    pub x: BlockWord,
    pub y: BlockWord,
    pub z: BlockWord,
}

impl Split {
    /// `None` if y has several blocks and i is no small fixed number.
    pub fn pumped(&self, i: &Term) -> Option<BlockWord> {
        Some(self.x.then(&self.y.repeated(i)?).then(&self.z))
    }

    /// Says that one of `exponents` gives a word of which `said` holds.
    pub fn is_pumped_to(
        &self,
        exponents: &[Term],
        logic: &Logic<'_>,
        said: &dyn Fn(&BlockWord) -> Claim,
    ) -> Claim {
        let does = |i: &Term| {
            logic.is_a_count(i).and(self.pumped(i).map_or(Claim::Unknown, |own| said(&own)))
        };
        Claim::any(exponents.iter().map(does))
    }
}

impl Choice {
    /// The letters of the numbers that a proof with this word may speak of.
    pub fn numbers(&self) -> Vec<char> {
        ['p', 'k'].into_iter().chain(self.named.iter().map(|named| named.name)).collect()
    }

    /// Says of the named number, if there is one, what the proof says of it.
    pub fn is_as_named(&self, logic: &Logic<'_>) -> Claim {
        Claim::all(self.named.iter().map(|named| {
            let number = Term::Variable(named.name);
            logic.at_most(&named.least, &number).and(logic.has_property(&number, named.property))
        }))
    }

    /// What is in doubt of `goal`, which speaks of the word, for p ≥ `from`. `answer` has the terms
    /// whose numbers are worth trying.
    pub(super) fn doubts_about_the_word(
        &self,
        from: i64,
        answer: &[&Term],
        decider: &Decider<'_>,
        goal: &dyn Fn(&Logic<'_>, &BlockWord) -> Result<Claim, Exceeded>,
    ) -> Result<Doubts, Exceeded> {
        let mut variables = vec![('p', from), ('k', 1), ('x', 0)];
        variables.extend(self.named.iter().map(|named| (named.name, 0)));
        let logic = Logic::new(decider.alphabet, &variables, decider.budget);
        let decision = match self.word.block_word() {
            Some(word) => {
                logic.decide_for(decider, self.is_as_named(&logic).implies(goal(&logic, &word)?))?
            }
            None => Decision::Undecided,
        };
        Ok(doubts(decision, &['p', 'k', 'x'], || self.far_points(from, answer, decider)))
    }

    /// As [`doubts_about_the_word`](Choice::doubts_about_the_word), for a goal about each split.
    pub fn doubts(
        &self,
        from: i64,
        answer: &[&Term],
        decider: &Decider<'_>,
        goal: &dyn Fn(&Logic<'_>, &Split) -> Claim,
    ) -> Result<Doubts, Exceeded> {
        self.doubts_about_the_word(from, answer, decider, &|logic, word| {
            let [p, k, x] = ['p', 'k', 'x'].map(Term::Variable);
            let end = x.clone().plus(k.clone());
            let is_a_word = self.word.is_a_word(logic);
            let mut starts = vec![Term::Number(0)];
            let mut cases = Vec::new();
            for (last, (symbol, size)) in word.blocks().iter().enumerate() {
                starts.push(starts[last].clone().plus(size.clone()));
                let (front, z) = word.cut(last, &end.clone().minus(starts[last].clone()));
                let ends_here =
                    logic.less(&starts[last], &end).and(logic.at_most(&end, &starts[last + 1]));
                for first in 0..=last {
                    let (before, y) = front.cut(first, &x.clone().minus(starts[first].clone()));
                    let y = if first == last {
                        BlockWord::from_iter([(*symbol, k.clone())])
                    } else {
                        y
                    };
                    let begins_here =
                        logic.at_most(&starts[first], &x).and(logic.less(&x, &starts[first + 1]));
                    let split = Split { x: before, y, z: z.clone() };
                    cases.push(begins_here.and(ends_here.clone()).implies(goal(logic, &split)));
                }
                let given = self.is_as_named(logic).and(is_a_word.clone());
                if logic.proves(given.implies(logic.at_most(&p, &starts[last + 1])))? {
                    break;
                }
            }
            Ok(is_a_word.and(logic.at_most(&end, &p)).implies(Claim::all(cases)))
        })
    }

    /// Splits at large p, whose y is as long as one of the numbers of the question, or as some
    /// copies of a piece that the word repeats.
    fn far_points(&self, from: i64, answer: &[&Term], decider: &Decider<'_>) -> Vec<Point> {
        let mut numbers = numbers_in(decider.description, &[&self.terms(), answer].concat());
        let mut periods = Vec::new();
        for piece in &self.word.0 {
            if let Piece::Repeat(base, _) = piece {
                periods.extend(Formula(base.clone()).length().constant().filter(|&own| own > 1));
            }
        }
        let lengths = Vec::from_iter(
            periods.iter().flat_map(|period| (1..=4).map(move |copies| period * copies)),
        );
        let point = |p: i64, k: i64, x: i64| Point(vec![('p', p), ('k', k), ('x', x)]);
        let mut points = Vec::from_iter(lengths.iter().map(|&k| point(k.max(from), k, 0)));
        numbers.extend(lengths);
        numbers.extend(common_period(decider.description));
        for p in far_values(&numbers, from) {
            let mut lengths = vec![p, 1, 2, 3, p - 1, p / 2];
            lengths.extend(numbers.iter().flat_map(|&number| [number, number + 1, 2 * number]));
            points.extend(
                lengths.into_iter().filter(|k| (1..=p).contains(k)).map(|k| point(p, k, 0)),
            );
            // The first change of symbol, where that lies among the first p.
            let run = self.at(p).ok().and_then(|word| Some(word.runs().first()?.1 as i64));
            points.extend(run.filter(|&run| run < p).map(|run| point(p, 2, run - 1)));
        }
        if decider.description.is_decided_on_lengths() {
            points.extend(
                (from..=MAX_DENSE_VALUE).flat_map(|p| (1..=p).map(move |k| point(p, k, 0))),
            );
        }
        points
    }

    /// The split at a point that has p, k and x. `None` if the word has no such split.
    pub fn cut_at(&self, point: &Point) -> Result<Option<Cut>, NoValue> {
        let [p, k, x] = ['p', 'k', 'x'].map(|name| point.get(name).unwrap_or(0));
        let own = self.point(p)?;
        let (before, rest) = self.word.at(&own)?.split_at(x as u64);
        let (y, z) = rest.split_at(k as u64);
        let is_a_split = k >= 1 && x.saturating_add(k) <= p && y.len() == k as u64;
        Ok(is_a_split.then(|| Cut { point: own.with('k', k), x: before, y, z }))
    }
}
