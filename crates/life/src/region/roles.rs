//! The rules by which a region is completed, so that no block at its rim is plainly short of liberties.

use ews_go::Board;
use ews_go::benson::safe;
use ews_grid::{Color, Grid, Point, WIDE, WideSet};

// These were chosen by judgement.
/// An area with more empty points is open ground. No search would finish in it.
const MOST_EMPTY: usize = 48;
/// The same where no wall of the attacker bounds the area, so that it is in effect the whole board: 5x5.
const MOST_EMPTY_UNWALLED: usize = 25;
/// An area behind the wall with no more empty points may be a dead eye, which makes no block safe.
const POCKET: usize = 4;

/// The points of the whole board, classified by their role in the fight.
#[derive(Clone, Copy)]
pub struct Roles<'a> {
    pub grid: &'a Grid<WIDE>,
    pub target: Point,
    /// The essential chains.
    pub group: WideSet,
    pub defender: Color,
    pub attackers: WideSet,
    pub defenders: WideSet,
    /// The defender's stones that are taken to be safe.
    pub friends: WideSet,
    /// Stones of either side that stay out of the region, however it grows round them.
    pub firm: WideSet,
    pub empty: WideSet,
}

impl<'a> Roles<'a> {
    /// The friends are at first the stones that are unconditionally alive.
    pub fn new(grid: &'a Grid<WIDE>, board: &Board<WIDE>, target: Point, group: WideSet) -> Self {
        let defender = crate::owner(board, target);
        let (attackers, defenders) = (board.stones[!defender], board.stones[defender]);
        let friends = safe(grid, defenders, 0).map_or(WideSet::EMPTY, |safe| safe.stones);
        let (group, empty) = (grid.flood(group, defenders), board.empty(grid));
        Self { grid, target, group, defender, attackers, defenders, friends, firm: friends, empty }
    }

    pub fn liberties(&self, stones: WideSet) -> WideSet {
        self.grid.adjacent(stones) & self.empty
    }

    pub fn first_line(&self) -> WideSet {
        self.grid.all() - self.grid.interior(self.grid.all())
    }

    /// The points that `seed` reaches without crossing the attacker's stones or living ones.
    pub fn area(&self, seed: WideSet) -> WideSet {
        self.grid.flood(seed, self.grid.all() - self.attackers - self.friends)
    }

    /// The small areas among those that `seed` meets.
    pub fn pockets(&self, seed: WideSet) -> WideSet {
        let small = self.grid.components(self.area(seed)).filter(|&area| (area & self.empty).len() <= POCKET);
        small.fold(WideSet::EMPTY, |all, area| all | area)
    }

    /// The blocks in or beside `points` that are short of liberties outside them. Any other block, of either
    /// side, becomes wall: that it is safe is assumed, and not proved.
    pub fn weak_blocks(&self, points: WideSet) -> WideSet {
        let near = [self.attackers, self.defenders]
            .map(|stones| self.grid.flood(points | self.grid.adjacent(points), stones - self.firm));
        let weak = near.into_iter().flat_map(|stones| self.grid.components(stones)).filter(|&block| {
            let outside = self.liberties(block) - points;
            !outside.has_several() || outside.is_subset(self.pockets(outside.lowest()))
        });
        weak.fold(WideSet::EMPTY, |all, block| all | block)
    }

    /// The empty points outside that would be the only outside liberty of a stone among the `foreseen` `points`.
    fn lone_liberties(&self, points: WideSet, foreseen: WideSet) -> WideSet {
        let outside =
            (points & foreseen & self.empty).iter().map(|point| self.liberties(WideSet::of(point)) - points);
        outside.filter(|outside| !outside.has_several()).fold(WideSet::EMPTY, |all, lone| all | lone)
    }

    /// `points`, grown until every block at the rim has two liberties outside, or none; and so has every move among
    /// the points `foreseen`.
    pub fn close(&self, mut points: WideSet, foreseen: WideSet) -> WideSet {
        loop {
            let weak = self.weak_blocks(points);
            let mut grown = points | weak | self.pockets(self.grid.adjacent(weak));
            if grown == points {
                grown |= self.liberties(weak) | self.lone_liberties(points, foreseen);
            }
            if grown == points {
                return points;
            }
            points = grown;
        }
    }

    /// The group's area, closed; `None` if that is open ground.
    pub fn enclosure(&self) -> Option<WideSet> {
        let points = self.close(self.area(self.group), self.empty);
        let is_walled = (self.grid.adjacent(points) - points).intersects(self.attackers);
        let most = if is_walled { MOST_EMPTY } else { MOST_EMPTY_UNWALLED };
        ((points & self.empty).len() <= most).then_some(points)
    }

    /// The areas outside `points` that could be eyes: pockets, and those with no attacker beside them.
    pub fn holes(&self, points: WideSet) -> WideSet {
        let rest = self.grid.all() - points - self.attackers - self.friends;
        let holes = self.grid.components(self.grid.flood(self.grid.adjacent(points), rest)).filter(|&area| {
            let is_walled = self.grid.adjacent(area).intersects(self.attackers - points);
            (area & self.empty).len() <= if is_walled { POCKET } else { MOST_EMPTY_UNWALLED }
        });
        holes.fold(WideSet::EMPTY, |all, area| all | area)
    }

    /// `given`, with its holes, the blocks in or beside it that may be captured, and their liberties.
    pub fn complete(&self, given: WideSet) -> WideSet {
        let mut points = given - self.attackers - self.friends;
        loop {
            let near = points | self.grid.adjacent(points);
            let defenders = self.grid.flood(near, self.defenders - self.friends);
            points |= defenders | self.liberties(defenders);
            let weak = self.weak_blocks(points);
            let all = points | weak | self.liberties(weak);
            let beside = (self.grid.adjacent(all) & self.defenders) - self.friends;
            let left_out = ((beside | self.weak_blocks(all)) - all) | self.holes(all);
            if left_out.is_empty() {
                return all;
            }
            points = all | left_out;
        }
    }
}
