//! What a network is shown of a claim: its field and its area, and a few facts about the whole.
//!
//! A score is shown as a claim to spoil and to keep what is [nearer to the owner](Influence), with a few planes and
//! facts of its own. So its network can start from the weights of the other.

use ews_grid::{Move, Point, PointSet};
use ews_nn::FACTS;

use super::influence::Influence;
use crate::static_win::sure_halves;
use crate::{Arena, Claim, Ending, Goal};

// The planes. Those of `side` come twice: the owner's, and then the opponent's.
const SHOWN: u32 = 0;
const EMPTY: u32 = 1;
const KEEP: u32 = 2;
const AREA: u32 = 3;
/// What would be left of the area if all the owner's stones were safe.
const INNER: u32 = 4;
const BESIDE_WALL: u32 = 5;
/// Two planes: the points with the wall at one of their corners, and at several.
const WALL_AT_CORNERS: u32 = 6;
const EDGE: u32 = 8;
const CORNER: u32 = 9;
/// An empty point or a block.
const BESIDE_FOREIGN: u32 = 10;
/// In a region all of whose points touch the owner's stones.
const EYE: u32 = 11;
const LAST_MOVE: u32 = 12;
/// Three planes: the blocks with one to three liberties.
const LIBERTIES: u32 = 13;
const BESIDE_CHAIN: u32 = 16;
const BESIDE_KEEP: u32 = 17;
const SIDES: [u32; 2] = [18, 25];

/// The planes that mean something else in a score.
mod score {
    pub const CONTESTED: u32 = super::WALL_AT_CORNERS + 1;
    pub const SPOILED: u32 = super::CORNER;
    /// What is nearer to the opponent, and the stones that the claim itself must keep.
    pub const AT_RISK: u32 = super::BESIDE_CHAIN;
    /// Beside a point outside the field and the wall that is nearer to the owner.
    pub const BESIDE_TERRITORY: u32 = super::BESIDE_KEEP;
}

/// The planes that each side has, counted from its first.
mod side {
    pub const STONE: u32 = 0;
    /// Three planes: the moves that leave their block no liberty to two.
    pub const LIBERTIES_AFTER: u32 = 1;
    pub const CAPTURES: u32 = 4;
    /// The points with its stones, or the edge, on all sides.
    pub const SURROUNDED: u32 = 5;
    pub const LARGE_BLOCK: u32 = 6;
}

const LARGE_BLOCK: usize = 3;

#[derive(Clone, Default)]
pub struct Inputs {
    /// The indices of the points that are shown, in order.
    pub points: Vec<usize>,
    /// For each of them, a bit for each plane.
    pub planes: Vec<u32>,
    pub facts: [f32; FACTS],
    /// The planes by index.
    board: Vec<u32>,
}

impl Inputs {
    #[inline(always)]
    pub fn encode<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        claim: &Claim<N>,
        home: PointSet<N>,
        is_owners_turn: bool,
        last: Move,
    ) {
        let Goal::Score { halves, spoiled } = claim.goal else {
            self.describe(arena, claim, is_owners_turn, last);
            return self.gather(claim.field | claim.area());
        };
        let (grid, influence) = (&arena.grid, Influence::of(arena, claim, home));
        let Influence { owned, contested } = influence;
        let area = (owned & claim.field) - claim.own - arena.widen(claim.wall) - spoiled;
        let likeness = Claim { keep: owned & claim.own, goal: Goal::Spoil(area), ..*claim };
        self.describe(arena, &likeness, is_owners_turn, last);
        for (plane, points) in [
            (score::CONTESTED, contested),
            (score::SPOILED, spoiled),
            (score::AT_RISK, (claim.field - owned - contested - claim.own) | claim.keep),
            (score::BESIDE_TERRITORY, grid.adjacent(owned - claim.field - claim.wall)),
        ] {
            claim.field.iter().for_each(|point| self.board[point.index()] &= !(1 << plane));
            self.mark(plane, points & claim.field);
        }
        self.gather(claim.field);
        let spare = (influence.halves(is_owners_turn) as f32 - f32::from(halves)) / 2.0;
        let missing = usize::from(halves).saturating_sub(sure_halves(arena, claim));
        // In the place of the facts about a chain, and of the two that are unused.
        (self.facts[1], self.facts[2]) = (spare.clamp(-2.0, 2.0), (spare / 4.0).clamp(-2.5, 2.5));
        self.facts[FACTS - 3..].copy_from_slice(&[
            (missing as f32).sqrt() / 2.0,
            (contested.len() as f32).sqrt() / 2.0,
            (missing as f32 / 4.0).min(2.0),
        ]);
    }

    #[inline(always)]
    fn gather<const N: usize>(&mut self, shown: PointSet<N>) {
        self.points.clear();
        self.points.extend(shown.iter().map(Point::index));
        self.planes.clear();
        self.planes.extend(self.points.iter().map(|&index| self.board[index]));
    }

    /// Sets the planes by index and the facts, for a claim to spoil.
    #[inline(always)]
    fn describe<const N: usize>(
        &mut self,
        arena: &Arena<N>,
        claim: &Claim<N>,
        is_owners_turn: bool,
        last: Move,
    ) {
        let (grid, foreign, stones) = (&arena.grid, claim.foreign(arena), claim.own | claim.wall);
        let (shown, empty, rooms) = (claim.field | claim.area(), claim.empty(), claim.field - claim.own);
        self.board.clear();
        self.board.resize(grid.size().cells(), 0);
        let (left, right) = (grid.left(claim.wall), grid.right(claim.wall));
        let [a, b, c, d] = [grid.up(left), grid.down(left), grid.up(right), grid.down(right)];
        let (across, along) =
            (grid.left(grid.all()) & grid.right(grid.all()), grid.up(grid.all()) & grid.down(grid.all()));
        let open = (rooms - grid.adjacent(stones)) | grid.adjacent(foreign);
        let (inner, eyes) = (claim.area() - arena.widen(stones), rooms - grid.flood(open, rooms));
        let blocks_beside_foreign = arena.parts_at(foreign, claim.own) | arena.parts_at(foreign, claim.enemy);
        for (plane, points) in [
            (SHOWN, shown),
            (EMPTY, empty),
            (KEEP, claim.keep),
            (AREA, claim.area()),
            (INNER, inner),
            (BESIDE_WALL, grid.adjacent(claim.wall)),
            (WALL_AT_CORNERS, a | b | c | d),
            (WALL_AT_CORNERS + 1, (a & b) | (c & d) | ((a | b) & (c | d))),
            (EDGE, shown - (across & along)),
            (CORNER, shown - across - along),
            (BESIDE_FOREIGN, grid.adjacent(foreign) | blocks_beside_foreign),
            (EYE, eyes),
            (LAST_MOVE, last.point().map_or(PointSet::EMPTY, PointSet::of)),
            (BESIDE_CHAIN, grid.adjacent(claim.chain)),
            (BESIDE_KEEP, grid.adjacent(claim.keep)),
            (SIDES[0] + side::SURROUNDED, empty - grid.adjacent(grid.all() - stones)),
            (SIDES[1] + side::SURROUNDED, empty - grid.adjacent(grid.all() - claim.enemy)),
        ] {
            self.mark(plane, points & shown);
        }
        self.mark_blocks(arena, claim);
        let (kept, regions) = (grid.components(claim.keep).count(), grid.components(rooms).count());
        let flags = [
            is_owners_turn,
            claim.eyes > 0,
            claim.eyes > 1,
            kept == 0,
            arena.ending == Ending::Seki,
            last == Move::Pass,
        ];
        let counts = [
            shown.len(),
            empty.len(),
            claim.area().len(),
            inner.len(),
            claim.enemy.len(),
            kept,
            regions,
            claim.chain_liberties(arena).len(),
        ];
        let counts = counts.map(|count| (count as f32).sqrt() / 2.0);
        self.facts = [0.0; FACTS];
        self.facts
            .iter_mut()
            .zip(flags.map(f32::from).into_iter().chain(counts))
            .for_each(|(it, fact)| *it = fact);
    }

    #[inline(always)]
    fn mark<const N: usize>(&mut self, plane: u32, points: PointSet<N>) {
        points.iter().for_each(|point| self.board[point.index()] |= 1 << plane);
    }

    #[inline(always)]
    fn mark_blocks<const N: usize>(&mut self, arena: &Arena<N>, claim: &Claim<N>) {
        let (grid, empty) = (&arena.grid, claim.empty());
        let anchors = [grid.adjacent(claim.wall), PointSet::EMPTY];
        for (index, stones) in [claim.own, claim.enemy].into_iter().enumerate() {
            let (first, mut roomy, mut short) = (SIDES[index], anchors[index], PointSet::EMPTY);
            self.mark(first + side::STONE, stones);
            for block in grid.components(stones) {
                let liberties = grid.adjacent(block) & empty;
                if let count @ 1..=3 = liberties.len() as u32 {
                    self.mark(LIBERTIES + count - 1, block);
                }
                if block.len() >= LARGE_BLOCK {
                    self.mark(first + side::LARGE_BLOCK, block);
                }
                if !liberties.has_several() {
                    self.mark(SIDES[1 - index] + side::CAPTURES, liberties);
                }
                (roomy, short) =
                    if liberties.len() > 3 { (roomy | liberties, short) } else { (roomy, short | block) };
            }
            for stone in (empty - roomy).iter().map(PointSet::of) {
                let block = if grid.adjacent(stone).intersects(short) {
                    grid.flood(stone, short | stone)
                } else {
                    stone
                };
                if let count @ 0..=2 = (grid.adjacent(block) & (empty - stone)).len() as u32 {
                    self.mark(first + side::LIBERTIES_AFTER + count, stone);
                }
            }
        }
    }
}
