//! Board sizes, points and moves.

use std::fmt;

use ews_search::MoveIndex;

/// The columns and rows of a board, each from 1 to [`Size::MAX_SIDE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Size {
    columns: u8,
    rows: u8,
}

impl Size {
    pub const MAX_SIDE: usize = 19;
    pub const MAX_CELLS: usize = Self::MAX_SIDE * Self::MAX_SIDE;

    /// `None` if a side is 0 or over [`Size::MAX_SIDE`].
    pub const fn new(columns: usize, rows: usize) -> Option<Self> {
        if columns == 0 || rows == 0 || columns > Self::MAX_SIDE || rows > Self::MAX_SIDE {
            return None;
        }
        Some(Self { columns: columns as u8, rows: rows as u8 })
    }

    #[inline]
    pub const fn columns(self) -> usize {
        self.columns as usize
    }

    #[inline]
    pub const fn rows(self) -> usize {
        self.rows as usize
    }

    #[inline]
    pub const fn cells(self) -> usize {
        self.columns() * self.rows()
    }

    pub const fn is_square(self) -> bool {
        self.columns == self.rows
    }

    /// The point in a column and row counted from 0 at the top left, if it is on the board.
    #[inline]
    pub fn point(self, column: usize, row: usize) -> Option<Point> {
        (column < self.columns() && row < self.rows()).then(|| Point::new(row * self.columns() + column))
    }

    /// The column and row of a point, counted from 0 at the top left.
    #[inline]
    pub const fn locate(self, point: Point) -> (usize, usize) {
        (point.index() % self.columns(), point.index() / self.columns())
    }

    /// Every point, top row first and left to right.
    #[inline]
    pub fn points(self) -> impl Iterator<Item = Point> + Clone {
        (0..self.cells()).map(Point::new)
    }
}

impl fmt::Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.columns, self.rows)
    }
}

/// A cell's bit index: `row * columns + column`, with row 0 at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point(u16);

impl Point {
    #[inline(always)]
    pub const fn new(index: usize) -> Self {
        Self(index as u16)
    }

    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Move {
    Place(Point),
    Pass,
}

impl Move {
    #[inline(always)]
    pub const fn point(self) -> Option<Point> {
        match self {
            Move::Place(point) => Some(point),
            Move::Pass => None,
        }
    }
}

/// The pass is 0, and the points follow.
impl MoveIndex for Move {
    #[inline(always)]
    fn index(self) -> usize {
        self.point().map_or(0, |point| point.index() + 1)
    }

    #[inline(always)]
    fn from_index(index: usize) -> Self {
        index.checked_sub(1).map_or(Move::Pass, |index| Move::Place(Point::new(index)))
    }
}
