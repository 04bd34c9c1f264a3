//! A cache of recent proofs (*lemmas*). Each keeps only the stones and empty cells that it needs, so it
//! settles every position that has those, whatever lies elsewhere.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex};

use ews_grid::{Point, PointSet};
use multiversion::multiversion;

/// The wins between its edges that are kept as lemmas for each side. Tuned with the numbers in `full/mod.rs`.
pub const KEPT_WINS: usize = 16384;

// These two were chosen by judgement.
/// The lemmas that a scan tests together, with no branch.
const BLOCK: usize = 32;

/// A thread shares its lemmas in batches of this many, and takes a lock only then.
const BATCH: usize = 16;

/// A side that has `stones` achieves `claim`, moving second, on the cells of `zone` alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lemma<const N: usize, C> {
    pub stones: PointSet<N>,
    pub zone: PointSet<N>,
    pub claim: C,
}

/// A lemma that holds on some board.
#[derive(Clone, Copy, Debug)]
pub struct Match<const N: usize, C> {
    /// The one stone that the side still lacks.
    pub key: Option<Point>,
    /// The empty cells that it needs, the key among them.
    pub carrier: PointSet<N>,
    pub claim: C,
}

#[derive(Clone, Debug)]
struct Block<const N: usize, C> {
    /// What all of its lemmas have in common, which often rules them out together.
    common_stones: PointSet<N>,
    common_span: PointSet<N>,
    stones: [PointSet<N>; BLOCK],
    /// The stones and the zone.
    spans: [PointSet<N>; BLOCK],
    claims: [C; BLOCK],
}

#[derive(Clone, Debug)]
struct Ring<const N: usize, C> {
    blocks: Vec<Block<N, C>>,
    capacity: usize,
    next: usize,
    latest: Option<Lemma<N, C>>,
}

/// The latest lemmas of all clones, and how many there have ever been.
#[derive(Debug)]
struct Exchange<const N: usize, C> {
    latest: VecDeque<Lemma<N, C>>,
    total: usize,
}

/// Lemmas of one side, the oldest overwritten first. Clones, such as a search's threads, read their own
/// copies and trade new lemmas in batches.
#[derive(Clone, Debug)]
pub struct Lemmas<const N: usize, C> {
    /// Shared until a clone adds to it.
    ring: Arc<Ring<N, C>>,
    exchange: Arc<Mutex<Exchange<N, C>>>,
    unsent: Vec<Lemma<N, C>>,
    /// The exchange's total at the last trade.
    seen: usize,
}

impl<const N: usize, C: Copy + PartialEq> Lemmas<N, C> {
    /// Fills unused slots, and never matches: an unfinished board lacks at least two of these stones.
    const NEVER: PointSet<N> = PointSet::from_words([u64::MAX; N]);

    pub fn new(capacity: usize) -> Self {
        Self {
            ring: Arc::new(Ring { blocks: Vec::new(), capacity, next: 0, latest: None }),
            exchange: Arc::new(Mutex::new(Exchange { latest: VecDeque::new(), total: 0 })),
            unsent: Vec::new(),
            seen: 0,
        }
    }

    pub fn add(&mut self, lemma: Lemma<N, C>) {
        let ring = Arc::make_mut(&mut self.ring);
        Self::keep(ring, lemma);
        if Arc::strong_count(&self.exchange) == 1 {
            return;
        }
        self.unsent.push(lemma);
        if self.unsent.len() >= BATCH
            && let Ok(mut exchange) = self.exchange.try_lock()
        {
            let first_unseen = exchange.latest.len().saturating_sub(exchange.total - self.seen);
            exchange.latest.range(first_unseen..).for_each(|&lemma| Self::keep(ring, lemma));
            exchange.total += self.unsent.len();
            exchange.latest.extend(self.unsent.drain(..));
            let excess = exchange.latest.len().saturating_sub(ring.capacity);
            exchange.latest.drain(..excess);
            self.seen = exchange.total;
        }
    }

    fn keep(ring: &mut Ring<N, C>, lemma: Lemma<N, C>) {
        if ring.latest.replace(lemma) == Some(lemma) {
            return;
        }
        let (index, place) = (ring.next / BLOCK, ring.next % BLOCK);
        ring.next = (ring.next + 1) % ring.capacity;
        if place == 0 {
            let unused = Block {
                common_stones: Self::NEVER,
                common_span: Self::NEVER,
                stones: [Self::NEVER; BLOCK],
                spans: [Self::NEVER; BLOCK],
                claims: [lemma.claim; BLOCK],
            };
            match ring.blocks.get_mut(index) {
                Some(oldest) => *oldest = unused,
                None => ring.blocks.push(unused),
            }
        }
        let (block, span) = (&mut ring.blocks[index], lemma.stones | lemma.zone);
        (block.stones[place], block.spans[place], block.claims[place]) = (lemma.stones, span, lemma.claim);
        block.common_stones &= lemma.stones;
        block.common_span &= span;
    }

    pub fn to_vec(&self) -> Vec<Lemma<N, C>> {
        let all = self.ring.blocks.iter().flat_map(|Block { stones, spans, claims, .. }| {
            (0..BLOCK).map(|i| Lemma { stones: stones[i], zone: spans[i] - stones[i], claim: claims[i] })
        });
        all.filter(|lemma| lemma.stones != Self::NEVER).collect()
    }

    /// Pushes onto `found` those that hold, or lack one stone, when the side has `ours` and its opponent
    /// `theirs`.
    pub fn find(&self, ours: PointSet<N>, theirs: PointSet<N>, found: &mut Vec<Match<N, C>>) {
        scan(&self.ring.blocks, ours, theirs, found);
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn scan<const N: usize, C: Copy>(
    blocks: &[Block<N, C>],
    ours: PointSet<N>,
    theirs: PointSet<N>,
    found: &mut Vec<Match<N, C>>,
) {
    for Block { common_stones, common_span, stones, spans, claims } in blocks {
        if common_span.intersects(theirs) | (*common_stones - ours).has_several() {
            continue;
        }
        // A quick filter, which may also pass a lemma that lacks one stone in each of several words.
        let may_hold = |i: usize| {
            let lacking = (stones[i] - ours).words().map(|word| word & word.wrapping_sub(1));
            (PointSet::from_words(lacking) | spans[i] & theirs).is_empty()
        };
        if (0..BLOCK).fold(false, |any, i| any | may_hold(i)) {
            for i in (0..BLOCK).filter(|&i| may_hold(i) && !(stones[i] - ours).has_several()) {
                found.push(Match {
                    key: (stones[i] - ours).first(),
                    carrier: spans[i] - ours,
                    claim: claims[i],
                });
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn clones_come_to_hold_each_others_lemmas() {
        let lemma = |claim: usize| Lemma {
            stones: PointSet::<1>::from_words([claim as u64]),
            zone: PointSet::EMPTY,
            claim,
        };
        let mut one = Lemmas::new(1024);
        let mut other = one.clone();
        (0..BATCH).for_each(|claim| one.add(lemma(claim)));
        assert!(other.to_vec().is_empty());
        (BATCH..2 * BATCH).for_each(|claim| other.add(lemma(claim)));
        let mut held: Vec<usize> = other.to_vec().iter().map(|lemma| lemma.claim).collect();
        held.sort();
        assert_eq!(held, Vec::from_iter(0..2 * BATCH));
    }
}
