//! Sets of tuples of numbers as DFAs.
//!
//! The numbers are written in binary, lowest bit first, one above the other. A letter is a column
//! of bits, with one track for each variable. Columns of zeros at the end change nothing. So "and"
//! is a product, "not" is a complement, and "there is" drops a track and determinises.

use super::claim::Test;
use crate::engine::description::Polynomial;
use crate::engine::explored::Explored;
use crate::engine::interner::Interner;
use crate::engine::{Alphabet, BooleanOp, Budget, Dfa, Exceeded, StateId, minimize};

const MAX_TRACKS: usize = 9;
/// The automaton of a sum has about as many states as its multiples add up to.
const MAX_MULTIPLES: i64 = 20_000;
const MAX_CONSTANT: i64 = 1 << 60;

pub(super) struct Tracks {
    /// Bit t of a letter's column belongs to the variable at position t.
    names: Vec<char>,
    dfa: Dfa,
}

fn letters(tracks: usize) -> Result<Alphabet, Exceeded> {
    if tracks > MAX_TRACKS {
        return Err(Exceeded::Number);
    }
    Ok(('\0'..).take(1 << tracks).collect())
}

/// For each column over `names`, the column that it has over `own`, which are among them.
fn narrowed(names: &[char], own: &[char]) -> Vec<usize> {
    let places = Vec::from_iter(own.iter().filter_map(|own| names.iter().position(|it| it == own)));
    let bits =
        |column: usize| places.iter().rev().fold(0, |so_far, at| so_far << 1 | column >> at & 1);
    (0..1 << names.len()).map(bits).collect()
}

/// What is still to be added to the higher bits of a sum, and what that must be a multiple of.
#[derive(Clone, Copy)]
struct Carry {
    value: i64,
    divisor: i64,
}

impl Carry {
    const FAILED: Carry = Carry { value: 1, divisor: -1 };

    fn stored(self) -> [u32; 3] {
        [self.value as u32, (self.value >> 32) as u32, self.divisor as u32]
    }

    fn read(state: &[u32]) -> Carry {
        let value = i64::from(state[1] as i32) << 32 | i64::from(state[0]);
        Carry { value, divisor: (state[2] as i32).into() }
    }

    fn halved(self, added: i64, test: Test) -> Carry {
        let Carry { value, divisor } = Carry { value: self.value + added, ..self };
        match (test, divisor % 2, value % 2) {
            (Test::AtMostZero, ..) => Carry { value: (value + 1).div_euclid(2), divisor },
            (_, 1, 0) => Carry { value: (value / 2).rem_euclid(divisor), divisor },
            (_, 1, _) => Carry { value: ((value + divisor) / 2).rem_euclid(divisor), divisor },
            (_, 0, 0) => Carry { value: value / 2, divisor: divisor / 2 },
            _ => Carry::FAILED,
        }
    }

    fn passes(self, test: Test) -> bool {
        let is_a_multiple = self.value == 0 || self.divisor > 0 && self.value % self.divisor == 0;
        match test {
            Test::AtMostZero => self.value <= 0,
            Test::MultipleOf(_) => is_a_multiple,
            Test::NoMultipleOf(_) => !is_a_multiple,
        }
    }
}

impl Tracks {
    /// `sum` must be linear.
    pub(super) fn of(sum: &Polynomial, test: Test, budget: Budget<'_>) -> Result<Tracks, Exceeded> {
        let (names, multiples): (Vec<char>, Vec<i64>) =
            sum.0.iter().filter_map(|(multiple, own)| Some((own.variable()?, multiple))).unzip();
        let divisor = match test {
            Test::AtMostZero => 0,
            Test::MultipleOf(divisor) | Test::NoMultipleOf(divisor) => divisor,
        };
        let size = multiples.iter().fold(divisor, |size, own| size.saturating_add(own.abs()));
        if size > MAX_MULTIPLES || sum.constant_part().abs() > MAX_CONSTANT {
            return Err(Exceeded::Number);
        }
        let letters = letters(names.len())?;
        let added = Vec::from_iter((0..letters.len()).map(|column| {
            multiples.iter().enumerate().map(|(at, own)| own * (column >> at & 1) as i64).sum()
        }));
        let start = Carry { value: sum.constant_part(), divisor };
        let explored = Explored::from(&letters, &start.stored(), budget, &mut |state, column| {
            state.copy_from_slice(&Carry::read(state).halved(added[column], test).stored());
        })?;
        let accepting = explored.states().map(|state| Carry::read(state).passes(test));
        Ok(Tracks { names, dfa: explored.dfa(accepting.collect()) })
    }

    pub(super) fn constant(holds: bool) -> Tracks {
        let letters = Alphabet::from_iter(['\0']);
        Tracks { names: Vec::new(), dfa: Dfa::new(letters, vec![Dfa::START], [holds].into_iter()) }
    }

    pub(super) fn cells(&self) -> usize {
        self.dfa.state_count() << self.names.len()
    }

    /// Whether it holds of all values, or of none. `None` if that depends on the values.
    pub(super) fn truth(&self) -> Option<bool> {
        (self.dfa.state_count() == 1).then(|| self.dfa.is_accepting(Dfa::START))
    }

    pub(super) fn negated(self) -> Tracks {
        Tracks { dfa: self.dfa.complement(), ..self }
    }

    pub(super) fn with(
        &self,
        op: BooleanOp,
        other: &Tracks,
        budget: Budget<'_>,
    ) -> Result<Tracks, Exceeded> {
        let mut names = self.names.clone();
        names.extend(other.names.iter().filter(|name| !self.names.contains(name)));
        let letters = letters(names.len())?;
        let (own, theirs) = (narrowed(&names, &self.names), narrowed(&names, &other.names));
        let explored = Explored::from(&letters, &[0, 0], budget, &mut |pair, column| {
            pair[0] = self.dfa.row(StateId(pair[0]))[own[column]].0;
            pair[1] = other.dfa.row(StateId(pair[1]))[theirs[column]].0;
        })?;
        let accepts = |pair: &[u32]| {
            let first = self.dfa.is_accepting(StateId(pair[0]));
            op.apply((first, other.dfa.is_accepting(StateId(pair[1]))))
        };
        Ok(Tracks { names, dfa: explored.dfa(explored.states().map(accepts).collect()) })
    }

    /// The values of the other variables for which `name` has some value.
    pub(super) fn without(self, name: char, budget: Budget<'_>) -> Result<Tracks, Exceeded> {
        let Some(track) = self.names.iter().position(|&own| own == name) else { return Ok(self) };
        let names = Vec::from_iter(self.names.iter().copied().filter(|&own| own != name));
        let dfa = &self.dfa;
        // The dropped number may be longer than the others, whose bits are then all 0.
        let mut accepts = Vec::from_iter(dfa.states().map(|state| dfa.is_accepting(state)));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for state in dfa.states().rev() {
                let goes_on =
                    [0, 1 << track].iter().any(|&own| accepts[dfa.row(state)[own].index()]);
                has_changed |= goes_on && !std::mem::replace(&mut accepts[state.index()], true);
            }
        }
        // This is the subset construction. With so many letters, an NFA would be slow to read.
        let letters = letters(names.len())?;
        let is_dead =
            |state| !dfa.is_accepting(state) && dfa.row(state).iter().all(|&to| to == state);
        let dead = dfa.states().find(|&state| is_dead(state));
        let mut subsets = Interner::new(None, budget);
        subsets.intern(&[Dfa::START.0])?;
        let mut table = Vec::new();
        let mut next = Vec::new();
        while table.len() < subsets.len() * letters.len() {
            budget.check_entries(table.len())?;
            let column = table.len() % letters.len();
            let lower_bits = column % (1 << track);
            let with_zero = 2 * (column - lower_bits) + lower_bits;
            next.clear();
            for &state in subsets.get(StateId::new(table.len() / letters.len())) {
                let row = dfa.row(StateId(state));
                next.extend([row[with_zero].0, row[with_zero + (1 << track)].0]);
            }
            next.retain(|&state| Some(StateId(state)) != dead);
            next.sort_unstable();
            next.dedup();
            table.push(subsets.intern(&next)?);
        }
        let accepting = (0..subsets.len())
            .map(|at| subsets.get(StateId::new(at)).iter().any(|&own| accepts[own as usize]));
        Ok(Tracks { names, dfa: minimize(&Dfa::new(letters, table, accepting)) })
    }

    /// The values of `wanted` that come first in dictionary order. A variable without a track is 0.
    pub(super) fn least(&self, wanted: &[char]) -> Option<Vec<i64>> {
        let dfa = &self.dfa;
        let tracks =
            Vec::from_iter(wanted.iter().map(|own| self.names.iter().position(|it| it == own)));
        let zeros = |state| dfa.is_accepting(state).then(|| vec![0i64; wanted.len()]);
        // For each state, the least values of the higher bits that lead from it to acceptance.
        let mut best = Vec::from_iter(dfa.states().map(zeros));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for state in dfa.states().rev() {
                for (column, to) in dfa.row(state).iter().enumerate() {
                    let Some(higher) = &best[to.index()] else { continue };
                    let value = |(higher, track): (&i64, &Option<usize>)| {
                        let bit = track.map_or(0, |track| column >> track & 1) as i64;
                        higher.saturating_mul(2).saturating_add(bit)
                    };
                    let values = higher.iter().zip(&tracks).map(value);
                    let known = best[state.index()].as_ref();
                    if known.is_none_or(|known| values.clone().lt(known.iter().copied())) {
                        best[state.index()] = Some(values.collect());
                        has_changed = true;
                    }
                }
            }
        }
        best.swap_remove(Dfa::START.index())
    }
}
