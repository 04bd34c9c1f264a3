//! Where Go's estimates come from: for a proof, the small model, the quick network or rollouts; for play, the network.

use std::sync::Arc;

use ews_grid::{Grid, Move, Size};
use ews_play::{Counting, Judge, Value};
use ews_search::{Calibration, Estimate, Evaluate, Rng};
use multiversion::multiversion;
use rand::RngExt;

use super::Go;
use crate::Scoring;
use crate::model::{self, Model};
use crate::network::{self, Evaluation, Inputs, Network, View, between_margins};
use crate::rollout::{self, Rollout};
use crate::simd_rollout::{self, LANES, Start};

/// Tuned one at a time, for the fewest expansions over 4x4, 5x4 and 6x6 positions from games.
const ROLLOUT_CALIBRATION: Calibration =
    Calibration { sharpness: 7.0, epsilon: 0.25, killer: 1.0, proof_weight: 1.0, ..Calibration::PAPER };

/// On boards of over 128 points an expansion simulates no more moves than this, so that it takes
/// milliseconds and limits hold.
const MOST_ROLLOUTS: usize = 24;

/// On a narrower board the network knows little and rollouts are cheap, so they solve it sooner.
const LEAST_NETWORK_SIDE: usize = 4;

/// What orders the moves of a proof.
#[derive(Clone, Debug, Default)]
pub enum Order {
    #[default]
    Rollouts,
    Model(Box<Model>),
    Network,
}

impl Order {
    /// The best for a search with full knowledge.
    pub fn learned(size: Size) -> Self {
        let is_narrow = size.columns().min(size.rows()) < LEAST_NETWORK_SIDE && size.cells() <= 64;
        Model::new(size)
            .map_or(if is_narrow { Self::Rollouts } else { Self::Network }, |it| Self::Model(it.into()))
    }
}

impl<const N: usize> Evaluate for Go<N> {
    fn estimate(&mut self, moves: &[Move], rng: &mut Rng, estimates: &mut Vec<Estimate>) {
        match (&self.order, &self.narrow_grid) {
            (Order::Rollouts, Some(grid)) if self.refinements.calibrated => {
                self.simulate_in_lanes(grid, moves, rng, estimates)
            }
            (Order::Rollouts, _) => simulate_moves(self, moves, rng, estimates),
            (Order::Model(model), _) => {
                model.predict_moves(self, moves, &mut |it| estimates.push(it.estimate()))
            }
            (Order::Network, _) => {
                let view = View::along(self.grid.size(), &self.path, Scoring::Area);
                let evaluation = Network::quick().evaluate(&Inputs::of(&self.tables.wide_grid, &view));
                self.estimate_by(&evaluation, moves, estimates);
            }
        }
    }

    fn calibration(&self) -> Calibration {
        match self.order {
            Order::Model(_) => model::calibration(),
            Order::Network => network::order::CALIBRATION,
            Order::Rollouts if self.refinements.calibrated => ROLLOUT_CALIBRATION,
            Order::Rollouts => Calibration::PAPER,
        }
    }
}

impl<const N: usize> Judge for Go<N> {
    fn value(&mut self, counting: &Counting, path: &[Move]) -> Value {
        let mover = self.path.now.mover;
        let first_mover = if path.len().is_multiple_of(2) { mover } else { !mover };
        self.evaluation(counting).value(self.grid.size(), mover, &counting.after(first_mover, path))
    }

    fn policy(&mut self, counting: &Counting, moves: &[Move]) -> Vec<f32> {
        self.evaluation(counting).priors(moves)
    }

    fn quick_estimates(&mut self, counting: &Counting, moves: &[Move], estimates: &mut Vec<Estimate>) {
        match &self.order {
            Order::Model(model) => model.predict_moves(self, moves, &mut |it| estimates.push(it.estimate())),
            Order::Network => self.estimate_by(&self.evaluation(counting), moves, estimates),
            Order::Rollouts => estimates.resize(moves.len(), unsimulated(moves.len())),
        }
    }

    fn large_lead(&self) -> f32 {
        (self.grid.size().cells() as f32).sqrt()
    }
}

impl<const N: usize> Go<N> {
    fn evaluation(&self, counting: &Counting) -> Arc<Evaluation> {
        let scoring = Scoring::from(counting);
        self.evaluator.evaluate(&View::along(self.grid.size(), &self.path, scoring))
    }

    fn estimate_by(&self, evaluation: &Evaluation, moves: &[Move], estimates: &mut Vec<Estimate>) {
        let (grid, now) = (&self.grid, &self.path.now);
        let needed = between_margins(self.target as f32 - 0.5, grid.size());
        let needed = now.mover.sign() * needed;
        network::order::estimate(evaluation, needed, now.board.empty(grid).len(), moves, estimates);
    }

    /// The estimate of a child, from one rollout that starts there.
    #[inline(always)]
    fn rollout_estimate(&self, rollout: Rollout) -> Estimate {
        let wins = f32::from(self.winner(rollout.margin) != self.path.now.mover);
        Estimate { wins, visits: 1.0, work: rollout.work as f32 }
    }

    fn simulate_in_lanes(
        &self,
        grid: &Grid<1>,
        moves: &[Move],
        rng: &mut Rng,
        estimates: &mut Vec<Estimate>,
    ) {
        for moves in moves.chunks(LANES) {
            let mut starts = [Start::default(); LANES];
            for (start, &mv) in starts.iter_mut().zip(moves) {
                let child = self.path.now.after(&self.grid, mv);
                *start = Start { board: child.board.resize(), ko: child.ko.resize() };
            }
            let rollouts = simd_rollout::run(grid, &starts[..moves.len()], !self.path.now.mover, rng);
            estimates.extend(rollouts[..moves.len()].iter().map(|&rollout| self.rollout_estimate(rollout)));
        }
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn simulate_moves<const N: usize>(go: &Go<N>, moves: &[Move], rng: &mut Rng, estimates: &mut Vec<Estimate>) {
    let (stride, first) = match moves.len().div_ceil(MOST_ROLLOUTS) {
        stride if N > 2 => (stride, rng.random_range(0..stride)),
        _ => (1, 0),
    };
    for (index, &mv) in moves.iter().enumerate() {
        if index % stride != first {
            estimates.push(unsimulated(moves.len()));
            continue;
        }
        let child = go.path.now.after(&go.grid, mv);
        let rollout = if go.refinements.calibrated {
            rollout::run::<N, false>(&go.grid, &child, rng)
        } else {
            rollout::run::<N, true>(&go.grid, &child, rng)
        };
        estimates.push(go.rollout_estimate(rollout));
    }
}

/// Equation 4 for a game that uses up its `moves` one by one.
fn unsimulated(moves: usize) -> Estimate {
    Estimate { work: (moves * moves / 2) as f32, ..Estimate::default() }
}
