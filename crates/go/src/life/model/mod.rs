//! A small learned model of who wins a fight and how large the proof is. It orders moves, and decides nothing.

mod features;
mod net;
mod problems;
mod train;

use std::sync::Arc;

use ews_grid::{Move, PointSet};
use ews_search::{Estimate, exp2};
use multiversion::multiversion;

use super::arena::Arena;
use super::state::State;
use features::Spot;
pub use net::Weights;
#[cfg(any(test, feature = "testing"))]
pub use problems::random_problem;
pub use train::{Lessons, train};

/// The simulations that an estimate counts for: enough that the search's own prior does not blur it.
const VISITS: f32 = 100.0;
/// Keeps work finite where the model is far from all that it has seen.
const MOST_BITS: f32 = 40.0;

/// The model, fitted to one arena.
#[derive(Clone)]
pub struct Model<const N: usize> {
    weights: Arc<Weights>,
    spots: Vec<Spot<N>>,
}

impl<const N: usize> Model<N> {
    pub fn new(arena: &Arena<N>, weights: Arc<Weights>) -> Self {
        let spots = arena.grid.size().points().map(|point| Spot::new(arena, PointSet::of(point))).collect();
        Self { weights, spots }
    }

    /// Pushes an estimate of the state after each of `moves`.
    pub fn estimate(
        &self,
        arena: &Arena<N>,
        state: &State<N>,
        moves: &[Move],
        estimates: &mut Vec<Estimate>,
    ) {
        estimate(self, arena, state, moves, estimates);
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn estimate<const N: usize>(
    model: &Model<N>,
    arena: &Arena<N>,
    state: &State<N>,
    moves: &[Move],
    estimates: &mut Vec<Estimate>,
) {
    for &mv in moves {
        let child = state.after(arena, mv);
        let mut sum = net::Row::default();
        features::describe(
            arena,
            &model.spots,
            state,
            mv,
            &child,
            #[inline(always)]
            |feature| sum.add(&model.weights.rows[feature]),
        );
        let [odds, if_won, if_lost, _] = model.weights.heads[child.mover].forward(sum.values()).outputs;
        let chance = 1.0 / (1.0 + exp2(-odds));
        let bits = chance * if_won + (1.0 - chance) * if_lost;
        estimates.push(Estimate { wins: VISITS * chance, visits: VISITS, work: exp2(bits.min(MOST_BITS)) });
    }
}
