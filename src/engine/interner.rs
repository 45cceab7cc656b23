//! Gives each distinct list of numbers a state id, in order of first appearance.
//!
//! The lists lie end to end in one vector, so a million subsets cost a few allocations. At that
//! size nearly all the time goes into waiting for memory. The hash table is therefore a plain open
//! one whose slots can be fetched ahead, many at once, which a library's table does not offer.

use std::hash::BuildHasher;

use super::{Budget, Exceeded, StateId};

pub(super) struct Interner<'a> {
    entries: Vec<u32>,
    lengths: Lengths,
    count: usize,
    /// A power of two of them, at most three quarters full. A list lies at its home slot or in
    /// the first free one after it.
    slots: Vec<Slot>,
    budget: Budget<'a>,
}

enum Lengths {
    All(usize),
    /// List i is `entries[ends[i]..ends[i + 1]]`.
    Ends(Vec<u32>),
}

#[derive(Clone, Copy, PartialEq)]
struct Slot {
    hash: u32,
    id: StateId,
}

const FREE: Slot = Slot { hash: 0, id: StateId(u32::MAX) };

impl<'a> Interner<'a> {
    /// `length` is that of every list, if they all have one.
    pub(super) fn new(length: Option<usize>, budget: Budget<'a>) -> Interner<'a> {
        let lengths = length.map_or_else(|| Lengths::Ends(vec![0]), Lengths::All);
        Interner { entries: Vec::new(), lengths, count: 0, slots: vec![FREE; 16], budget }
    }

    pub(super) fn len(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn get(&self, id: StateId) -> &[u32] {
        match &self.lengths {
            Lengths::All(length) => &self.entries[id.index() * length..][..*length],
            Lengths::Ends(ends) => {
                &self.entries[ends[id.index()] as usize..ends[id.index() + 1] as usize]
            }
        }
    }

    pub(super) fn intern(&mut self, list: &[u32]) -> Result<StateId, Exceeded> {
        self.intern_hashed(list, hash(list))
    }

    /// As [`intern`](Interner::intern) on each in turn, adding their ids to `ids`.
    pub(super) fn intern_all<'l>(
        &mut self,
        lists: impl Iterator<Item = &'l [u32]>,
        ids: &mut Vec<StateId>,
    ) -> Result<(), Exceeded> {
        let hashed: Vec<(&[u32], u32)> = lists.map(|list| (list, hash(list))).collect();
        // These reads do not depend on each other, so the processor overlaps them. They change
        // nothing, but leave in its cache what the real lookups will need.
        let homes: Vec<Slot> =
            hashed.iter().map(|&(_, hash)| self.slots[self.home(hash)]).collect();
        let firsts =
            homes.iter().filter(|&&slot| slot != FREE).filter_map(|slot| self.get(slot.id).first());
        std::hint::black_box(firsts.fold(0, |all, first| all ^ first));
        for (list, hash) in hashed {
            ids.push(self.intern_hashed(list, hash)?);
        }
        Ok(())
    }

    /// From the high bits, so that slots keep their order when the table grows.
    fn home(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.slots.len() as u64) >> 32) as usize
    }

    /// The first slot from the home of `hash` on that is free or `is_it`.
    fn probe(&self, hash: u32, is_it: impl Fn(Slot) -> bool) -> usize {
        let mut at = self.home(hash);
        while self.slots[at] != FREE && !is_it(self.slots[at]) {
            at = (at + 1) & (self.slots.len() - 1);
        }
        at
    }

    fn intern_hashed(&mut self, list: &[u32], hash: u32) -> Result<StateId, Exceeded> {
        let at = self.probe(hash, |slot| slot.hash == hash && self.get(slot.id).iter().eq(list));
        if self.slots[at] != FREE {
            return Ok(self.slots[at].id);
        }
        self.budget.check_states(self.count + 1)?;
        self.budget.check_entries(self.entries.len() + list.len())?;
        let id = StateId::new(self.count);
        self.slots[at] = Slot { hash, id };
        self.count += 1;
        self.entries.extend(list.iter().copied());
        if let Lengths::Ends(ends) = &mut self.lengths {
            ends.push(self.entries.len() as u32);
        }
        if 4 * self.count > 3 * self.slots.len() {
            self.grow();
        }
        Ok(id)
    }

    fn grow(&mut self) {
        let twice = vec![FREE; 2 * self.slots.len()];
        for slot in
            std::mem::replace(&mut self.slots, twice).into_iter().filter(|&slot| slot != FREE)
        {
            let at = self.probe(slot.hash, |_| false);
            self.slots[at] = slot;
        }
    }
}

fn hash(list: &[u32]) -> u32 {
    (foldhash::quality::FixedState::default().hash_one(list) >> 32) as u32
}
