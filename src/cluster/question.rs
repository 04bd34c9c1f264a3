//! What a cluster is asked, and the searches of two outcomes that answer it, one after another.

use serde::{Deserialize, Serialize};

use crate::go::Komi;
use crate::grid::Color;
use crate::solver::Outcome;

/// The position, with all that decides its result. It never changes in a folder.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Question {
    /// The game so far, as SGF.
    pub sgf: String,
    pub black_to_move: bool,
    pub ask: Ask,
    /// The settings that must not change, by key.
    pub rules: Vec<(String, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Ask {
    /// Who wins at Hex.
    Connection,
    /// Who wins at Go.
    Winner { komi: f64 },
    /// The exact margin at Go, on a board of so many points.
    Score { points: i32 },
}

/// Proved bounds on Black's margin. In Hex a win for Black counts as 1, and one for White as 0.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Bounds {
    pub low: Option<i32>,
    pub high: Option<i32>,
    /// The move that secures the mover's bound.
    pub best: Option<String>,
}

impl Question {
    pub fn mover(&self) -> Color {
        if self.black_to_move { Color::Black } else { Color::White }
    }

    /// The least margins with which Black wins, and does not lose.
    fn thresholds(&self) -> (i32, i32) {
        match self.ask {
            Ask::Winner { komi } => {
                Komi::new(komi).map_or((1, 1), |komi| (komi.winning_margin(), komi.drawing_margin()))
            }
            Ask::Connection | Ask::Score { .. } => (1, 1),
        }
    }

    /// The margin to ask Black for next, or `None` if `bounds` answer the question.
    pub fn next_target(&self, bounds: &Bounds) -> Option<i32> {
        if let Ask::Score { points } = self.ask {
            let (low, high) = bounds.within(points);
            return (low < high).then(|| low.midpoint(high + 1).max(low + 1));
        }
        let (wins, draws) = self.thresholds();
        let mover_first = if self.black_to_move { [wins, draws] } else { [draws, wins] };
        mover_first.into_iter().find(|&target| bounds.reaches(target).is_none())
    }

    pub fn outcome(&self, bounds: &Bounds) -> Option<Outcome> {
        let (wins, draws) = self.thresholds();
        Some(match (bounds.reaches(wins)?, bounds.reaches(draws)?) {
            (true, _) => Outcome::Win(Color::Black),
            (false, true) => Outcome::Draw,
            (false, false) => Outcome::Win(Color::White),
        })
    }

    /// The komi of the jobs that ask for `target`: one with which there is no draw.
    pub fn komi_for(&self, target: i32) -> Option<f64> {
        let limit = f64::from(Komi::LIMIT) - 0.5;
        (self.ask != Ask::Connection).then(|| (f64::from(target) - 0.5).clamp(-limit, limit))
    }
}

impl Bounds {
    pub fn within(&self, points: i32) -> (i32, i32) {
        (self.low.unwrap_or(-points), self.high.unwrap_or(points))
    }

    /// Whether Black's margin is `target` or more, if that is known.
    fn reaches(&self, target: i32) -> Option<bool> {
        let is_sure = self.low.is_some_and(|low| low >= target);
        (is_sure || self.high.is_some_and(|high| high < target)).then_some(is_sure)
    }

    pub fn narrow(&mut self, target: i32, winner: Color) {
        match winner {
            Color::Black => self.low = Some(target),
            Color::White => self.high = Some(target - 1),
        }
    }
}
