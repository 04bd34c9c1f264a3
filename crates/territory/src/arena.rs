//! What stays the same throughout one proof.

use ews_grid::{Grid, PointSet};

/// How the owner may finish. A proof uses one or the other, since a seki holds ko threats that cannot be removed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    /// It takes the false eyes last of all, when the opponent has no threat left.
    FalseEyes,
    /// It passes, and its stones in seki count as they stand.
    Seki,
}

#[derive(Clone, Copy, Debug)]
pub struct Arena<const N: usize> {
    pub grid: Grid<N>,
    /// A spoiled territory counts only if it ends up within these points. So no path outside them joins two eyes.
    pub ground: PointSet<N>,
    pub suicide: bool,
    pub ending: Ending,
}

impl<const N: usize> Arena<N> {
    /// `set` and the points beside it.
    #[inline(always)]
    pub fn widen(&self, set: PointSet<N>) -> PointSet<N> {
        set | self.grid.adjacent(set)
    }

    /// `set` and the points that share a side or a corner with it.
    #[inline(always)]
    pub fn around(&self, set: PointSet<N>) -> PointSet<N> {
        let row = set | self.grid.left(set) | self.grid.right(set);
        row | self.grid.up(row) | self.grid.down(row)
    }

    /// The parts of `set` that hold or touch a point of `near`.
    #[inline(always)]
    pub fn parts_at(&self, near: PointSet<N>, set: PointSet<N>) -> PointSet<N> {
        self.grid.flood(self.widen(near), set)
    }
}
