//! The rule of capture and the simple ko, for whole boards, life problems and regions alike.
//!
//! `supported` are the points that keep a block on the board: those beside a liberty, and in a life problem
//! those beside the wall.

use ews_grid::{Grid, PointSet};

/// The `stones`, all of one colour, whose blocks are not captured.
#[inline(always)]
pub fn survivors<const N: usize>(grid: &Grid<N>, stones: PointSet<N>, supported: PointSet<N>) -> PointSet<N> {
    grid.flood(supported, stones)
}

/// The `enemy` stones that a new stone captures, given the points `around` it.
#[inline(always)]
pub fn captured<const N: usize>(
    grid: &Grid<N>,
    around: PointSet<N>,
    enemy: PointSet<N>,
    supported: PointSet<N>,
) -> PointSet<N> {
    if (around & enemy).is_subset(supported) {
        PointSet::EMPTY
    } else {
        enemy - survivors(grid, enemy, supported)
    }
}

/// Whether a new stone starts a ko: it has `captured` one stone, and all else `around` it is `enemy` stones.
#[inline(always)]
pub fn is_ko<const N: usize>(around: PointSet<N>, enemy: PointSet<N>, captured: PointSet<N>) -> bool {
    !captured.is_empty() && !captured.has_several() && around - enemy == captured
}
