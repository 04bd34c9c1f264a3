//! A small network that predicts who wins a fight and how large the proof is. It only orders moves.

mod features;
mod network;

use std::sync::Arc;

use ews_grid::{Move, PointSet};
use ews_nn::Shorts;
use ews_search::{Estimate, exp2, sigmoid};

use self::features::Surroundings;
pub use self::network::Network;
use super::arena::Arena;
use super::state::State;

/// The simulations that an estimate counts for: enough that the search's own prior does not blur it.
const VISITS: f32 = 100.0;
/// Keeps the work finite on positions far from the training samples.
const MOST_BITS: f32 = 40.0;

/// The network, with its tables for one arena.
#[derive(Clone)]
pub struct Model<const N: usize> {
    network: Arc<Network>,
    points: Vec<Surroundings<N>>,
}

impl<const N: usize> Model<N> {
    pub fn new(arena: &Arena<N>, network: Arc<Network>) -> Self {
        let points = arena.grid.size().points().map(|point| Surroundings::new(arena, PointSet::of(point)));
        Self { network, points: points.collect() }
    }

    /// The network's input for the state after `mv`.
    pub fn features(&self, arena: &Arena<N>, state: &State<N>, mv: Move) -> Vec<u16> {
        let (child, mut active) = (state.after(arena, mv), Vec::new());
        features::encode(arena, &self.points, state, mv, &child, |feature| active.push(feature as u16));
        active
    }

    /// Pushes an estimate of the state after each of `moves`.
    pub fn estimate(
        &self,
        arena: &Arena<N>,
        state: &State<N>,
        moves: &[Move],
        estimates: &mut Vec<Estimate>,
    ) {
        let (network, points) = (&*self.network, &self.points[..]);
        ews_nn::dispatch!(|simd| for &mv in moves {
            let (child, mut accumulator) = (state.after(arena, mv), Shorts::ZERO);
            features::encode(
                arena,
                points,
                state,
                mv,
                &child,
                #[inline(always)]
                |feature| network.accumulate(simd, &mut accumulator, feature),
            );
            let [log_odds, win_size, loss_size] = network.forward(simd, &accumulator, child.mover);
            let win_rate = sigmoid(log_odds);
            let size = win_rate * win_size + (1.0 - win_rate) * loss_size;
            estimates.push(Estimate {
                wins: VISITS * win_rate,
                visits: VISITS,
                work: exp2(size.min(MOST_BITS)),
            });
        });
    }
}
