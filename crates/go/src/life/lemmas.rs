//! A cache of recent proofs (*lemmas*). The transposition table matches only whole positions; a lemma also
//! settles every position that agrees with it inside its relevancy zone.

use ews_grid::{ByColor, Color, PointSet};

use super::state::{KoWinner, State};
use super::{ATTACKER, DEFENDER};

/// The lemmas in a bucket. Eight times as many saved no more expansions.
const BUCKET_SIZE: usize = 32;

#[derive(Clone, Copy)]
pub struct Lemma<const N: usize> {
    pub zone: PointSet<N>,
    stones: ByColor<PointSet<N>>,
    pub size: f32,
    pub winner: Color,
    threats: KoWinner,
}

/// A bucket for each mover and last move, since a proof most often serves again after the same move.
#[derive(Clone)]
pub struct Lemmas<const N: usize> {
    /// The most recently used is last.
    buckets: Vec<ByColor<Vec<Lemma<N>>>>,
}

impl<const N: usize> Lemmas<N> {
    pub fn new(buckets: usize) -> Self {
        Self { buckets: vec![ByColor::default(); buckets] }
    }

    pub fn note(&mut self, bucket: usize, state: &State<N>, winner: Color, zone: PointSet<N>, size: f32) {
        if state.ban.is_empty() {
            let bucket = &mut self.buckets[bucket][state.mover];
            if bucket.len() == BUCKET_SIZE {
                bucket.remove(0);
            }
            let stones = state.stones.map(|stones| stones & zone);
            bucket.push(Lemma { zone, stones, size, winner, threats: state.threats });
        }
    }

    #[inline(always)]
    pub fn find(&mut self, bucket: usize, state: &State<N>) -> Option<Lemma<N>> {
        let bucket = &mut self.buckets[bucket][state.mover];
        let index = bucket.iter().rposition(|lemma| {
            let differs = |side| (state.stones[side] & lemma.zone) ^ lemma.stones[side];
            (differs(ATTACKER) | differs(DEFENDER)).is_empty()
                && !state.ban.intersects(lemma.zone)
                && match lemma.winner {
                    ATTACKER => state.threats <= lemma.threats,
                    DEFENDER => state.threats >= lemma.threats,
                }
        })?;
        bucket[index..].rotate_left(1);
        bucket.last().copied()
    }
}
