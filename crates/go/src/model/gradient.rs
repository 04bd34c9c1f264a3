//! Moves a net's weights towards its targets: backpropagation, and Adam.

use std::hint::black_box;

use multiversion::multiversion;

use super::features::Input;
use super::forecast::{Forecast, SCALE};
use super::net::{
    CEILING, HIDDEN, IMAGES, LEAK, Layout, Net, OUTPUTS, ROWS, Tail, UNIT, WIDTH, count_rows, dot,
};

/// The weight of the error in size beside that in chance. This and the next were chosen by judgement.
const SIZE_WEIGHT: f32 = 0.5;
/// An error in size counts by its square up to this many bits, and in proportion beyond.
const SIZE_KNEE: f32 = 2.0;
/// The least weight of a size, however unlikely its outcome.
const LEAST_WEIGHT: f32 = 0.02;

/// The learning rate after the first layer, beside that in it.
const TAIL_RATE: f32 = 0.5;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct RealRow([f32; WIDTH]);

/// A number for each weight.
#[derive(Clone)]
struct Numbers {
    rows: Vec<RealRow>,
    tail: Tail,
}

pub struct Learner {
    pub net: Net,
    /// The first layer before it is rounded.
    rows: Vec<RealRow>,
    gradient: Numbers,
    /// Whether each row has a gradient. The others are left alone, which saves most of a step.
    touched: Vec<bool>,
    mean: Numbers,
    square: Numbers,
}

impl Learner {
    pub fn new(net: Net) -> Self {
        let zero = Numbers { rows: vec![RealRow([0.0; WIDTH]); ROWS], tail: Tail::ZERO };
        Self {
            rows: net.real_rows().into_iter().map(RealRow).collect(),
            net,
            gradient: zero.clone(),
            touched: vec![false; ROWS],
            mean: zero.clone(),
            square: zero,
        }
    }

    /// Adds to the gradient, and gives the errors in chance and in size.
    pub fn consider(&mut self, layout: &Layout, input: &Input, target: Forecast) -> [f32; 2] {
        backward(self, layout, input, target)
    }

    /// Follows the gradient, and clears it.
    pub fn step(&mut self, rate: f32) {
        descend(self, rate);
    }

    #[inline(always)]
    fn add(&mut self, row: usize, slopes: &RealRow) {
        self.touched[row] = true;
        let mut sums = self.gradient.rows[row];
        for unit in 0..WIDTH {
            sums.0[unit] += slopes.0[unit];
        }
        self.gradient.rows[row] = sums;
    }
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl+avx512dq", "x86_64+avx2"))]
fn backward(learner: &mut Learner, layout: &Layout, input: &Input, target: Forecast) -> [f32; 2] {
    let pass = learner.net.forward(learner.net.images(layout, input), input);
    let (tail, sums) = (&learner.net.tail, &mut learner.gradient.tail);
    let found = Forecast::from_outputs(pass.outputs);
    let chance = target.chance();
    let size_error = |found: f32, target: f32, weight: f32| {
        (found - target).clamp(-SIZE_KNEE, SIZE_KNEE) * weight.max(LEAST_WEIGHT)
    };
    let errors: [f32; OUTPUTS] = [
        found.chance() - chance,
        SIZE_WEIGHT * size_error(SCALE * pass.outputs[1], target.win, chance),
        SIZE_WEIGHT * size_error(SCALE * pass.outputs[2], target.loss, 1.0 - chance),
    ];
    let mut hidden = [0.0; HIDDEN];
    for (output, error) in errors.into_iter().enumerate() {
        for (unit, slope) in hidden.iter_mut().enumerate() {
            sums.outputs[output][unit] += error * pass.hidden[unit];
            *slope += error * tail.outputs[output][unit] * if pass.hidden[unit] > 0.0 { 1.0 } else { LEAK };
        }
    }
    let mut pooled = [0.0; WIDTH];
    for (unit, slope) in pooled.iter_mut().enumerate() {
        *slope = dot(black_box(&tail.hidden[unit]), &hidden);
        let mut row = sums.hidden[unit];
        for index in 0..HIDDEN {
            row[index] += hidden[index] * pass.pooled[unit];
        }
        sums.hidden[unit] = row;
    }
    for (sum, slope) in sums.biases.iter_mut().zip(hidden) {
        *sum += slope;
    }
    let (mut images, mut all_images) = ([RealRow([0.0; WIDTH]); IMAGES], RealRow([0.0; WIDTH]));
    for (slopes, values) in images.iter_mut().zip(&pass.images) {
        let values = black_box(values).0;
        for unit in 0..WIDTH {
            slopes.0[unit] = if (values[unit] > 0) & (values[unit] < CEILING) { pooled[unit] } else { 0.0 };
            all_images.0[unit] += slopes.0[unit];
        }
    }
    for rows in layout.all_rows(input) {
        for (row, slopes) in rows.into_iter().zip(&images) {
            learner.add(row, slopes);
        }
    }
    for row in count_rows(input) {
        learner.add(row, &all_images);
    }
    [errors[0].abs(), (errors[1].abs() + errors[2].abs()) / SIZE_WEIGHT]
}

/// One weight's step, with the usual rates of decay.
#[inline(always)]
fn adam(gradient: &mut f32, mean: &mut f32, square: &mut f32) -> f32 {
    let gradient = std::mem::take(gradient);
    *mean += 0.1 * (gradient - *mean);
    // The small terms keep both from sinking to subnormal numbers, which are slow.
    *mean += 1e-20;
    *square += 0.005 * (gradient * gradient + 1e-4 - *square);
    *mean / square.sqrt()
}

#[multiversion(targets("x86_64+avx512f+avx512bw+avx512vl+avx512dq", "x86_64+avx2"))]
fn descend(learner: &mut Learner, rate: f32) {
    let Learner { net, rows, gradient, touched, mean, square } = learner;
    for row in 0..ROWS {
        if !std::mem::take(&mut touched[row]) {
            continue;
        }
        let (real, rounded) = (&mut rows[row].0, &mut net.rows[row].0);
        let (gradient, mean, square) =
            (&mut gradient.rows[row].0, &mut mean.rows[row].0, &mut square.rows[row].0);
        for unit in 0..WIDTH {
            real[unit] -= rate * adam(&mut gradient[unit], &mut mean[unit], &mut square[unit]);
            // Adding 1.5 * 2^23 rounds to a whole number and leaves it in the low bits.
            rounded[unit] = (real[unit] * UNIT + 12_582_912.0).to_bits() as i16;
        }
    }
    let moments = gradient.tail.weights().zip(mean.tail.weights()).zip(square.tail.weights());
    for (weight, ((gradient, mean), square)) in net.tail.weights().zip(moments) {
        // The file holds no more than this.
        *weight = (*weight - TAIL_RATE * rate * adam(gradient, mean, square)).clamp(-7.9, 7.9);
    }
}
