//! What a move lost, and what was better.

use super::{Basis, Claim, Review};
use crate::engine::Kind;
use crate::grid::{Color, Move};

// An estimate must fall by this much to count, since two short searches of one position differ by less.
const NOTABLE_WIN_RATE: f32 = 0.15;
const NOTABLE_POINTS: f32 = 3.0;

/// A move that gives up this much of the win rate, or these many points, is marked as very bad. By judgement.
const GRAVE_WIN_RATE: f32 = 0.3;
const GRAVE_POINTS: f32 = 10.0;

#[derive(Clone, Debug, PartialEq)]
pub struct Mistake {
    /// Its index among the turns.
    pub turn: usize,
    /// It starts with the better move.
    pub line: Vec<Move>,
    pub basis: Basis,
    pub loss: Loss,
}

/// What the better move would have kept, for the side that moved.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Loss {
    /// A win rate, and the one that the move left.
    Chances {
        from: f32,
        to: f32,
    },
    Points(f32),
}

impl Mistake {
    /// 1 or more for a very bad move.
    pub fn gravity(&self) -> f32 {
        match self.loss {
            Loss::Chances { from, to } => (from - to) / GRAVE_WIN_RATE,
            // Points matter less than the result, however many they are.
            Loss::Points(points) => (points / GRAVE_POINTS).min(1.0),
        }
    }

    pub(super) fn is_notable(&self) -> bool {
        match self.loss {
            _ if self.basis != Basis::Estimated => true,
            Loss::Chances { from, to } => from - to >= NOTABLE_WIN_RATE,
            Loss::Points(points) => points >= NOTABLE_POINTS,
        }
    }
}

impl Review {
    /// What the turn with this index lost, if that is worth a remark.
    pub(super) fn mistake(&self, turn: usize) -> Option<Mistake> {
        let losses = [self.lost_chances(turn), self.lost_points(turn)];
        losses.into_iter().flatten().find(Mistake::is_notable)
    }

    pub(super) fn lost_chances(&self, turn: usize) -> Option<Mistake> {
        let (before, after) = (self.before(turn).win_rate.as_ref()?, self.after(turn).win_rate.as_ref()?);
        // Playouts give fair chances in many a lost game of Hex, so the first proof is no sign of a mistake.
        let is_horizon = self.kind == Kind::Hex && before.is_estimate() && !after.is_estimate();
        if is_horizon && self.before(turn).outcome() == self.after(turn).outcome() {
            return None;
        }
        let for_mover = |rate: f32| if self.turns[turn].color == Color::Black { rate } else { 1.0 - rate };
        self.fall(
            turn,
            before,
            after,
            Loss::Chances { from: for_mover(before.value), to: for_mover(after.value) },
        )
    }

    fn lost_points(&self, turn: usize) -> Option<Mistake> {
        let (before, after) = (self.before(turn).lead.as_ref()?, self.after(turn).lead.as_ref()?);
        self.fall(turn, before, after, Loss::Points((before.value - after.value).abs()))
    }

    /// The mistake, if the mover is worse off `after` than `before`, and another move is known to be better.
    fn fall(&self, turn: usize, before: &Claim, after: &Claim, loss: Loss) -> Option<Mistake> {
        let (played, basis) = (self.turns[turn].judged_move()?, before.basis.and(after.basis));
        // Most games of Hex allow the swap, used or not, and then a weak first move is no mistake.
        let is_hex_opening = self.kind == Kind::Hex && turn == 0 && basis == Basis::Estimated;
        let is_worse = self.turns[turn].color.sign() * (before.value - after.value) > 0.0;
        (is_worse && *before.line.first()? != played && !is_hex_opening).then(|| Mistake {
            turn,
            line: before.line.clone(),
            basis,
            loss,
        })
    }
}
