//! Safety under alternating play: a lower bound on the area of a chain whose owner answers every intrusion.
//!
//! # Soundness
//! The opponent is to move. The chain cannot be cut (`chain`), and the owner wins some of its regions by
//! answering inside each (`region`). If those keep two liberties between them, the chain is never captured.
//! Elsewhere it gets a share of its liberties. `docs/go-safety.md` has the argument, and shows that the owner
//! need never repeat a board since this one. The caller must rule out earlier boards.

mod chain;
mod memo;
mod region;
mod solver;

pub use self::chain::Chain;
pub use self::memo::Memo;
pub use self::region::Region;
pub use self::solver::Regions;
use ews_grid::{Color, Grid, PointSet};

use super::Board;

/// The liberties that keep a chain alive.
const ALIVE: u8 = 2;

/// A block in a region of up to this many points is not linked, since a link may cost an eye: the search of
/// the region connects it instead. Tuned for time on 5x5.
const UNLINKED_ROOM: usize = 13;

/// A proved lower bound on a side's area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SafeArea<const N: usize> {
    pub chain: Chain<N>,
    /// The chain and the regions that it owns.
    pub owned: PointSet<N>,
    /// The relevancy zone: `owned`, the links, and as many other points as the score needs.
    pub zone: PointSet<N>,
}

/// How the chain through the stones `seed` secures `needed` points for `color`, if it does, with the
/// opponent to move.
#[inline(always)]
pub fn safe_area<const N: usize>(
    grid: &Grid<N>,
    board: &Board<N>,
    color: Color,
    seed: PointSet<N>,
    needed: usize,
    regions: &mut Regions<N>,
) -> Option<SafeArea<N>> {
    let chain = Chain::new(grid, board.stones[color], board.empty(grid), seed, UNLINKED_ROOM);
    safe_area_of(grid, board, color, chain, needed, regions)
}

#[inline(always)]
fn safe_area_of<const N: usize>(
    grid: &Grid<N>,
    board: &Board<N>,
    color: Color,
    chain: Chain<N>,
    needed: usize,
    regions: &mut Regions<N>,
) -> Option<SafeArea<N>> {
    let (own, empty) = (board.stones[color], board.empty(grid));
    let (others, touching) = (grid.all() - chain.stones, grid.adjacent(chain.stones));
    let whole = Region { points: others, own, enemy: board.stones[!color], links: chain.link_points };
    // In a region that it does not win, the chain gets at best three points for every four liberties.
    let given_up = |region: PointSet<N>| region.len() - (3 * (region & touching & empty).len()).div_ceil(4);
    // The regions that are too large come first, since they cost no search and most often rule the win out.
    let (mut slack, mut tried) = (grid.size().cells().checked_sub(needed)?, PointSet::EMPTY);
    for region in grid.components(others) {
        if solver::is_worth_trying(region, touching) {
            tried |= region;
        } else {
            slack = slack.checked_sub(given_up(region))?;
        }
    }
    let (mut owned, mut missing) = (chain.stones, ALIVE);
    for region in grid.components(tried) {
        match regions.liberties(grid, whole.part(region), missing) {
            Some(kept) => (owned, missing) = (owned | region, missing - kept),
            None => slack = slack.checked_sub(given_up(region))?,
        }
    }
    if missing > 0 {
        return None;
    }
    let points = owned.len() + chain.links().filter(|link| !link.intersects(owned)).count();
    let shared = share(grid, touching, empty - chain.link_points - owned, needed.saturating_sub(points))?;
    Some(SafeArea { chain, owned, zone: owned | chain.link_points | shared })
}

/// The fewest of the `free` points that are sure to give the chain `points` more.
///
/// # Soundness
/// A liberty is worth half a point, since the owner answers one with another. Two that each have a further
/// point beside them, an *extension*, are worth a half more: whichever of the two the opponent spoils, the
/// owner takes the other liberty, and that makes a liberty of its extension.
#[inline(always)]
fn share<const N: usize>(
    grid: &Grid<N>,
    touching: PointSet<N>,
    free: PointSet<N>,
    points: usize,
) -> Option<PointSet<N>> {
    let liberties = free & touching;
    let mut shared: PointSet<N> = liberties.iter().take(2 * points).collect();
    let mut extensions = 2 * (2 * points - shared.len());
    for liberty in liberties.iter().map(PointSet::of) {
        let beyond = (grid.adjacent(liberty) & (free - shared)).lowest();
        if extensions > 0 && !beyond.is_empty() {
            (shared, extensions) = (shared | beyond, extensions - 1);
        }
    }
    (extensions == 0).then_some(shared)
}

#[cfg(test)]
mod tests;
