//! The fully connected layer.

use std::io;

use crate::{Floats, Simd, Tensors};

/// The inputs per tile in [`Linear::add_products`]. With 32 outputs, the sums fill half of AVX2's registers.
const TILE: usize = 2;

/// PyTorch's `Linear`.
#[derive(Clone, Debug)]
pub struct Linear<const IN: usize, const OUT: usize> {
    /// Transposed: row `i` holds the weights of input `i`.
    weights: [Floats<OUT>; IN],
    /// Zero if the file has none.
    pub bias: Floats<OUT>,
}

impl<const IN: usize, const OUT: usize> Linear<IN, OUT> {
    /// Reads the layer `name`, which has `outputs`. The rest of `OUT` is padding, and gives zeros.
    pub fn load(tensors: &Tensors, name: &str, outputs: usize) -> io::Result<Self> {
        let mut layer = Self { weights: [Floats::ZERO; IN], bias: Floats::ZERO };
        for (index, weight) in tensors.floats(&format!("{name}.weight"), &[outputs, IN])?.enumerate() {
            layer.weights[index % IN].0[index / IN] = weight;
        }
        let bias = format!("{name}.bias");
        if tensors.contains(&bias) {
            layer.bias.0.iter_mut().zip(tensors.floats(&bias, &[outputs])?).for_each(|(to, from)| *to = from);
        }
        Ok(layer)
    }

    /// The outputs for one input. It is spread over `SUMS` partial sums, a power of two, so that the
    /// additions do not all wait for each other. That number decides the last bits of the result.
    #[inline(always)]
    pub fn forward<const SUMS: usize>(&self, simd: impl Simd, input: &Floats<IN>) -> Floats<OUT> {
        const { assert!(SUMS.is_power_of_two() && IN.is_multiple_of(SUMS)) };
        let mut sums = [Floats::ZERO; SUMS];
        sums[0] = self.bias;
        for (first, sum) in sums.iter_mut().enumerate() {
            for step in 0..IN / SUMS {
                sum.add_scaled(simd, &self.weights[first + step * SUMS], input.0[first + step * SUMS]);
            }
        }
        // The upper half is folded onto the lower until one sum is left.
        for fold in 1..=SUMS.ilog2() {
            for index in 0..SUMS >> fold {
                let upper = sums[index + (SUMS >> fold)];
                sums[index].add(simd, &upper);
            }
        }
        sums[0]
    }

    /// Adds to each of `sums` the product of the weights and its row of `inputs`, without the bias.
    #[inline(always)]
    pub fn add_products(&self, simd: impl Simd, sums: &mut [Floats<OUT>], inputs: &[Floats<IN>]) {
        let (input_tiles, last_inputs) = inputs[..sums.len()].as_chunks::<TILE>();
        let (tiles, last) = sums.as_chunks_mut::<TILE>();
        for index in 0..tiles.len() {
            let mut tile = tiles[index];
            for input in 0..IN {
                for (row, sum) in tile.iter_mut().enumerate() {
                    sum.add_scaled(simd, &self.weights[input], input_tiles[index][row].0[input]);
                }
            }
            tiles[index] = tile;
        }
        for index in 0..last.len() {
            let mut sum = last[index];
            for input in 0..IN {
                sum.add_scaled(simd, &self.weights[input], last_inputs[index].0[input]);
            }
            last[index] = sum;
        }
    }
}
