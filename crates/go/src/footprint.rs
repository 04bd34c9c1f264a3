//! One of two defences against the graph history interaction (GHI); `proof` has the other. A *footprint* sums
//! up the boards that a winning strategy makes, so one test shows that another history bans none of them.

use ews_grid::{Color, PointSet};

use super::path::State;

/// What is true of every board that the winner's moves make, anywhere in a proof.
///
/// # Soundness
/// Superko can ban one of those moves only by an earlier board that equals the one it makes. If no earlier
/// board fits the summary, none does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Footprint<const N: usize> {
    /// The winner has a stone on each of these points,
    pub kept: PointSet<N>,
    /// on at least one of these, since it has just played there,
    pub played: PointSet<N>,
    /// and at least this many in all.
    pub least: u16,
}

impl<const N: usize> Footprint<N> {
    /// The footprint of a strategy that places no stone. No board fits it.
    pub const NONE: Self =
        Self { kept: PointSet::from_words([u64::MAX; N]), played: PointSet::EMPTY, least: u16::MAX };

    /// The footprint that covers the boards of both.
    #[inline(always)]
    pub fn with(self, other: Self) -> Self {
        Self {
            kept: self.kept & other.kept,
            played: self.played | other.played,
            least: self.least.min(other.least),
        }
    }

    /// Whether the winner's `stones` fit `kept` and `played`; `least` is not tested.
    #[inline(always)]
    pub fn fits_points(&self, stones: PointSet<N>) -> bool {
        self.kept.is_subset(stones) && self.played.intersects(stones)
    }

    #[inline(always)]
    pub fn fits_any(&self, winner: Color, history: &[State<N>]) -> bool {
        let could_fit = |state: &&State<N>| self.fits_points(state.ever[winner]);
        let fits = |stones: PointSet<N>| self.fits_points(stones) && stones.len() >= usize::from(self.least);
        history.iter().rev().take_while(could_fit).any(|state| fits(state.board.stones[winner]))
    }
}
