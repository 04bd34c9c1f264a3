//! Bitboard shifts, and the flood fills that are built from them.
//!
//! Rows are packed with no padding, so that 8x8 fits one word. On 3x2 the bits are
//!
//! ```text
//! 0 1 2
//! 3 4 5
//! ```

use super::{PointSet, Size};

/// The masks of one board size, with which sets shift without wrapping round an edge.
#[derive(Clone, Copy, Debug)]
pub struct Grid<const N: usize> {
    size: Size,
    all: PointSet<N>,
    but_left: PointSet<N>,
    but_right: PointSet<N>,
}

impl<const N: usize> Grid<N> {
    /// # Panics
    /// If the board does not fit `N` words.
    pub fn new(size: Size) -> Self {
        assert!(size.cells() <= 64 * N, "{size} does not fit {N} words");
        let without = |column: usize| size.points().filter(|&point| size.locate(point).0 != column).collect();
        Self {
            size,
            all: size.points().collect(),
            but_left: without(0),
            but_right: without(size.columns() - 1),
        }
    }

    #[inline(always)]
    pub fn size(&self) -> Size {
        self.size
    }

    #[inline(always)]
    pub fn all(&self) -> PointSet<N> {
        self.all
    }

    #[inline(always)]
    pub fn up(&self, set: PointSet<N>) -> PointSet<N> {
        set.lowered(self.size.columns() as u32)
    }

    #[inline(always)]
    pub fn down(&self, set: PointSet<N>) -> PointSet<N> {
        set.raised(self.size.columns() as u32) & self.all
    }

    #[inline(always)]
    pub fn left(&self, set: PointSet<N>) -> PointSet<N> {
        set.lowered(1) & self.but_right
    }

    #[inline(always)]
    pub fn right(&self, set: PointSet<N>) -> PointSet<N> {
        set.raised(1) & self.but_left
    }

    /// The points that share a side with a member of `set`.
    #[inline(always)]
    pub fn adjacent(&self, set: PointSet<N>) -> PointSet<N> {
        self.up(set) | self.down(set) | self.left(set) | self.right(set)
    }

    /// The points whose four neighbours are all in `set`. None is on the edge.
    #[inline(always)]
    pub fn interior(&self, set: PointSet<N>) -> PointSet<N> {
        self.up(set) & self.down(set) & self.left(set) & self.right(set)
    }

    /// The points of `within` that a path of adjacent points inside it joins to `seed`.
    #[inline(always)]
    pub fn flood(&self, seed: PointSet<N>, within: PointSet<N>) -> PointSet<N> {
        seed.spread(
            within,
            #[inline(always)]
            |set| self.adjacent(set),
        )
    }

    /// The connected parts of `set`.
    #[inline(always)]
    pub fn components(&self, mut set: PointSet<N>) -> impl Iterator<Item = PointSet<N>> {
        std::iter::from_fn(
            #[inline(always)]
            move || {
                if set.is_empty() {
                    return None;
                }
                let part = self.flood(set.lowest(), set);
                set -= part;
                Some(part)
            },
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::WIDE;

    fn check_shifts<const N: usize>(size: Size) {
        let grid = Grid::<N>::new(size);
        for point in size.points() {
            let (column, row) = size.locate(point);
            let at = |column, row| size.point(column, row).into_iter().collect::<PointSet<N>>();
            let set = PointSet::of(point);
            assert_eq!(grid.up(set), at(column, row.wrapping_sub(1)));
            assert_eq!(grid.down(set), at(column, row + 1));
            assert_eq!(grid.left(set), at(column.wrapping_sub(1), row));
            assert_eq!(grid.right(set), at(column + 1, row));
            assert_eq!(grid.all().nth(point.index()), Some(point));
        }
        assert_eq!(grid.all().nth(size.cells()), None);
        assert!(grid.all().iter().eq(size.points()));
    }

    #[test]
    fn shifts_follow_coordinates_on_every_size_and_width() {
        for columns in 1..=Size::MAX_SIDE {
            for rows in 1..=Size::MAX_SIDE {
                let size = Size::new(columns, rows).unwrap();
                check_shifts::<WIDE>(size);
                if size.cells() <= 128 {
                    check_shifts::<2>(size);
                }
                if size.cells() <= 64 {
                    check_shifts::<1>(size);
                }
            }
        }
    }
}
