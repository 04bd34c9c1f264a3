//! What the network is shown of a state: the points in reach, and a few facts about the whole.
//!
//! Nothing says where the wall's stones are, or which way the board is turned, so a shape looks the same anywhere.

use ews_grid::{ByColor, Color, Move, Point, PointSet};
use ews_nn::FACTS;

use crate::arena::Arena;
use crate::state::State;
use crate::{ATTACKER, DEFENDER};

// The planes. Those of `side` come twice: the attacker's, and then the defender's.
const IN_REACH: u32 = 0;
const GROUP: u32 = 1;
/// Four planes: the blocks with one to four liberties.
const LIBERTIES: u32 = 2;
/// Two planes: the blocks with at least this many stones.
const LARGE_BLOCKS: (u32, [usize; 2]) = (6, [2, 4]);
const EDGE: u32 = 8;
const CORNER: u32 = 9;
/// Two planes: the points with the wall at one of their corners, and at several.
const WALL_AT_CORNERS: u32 = 10;
const BAN: u32 = 12;
const LAST_MOVE: u32 = 13;
/// The defender's stones cut it off from the wall.
const ENCLOSED: u32 = 14;
/// The defender's stones are on all its sides.
const SURROUNDED: u32 = 15;
const ANCHORED: u32 = 16;
const SIDES: ByColor<u32> = ByColor::new(18, 25);

/// The planes that each side has, counted from its first.
mod side {
    pub const STONE: u32 = 0;
    /// A stone here could not be captured.
    pub const SAFE: u32 = 1;
    /// Four planes: the moves that leave their block no liberty to three.
    pub const LIBERTIES_AFTER: u32 = 2;
    pub const CAPTURES: u32 = 6;
}

#[derive(Clone, Default)]
pub struct Inputs {
    /// The indices of the points in reach, in order.
    pub points: Vec<usize>,
    /// For each of them, a bit for each plane.
    pub planes: Vec<u32>,
    pub facts: [f32; FACTS],
    /// The planes by index.
    board: Vec<u32>,
}

/// What a stone on each point would join or capture.
#[derive(Clone)]
pub struct Neighbours<const N: usize> {
    /// The liberties of the blocks of each side that have at most four.
    short: ByColor<Vec<PointSet<N>>>,
    /// The points where a stone of each side would have four liberties or an anchor.
    roomy: ByColor<PointSet<N>>,
    captures: ByColor<PointSet<N>>,
}

impl<const N: usize> Default for Neighbours<N> {
    fn default() -> Self {
        Self { short: ByColor::default(), roomy: ByColor::default(), captures: ByColor::default() }
    }
}

impl Inputs {
    /// `neighbours` is scratch space.
    #[inline(always)]
    pub fn encode<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        state: &State<N>,
        last_move: Move,
        neighbours: &mut Neighbours<N>,
    ) {
        let (grid, wall, group) = (&arena.grid, state.wall(arena), state.group(arena));
        let reach = grid.flood(group, arena.points - wall);
        self.board.clear();
        self.board.resize(grid.size().cells(), 1 << IN_REACH);
        let anchored = grid.flood(arena.anchors[DEFENDER], state.stones[DEFENDER]);
        let safe = ByColor::new(grid.adjacent(wall), grid.adjacent(anchored));
        let safe = ByColor::from_fn(|color| (safe[color] | arena.anchors[color]) & reach);
        let space = reach - state.stones[DEFENDER];
        self.mark(GROUP, group);
        self.mark(EDGE, (arena.edges[0] | arena.edges[1]) & reach);
        self.mark(CORNER, arena.edges[0] & arena.edges[1] & reach);
        self.mark(BAN, state.ban);
        self.mark(LAST_MOVE, last_move.point());
        self.mark(ENCLOSED, space - grid.flood(safe[ATTACKER], space));
        self.mark(SURROUNDED, space - grid.adjacent(space) - safe[ATTACKER]);
        self.mark(ANCHORED, anchored);
        let (left, right) = (grid.left(wall), grid.right(wall));
        let [a, b, c, d] = [grid.up(left), grid.up(right), grid.down(left), grid.down(right)];
        self.mark(WALL_AT_CORNERS, (a | b | c | d | arena.cornered) & reach);
        self.mark(
            WALL_AT_CORNERS + 1,
            ((a & b) | (c & d) | ((a | b) & (c | d)) | ((a | b | c | d) & arena.cornered)) & reach,
        );

        let empty = state.empty(arena) & reach;
        (neighbours.roomy, neighbours.captures) = (safe, ByColor::default());
        for color in Color::BOTH {
            self.mark(SIDES[color] + side::STONE, state.stones[color] & reach);
            self.mark(SIDES[color] + side::SAFE, safe[color]);
            neighbours.short[color].clear();
            for block in grid.components((state.stones[color] & reach) - anchored) {
                self.mark_block(color, block, grid.adjacent(block) & empty, neighbours);
            }
        }
        for color in Color::BOTH {
            self.mark_moves(arena, state, empty, color, neighbours);
        }

        self.points.clear();
        self.points.extend(reach.iter().map(Point::index));
        self.planes.clear();
        self.planes.extend(self.points.iter().map(|&point| self.board[point]));
        self.facts = [0.0; FACTS];
        self.facts[5 * state.mover as usize + state.terms as usize] = 1.0;
        self.facts[10..14].copy_from_slice(&[
            reach.len() as f32 / 16.0 - 2.0,
            empty.len() as f32 / 8.0 - 2.0,
            f32::from(!safe[DEFENDER].is_empty()),
            f32::from(!state.ban.is_empty()),
        ]);
    }

    #[inline(always)]
    fn mark(&mut self, plane: u32, points: impl IntoIterator<Item = Point>) {
        for point in points {
            self.board[point.index()] |= 1 << plane;
        }
    }

    #[inline(always)]
    fn mark_block<const N: usize>(
        &mut self,
        color: Color,
        block: PointSet<N>,
        liberties: PointSet<N>,
        neighbours: &mut Neighbours<N>,
    ) {
        let (first, sizes) = LARGE_BLOCKS;
        let mut planes =
            (u32::from(block.len() >= sizes[0]) | u32::from(block.len() >= sizes[1]) << 1) << first;
        match liberties.len() as u32 {
            count @ 1..=4 => {
                planes |= 1 << (LIBERTIES + count - 1);
                neighbours.short[color].push(liberties);
                neighbours.captures[!color] |= if count == 1 { liberties } else { PointSet::EMPTY };
            }
            _ => neighbours.roomy[color] |= liberties,
        }
        for point in block {
            self.board[point.index()] |= planes;
        }
    }

    #[inline(always)]
    fn mark_moves<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        state: &State<N>,
        empty: PointSet<N>,
        color: Color,
        Neighbours { short, roomy, captures }: &Neighbours<N>,
    ) {
        let grid = &arena.grid;
        self.mark(SIDES[color] + side::CAPTURES, captures[color]);
        for point in empty - roomy[color] - grid.interior(empty) {
            let stone = PointSet::of(point);
            let mut liberties = grid.adjacent(stone) & empty;
            if captures[color].contains(point) {
                let after = State { mover: color, ..*state }.after(arena, Move::Place(point));
                liberties = grid.adjacent(grid.flood(stone, after.stones[color])) & after.empty(arena);
            }
            for &joined in &short[color] {
                liberties |= if joined.intersects(stone) { joined - stone } else { PointSet::EMPTY };
            }
            if let count @ 0..4 = liberties.len() as u32 {
                self.board[point.index()] |= 1 << (SIDES[color] + side::LIBERTIES_AFTER + count);
            }
        }
    }
}
