//! The region of a life problem, and what is assumed about the rest of the board.

use ews_grid::{ByColor, Color, Grid, Point, WIDE, WideSet};

use crate::Board;
use crate::benson::safe;

// These were chosen by judgement.
/// An area with more empty points is open ground. No search would finish in it.
const MOST_EMPTY: usize = 48;
/// The same where no wall of the attacker bounds the area, so that it is in effect the whole board: 5x5.
const MOST_EMPTY_UNWALLED: usize = 25;
/// An area behind the wall with no more empty points may be a dead eye, which makes no block safe.
const POCKET: usize = 4;

/// The chain is not enclosed: its area is too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unenclosed;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    /// A stone of the chain in question.
    pub target: Point,
    pub defender: Color,
    /// The points that may be played, and the stones that may be captured.
    pub points: WideSet,
    /// The stones around it, of either side, which are taken to be safe.
    pub wall: WideSet,
    /// What makes a side's blocks safe if they touch it: its part of the wall, and empty points outside.
    pub refuge: ByColor<WideSet>,
    /// The points just outside by which the chain might escape: empty ones, and its side's stones that are
    /// not unconditionally alive.
    pub exits: WideSet,
    pub is_given: bool,
}

impl Region {
    /// The region of the chain at `target`, which must be a stone: the points `given` if they hold one of its
    /// liberties, or else the area that encloses it.
    pub fn new(
        grid: &Grid<WIDE>,
        board: &Board<WIDE>,
        target: Point,
        given: WideSet,
    ) -> Result<Self, Unenclosed> {
        let defender = if board.stones[Color::Black].contains(target) { Color::Black } else { Color::White };
        let alive = safe(grid, board.stones[defender], 0);
        if let Some(safe) = alive.filter(|safe| safe.stones.contains(target)) {
            // A chain that is alive as it stands assumes nothing.
            let (points, wall) = (grid.flood(WideSet::of(target), safe.all()), WideSet::EMPTY);
            let (refuge, exits) = (ByColor::default(), WideSet::EMPTY);
            return Ok(Self { target, defender, points, wall, refuge, exits, is_given: false });
        }
        let roles = Roles {
            grid,
            attackers: board.stones[!defender],
            defenders: board.stones[defender],
            friends: alive.map_or(WideSet::EMPTY, |safe| safe.stones),
            empty: board.empty(grid),
        };
        let chain = grid.flood(WideSet::of(target), roles.defenders);
        let is_given = roles.liberties(chain).intersects(given);
        let points = if is_given { roles.complete(given | chain) } else { roles.enclosure(chain)? };
        let border = grid.adjacent(points) - points;
        let wall = grid.flood(border, roles.attackers) | grid.flood(border, roles.defenders);
        let refuge = board.stones.map(|stones| border & (stones | roles.empty));
        let exits = refuge[defender] - roles.friends;
        let region = Self { target, defender, points, wall, refuge, exits, is_given };
        // A given region says where the chain has to live, so its open border is no way out.
        Ok(if is_given { region.sealed() } else { region })
    }

    /// The region with its exits given to the attacker. The defender's only refuge is then living stones.
    pub fn sealed(&self) -> Self {
        let mut sealed = Self { exits: WideSet::EMPTY, ..self.clone() };
        sealed.refuge[self.defender] -= self.exits;
        sealed.refuge[!self.defender] |= self.exits;
        sealed
    }
}

/// The points of the whole board, classified by their role in the fight.
struct Roles<'a> {
    grid: &'a Grid<WIDE>,
    attackers: WideSet,
    defenders: WideSet,
    /// The defender's stones that cannot be captured.
    friends: WideSet,
    empty: WideSet,
}

impl Roles<'_> {
    fn liberties(&self, stones: WideSet) -> WideSet {
        self.grid.adjacent(stones) & self.empty
    }

    /// The points that `seed` reaches without crossing the attacker's stones or living ones.
    fn area(&self, seed: WideSet) -> WideSet {
        self.grid.flood(seed, self.grid.all() - self.attackers - self.friends)
    }

    /// The small areas among those that `seed` meets.
    fn pockets(&self, seed: WideSet) -> WideSet {
        let small = self.grid.components(self.area(seed)).filter(|&area| (area & self.empty).len() <= POCKET);
        small.fold(WideSet::EMPTY, |all, area| all | area)
    }

    /// The blocks in or beside `points` that are short of liberties outside them. Any other block, of either
    /// side, becomes wall: that it is safe is assumed, and not proved.
    fn weak_blocks(&self, points: WideSet) -> WideSet {
        let near = [self.attackers, self.defenders - self.friends]
            .map(|stones| self.grid.flood(points | self.grid.adjacent(points), stones));
        let weak = near.into_iter().flat_map(|stones| self.grid.components(stones)).filter(|&block| {
            let outside = self.liberties(block) - points;
            !outside.has_several() || outside.is_subset(self.pockets(outside.lowest()))
        });
        weak.fold(WideSet::EMPTY, |all, block| all | block)
    }

    /// The empty points outside that would be the only outside liberty of a stone in `points`.
    fn lone_liberties(&self, points: WideSet) -> WideSet {
        let outside = (points & self.empty).iter().map(|point| self.liberties(WideSet::of(point)) - points);
        outside.filter(|outside| !outside.has_several()).fold(WideSet::EMPTY, |all, lone| all | lone)
    }

    /// The chain's area, grown until every block and move at its rim has two liberties outside, or none.
    fn enclosure(&self, chain: WideSet) -> Result<WideSet, Unenclosed> {
        let mut points = self.area(chain);
        loop {
            let weak = self.weak_blocks(points);
            let mut grown = points | weak | self.pockets(self.grid.adjacent(weak));
            if grown == points {
                grown |= self.liberties(weak) | self.lone_liberties(points);
            }
            if grown == points {
                break;
            }
            points = grown;
        }
        let is_walled = (self.grid.adjacent(points) - points).intersects(self.attackers);
        let most = if is_walled { MOST_EMPTY } else { MOST_EMPTY_UNWALLED };
        if (points & self.empty).len() <= most { Ok(points) } else { Err(Unenclosed) }
    }

    /// The areas outside `points` that could be eyes: pockets, and those with no attacker beside them.
    fn holes(&self, points: WideSet) -> WideSet {
        let rest = self.grid.all() - points - self.attackers - self.friends;
        let holes = self.grid.components(self.grid.flood(self.grid.adjacent(points), rest)).filter(|&area| {
            let is_walled = self.grid.adjacent(area).intersects(self.attackers - points);
            (area & self.empty).len() <= if is_walled { POCKET } else { MOST_EMPTY_UNWALLED }
        });
        holes.fold(WideSet::EMPTY, |all, area| all | area)
    }

    /// `given`, with its holes, the blocks in or beside it that may be captured, and their liberties.
    fn complete(&self, given: WideSet) -> WideSet {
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
