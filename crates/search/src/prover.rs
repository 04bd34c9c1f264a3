//! The interface to a search whose type of game is erased.

use super::{Color, Round, Steps};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proved<M> {
    Won(M),
    Lost,
}

impl<M: Copy> Proved<M> {
    pub fn best(self) -> Option<M> {
        if let Self::Won(mv) = self { Some(mv) } else { None }
    }

    pub fn winner(self, mover: Color) -> Color {
        if self.best().is_some() { mover } else { !mover }
    }
}

/// A [`Search`](super::Search) of any game.
pub trait Prover: Send {
    type Move;

    /// Searches for a proof until the root is solved or the round ends.
    fn prove(&mut self, round: Round<'_>) -> Steps;

    fn proved(&self) -> Option<Proved<Self::Move>>;

    /// The steps spent on the root so far.
    fn steps(&self) -> u64;

    /// The steps that the root's proof took, here or in the search that put it in the table.
    fn proof_size(&self) -> u64;

    /// The length of a packed proof in the table, in words.
    fn proof_words(&self) -> usize;

    /// The mover's wins over visits at the root, before calibration.
    fn win_rate(&self) -> f32;

    /// The most searched line.
    fn principal_variation(&self) -> Vec<Self::Move>;

    fn bytes(&self) -> usize;

    /// Shrinks the tree to about `bytes`, unless `give_up` says to stop.
    fn shrink(&mut self, bytes: usize, give_up: &dyn Fn() -> bool);
}
