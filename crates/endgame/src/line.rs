//! A position that follows from the one asked about, with what its margin needs of the moves between.

use ews_go::network::{Evaluator, View};
use ews_go::{Position, Scoring};
use ews_grid::{Color, Move};

use crate::Bounds;
use crate::form::signed;

#[derive(Clone)]
pub struct Line {
    /// It has no pass pending.
    pub position: Position,
    pub scoring: Scoring,
    /// The stones that Black had on the board at the start or has played since, less White's.
    pub placed: i32,
    /// The ko threats that Black has spent since the start, less White's.
    pub threats_spent: i8,
}

impl Line {
    pub fn new(position: &Position, scoring: Scoring) -> Self {
        let [black, white] = Color::BOTH.map(|color| position.board().stones[color].len() as i32);
        Self { position: position.reopened(), scoring, placed: black - white, threats_spent: 0 }
    }

    pub fn mover(&self) -> Color {
        self.position.mover()
    }

    /// Whether the last move took a ko.
    pub fn has_ko_ban(&self) -> bool {
        View::of(&self.position, self.scoring).ko.is_some()
    }

    /// The line after a legal move.
    pub fn then(&self, mv: Move) -> Self {
        let mut position = self.position.clone();
        position.play_recorded(self.mover(), mv);
        let placed = self.placed + signed(self.mover(), (mv != Move::Pass).into());
        Self { position: position.reopened(), placed, ..*self }
    }

    /// What the stones captured since the start add to Black's margin.
    pub fn prisoners(&self) -> i32 {
        let [black, white] = Color::BOTH.map(|color| self.position.board().stones[color].len() as i32);
        if self.scoring == Scoring::Territory { black - white - self.placed } else { 0 }
    }

    /// The bounds that need no search. By territory a point with a dead stone counts twice.
    pub fn any_margin(&self) -> Bounds {
        let most =
            self.position.size().cells() as i32 * if self.scoring == Scoring::Territory { 2 } else { 1 };
        Bounds { low: -most, high: most }
    }

    /// The margin that the network expects.
    pub fn guess(&self, evaluator: &Evaluator) -> i32 {
        let margin = evaluator.evaluate(&View::of(&self.position, self.scoring)).margin.round() as i32;
        signed(self.mover(), margin) - if self.scoring == Scoring::Territory { self.placed } else { 0 }
    }

    /// The legal moves with their shares of the network's policy, the likeliest first.
    pub fn priors(&self, evaluator: &Evaluator) -> Vec<(Move, f32)> {
        let legal = self.position.legal_moves();
        let priors = evaluator.evaluate(&View::of(&self.position, self.scoring)).priors(&legal);
        let mut moves: Vec<_> = legal.into_iter().zip(priors).collect();
        moves.sort_by(|one, other| other.1.total_cmp(&one.1));
        moves
    }
}
