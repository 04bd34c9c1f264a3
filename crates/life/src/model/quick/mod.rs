//! The quick network, which `tools/train/life_quick.py` trains. It judges the state after a move: the rows of its
//! features are summed, and the side to move picks a head with one hidden layer.

pub(super) mod features;

use std::io;
use std::sync::Arc;

use ews_grid::Color;
use ews_nn::{Linear, Shorts, Simd, Tensors};
use once_cell::sync::OnceCell;

use self::features::FEATURES;

/// A feature's row fills one cache line.
const WIDTH: usize = 32;
const HIDDEN: usize = 16;
/// The quantisation scale of the embedding.
const SCALE: f32 = 1024.0;

pub struct QuickNetwork {
    embedding: Vec<Shorts<WIDTH>>,
    /// The attacker's, then the defender's.
    heads: [(Linear<WIDTH, HIDDEN>, Linear<HIDDEN, 8>); 2],
}

impl QuickNetwork {
    pub fn load(tensors: &Tensors) -> io::Result<Self> {
        let head = |side: usize| -> io::Result<_> {
            let hidden = Linear::load(tensors, &format!("hidden.{side}"), HIDDEN)?;
            Ok((hidden, Linear::load(tensors, &format!("output.{side}"), 3)?))
        };
        Ok(Self {
            embedding: tensors.quantised_embedding("embedding", FEATURES, SCALE)?,
            heads: [head(0)?, head(1)?],
        })
    }

    pub fn built_in() -> Arc<Self> {
        static LOADED: OnceCell<Arc<QuickNetwork>> = OnceCell::new();
        let load = || Self::load(&Tensors::parse(include_bytes!("quick.safetensors"))?).map(Arc::new);
        Arc::clone(LOADED.get_or_try_init(load).expect("the built-in weights fit the network"))
    }

    /// The `log2` of the odds that `mover` wins, of the size of a win and of the size of a loss.
    pub fn evaluate(&self, features: &[u16], mover: Color) -> [f32; 3] {
        let mut accumulator = Shorts::ZERO;
        ews_nn::dispatch!(|simd| {
            features.iter().for_each(|&feature| self.accumulate(simd, &mut accumulator, feature.into()));
            self.forward(simd, &accumulator, mover)
        })
    }

    #[inline(always)]
    pub(super) fn accumulate(&self, simd: impl Simd, accumulator: &mut Shorts<WIDTH>, feature: usize) {
        accumulator.saturating_add(simd, &self.embedding[feature]);
    }

    #[inline(always)]
    pub(super) fn forward(&self, simd: impl Simd, accumulator: &Shorts<WIDTH>, mover: Color) -> [f32; 3] {
        let (hidden, output) = &self.heads[mover as usize];
        let hidden = hidden.forward::<2>(simd, &accumulator.dequantise(simd, SCALE).relu(simd));
        let [log_odds, win, loss, ..] = output.forward::<2>(simd, &hidden.relu(simd)).0;
        [log_odds, win, loss]
    }
}
