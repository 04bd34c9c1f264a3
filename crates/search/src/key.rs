//! Hash keys for the transposition table.

use std::ops::BitXor;

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

/// A position's hash key. At 128 bits, a solve of 10^12 positions mistakes one for another with a chance
/// below 10^-14.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Key(u128);

impl Key {
    /// A key for a fact that is not about one point, such as the mover or the komi.
    /// Each `fact` has its own, unrelated to all others.
    pub fn of_fact(fact: u64) -> Self {
        let mut rng = ChaCha8Rng::seed_from_u64(fact);
        rng.set_stream(1);
        Self(rng.random())
    }

    /// The key of a position that is hashed whole.
    #[inline(always)]
    pub const fn from_hash(hash: u128) -> Self {
        Self(hash)
    }

    #[inline(always)]
    pub const fn words(self) -> [u64; 2] {
        [self.0 as u64, (self.0 >> 64) as u64]
    }

    #[inline(always)]
    pub const fn from_words([low, high]: [u64; 2]) -> Self {
        Self((high as u128) << 64 | low as u128)
    }
}

impl BitXor for Key {
    type Output = Self;

    #[inline(always)]
    fn bitxor(self, other: Self) -> Self {
        Self(self.0 ^ other.0)
    }
}

/// One of a game's symmetries, numbered as the game likes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Symmetry(pub u8);

impl Symmetry {
    pub const IDENTITY: Self = Self(0);
}
