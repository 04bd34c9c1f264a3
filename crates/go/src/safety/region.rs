//! A region of a chain as a game of its own: its moves, and the states that need no more play.
//!
//! # Soundness
//! A block inside a region has all its liberties there. So as long as the chain stands, a move has the same
//! effect on its own region whatever is in the others, and none on them.

use ews_grid::{Grid, PointSet};

use crate::capture;

/// A connected set of points, all of whose neighbours outside it are the chain's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Region<const N: usize> {
    pub points: PointSet<N>,
    /// The owner's stones that are not yet in the chain.
    pub own: PointSet<N>,
    pub enemy: PointSet<N>,
    /// The points of links. The opponent may take one with no answer here, or make the owner fill it.
    pub links: PointSet<N>,
}

impl<const N: usize> Region<N> {
    #[inline(always)]
    pub fn part(self, points: PointSet<N>) -> Self {
        Self { points, own: self.own & points, enemy: self.enemy & points, links: self.links & points }
    }

    #[inline(always)]
    pub fn empty(self) -> PointSet<N> {
        self.points - self.own - self.enemy
    }

    /// The points beside the chain.
    #[inline(always)]
    pub fn touching(self, grid: &Grid<N>) -> PointSet<N> {
        grid.adjacent(grid.all() - self.points) & self.points
    }

    /// Whether, with no search, the owner is sure to get the region and keep `liberties` in it.
    ///
    /// # Soundness
    /// If the chain touches every point, the region is an eye in Benson's sense, unless links could fill it.
    /// If it misses just one point, or two side by side, the opponent has room for one eye at most. On a
    /// board of one line, even that is room for a ko.
    #[inline(always)]
    pub fn is_settled(self, grid: &Grid<N>, touching: PointSet<N>, liberties: u8) -> bool {
        let unreached = self.points - touching;
        if unreached.is_empty() {
            return liberties <= u8::from(self.points != self.links);
        }
        let (first, others) = (unreached.lowest(), unreached - unreached.lowest());
        let is_line = grid.size().columns().min(grid.size().rows()) == 1;
        liberties == 0 && !is_line && !others.has_several() && others.is_subset(grid.adjacent(first))
    }

    /// After the opponent's stone, unless that is suicide and `suicide` is not allowed.
    #[inline(always)]
    pub fn after_intrusion(mut self, grid: &Grid<N>, stone: PointSet<N>, suicide: bool) -> Option<Self> {
        (self.enemy, self.links) = (self.enemy | stone, self.links - stone);
        let around = grid.adjacent(stone);
        if around.intersects(self.own) {
            self.own = self.survivors(grid, self.own);
        }
        if !around.intersects(self.empty()) {
            self.enemy = self.survivors(grid, self.enemy);
        }
        (suicide || stone.is_subset(self.enemy)).then_some(self)
    }

    /// After the owner's stone, unless that is suicide. If it joins the chain, the region may split.
    #[inline(always)]
    pub fn after_answer(mut self, grid: &Grid<N>, stone: PointSet<N>, touching: PointSet<N>) -> Option<Self> {
        self.own |= stone;
        let around = grid.adjacent(stone);
        if around.intersects(self.enemy) {
            self.enemy = self.survivors(grid, self.enemy);
        }
        let block = if around.intersects(self.own) { grid.flood(stone, self.own) } else { stone };
        if stone.intersects(touching) {
            Some(self.part(self.points - block))
        } else {
            grid.adjacent(block).intersects(self.empty()).then_some(self)
        }
    }

    #[inline(always)]
    fn survivors(self, grid: &Grid<N>, stones: PointSet<N>) -> PointSet<N> {
        capture::survivors(grid, stones, grid.adjacent(self.empty()))
    }
}
