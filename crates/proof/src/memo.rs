//! The writer's copy of the subproofs that the checker keeps, with an index by position.

use rustc_hash::FxHashMap;

// Both were chosen by judgement.
/// A full memo evicts the cheapest of this many slots, which are taken in rotation.
const VICTIMS: usize = 8;

/// Enough for one line of the proof, so that writing ends even under a tiny memory limit.
const LEAST_SLOTS: usize = 1024;

struct Slot<T> {
    item: T,
    key: u64,
    /// The bytes that it would take to write again.
    cost: f32,
}

/// A slot is named by its index, and in the file by [`Memo::back`]. Keys are hints: a caller tests what it finds.
pub struct Memo<T> {
    slots: Vec<Slot<T>>,
    index: FxHashMap<u64, usize>,
    most: usize,
    hand: usize,
}

impl<T> Memo<T> {
    pub fn new(memory: usize) -> Self {
        // A hash map that has just grown holds three slots for each entry.
        let most = memory / (size_of::<Slot<T>>() + 3 * size_of::<(u64, usize)>());
        Self { slots: Vec::new(), index: FxHashMap::default(), most: most.max(LEAST_SLOTS), hand: 0 }
    }

    pub fn find(&self, key: u64) -> Option<usize> {
        self.index.get(&key).copied()
    }

    pub fn get(&self, slot: usize) -> &T {
        &self.slots[slot].item
    }

    pub fn back(&self, slot: usize) -> usize {
        self.slots.len() - slot
    }

    /// Returns the slot, and the operand that makes the checker use the same one.
    pub fn keep(&mut self, key: u64, cost: u64, item: T) -> (usize, usize) {
        let new = Slot { item, key, cost: cost as f32 };
        let Some(slot) = self.find(key).or_else(|| self.victim()) else {
            self.index.insert(key, self.slots.len());
            self.slots.push(new);
            return (self.slots.len() - 1, 0);
        };
        let old = std::mem::replace(&mut self.slots[slot], new);
        self.index.remove(&old.key);
        self.index.insert(key, slot);
        (slot, self.back(slot))
    }

    fn victim(&mut self) -> Option<usize> {
        let count = Some(self.slots.len()).filter(|&count| count >= self.most)?;
        self.hand = (self.hand + VICTIMS) % count;
        let slots = (self.hand..self.hand + VICTIMS).map(|slot| slot % count);
        slots.min_by(|&a, &b| self.slots[a].cost.total_cmp(&self.slots[b].cost))
    }
}
