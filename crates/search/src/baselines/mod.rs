//! The searches that the paper compares EWS with. They share its expansion, estimates and table, and differ
//! only in where they search next, so their results are proofs for the same reasons.

pub mod alphabeta;
pub mod uct;

use super::Calibration;

// Each baseline's constants were tuned one at a time, for the least total time on 24 positions of 6x6 Go,
// seven empty Go boards, and 21 Hex openings with and without knowledge.
const WR_EPSILON: f32 = 2.0;
const PS_EPSILON: f32 = 4.0;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Ews,
    /// Least work, with no win rate: a kind of proof-number search.
    EwsWr,
    /// UCT, with no proof size: a kind of MCTS solver.
    EwsPs,
    /// Iterative deepening, on one thread.
    AlphaBeta,
}

impl Algorithm {
    /// The game's `tuned` numbers, with those that this algorithm sets for itself.
    pub(crate) fn calibration(self, tuned: Calibration) -> Calibration {
        match self {
            Algorithm::Ews => tuned,
            Algorithm::EwsWr => Calibration { epsilon: WR_EPSILON, win_rate_exponent: 0.0, ..tuned },
            Algorithm::EwsPs => Calibration { epsilon: PS_EPSILON, ..tuned },
            Algorithm::AlphaBeta => Calibration { killer: 0.0, ..tuned },
        }
    }
}
