//! A quick guess at who gets a region's points. It guides the search, and never changes a result.

use ews_grid::{Color, Grid, Point, PointSet};
use multiversion::multiversion;

use crate::form::{Forms, signed};
use crate::region::Region;
use crate::sum::Sum;

// These were chosen for the fewest nodes on 33 hard endgames. None of them matters much.
/// What a point counts for, against one that is a step nearer to the walls.
const FADING: f32 = 0.9;
/// The surplus that doubles the odds: so many points, and this share of the open ones.
const DOUBLING: (f32, f32) = (2.0, 0.1);
/// How much likelier a self-atari is to fail, and a pass.
const SELF_ATARI: f32 = 2.0;
const PASS: f32 = 1.5;

/// Proof and disproof numbers: the work that it may take to show that the mover reaches its target, or does not.
#[derive(Clone, Copy, Debug)]
pub struct Numbers {
    pub proof: f32,
    pub disproof: f32,
}

impl Numbers {
    pub const UNLIMITED: Self = Self { proof: f32::MAX, disproof: f32::MAX };

    /// For a position that has not been searched. `last` is the opponent's stone.
    #[inline]
    pub fn guess<const N: usize>(
        grid: &Grid<N>,
        forms: &Forms,
        sum: &Sum<N>,
        last: Option<Point>,
        mover: Color,
        target: i32,
    ) -> Self {
        let (raw, size) = (&sum.raw, sum.raw.open.len() as f32);
        let stops =
            sum.forms.iter().map(|&form| signed(mover, forms.stop(form, mover) + forms.stop(form, !mover)));
        let expected = stops.sum::<i32>() as f32 / 2.0 - lead(grid, raw, !mover);
        let surplus = (expected - target as f32 + 0.5) / (DOUBLING.0 + DOUBLING.1 * size);
        let mut odds = if surplus > 0.0 { 1.0 + surplus } else { 1.0 / (1.0 - surplus) };
        let block = grid.flood(last.map_or(PointSet::EMPTY, PointSet::of), raw.stones[!mover]);
        if !block.is_empty() && !(grid.adjacent(block) & raw.empty()).has_several() {
            odds *= SELF_ATARI;
        }
        if sum.passed {
            odds *= PASS;
        }
        let work = (1.0 + size).sqrt();
        Self { proof: work / odds, disproof: work * odds }
    }
}

/// The lead of `color`, who has just moved. A point goes to the side whose walls reach it in fewer steps, and an eye to
/// its owner. Stones bar the other side's way, but those that `color` has left in atari count as captured.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn lead<const N: usize>(grid: &Grid<N>, region: &Region<N>, color: Color) -> f32 {
    let empty = region.empty();
    let [a, b, c, d] = [grid.up(empty), grid.down(empty), grid.left(empty), grid.right(empty)];
    let (stones, mut doomed) = (region.stones[color], PointSet::EMPTY);
    // Most blocks have one stone with two liberties, and need no look of their own.
    for block in grid.components(stones - grid.flood((a & b) | (c & d) | ((a | b) & (c | d)), stones)) {
        if !(grid.adjacent(block) & empty).has_several() {
            doomed |= block;
        }
    }
    let (own, theirs) = (region.stones[color] - doomed, region.stones[!color] | doomed);
    let eyes = |color: Color, stones| {
        ((empty & grid.adjacent(stones)) - region.anchored[!color] - grid.adjacent(region.open - stones))
            .len() as f32
    };
    let (mut lead, mut weight, mut free) = (eyes(color, own) - eyes(!color, theirs), 1.0, region.open);
    let (mut own_front, mut their_front) = (region.anchored[color] - theirs, region.anchored[!color] - own);
    while !(own_front | their_front).is_empty() {
        let gained = (own_front - their_front) | grid.flood(grid.adjacent(own_front), own & free);
        let lost = (their_front - own_front) | grid.flood(grid.adjacent(their_front), theirs & free);
        lead += weight * (gained.len() as f32 - lost.len() as f32);
        weight *= FADING;
        free -= own_front | their_front | gained | lost;
        (own_front, their_front) =
            ((grid.adjacent(gained) & free) - theirs, (grid.adjacent(lost) & free) - own);
    }
    lead
}
