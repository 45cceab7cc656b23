//! The cases of a proof in which y can lie in several places, written out.

use std::collections::BTreeMap;

use super::Pumping;
use crate::engine::nonregular::pumping::Cut;
use crate::engine::nonregular::{FIRST_VALUE, Formula, LEAST_BOUND, Point};
use crate::tutor::kinds::nonregular::reason::Subject;
use crate::tutor::kinds::prelude::*;

const MAX_CASES: usize = 10;

type Blocks = Vec<(Symbol, Term)>;

/// The positions of the blocks in which y begins and ends, and the cut's point with the number of
/// y's symbols in those two: s and t.
fn place_of(cut: &Cut, blocks: &Blocks) -> Option<([usize; 2], Point)> {
    let mut ends = vec![0];
    for (_, size) in blocks {
        ends.push(ends[ends.len() - 1] + cut.point.count(size).ok()?);
    }
    let (from, to) = (cut.x.len(), cut.x.len() + cut.y.len());
    let first = ends[1..].iter().position(|&end| from < end)?;
    let last = ends[1..].iter().position(|&end| to <= end)?;
    let point =
        cut.point.with('s', (ends[first + 1] - from) as i64).with('t', (to - ends[last]) as i64);
    Some(([first, last], if first == last { cut.point.clone() } else { point }))
}

/// The blocks of y, and those of xyⁱz. `None` if that has no fixed number of blocks.
fn pumped(blocks: &Blocks, [first, last]: [usize; 2], i: &Term) -> Option<[Blocks; 2]> {
    let mut word = blocks.clone();
    if first == last {
        let k = Term::Variable('k');
        word[first].1 =
            blocks[first].1.clone().plus(i.clone().minus(Term::Number(1)).times(k.clone()));
        return Some([vec![(blocks[first].0, k)], word]);
    }
    let mut y = blocks[first..=last].to_vec();
    for (at, letter) in [(first, 's'), (last, 't')] {
        if blocks[at].1 != Term::Number(1) {
            y[at - first].1 = Term::Variable(letter);
        }
        word[at].1 = blocks[at].1.clone().minus(y[at - first].1.clone());
    }
    let copies = usize::try_from(i.constant()?).ok().filter(|&copies| copies <= 3)?;
    word.splice(first + 1..last, vec![y.clone(); copies].concat());
    Some([y, word])
}

impl Pumping<'_> {
    /// A paragraph for each place of y. `None` if the tutor cannot give the reason in some case.
    pub(super) fn cases(&self, budget: Budget<'_>) -> Option<Vec<String>> {
        let target = self.target;
        let blocks = self.choice.word.blocks()?;
        let mut places: BTreeMap<[usize; 2], Vec<(Cut, Point)>> = BTreeMap::new();
        for cut in
            (FIRST_VALUE..=2 * LEAST_BOUND).flat_map(|p| self.choice.cuts(p).unwrap_or_default())
        {
            let (place, point) = place_of(&cut, &blocks)?;
            places.entry(place).or_default().push((cut, point));
        }
        if places.len() > MAX_CASES {
            return None;
        }
        let mut decider = target.decider(budget);
        let mut paragraphs = Vec::new();
        for (place, cuts) in places {
            let mut beats = |i: &Term, cut: &Cut| {
                let word = cut.point.count(i).ok().and_then(|i| cut.pumped(i).ok());
                word.is_some_and(|word| decider.contains(&word) == Ok(false))
            };
            let i = self.exponents.iter().find(|i| cuts.iter().all(|(cut, _)| beats(i, cut)))?;
            let [y, word] = pumped(&blocks, place, i)?.map(Formula::of_blocks);
            let points = Vec::from_iter(cuts.into_iter().map(|own| own.1));
            let reason = Subject { target, word: &word, points: &points }.reason(false)?;
            let letters = y.variables().into_iter().filter(|letter| "kst".contains(*letter));
            let bounds = show::listed(letters.map(|letter| format!("⟦{letter} ≥ 1⟧")), "and");
            paragraphs.push(format!(
                "Case {}: ⟦y = {}⟧{}{bounds}. With ⟦i = {}⟧, ⟦xyⁱz = {}⟧ is not in ⟦L⟧: {}.",
                paragraphs.len() + 1,
                target.formula(&y),
                if bounds.is_empty() { "" } else { ", where " },
                target.term(i),
                target.formula(&word),
                reason.sentence(target.style)
            ));
        }
        Some(paragraphs)
    }
}
