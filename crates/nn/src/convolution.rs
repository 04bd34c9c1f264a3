//! The convolution over a board, with 8-bit weights and 7-bit inputs.

use std::io;

use bytemuck::Zeroable;

use crate::dot::{Dot, GROUP, Instructions, Kernel, Weights};
use crate::{Activations, Floats, Tensors, Vector};

/// PyTorch's `Conv2d`, 1x1 or 3x3, with zeros beyond the edge.
pub struct Convolution {
    side: usize,
    inputs: usize,
    /// By group of outputs, then by row and column of the kernel, then by four inputs.
    weights: Vec<Weights>,
    /// For each output, what a weight of 1 stands for.
    scales: Vec<Floats<GROUP>>,
    bias: Vec<Floats<GROUP>>,
}

impl Convolution {
    /// Reads the layer `name`, and rounds its weights to 8 bits.
    pub fn load(tensors: &Tensors, name: &str) -> io::Result<Self> {
        let (weight, bias) = (format!("{name}.weight"), format!("{name}.bias"));
        let shape = tensors.shape(&weight)?;
        match shape[..] {
            [outputs, inputs, side @ (1 | 3), _] if outputs % (2 * GROUP) == 0 && inputs % GROUP == 0 => {
                let weights: Vec<f32> = tensors.floats(&weight, &[outputs, inputs, side, side])?.collect();
                Ok(Self::new(side, inputs, &weights, &tensors.floats(&bias, &[outputs])?.collect::<Vec<_>>()))
            }
            _ => Err(io::Error::new(
                io::ErrorKind::InvalidData,
                format!("{name} cannot have the shape {shape:?}"),
            )),
        }
    }

    /// `weights` are in PyTorch's order: by output, input, row and column.
    pub(crate) fn new(side: usize, inputs: usize, weights: &[f32], bias: &[f32]) -> Self {
        let (taps, groups) = (side * side, bias.len() / GROUP);
        let mut layer = Self {
            side,
            inputs,
            weights: vec![Vector([0; 4 * GROUP]); groups * taps * inputs / 4],
            scales: vec![Floats::ZERO; groups],
            bias: bias.as_chunks().0.iter().copied().map(Vector).collect(),
        };
        for (output, weights) in weights.chunks_exact(inputs * taps).enumerate() {
            let (group, lane) = (output / GROUP, output % GROUP);
            let scale =
                weights.iter().fold(1e-9, |most: f32, weight| most.max(weight.abs())) / f32::from(i8::MAX);
            layer.scales[group].0[lane] = scale;
            for (input, weights) in weights.chunks_exact(taps).enumerate() {
                for (tap, weight) in weights.iter().enumerate() {
                    let row = &mut layer.weights[((group * taps + tap) * inputs + input) / 4];
                    row.0[4 * lane + input % 4] = (weight / scale + 0.5f32.copysign(*weight)) as i8;
                }
            }
        }
        layer
    }

    pub fn inputs(&self) -> usize {
        self.inputs
    }

    pub fn outputs(&self) -> usize {
        GROUP * self.bias.len()
    }

    /// Adds the outputs to `sums`, which has each point's channels in turn.
    pub fn add_to(&self, sums: &mut [Floats<GROUP>], input: &Activations) {
        self.add_with(Instructions::best(), sums, input);
    }

    pub(crate) fn add_with(
        &self,
        instructions: Instructions,
        sums: &mut [Floats<GROUP>],
        input: &Activations,
    ) {
        assert!(input.channels() == self.inputs && sums.len() == input.corners().len() * self.bias.len());
        instructions.run(self.bias.len(), Pass { layer: self, input, sums });
    }
}

struct Pass<'a> {
    layer: &'a Convolution,
    input: &'a Activations,
    sums: &'a mut [Floats<GROUP>],
}

impl Kernel for Pass<'_> {
    #[inline(always)]
    fn run<const POINTS: usize, const GROUPS: usize>(self, dot: impl Dot) {
        let Self { layer, input, sums } = self;
        let groups = layer.bias.len();
        for first in (0..groups).step_by(GROUPS) {
            for (corners, sums) in input.corners().chunks(POINTS).zip(sums.chunks_mut(POINTS * groups)) {
                // The last tile repeats a point to fill up.
                let mut padded = [corners[0]; POINTS];
                padded.iter_mut().zip(corners).for_each(|(to, from)| *to = *from);
                let tile: [[_; GROUPS]; POINTS] = products(dot, layer, input, padded, first);
                for (products, sums) in tile.iter().zip(sums.chunks_exact_mut(groups)) {
                    for (group, &products) in (first..).zip(products) {
                        let products: [i32; GROUP] = bytemuck::cast(products);
                        let (scales, bias, mut sum) =
                            (layer.scales[group].0, layer.bias[group].0, sums[group].0);
                        for lane in 0..GROUP {
                            sum[lane] += products[lane] as f32 * (scales[lane] * input.unit()) + bias[lane];
                        }
                        sums[group].0 = sum;
                    }
                }
            }
        }
    }
}

/// The sums for a tile: the points whose windows start at `corners`, and the groups from `first` on.
#[inline(always)]
fn products<D: Dot, const POINTS: usize, const GROUPS: usize>(
    dot: D,
    layer: &Convolution,
    input: &Activations,
    corners: [usize; POINTS],
    first: usize,
) -> [[D::Sums; GROUPS]; POINTS] {
    // A row of the window is one run of words, since each point's channels follow those of its left neighbour.
    let length = layer.side * layer.inputs / 4;
    let centre = if layer.side == 1 { input.row_words() + layer.inputs / 4 } else { 0 };
    let mut tile = [[D::Sums::zeroed(); GROUPS]; POINTS];
    for row in 0..layer.side {
        let (mut inputs, mut weights): ([&[u32]; POINTS], [&[Weights]; GROUPS]) =
            ([&[]; POINTS], [&[]; GROUPS]);
        for point in 0..POINTS {
            inputs[point] = &input.words()[corners[point] + centre + row * input.row_words()..][..length];
        }
        for (group, weights) in weights.iter_mut().enumerate() {
            *weights = &layer.weights[((first + group) * layer.side + row) * length..][..length];
        }
        for word in 0..length {
            for point in 0..POINTS {
                for group in 0..GROUPS {
                    tile[point][group] =
                        dot.add(tile[point][group], inputs[point][word], &weights[group][word]);
                }
            }
        }
    }
    // The caller indexes the result at run time. A copy lets the sums themselves stay in registers.
    let mut copy = [[D::Sums::zeroed(); GROUPS]; POINTS];
    for point in 0..POINTS {
        for group in 0..GROUPS {
            copy[point][group] = tile[point][group];
        }
    }
    copy
}
