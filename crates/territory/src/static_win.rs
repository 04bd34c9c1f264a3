//! The claims that need no more search, each with its relevancy zone.

use ews_grid::PointSet;

use crate::eyes::{self, DeadRegions, Life};
use crate::lemma::Win;
use crate::{Arena, Claim, Ending, Goal};

/// With the opponent to move. `is_fresh` says that the owner's last move was a stone of the wall or of `keep`.
#[inline(always)]
pub fn static_win<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, is_fresh: bool) -> Option<Win<N>> {
    let (mut claim, mut zone) = (*claim, PointSet::EMPTY);
    if !claim.keep.is_empty() {
        let Life { stones, eyes } = eyes::life(arena, &claim).filter(|it| claim.keep.is_subset(it.stones))?;
        zone = stones | eyes | (arena.grid.adjacent(eyes) & claim.wall);
        claim = claim.with_wall(arena, stones);
    }
    let win = match claim.goal {
        Goal::Spoil(area) => by_spoiling(arena, &claim, area, is_fresh)?,
        Goal::Score { halves, .. } => by_count(arena, &claim, halves.into())?,
    };
    if claim.eyes > 0 {
        let mut eyes = arena.grid.components(eyes::of_chain(arena, &claim));
        for _ in 0..claim.eyes {
            zone |= arena.widen(eyes.next()?);
        }
    }
    Some(Win { zone: win.zone | zone, ..win })
}

/// # Soundness
/// A region that the wall closes later lies within one of these, and has no more inner points. To take a false eye is
/// a ko, so no stone of the owner may stand on an inner point, to be taken first.
#[inline(always)]
fn by_spoiling<const N: usize>(
    arena: &Arena<N>,
    claim: &Claim<N>,
    area: PointSet<N>,
    is_fresh: bool,
) -> Option<Win<N>> {
    let (mut win, mut left) = (Win::default(), area);
    if eyes::has_three_in_a_chain(arena, area) {
        return None;
    }
    while !eyes::is_small(arena, left) {
        let region = arena.grid.flood(left.lowest(), arena.ground - claim.wall);
        let inner = left & region;
        if !eyes::is_small(arena, inner) {
            let may_be_false =
                is_fresh && arena.ending == Ending::FalseEyes && inner.is_subset(claim.field - claim.own);
            if !may_be_false || !eyes::is_small_but_for_false_eyes(arena, region, inner) {
                return None;
            }
            (win.zone, win.needs_fresh) = (win.zone | inner, true);
        }
        win.zone |= arena.grid.adjacent(region) & claim.wall;
        left -= region;
    }
    Some(win)
}

/// The half points that the wall is sure of, with the opponent to move.
pub fn sure_halves<const N: usize>(arena: &Arena<N>, claim: &Claim<N>) -> usize {
    let dead = DeadRegions::of(arena, claim).all();
    2 * ((claim.wall | dead).len() + shared_liberties(arena, claim, dead).len() / 2)
}

fn shared_liberties<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, dead: PointSet<N>) -> PointSet<N> {
    arena.grid.adjacent(claim.wall) & (claim.empty() - dead)
}

/// # Soundness
/// The owner gets the wall and its dead regions, and answers a stone on one of its other liberties with another.
fn by_count<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, halves: usize) -> Option<Win<N>> {
    let (grid, dead, points) = (&arena.grid, DeadRegions::of(arena, claim), halves.div_ceil(2));
    let liberties = shared_liberties(arena, claim, dead.all());
    let mut spare = ((claim.wall | dead.all()).len() + liberties.len() / 2).checked_sub(points)?;
    // A margin to spare lets the largest territories go, which then need no proof.
    let mut counted = dead.spoiled;
    while let Some(region) =
        grid.components(counted).filter(|it| it.len() <= spare).max_by_key(|region| region.len())
    {
        (counted, spare) = (counted - region, spare - region.len());
    }
    let shares = liberties.iter().take(2 * (liberties.len() / 2).saturating_sub(spare)).collect();
    let spoiled = grid.flood(counted - arena.widen(claim.wall), claim.spoiled());
    Some(Win { zone: claim.wall | shares, spoiled, ..Win::default() })
}

/// The owner can answer a pass with a pass.
///
/// # Soundness
/// Its stones count as they stand, and an empty point beside one is at worst neutral. It first clears the dead
/// regions that lie outside the field, which changes nothing inside.
pub fn stands<const N: usize>(arena: &Arena<N>, claim: &Claim<N>) -> Option<Win<N>> {
    let (Goal::Score { halves, spoiled }, Ending::Seki) = (claim.goal, arena.ending) else { return None };
    let (grid, stones) = (&arena.grid, claim.wall | (claim.own & arena.ground));
    let dead = DeadRegions::of(arena, claim).all();
    let (dead, empty) = (dead - grid.flood(claim.field, dead), claim.empty());
    let eyes = empty - arena.parts_at(grid.all() - empty - stones, empty);
    let neutral = grid.adjacent(stones) & (empty - eyes);
    let missing = usize::from(halves).saturating_sub(2 * (stones | dead | eyes).len());
    let zone = stones | eyes | neutral.iter().take(missing).collect();
    (missing <= neutral.len() && !stones.is_empty()).then_some(Win { zone, spoiled, ..Win::default() })
}
