//! The tree of unsolved positions. A node owns its subtree, so solving it frees all that is below, and a
//! thread can take a subtree away to work on alone.

use ews_grid::{ByColor, Color, Move, Size};

use super::explore::Share;
use super::{Estimate, Game};

/// An unsolved position. Every figure is for the side to move in it.
pub struct Node<G: Game> {
    /// The move that leads here.
    pub mv: Move,
    pub wins: f32,
    pub visits: f32,
    /// The expected work of proving it lost (equation 1).
    pub loss_work: f32,
    /// The expected work of proving it won (equation 2).
    pub win_work: f32,
    /// The paper's `WR`: the chance that it is won.
    pub chance: f32,
    /// Its place among its siblings, least first (equation 3). Alpha-beta keeps its value here.
    pub rank: f32,
    /// The steps spent here and below.
    pub spent: f32,
    pub branch: Option<Box<Branch<G>>>,
}

/// What expanding a node adds to it.
pub struct Branch<G: Game> {
    /// The moves still to be settled; the search is under the first.
    pub children: Vec<Node<G>>,
    pub twins: Vec<Twin>,
    pub defence: G::Defence,
    /// The steps still owed to the first child before the order is looked at again.
    pub credit: u32,
    /// Whether all children but the first are in order of rank.
    pub ranked: bool,
    /// What play has learned of each move, by [`slot`]. Empty except in play.
    pub shared: Vec<Share>,
}

/// A move that is left out of the tree because a sibling, `like`, leads to a symmetric position.
#[derive(Clone, Copy)]
pub struct Twin {
    pub mv: Move,
    pub like: Move,
}

/// Simulations won by each side.
pub type Tally = ByColor<f64>;

/// The length of tables by move. In a game with more moves, some share an entry.
pub const MOVE_SLOTS: usize = Size::MAX_CELLS + 1;

/// A move's index in tables by move.
#[inline(always)]
pub fn slot(mv: Move) -> usize {
    mv.point().map_or(0, |point| point.index() + 1)
}

impl<G: Game> Node<G> {
    /// One win in two visits is added, as in the paper, to keep win rates off 0 and 1.
    #[inline(always)]
    pub fn new(mv: Move, estimate: Estimate) -> Self {
        let work = estimate.work.max(1.0);
        Self {
            mv,
            wins: estimate.wins + 1.0,
            visits: estimate.visits + 2.0,
            loss_work: work,
            win_work: work,
            chance: 0.5,
            rank: 0.0,
            spent: 0.0,
            branch: None,
        }
    }

    /// Takes in the simulations that were run below while the tally went from `before` to `after`.
    #[inline(always)]
    pub fn count(&mut self, mover: Color, before: &Tally, after: &Tally) {
        let (won, lost) = (after[mover] - before[mover], after[!mover] - before[!mover]);
        self.wins += won as f32;
        self.visits += (won + lost) as f32;
    }

    pub fn children(&self) -> &[Node<G>] {
        self.branch.as_ref().map_or(&[], |branch| &branch.children)
    }

    /// The bytes that the subtree holds.
    pub fn bytes(&self) -> usize {
        self.branch
            .as_ref()
            .map_or(0, |branch| branch.bytes() + branch.children.iter().map(Self::bytes).sum::<usize>())
    }
}

impl<G: Game> Branch<G> {
    /// What the allocator adds to each block, with rounding; measured on glibc.
    const BLOCK_OVERHEAD: usize = 16;

    /// The bytes that it holds, without its children's branches.
    pub fn bytes(&self) -> usize {
        let block = |bytes: usize| if bytes == 0 { 0 } else { bytes + Self::BLOCK_OVERHEAD };
        block(size_of::<Self>())
            + block(self.children.capacity() * size_of::<Node<G>>())
            + block(self.twins.capacity() * size_of::<Twin>())
            + block(self.shared.capacity() * size_of::<Share>())
    }
}
