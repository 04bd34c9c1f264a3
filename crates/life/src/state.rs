//! The rules of a fight. The attacker wins by capturing every target, and the defender if that never happens.
//!
//! The only ban is the simple ko, which a pass lifts and which does not bind the side with the ko threats.
//! A state therefore holds all that its result depends on, and has no history.

use ews_grid::{ByColor, Color, Move, Point, PointSet};

use crate::arena::Arena;
use crate::{ATTACKER, DEFENDER};
use ews_go::capture;

/// What the defender must achieve, and who has the ko threats. The variants go from worst to best for the defender.
///
/// Ko threats run out when the other side passes and their holder passes back. Only the defender needs a
/// state for that: an attacker with threats gains nothing by a pass, as the defender would pass again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Terms {
    /// The attacker has the threats, and wins endless play too. So a seki is not enough.
    TwoEyes,
    AttackerThreats,
    NoThreats,
    /// The defender has them, but the attacker has just passed.
    ThreatsRunningOut,
    DefenderThreats,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State<const N: usize> {
    pub stones: ByColor<PointSet<N>>,
    /// A stone of each essential chain that has never been captured.
    pub targets: PointSet<N>,
    /// Where the mover may not retake a ko: one point at most.
    pub ban: PointSet<N>,
    pub mover: Color,
    pub terms: Terms,
}

impl Terms {
    #[inline(always)]
    pub(crate) fn give_threats_to(self, side: Color) -> bool {
        if side == ATTACKER { self <= Terms::AttackerThreats } else { self >= Terms::ThreatsRunningOut }
    }

    #[inline(always)]
    pub(crate) fn winner_of_endless_play(self) -> Color {
        if self == Terms::TwoEyes { ATTACKER } else { DEFENDER }
    }
}

impl<const N: usize> State<N> {
    #[inline(always)]
    pub fn empty(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.points - self.stones[ATTACKER] - self.stones[DEFENDER]
    }

    /// The blocks of the targets.
    #[inline(always)]
    pub fn group(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.grid.flood(self.targets, self.stones[DEFENDER])
    }

    /// The attacker's stones that cannot be captured.
    #[inline(always)]
    pub fn wall(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.grid.flood(arena.anchors[ATTACKER], self.stones[ATTACKER])
    }

    /// The points that the wall does not cut off from every target. What happens elsewhere cannot affect one.
    #[inline(always)]
    pub fn reach(&self, arena: &Arena<N>) -> PointSet<N> {
        arena.grid.flood(self.targets, arena.points - self.wall(arena))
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

    /// False where the opponent would pass back, and leave the mover no better off than now.
    #[inline(always)]
    pub fn pass_may_help(&self) -> bool {
        self.mover == self.terms.winner_of_endless_play()
            || self.terms == Terms::DefenderThreats
            || !self.ban.is_empty()
    }

    /// The moves that a search tries.
    ///
    /// # Soundness
    /// A move out of reach is no better than a pass, except that it keeps the defender's threats from running
    /// out. The attacker then passes until there is no such move left.
    #[inline(always)]
    pub fn useful_moves(&self, arena: &Arena<N>) -> impl Iterator<Item = Move> + use<N> {
        let points = self.legal_points(arena) & self.reach(arena);
        // The pass is first, so that it is the answer wherever the group statically needs no move.
        self.pass_may_help().then_some(Move::Pass).into_iter().chain(points.iter().map(Move::Place))
    }

    /// The state after a legal move.
    #[inline(always)]
    pub fn after(&self, arena: &Arena<N>, mv: Move) -> Self {
        match mv {
            Move::Place(point) => self.after_stone(arena, point),
            Move::Pass => {
                let terms = match self.terms {
                    Terms::DefenderThreats if self.mover == ATTACKER => Terms::ThreatsRunningOut,
                    Terms::ThreatsRunningOut => Terms::NoThreats,
                    terms => terms,
                };
                Self { ban: PointSet::EMPTY, mover: !self.mover, terms, ..*self }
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
        let terms = if self.terms == Terms::ThreatsRunningOut { Terms::DefenderThreats } else { self.terms };
        let bans = capture::is_ko(arena.adjacent(stone), stones[opponent], captured)
            && !stone.intersects(arena.anchors[self.mover])
            && !terms.give_threats_to(opponent);
        let ban = if bans { captured } else { PointSet::EMPTY };
        Self { stones, targets: self.targets - captured, ban, mover: opponent, terms }
    }
}
