//! A first look at the board: which stones look safe, and which chains make a group. These are estimates. They
//! choose the question and its assumptions, and never answer it.

use ews_go::network::{Inputs, Network, View};
use ews_go::{Board, Position};
use ews_grid::{ByColor, Color, Grid, Point, WIDE, WideSet};
use ews_search::sort_by_float;

use crate::owner;
use crate::region::near;

// These were chosen by judgement, on problems from books.
/// A friend's hold is above this.
const FRIEND_HOLD: f32 = 0.55;
/// A chain is outside the group if it has this much more room than the named one, and more than `OUTSIDE_ROOM`.
const MORE_ROOM: usize = 8;
const OUTSIDE_ROOM: usize = 20;
/// The links by which a chain may be joined to the named one.
const LINKS: usize = 3;
/// The largest chain has at most this many times the stones of an essential one.
const ESSENTIAL: usize = 3;
/// A group's stake loses this share if it looks safe, and is halved by this much room.
const SAFETY: f32 = 0.9;
const ROOM: f32 = 10.0;
/// A chain that is only a part of a group has this share of its own stake.
const PART: f32 = 0.3;
const MOST_GROUPS: usize = 8;

pub struct Survey {
    pub(crate) grid: Grid<WIDE>,
    pub(crate) board: Board<WIDE>,
    /// By the side that moves first: its ownership of each point, in the opinion of the whole-board network.
    ownership: ByColor<Vec<f32>>,
}

/// A group that a problem could be about.
pub struct Group {
    /// A stone of its largest chain.
    pub stone: Point,
    pub essential: WideSet,
    /// Its stones, discounted as far as they look safe or have room to run.
    pub stake: f32,
}

impl Survey {
    pub fn new(position: &Position) -> Self {
        let (grid, board) = (*position.grid(), *position.board());
        Self { grid, board, ownership: ByColor::from_fn(|mover| ownership(&grid, board, mover)) }
    }

    /// How surely `color` owns `points` if `first` moves first, from -1 to 1.
    pub fn hold(&self, color: Color, points: WideSet, first: Color) -> f32 {
        color.sign() * first.sign() * mean(&self.ownership[first], points)
    }

    /// The other stones of `color` that look safe even if its `stones` are lost.
    pub(crate) fn friends(&self, color: Color, stones: WideSet) -> WideSet {
        let (grid, mut board) = (&self.grid, self.board);
        board.stones[color] -= stones;
        board.stones[!color] |= stones;
        for side in [color, !color] {
            let captured = board.without_liberties(grid, side, board.empty(grid));
            board.stones[side] -= captured;
        }
        let ownership = ownership(grid, board, !color);
        let is_safe = |block: &WideSet| -mean(&ownership, *block) > FRIEND_HOLD;
        grid.components(board.stones[color]).filter(is_safe).fold(WideSet::EMPTY, |all, block| all | block)
    }

    /// The chains that share their fate with the one at `stone`.
    pub fn group(&self, stone: Point) -> WideSet {
        let Self { grid, board, .. } = self;
        let color = owner(board, stone);
        let chain = grid.flood(WideSet::of(stone), board.stones[color]);
        let room = (self.room(color, chain) + MORE_ROOM).max(OUTSIDE_ROOM);
        let dependants = grid.components(board.stones[color] - self.friends(color, chain));
        let dependants =
            dependants.filter(|&block| self.room(color, block) <= room).fold(chain, |all, block| all | block);
        let barriers = board.occupied() - dependants;
        (0..LINKS).fold(chain, |group, _| grid.flood(near(grid, group, dependants, barriers), dependants))
    }

    /// The groups that could be at stake, the largest stake first. There is one at least, if there is a stone. Those
    /// with a liberty among the points `given` come alone.
    pub fn groups_in_danger(&self, given: WideSet) -> Vec<Group> {
        let (grid, mut groups) = (&self.grid, Vec::<Group>::new());
        for color in Color::BOTH {
            let mut chains: Vec<WideSet> = grid.components(self.board.stones[color]).collect();
            chains.sort_by_key(|chain| std::cmp::Reverse(chain.len()));
            let mut grouped = WideSet::EMPTY;
            for chain in chains {
                let stone = chain.first().expect("a chain has a stone");
                let group = if chain.intersects(grouped) { chain } else { self.group(stone) };
                let essential = self.essential(group, stone);
                let danger = 1.0 - self.hold(color, essential, !color).max(0.0) * SAFETY;
                let confinement = 1.0 / (1.0 + (self.room(color, essential) as f32 / ROOM).powi(2));
                let part = if chain.intersects(grouped) { PART } else { 1.0 };
                let stake = group.len() as f32 * danger * confinement * part;
                if groups.iter().all(|it| it.essential != essential) {
                    groups.push(Group { stone, essential, stake });
                }
                grouped |= group;
            }
        }
        if groups.iter().any(|it| grid.adjacent(it.essential).intersects(given)) {
            groups.retain(|it| grid.adjacent(it.essential).intersects(given));
        }
        sort_by_float(&mut groups, |it| -it.stake);
        groups.truncate(MOST_GROUPS);
        groups
    }

    /// The chains of `group` that are large enough to count as its life, and the one at `stone`.
    pub fn essential(&self, group: WideSet, stone: Point) -> WideSet {
        let largest = self.grid.components(group).map(WideSet::len).max().unwrap_or(0);
        let chains = self
            .grid
            .components(group)
            .filter(|chain| ESSENTIAL * chain.len() >= largest || chain.contains(stone));
        chains.fold(WideSet::EMPTY, |all, chain| all | chain)
    }

    /// The empty points off the first line that `block` reaches in four steps, away from the opponent's stones.
    fn room(&self, color: Color, block: WideSet) -> usize {
        let Self { grid, board, .. } = self;
        let empty = board.empty(grid);
        let free = empty - grid.adjacent(board.stones[!color]);
        let first = grid.adjacent(block) & empty;
        let reached = (0..3).fold(first, |reached, _| reached | (grid.adjacent(reached) & free));
        (reached & free & grid.interior(grid.all())).len()
    }
}

/// For the `mover`.
fn ownership(grid: &Grid<WIDE>, board: Board<WIDE>, mover: Color) -> Vec<f32> {
    let view = View { size: grid.size(), board, mover, by_territory: false, ko: None, last_moves: [None; 2] };
    Network::built_in().evaluate(&Inputs::of(grid, &view)).ownership
}

fn mean(values: &[f32], points: WideSet) -> f32 {
    points.iter().map(|point| values[point.index()]).sum::<f32>() / points.len() as f32
}
