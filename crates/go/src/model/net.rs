//! The net. Its first layer reads each of the eight images of the board with the same weights, in whole
//! numbers, and the sum of the eight goes through one more layer. So it gives symmetric positions one value.

use std::hint::black_box;

use ews_grid::{Point, Size};

use super::features::{COUNTS, Input, KINDS, RANGE, SIDE};

/// The units of the two layers.
pub const WIDTH: usize = 64;
pub const HIDDEN: usize = 32;
pub const OUTPUTS: usize = 3;
pub const IMAGES: usize = 8;

/// The first layer counts in this fraction of one.
pub const UNIT: f32 = 512.0;

/// A unit of the first layer is held below this, so that a sum over the images fits.
pub const CEILING: i16 = i16::MAX / IMAGES as i16;

/// The rows of the first layer: one for each kind of each point, then one for each value of each count.
const POINT_ROWS: usize = SIDE * SIDE * KINDS;
pub const ROWS: usize = POINT_ROWS + COUNTS * RANGE;

/// Aligned, since a load that straddles two cache lines costs double.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(64))]
pub struct Row(pub [i16; WIDTH]);

/// The weights after the first layer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub struct Tail {
    /// Row `i` is what unit `i` of the first layer adds to the second.
    pub hidden: [[f32; HIDDEN]; WIDTH],
    pub biases: [f32; HIDDEN],
    pub outputs: [[f32; HIDDEN]; OUTPUTS],
}

#[derive(Clone, Debug, PartialEq)]
pub struct Net {
    pub rows: Box<[Row; ROWS]>,
    pub tail: Tail,
}

/// Where each point of one board lies in each image.
#[derive(Clone, Debug)]
pub struct Layout {
    cells: usize,
    places: [[u8; IMAGES]; SIDE * SIDE],
}

impl Layout {
    /// Every board is laid on the largest from its corners inwards, so that edges are edges on all of them.
    pub fn new(size: Size) -> Self {
        let place = |at: usize, side: usize| match (2 * at + 1).cmp(&side) {
            std::cmp::Ordering::Less => at,
            std::cmp::Ordering::Equal => SIDE / 2,
            std::cmp::Ordering::Greater => SIDE - side + at,
        };
        let mut places = [[0; IMAGES]; SIDE * SIDE];
        for point in size.points() {
            let (column, row) = size.locate(point);
            places[point.index()] = std::array::from_fn(|image| {
                let flip = |at: usize, bit: usize| if image & bit == 0 { at } else { SIDE - 1 - at };
                let (x, y) = (flip(place(column, size.columns()), 1), flip(place(row, size.rows()), 2));
                (if image & 4 == 0 { y * SIDE + x } else { x * SIDE + y }) as u8
            });
        }
        Self { cells: size.cells(), places }
    }

    /// The row of a point of this kind, in each image.
    #[inline(always)]
    fn rows(&self, point: usize, kind: u8) -> [usize; IMAGES] {
        let first = usize::from(kind) % KINDS * SIDE * SIDE;
        let mut rows = [first; IMAGES];
        for (row, place) in rows.iter_mut().zip(self.places[point]) {
            *row += usize::from(place);
        }
        rows
    }

    #[inline(always)]
    pub fn all_rows(&self, input: &Input) -> impl Iterator<Item = [usize; IMAGES]> {
        (0..self.cells).map(
            #[inline(always)]
            |point| self.rows(point, input.kinds[point]),
        )
    }
}

#[inline(always)]
pub fn count_rows(input: &Input) -> impl Iterator<Item = usize> {
    input
        .counts
        .iter()
        .enumerate()
        .map(|(index, &count)| POINT_ROWS + index * RANGE + usize::from(count) % RANGE)
}

/// What the points add to the first layer, in each image.
pub type Images = [Row; IMAGES];

/// The values of every unit.
pub struct Activations {
    pub images: Images,
    pub pooled: [f32; WIDTH],
    pub hidden: [f32; HIDDEN],
    pub outputs: [f32; OUTPUTS],
}

impl Row {
    const ZERO: Self = Self([0; WIDTH]);

    #[inline(always)]
    fn add(&mut self, other: &Self) {
        for unit in 0..WIDTH {
            self.0[unit] = self.0[unit].wrapping_add(other.0[unit]);
        }
    }

    #[inline(always)]
    fn subtract(&mut self, other: &Self) {
        for unit in 0..WIDTH {
            self.0[unit] = self.0[unit].wrapping_sub(other.0[unit]);
        }
    }
}

impl Net {
    #[inline(always)]
    pub fn images(&self, layout: &Layout, input: &Input) -> Images {
        let mut images = [Row::ZERO; IMAGES];
        for rows in layout.all_rows(input) {
            for image in 0..IMAGES {
                images[image].add(&self.rows[rows[image]]);
            }
        }
        images
    }

    /// The images of `input`, from those of `like`, in which most points are of the same kind.
    #[inline(always)]
    pub fn images_from(&self, layout: &Layout, like: &Input, mut images: Images, input: &Input) -> Images {
        for point in input.differences(like).iter().map(Point::index) {
            let (old, new) = (layout.rows(point, like.kinds[point]), layout.rows(point, input.kinds[point]));
            for image in 0..IMAGES {
                images[image].subtract(&self.rows[old[image]]);
                images[image].add(&self.rows[new[image]]);
            }
        }
        images
    }

    /// Sums are taken in a fixed order and never fused, so that every machine gets the same bits.
    #[inline(always)]
    pub fn forward(&self, mut images: Images, input: &Input) -> Activations {
        let mut counts = Row::ZERO;
        for row in count_rows(input) {
            counts.add(&self.rows[row]);
        }
        let mut pooled = [0.0; WIDTH];
        let (images_now, counts) = (black_box(&mut images), black_box(&counts));
        for (unit, pooled) in pooled.iter_mut().enumerate() {
            let mut sum = 0;
            for image in images_now.iter_mut() {
                image.0[unit] = image.0[unit].wrapping_add(counts.0[unit]);
                sum += image.0[unit].clamp(0, CEILING);
            }
            *pooled = f32::from(sum) * (1.0 / (UNIT * IMAGES as f32));
        }
        let pooled = black_box(pooled);
        // Four sums side by side hide the latency of an addition.
        let mut sums = [self.tail.biases, [0.0; HIDDEN], [0.0; HIDDEN], [0.0; HIDDEN]];
        for (values, rows) in pooled.as_chunks::<4>().0.iter().zip(self.tail.hidden.as_chunks::<4>().0) {
            // Else the compiler vectorises this loop in place of the inner ones, which is ten times slower.
            let rows = black_box(rows);
            for lane in 0..4 {
                for unit in 0..HIDDEN {
                    sums[lane][unit] += values[lane] * rows[lane][unit];
                }
            }
        }
        let mut hidden = [0.0; HIDDEN];
        for unit in 0..HIDDEN {
            let sum = (sums[0][unit] + sums[1][unit]) + (sums[2][unit] + sums[3][unit]);
            hidden[unit] = if sum > 0.0 { sum } else { sum * LEAK };
        }
        let (hidden, mut outputs) = (black_box(hidden), [0.0; OUTPUTS]);
        for (output, weights) in outputs.iter_mut().zip(&self.tail.outputs) {
            *output = dot(&hidden, black_box(weights));
        }
        Activations { images, pooled, hidden, outputs }
    }
}

/// The slope of a second-layer unit below zero, which keeps it from dying in training.
pub const LEAK: f32 = 1.0 / 16.0;

#[inline(always)]
pub fn dot(a: &[f32; HIDDEN], b: &[f32; HIDDEN]) -> f32 {
    let mut sums = [0.0; 8];
    for (a, b) in a.as_chunks::<8>().0.iter().zip(b.as_chunks::<8>().0) {
        for lane in 0..8 {
            sums[lane] += a[lane] * b[lane];
        }
    }
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
}
