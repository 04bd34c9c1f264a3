//! The transposition table: solved positions, shared between threads without a lock.
//!
//! Its whole size is reserved at once, but only a prefix is in use, so the system hands over pages as they
//! are needed. The prefix grows a few buckets at a time by linear hashing, with no pause to rehash. Once it
//! is full, new entries push out cheap ones.
//!
//! Each bucket has sixteen one-byte tags, kept apart so that a miss reads little memory. Tags are only
//! hints, and a race may lose an entry. It cannot tear one: each slot is a sequence lock.

mod merge;

use std::io;
use std::sync::Mutex;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicU64, AtomicUsize, fence};

use bytemuck::allocation::try_zeroed_slice_box;

use super::Key;
use super::math::{exp2, log2};
use super::persist::{Sink, Source, malformed};

const SLOTS: usize = 16;
const TAG_WORDS: usize = SLOTS / 8;
/// A slot is its header, two words of key, and the proof.
const HEAD_WORDS: usize = 3;
const FIRST_BUCKETS: usize = 16;
/// The table grows by `SPLITS` buckets whenever an entry lands in a bucket that has `CROWDED` already.
/// That loses under 1% of the entries to overflow, as a test checks.
const CROWDED: u32 = 12;
const SPLITS: usize = 8;
/// A full bucket replaces the cheapest of only this many slots, so that recent entries get in too.
const VICTIMS: usize = 4;

/// What is stored beside a packed proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The winning move's index; `None` if the mover loses.
    pub best: Option<usize>,
    /// The logarithm of the work that it saves.
    pub cost: u8,
    /// A proof that depends on the history should not replace one that does not.
    pub depends_on_history: bool,
}

/// A slot's first word: the entry in the low half, and above it a count that is odd during a write.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Header(u64);

impl Header {
    const TICK: u64 = 1 << 32;

    #[inline]
    fn is_being_written(self) -> bool {
        self.0 & Self::TICK != 0
    }

    fn next(self, entry: Entry) -> Self {
        let best = entry.best.map_or(0, |index| index as u64 + 1);
        let count = (self.0 & !(Self::TICK - 1)).wrapping_add(2 * Self::TICK);
        Self(count | u64::from(entry.depends_on_history) << 24 | u64::from(entry.cost) << 16 | best)
    }

    #[inline]
    fn entry(self) -> Entry {
        let best = usize::from(self.0 as u16).checked_sub(1);
        Entry { best, cost: (self.0 >> 16) as u8, depends_on_history: self.0 >> 24 & 1 == 1 }
    }
}

impl Entry {
    #[inline]
    pub fn cost_of(steps: f32) -> u8 {
        (4.0 * log2(steps + 1.0)) as u8
    }

    pub fn steps(self) -> u64 {
        (exp2(f32::from(self.cost) / 4.0) - 0.5) as u64
    }
}

pub struct Table {
    /// All the tags, then all the slots. One large allocation is mapped lazily, unlike several small ones.
    words: Box<[AtomicU64]>,
    capacity: usize,
    slot_words: usize,
    /// The buckets in use.
    buckets: AtomicUsize,
    /// Held by the one thread that is splitting buckets; no thread waits for it.
    growing: Mutex<()>,
}

/// Never 0, which marks a free slot. It uses different bits of the key from the bucket index.
#[inline(always)]
fn tag_of(key: Key) -> u8 {
    ((key.words()[0] >> 56) as u8).max(1)
}

/// The bucket of `key` when there are `buckets`.
#[inline(always)]
fn bucket_of(key: Key, buckets: usize) -> usize {
    let mask = usize::MAX >> buckets.leading_zeros();
    let index = key.words()[0] as usize & mask;
    if index < buckets { index } else { index & mask >> 1 }
}

/// The indices of the set bits.
#[inline(always)]
fn ones(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = std::num::NonZero::new(bits)?.trailing_zeros();
        bits &= bits - 1;
        Some(index as usize)
    })
}

impl Table {
    /// A table of at most `bytes`, or less if the system will not reserve so much.
    pub fn new(bytes: usize, proof_words: usize) -> Self {
        let slot_words = HEAD_WORDS + proof_words;
        let bucket_words = TAG_WORDS + SLOTS * slot_words;
        let mut capacity = (bytes / (8 * bucket_words)).max(1);
        loop {
            if let Ok(words) = try_zeroed_slice_box(capacity * bucket_words) {
                let buckets = AtomicUsize::new(capacity.min(FIRST_BUCKETS));
                return Self { words, capacity, slot_words, buckets, growing: Mutex::new(()) };
            }
            assert!(capacity > 1, "no memory for a table");
            capacity = capacity.div_ceil(4);
        }
    }

    pub fn bytes(&self) -> usize {
        self.buckets.load(Relaxed) * 8 * (TAG_WORDS + SLOTS * self.slot_words)
    }

    /// A quick test that is true for every key in the table, and for few others.
    #[inline(always)]
    pub fn may_hold(&self, key: Key) -> bool {
        self.tagged(self.bucket(key), tag_of(key)) != 0
    }

    /// Offers `accept` each entry for `key`, at most a win and a loss, with its proof read into `words`.
    #[inline(always)]
    pub fn find_map<T>(
        &self,
        key: Key,
        words: &mut [u64],
        mut accept: impl FnMut(Entry, &[u64]) -> Option<T>,
    ) -> Option<T> {
        let bucket = self.bucket(key);
        ones(self.tagged(bucket, tag_of(key))).find_map(|index| {
            let (found, entry) = self.read(bucket, index, words)?;
            if found == key { accept(entry, words) } else { None }
        })
    }

    pub fn insert(&self, key: Key, entry: Entry, words: &[u64]) {
        let bucket = self.bucket(key);
        for index in ones(self.tagged(bucket, tag_of(key))) {
            if let Some((found, old)) = self.read(bucket, index, &mut [])
                && found == key
                && old.best.is_some() == entry.best.is_some()
            {
                if old.depends_on_history || !entry.depends_on_history {
                    self.write(bucket, index, key, Entry { cost: entry.cost.max(old.cost), ..entry }, words);
                }
                return;
            }
        }
        let free = self.tagged(bucket, 0);
        let index = ones(free).next().unwrap_or_else(|| self.cheapest(bucket, key));
        self.write(bucket, index, key, entry, words);
        if free.count_ones() + CROWDED <= SLOTS as u32 {
            self.grow();
        }
    }

    /// Writes every entry, while no thread is searching.
    pub fn write_to(&self, sink: &mut Sink<'_>) -> io::Result<()> {
        let buckets = self.buckets.load(Relaxed);
        sink.word((0..buckets).map(|bucket| self.taken(bucket).count() as u64).sum())?;
        let mut words = vec![0; self.slot_words - HEAD_WORDS];
        for (bucket, index) in
            (0..buckets).flat_map(|bucket| self.taken(bucket).map(move |index| (bucket, index)))
        {
            let (key, entry) = self.read(bucket, index, &mut words).expect("no thread is writing");
            sink.word(Header(0).next(entry).0 & (Header::TICK - 1))?;
            sink.words(&key.words())?;
            sink.words(&words)?;
        }
        Ok(())
    }

    /// Adds written entries to a new table. If it is smaller, it keeps the costlier ones.
    pub fn read_from(&mut self, source: &mut Source<'_>) -> io::Result<()> {
        let count = source.count(usize::MAX)?;
        // Grow first: entries come in bucket order, and would overflow a table that grew as they came.
        *self.buckets.get_mut() = count.div_ceil(SLOTS / 4).max(FIRST_BUCKETS).min(self.capacity);
        let mut words = vec![0; self.slot_words];
        for _ in 0..count {
            words.iter_mut().try_for_each(|word| source.word().map(|read| *word = read))?;
            let entry = Header(words[0]).entry();
            if entry.best.is_some_and(|index| index > source.highest_move) {
                return Err(malformed());
            }
            self.insert(Key::from_words([words[1], words[2]]), entry, &words[HEAD_WORDS..]);
        }
        Ok(())
    }

    fn taken(&self, bucket: usize) -> impl Iterator<Item = usize> + use<> {
        ones(!self.tagged(bucket, 0) & ((1 << SLOTS) - 1))
    }

    #[inline(always)]
    fn bucket(&self, key: Key) -> usize {
        bucket_of(key, self.buckets.load(Relaxed))
    }

    /// A bit for each slot of `bucket` that has `tag`.
    #[inline(always)]
    fn tagged(&self, bucket: usize, tag: u8) -> u32 {
        const LOW_SEVEN: u64 = 0x7f7f_7f7f_7f7f_7f7f;
        let words = &self.words[bucket * TAG_WORDS..][..TAG_WORDS];
        words.iter().enumerate().fold(0, |bits, (i, word)| {
            let differences = word.load(Relaxed) ^ u64::from_ne_bytes([tag; 8]);
            let zero_bytes = !(((differences & LOW_SEVEN) + LOW_SEVEN) | differences | LOW_SEVEN);
            // The product gathers the top bit of each byte into the top byte.
            bits | ((zero_bytes.wrapping_mul(0x0002_0408_1020_4081) >> 56) as u32) << (8 * i)
        })
    }

    fn set_tag(&self, bucket: usize, index: usize, tag: u8) {
        let (word, shift) = (&self.words[bucket * TAG_WORDS + index / 8], 8 * (index % 8));
        word.store(word.load(Relaxed) & !(0xff << shift) | u64::from(tag) << shift, Relaxed);
    }

    #[inline(always)]
    fn slot(&self, bucket: usize, index: usize) -> &[AtomicU64] {
        &self.words[self.capacity * TAG_WORDS + (bucket * SLOTS + index) * self.slot_words..]
            [..self.slot_words]
    }

    /// `None` if a write was under way at any time during the read.
    #[inline(always)]
    fn read(&self, bucket: usize, index: usize, words: &mut [u64]) -> Option<(Key, Entry)> {
        let slot = self.slot(bucket, index);
        let header = Header(slot[0].load(Acquire));
        let key = Key::from_words([slot[1].load(Relaxed), slot[2].load(Relaxed)]);
        for (word, stored) in words.iter_mut().zip(&slot[HEAD_WORDS..]) {
            *word = stored.load(Relaxed);
        }
        fence(Acquire);
        (!header.is_being_written() && slot[0].load(Relaxed) == header.0).then(|| (key, header.entry()))
    }

    /// Does nothing if another thread is writing the slot.
    fn write(&self, bucket: usize, index: usize, key: Key, entry: Entry, words: &[u64]) {
        let slot = self.slot(bucket, index);
        // A write, not a read, first touches a fresh page: that is one page fault in place of two.
        let header = Header(slot[0].fetch_or(Header::TICK, Acquire));
        if header.is_being_written() {
            return;
        }
        fence(Release);
        for (stored, &word) in slot[1..].iter().zip(key.words().iter().chain(words)) {
            stored.store(word, Relaxed);
        }
        slot[0].store(header.next(entry).0, Release);
        self.set_tag(bucket, index, tag_of(key));
    }

    fn cheapest(&self, bucket: usize, key: Key) -> usize {
        let first = (key.words()[0] >> 48) as usize % (SLOTS / VICTIMS) * VICTIMS;
        let cost = |&index: &usize| Header(self.slot(bucket, index)[0].load(Relaxed)).entry().cost;
        (first..first + VICTIMS).min_by_key(cost).unwrap_or(first)
    }

    /// Adds buckets, each of which takes half of the keys of an old one.
    fn grow(&self) {
        if self.buckets.load(Relaxed) == self.capacity {
            return;
        }
        let Ok(_only_grower) = self.growing.try_lock() else { return };
        let mut words = vec![0; self.slot_words - HEAD_WORDS];
        let first = self.buckets.load(Relaxed);
        for new in first..(first + SPLITS).min(self.capacity) {
            let old = new - (1 << new.ilog2());
            let mut moved = 0;
            for index in self.taken(old) {
                if let Some((key, entry)) = self.read(old, index, &mut words)
                    && bucket_of(key, new + 1) == new
                {
                    self.write(new, moved, key, entry, &words);
                    self.set_tag(old, index, 0);
                    moved += 1;
                }
            }
            self.buckets.store(new + 1, Relaxed);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn entry(n: u64) -> Entry {
        Entry { best: Some(n as usize % 362), cost: n as u8, depends_on_history: false }
    }

    fn get(table: &Table, key: Key) -> Option<(Entry, [u64; 2])> {
        table.find_map(key, &mut [0; 2], |entry, words| Some((entry, [words[0], words[1]])))
    }

    #[test]
    fn it_grows_as_needed_and_keeps_nearly_everything() {
        let table = Table::new(1 << 30, 2);
        assert!(table.bytes() < 1 << 16);
        let keys: Vec<Key> = (0..50_000).map(Key::of_fact).collect();
        (0..).zip(&keys).for_each(|(n, &key)| table.insert(key, entry(n), &[n, !n]));
        let kept =
            (0..).zip(&keys).filter(|&(n, &key)| get(&table, key) == Some((entry(n), [n, !n]))).count();
        assert!(kept > 49_500, "kept {kept}");
        assert!(table.bytes() < 200 * keys.len());
        assert_eq!(get(&table, Key::of_fact(u64::MAX)), None);
    }

    #[test]
    fn a_full_table_keeps_its_size_and_its_costliest_entry() {
        let table = Table::new(10_000, 2);
        table.insert(Key::of_fact(0), entry(255), &[0, 0]);
        (1..5_000).for_each(|n| table.insert(Key::of_fact(n), entry(n % 200), &[n, n]));
        assert!(table.bytes() <= 10_000);
        assert!(get(&table, Key::of_fact(0)).is_some() && get(&table, Key::of_fact(4_999)).is_some());
    }

    #[test]
    fn racing_threads_never_see_a_torn_entry() {
        let table = Table::new(1, 2);
        let keys: Vec<Key> = (0..40).map(Key::of_fact).collect();
        std::thread::scope(|scope| {
            for thread in 0..4 {
                let (table, keys) = (&table, &keys);
                scope.spawn(move || {
                    for round in 0..200_000 {
                        let n = (round * 7 + thread * 13) % 40;
                        table.insert(keys[n as usize], entry(n), &[n + round, round]);
                        if let Some((found, [sum, round])) = get(table, keys[39 - n as usize]) {
                            assert_eq!((found, sum - round), (entry(39 - n), 39 - n));
                        }
                    }
                });
            }
        });
    }
}
