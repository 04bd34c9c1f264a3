//! What any search can do, even one of a game that is neither played nor saved.

use std::any::Any;

use ews_grid::Move;

use super::{Proved, Search, most_searched};
use crate::baselines::{Algorithm, alphabeta};
use crate::fold::fold;
use crate::worker::Worker;
use crate::{Game, Round, Steps, team};

/// Full trees are cut back to this share of their memory.
const KEPT_SHARE: f64 = 0.75;

/// A [`Search`] of any [`Game`].
pub trait Prover: Any + Send {
    /// Searches for a proof until the root is solved or the round ends.
    fn prove(&mut self, round: Round<'_>) -> Steps;

    fn proved(&self) -> Option<Proved>;

    /// The steps spent on the root so far.
    fn steps(&self) -> u64;

    /// The steps that the root's proof took, here or in the search that put it in the table.
    fn proof_size(&self) -> u64;

    /// The words of a proof in the table.
    fn proof_words(&self) -> usize;

    /// The share of the evidence that says the mover wins.
    fn win_rate(&self) -> f32;

    /// The most searched line.
    fn main_line(&self) -> Vec<Move>;

    /// The bytes in the tree.
    fn bytes(&self) -> usize;

    /// Shrinks the tree to about `bytes`, unless `give_up` says to stop.
    fn shrink(&mut self, bytes: usize, give_up: &dyn Fn() -> bool);
}

/// Shrinks the trees if they fill `limit`, the first ones first, and returns the bytes that are then free.
pub fn make_room(provers: &mut [&mut dyn Prover], limit: usize, give_up: &dyn Fn() -> bool) -> usize {
    let mut used: usize = provers.iter().map(|prover| prover.bytes()).sum();
    if used >= limit {
        for prover in provers {
            let (before, excess) =
                (prover.bytes(), used.saturating_sub((limit as f64 * KEPT_SHARE) as usize));
            prover.shrink(before.saturating_sub(excess), give_up);
            used -= before - prover.bytes();
        }
    }
    limit.saturating_sub(used)
}

impl<G: Game> Prover for Search<G> {
    fn prove(&mut self, round: Round<'_>) -> Steps {
        let drive = if self.config.algorithm == Algorithm::AlphaBeta { alphabeta::run } else { team::run };
        self.advance(round, drive, |seat, round| {
            Worker::new(&mut seat.at, &mut seat.proving, &mut seat.scratch, round)
        })
    }

    fn proved(&self) -> Option<Proved> {
        self.tree.proved
    }

    fn steps(&self) -> u64 {
        self.tree.steps
    }

    fn proof_size(&self) -> u64 {
        self.tree.proof_size
    }

    fn proof_words(&self) -> usize {
        G::PROOF_WORDS
    }

    fn win_rate(&self) -> f32 {
        self.tree.root.wins / self.tree.root.visits
    }

    fn main_line(&self) -> Vec<Move> {
        let nodes = std::iter::successors(most_searched(&self.tree.root), |node| most_searched(node));
        nodes.map(|node| node.mv).collect()
    }

    fn bytes(&self) -> usize {
        self.tree.bytes
    }

    fn shrink(&mut self, bytes: usize, give_up: &dyn Fn() -> bool) {
        self.tree.bytes -= fold(&mut self.tree.root, self.tree.bytes.saturating_sub(bytes), give_up);
    }
}
