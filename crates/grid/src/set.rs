//! Sets of points as bitboards. A set knows nothing of the shape of its board.

use std::ops::{BitAnd, BitAndAssign, BitOr, BitOrAssign, BitXor, BitXorAssign, Sub, SubAssign};

use super::{Point, Size};

/// The number of words that holds any board.
pub const WIDE: usize = Size::MAX_CELLS.div_ceil(64);

pub type WideSet = PointSet<WIDE>;

/// A set of points in `N` machine words: `|` is union, `&` intersection and `-` difference.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PointSet<const N: usize>([u64; N]);

impl<const N: usize> PointSet<N> {
    pub const EMPTY: Self = Self([0; N]);

    #[inline]
    pub fn of(point: Point) -> Self {
        let mut set = Self::EMPTY;
        set.0[Self::word_of(point)] = 1 << (point.index() % 64);
        set
    }

    #[inline]
    const fn word_of(point: Point) -> usize {
        if N == 1 { 0 } else { point.index() / 64 }
    }

    #[inline]
    pub const fn from_words(words: [u64; N]) -> Self {
        Self(words)
    }

    #[inline]
    pub const fn words(self) -> [u64; N] {
        self.0
    }

    /// `K` sets from their words laid end to end; `None` unless there are just enough.
    pub fn array_from_words<const K: usize>(words: &[u64]) -> Option<[Self; K]> {
        (words.len() == K * N)
            .then(|| std::array::from_fn(|k| Self(std::array::from_fn(|i| words[k * N + i]))))
    }

    /// The same set in another width, which must hold all of its members.
    pub fn resize<const M: usize>(self) -> PointSet<M> {
        debug_assert!(self.0.iter().skip(M).all(|&word| word == 0));
        PointSet(std::array::from_fn(|i| self.0.get(i).copied().unwrap_or(0)))
    }

    #[inline]
    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline]
    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// Whether there are two or more members, without counting them.
    #[inline]
    pub fn has_several(self) -> bool {
        !(self - self.lowest()).is_empty()
    }

    #[inline]
    pub fn contains(self, point: Point) -> bool {
        self.0[Self::word_of(point)] >> (point.index() % 64) & 1 == 1
    }

    #[inline]
    pub fn intersects(self, other: Self) -> bool {
        !(self & other).is_empty()
    }

    #[inline]
    pub fn is_subset(self, other: Self) -> bool {
        (self - other).is_empty()
    }

    #[inline]
    pub fn insert(&mut self, point: Point) {
        *self |= Self::of(point);
    }

    #[inline]
    pub fn remove(&mut self, point: Point) {
        *self -= Self::of(point);
    }

    /// The set of the lowest member alone; empty if there is none.
    #[inline]
    pub fn lowest(self) -> Self {
        let mut found = false;
        Self(self.0.map(|word| {
            let bit = if found { 0 } else { word & word.wrapping_neg() };
            found |= word != 0;
            bit
        }))
    }

    /// The two lowest members, or as many as there are.
    #[inline]
    pub fn lowest_two(self) -> Self {
        self.lowest() | (self - self.lowest()).lowest()
    }

    #[inline]
    pub fn first(self) -> Option<Point> {
        let index = self.0.iter().position(|&word| word != 0)?;
        Some(Point::new(64 * index + self.0[index].trailing_zeros() as usize))
    }

    /// The member with `rank` members below it.
    #[inline]
    pub fn nth(self, mut rank: usize) -> Option<Point> {
        for (index, mut word) in self.0.into_iter().enumerate() {
            if N > 1 && rank >= word.count_ones() as usize {
                rank -= word.count_ones() as usize;
                continue;
            }
            for _ in 0..rank {
                word &= word.wrapping_sub(1);
            }
            return (word != 0).then(|| Point::new(64 * index + word.trailing_zeros() as usize));
        }
        None
    }

    #[inline]
    pub fn iter(self) -> Points<N> {
        Points(self)
    }

    /// Flood fill: the points of `within` that steps to `adjacent` points inside it reach from this set.
    #[inline(always)]
    pub fn spread(self, within: Self, adjacent: impl Fn(Self) -> Self) -> Self {
        let mut reached = self & within;
        loop {
            let grown = (reached | adjacent(reached)) & within;
            // Comparing wide sets with `==` would call `memcmp`.
            if (grown ^ reached).is_empty() {
                return reached;
            }
            reached = grown;
        }
    }

    /// Adds `by`, from 1 to 63, to every index.
    #[inline]
    pub(super) fn raised(self, by: u32) -> Self {
        Self(std::array::from_fn(|i| self.0[i] << by | if i > 0 { self.0[i - 1] >> (64 - by) } else { 0 }))
    }

    /// Takes `by`, from 1 to 63, from every index.
    #[inline]
    pub(super) fn lowered(self, by: u32) -> Self {
        Self(std::array::from_fn(|i| {
            self.0[i] >> by | if i + 1 < N { self.0[i + 1] << (64 - by) } else { 0 }
        }))
    }
}

impl<const N: usize> Default for PointSet<N> {
    fn default() -> Self {
        Self::EMPTY
    }
}

macro_rules! set_operator {
    ($op:ident $method:ident, $assign:ident $assign_method:ident, $word:expr) => {
        impl<const N: usize> $op for PointSet<N> {
            type Output = Self;

            #[inline]
            fn $method(mut self, other: Self) -> Self {
                for i in 0..N {
                    self.0[i] = $word(self.0[i], other.0[i]);
                }
                self
            }
        }

        impl<const N: usize> $assign for PointSet<N> {
            #[inline]
            fn $assign_method(&mut self, other: Self) {
                *self = self.$method(other);
            }
        }
    };
}

set_operator!(BitOr bitor, BitOrAssign bitor_assign, u64::bitor);
set_operator!(BitAnd bitand, BitAndAssign bitand_assign, u64::bitand);
set_operator!(BitXor bitxor, BitXorAssign bitxor_assign, u64::bitxor);
set_operator!(Sub sub, SubAssign sub_assign, |a: u64, b: u64| a & !b);

/// An iterator over the members of a [`PointSet`], lowest first.
#[derive(Clone)]
pub struct Points<const N: usize>(PointSet<N>);

impl<const N: usize> Iterator for Points<N> {
    type Item = Point;

    #[inline]
    fn next(&mut self) -> Option<Point> {
        let point = self.0.first()?;
        let word = &mut self.0.0[PointSet::<N>::word_of(point)];
        *word &= *word - 1;
        Some(point)
    }
}

impl<const N: usize> IntoIterator for PointSet<N> {
    type Item = Point;
    type IntoIter = Points<N>;

    #[inline]
    fn into_iter(self) -> Points<N> {
        self.iter()
    }
}

impl<const N: usize> FromIterator<Point> for PointSet<N> {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        points.into_iter().fold(Self::EMPTY, |set, point| set | Self::of(point))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lowest_looks_across_words() {
        let set: WideSet = [70, 71, 300].map(Point::new).into_iter().collect();
        assert_eq!(set.lowest(), WideSet::of(Point::new(70)));
        assert!(set.lowest_two().iter().eq([70, 71].map(Point::new)));
        assert!(set.has_several() && !set.lowest().has_several());
    }
}
