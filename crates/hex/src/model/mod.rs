//! A small graph network that orders moves. It never decides a result.

mod features;
mod network;

use std::sync::Arc;

use ews_grid::{Point, Size};
use ews_search::sigmoid;
use multiversion::multiversion;

use self::features::Encoder;
pub use self::features::{Input, Pool, Query};
pub use self::network::{Activations, Network};

/// The network's output for a move.
#[derive(Clone, Copy, Debug, Default)]
pub struct Prediction {
    /// `log2` of the odds that it wins.
    pub log_odds: f32,
    /// `log2` of the positions in the proof that it wins or loses.
    pub size: f32,
}

impl Prediction {
    pub fn win_rate(self) -> f32 {
        sigmoid(self.log_odds)
    }
}

/// The network, with its buffers for one board size.
#[derive(Clone, Debug)]
pub struct Model<const N: usize> {
    pub network: Arc<Network>,
    /// The input of the last [`Model::run`].
    pub input: Input,
    encoder: Encoder<N>,
    activations: Activations,
}

impl<const N: usize> Model<N> {
    pub fn new(size: Size) -> Self {
        let (input, activations) = Default::default();
        Self { network: Network::built_in(), input, encoder: Encoder::new(size), activations }
    }

    /// Makes a prediction for each move of `query`.
    pub fn run(&mut self, query: Query<'_, N>) {
        encode(self, query);
        self.network.forward(&self.input, &mut self.activations);
    }

    /// For one of the moves of the last [`Model::run`].
    pub fn prediction(&self, cell: Point) -> Prediction {
        self.activations.predictions.get(self.encoder.index(cell)).copied().unwrap_or_default()
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn encode<const N: usize>(model: &mut Model<N>, query: Query<'_, N>) {
    model.encoder.encode(query, &mut model.input);
}
