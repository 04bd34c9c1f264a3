//! Relevancy zones: the points on which a result rests.
//!
//! A proof claims that its winner wins every state that agrees with the proved one inside the zone, and has
//! the same mover, terms, ban and targets there. For the attacker, it must have no other target.
//!
//! # Soundness
//! A zone is kept *closed*: each stone in it is joined, inside it, to a liberty in it or to an anchor. So a
//! move outside captures nothing inside, and any ko that it starts is outside too. To the winner it is a
//! pass, and the loser cannot make such moves for ever unless the winner captures. The functions here widen a
//! zone until a move inside it has the same effect there, whatever stands outside.

use ews_grid::{Color, Point, PointSet};

use crate::arena::Arena;
use crate::state::State;

#[inline(always)]
pub fn close<const N: usize>(arena: &Arena<N>, state: &State<N>, zone: PointSet<N>) -> PointSet<N> {
    close_for(arena, state, Color::White, close_for(arena, state, Color::Black, zone))
}

/// Widens the zone until each stone of `side` in it reaches a liberty or an anchor, preferring one inside.
fn close_for<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    side: Color,
    mut zone: PointSet<N>,
) -> PointSet<N> {
    let (grid, stones, empty) = (&arena.grid, state.stones[side], state.empty(arena));
    loop {
        let support = grid.adjacent(zone & empty) | arena.anchors[side];
        let loose = (zone & stones) - grid.flood(support, zone & stones);
        if loose.is_empty() {
            return zone;
        }
        let mut part = grid.flood(loose.lowest(), loose);
        let block = grid.flood(part, stones);
        let goal = if block.intersects(support) { support } else { grid.adjacent(empty) };
        assert!(block.intersects(goal), "every block has a liberty or an anchor");
        while !part.intersects(goal) {
            part |= grid.adjacent(part) & block;
        }
        zone |= part;
        if !part.intersects(support) {
            zone |= (grid.adjacent(part) & empty).lowest();
        }
    }
}

/// The zone before a stone at `point` turns `before` into `after`, given the zone afterwards. The stone is
/// then always legal, captures the same stones in the zone, and starts a ko there only if it does now.
#[inline(always)]
pub fn before_stone<const N: usize>(
    arena: &Arena<N>,
    before: &State<N>,
    point: Point,
    after: &State<N>,
    zone: PointSet<N>,
) -> PointSet<N> {
    let (stone, captured) = (PointSet::of(point), before.stones[after.mover] - after.stones[after.mover]);
    let mut zone = zone | stone | captured | arena.adjacent(captured);
    if !captured.is_empty() && !captured.has_several() {
        zone |= arena.adjacent(stone);
    }
    close(arena, before, close(arena, after, zone))
}

/// `zone`, widened until a stone of the mover at `point` stays suicide: its block, the stones around that,
/// and another liberty for each of those.
#[inline(always)]
pub fn with_suicide<const N: usize>(
    arena: &Arena<N>,
    state: &State<N>,
    point: Point,
    zone: PointSet<N>,
) -> PointSet<N> {
    let mut filled = *state;
    filled.stones[state.mover].insert(point);
    let block = arena.grid.flood(PointSet::of(point), filled.stones[state.mover]);
    close_for(arena, &filled, !state.mover, zone | block | arena.adjacent(block))
}
