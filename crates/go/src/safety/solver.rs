//! Solves a region's game: does the owner, moving second, take all of it, and how many of the chain's
//! liberties does it keep there meanwhile?
//!
//! # Soundness
//! The opponent may pass, and no ko rule binds it. A line that repeats a position counts as lost, so a win is
//! a finite strategy. Whatever else cuts the search short can only miss a win.

use std::sync::Arc;

use ews_grid::{Grid, Key, PointSet, Size};
use multiversion::multiversion;
use xxhash_rust::xxh3::xxh3_128_with_seed;

use super::memo::{Bounds, Memo};
use super::region::Region;
use crate::Rules;

/// No larger region is searched. This and the next were tuned for time on 5x5 and 6x6.
const MOST_POINTS: usize = 14;
/// Nor is one with more points than this away from the chain.
const MOST_UNREACHED: usize = 9;
/// A longer line counts as lost.
const MOST_DEPTH: usize = 24;
/// So does a region that needs more searches than this, some tens of milliseconds, or more than the memo
/// holds. This keeps the search within its time limit.
const MOST_SEARCHES: usize = 30_000;

/// The solver of the regions of one board, under one set of rules.
#[derive(Clone, Debug)]
pub struct Regions<const N: usize> {
    memo: Arc<Memo>,
    /// Sets the keys apart from those of other boards and rules.
    salt: u64,
    suicide: bool,
    /// The regions that are being searched, outermost first.
    line: Vec<Key>,
    /// How many more may be searched for the outermost.
    budget: usize,
}

#[inline(always)]
pub(super) fn is_worth_trying<const N: usize>(points: PointSet<N>, touching: PointSet<N>) -> bool {
    let unreached = (points - touching).len();
    unreached <= 2 || points.len() <= MOST_POINTS && unreached <= MOST_UNREACHED
}

impl<const N: usize> Regions<N> {
    pub fn new(size: Size, rules: Rules, memo: Arc<Memo>) -> Self {
        let salt = size.columns() as u64 | (size.rows() as u64) << 8 | u64::from(rules.suicide) << 16;
        Self { memo, salt, suicide: rules.suicide, line: Vec::new(), budget: 0 }
    }

    /// The liberties, up to `wanted`, that the chain is sure of in `region`; `None` if it may not own it.
    #[inline(always)]
    pub fn liberties(&mut self, grid: &Grid<N>, region: Region<N>, wanted: u8) -> Option<u8> {
        self.most_liberties(grid, region, 0, wanted)
    }

    /// The most liberties, from `least` to `most`, with which the owner wins.
    #[inline(always)]
    fn most_liberties(&mut self, grid: &Grid<N>, region: Region<N>, least: u8, most: u8) -> Option<u8> {
        let touching = region.touching(grid);
        let mut kept = (least..=most.min(1)).rev().find(|&kept| region.is_settled(grid, touching, kept));
        // Two eyes need a stone between them.
        let room = (touching & region.empty()).len().min(region.points.len() / 2);
        let (least, most) = (kept.map_or(least, |kept| kept + 1), most.min(room.min(2) as u8));
        if least > most || region.points.len() > MOST_POINTS {
            return kept;
        }
        let key = self.key(region);
        let mut bounds = self.memo.get(key);
        for liberties in least..=most {
            if liberties >= bounds.won {
                if liberties >= bounds.lost || !self.enter(key) {
                    break;
                }
                let is_won = search(self, grid, region, liberties);
                self.line.pop();
                bounds = if is_won {
                    Bounds { won: liberties + 1, ..bounds }
                } else {
                    Bounds { lost: liberties, ..bounds }
                };
                self.memo.set(key, bounds);
                if !is_won {
                    break;
                }
            }
            kept = Some(liberties);
        }
        kept
    }

    /// Starts the search of a region, unless it is under way already or the search has gone on too long.
    fn enter(&mut self, key: Key) -> bool {
        if self.line.is_empty() {
            self.budget = MOST_SEARCHES.min(self.memo.capacity());
        }
        let may_enter = self.budget > 0 && self.line.len() < MOST_DEPTH && !self.line.contains(&key);
        if may_enter {
            self.budget -= 1;
            self.line.push(key);
        }
        may_enter
    }

    #[inline(always)]
    pub fn key(&self, region: Region<N>) -> Key {
        let sets =
            [region.points, region.own | region.links, region.enemy | region.links].map(PointSet::words);
        let hash = xxh3_128_with_seed(bytemuck::cast_slice(sets.as_flattened()), self.salt);
        Key::from_hash(hash)
    }

    /// Whether the owner wins every part of `rest`, with `liberties` among them.
    #[inline(always)]
    pub fn wins_parts(&mut self, grid: &Grid<N>, mut rest: Region<N>, mut liberties: u8) -> bool {
        while !rest.points.is_empty() {
            let mut part = grid.flood(rest.points.lowest(), rest.points);
            // Leave the larger part for last, so it is searched once, for just the liberties still missing.
            if part != rest.points && 2 * part.len() > rest.points.len() {
                part = grid.flood((rest.points - part).lowest(), rest.points);
            }
            let least = if part == rest.points { liberties } else { 0 };
            let Some(kept) = self.most_liberties(grid, rest.part(part), least, liberties) else {
                return false;
            };
            (rest, liberties) = (rest.part(rest.points - part), liberties - kept);
        }
        liberties == 0
    }
}

/// The empty points, best first, and how many there are. Both sides want those with most room beyond
/// them; the weights were chosen by judgement.
#[inline(always)]
fn order_moves<const N: usize>(
    grid: &Grid<N>,
    region: Region<N>,
    touching: PointSet<N>,
) -> ([PointSet<N>; MOST_POINTS + 1], usize) {
    let (unreached, empty) = (region.points - touching, region.empty());
    let (mut points, mut scores) = ([PointSet::EMPTY; MOST_POINTS + 1], [0; MOST_POINTS + 1]);
    for (mut place, point) in empty.iter().map(PointSet::of).enumerate() {
        let around = grid.adjacent(point);
        let doubled = (around & unreached).len() + (around & region.own).len() + (point & touching).len();
        let score = 2 * doubled + (around & empty).len();
        while place > 0 && scores[place - 1] < score {
            (points[place], scores[place]) = (points[place - 1], scores[place - 1]);
            place -= 1;
        }
        (points[place], scores[place]) = (point, score);
    }
    (points, empty.len())
}

/// Whether the owner has an answer to every move.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
#[inline(never)]
fn search<const N: usize>(solver: &mut Regions<N>, grid: &Grid<N>, region: Region<N>, liberties: u8) -> bool {
    let touching = region.touching(grid);
    let (order, count) = order_moves(grid, region, touching);
    let mut killer = PointSet::EMPTY;
    // The last of these is the empty set, which is a pass.
    for &stone in &order[..=count] {
        let after = region.after_intrusion(grid, stone, solver.suicide);
        if stone.intersects(region.links) {
            for outcome in [after, region.after_answer(grid, stone, touching)].into_iter().flatten() {
                if !solver.wins_parts(grid, outcome, liberties) {
                    return false;
                }
            }
            continue;
        }
        let Some(after) = after else { continue };
        let mut untried = after.empty();
        let freed = (untried - region.empty()).iter().map(PointSet::of);
        let mut candidates = [killer].into_iter().chain(order[..count].iter().copied()).chain(freed);
        killer = loop {
            let Some(answer) = candidates.next() else { return false };
            if !answer.intersects(untried) {
                continue;
            }
            untried -= answer;
            // A stone that neither joins the chain nor captures seldom helps, and is costly to refute.
            if let Some(answered) = after.after_answer(grid, answer, touching)
                && (answer.intersects(touching) || answered.enemy != after.enemy)
                && solver.wins_parts(grid, answered, liberties)
            {
                break answer;
            }
        };
    }
    true
}
