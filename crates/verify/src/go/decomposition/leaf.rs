//! The claims that hold with no more play, with the defender to move.

use super::claim::{Arena, Claim};
use crate::grid::{Grid, Set};

/// `is_fresh` says that the prover's last move was a stone of the wall or of `keep`.
pub fn holds<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, is_fresh: bool) -> bool {
    let (grid, claim) = (&arena.grid, claim.with_wall(&arena.grid, living(&arena.grid, claim)));
    let inner = claim.area - claim.wall - grid.beside(claim.wall);
    let (field, foreign) = (claim.field(), grid.all - claim.field() - claim.wall);
    let eyes = field - grid.joined((field - grid.beside(claim.chain)) | grid.beside(foreign), field);
    let is_spoiled = |region: Set<N>| {
        let may_be_false =
            is_fresh && !arena.has_seki && (inner & region).is_within(claim.empty | claim.defender);
        is_small(grid, if may_be_false { real_eyes(grid, region, inner & region) } else { inner & region })
    };
    claim.keep.is_empty()
        && grid.parts(eyes).count() >= claim.eyes
        && claim.halves.map_or_else(
            || grid.parts(grid.joined(inner, arena.ground - claim.wall)).all(is_spoiled),
            |halves| {
                let dead = dead_regions(arena, &claim);
                let liberties = grid.beside(claim.wall) & (claim.empty - dead);
                2 * ((claim.wall | dead).len() + liberties.len() / 2) >= halves
            },
        )
}

/// Whether the prover may answer a pass with a pass, once it has cleared the dead regions outside the field.
pub fn stands<const N: usize>(arena: &Arena<N>, claim: &Claim<N>) -> bool {
    let (grid, stones, dead) = (&arena.grid, claim.wall | claim.prover, dead_regions(arena, claim));
    let eyes = claim.empty - grid.joined(grid.beside(grid.all - claim.empty - stones), claim.empty);
    let owned = stones | eyes | (dead - grid.joined(claim.field(), dead));
    let neutral = grid.beside(stones) & (claim.empty - eyes);
    arena.has_seki
        && !stones.is_empty()
        && claim.halves.is_some_and(|halves| 2 * owned.len() + neutral.len() >= halves)
}

/// Benson's rule, for regions of the field. The wall needs no eyes.
fn living<const N: usize>(grid: &Grid<N>, claim: &Claim<N>) -> Set<N> {
    let (rooms, mut stones) = (claim.empty | claim.defender, claim.prover);
    loop {
        let closed = rooms - grid.joined(grid.beside(grid.all - rooms - stones - claim.wall), rooms);
        let lacks_eyes = |&block: &Set<N>| {
            grid.parts(closed - grid.joined(closed - grid.beside(block), closed)).nth(1).is_none()
        };
        let Some(block) = grid.parts(stones).find(lacks_eyes) else { return stones };
        stones -= block;
    }
}

fn is_line<const N: usize>(grid: &Grid<N>) -> bool {
    grid.size.columns == 1 || grid.size.rows == 1
}

/// Whether a region with these `inner` points has room for one eye at most.
fn is_small<const N: usize>(grid: &Grid<N>, inner: Set<N>) -> bool {
    inner.is_empty() || (!is_line(grid) && inner.len() <= 2 && grid.parts(inner).count() == 1)
}

/// Drops false eyes from `inner` until it is small, or has none.
fn real_eyes<const N: usize>(grid: &Grid<N>, region: Set<N>, inner: Set<N>) -> Set<N> {
    let mut eyes = inner;
    while !is_small(grid, eyes) && !is_line(grid) {
        let is_false =
            |&eye: &Set<N>| !(grid.beside(eye) & region).is_within(grid.joined(eyes - eye, region - eye));
        let Some(eye) = (eyes - grid.beside(inner)).points().map(Set::of).find(is_false) else { break };
        eyes -= eye;
    }
    eyes
}

/// In a score: the regions that the wall closes, and that are small or that one other claim spoils.
fn dead_regions<const N: usize>(arena: &Arena<N>, claim: &Claim<N>) -> Set<N> {
    let grid = &arena.grid;
    let is_dead = |&region: &Set<N>| {
        let inner = region - grid.beside(claim.wall);
        let is_spoiled =
            region.is_within(arena.ground) && grid.parts(claim.area).any(|it| inner.is_within(it));
        !claim.wall.is_empty() && (is_small(grid, inner) || is_spoiled)
    };
    grid.parts(grid.all - claim.wall).filter(is_dead).fold(Set::EMPTY, |dead, region| dead | region)
}
