//! A rough count for a score: each point goes to the side that is nearer. The network then has only to correct it.

use ews_grid::PointSet;

use crate::eyes::DeadRegions;
use crate::{Arena, Claim};

/// What neither side reaches in so many steps is the owner's, if it lies in its ground. By judgement.
const RANGE: usize = 3;

#[derive(Clone, Copy, Debug, Default)]
pub struct Influence<const N: usize> {
    pub owned: PointSet<N>,
    /// The points that both sides reach at once.
    pub contested: PointSet<N>,
}

impl<const N: usize> Influence<N> {
    /// `home` is what the owner seems sure of, so the opponent's stones there count as dead.
    #[inline(always)]
    pub fn of(arena: &Arena<N>, claim: &Claim<N>, home: PointSet<N>) -> Self {
        let (grid, dead) = (&arena.grid, DeadRegions::of(arena, claim).all());
        let hostile = (claim.foreign(arena) | claim.enemy) - dead;
        let mut lost = grid.flood(hostile - home - claim.spoiled(), hostile);
        let mut owned = claim.wall | dead | grid.flood(arena.ground | claim.keep, claim.own);
        let (mut open, mut contested) = (grid.all() - lost - owned, PointSet::EMPTY);
        for _ in 0..RANGE {
            let (ours, theirs) = (grid.adjacent(owned) & open, grid.adjacent(lost) & open);
            owned |= (ours - theirs) & arena.ground;
            (lost, contested) = (lost | (theirs - ours), contested | (ours & theirs & claim.field));
            open -= ours | theirs;
        }
        Self { owned: owned | (open & arena.ground), contested }
    }

    /// The owner's half points, if the sides take the contested ones in turn.
    #[inline(always)]
    pub fn halves(&self, is_owners_turn: bool) -> usize {
        2 * (self.owned.len() + (self.contested.len() + usize::from(is_owners_turn)) / 2)
    }
}
