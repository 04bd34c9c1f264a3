//! A small network that predicts who wins and how large the proof is. It only orders moves.

mod features;
mod network;
mod prediction;
#[cfg(test)]
mod tests;

use std::sync::Arc;

use ews_grid::{ByColor, Color, Grid, Move, Point, Size};

pub use self::features::COUNTS;
use self::features::{Layout, encode};
pub use self::network::{Network, SYMMETRIES};
pub use self::prediction::{Prediction, calibration};
use crate::path::{Path, State};
use crate::rules::points_needed;
use crate::{Go, Position};

/// The network, with its tables for one board size.
#[derive(Clone, Debug)]
pub struct Model {
    grid: Grid<1>,
    layout: Layout,
    network: Arc<Network>,
}

/// The active features of a position, which are rows of the network's embedding.
pub struct Features {
    /// Each point's feature, under each symmetry.
    pub points: Vec<[u16; SYMMETRIES]>,
    pub counts: [u16; COUNTS],
}

impl Model {
    /// With the built-in weights; `None` for a board that has none.
    pub fn new(size: Size) -> Option<Self> {
        Self::with_network(size, Network::built_in(size)?)
    }

    /// `None` for a board beyond 7x7.
    pub fn with_network(size: Size, network: Arc<Network>) -> Option<Self> {
        let layout = Layout::new(size)?;
        Some(Self { grid: Grid::new(size), layout, network })
    }

    /// The network's input for the present position of `game`.
    pub fn features(&self, game: &Go<1>) -> Features {
        self.features_of(&game.state(), game.needed)
    }

    fn features_of(&self, state: &State<1>, needed: ByColor<usize>) -> Features {
        let input = encode(&self.grid, state, needed);
        Features { points: self.layout.all_features(&input).collect(), counts: input.counts }
    }

    fn predict(&self, state: &State<1>, needed: ByColor<usize>) -> Prediction {
        Prediction::from_outputs(self.network.evaluate(&self.features_of(state, needed)))
    }

    /// The greatest margin that Black is more likely than not to reach.
    pub fn expected_margin(&self, position: &Position) -> i32 {
        let (state, cells) = (Path::new(&self.grid, position).now, position.size().cells() as i32);
        let targets: Vec<i32> = (1 - cells..=cells).collect();
        let is_reached = |&target: &i32| {
            let log_odds = self.predict(&state, points_needed(position.size(), target)).log_odds;
            (log_odds > 0.0) == (state.mover == Color::Black)
        };
        targets.partition_point(is_reached) as i32 - cells
    }

    /// Gives `take` a prediction for the position after each of `moves`.
    #[inline(always)]
    pub fn predict_moves<const N: usize>(
        &self,
        game: &Go<N>,
        moves: &[Move],
        take: &mut dyn FnMut(Prediction),
    ) {
        self.predict_from(&game.state(), game.needed, moves, take);
    }

    /// Each move's accumulators are updated from those of a pass, from which it differs in a few points.
    fn predict_from(
        &self,
        state: &State<1>,
        needed: ByColor<usize>,
        moves: &[Move],
        take: &mut dyn FnMut(Prediction),
    ) {
        let (grid, layout, network) = (&self.grid, &self.layout, &*self.network);
        ews_nn::dispatch!(|simd| {
            let passed = encode(grid, &state.after(grid, Move::Pass), needed);
            let after_pass = network.accumulate(simd, layout.all_features(&passed));
            for &mv in moves {
                let input =
                    if mv == Move::Pass { passed } else { encode(grid, &state.after(grid, mv), needed) };
                let mut accumulators = after_pass;
                for point in input.differences(&passed).iter().map(Point::index) {
                    let (old, new) = (layout.features(&passed, point), layout.features(&input, point));
                    network.replace(simd, &mut accumulators, old, new);
                }
                take(Prediction::from_outputs(network.forward(simd, &accumulators, input.counts)));
            }
        });
    }
}
