//! The selection policy: where to search next. It can cost time, but never changes a result.

use super::node::{Branch, Node, Tally};
use super::{Color, Estimate, Game, Rng};

/// A thread's present position, with its random generator and its count of simulations.
pub struct Cursor<G: Game> {
    pub game: G,
    pub rng: Rng,
    /// Every simulation so far. A node counts those that were added while the search was below it.
    pub tally: Tally,
    /// The moves from the root to the position.
    pub path: Vec<G::Move>,
}

pub trait SelectionPolicy<G: Game>: Send + 'static {
    /// May spend a step on a leaf in place of expanding it, and says whether it did.
    fn sample(&mut self, _at: &mut Cursor<G>, _leaf: &Node<G>) -> bool {
        false
    }

    /// Makes a node for each of `moves`. `estimates` is empty scratch space.
    fn children(
        &mut self,
        at: &mut Cursor<G>,
        moves: &[G::Move],
        estimates: &mut Vec<Estimate>,
    ) -> Vec<Node<G>>;

    /// Brings the child to search to the front, and returns how many steps it gets.
    fn select(&mut self, at: &mut Cursor<G>, visits: f32, branch: &mut Branch<G>) -> u32;

    /// The search is back from the first child, which is still in place even if it was solved.
    fn returned(&mut self, at: &Cursor<G>, branch: &mut Branch<G>);

    /// The search leaves an unsolved node in which `mover` is to move.
    fn back_up(&mut self, mover: Color, node: &mut Node<G>);

    /// The position was proved, a win by `best` or else a loss.
    fn solved(&mut self, at: &mut Cursor<G>, best: Option<G::Move>);

    /// Whether the threads in `node` should take different children, and not all follow the best.
    fn splits_threads(&self, _node: &Node<G>) -> bool {
        false
    }

    /// An order that updates the ancestors after every step, as RAVE does, returns a copy of itself. A thread
    /// takes one at each step, and later calls [`SelectionPolicy::returned`] on each for the nodes above its subtree.
    fn snapshot(&self) -> Option<Box<dyn SelectionPolicy<G>>> {
        None
    }
}
