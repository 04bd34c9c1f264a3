//! What a cluster is asked, and the sequence of win-or-lose searches that answers it.

use serde::{Deserialize, Serialize};

use crate::go::Komi;
use crate::grid::Color;
use crate::solver::{Bracket, Thresholds};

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
    Score { points: u16 },
}

impl Question {
    pub fn mover(&self) -> Color {
        if self.black_to_move { Color::Black } else { Color::White }
    }

    pub fn thresholds(&self) -> Thresholds {
        let komi = if let Ask::Winner { komi } = self.ask { Komi::new(komi) } else { None };
        komi.map_or(Thresholds::HEX, Thresholds::of_komi)
    }

    /// The bounds before any search.
    pub fn initial_bounds(&self) -> Bracket {
        if let Ask::Score { points } = self.ask { Bracket::within(points.into()) } else { Bracket::UNBOUNDED }
    }

    /// The margin to ask Black for next, or `None` if `bounds` answer the question.
    pub fn next_target(&self, bounds: Bracket, guess: Option<i32>) -> Option<i32> {
        match self.ask {
            Ask::Score { .. } => bounds.next_for_score(guess),
            _ => bounds.next_for_winner(self.thresholds(), self.mover()),
        }
    }

    /// The komi of the jobs that ask for `target`: one with which there is no draw.
    pub fn komi_for(&self, target: i32) -> Option<f64> {
        let limit = f64::from(Komi::LIMIT) - 0.5;
        (self.ask != Ask::Connection).then(|| (f64::from(target) - 0.5).clamp(-limit, limit))
    }
}
