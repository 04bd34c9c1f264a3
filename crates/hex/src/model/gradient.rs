//! Backpropagation through the network, and Adam.

use multiversion::multiversion;

use super::features::Input;
use super::net::{NEIGHBOUR_SCALE, Pass, active, add, add_scaled, gather, multiply};
use super::weights::{AROUND, LAYERS, Matrix, OWN, POOLED, Row, WIDTH, Weights, ZERO};

/// The same weights, with each matrix transposed.
pub fn transposed(weights: &Weights) -> Weights {
    let mut flipped = weights.clone();
    for (to, from) in flipped.layers.as_flattened_mut().iter_mut().zip(weights.layers.as_flattened()) {
        for (i, row) in to.iter_mut().enumerate() {
            *row = Row(std::array::from_fn(|j| from[j][i]));
        }
    }
    flipped
}

/// Adds to `matrix` the outer product of each of `rows` and its slope.
#[inline(always)]
fn add_outer(matrix: &mut Matrix, rows: &[Row], slopes: &[Row]) {
    for (pair, out) in matrix.as_chunks_mut::<2>().0.iter_mut().enumerate() {
        let mut sums = *out;
        for (row, slope) in rows.iter().zip(slopes) {
            add_scaled(&mut sums[0], slope, row[2 * pair]);
            add_scaled(&mut sums[1], slope, row[2 * pair + 1]);
        }
        *out = sums;
    }
}

/// Adds to `gradient` that of a loss whose slope by each move's odds and size is in `errors`.
#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub fn backward(flipped: &Weights, input: &Input, pass: &Pass, errors: &[[f32; 2]], gradient: &mut Weights) {
    let mut slopes = vec![ZERO; input.cells.len() + 1];
    for (index, error) in errors.iter().enumerate() {
        for (head, &error) in error.iter().enumerate() {
            add_scaled(&mut slopes[index], &flipped.heads[head], error);
            add_scaled(&mut gradient.heads[head], &pass.rows[LAYERS][index], error);
        }
    }
    let (mut inner, mut around) = (slopes.clone(), slopes.clone());
    for layer in (0..LAYERS).rev() {
        let (rows, next, count) = (&pass.rows[layer], &pass.rows[layer + 1], active(input, layer).len());
        let (matrices, sums) = (&flipped.layers[layer], &mut gradient.layers[layer]);
        inner.fill(ZERO);
        for cell in 0..count {
            let (before, after, slope, mut passed) = (&rows[cell], &next[cell], &slopes[cell], ZERO);
            for i in 0..WIDTH {
                passed[i] = if after[i] > before[i] { slope[i] } else { 0.0 };
            }
            inner[cell] = passed;
            add(&mut gradient.biases[layer], &passed);
        }
        add_outer(&mut sums[OWN], rows, &inner[..count]);
        add_outer(&mut sums[AROUND], &pass.around[layer], &inner[..count]);
        multiply(&mut slopes[..count], &inner, &matrices[OWN]);
        around.fill(ZERO);
        multiply(&mut around[..count], &inner, &matrices[AROUND]);
        for (slope, cell) in slopes.iter_mut().zip(&input.cells) {
            add(slope, &gather(&around, &cell.neighbours, NEIGHBOUR_SCALE));
        }
        for (pool, pooled) in input.pools.iter().zip(&pass.pooled[layer]) {
            let members = &input.members[pool.members.clone()];
            let (message, mut back) = ([gather(&inner, members, 1.0)], [ZERO]);
            add_outer(&mut sums[POOLED + pool.kind], &[*pooled], &message);
            multiply(&mut back, &message, &matrices[POOLED + pool.kind]);
            for &member in members {
                add_scaled(&mut slopes[usize::from(member)], &back[0], pool.scale);
            }
        }
    }
    let mut board = ZERO;
    for (slope, cell) in slopes.iter().zip(&input.cells) {
        add(&mut board, slope);
        for feature in cell.features {
            add(&mut gradient.features[usize::from(feature)], slope);
        }
    }
    for feature in input.board {
        add(&mut gradient.features[usize::from(feature)], &board);
    }
}

pub struct Adam {
    mean: Weights,
    square: Weights,
    steps: f32,
}

impl Adam {
    // These were chosen by judgement.
    /// The steps over which the rate rises from 0, while the averages fill.
    const WARM_UP: f32 = 300.0;
    /// The pull of each weight towards 0.
    const DECAY: f32 = 0.02;
    /// The share of the newest slope in the average of the slopes, and in that of their squares.
    const MEAN_RATE: f32 = 0.1;
    const SQUARE_RATE: f32 = 0.005;
    /// Keeps the step of a weight with almost no slope small.
    const EPSILON: f32 = 1e-4;

    pub fn new() -> Self {
        Self { mean: Weights::zero(), square: Weights::zero(), steps: 0.0 }
    }

    /// Moves `weights` against `gradient`, and clears that.
    pub fn step(&mut self, weights: &mut Weights, gradient: &mut Weights, rate: f32) {
        self.steps += 1.0;
        let rate = rate * (self.steps / Self::WARM_UP).min(1.0);
        let averages = self.mean.rows().zip(self.square.rows());
        for ((weights, slopes), (mean, square)) in weights.rows().zip(gradient.rows()).zip(averages) {
            for i in 0..WIDTH {
                // The offset keeps the averages of an unused weight from going subnormal, which is slow.
                let slope = std::mem::take(&mut slopes[i]) + 1e-12;
                mean[i] += Self::MEAN_RATE * (slope - mean[i]);
                square[i] += Self::SQUARE_RATE * (slope * slope - square[i]);
                weights[i] -=
                    rate * (mean[i] / (square[i].sqrt() + Self::EPSILON) + Self::DECAY * weights[i]);
            }
        }
    }
}
