//! The convolution over a board, with 8-bit weights and 7-bit inputs.

use std::io;

use bytemuck::Zeroable;

use crate::dot::{Dot, GROUP, Instructions, Kernel, RUN, RUN_WEIGHT, Weights};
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
            let scale = scale_for(weights, taps);
            layer.scales[group].0[lane] = scale;
            for (input, weights) in weights.chunks_exact(taps).enumerate() {
                for (tap, weight) in weights.iter().enumerate() {
                    let row = &mut layer.weights[((group * taps + tap) * inputs + input) / 4];
                    row.0[4 * lane + input % 4] = round(*weight, scale);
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

fn round(weight: f32, scale: f32) -> i8 {
    (weight / scale + 0.5f32.copysign(weight)) as i8
}

/// The finest scale at which one output's `weights` fit 8 bits each, and no [run](RUN) can overflow.
fn scale_for(weights: &[f32], taps: usize) -> f32 {
    /// Rounding adds up to a half to each weight of a sum.
    const ROOM: f32 = (RUN_WEIGHT - RUN as i16 - 1) as f32;
    let mut scale =
        weights.iter().fold(1e-9, |most: f32, weight| most.max(weight.abs())) / f32::from(i8::MAX);
    for run in weights.chunks_exact(4 * RUN * taps) {
        for (tap, pair) in (0..taps).flat_map(|tap| [(tap, 0), (tap, 2)]) {
            let (mut up, mut down) = (0.0, 0.0);
            for input in (pair..4 * RUN).step_by(4).flat_map(|input| [input, input + 1]) {
                let weight = run[input * taps + tap];
                (up, down) = (up + weight.max(0.0), down - weight.min(0.0));
            }
            scale = scale.max(up / ROOM).max(down / ROOM);
        }
    }
    scale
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
            let tiles = input.corners().chunks(POINTS).zip(sums.chunks_mut(POINTS * groups));
            for ((corners, sums), &window) in tiles.zip(input.windows()) {
                // The last tile repeats a point to fill up.
                let mut padded = [corners[0]; POINTS];
                padded.iter_mut().zip(corners).for_each(|(to, from)| *to = *from);
                let tile: [[_; GROUPS]; POINTS] = products(dot, layer, input, padded, window, first);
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

/// The sums for a tile: the points whose windows start at `corners`, and the groups from `first` on. The `window`
/// counts only in a tile of one point.
#[inline(always)]
fn products<D: Dot, const POINTS: usize, const GROUPS: usize>(
    dot: D,
    layer: &Convolution,
    input: &Activations,
    corners: [usize; POINTS],
    window: u16,
    first: usize,
) -> [[D::Sums; GROUPS]; POINTS] {
    // A row of the window is one span of words, since each point's channels follow those of its left neighbour. One
    // point alone can skip the neighbours that are all zero.
    let (mut taps, span, first_tap): (u16, _, _) = match (layer.side, POINTS) {
        (1, _) => (0b000_010_000, 1, 4),
        (_, 1) => (window, 1, 0),
        _ => (0b001_001_001, 3, 0),
    };
    let (words, mut tile) = (layer.inputs / 4, [[D::Sums::zeroed(); GROUPS]; POINTS]);
    let (length, per_group) = (span * words, layer.side * layer.side * words);
    while taps != 0 {
        let tap = taps.trailing_zeros() as usize;
        taps &= taps - 1;
        let (mut inputs, mut weights): ([&[u32]; POINTS], [&[Weights]; GROUPS]) =
            ([&[]; POINTS], [&[]; GROUPS]);
        for point in 0..POINTS {
            inputs[point] = &input.words()[corners[point] + input.offset(tap)..][..length];
        }
        for (group, weights) in weights.iter_mut().enumerate() {
            *weights = &layer.weights[(first + group) * per_group + (tap - first_tap) * words..][..length];
        }
        for step in 0..length / D::WORDS {
            let at = step * D::WORDS..(step + 1) * D::WORDS;
            for point in 0..POINTS {
                for group in 0..GROUPS {
                    tile[point][group] =
                        dot.add(tile[point][group], &inputs[point][at.clone()], &weights[group][at.clone()]);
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
