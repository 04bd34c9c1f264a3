//! A fully connected layer whose size is read from the file.

use std::io;

use crate::{Floats, GROUP, Simd, Tensors};

/// PyTorch's `Linear`. Its outputs are padded with zeros to whole groups.
pub struct Dense {
    /// By input, and then by group of outputs.
    weights: Vec<Floats<GROUP>>,
    /// Zero if the file has none.
    bias: Vec<Floats<GROUP>>,
}

impl Dense {
    pub fn load(tensors: &Tensors, name: &str, inputs: usize, outputs: usize) -> io::Result<Self> {
        let groups = outputs.div_ceil(GROUP);
        let mut layer =
            Self { weights: vec![Floats::ZERO; inputs * groups], bias: vec![Floats::ZERO; groups] };
        for (index, weight) in tensors.floats(&format!("{name}.weight"), &[outputs, inputs])?.enumerate() {
            let (output, input) = (index / inputs, index % inputs);
            layer.weights[input * groups + output / GROUP].0[output % GROUP] = weight;
        }
        let bias = format!("{name}.bias");
        if tensors.contains(&bias) {
            for (output, bias) in tensors.floats(&bias, &[outputs])?.enumerate() {
                layer.bias[output / GROUP].0[output % GROUP] = bias;
            }
        }
        Ok(layer)
    }

    #[inline(always)]
    pub fn forward(&self, simd: impl Simd, inputs: &[f32]) -> Vec<Floats<GROUP>> {
        let mut sums = self.bias.clone();
        for (&input, weights) in inputs.iter().zip(self.weights.chunks_exact(sums.len())) {
            for (sum, weights) in sums.iter_mut().zip(weights) {
                sum.add_scaled(simd, weights, input);
            }
        }
        sums
    }
}
