//! The tree of unsolved positions. A node owns its subtree, so solving it frees all that is below, and a
//! thread can take a subtree away to work on alone.

use std::any::Any;

use super::{ByColor, Color, Estimate, Game, MoveIndex};

/// An unsolved position. Every figure is for the side to move in it.
pub struct Node<G: Game> {
    /// The move that leads here.
    pub mv: G::Move,
    pub wins: f32,
    pub visits: f32,
    /// The expected work of proving it lost (equation 1).
    pub loss_work: f32,
    /// The expected work of proving it won (equation 2).
    pub win_work: f32,
    /// The paper's win rate `WR`, calibrated.
    pub win_rate: f32,
    /// Its sort key by equation 3: the lowest sibling is searched first. Alpha-beta keeps its value here.
    pub rank: f32,
    /// The steps spent here and below.
    pub spent: f32,
    pub branch: Option<Box<Branch<G>>>,
}

/// The children and partial proof of an expanded node.
pub struct Branch<G: Game> {
    /// The moves still to be settled; the search is under the first.
    pub children: Vec<Node<G>>,
    pub siblings: Vec<Sibling<G::Move>>,
    pub refutations: G::Refutations,
    /// The 1+ε trick: the steps that the first child still gets before the next selection.
    pub credit: u32,
    /// Whether all children but the first are in order of rank.
    pub ranked: bool,
    /// The selection policy's own data, such as RAVE statistics. It may be set once, during selection.
    pub order_data: Option<Box<dyn OrderData>>,
}

/// What a [`SelectionPolicy`](super::SelectionPolicy) keeps in a branch for itself. It is not saved.
pub trait OrderData: Any + Send {
    /// The bytes that it holds, which must not change.
    fn bytes(&self) -> usize;
}

/// A move that is left out of the tree because another, `searched`, leads to a symmetric position.
#[derive(Clone, Copy)]
pub struct Sibling<M> {
    pub mv: M,
    pub searched: M,
}

/// Simulations won by each side.
pub type Tally = ByColor<f64>;

impl<G: Game> Node<G> {
    /// One win in two visits is added, as in the paper, to keep win rates off 0 and 1.
    #[inline(always)]
    pub fn new(mv: G::Move, estimate: Estimate) -> Self {
        let work = estimate.work.max(1.0);
        Self {
            mv,
            wins: estimate.wins + 1.0,
            visits: estimate.visits + 2.0,
            loss_work: work,
            win_work: work,
            win_rate: 0.5,
            rank: 0.0,
            spent: 0.0,
            branch: None,
        }
    }

    /// A root, whose `mv` is a placeholder.
    pub(super) fn root() -> Self {
        Self::new(G::Move::from_index(0), Estimate::default())
    }

    /// Adds the simulations that were run in the subtree: the difference of the tallies `after` and `before`.
    #[inline(always)]
    pub fn count(&mut self, mover: Color, before: &Tally, after: &Tally) {
        let (won, lost) = (after[mover] - before[mover], after[!mover] - before[!mover]);
        self.wins += won as f32;
        self.visits += (won + lost) as f32;
    }

    pub fn children(&self) -> &[Node<G>] {
        self.branch.as_ref().map_or(&[], |branch| &branch.children)
    }

    /// The most searched line from here.
    pub fn principal_variation(&self) -> impl Iterator<Item = G::Move> {
        let line = std::iter::successors(Some(self), |node| {
            let searched = node.children().iter().filter(|child| child.spent > 0.0);
            searched.max_by(|a, b| a.spent.total_cmp(&b.spent))
        });
        line.skip(1).map(|node| node.mv)
    }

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
            + block(self.siblings.capacity() * size_of::<Sibling<G::Move>>())
            + self.order_data_bytes()
    }

    pub(super) fn order_data_bytes(&self) -> usize {
        self.order_data.as_ref().map_or(0, |data| data.bytes())
    }
}
