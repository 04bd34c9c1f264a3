//! The rules of a fight. The attacker wins by capturing the target, and the defender if that never happens.
//!
//! The only ban is the simple ko, which a pass lifts and which does not bind the side that has [`KoWinner`].
//! A state therefore holds all that its result depends on, and has no history.

use ews_grid::{ByColor, Color, Move, Point, PointSet};

use super::arena::Arena;
use super::{ATTACKER, DEFENDER};
use crate::capture;

/// The ko winner, who may retake a ko at once. The variants go from worst to best for the defender.
///
/// Ko threats run out when the other side passes and their holder passes back. Only the defender needs a
/// state for that: an attacker with threats gains nothing by a pass, as the defender would pass again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum KoWinner {
    Attacker,
    Nobody,
    /// The defender, but the attacker has just passed.
    DefenderAfterPass,
    Defender,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State<const N: usize> {
    pub stones: ByColor<PointSet<N>>,
    /// Where the mover may not retake a ko: one point at most.
    pub ban: PointSet<N>,
    pub mover: Color,
    pub threats: KoWinner,
}

impl KoWinner {
    #[inline(always)]
    fn belong_to(self, side: Color) -> bool {
        if side == ATTACKER { self == KoWinner::Attacker } else { self >= KoWinner::DefenderAfterPass }
    }
}

impl<const N: usize> State<N> {
    #[inline(always)]
    pub fn empty(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.points - self.stones[ATTACKER] - self.stones[DEFENDER]
    }

    /// The target's chain, which is empty once it is captured.
    #[inline(always)]
    pub fn chain(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.grid.flood(arena.target, self.stones[DEFENDER])
    }

    /// The attacker's stones that cannot be captured.
    #[inline(always)]
    pub fn wall(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.grid.flood(arena.anchors[ATTACKER], self.stones[ATTACKER])
    }

    /// The stones that come off if the mover plays on `stone`, which leaves the points `empty`.
    #[inline(always)]
    fn captures(&self, arena: &Arena<N>, stone: PointSet<N>, empty: PointSet<N>) -> PointSet<N> {
        let supported = arena.adjacent(empty) | arena.anchors[!self.mover];
        capture::captured(&arena.grid, arena.adjacent(stone), self.stones[!self.mover], supported)
    }

    /// The empty points where a stone of the mover would have no liberty.
    #[inline(always)]
    pub fn suicides(&self, arena: &Arena<N>) -> PointSet<N> {
        let (empty, anchors) = (self.empty(arena), arena.anchors[self.mover]);
        let mut suicides = PointSet::EMPTY;
        for point in empty - arena.adjacent(empty) - anchors {
            let stone = PointSet::of(point);
            let block = arena.grid.flood(stone, self.stones[self.mover] | stone);
            if !block.intersects(arena.adjacent(empty - stone) | anchors)
                && self.captures(arena, stone, empty - stone).is_empty()
            {
                suicides |= stone;
            }
        }
        suicides
    }

    #[inline(always)]
    pub fn legal_points(&self, arena: &Arena<N>) -> PointSet<N> {
        self.empty(arena) - self.ban - self.suicides(arena)
    }

    /// False where the defender would pass back, and leave the attacker no better off than now.
    #[inline(always)]
    pub fn pass_may_help(&self) -> bool {
        self.mover == DEFENDER || self.threats == KoWinner::Defender || !self.ban.is_empty()
    }

    /// The state after a legal move.
    #[inline(always)]
    pub fn after(&self, arena: &Arena<N>, mv: Move) -> Self {
        match mv {
            Move::Place(point) => self.after_stone(arena, point),
            Move::Pass => {
                let threats = match self.threats {
                    KoWinner::Defender if self.mover == ATTACKER => KoWinner::DefenderAfterPass,
                    KoWinner::DefenderAfterPass => KoWinner::Nobody,
                    threats => threats,
                };
                Self { stones: self.stones, ban: PointSet::EMPTY, mover: !self.mover, threats }
            }
        }
    }

    #[inline(always)]
    fn after_stone(&self, arena: &Arena<N>, point: Point) -> Self {
        let (stone, opponent) = (PointSet::of(point), !self.mover);
        let captured = self.captures(arena, stone, self.empty(arena) - stone);
        let mut stones = self.stones;
        stones[self.mover] |= stone;
        stones[opponent] -= captured;
        let threats =
            if self.threats == KoWinner::DefenderAfterPass { KoWinner::Defender } else { self.threats };
        let bans = capture::is_ko(arena.adjacent(stone), stones[opponent], captured)
            && !stone.intersects(arena.anchors[self.mover])
            && !threats.belong_to(opponent);
        Self { stones, ban: if bans { captured } else { PointSet::EMPTY }, mover: opponent, threats }
    }
}
