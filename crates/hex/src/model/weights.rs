//! The model's numbers, and the file that holds them.
//!
//! The file is `ews-hex` and a version byte, then each weight as a little-endian `i16` in units of 2^-12.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use once_cell::sync::Lazy;

use super::features::{FEATURES, POOL_KINDS};

/// The numbers that describe one cell.
pub const WIDTH: usize = 32;
pub const LAYERS: usize = 4;

const HEADER: &[u8] = b"ews-hex\x01";
const UNIT: f32 = 4096.0;

/// Aligned, since a load that straddles two cache lines costs double.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub struct Row(pub [f32; WIDTH]);

impl Deref for Row {
    type Target = [f32; WIDTH];

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Row {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

/// Row `i` is what input `i` adds to the output.
pub type Matrix = [Row; WIDTH];

pub const ZERO: Row = Row([0.0; WIDTH]);

/// A layer's matrices: for the cell itself, for its neighbours, then for each kind of pool.
pub const OWN: usize = 0;
pub const AROUND: usize = 1;
pub const POOLED: usize = 2;

#[derive(Clone, Debug, PartialEq)]
pub struct Weights {
    /// A row for each feature.
    pub features: Vec<Row>,
    pub layers: Vec<[Matrix; POOLED + POOL_KINDS]>,
    pub biases: [Row; LAYERS],
    /// For the odds and the size.
    pub heads: [Row; 2],
}

static BUILT_IN: Lazy<Arc<Weights>> = Lazy::new(|| {
    Arc::new(Weights::from_bytes(include_bytes!("weights.bin")).expect("the built-in weights fit the model"))
});

impl Weights {
    pub fn built_in() -> Arc<Self> {
        Arc::clone(&BUILT_IN)
    }

    pub fn zero() -> Self {
        Self {
            features: vec![ZERO; FEATURES],
            layers: vec![[[ZERO; WIDTH]; POOLED + POOL_KINDS]; LAYERS],
            biases: [ZERO; LAYERS],
            heads: [ZERO; 2],
        }
    }

    /// Every weight, in the order of the file.
    pub fn rows(&mut self) -> impl Iterator<Item = &mut Row> {
        let layers = self.layers.as_flattened_mut().as_flattened_mut();
        [&mut self.features[..], layers, &mut self.biases, &mut self.heads].into_iter().flatten()
    }

    /// `None` unless `bytes` is a whole file of this version.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let (mut numbers, rest) = bytes.strip_prefix(HEADER)?.as_chunks();
        let mut weights = Self::zero();
        for row in weights.rows() {
            for (weight, &number) in row.iter_mut().zip(numbers.split_off(..WIDTH)?) {
                *weight = f32::from(i16::from_le_bytes(number)) / UNIT;
            }
        }
        (numbers.is_empty() && rest.is_empty()).then_some(weights)
    }

    pub fn into_bytes(mut self) -> Vec<u8> {
        let numbers = self.rows().flat_map(|row| row.0).map(|weight| (weight * UNIT).round() as i16);
        HEADER.iter().copied().chain(numbers.flat_map(i16::to_le_bytes)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_file_reads_back_and_a_damaged_one_is_refused() {
        let bytes = Weights::clone(&Weights::built_in()).into_bytes();
        assert_eq!(bytes, include_bytes!("weights.bin"));
        assert_eq!(Weights::from_bytes(&bytes[..bytes.len() - 2]), None);
        assert_eq!(Weights::from_bytes(&[&bytes[..], &[0]].concat()), None);
        assert_eq!(Weights::from_bytes(&[b"ews-hex\x02", &bytes[8..]].concat()), None);
    }
}
