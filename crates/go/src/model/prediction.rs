//! The network's output, and the estimate that the search takes from it.

use ews_search::{Backup, Calibration, Estimate, exp2, sigmoid};

// These were tuned one at a time, for the time taken on positions from 4x4 to 6x6.
/// The simulations that a prediction counts for.
const CONFIDENCE: f32 = 1000.0;
/// The work is the predicted size to this power. Transpositions make a proof smaller than its tree.
const SIZE_EXPONENT: f32 = 0.9;
/// The size of a win and of a loss are blended by the odds. This shifts the log odds towards the loss, since
/// a move is tried in the hope that the opponent loses.
const LOSS_BIAS: f32 = 3.0;
/// See [`Calibration::epsilon`].
const EPSILON: f32 = 0.5;

pub fn calibration() -> Calibration {
    Calibration { epsilon: EPSILON, backup: Backup::Best, ..Calibration::PAPER }
}

/// For the side to move. Each figure is a `log2`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Prediction {
    /// The odds that it wins.
    pub log_odds: f32,
    /// The expansions in the proof's tree, if it wins and if it loses.
    pub win_size: f32,
    pub loss_size: f32,
}

impl Prediction {
    pub const MAX_LOG_ODDS: f32 = 20.0;
    const MAX_SIZE: f32 = 60.0;

    #[inline(always)]
    pub(super) fn from_outputs([log_odds, win_size, loss_size]: [f32; 3]) -> Self {
        Self {
            log_odds: log_odds.clamp(-Self::MAX_LOG_ODDS, Self::MAX_LOG_ODDS),
            win_size: win_size.clamp(0.0, Self::MAX_SIZE),
            loss_size: loss_size.clamp(0.0, Self::MAX_SIZE),
        }
    }

    #[inline(always)]
    pub fn win_rate(self) -> f32 {
        sigmoid(self.log_odds)
    }

    #[inline(always)]
    pub fn estimate(self) -> Estimate {
        let size = self.loss_size + sigmoid(self.log_odds - LOSS_BIAS) * (self.win_size - self.loss_size);
        Estimate { wins: CONFIDENCE * self.win_rate(), visits: CONFIDENCE, work: exp2(SIZE_EXPONENT * size) }
    }
}
