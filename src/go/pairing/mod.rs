//! Safety under alternating play: a chain that lives, and scores, by answering each intrusion at a paired point.
//!
//! # Soundness
//! The opponent is to move. A *pair* is two liberties of the chain, and no point is in two. The owner answers
//! a move in a pair at its other point, and otherwise takes a point of any pair that is left, so it gets one
//! point of each. That joins the chain into one block with two eyes in Benson's sense, after which it clears
//! its regions. `docs/go-safety.md` shows that the chain is never captured on the way, and that none of the
//! owner's moves can repeat a board since this one. The caller must rule out earlier boards.

use super::Board;
use crate::grid::{Color, Grid, PointSet};

/// The most blocks that are linked to the first. A longer chain is cut short, which only weakens the bound.
const MOST_LINKS: usize = 8;

/// A region with more points than this away from the chain is not looked into: its pairs would not fit.
const MOST_INTERIOR: usize = 6;

/// A proved lower bound on a side's area.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hold<const N: usize> {
    /// Stones that are never captured.
    pub chain: PointSet<N>,
    /// The chain, the regions that it owns and the pairs that it needs: all that the strategy looks at.
    pub zone: PointSet<N>,
}

/// Blocks that cannot be cut apart.
struct Chain<const N: usize> {
    stones: PointSet<N>,
    /// Each is a pair of liberties that a block shares with those before it.
    links: [PointSet<N>; MOST_LINKS],
    count: usize,
    /// The empty points that are in no link.
    free: PointSet<N>,
}

/// What the chain makes of a connected set of other points.
enum Claim {
    /// It ends up as the owner's, and holds this many of the chain's eyes.
    Owned {
        eyes: u8,
    },
    Contested,
}

#[inline(always)]
fn two_of<const N: usize>(points: PointSet<N>) -> Option<PointSet<N>> {
    let second = (points - points.lowest()).lowest();
    (!second.is_empty()).then(|| points.lowest() | second)
}

impl<const N: usize> Chain<N> {
    #[inline(always)]
    fn grow(grid: &Grid<N>, own: PointSet<N>, empty: PointSet<N>, seed: PointSet<N>) -> Self {
        let mut chain = Self {
            stones: grid.flood(seed, own),
            links: [PointSet::EMPTY; MOST_LINKS],
            count: 0,
            free: empty,
        };
        loop {
            let before = chain.count;
            let near =
                grid.flood(grid.adjacent(grid.adjacent(chain.stones) & chain.free), own - chain.stones);
            for block in grid.components(near) {
                let shared = grid.adjacent(block) & grid.adjacent(chain.stones) & chain.free;
                if let Some(pair) = two_of(shared).filter(|_| chain.count < MOST_LINKS) {
                    chain.links[chain.count] = pair;
                    chain.count += 1;
                    chain.free -= pair;
                    chain.stones |= block;
                }
            }
            if chain.count == before {
                return chain;
            }
        }
    }

    #[inline(always)]
    fn links(&self) -> impl Iterator<Item = PointSet<N>> {
        self.links[..self.count].iter().copied()
    }

    /// `touching` is the points beside the chain, and `own` all of the owner's stones.
    #[inline(always)]
    fn claim(&self, grid: &Grid<N>, region: PointSet<N>, touching: PointSet<N>, own: PointSet<N>) -> Claim {
        let interior = region - touching;
        if interior.len() > MOST_INTERIOR {
            return Claim::Contested;
        }
        // Either point of a pair beside an interior point brings the chain up to it.
        let (mut spare, mut paired, mut unreached) =
            (region & touching & self.free, PointSet::EMPTY, PointSet::EMPTY);
        for point in interior.iter().map(PointSet::of) {
            match two_of(grid.adjacent(point) & spare) {
                Some(pair) => (spare, paired) = (spare - pair, paired | pair),
                None => unreached |= point,
            }
        }
        if !unreached.is_empty() {
            // One point, or two side by side, make one enemy eye at most.
            let is_small = !unreached.has_several()
                || unreached.len() == 2 && grid.adjacent(unreached).intersects(unreached);
            let is_line = grid.size().columns().min(grid.size().rows()) == 1;
            return if is_small && !is_line { Claim::Owned { eyes: 0 } } else { Claim::Contested };
        }
        // An eye needs a point that the owner's stones will not fill; a pair inside the region leaves one.
        let unfilled = self.links().fold(region - paired - own, |rest, link| rest - link);
        if unfilled.is_empty() {
            let holds_pair = !paired.is_empty() || self.links().any(|link| link.is_subset(region));
            return Claim::Owned { eyes: holds_pair.into() };
        }
        // Two points that each cut it in two are one more pair.
        let cuts = |cut: &PointSet<N>| {
            let rest = unfilled - *cut;
            !rest.is_subset(grid.flood(rest.lowest(), region - *cut))
        };
        let is_double = unfilled.len() > 3 && spare.iter().map(PointSet::of).filter(cuts).nth(1).is_some();
        Claim::Owned { eyes: 1 + u8::from(is_double) }
    }
}

/// How the chain through the stones `seed` secures `needed` points for `color`, if it does, with the
/// opponent to move.
#[inline(always)]
pub fn hold<const N: usize>(
    grid: &Grid<N>,
    board: &Board<N>,
    color: Color,
    seed: PointSet<N>,
    needed: usize,
) -> Option<Hold<N>> {
    let (own, empty) = (board.stones[color], board.empty(grid));
    let chain = Chain::grow(grid, own, empty, seed);
    let touching = grid.adjacent(chain.stones) - chain.stones;
    let (mut owned, mut eyes, mut possible) = (chain.stones, 0, grid.size().cells());
    for region in grid.components(grid.all() - chain.stones) {
        match chain.claim(grid, region, touching, own) {
            Claim::Owned { eyes: more } => (owned, eyes) = (owned | region, eyes + usize::from(more)),
            Claim::Contested => possible -= region.len() - (region & touching & empty).len().div_ceil(2),
        }
        if possible < needed {
            return None;
        }
    }
    if eyes < 2 {
        return None;
    }
    // Elsewhere each pair is worth a point. The zone takes in only as many as are needed.
    let mut points = owned.len() + chain.links().filter(|link| !link.intersects(owned)).count();
    let mut zone = chain.links().fold(owned, |zone, link| zone | link);
    while points < needed {
        zone |= two_of((touching & empty) - zone)?;
        points += 1;
    }
    Some(Hold { chain: chain.stones, zone })
}

#[cfg(test)]
mod tests;
