//! The transposition table: bounds on the scores of sums, and the proof numbers of open ones. It grows as it fills.

use crate::influence::Numbers;

const FIRST_SLOTS: usize = 1 << 12;
const WAYS: usize = 4;

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    key: u64,
    /// For the side to move.
    pub low: i16,
    pub high: i16,
    /// The last target that was left open, and its numbers.
    pub target: i16,
    pub numbers: Numbers,
    /// The nodes that it cost. The cheapest entry is replaced first.
    pub cost: u16,
}

impl Entry {
    const fn unknown(key: u64) -> Self {
        Self { key, low: i16::MIN, high: i16::MAX, target: i16::MAX, numbers: Numbers::UNLIMITED, cost: 0 }
    }
}

pub struct Table {
    buckets: Vec<[Entry; WAYS]>,
    stores: usize,
    most_bytes: usize,
}

impl Table {
    pub fn new(most_bytes: usize) -> Self {
        Self { buckets: vec![[Entry::unknown(0); WAYS]; FIRST_SLOTS / WAYS], stores: 0, most_bytes }
    }

    pub fn clear(&mut self) {
        *self = Self::new(self.most_bytes);
    }

    #[inline]
    pub fn probe(&self, key: u64) -> Entry {
        let bucket = &self.buckets[key as usize & (self.buckets.len() - 1)];
        bucket.iter().find(|entry| entry.key == key).copied().unwrap_or(Entry::unknown(key))
    }

    pub fn store(&mut self, entry: Entry) {
        self.stores += 1;
        // While it grows, the old table and one of twice its size are both in memory.
        if self.stores > self.buckets.len() * WAYS / 2
            && 3 * size_of_val(&self.buckets[..]) <= self.most_bytes
        {
            let larger = vec![[Entry::unknown(0); WAYS]; 2 * self.buckets.len()];
            let old = std::mem::replace(&mut self.buckets, larger);
            old.into_iter().flatten().filter(|entry| entry.key != 0).for_each(|entry| self.place(entry));
        }
        self.place(entry);
    }

    fn place(&mut self, entry: Entry) {
        let index = entry.key as usize & (self.buckets.len() - 1);
        let slots = self.buckets[index].iter_mut();
        if let Some(slot) = slots.min_by_key(|slot| (slot.key != entry.key, slot.key != 0, slot.cost)) {
            *slot = entry;
        }
    }
}

/// A hash of `words`. With 64 bits, two of ten million keys collide once in 300,000 endgames.
#[inline]
pub fn mix(seed: u64, words: impl IntoIterator<Item = u64>) -> u64 {
    words.into_iter().fold(seed, |key, word| {
        let product = u128::from(key ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    })
}
