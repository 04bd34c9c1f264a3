//! Estimates of new nodes, and the tuned numbers that turn them into the inputs of the equations.

use super::math::{exp2, log2};

/// The initial statistics of a position that has not been searched.
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate {
    /// How many of `visits` the side to move there won.
    pub wins: f32,
    pub visits: f32,
    /// The expected work of solving it.
    pub work: f32,
}

/// The map from wins and visits to the paper's win rate and order, fitted for each game and estimator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Calibration {
    /// The odds of a true win are the odds of a simulated one to this power.
    pub sharpness: f32,
    /// The power of `1 - WR` in equation 3.
    pub win_rate_exponent: f32,
    /// The default for the 1+ε trick: stay under a child for this share of the steps already spent there.
    pub epsilon: f32,
    /// Steps that are added to those spent before that share is taken, once a child has been expanded.
    pub epsilon_offset: f32,
    /// The bonus of a killer move, in simulations won.
    pub killer: f32,
    /// The simulations that a proof counts for in the win rates above it.
    pub proof_weight: f32,
    pub backup: Backup,
}

/// Where the win rate of an expanded position comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backup {
    /// All the simulations below it, as in the paper.
    Mean,
    /// Its best move, which suits estimates of perfect play.
    Best,
}

impl Calibration {
    /// Equations 1 to 3 as written.
    pub const PAPER: Self = Self {
        sharpness: 1.0,
        win_rate_exponent: 1.0,
        epsilon: 0.1,
        epsilon_offset: 0.0,
        killer: 0.0,
        proof_weight: 0.0,
        backup: Backup::Mean,
    };

    /// The 1+ε trick: how many steps the search stays under a child on which it has `spent` so many.
    #[inline(always)]
    pub(super) fn credit(&self, spent: f32) -> u32 {
        if spent == 0.0 { 0 } else { ((spent + self.epsilon_offset) * self.epsilon) as u32 }
    }

    /// The odds of a true win.
    #[inline(always)]
    pub(super) fn odds(&self, wins: f32, visits: f32) -> f32 {
        // Rounding in a long sum must not leave a side with no wins.
        let raw = wins / (visits - wins).max(visits * f32::EPSILON);
        if self.sharpness == 1.0 { raw } else { exp2(self.sharpness * log2(raw)) }
    }
}
