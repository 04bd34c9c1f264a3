//! Merging one table into another.

use std::sync::atomic::Ordering::Relaxed;

use super::{HEAD_WORDS, Table};

/// A prime beyond any count of buckets, so that its multiples visit each once.
const STRIDE: u128 = 0x9e37_79b9_7f4a_7c55;

impl Table {
    /// Adds the entries of `other`, whose proofs must be as long, while no thread is searching.
    pub fn merge(&self, other: &Table) {
        assert_eq!(self.slot_words, other.slot_words);
        let (buckets, mut words) = (other.buckets.load(Relaxed), vec![0; self.slot_words - HEAD_WORDS]);
        // Visit the buckets out of order: in order, entries would overflow a table that grows as they come.
        for bucket in (0..buckets).map(|turn| (turn as u128 * STRIDE % buckets as u128) as usize) {
            for index in other.taken(bucket) {
                if let Some((key, entry)) = other.read(bucket, index, &mut words) {
                    self.insert(key, entry, &words);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::Entry;
    use super::*;
    use crate::Key;

    #[test]
    fn a_small_table_grows_to_hold_nearly_all_of_a_large_one() {
        let (small, large) = (Table::new(1 << 30, 1), Table::new(1 << 30, 1));
        let keys = || (0..50_000).map(Key::of_fact);
        keys().for_each(|key| {
            large.insert(key, Entry { best: None, cost: 1, depends_on_history: false }, &key.words()[1..])
        });
        small.merge(&large);
        let is_kept =
            |key: &Key| small.find_map(*key, &mut [0], |_, words| Some(words[0])) == Some(key.words()[1]);
        assert!(keys().filter(is_kept).count() > 49_000);
    }
}
