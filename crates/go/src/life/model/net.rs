//! The network, and its file.
//!
//! The rows of a state's features are summed. The side to move picks a head, which has one hidden layer.

use std::hint::black_box;
use std::sync::Arc;

use ews_grid::{ByColor, Color};
use once_cell::sync::Lazy;

use super::features::FEATURES;

pub const WIDTH: usize = 32;
const HIDDEN: usize = 16;
/// The log odds that the mover wins, and the log size of the proof if it does and if not, all to base 2. The
/// fourth only fills a vector.
const OUTPUTS: usize = 4;

/// The rows follow, then Black's head and White's, each weight a little-endian `i16`.
const MAGIC: &[u8] = b"ews life weights 1\n";
/// What 1 stands for in a whole-number weight.
const UNIT: f32 = 1.0 / 1024.0;

/// A feature's weights, in one cache line.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Row([i16; WIDTH]);

/// A layer's weights, by input.
#[derive(Clone)]
#[repr(C, align(32))]
pub struct Layer<const IN: usize, const OUT: usize> {
    pub weights: [[f32; OUT]; IN],
    pub bias: [f32; OUT],
}

#[derive(Clone)]
pub struct Head {
    pub first: Layer<WIDTH, HIDDEN>,
    pub second: Layer<HIDDEN, OUTPUTS>,
}

pub struct Weights {
    pub rows: Vec<Row>,
    pub heads: ByColor<Head>,
}

pub struct Activations {
    pub hidden: [f32; HIDDEN],
    pub outputs: [f32; OUTPUTS],
}

#[inline(always)]
pub fn add<const K: usize>(sum: &mut [f32; K], scale: f32, row: &[f32; K]) {
    for i in 0..K {
        sum[i] += scale * row[i];
    }
}

fn rounded(weight: f32) -> i16 {
    (weight / UNIT).round() as i16
}

impl Row {
    pub fn nearest(weights: [f32; WIDTH]) -> Self {
        Self(weights.map(rounded))
    }

    #[inline(always)]
    pub fn add(&mut self, other: &Self) {
        for i in 0..WIDTH {
            self.0[i] = self.0[i].saturating_add(other.0[i]);
        }
    }

    #[inline(always)]
    pub fn values(self) -> [f32; WIDTH] {
        let mut values = [0.0; WIDTH];
        for (value, weight) in values.iter_mut().zip(black_box(self).0) {
            *value = f32::from(weight) * UNIT;
        }
        values
    }
}

impl<const IN: usize, const OUT: usize> Layer<IN, OUT> {
    fn from_fn(next: &mut impl FnMut() -> f32) -> Self {
        let mut row = || std::array::from_fn(|_| next());
        Self { weights: std::array::from_fn(|_| row()), bias: row() }
    }

    /// Sums in two halves, so that the additions do not all wait for each other. Without `black_box` the
    /// compiler merges the layers into scalar code.
    #[inline(always)]
    fn forward(&self, mut inputs: [f32; IN]) -> [f32; OUT] {
        for input in &mut inputs {
            *input = if *input > 0.0 { *input } else { 0.0 };
        }
        let (inputs, mut even, mut odd) = (black_box(&inputs), self.bias, [0.0; OUT]);
        for i in 0..IN / 2 {
            add(&mut even, inputs[2 * i], &self.weights[2 * i]);
            add(&mut odd, inputs[2 * i + 1], &self.weights[2 * i + 1]);
        }
        add(&mut even, 1.0, &odd);
        black_box(even)
    }

    fn values(&self) -> impl Iterator<Item = f32> {
        self.weights.as_flattened().iter().chain(&self.bias).copied()
    }
}

impl Head {
    pub fn from_fn(next: &mut impl FnMut() -> f32) -> Self {
        Self { first: Layer::from_fn(next), second: Layer::from_fn(next) }
    }

    #[inline(always)]
    pub fn forward(&self, sum: [f32; WIDTH]) -> Activations {
        let hidden = self.first.forward(sum);
        Activations { hidden, outputs: self.second.forward(hidden) }
    }
}

impl Weights {
    pub fn built_in() -> Arc<Self> {
        static BUILT_IN: Lazy<Arc<Weights>> =
            Lazy::new(|| Arc::new(Weights::read(include_bytes!("weights.bin"))));
        Arc::clone(&BUILT_IN)
    }

    /// # Panics
    /// Unless `bytes` are a whole file of this version.
    fn read(bytes: &[u8]) -> Self {
        let mut pairs =
            bytes.strip_prefix(MAGIC).expect("the weights are of this version").as_chunks().0.iter();
        let mut next = || i16::from_le_bytes(*pairs.next().expect("the weights are whole"));
        let rows = (0..FEATURES).map(|_| Row(std::array::from_fn(|_| next()))).collect();
        let heads = ByColor::from_fn(|_| Head::from_fn(&mut || f32::from(next()) * UNIT));
        assert!(pairs.next().is_none(), "the weights are for these features");
        Self { rows, heads }
    }

    pub fn write(&self) -> Vec<u8> {
        let heads = Color::BOTH.map(|side| &self.heads[side]);
        let heads = heads.iter().flat_map(|head| head.first.values().chain(head.second.values()));
        let weights = self.rows.iter().flat_map(|row| row.0).chain(heads.map(rounded));
        MAGIC.iter().copied().chain(weights.flat_map(i16::to_le_bytes)).collect()
    }
}
