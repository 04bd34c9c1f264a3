//! Points and sets of points. A point is `row * columns + column`, from the top left.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub, SubAssign};

pub type Point = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    pub columns: usize,
    pub rows: usize,
}

impl Size {
    pub fn points(self) -> usize {
        self.columns * self.rows
    }
}

/// A set of points below `64 * N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Set<const N: usize>(pub [u64; N]);

impl<const N: usize> Set<N> {
    pub const EMPTY: Self = Self([0; N]);

    pub fn of(point: Point) -> Self {
        Self(from_fn(|i| u64::from(point / 64 == i) << (point % 64)))
    }

    /// The same set in `M` words, which must be enough.
    pub fn resize<const M: usize>(self) -> Set<M> {
        Set(from_fn(|i| if i < N { self.0[i] } else { 0 }))
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub fn has(self, point: Point) -> bool {
        self.meets(Self::of(point))
    }

    pub fn meets(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    pub fn is_within(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    pub fn first(self) -> Option<Point> {
        (0..N).find(|&i| self.0[i] != 0).map(|i| 64 * i + self.0[i].trailing_zeros() as usize)
    }

    pub fn points(mut self) -> impl Iterator<Item = Point> {
        std::iter::from_fn(move || self.first().inspect(|&point| self -= Self::of(point)))
    }

    /// This set, and all that it reaches by steps to `neighbours` that lie in `within`.
    #[inline]
    pub fn grow(mut self, within: Self, neighbours: impl Fn(Self) -> Self) -> Self {
        loop {
            let more = neighbours(self) & (within - self);
            if more.is_empty() {
                return self;
            }
            self |= more;
        }
    }

    /// Adds `by`, from 1 to 63, to each member.
    fn plus(self, by: usize) -> Self {
        Self(from_fn(|i| self.0[i] << by | if i > 0 { self.0[i - 1] >> (64 - by) } else { 0 }))
    }

    fn minus(self, by: usize) -> Self {
        Self(from_fn(|i| self.0[i] >> by | if i + 1 < N { self.0[i + 1] << (64 - by) } else { 0 }))
    }
}

impl<const N: usize> BitOr for Set<N> {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] | other.0[i]))
    }
}

impl<const N: usize> BitAnd for Set<N> {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] & other.0[i]))
    }
}

impl<const N: usize> Sub for Set<N> {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        Self(from_fn(|i| self.0[i] & !other.0[i]))
    }
}

impl<const N: usize> BitOrAssign for Set<N> {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl<const N: usize> SubAssign for Set<N> {
    fn sub_assign(&mut self, other: Self) {
        *self = *self - other;
    }
}

impl<const N: usize> FromIterator<Point> for Set<N> {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        points.into_iter().fold(Self::EMPTY, |set, point| set | Self::of(point))
    }
}

/// A board, and the steps across it. Each takes a set that lies on the board.
#[derive(Clone, Copy, Debug)]
pub struct Grid<const N: usize> {
    pub size: Size,
    pub all: Set<N>,
    /// The top and bottom rows.
    pub rows: [Set<N>; 2],
    /// The left and right columns.
    pub columns: [Set<N>; 2],
}

impl<const N: usize> Grid<N> {
    pub fn new(size: Size) -> Self {
        let row = |row: usize| (0..size.columns).map(|column| row * size.columns + column).collect();
        let column = |column: usize| (0..size.rows).map(|row| row * size.columns + column).collect();
        let all = (0..size.points()).collect();
        Self { size, all, rows: [0, size.rows - 1].map(row), columns: [0, size.columns - 1].map(column) }
    }

    pub fn up(&self, set: Set<N>) -> Set<N> {
        set.minus(self.size.columns)
    }

    pub fn down(&self, set: Set<N>) -> Set<N> {
        (set - self.rows[1]).plus(self.size.columns)
    }

    pub fn left(&self, set: Set<N>) -> Set<N> {
        (set - self.columns[0]).minus(1)
    }

    pub fn right(&self, set: Set<N>) -> Set<N> {
        (set - self.columns[1]).plus(1)
    }
}
