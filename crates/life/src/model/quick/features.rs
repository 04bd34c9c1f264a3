//! The quick network's input: the features of a state and of the move that led to it.
//!
//! Each feature is a tuple of small counts, so it is the same in any corner and on any board.

use ews_grid::{Move, PointSet};

use crate::arena::Arena;
use crate::state::State;
use crate::{ATTACKER, DEFENDER};

/// A family of features: where its numbers start, and how many values each of its counts may take.
#[derive(Clone, Copy)]
struct Family<const K: usize> {
    start: usize,
    limits: [usize; K],
}

impl<const K: usize> Family<K> {
    const fn end(self) -> usize {
        let (mut size, mut i) = (1, 0);
        while i < K {
            size *= self.limits[i];
            i += 1;
        }
        self.start + size
    }

    const fn then<const L: usize>(self, limits: [usize; L]) -> Family<L> {
        Family { start: self.end(), limits }
    }

    /// The index of a feature. Each count is clamped to its limit.
    #[inline(always)]
    fn of(self, counts: [usize; K]) -> usize {
        self.start + (0..K).fold(0, |code, i| code * self.limits[i] + counts[i].min(self.limits[i] - 1))
    }
}

const TURN: Family<3> = Family { start: 0, limits: [2, 5, 2] };
const CHAIN: Family<3> = TURN.then([7, 5, 2]);
const ROOM: Family<2> = CHAIN.then([20, 4]);
const BLOCK: Family<4> = ROOM.then([2, 4, 6, 4]);
const SPACE: Family<4> = BLOCK.then([9, 3, 4, 4]);
const SHAPE: Family<6> = SPACE.then([5, 3, 5, 4, 3, 2]);
const SETTING: Family<5> = SHAPE.then([5, 5, 3, 3, 6]);
const PLACE: Family<6> = SETTING.then([2, 2, 4, 4, 3, 3]);
const EFFECT: Family<5> = PLACE.then([2, 4, 5, 4, 2]);
const PASS: Family<2> = EFFECT.then([2, 5]);
const EXITS: Family<3> = PASS.then([2, 6, 4]);
const GROUP: Family<4> = EXITS.then([2, 5, 4, 6]);

pub const FEATURES: usize = GROUP.end();

/// An anchor counts for so many liberties, which is more than any feature tells apart.
const ANCHOR: usize = 5;

/// The neighbours of a point.
#[derive(Clone, Copy)]
pub struct Surroundings<const N: usize> {
    sides: PointSet<N>,
    corners: PointSet<N>,
    /// The edges of the board that it lies on.
    edges: u8,
    /// 1 if it has a diagonal neighbour outside the region.
    cornered: u8,
}

impl<const N: usize> Surroundings<N> {
    pub fn new(arena: &Arena<N>, point: PointSet<N>) -> Self {
        Self {
            sides: arena.adjacent(point),
            corners: arena.diagonal(point),
            edges: arena.edges.iter().filter(|edge| edge.intersects(point)).count() as u8,
            cornered: arena.cornered.intersects(point).into(),
        }
    }
}

/// Gives `emit` each feature of `state`, to which `mv` leads from `before`.
#[inline(always)]
pub fn encode<const N: usize>(
    arena: &Arena<N>,
    surroundings: &[Surroundings<N>],
    before: &State<N>,
    mv: Move,
    state: &State<N>,
    mut emit: impl FnMut(usize),
) {
    let (grid, wall) = (&arena.grid, state.wall(arena));
    let reach = grid.flood(state.targets, arena.points - wall);
    let front = (grid.adjacent(wall) | arena.anchors[ATTACKER]) & reach;
    let (empty, defenders) = (state.empty(arena) & reach, state.stones[DEFENDER] & reach);
    let intruders = state.stones[ATTACKER] & reach;
    let (space, gaps) = (reach - front - defenders, front & empty);
    let stone = mv.point().map_or(PointSet::EMPTY, PointSet::of);
    emit(TURN.of([state.mover as usize, state.terms as usize, state.ban.len()]));
    emit(ROOM.of([space.len(), gaps.len() / 2]));

    let (mut in_atari, mut short, mut stone_liberties) = (PointSet::EMPTY, PointSet::EMPTY, 0);
    let (mut chain, mut chains) = (PointSet::EMPTY, 0);
    for (side, stones) in [defenders, intruders].into_iter().enumerate() {
        for block in grid.components(stones) {
            let liberties = grid.adjacent(block) & empty;
            let is_anchored = side == 0 && block.intersects(arena.anchors[DEFENDER]);
            let (count, inside) =
                (liberties.len() + ANCHOR * usize::from(is_anchored), (liberties & space).len());
            if block.intersects(state.targets) {
                (chain, chains) = (chain | block, chains + 1);
                emit(CHAIN.of([inside, count - inside, state.mover as usize]));
            } else {
                emit(BLOCK.of([side, block.len() - 1, count, inside]));
            }
            in_atari |= if count <= 1 { block } else { PointSet::EMPTY };
            short |= if count == 2 { block } else { PointSet::EMPTY };
            stone_liberties = if block.intersects(stone) { count } else { stone_liberties };
        }
    }

    emit(GROUP.of([state.mover as usize, state.terms as usize, chains.max(1) - 1, space.len() / 2]));
    let exits = (arena.anchors[DEFENDER] & reach) - intruders;
    if !exits.is_empty() {
        let (mut near, mut moves) = (chain, 0);
        while moves < EXITS.limits[1] && !near.intersects(exits) {
            let step = grid.adjacent(near) & empty;
            (near, moves) = (grid.flood(near | step, near | step | defenders), moves + 1);
        }
        emit(EXITS.of([state.mover as usize, moves.max(1) - 1, (near & exits).len()]));
    }

    for part in grid.components(space) {
        let (mut ends, mut widest) = (0, 0);
        for point in part {
            let degree = (surroundings[point.index()].sides & part).len();
            (ends, widest) = (ends + degree, widest.max(degree));
        }
        let loops = ends / 2 + 1 - part.len();
        emit(SPACE.of([part.len() - 1, loops, widest.saturating_sub(1), (grid.adjacent(part) & gaps).len()]));
    }

    for point in reach - defenders {
        let (around, here) = (&surroundings[point.index()], PointSet::of(point));
        let is = |set: PointSet<N>| usize::from(set.intersects(here));
        let beside = |set: PointSet<N>| (around.sides & set).len();
        let kind = is(space) + is(intruders) * (3 - 2 * is(in_atari) - is(short));
        let corners = (around.corners & defenders).len();
        let spoiled = (around.corners & state.stones[ATTACKER]).len() + usize::from(around.cornered);
        let danger = if beside(in_atari & defenders) > 0 { 2 } else { beside(short & defenders).min(1) };
        emit(SHAPE.of([
            kind,
            around.edges.into(),
            beside(defenders),
            corners,
            spoiled,
            (around.corners & gaps).len(),
        ]));
        emit(SETTING.of([
            kind,
            beside(space),
            beside(gaps),
            beside(intruders),
            2 * danger + beside(chain).min(1),
        ]));
    }

    let side = before.mover;
    let Move::Place(point) = mv else { return emit(PASS.of([side as usize, before.terms as usize])) };
    let (around, own, foes) = (&surroundings[point.index()], before.stones[side], before.stones[!side]);
    let [a, b, c, d] = [around.sides & own, around.sides & foes, around.corners & own, around.corners & foes];
    emit(PLACE.of([side as usize, around.edges.into(), a.len(), b.len(), c.len(), d.len()]));
    let (captured, ataris) = (foes - state.stones[!side], around.sides & foes & in_atari);
    emit(EFFECT.of([
        side as usize,
        captured.len(),
        stone_liberties,
        (around.sides & space).len(),
        ataris.len(),
    ]));
}
