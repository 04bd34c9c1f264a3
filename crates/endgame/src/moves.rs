//! The moves of a region that need to be searched.

use ews_grid::{Color, Grid, Point, PointSet};

use crate::region::{Region, Terrain};

/// No dead shape is this large, so a group that captures such a block needs no move inside to live.
pub const LARGE_BLOCK: usize = 7;

impl<const N: usize> Region<N> {
    /// Some of them may be suicide.
    #[inline]
    pub fn moves(&self, terrain: &Terrain<N>, color: Color) -> impl Iterator<Item = Point> + use<'_, N> {
        let grid = terrain.grid;
        let points = self.allowed(terrain, color) - self.dead_ends(&grid);
        points.iter().filter(move |&point| !self.is_pointless(&grid, color, point))
    }

    /// The last liberties of each block that has at most `most`.
    #[inline]
    fn short_liberties(&self, grid: &Grid<N>, color: Color, most: usize) -> PointSet<N> {
        let liberties = grid.components(self.stones[color]).map(|block| grid.adjacent(block) & self.empty());
        liberties.filter(|it| it.len() <= most).fold(PointSet::EMPTY, |all, it| all | it)
    }

    /// The empty points that the assumptions leave to `color`. It need not fill a guarded point of its own unless that
    /// touches a stone, or a point where the opponent may play.
    #[inline]
    pub fn allowed(&self, terrain: &Terrain<N>, color: Color) -> PointSet<N> {
        let grid = &terrain.grid;
        let reach = |color: Color| {
            let barred = (self.empty() & terrain.guarded[!color])
                - self.anchored[color]
                - grid.adjacent(self.stones[color]);
            self.empty()
                - if barred.is_empty() { barred } else { barred - self.short_liberties(grid, !color, 2) }
        };
        let (theirs, stones) = (reach(!color), self.open - self.empty());
        reach(color) - (terrain.guarded[color] - theirs - grid.adjacent(theirs | stones))
    }

    /// Whether a stone that captures nothing would fill an eye of one block, or put a block into atari that is too
    /// large to leave a dead shape. Such moves are assumed to be of no use.
    #[inline]
    fn is_pointless(&self, grid: &Grid<N>, color: Color, point: Point) -> bool {
        let (stone, own) = (PointSet::of(point), self.stones[color]);
        let around = grid.adjacent(stone);
        if self.anchored[color].contains(point) || !around.intersects(own) {
            return false;
        }
        if around.is_subset(own) && around.is_subset(grid.flood(around.lowest(), own)) {
            return true;
        }
        let (block, empty) = (grid.flood(stone, own | stone), self.empty() - stone);
        let captures =
            || !self.stones[!color].is_subset(grid.flood(grid.adjacent(empty), self.stones[!color]));
        !(grid.adjacent(block) & empty).has_several() && block.len() >= LARGE_BLOCK && !captures()
    }

    /// The dead ends, where neither side need play: points with one side's walls all round but for one empty
    /// neighbour, which that side has anchored too.
    ///
    /// # Soundness
    /// The owner gets both points by playing the neighbour, also after an enemy stone in the dead end. That stone
    /// threatens to take no more than both.
    #[inline]
    fn dead_ends(&self, grid: &Grid<N>) -> PointSet<N> {
        let [a, b, c, d] =
            [grid.up(self.open), grid.down(self.open), grid.left(self.open), grid.right(self.open)];
        let ends = self.empty() - ((a & b) | (c & d) | ((a | b) & (c | d)));
        let of = |color: Color| {
            let ends = (ends & self.anchored[color]) - self.anchored[!color];
            ends & grid.adjacent((self.anchored[color] & self.empty()) - ends)
        };
        of(Color::Black) | of(Color::White)
    }
}
