//! Quick signs that a claim fails. They only end a search, so they need not be right.

use ews_go::benson;
use ews_grid::PointSet;

use crate::eyes::DeadRegions;
use crate::{Arena, Claim, Goal, eyes};

/// Minus the `log2` of the chance that a claim holds.
pub type Doubt = f32;

pub const HOPELESS: Doubt = 100.0;

/// For each half point that a plain count lacks. By judgement.
const PER_MISSING_HALF: Doubt = 2.0;
/// With fewer stones than this, the opponent has no two eyes.
const FEWEST_LIVING: usize = 6;

/// With the opponent to move.
#[inline(always)]
pub fn at_a_glance<const N: usize>(arena: &Arena<N>, claim: &Claim<N>) -> Doubt {
    match claim.goal {
        Goal::Spoil(area) if could_spoil(arena, claim, area) => 0.0,
        Goal::Spoil(_) => HOPELESS,
        Goal::Score { halves, .. } => by_count(arena, claim, halves.into()),
    }
}

/// Whether `area` would be spoiled if the wall had every point that it could ever get.
#[inline(always)]
fn could_spoil<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, area: PointSet<N>) -> bool {
    let (grid, foreign) = (&arena.grid, claim.foreign(arena));
    let living = (claim.enemy.len() >= FEWEST_LIVING).then(|| benson::safe(grid, claim.enemy, 0)).flatten();
    let firm = foreign | arena.parts_at(foreign, claim.enemy) | living.map_or(PointSet::EMPTY, |it| it.all());
    let wall = claim.wall | (claim.field & (grid.adjacent(grid.all() - firm) - firm));
    let inner = area - arena.widen(wall);
    eyes::is_small(arena, inner)
        || grid.components(grid.flood(inner, arena.ground - wall)).all(|region| {
            eyes::is_small(arena, inner & region)
                || eyes::is_small_but_for_false_eyes(arena, region, inner & region)
        })
}

fn by_count<const N: usize>(arena: &Arena<N>, claim: &Claim<N>, halves: usize) -> Doubt {
    let (grid, foreign) = (&arena.grid, claim.foreign(arena));
    let firm = arena.parts_at(foreign, claim.enemy);
    // The wall can grow no further than this, unless stones come to life that are not yet played.
    let reach = grid.flood(grid.adjacent(claim.wall) | claim.own, claim.field - firm);
    let dead = DeadRegions::of(arena, &Claim { wall: claim.wall | reach, ..*claim }).all();
    let utmost = claim.wall | reach | (dead - grid.flood(firm - arena.ground, dead));
    if 2 * utmost.len() < halves {
        return HOPELESS;
    }
    // The owner seldom gains beyond its ground, and the opponent gets the first of the points that both can take.
    let hopes = utmost
        & (arena.ground | claim.wall | arena.parts_at(claim.wall | (claim.own & arena.ground), claim.own));
    let dame = grid.adjacent((foreign | firm) - utmost) & hopes & claim.empty();
    let most = 2 * (hopes.len() - dame.len().div_ceil(2));
    let neutral = if arena.ending == crate::Ending::Seki { 2 * dame.len() + 2 } else { 0 };
    PER_MISSING_HALF * halves.saturating_sub(most + neutral) as f32
}
