//! Words that may be too long to spell out, kept as the lengths of their runs.

use super::{Dfa, Exceeded, Symbol, Word};

/// A word has at most so many runs.
const MAX_RUNS: usize = 20_000;
const MAX_LENGTH: u64 = 1 << 60;

/// A word as its maximal runs, each a symbol and how often it stands there.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Runs(Vec<(Symbol, u64)>);

impl Runs {
    pub fn runs(&self) -> &[(Symbol, u64)] {
        &self.0
    }

    pub fn len(&self) -> u64 {
        self.0.iter().map(|(_, count)| count).sum()
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn push(&mut self, symbol: Symbol, count: u64) {
        match self.0.last_mut() {
            _ if count == 0 => {}
            Some((last, so_far)) if *last == symbol => *so_far += count,
            _ => self.0.push((symbol, count)),
        }
    }

    /// This word followed by `suffix`.
    pub fn then(mut self, suffix: &Runs) -> Result<Runs, Exceeded> {
        if self.len() + suffix.len() > MAX_LENGTH || self.0.len() + suffix.0.len() > MAX_RUNS {
            return Err(Exceeded::Number);
        }
        for &(symbol, count) in &suffix.0 {
            self.push(symbol, count);
        }
        Ok(self)
    }

    pub fn repeated(&self, times: u64) -> Result<Runs, Exceeded> {
        if self.len().saturating_mul(times) > MAX_LENGTH {
            return Err(Exceeded::Number);
        }
        let mut result = Runs::default();
        match self.0[..] {
            [] => {}
            [(symbol, count)] => result.push(symbol, count * times),
            _ if self.0.len() as u64 * times > MAX_RUNS as u64 => return Err(Exceeded::Number),
            _ => {
                for &(symbol, count) in (0..times).flat_map(|_| &self.0) {
                    result.push(symbol, count);
                }
            }
        }
        Ok(result)
    }

    pub fn reversed(&self) -> Runs {
        Runs(self.0.iter().rev().copied().collect())
    }

    /// The first `length` symbols, and the rest.
    pub fn split_at(&self, mut length: u64) -> (Runs, Runs) {
        let mut front = Runs::default();
        let mut back = Runs::default();
        for &(symbol, count) in &self.0 {
            let taken = count.min(length);
            front.push(symbol, taken);
            back.push(symbol, count - taken);
            length -= taken;
        }
        (front, back)
    }

    /// The word with each run cut down to at most `longest` symbols.
    pub fn shortened(&self, longest: usize) -> Word {
        let run = |&(symbol, count): &(Symbol, u64)| {
            std::iter::repeat_n(symbol, count.min(longest as u64) as usize)
        };
        self.0.iter().flat_map(run).collect()
    }

    /// The word itself, unless it has more than `longest` symbols.
    pub fn spelled(&self, longest: usize) -> Option<Word> {
        (self.len() <= longest as u64).then(|| self.shortened(longest))
    }

    /// Runs `dfa` on the word. Within a run the states soon repeat, and whole rounds are skipped.
    pub fn is_accepted_by(&self, dfa: &Dfa) -> bool {
        let mut state = Dfa::START;
        for &(symbol, count) in &self.0 {
            let Some(column) = dfa.alphabet().column(symbol) else { return false };
            let after = |from, steps| (0..steps).fold(from, |state, _| dfa.row(state)[column]);
            let lead_in = count.min(dfa.state_count() as u64);
            state = after(state, lead_in);
            if count > lead_in {
                let mut round = 1;
                let mut next = after(state, 1);
                while next != state {
                    next = after(next, 1);
                    round += 1;
                }
                state = after(state, (count - lead_in) % round);
            }
        }
        dfa.is_accepting(state)
    }
}

impl From<&[Symbol]> for Runs {
    fn from(word: &[Symbol]) -> Runs {
        Runs(word.chunk_by(Symbol::eq).map(|run| (run[0], run.len() as u64)).collect())
    }
}
