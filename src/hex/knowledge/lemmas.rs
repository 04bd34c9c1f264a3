//! Recent proofs, kept with only the stones and cells that they need, so that each settles every position
//! that has those, whatever lies elsewhere.

use std::sync::{Arc, PoisonError, RwLock};

use multiversion::multiversion;

use crate::grid::{Point, PointSet};

/// How many are tested between two branches.
const BLOCK: usize = 32;

/// A side that has `stones` makes good `claim`, moving second, on the cells of `zone` alone.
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

#[derive(Debug)]
struct Block<const N: usize, C> {
    /// What all of its lemmas have in common, which often rules them out together.
    common_stones: PointSet<N>,
    common_span: PointSet<N>,
    stones: [PointSet<N>; BLOCK],
    /// The stones and the zone.
    spans: [PointSet<N>; BLOCK],
    claims: [C; BLOCK],
}

#[derive(Debug)]
struct Ring<const N: usize, C> {
    blocks: Vec<Block<N, C>>,
    capacity: usize,
    next: usize,
    latest: Option<Lemma<N, C>>,
}

/// Lemmas of one side, the oldest overwritten first. Clones share them, and so do a search's threads.
#[derive(Clone, Debug)]
pub struct Lemmas<const N: usize, C>(Arc<RwLock<Ring<N, C>>>);

impl<const N: usize, C: Copy + PartialEq> Lemmas<N, C> {
    /// Fills unused places: no open board lacks fewer than two of these stones.
    const NEVER: PointSet<N> = PointSet::from_words([u64::MAX; N]);

    pub fn new(capacity: usize) -> Self {
        Self(Arc::new(RwLock::new(Ring { blocks: Vec::new(), capacity, next: 0, latest: None })))
    }

    pub fn add(&self, lemma: Lemma<N, C>) {
        let mut ring = self.0.write().unwrap_or_else(PoisonError::into_inner);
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
        let ring = self.0.read().unwrap_or_else(PoisonError::into_inner);
        let all = ring.blocks.iter().flat_map(|Block { stones, spans, claims, .. }| {
            (0..BLOCK).map(|i| Lemma { stones: stones[i], zone: spans[i] - stones[i], claim: claims[i] })
        });
        all.filter(|lemma| lemma.stones != Self::NEVER).collect()
    }

    /// Pushes onto `found` those that hold, or lack one stone, when the side has `ours` and its opponent
    /// `theirs`.
    pub fn find(&self, ours: PointSet<N>, theirs: PointSet<N>, found: &mut Vec<Match<N, C>>) {
        scan(&self.0.read().unwrap_or_else(PoisonError::into_inner).blocks, ours, theirs, found);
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
        // Lets through a lemma that lacks one stone in each of several words.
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
