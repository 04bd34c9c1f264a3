//! Relevancy zones. A strategy's zone is the part of the field and of the wall that it needs, so it is the field and
//! the wall of a lemma.
//!
//! # Soundness
//! Each block that meets a zone has a liberty in it. These functions widen a zone until a move has the same effect
//! on it when all other points are foreign.

use ews_grid::{Point, PointSet};

use crate::{Arena, Claim};

/// With each block that meets it, and a liberty of each that has one.
#[inline(always)]
pub fn close<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, mut zone: PointSet<N>) -> PointSet<N> {
    let (grid, empty) = (&arena.grid, claim.empty());
    for stones in [claim.own, claim.enemy].into_iter().filter(move |stones| stones.intersects(zone)) {
        let blocks = grid.flood(zone, stones);
        zone |= blocks;
        for block in grid.components(blocks - arena.parts_at(zone & empty, blocks)) {
            zone |= (grid.adjacent(block) & empty).lowest();
        }
    }
    zone
}

/// Closed, and with the blocks to keep and the liberties that the chain must have.
#[inline(always)]
pub fn complete<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, mut zone: PointSet<N>) -> PointSet<N> {
    if claim.eyes > 0 {
        let liberties = claim.chain_liberties(arena);
        for liberty in
            (liberties & zone).iter().chain(liberties - zone).take(claim.eyes.into()).map(PointSet::of)
        {
            zone |= liberty | (arena.grid.adjacent(liberty) & claim.chain);
        }
    }
    close(arena, claim, zone | claim.keep)
}

/// The zone before a stone on `point` turns `before` into `after`, given the zone afterwards.
#[inline(always)]
pub fn before_stone<const N: usize>(
    arena: &Arena<N>,
    before: &Claim<N>,
    point: Point,
    after: &Claim<N>,
    zone: PointSet<N>,
) -> PointSet<N> {
    let (grid, stone) = (&arena.grid, PointSet::of(point));
    let mut joined = after.wall - before.wall;
    if !joined.is_empty() {
        // The blocks of the wall that this joins to the chain must be whole.
        let linked = (after.chain - before.chain) & before.wall;
        joined |= (grid.adjacent(stone) & before.wall) | linked;
    }
    let zone = close(arena, after, zone | stone | joined);
    // The captured blocks whose points are used must be shut in.
    let captured = grid.flood(zone, after.empty() - before.empty());
    close(arena, before, zone | arena.widen(captured))
}

/// A zone in which the opponent's stone on `point` stays suicide.
pub fn of_suicide<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, point: Point) -> PointSet<N> {
    let filled = Claim { enemy: claim.enemy | PointSet::of(point), ..*claim };
    close(arena, &filled, arena.widen(arena.grid.flood(PointSet::of(point), filled.enemy)))
}
