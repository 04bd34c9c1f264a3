//! The estimates with which a network orders a proof. One evaluation of a position serves for all of its moves.
//!
//! The network learned to win games and not to prove them, so it counts for little, and the proofs that the search
//! finds count for much.

use ews_grid::Move;
use ews_search::{Calibration, Estimate, exp2, log2, sigmoid};

use super::Evaluation;

// These were tuned one at a time, for the fewest expansions over 99 late positions from 9x3 to 9x9.
pub const CALIBRATION: Calibration =
    Calibration { sharpness: 3.0, epsilon: 0.3, killer: 1.0, proof_weight: 20.0, ..Calibration::PAPER };
/// The simulations that an estimate counts for, and the most bits of the position's odds that it takes over.
const CONFIDENCE: f32 = 4.0;
const MOST_LOG_ODDS: f32 = 2.5;
/// For each bit by which the policy puts a move behind the best: the bits that it loses in its odds of winning, and
/// those that it adds to the proof if the mover is winning, or else saves.
const ODDS_BY_POLICY: f32 = 1.0;
const WORK_BY_POLICY: f32 = 0.2;
/// A pass that would do in a game seldom brings a proof nearer.
const PASS_PENALTY: f32 = 4.0;
/// The bits of work for each empty point, and for each point that is in doubt.
const WORK_BY_EMPTY: f32 = 0.1;
const WORK_BY_DOUBT: f32 = 0.2;
/// Sums of work must stay finite.
const MOST_WORK: f32 = 80.0;

/// Pushes an estimate for the position after each of `moves`. The mover wins with a margin over `needed`.
pub fn estimate(
    evaluation: &Evaluation,
    needed: f32,
    empty: usize,
    moves: &[Move],
    estimates: &mut Vec<Estimate>,
) {
    let win_rate = evaluation.win_rate(needed).clamp(1e-6, 1.0 - 1e-6);
    let log_odds = log2(win_rate / (1.0 - win_rate)).clamp(-MOST_LOG_ODDS, MOST_LOG_ODDS);
    let work = WORK_BY_EMPTY * empty as f32 + WORK_BY_DOUBT * evaluation.open_points();
    let merits =
        || moves.iter().map(|&mv| evaluation.logit(mv) - if mv == Move::Pass { PASS_PENALTY } else { 0.0 });
    let highest = merits().fold(f32::MIN, f32::max);
    estimates.extend(merits().map(|merit| highest - merit).map(|behind| Estimate {
        wins: CONFIDENCE * sigmoid(ODDS_BY_POLICY * behind - log_odds),
        visits: CONFIDENCE,
        work: exp2((work + WORK_BY_POLICY * behind * (2.0 * win_rate - 1.0)).clamp(0.0, MOST_WORK)),
    }));
}
