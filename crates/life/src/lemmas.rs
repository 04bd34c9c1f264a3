//! A cache of recent proofs (*lemmas*). The transposition table matches only whole positions; a lemma also
//! settles every position that agrees with it inside its relevancy zone.

use ews_grid::{ByColor, Color, PointSet};

use crate::game::Proof;
use crate::state::{State, Terms};
use crate::{ATTACKER, DEFENDER};

/// The lemmas in a bucket. Eight times as many saved no more expansions.
const BUCKET_SIZE: usize = 32;

#[derive(Clone, Copy)]
pub struct Lemma<const N: usize> {
    pub proof: Proof<N>,
    pub winner: Color,
    stones: ByColor<PointSet<N>>,
    targets: PointSet<N>,
    terms: Terms,
}

/// A bucket for each mover and last move, since a proof most often serves again after the same move.
#[derive(Clone)]
pub struct Lemmas<const N: usize> {
    /// The most recently used is last.
    buckets: Vec<ByColor<Vec<Lemma<N>>>>,
}

impl<const N: usize> Lemma<N> {
    #[inline(always)]
    fn settles(&self, state: &State<N>) -> bool {
        let zone = self.proof.zone;
        let differs = |side| (state.stones[side] & zone) ^ self.stones[side];
        (differs(ATTACKER) | differs(DEFENDER)).is_empty()
            && !state.ban.intersects(zone)
            && match self.winner {
                ATTACKER => state.terms <= self.terms && state.targets.is_subset(self.targets),
                DEFENDER => state.terms >= self.terms && (self.targets & zone).is_subset(state.targets),
            }
    }
}

impl<const N: usize> Lemmas<N> {
    pub fn new(buckets: usize) -> Self {
        Self { buckets: vec![ByColor::default(); buckets] }
    }

    pub fn note(&mut self, bucket: usize, state: &State<N>, winner: Color, proof: Proof<N>) {
        if state.ban.is_empty() {
            let bucket = &mut self.buckets[bucket][state.mover];
            if bucket.len() == BUCKET_SIZE {
                bucket.remove(0);
            }
            let stones = state.stones.map(|stones| stones & proof.zone);
            bucket.push(Lemma { proof, winner, stones, targets: state.targets, terms: state.terms });
        }
    }

    #[inline(always)]
    pub fn find(&mut self, bucket: usize, state: &State<N>) -> Option<Lemma<N>> {
        let bucket = &mut self.buckets[bucket][state.mover];
        let index = bucket.iter().rposition(|lemma| lemma.settles(state))?;
        bucket[index..].rotate_left(1);
        bucket.last().copied()
    }
}
