//! Estimates from the convolutional network, which sees a state once and judges all its moves.

use std::sync::Arc;

use ews_grid::Move;
use ews_nn::Workspace;
use ews_search::{Estimate, Rng, exp2, log2, sigmoid};
use rand::RngExt;

use super::inputs::{Inputs, Neighbours};
use super::{Network, Prediction, tune};
use crate::arena::Arena;
use crate::state::State;

/// The simulations that an estimate counts for: so many that the search's own prior does not blur a small chance.
const VISITS: f32 = 1e6;
/// Keeps the work finite on positions far from the training samples.
const MOST_BITS: f32 = 40.0;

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
        let win_rate = sigmoid((odds * tune(10, 1.0)).clamp(-tune(4, 7.0), tune(5, 7.0)));
        let refutation_size = loss_size - tune(9, 1.0) * log2(moves.len() as f32);
        let size = win_rate * win_size + (1.0 - win_rate) * refutation_size;
        let work = exp2((tune(6, 1.0) * size).min(MOST_BITS));
        for (&mv, &logit) in moves.iter().zip(&self.logits) {
            let mut shortfall = (logit - highest) * tune(7, 1.4);
            match self.prediction.zone.get(self.place_of(mv)) {
                None => shortfall = shortfall.max(-tune(8, 4.5)),
                Some(&zone) if shortfall < 0.0 => shortfall += tune(11, 0.7) * log2(sigmoid(zone)),
                _ => {}
            }
            let chance = win_rate * exp2(shortfall - if logit < highest { tune(12, 0.5) } else { 0.0 });
            estimates.push(Estimate { wins: VISITS * (1.0 - chance), visits: VISITS, work });
        }
    }
}
