//! A small learned model that orders moves. It never decides a result.

mod features;
mod gradient;
mod net;
mod train;
mod weights;

use std::sync::Arc;

pub use features::Scene;
use multiversion::multiversion;
pub use train::{Course, opening, train};

use ews_grid::{Point, Size};
use ews_search::exp2;

use self::features::{Encoder, Input};
use self::net::Pass;
use self::weights::Weights;

/// What is expected of a move.
#[derive(Clone, Copy, Debug, Default)]
pub struct Forecast {
    /// `log2` of the odds that it wins.
    pub odds: f32,
    /// `log2` of the positions in the proof that it wins or loses.
    pub size: f32,
}

impl Forecast {
    pub fn chance(self) -> f32 {
        1.0 / (1.0 + exp2(-self.odds))
    }
}

#[derive(Clone, Debug)]
pub struct Model<const N: usize> {
    weights: Arc<Weights>,
    encoder: Encoder<N>,
    input: Input,
    pass: Pass,
}

impl<const N: usize> Model<N> {
    pub fn new(size: Size) -> Self {
        Self {
            weights: Weights::built_in(),
            encoder: Encoder::new(size),
            input: Input::default(),
            pass: Pass::default(),
        }
    }

    /// Makes a forecast for each move of `scene`.
    pub fn run(&mut self, scene: Scene<'_, N>) {
        encode(self, scene);
        net::forward(&self.weights, &self.input, &mut self.pass);
    }

    /// For one of the moves of the last [`Model::run`].
    pub fn forecast(&self, cell: Point) -> Forecast {
        self.pass.forecasts.get(self.encoder.index(cell)).copied().unwrap_or_default()
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn encode<const N: usize>(model: &mut Model<N>, scene: Scene<'_, N>) {
    model.encoder.encode(scene, &mut model.input);
}
