//! The network, trained by `tools/train/go.py`. Its first layer reads the board's eight symmetries with the
//! same weights, and the rest reads their mean. So symmetric positions get the same value.

use std::io;
use std::sync::Arc;

use ews_grid::Size;
use ews_nn::{Linear, Shorts, Simd, Tensors};
use once_cell::sync::OnceCell;

use super::Features;
use super::features::{COUNTS, FEATURES, SIDE};

pub const SYMMETRIES: usize = 8;
const WIDTH: usize = 64;
const HIDDEN: usize = 32;

/// The quantisation scale of the first layer.
const SCALE: f32 = 512.0;
/// The first layer is clipped here, so that its sum over the symmetries fits in 16 bits.
const CEILING: i16 = i16::MAX / SYMMETRIES as i16;
/// The slope of a second-layer unit below zero, which keeps it from dying in training.
const LEAK: f32 = 1.0 / 16.0;
/// The scale of the outputs: one unit of the last layer is this much in `log2`.
const OUTPUT_BITS: f32 = 4.0;

/// Each file of weights, with the most points of a board that it serves.
static BUILT_IN: [(usize, &[u8]); 4] = [
    (20, include_bytes!("weights/20.safetensors")),
    (25, include_bytes!("weights/25.safetensors")),
    (30, include_bytes!("weights/30.safetensors")),
    (49, include_bytes!("weights/49.safetensors")),
];

/// The sum of the points' rows of the embedding, under each symmetry.
type Accumulators = [Shorts<WIDTH>; SYMMETRIES];

#[derive(Debug)]
pub struct Network {
    embedding: Vec<Shorts<WIDTH>>,
    hidden: Linear<WIDTH, HIDDEN>,
    output: Linear<HIDDEN, 8>,
}

impl Network {
    pub fn load(tensors: &Tensors) -> io::Result<Self> {
        Ok(Self {
            embedding: tensors.quantised_embedding("embedding", FEATURES, SCALE)?,
            hidden: Linear::load(tensors, "hidden", HIDDEN)?,
            output: Linear::load(tensors, "output", 3)?,
        })
    }

    /// `None` beyond 7x7, and below four points.
    pub fn built_in(size: Size) -> Option<Arc<Self>> {
        static LOADED: [OnceCell<Arc<Network>>; 4] = [const { OnceCell::new() }; 4];
        let is_served = size.cells() >= 4 && size.columns().max(size.rows()) <= SIDE;
        let index = BUILT_IN.iter().position(|&(points, _)| is_served && size.cells() <= points)?;
        let load = || Self::load(&Tensors::parse(BUILT_IN[index].1)?).map(Arc::new);
        Some(Arc::clone(LOADED[index].get_or_try_init(load).expect("the built-in weights fit the network")))
    }

    /// The `log2` of the odds of a win, of the size of a win and of the size of a loss.
    pub fn evaluate(&self, features: &Features) -> [f32; 3] {
        let points = features.points.iter().copied();
        ews_nn::dispatch!(|simd| self.forward(simd, &self.accumulate(simd, points), features.counts))
    }

    #[inline(always)]
    pub(super) fn accumulate(
        &self,
        simd: impl Simd,
        points: impl Iterator<Item = [u16; SYMMETRIES]>,
    ) -> Accumulators {
        let mut accumulators = [Shorts::ZERO; SYMMETRIES];
        for features in points {
            for symmetry in 0..SYMMETRIES {
                accumulators[symmetry].add(simd, &self.embedding[usize::from(features[symmetry])]);
            }
        }
        accumulators
    }

    /// Replaces the features of one point.
    #[inline(always)]
    pub(super) fn replace(
        &self,
        simd: impl Simd,
        accumulators: &mut Accumulators,
        old: [u16; SYMMETRIES],
        new: [u16; SYMMETRIES],
    ) {
        for symmetry in 0..SYMMETRIES {
            let (old, new) =
                (&self.embedding[usize::from(old[symmetry])], &self.embedding[usize::from(new[symmetry])]);
            accumulators[symmetry].subtract(simd, old);
            accumulators[symmetry].add(simd, new);
        }
    }

    #[inline(always)]
    pub(super) fn forward(
        &self,
        simd: impl Simd,
        accumulators: &Accumulators,
        counts: [u16; COUNTS],
    ) -> [f32; 3] {
        let (mut shared, mut total) = (Shorts::ZERO, Shorts::ZERO);
        for feature in counts {
            shared.add(simd, &self.embedding[usize::from(feature)]);
        }
        for accumulator in accumulators {
            let mut sum = shared;
            sum.add(simd, accumulator);
            total.add(simd, &sum.clipped_relu(simd, CEILING));
        }
        let mean = total.dequantise(simd, SCALE * SYMMETRIES as f32);
        let hidden = self.hidden.forward::<4>(simd, &mean).leaky_relu(simd, LEAK);
        let [log_odds, win, loss, ..] = self.output.forward::<8>(simd, &hidden).scaled(simd, OUTPUT_BITS).0;
        [log_odds, win, loss]
    }
}
