//! The minimal DFA: find the blocks of states that no word tells apart, and make each one state.
//!
//! Moore's rounds are tried first. They read memory in bulk, and short words tell most states
//! apart. Where they do not finish, Hopcroft's algorithm keeps the cost at O(k n log n) for n
//! states and k symbols.

mod hopcroft;
mod moore;

use super::{Dfa, StateId};

/// The minimal complete DFA for the same language. Its states are numbered breadth-first, so two
/// DFAs over one alphabet have the same language exactly when their results are equal.
pub fn minimize(dfa: &Dfa) -> Dfa {
    quotient(dfa, &moore::blocks(dfa).unwrap_or_else(|| hopcroft::blocks(dfa)))
}

/// One state for each block that can be reached. `blocks` has the block of each state.
fn quotient(dfa: &Dfa, blocks: &[StateId]) -> Dfa {
    const UNSEEN: StateId = StateId(u32::MAX);
    let mut new_id = vec![UNSEEN; dfa.state_count()];
    new_id[blocks[Dfa::START.index()].index()] = Dfa::START;
    let mut representatives = vec![Dfa::START];
    let mut table = Vec::new();
    let mut next = 0;
    while let Some(&state) = representatives.get(next) {
        for &target in dfa.row(state) {
            let id = &mut new_id[blocks[target.index()].index()];
            if *id == UNSEEN {
                *id = StateId::new(representatives.len());
                representatives.push(target);
            }
            table.push(*id);
        }
        next += 1;
    }
    Dfa::new(
        dfa.alphabet().clone(),
        table,
        representatives.iter().map(|&state| dfa.is_accepting(state)),
    )
}
