//! Words whose blocks have terms for their sizes, and claims about them.

use super::{Claim, Logic};
use crate::engine::{Bindings, Dfa, Measure, Relation, StateId, Symbol, Term, Word};

/// A word such as aᵖ⁺ᵏbᵖ. A block may be empty, but a caller sees to it that none is negative.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct BlockWord(Vec<(Symbol, Term)>);

type Blocks = [(Symbol, Term)];

impl FromIterator<(Symbol, Term)> for BlockWord {
    /// Neighbours of one symbol become one block.
    fn from_iter<I: IntoIterator<Item = (Symbol, Term)>>(blocks: I) -> BlockWord {
        let mut word = BlockWord::default();
        for (symbol, size) in blocks {
            word.push(symbol, size);
        }
        word
    }
}

fn sum<'t>(blocks: impl Iterator<Item = &'t (Symbol, Term)>) -> Term {
    blocks.map(|(_, size)| size.clone()).reduce(Term::plus).unwrap_or(Term::Number(0))
}

impl BlockWord {
    fn push(&mut self, symbol: Symbol, size: Term) {
        match self.0.last_mut() {
            _ if size.constant() == Some(0) => {}
            Some((last, so_far)) if *last == symbol => *so_far = so_far.clone().plus(size),
            _ => self.0.push((symbol, size)),
        }
    }

    pub fn blocks(&self) -> &Blocks {
        &self.0
    }

    pub fn then(&self, suffix: &BlockWord) -> BlockWord {
        self.0.iter().chain(&suffix.0).cloned().collect()
    }

    pub fn reversed(&self) -> BlockWord {
        BlockWord(self.0.iter().rev().cloned().collect())
    }

    pub fn length(&self) -> Term {
        sum(self.0.iter())
    }

    pub fn count(&self, symbol: Symbol) -> Term {
        sum(self.0.iter().filter(|block| block.0 == symbol))
    }

    /// `None` if the number of its blocks would depend on a variable, or be large.
    pub fn repeated(&self, times: &Term) -> Option<BlockWord> {
        const MAX_BLOCKS: usize = 16;
        match &self.0[..] {
            [] => Some(BlockWord::default()),
            [(symbol, size)] => {
                Some([(*symbol, size.clone().times(times.clone()))].into_iter().collect())
            }
            blocks => {
                let count = usize::try_from(times.constant()?).ok()?.checked_mul(blocks.len())?;
                (count <= MAX_BLOCKS).then(|| blocks.iter().cycle().take(count).cloned().collect())
            }
        }
    }

    /// The word before and after a place that lies `offset` symbols into the block at `at`.
    pub fn cut(&self, at: usize, offset: &Term) -> (BlockWord, BlockWord) {
        let (symbol, size) = &self.0[at];
        let before = self.0[..at].iter().cloned().chain([(*symbol, offset.clone())]);
        let rest = (*symbol, size.clone().minus(offset.clone()));
        (before.collect(), [rest].into_iter().chain(self.0[at + 1..].iter().cloned()).collect())
    }
}

impl Logic<'_> {
    /// Says that two words are the same.
    pub fn same(&self, one: &BlockWord, other: &BlockWord) -> Claim {
        let mut parts = Vec::new();
        let mut words = [one.0.clone(), other.0.clone()];
        // Blocks at either end that can only match each other give plain equations.
        for _ in 0..2 {
            while let Some(equation) = self.match_first_blocks(&mut words) {
                parts.push(equation);
            }
            for word in &mut words {
                word.reverse();
            }
        }
        let [one, other] = words.map(BlockWord);
        if parts.contains(&Claim::FALSE) {
            return Claim::FALSE;
        }
        let mut symbols = Vec::from_iter(one.0.iter().chain(&other.0).map(|block| block.0));
        symbols.sort_unstable();
        symbols.dedup();
        parts.extend(symbols.iter().map(|&own| self.equal(&one.count(own), &other.count(own))));
        // Of the rest, no two blocks of different symbols may overlap.
        let span = |word: &BlockWord, at: usize| [at, at + 1].map(|end| sum(word.0[..end].iter()));
        for (at, (symbol, _)) in one.0.iter().enumerate() {
            for theirs in (0..other.0.len()).filter(|&theirs| other.0[theirs].0 != *symbol) {
                let ([start, end], [their_start, their_end]) =
                    (span(&one, at), span(&other, theirs));
                let pairs = [&end, &their_end]
                    .into_iter()
                    .flat_map(|end| [(end, &start), (end, &their_start)]);
                parts.push(Claim::any(pairs.map(|(end, start)| self.at_most(end, start))));
            }
        }
        Claim::all(parts)
    }

    /// Takes blocks off the fronts of two words, if it is plain what their sizes must be.
    fn match_first_blocks(&self, words: &mut [Vec<(Symbol, Term)>; 2]) -> Option<Claim> {
        for own in 0..2 {
            if let Some((symbol, _)) = words[own].first()
                && !self.may_begin_with(&words[1 - own], *symbol)
            {
                return Some(self.equal(&words[own].remove(0).1, &Term::Number(0)));
            }
        }
        let symbol = words[0].first()?.0;
        let is_alone = |word: &Vec<(Symbol, Term)>| {
            word[0].0 == symbol && !self.may_begin_with(&word[1..], symbol)
        };
        words.iter().all(is_alone).then(|| self.equal(&words[0].remove(0).1, &words[1].remove(0).1))
    }

    fn may_begin_with(&self, blocks: &Blocks, symbol: Symbol) -> bool {
        let decides = |(own, size): &&(Symbol, Term)| *own == symbol || self.is_positive(size);
        blocks.iter().find(decides).is_some_and(|(own, _)| *own == symbol)
    }

    /// Says that `word` can be cut in two so that `said` holds of the pieces.
    pub(super) fn some_cut(
        &self,
        word: &BlockWord,
        said: &dyn Fn(&BlockWord, &BlockWord) -> Claim,
    ) -> Claim {
        let is_one_symbol = |at: usize| word.0[at].1.constant() == Some(1);
        let mut cases = Vec::new();
        for at in 0..=word.0.len() {
            if self.is_exhausted() {
                return Claim::Unknown;
            }
            if at < word.0.len() && !is_one_symbol(at) {
                let name = self.new_variable();
                let offset = Term::Variable(name);
                let (before, after) = word.cut(at, &offset);
                let is_inside = self.at_most(&offset, &word.0[at].1);
                cases.push(self.exists(&[name], is_inside.and(said(&before, &after))));
            } else if at == 0 || is_one_symbol(at - 1) {
                let (before, after) = word.0.split_at(at);
                cases.push(said(&BlockWord(before.to_vec()), &BlockWord(after.to_vec())));
            }
        }
        Claim::any(cases)
    }

    pub fn is_accepted(&self, word: &BlockWord, dfa: &Dfa) -> Claim {
        self.is_accepted_from(Dfa::START, &word.0, dfa)
    }

    /// Within a block the states lead into a circle, so each goes with some sizes and a remainder.
    fn is_accepted_from(&self, state: StateId, blocks: &Blocks, dfa: &Dfa) -> Claim {
        let Some(((symbol, size), later)) = blocks.split_first() else {
            return dfa.is_accepting(state).into();
        };
        let (Some(column), false) = (dfa.alphabet().column(*symbol), self.is_exhausted()) else {
            return Claim::Unknown;
        };
        let mut path = vec![state];
        let lead_in = loop {
            let next = dfa.row(path[path.len() - 1])[column];
            match path.iter().position(|&own| own == next) {
                Some(at) => break at,
                None => path.push(next),
            }
        };
        let round = path.len() - lead_in;
        if let Some(size) = size.constant().map(|size| size.max(0) as usize) {
            let steps = if size < lead_in { size } else { lead_in + (size - lead_in) % round };
            return self.is_accepted_from(path[steps], later, dfa);
        }
        let outcomes =
            Vec::from_iter(path.iter().map(|&own| self.is_accepted_from(own, later, dfa)));
        let mut cases = Vec::new();
        let mut steps = 0;
        for alike in outcomes[..lead_in].chunk_by(Claim::eq) {
            let from = self.at_least(size, steps);
            steps += alike.len() as i64;
            cases.push(Claim::all([from, self.at_least(size, steps).negated(), alike[0].clone()]));
        }
        let circle = &outcomes[lead_in..];
        let period = if circle.iter().all(|own| *own == circle[0]) { 1 } else { round };
        for (outcome, offset) in circle[..period].iter().zip(steps..) {
            let fits = self.is_a_multiple(&size.clone().minus(Term::Number(offset)), period as i64);
            cases.push(Claim::all([outcome.clone(), self.at_least(size, steps), fits]));
        }
        Claim::any(cases)
    }

    /// What `said` says of the values of `measures`, none of which is a word's value as a number.
    /// Counts of short words and of runs depend on which blocks are short, so those are the cases.
    pub(super) fn with_measures(
        &self,
        word: &BlockWord,
        measures: &[&Measure],
        said: &dyn Fn(&[Term]) -> Claim,
    ) -> Claim {
        let plainly = |measure: &&Measure| match measure {
            Measure::Length => Some(word.length()),
            Measure::Count(motif) if let [Some(symbol)] = motif.0[..] => Some(word.count(symbol)),
            _ => None,
        };
        if let Some(values) = measures.iter().map(plainly).collect::<Option<Vec<_>>>() {
            return said(&values);
        }
        let width =
            |own: &&Measure| if let Measure::Count(motif) = own { motif.0.len() } else { 1 };
        let long = measures.iter().map(width).max().unwrap_or(1).max(1);
        let mut cases = vec![(Claim::TRUE, Vec::new())];
        for (_, size) in &word.0 {
            let mut longer = Vec::new();
            for own in 0..=long {
                let relation = if own == long { Relation::AtLeast } else { Relation::Equal };
                let fits = self.compare(size, relation, &Term::Number(own as i64));
                for (condition, sizes) in cases.iter().filter(|_| fits != Claim::FALSE) {
                    if self.is_exhausted() {
                        return Claim::Unknown;
                    }
                    longer
                        .push((condition.clone().and(fits.clone()), [&sizes[..], &[own]].concat()));
                }
            }
            cases = longer;
        }
        Claim::any(cases.into_iter().map(|(condition, sizes)| {
            let value = |measure: &&Measure| extended(measure, word, &sizes, long);
            condition.and(said(&Vec::from_iter(measures.iter().map(value))))
        }))
    }
}

/// The measure of `word`, whose blocks have these sizes, or more where the size is `long`. Each
/// further symbol in a long block adds the same to the measure.
fn extended(measure: &Measure, word: &BlockWord, sizes: &[usize], long: usize) -> Term {
    let with_one_more_at = |grown: Option<usize>| {
        let block = |at: usize| vec![word.0[at].0; sizes[at] + usize::from(grown == Some(at))];
        let spelled = Word::from_iter((0..sizes.len()).flat_map(block));
        Bindings::default().value_of(&Term::Measure(measure.clone(), None), &spelled).unwrap_or(0)
    };
    let base = with_one_more_at(None);
    let mut value = Term::Number(base);
    for at in (0..sizes.len()).filter(|&at| sizes[at] == long) {
        let further = word.0[at].1.clone().minus(Term::Number(long as i64));
        value = value.plus(Term::Number(with_one_more_at(Some(at)) - base).times(further));
    }
    value
}
