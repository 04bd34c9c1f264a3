//! The network, which `tools/train/hex.py` trains: an embedding of each cell, residual message-passing
//! layers, and two outputs for each move.

use std::io;
use std::sync::Arc;

use ews_nn::{Floats, Linear, Simd, Tensors};
use once_cell::sync::OnceCell;

use super::Prediction;
use super::features::{FEATURES, Input, POOL_KINDS};

const WIDTH: usize = 32;
const LAYERS: usize = 4;
/// What the sum over a cell's neighbours is multiplied by.
const NEIGHBOUR_SCALE: f32 = 0.25;

type Row = Floats<WIDTH>;

/// A message-passing layer: weights on a cell's own row, its neighbours' sum, and each kind of pool.
#[derive(Debug)]
struct Layer {
    own: Linear<WIDTH, WIDTH>,
    neighbours: Linear<WIDTH, WIDTH>,
    pools: Vec<Linear<WIDTH, WIDTH>>,
}

#[derive(Debug)]
pub struct Network {
    embedding: Vec<Row>,
    layers: Vec<Layer>,
    output: Linear<WIDTH, 8>,
}

/// The result of a forward pass, and its buffers, which the next pass reuses.
#[derive(Clone, Debug, Default)]
pub struct Activations {
    pub predictions: Vec<Prediction>,
    /// Each cell's row, and then a row of zeros for absent neighbours.
    cells: Vec<Row>,
    around: Vec<Row>,
    sums: Vec<Row>,
}

impl Network {
    pub fn load(tensors: &Tensors) -> io::Result<Self> {
        let layer = |index: usize| {
            let linear = |name: &str| Linear::load(tensors, &format!("layers.{index}.{name}"), WIDTH);
            let pools =
                (0..POOL_KINDS).map(|kind| linear(&format!("pools.{kind}"))).collect::<io::Result<_>>()?;
            Ok(Layer { own: linear("own")?, neighbours: linear("neighbours")?, pools })
        };
        Ok(Self {
            embedding: tensors.embedding("embedding", FEATURES)?,
            layers: (0..LAYERS).map(layer).collect::<io::Result<_>>()?,
            output: Linear::load(tensors, "output", 2)?,
        })
    }

    pub fn built_in() -> Arc<Self> {
        static LOADED: OnceCell<Arc<Network>> = OnceCell::new();
        let load = || Self::load(&Tensors::parse(include_bytes!("hex.safetensors"))?).map(Arc::new);
        Arc::clone(LOADED.get_or_try_init(load).expect("the built-in weights fit the network"))
    }

    pub fn forward(&self, input: &Input, activations: &mut Activations) {
        ews_nn::dispatch!(|simd| {
            let board = Row::sum_of(simd, &self.embedding, &input.board);
            activations.cells.clear();
            for features in &input.cells {
                let mut row = Row::sum_of(simd, &self.embedding, features);
                row.add(simd, &board);
                activations.cells.push(row);
            }
            activations.cells.push(Row::ZERO);
            for (index, layer) in self.layers.iter().enumerate() {
                // After the last layer only the moves matter.
                let count = if index + 1 == LAYERS { input.moves } else { input.cells.len() };
                layer.forward(simd, input, count, activations);
            }
            activations.predictions.clear();
            for row in &activations.cells[..input.moves] {
                let [log_odds, size, ..] = self.output.forward::<4>(simd, row).0;
                activations.predictions.push(Prediction { log_odds, size });
            }
        });
    }
}

impl Layer {
    /// Updates the rows of the first `count` cells.
    #[inline(always)]
    fn forward(&self, simd: impl Simd, input: &Input, count: usize, activations: &mut Activations) {
        let Activations { cells, around, sums, .. } = activations;
        sums.clear();
        sums.resize(count, self.own.bias);
        for pool in &input.pools {
            let members = &input.members[pool.members.clone()];
            let pooled = Row::sum_of(simd, cells, members).scaled(simd, pool.scale);
            let message = self.pools[pool.kind].forward::<1>(simd, &pooled);
            for &member in members {
                if let Some(sum) = sums.get_mut(usize::from(member)) {
                    sum.add(simd, &message);
                }
            }
        }
        around.clear();
        for neighbours in &input.neighbours[..count] {
            around.push(Row::sum_of(simd, cells, neighbours).scaled(simd, NEIGHBOUR_SCALE));
        }
        self.own.add_products(simd, sums, cells);
        self.neighbours.add_products(simd, sums, around);
        for cell in 0..count {
            cells[cell].add(simd, &sums[cell].relu(simd));
        }
    }
}
