//! A life problem's region as bitboards, on the smallest board that holds it.

use ews_grid::{ByColor, Grid, Move, Point, PointSet, Size, WIDE, WideSet};

use crate::{ATTACKER, DEFENDER, Region};

#[derive(Clone, Copy, Debug)]
pub struct Arena<const N: usize> {
    pub grid: Grid<N>,
    /// The points of the region. No stone stands anywhere else.
    pub points: PointSet<N>,
    /// For each side, the points beside its `Region::refuge`. Its blocks on these points cannot be captured.
    pub anchors: ByColor<PointSet<N>>,
    /// The points with a diagonal neighbour on the real board that is outside the region.
    pub cornered: PointSet<N>,
    /// The points on the real board's top or bottom row, and those on its first or last column.
    pub edges: [PointSet<N>; 2],
}

impl<const N: usize> Arena<N> {
    #[inline(always)]
    pub fn adjacent(&self, set: PointSet<N>) -> PointSet<N> {
        self.grid.adjacent(set) & self.points
    }

    #[inline(always)]
    pub fn diagonal(&self, set: PointSet<N>) -> PointSet<N> {
        let beside = self.grid.left(set) | self.grid.right(set);
        (self.grid.up(beside) | self.grid.down(beside)) & self.points
    }
}

impl Arena<WIDE> {
    /// All that the result of a state depends on.
    pub fn identity(&self) -> [WideSet; 3] {
        [self.points, self.anchors[ATTACKER], self.anchors[DEFENDER]]
    }

    pub fn new(grid: &Grid<WIDE>, region: &Region) -> Self {
        let (all, points) = (grid.all(), region.points);
        let color = |role| if role == ATTACKER { !region.defender } else { region.defender };
        let mut arena = Self {
            grid: *grid,
            points,
            anchors: ByColor::from_fn(|role| grid.adjacent(region.refuge[color(role)]) & points),
            cornered: WideSet::EMPTY,
            edges: [all - (grid.up(all) & grid.down(all)), all - (grid.left(all) & grid.right(all))],
        };
        arena.cornered = arena.diagonal(all - points);
        arena
    }
}

/// The rectangle around a region, as a board of its own.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    board: Size,
    /// The column and row of its top left point.
    origin: (usize, usize),
    pub size: Size,
}

impl Frame {
    pub fn around(arena: &Arena<WIDE>) -> Self {
        let board = arena.grid.size();
        let (mut origin, mut end) = ((usize::MAX, usize::MAX), (0, 0));
        for (column, row) in arena.points.iter().map(|point| board.locate(point)) {
            origin = (origin.0.min(column), origin.1.min(row));
            end = (end.0.max(column + 1), end.1.max(row + 1));
        }
        let size = Size::new(end.0 - origin.0, end.1 - origin.1).expect("a region holds its target");
        Self { board, origin, size }
    }

    /// The members of `set` that lie in the frame.
    pub fn pack<const N: usize>(&self, set: WideSet) -> PointSet<N> {
        let inside = set.iter().filter_map(|point| {
            let (column, row) = self.board.locate(point);
            self.size.point(column.checked_sub(self.origin.0)?, row.checked_sub(self.origin.1)?)
        });
        inside.collect()
    }

    pub fn pack_arena<const N: usize>(&self, arena: &Arena<WIDE>) -> Arena<N> {
        Arena {
            grid: Grid::new(self.size),
            points: self.pack(arena.points),
            anchors: arena.anchors.map(|anchors| self.pack(anchors)),
            cornered: self.pack(arena.cornered),
            edges: arena.edges.map(|edge| self.pack(edge & arena.points)),
        }
    }

    pub fn unpack_set<const N: usize>(&self, set: PointSet<N>) -> WideSet {
        set.iter().filter_map(|point| self.unpack(Move::Place(point)).point()).collect()
    }

    /// Converts a move in the frame to one on the real board.
    pub fn unpack(&self, mv: Move) -> Move {
        let Move::Place(point) = mv else { return mv };
        let (column, row) = self.size.locate(point);
        Move::Place(Point::new((row + self.origin.1) * self.board.columns() + column + self.origin.0))
    }
}
