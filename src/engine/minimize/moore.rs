//! Moore's algorithm for O(log n) rounds: O(k n log n) for n states and k symbols.
//!
//! After round i, two states share a block if no word of i symbols or fewer tells them apart. A
//! round does not number its blocks. It gives each state a fingerprint, mixed from its own and
//! those of its targets. States that are alike always get the same one. That the converse holds
//! is then checked, so the result is exact.

use crate::engine::interner::Interner;
use crate::engine::{Budget, Dfa, StateId};

/// Fingerprints that are looked up together.
const BATCH: usize = 256;

/// The block of each state, or `None` if more rounds would be needed.
pub(super) fn blocks(dfa: &Dfa) -> Option<Vec<StateId>> {
    let mut prints: Vec<u64> =
        dfa.states().map(|state| 1 + u64::from(dfa.is_accepting(state))).collect();
    let mut next = prints.clone();
    for _ in 0..2 {
        for _ in 0..=dfa.state_count().ilog2() {
            for (state, print) in dfa.states().zip(&mut next) {
                *print = dfa.row(state).iter().fold(prints[state.index()], |so_far, target| {
                    mix(so_far, prints[target.index()])
                });
            }
            std::mem::swap(&mut prints, &mut next);
        }
        let blocks = numbered(&prints)?;
        if is_stable(dfa, &blocks) {
            return Some(blocks);
        }
    }
    None
}

fn mix(so_far: u64, more: u64) -> u64 {
    (so_far.wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(29) ^ more)
        .wrapping_mul(0xbf58_476d_1ce4_e5b9)
        .rotate_left(31)
}

/// A number for each different fingerprint, in order of first appearance.
fn numbered(prints: &[u64]) -> Option<Vec<StateId>> {
    let mut numbers = Interner::new(Some(2), Budget::with_states(prints.len()));
    let mut blocks = Vec::with_capacity(prints.len());
    for batch in prints.chunks(BATCH) {
        let halves: Vec<[u32; 2]> =
            batch.iter().map(|&print| [print as u32, (print >> 32) as u32]).collect();
        numbers.intern_all(halves.iter().map(|halves| &halves[..]), &mut blocks).ok()?;
    }
    Some(blocks)
}

/// Whether each state has the mark of the first of its block, and moves to the same blocks.
fn is_stable(dfa: &Dfa, blocks: &[StateId]) -> bool {
    let targets = |state| dfa.row(state).iter().map(|target| blocks[target.index()]);
    let mut firsts: Vec<StateId> = Vec::new();
    dfa.states().zip(blocks).all(|(state, block)| match firsts.get(block.index()) {
        Some(&first) => {
            dfa.is_accepting(state) == dfa.is_accepting(first) && targets(state).eq(targets(first))
        }
        None => {
            firsts.push(state);
            true
        }
    })
}
