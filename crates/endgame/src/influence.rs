//! A quick guess at who gets a region's points, for move ordering.

use ews_grid::{Color, Grid, Point, PointSet};

use crate::form::{Forms, signed};
use crate::order::knob;
use crate::region::{Region, Terrain};
use crate::sum::Sum;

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
        terrain: &Terrain<N>,
        forms: &Forms,
        sum: &Sum<N>,
        last: Option<Point>,
        mover: Color,
        target: i32,
    ) -> Self {
        let (grid, raw) = (&terrain.grid, &sum.raw);
        let stops =
            sum.forms.iter().map(|&form| signed(mover, forms.stop(form, mover) + forms.stop(form, !mover)));
        let expected = stops.sum::<i32>() as f32 / 2.0 - lead(grid, raw, !mover) + knob(3, 1.0);
        let gap = (expected - target as f32 + 0.5) / (knob(4, 2.0) + knob(5, 0.1) * raw.open.len() as f32);
        let odds = if gap > 0.0 { 1.0 + gap } else { 1.0 / (1.0 - gap) };
        let size = 1.0 + raw.empty().len() as f32 + knob(6, 0.3) * (raw.open - raw.empty()).len() as f32;
        let size = size.powf(knob(7, 1.0));
        let mut odds = odds.powf(knob(8, 2.0));
        if let Some(point) = last.filter(|&it| raw.open.contains(it)) {
            let block = grid.flood(PointSet::of(point), raw.stones[!mover]);
            if !(grid.adjacent(block) & raw.empty()).has_several() {
                odds *= knob(9, 2.0);
            }
            if !grid.adjacent(PointSet::of(point)).intersects(raw.open - raw.stones[!mover]) {
                odds *= knob(10, 2.0);
            }
        }
        if sum.passed {
            odds *= knob(11, 1.0);
        }
        Self { proof: size / odds.powf(knob(12, 1.0)), disproof: size * odds }
    }
}

/// The lead of `color`, who has just moved. Each point goes to the side whose walls reach it in fewer steps, and an
/// enemy stone bars the way unless it is in atari.
#[inline]
pub fn lead<const N: usize>(grid: &Grid<N>, region: &Region<N>, color: Color) -> f32 {
    let empty = region.empty();
    let (mut own, mut theirs) = (region.stones[color], region.stones[!color]);
    let mut lead = 0.0;
    let mut doomed = PointSet::EMPTY;
    for block in grid.components(own) {
        if !(grid.adjacent(block) & empty).has_several() {
            doomed |= block;
        }
    }
    for block in grid.components(theirs) {
        let liberties = (grid.adjacent(block) & empty).len();
        lead += (knob(25, 1.0) + knob(26, 0.3) * block.len() as f32) / (liberties * liberties) as f32;
    }
    (own, theirs) = (own - doomed, theirs | doomed);
    let mut ours = grid.flood(region.anchored[color] - theirs, own) | (region.anchored[color] - theirs);
    let mut others = region.anchored[!color] - own;
    let mut free = region.open;
    let mut weight = 1.0;
    loop {
        (ours, others) = (ours & free, others & free);
        if (ours | others).is_empty() {
            break;
        }
        let (mine, yours) = (ours - others, others - ours);
        let joined = grid.flood(grid.adjacent(ours), own & free);
        let opposed = grid.flood(grid.adjacent(others), theirs & free);
        let (mine, yours) = (mine | joined, yours | opposed);
        lead += weight * (mine.len() as f32 - yours.len() as f32);
        weight *= knob(27, 0.9);
        free -= ours | others | joined | opposed;
        (ours, others) = (grid.adjacent(mine) - theirs, grid.adjacent(yours) - own);
    }
    let unreached = grid.flood(grid.adjacent(own & free), free - theirs).len() as f32
        - grid.flood(grid.adjacent(theirs & free), free - own).len() as f32;
    lead + knob(28, 0.0) * unreached
}
