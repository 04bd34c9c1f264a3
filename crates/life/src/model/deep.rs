//! Estimates from the convolutional network, which sees a state once and judges all its moves.

use std::sync::Arc;

use ews_grid::Move;
use ews_nn::Workspace;
use ews_search::{Estimate, Rng, exp2, log2, sigmoid};
use rand::RngExt;

use super::inputs::{Inputs, Neighbours};
use super::{MOST_BITS, Network, Prediction};
use crate::arena::Arena;
use crate::state::State;

/// The simulations that an estimate counts for: so many that the search's own prior does not blur a small chance.
const VISITS: f32 = 1e6;

// These were chosen by expansions on problems. None matters by more than a tenth.
/// The `log2` of the odds of a win is kept within this of zero.
const MOST_ODDS: f32 = 7.0;
/// A move's chance is the state's, less this many bits for each that its policy is below the best, and `RUNNER_UP` more.
const TRUST: f32 = 1.4;
const RUNNER_UP: f32 = 0.5;
/// The power of the chance that a move is in the zone, which also multiplies its chance.
const ZONE_POWER: f32 = 0.7;
/// The pass is at most this many bits behind, since its refutation prunes the moves outside its zone.
const PASS_SHORTFALL: f32 = 4.5;

/// The network, with its scratch space for one arena.
#[derive(Clone)]
pub struct Deep<const N: usize> {
    network: Arc<Network>,
    workspace: Workspace,
    neighbours: Neighbours<N>,
    inputs: Inputs,
    prediction: Prediction,
    logits: Vec<f32>,
    /// The bits of Gumbel noise on the policy, with which training tries other moves.
    pub noise: f32,
}

impl<const N: usize> Deep<N> {
    pub fn new(arena: &Arena<N>, network: Arc<Network>) -> Self {
        let size = arena.grid.size();
        Self {
            workspace: network.workspace(size.columns(), size.rows()),
            network,
            neighbours: Neighbours::default(),
            inputs: Inputs::default(),
            prediction: Prediction::default(),
            logits: Vec::new(),
            noise: 0.0,
        }
    }

    /// For a state that still has a target.
    pub fn inputs(&mut self, arena: &Arena<N>, state: &State<N>, last_move: Move) -> &Inputs {
        ews_nn::dispatch!(|_simd| self.inputs.encode(arena, state, last_move, &mut self.neighbours));
        &self.inputs
    }

    pub fn predict(&mut self, arena: &Arena<N>, state: &State<N>, last_move: Move) -> &Prediction {
        self.inputs(arena, state, last_move);
        let Inputs { points, planes, facts, .. } = &self.inputs;
        self.workspace.select(points);
        self.network.predict(&mut self.workspace, planes, facts, &mut self.prediction);
        &self.prediction
    }

    /// The place of a move in reach in the last prediction's policy.
    pub fn place_of(&self, mv: Move) -> usize {
        let index = mv.point().map_or(usize::MAX, |point| point.index());
        self.inputs.points.partition_point(|&point| point < index)
    }

    /// Pushes an estimate of the state after each of `moves`, all from one prediction for `state`.
    pub fn estimate(
        &mut self,
        arena: &Arena<N>,
        state: &State<N>,
        last_move: Move,
        moves: &[Move],
        rng: &mut Rng,
        estimates: &mut Vec<Estimate>,
    ) {
        let &Prediction { odds, win_size, loss_size, .. } = self.predict(arena, state, last_move);
        self.logits.clear();
        for &mv in moves {
            let noise = if self.noise > 0.0 { -log2(-log2(rng.random_range(1e-4..0.999))) } else { 0.0 };
            self.logits.push(self.prediction.policy[self.place_of(mv)] + self.noise * noise);
        }
        let highest = self.logits.iter().copied().fold(f32::MIN, f32::max);
        let win_rate = sigmoid(odds.clamp(-MOST_ODDS, MOST_ODDS));
        let refutation_size = loss_size - log2(moves.len() as f32);
        let size = win_rate * win_size + (1.0 - win_rate) * refutation_size;
        let work = exp2(size.min(MOST_BITS));
        for (&mv, &logit) in moves.iter().zip(&self.logits) {
            let mut shortfall = (logit - highest) * TRUST;
            match self.prediction.zone.get(self.place_of(mv)) {
                None => shortfall = shortfall.max(-PASS_SHORTFALL),
                Some(&zone) if shortfall < 0.0 => shortfall += ZONE_POWER * log2(sigmoid(zone)),
                _ => {}
            }
            let chance = win_rate * exp2(shortfall - if logit < highest { RUNNER_UP } else { 0.0 });
            estimates.push(Estimate { wins: VISITS * (1.0 - chance), visits: VISITS, work });
        }
    }
}
