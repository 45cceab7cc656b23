//! Gives each distinct list of numbers a state id, in order of first appearance.
//!
//! The lists lie end to end in one vector and the hash table holds only ids, so a million
//! subsets cost a few allocations instead of a million.

use hashbrown::HashTable;

use super::{Exceeded, Limits, StateId};

pub(super) struct Interner {
    entries: Vec<u32>,
    /// List i is `entries[ends[i]..ends[i + 1]]`.
    ends: Vec<u32>,
    ids: HashTable<StateId>,
    limits: Limits,
}

impl Interner {
    pub(super) fn new(limits: Limits) -> Interner {
        Interner { entries: Vec::new(), ends: vec![0], ids: HashTable::new(), limits }
    }

    pub(super) fn len(&self) -> usize {
        self.ends.len() - 1
    }

    pub(super) fn get(&self, id: StateId) -> &[u32] {
        list(&self.entries, &self.ends, id)
    }

    pub(super) fn intern(&mut self, key: &[u32]) -> Result<StateId, Exceeded> {
        let hashed = hash(key);
        if let Some(&id) = self.ids.find(hashed, |&id| self.get(id) == key) {
            return Ok(id);
        }
        self.limits.check_states(self.len() + 1)?;
        self.limits.check_entries(self.entries.len() + key.len())?;
        let id = StateId::new(self.len());
        self.entries.extend_from_slice(key);
        self.ends.push(self.entries.len() as u32);
        self.ids.insert_unique(hashed, id, |&id| hash(list(&self.entries, &self.ends, id)));
        Ok(id)
    }
}

fn list<'a>(entries: &'a [u32], ends: &[u32], id: StateId) -> &'a [u32] {
    &entries[ends[id.index()] as usize..ends[id.index() + 1] as usize]
}

fn hash(key: &[u32]) -> u64 {
    use std::hash::BuildHasher;
    foldhash::fast::FixedState::default().hash_one(key)
}
