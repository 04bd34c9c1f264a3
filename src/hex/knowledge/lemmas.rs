//! Recent proofs, kept with only the stones and cells that they need, so that each settles every position
//! that has those, whatever lies elsewhere.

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

#[derive(Clone, Debug)]
struct Block<const N: usize, C> {
    stones: [PointSet<N>; BLOCK],
    /// The stones and the zone.
    spans: [PointSet<N>; BLOCK],
    claims: [C; BLOCK],
}

/// Lemmas of one side. The oldest is overwritten first.
#[derive(Clone, Debug)]
pub struct Lemmas<const N: usize, C> {
    blocks: Vec<Block<N, C>>,
    capacity: usize,
    next: usize,
    latest: Option<Lemma<N, C>>,
}

impl<const N: usize, C: Copy + PartialEq> Lemmas<N, C> {
    pub fn new(capacity: usize) -> Self {
        Self { blocks: Vec::new(), capacity, next: 0, latest: None }
    }

    pub fn add(&mut self, lemma: Lemma<N, C>) {
        if self.latest.replace(lemma) == Some(lemma) {
            return;
        }
        let (index, place) = (self.next / BLOCK, self.next % BLOCK);
        if index == self.blocks.len() {
            // No board lacks fewer than two of these stones.
            let never = [PointSet::from_words([u64::MAX; N]); BLOCK];
            self.blocks.push(Block { stones: never, spans: never, claims: [lemma.claim; BLOCK] });
        }
        let block = &mut self.blocks[index];
        block.stones[place] = lemma.stones;
        block.spans[place] = lemma.stones | lemma.zone;
        block.claims[place] = lemma.claim;
        self.next = (self.next + 1) % self.capacity;
    }

    /// Pushes onto `found` those that hold, or lack one stone, when the side has `ours` and its opponent
    /// `theirs`.
    pub fn find(&self, ours: PointSet<N>, theirs: PointSet<N>, found: &mut Vec<Match<N, C>>) {
        scan(&self.blocks, ours, theirs, found);
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
fn scan<const N: usize, C: Copy>(
    blocks: &[Block<N, C>],
    ours: PointSet<N>,
    theirs: PointSet<N>,
    found: &mut Vec<Match<N, C>>,
) {
    for Block { stones, spans, claims } in blocks {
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
