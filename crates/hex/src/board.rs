//! The shape of a Hex board, and who has joined their edges.
//!
//! Black joins top to bottom and White left to right. Each row is set half a cell right of the one above:
//!
//! ```text
//! a1 b1 c1
//!   a2 b2 c2      b2 touches b1, c1, a2, c2, a3 and b3
//!     a3 b3 c3
//! ```

use ews_grid::{ByColor, Color, Grid, PointSet, Size};

#[derive(Clone, Copy, Debug)]
pub struct HexGrid<const N: usize> {
    grid: Grid<N>,
    edges: ByColor<[PointSet<N>; 2]>,
}

impl<const N: usize> HexGrid<N> {
    pub fn new(size: Size) -> Self {
        let grid = Grid::new(size);
        let all = grid.all();
        let black = [all - grid.down(all), all - grid.up(all)];
        let white = [all - grid.right(all), all - grid.left(all)];
        Self { grid, edges: ByColor::new(black, white) }
    }

    #[inline(always)]
    pub fn size(&self) -> Size {
        self.grid.size()
    }

    #[inline(always)]
    pub fn all(&self) -> PointSet<N> {
        self.grid.all()
    }

    #[inline(always)]
    pub fn empty(&self, stones: ByColor<PointSet<N>>) -> PointSet<N> {
        self.all() - stones[Color::Black] - stones[Color::White]
    }

    /// The cells along each of the two edges that `color` must join.
    #[inline(always)]
    pub fn edges(&self, color: Color) -> [PointSet<N>; 2] {
        self.edges[color]
    }

    /// The cells that touch a member of `set`.
    #[inline(always)]
    pub fn adjacent(&self, set: PointSet<N>) -> PointSet<N> {
        let (left, right) = (self.grid.left(set), self.grid.right(set));
        left | right | self.grid.up(set | right) | self.grid.down(set | left)
    }

    /// The cells of `within` that a path inside it joins to `seed`.
    #[inline(always)]
    pub fn flood(&self, seed: PointSet<N>, within: PointSet<N>) -> PointSet<N> {
        seed.spread(
            within,
            #[inline(always)]
            |set| self.adjacent(set),
        )
    }

    /// Whether `stones` join the edges of `color`.
    #[inline(always)]
    pub fn joins(&self, color: Color, stones: PointSet<N>) -> bool {
        let [first, second] = self.edges[color];
        self.flood(first, stones).intersects(second)
    }
}
