//! How a Hex position and its zone go into the transposition table: up to a half turn of the board.

use ews_grid::{ByColor, Color, Key, Keys, Move, PointSet, Size, Symmetries, Symmetry, Transform, Zobrist};

#[derive(Debug)]
pub struct Keying<const N: usize> {
    symmetries: Symmetries<N>,
    pub zobrist: Zobrist<2>,
    /// The key of the empty board, by mover.
    empty: ByColor<Key>,
}

impl<const N: usize> Keying<N> {
    /// `fact` gives the empty board's key for each mover, and must differ between sizes and games.
    pub fn new(size: Size, symmetry: bool, fact: impl Fn(Color) -> u64) -> Self {
        let group = [Transform::IDENTITY, Transform::HALF_TURN];
        let symmetries = Symmetries::new(size, &group[..if symmetry { 2 } else { 1 }]);
        let zobrist = Zobrist::new(size, &symmetries);
        Self { symmetries, zobrist, empty: ByColor::from_fn(|mover| Key::of_fact(fact(mover))) }
    }

    /// The key of the position whose stones have `keys`, and the symmetry that it is stored under.
    #[inline(always)]
    pub fn key(&self, keys: &Keys<2>, mover: Color) -> (Key, Symmetry) {
        let (key, symmetry) = keys.canonical();
        (key ^ self.empty[mover], symmetry)
    }

    /// Maps in either direction, as a half turn is its own inverse.
    #[inline(always)]
    pub fn map_move(&self, mv: Move, symmetry: Symmetry) -> Move {
        self.symmetries.mv(symmetry, mv)
    }

    #[inline(always)]
    pub fn pack(&self, zone: PointSet<N>, symmetry: Symmetry, words: &mut [u64]) {
        words.copy_from_slice(&self.symmetries.set(symmetry, zone).words());
    }

    #[inline(always)]
    pub fn unpack(&self, symmetry: Symmetry, words: &[u64]) -> PointSet<N> {
        self.symmetries.set(symmetry, PointSet::from_words(std::array::from_fn(|i| words[i])))
    }
}
