//! A transposition table for regions, shared by all searches: a win holds under any komi and history.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicU64, AtomicUsize};

use bytemuck::allocation::try_zeroed_slice_box;
use ews_grid::Key;

/// The key bits that the bounds overwrite. They are also the low bits of the slot's index, so none is lost.
const BOUNDS_BITS: u64 = 15;
const FIRST_SLOTS: usize = 256;
/// Only one entry in this many is counted, so that threads seldom contend for the counter.
const SAMPLE: usize = 64;

/// The owner wins keeping any number of liberties below `won`. No win was found that keeps `lost` or more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub won: u8,
    pub lost: u8,
}

impl Bounds {
    const BLANK: Self = Self { won: 0, lost: 3 };
}

/// A slot is the two words of a key, with the bounds in the first. Threads may race on them: words from two
/// keys match a key only by a hash collision, and bounds are always written together with their word.
#[derive(Debug)]
pub struct Memo {
    slots: Box<[[AtomicU64; 2]]>,
    /// The slots in use, less one. It starts small, since most searches are over before they would fill it.
    mask: AtomicUsize,
    /// About how many entries have been written.
    entries: AtomicUsize,
}

impl Memo {
    /// A memo of at most `bytes`, or less if the system will not reserve so much.
    pub fn new(bytes: usize) -> Self {
        let most = (bytes / size_of::<[AtomicU64; 2]>()).max(FIRST_SLOTS).ilog2();
        let slots =
            (FIRST_SLOTS.ilog2()..=most).rev().find_map(|power| try_zeroed_slice_box(1 << power).ok());
        Self {
            slots: slots.expect("no memory for regions"),
            mask: AtomicUsize::new(FIRST_SLOTS - 1),
            entries: AtomicUsize::new(0),
        }
    }

    pub fn capacity(&self) -> usize {
        self.slots.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..=self.mask.load(Relaxed)])
    }

    #[inline(always)]
    fn slot(&self, key: Key) -> &[AtomicU64; 2] {
        &self.slots[key.words()[0] as usize & self.mask.load(Relaxed)]
    }

    #[inline(always)]
    pub fn get(&self, key: Key) -> Bounds {
        let ([low, high], [first, second]) = (key.words(), self.slot(key));
        let first = first.load(Relaxed);
        if (first ^ low) & !BOUNDS_BITS == 0 && second.load(Relaxed) == high {
            Bounds { won: first as u8 & 3, lost: first as u8 >> 2 & 3 }
        } else {
            Bounds::BLANK
        }
    }

    #[inline(always)]
    pub fn set(&self, key: Key, bounds: Bounds) {
        let ([low, high], [first, second]) = (key.words(), self.slot(key));
        first.store(low & !BOUNDS_BITS | u64::from(bounds.lost << 2 | bounds.won), Relaxed);
        second.store(high, Relaxed);
        if high % SAMPLE as u64 == 0 {
            let (entries, mask) = (self.entries.fetch_add(SAMPLE, Relaxed), self.mask.load(Relaxed));
            if 2 * entries > mask && mask + 1 < self.slots.len() {
                self.double(mask);
            }
        }
    }

    /// Doubles the slots in use, and copies each entry to the other index that its key may now have.
    #[cold]
    fn double(&self, mask: usize) {
        if self.mask.compare_exchange(mask, 2 * mask + 1, Relaxed, Relaxed).is_ok() {
            let (old, new) = self.slots.split_at(mask + 1);
            for (old, new) in old.as_flattened().iter().zip(new.as_flattened()) {
                new.store(old.load(Relaxed), Relaxed);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_grows_within_its_limit_and_never_mistakes_a_key() {
        let memo = Memo::new(1 << 18);
        let bounds = |n: u64| Bounds { won: (n % 4) as u8, lost: (n % 3) as u8 };
        (0..4_000).for_each(|n| memo.set(Key::of_fact(n), bounds(n)));
        let found: Vec<Bounds> = (0..8_000).map(|n| memo.get(Key::of_fact(n))).collect();
        assert!((0..).zip(&found).all(|(n, &it)| it == Bounds::BLANK || n < 4_000 && it == bounds(n)));
        assert!(found.iter().filter(|&&it| it != Bounds::BLANK).count() > 2_000);
        (0..40_000).for_each(|n| memo.set(Key::of_fact(n), bounds(n)));
        assert_eq!(memo.bytes(), 1 << 18);
    }
}
