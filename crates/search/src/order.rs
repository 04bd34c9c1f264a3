//! The choice of where to search next. It can cost time, but never changes a result.

use ews_grid::{Color, Move};

use super::node::{Branch, Node, Tally};
use super::{Estimate, Game, Rng};

/// The position that an [`Order`] is asked about, with the means to simulate it.
pub struct Sampler<G> {
    pub game: G,
    pub rng: Rng,
    /// Every simulation so far. A node counts those that were added while the search was below it.
    pub tally: Tally,
    /// The moves from the root to the position.
    pub path: Vec<Move>,
}

pub trait Order<G: Game>: Clone + Send {
    /// May spend a step on a leaf in place of expanding it, and says whether it did.
    fn sample(&mut self, _at: &mut Sampler<G>, _leaf: &Node<G>) -> bool {
        false
    }

    /// Makes a node for each of `moves`. `estimates` is empty scratch space.
    fn children(
        &mut self,
        at: &mut Sampler<G>,
        moves: &[Move],
        estimates: &mut Vec<Estimate>,
    ) -> Vec<Node<G>>;

    /// Brings the child to search to the front, and says for how many steps.
    fn select(&mut self, at: &mut Sampler<G>, visits: f32, branch: &mut Branch<G>) -> u32;

    /// The search is back from the first child, which is still in place even if it was solved.
    fn returned(&mut self, at: &Sampler<G>, branch: &mut Branch<G>);

    /// The search leaves an expanded, unsolved node in which `mover` is to move.
    fn back_up(&mut self, mover: Color, node: &mut Node<G>);

    /// The position was proved, a win by `best` or else a loss.
    fn solved(&mut self, at: &mut Sampler<G>, best: Option<Move>);
}
