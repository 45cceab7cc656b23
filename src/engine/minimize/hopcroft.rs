//! Hopcroft's partition refinement: O(k n log n) for n states and k symbols.

use crate::engine::{Dfa, StateId};

/// The block of each state.
pub(super) fn blocks(dfa: &Dfa) -> Vec<StateId> {
    let sources = Sources::of(dfa);
    let mut partition = Partition::new(dfa.state_count());
    dfa.states().filter(|&state| dfa.is_accepting(state)).for_each(|state| partition.mark(state));
    partition.split_marked();

    // A split gives the new number to the smaller half. Taking each new block as a splitter is
    // therefore Hopcroft's rule, and a state is in a splitter at most log n times.
    let mut splitter = Vec::new();
    while let Some(block) = partition.waiting.pop() {
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for column in 0..dfa.alphabet().len() {
            for &target in &splitter {
                for &source in sources.leading_to(target, column) {
                    partition.mark(source);
                }
            }
            partition.split_marked();
        }
    }
    partition.places.iter().map(|place| StateId(place.block)).collect()
}

/// δ backwards: the states that a symbol takes to a given state.
struct Sources {
    width: usize,
    offsets: Vec<u32>,
    states: Vec<StateId>,
}

impl Sources {
    /// A counting sort of the arrows by target and symbol.
    fn of(dfa: &Dfa) -> Sources {
        let width = dfa.alphabet().len();
        let cells = |state| {
            dfa.row(state).iter().enumerate().map(|(column, to)| to.index() * width + column)
        };
        let mut offsets = vec![0u32; dfa.state_count() * width + 1];
        dfa.states().flat_map(cells).for_each(|cell| offsets[cell] += 1);
        for cell in 1..offsets.len() {
            offsets[cell] += offsets[cell - 1];
        }
        let mut states = vec![Dfa::START; offsets.len() - 1];
        for state in dfa.states() {
            for cell in cells(state) {
                offsets[cell] -= 1;
                states[offsets[cell] as usize] = state;
            }
        }
        Sources { width, offsets, states }
    }

    fn leading_to(&self, target: StateId, column: usize) -> &[StateId] {
        let cell = target.index() * self.width + column;
        &self.states[self.offsets[cell] as usize..self.offsets[cell + 1] as usize]
    }
}

/// The states in blocks. A block is a run of `order`, with its marked states at the front.
struct Partition {
    order: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that have marked states.
    touched: Vec<u32>,
    /// The blocks still to be used as splitters.
    waiting: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    position: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    first_unmarked: u32,
    end: u32,
}

impl Block {
    fn new(start: u32, end: u32) -> Block {
        Block { start, first_unmarked: start, end }
    }
}

impl Partition {
    fn new(count: usize) -> Partition {
        Partition {
            order: StateId::all(count).collect(),
            places: (0..count as u32).map(|position| Place { block: 0, position }).collect(),
            blocks: vec![Block::new(0, count as u32)],
            touched: Vec::new(),
            waiting: Vec::new(),
        }
    }

    fn members(&self, block: u32) -> &[StateId] {
        let Block { start, end, .. } = self.blocks[block as usize];
        &self.order[start as usize..end as usize]
    }

    /// Marks a state that is not marked yet.
    fn mark(&mut self, state: StateId) {
        let Place { block: id, position } = self.places[state.index()];
        let block = &mut self.blocks[id as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.first_unmarked == block.start {
            self.touched.push(id);
        }
        let displaced = self.order[block.first_unmarked as usize];
        self.order.swap(position as usize, block.first_unmarked as usize);
        self.places[displaced.index()].position = position;
        self.places[state.index()].position = block.first_unmarked;
        block.first_unmarked += 1;
    }

    /// Parts the marked states of each block from the others, and clears the marks.
    fn split_marked(&mut self) {
        while let Some(id) = self.touched.pop() {
            let Block { start, first_unmarked: middle, end } = self.blocks[id as usize];
            let marked = Block::new(start, middle);
            let unmarked = Block::new(middle, end);
            let (smaller, larger) = if middle - start <= end - middle {
                (marked, unmarked)
            } else {
                (unmarked, marked)
            };
            self.blocks[id as usize] = larger;
            if smaller.start < smaller.end {
                let new = self.blocks.len() as u32;
                for state in &self.order[smaller.start as usize..smaller.end as usize] {
                    self.places[state.index()].block = new;
                }
                self.blocks.push(smaller);
                self.waiting.push(new);
            }
        }
    }
}
