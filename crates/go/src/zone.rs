//! Relevancy zones: the part of the board on which a winning strategy relies.
//!
//! A proof with a zone short of the whole board claims this: the winner wins *every* position that agrees
//! with the proved one inside the zone and has the same mover, provided that no earlier board fits the
//! proof's footprint. The strategy counts on no ban on the loser, and passes only once the win is static.
//!
//! # Soundness
//! A zone is kept *closed*: each block that meets it lies inside it, and so does one of its liberties. A move
//! outside therefore captures nothing inside, and leaves the zone as it was. The functions here widen a zone
//! until a move inside it has the same effect there, whatever stands outside.

use ews_grid::{Color, Grid, Point, PointSet};

use super::Board;

/// The zone with each block that meets it, and a liberty of each that has one.
#[inline(always)]
fn close<const N: usize>(grid: &Grid<N>, board: &Board<N>, mut zone: PointSet<N>) -> PointSet<N> {
    let empty = board.empty(grid);
    for color in Color::BOTH {
        let blocks = grid.flood(zone, board.stones[color]);
        zone |= blocks;
        for block in grid.components(blocks - grid.flood(grid.adjacent(zone & empty), blocks)) {
            zone |= (grid.adjacent(block) & empty).lowest();
        }
    }
    zone
}

/// The zone before a stone at `point` turns `before` into `after`, given the zone afterwards.
///
/// The new stone keeps a liberty and the blocks that survive keep theirs, so the move is no suicide and
/// captures none of them. The stones that it does capture are enclosed inside the zone.
pub fn before_move<const N: usize>(
    grid: &Grid<N>,
    before: &Board<N>,
    point: Point,
    after: &Board<N>,
    zone: PointSet<N>,
) -> PointSet<N> {
    let captured = before.occupied() - after.occupied();
    let afterwards = close(grid, after, zone | PointSet::of(point));
    close(grid, before, afterwards | captured | grid.adjacent(captured))
}

/// A zone in which a stone of `color` at `point` stays suicide: its block, the wall around it, and another
/// liberty for each block of the wall.
pub fn of_suicide<const N: usize>(
    grid: &Grid<N>,
    board: &Board<N>,
    color: Color,
    point: Point,
) -> PointSet<N> {
    let mut filled = *board;
    filled.stones[color].insert(point);
    let block = grid.flood(PointSet::of(point), filled.stones[color]);
    close(grid, &filled, block | grid.adjacent(block))
}
