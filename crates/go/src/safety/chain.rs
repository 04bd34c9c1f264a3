//! Blocks that cannot be cut apart.

use ews_grid::{Grid, PointSet};

/// The most blocks that are linked to the first. A longer chain is cut short, which only weakens the bound.
const MOST_LINKS: usize = 8;

/// # Soundness
/// A *link* is two liberties that a block shares with those before it, and no point is in two. The owner
/// answers a stone on one at the other. Until then the linked blocks have both liberties, and so are not
/// captured.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Chain<const N: usize> {
    pub stones: PointSet<N>,
    pub link_points: PointSet<N>,
    links: [PointSet<N>; MOST_LINKS],
    count: usize,
}

impl<const N: usize> Chain<N> {
    /// Starts from the `own` block at `seed`, and links blocks whose regions have over `room` points.
    #[inline(always)]
    pub fn new(grid: &Grid<N>, own: PointSet<N>, empty: PointSet<N>, seed: PointSet<N>, room: usize) -> Self {
        let (stones, links) = (grid.flood(seed, own), [PointSet::EMPTY; MOST_LINKS]);
        let mut chain = Self { stones, link_points: PointSet::EMPTY, links, count: 0 };
        loop {
            let before = chain.count;
            let mut near = grid.adjacent(chain.liberties(grid, empty)) & (own - chain.stones);
            while !near.is_empty() && chain.count < MOST_LINKS {
                let block = grid.flood(near.lowest(), own);
                near -= block;
                let shared = grid.adjacent(block) & chain.liberties(grid, empty);
                if shared.has_several() && grid.flood(block, grid.all() - chain.stones).len() > room {
                    let link = shared.lowest_two();
                    chain.links[chain.count] = link;
                    chain.count += 1;
                    chain.link_points |= link;
                    chain.stones |= block;
                }
            }
            if chain.count == before {
                return chain;
            }
        }
    }

    /// In the order in which their blocks joined.
    #[inline(always)]
    pub fn links(&self) -> impl Iterator<Item = PointSet<N>> {
        self.links[..self.count].iter().copied()
    }

    /// The chain's liberties that are in no link.
    #[inline(always)]
    fn liberties(&self, grid: &Grid<N>, empty: PointSet<N>) -> PointSet<N> {
        grid.adjacent(self.stones) & (empty - self.link_points)
    }
}
