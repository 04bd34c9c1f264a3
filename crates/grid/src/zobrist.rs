//! Zobrist keys of 128 bits, kept for all of a position's symmetric images at once.

use std::ops::BitXorAssign;

use once_cell::sync::Lazy;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::{ByColor, Color, Key, Point, PointSet, Size, Symmetries, Symmetry};

/// What may be true of a point.
#[derive(Clone, Copy, Debug)]
pub enum Feature {
    Stone(Color),
    /// The mover may not play here, as after a ko capture.
    Barred,
}

impl Feature {
    const COUNT: usize = 3;

    #[inline(always)]
    const fn index(self) -> usize {
        match self {
            Feature::Stone(color) => color as usize,
            Feature::Barred => 2,
        }
    }
}

/// ChaCha's output is the same in every release and on every machine, so stored keys stay valid.
static POINT_KEYS: Lazy<Vec<[u128; Feature::COUNT]>> = Lazy::new(|| {
    let mut rng = ChaCha8Rng::seed_from_u64(0);
    (0..Size::MAX_CELLS).map(|_| std::array::from_fn(|_| rng.random())).collect()
});

/// The keys of a position's images under a group of at most `S` symmetries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Keys<const S: usize> {
    low: [u64; S],
    high: [u64; S],
}

impl<const S: usize> Keys<S> {
    pub const EMPTY: Self = Self { low: [0; S], high: [0; S] };

    /// The canonical key, which all symmetric images share, and the symmetry to the canonical image.
    #[inline(always)]
    pub fn canonical(&self) -> (Key, Symmetry) {
        // The symmetry's index goes in the low bits, so that a plain minimum finds it. A tie between
        // different images could only cost a table hit.
        let least = (0..S).fold(u64::MAX, |least, i| least.min(self.high[i] & !7 | i as u64));
        let i = (least & 7) as usize % S;
        (Key::from_words([self.low[i], self.high[i]]), Symmetry(i as u8))
    }
}

impl<const S: usize> BitXorAssign<&Self> for Keys<S> {
    #[inline(always)]
    fn bitxor_assign(&mut self, other: &Self) {
        for i in 0..S {
            self.low[i] ^= other.low[i];
            self.high[i] ^= other.high[i];
        }
    }
}

/// The [`Keys`] of each feature of each point on one board.
#[derive(Debug)]
pub struct Zobrist<const S: usize> {
    points: Vec<[Keys<S>; Feature::COUNT]>,
}

impl<const S: usize> Zobrist<S> {
    /// A group of fewer than `S` members is repeated to fill the keys.
    pub fn new<const N: usize>(size: Size, symmetries: &Symmetries<N>) -> Self {
        assert!(S <= 8 && symmetries.iter().count() <= S);
        let keys = |point: Point, feature: usize| {
            let mut keys = Keys::EMPTY;
            for (i, symmetry) in symmetries.iter().cycle().take(S).enumerate() {
                [keys.low[i], keys.high[i]] =
                    Key::from_hash(POINT_KEYS[symmetries.point(symmetry, point).index()][feature]).words();
            }
            keys
        };
        Self {
            points: size.points().map(|point| std::array::from_fn(|feature| keys(point, feature))).collect(),
        }
    }

    #[inline(always)]
    pub fn point(&self, point: Point, feature: Feature) -> &Keys<S> {
        &self.points[point.index()][feature.index()]
    }

    /// Adds `feature` at each of `points` to `keys`, or takes it away if it is there.
    #[inline(always)]
    pub fn toggle<const N: usize>(&self, keys: &mut Keys<S>, points: PointSet<N>, feature: Feature) {
        for point in points {
            *keys ^= self.point(point, feature);
        }
    }

    pub fn board<const N: usize>(&self, stones: ByColor<PointSet<N>>) -> Keys<S> {
        let mut keys = Keys::EMPTY;
        for color in Color::BOTH {
            self.toggle(&mut keys, stones[color], Feature::Stone(color));
        }
        keys
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::Transform;

    #[test]
    fn boards_share_a_key_exactly_when_they_are_symmetric() {
        let size = Size::new(3, 3).unwrap();
        let symmetries = Symmetries::<1>::new(size, &Transform::all(size));
        let zobrist = Zobrist::<8>::new(size, &symmetries);
        let mut classes = HashSet::new();
        for bits in 0..512 {
            let black = PointSet::from_words([bits]);
            let (key, symmetry) = zobrist.board(ByColor::new(black, PointSet::EMPTY)).canonical();
            classes.insert((key, symmetries.set(symmetry, black)));
        }
        // Burnside's count of two-colourings of a 3x3 square.
        assert_eq!(classes.len(), 102);
    }
}
