//! The input of a convolution: seven bits for each channel of each point, on a board with a border of zeros.

use crate::{Floats, GROUP, Shorts, Vector, dispatch};

const MOST: f32 = 127.0;

#[derive(Clone)]
pub struct Activations {
    channels: usize,
    /// Four channels to a word, by row, column and channel.
    words: Vec<u32>,
    row_words: usize,
    columns: usize,
    /// From a point's upper left neighbour to each point of its 3x3 window, in words.
    offsets: [usize; 9],
    /// For each selected point, the first word of its upper left neighbour.
    corners: Vec<usize>,
    /// For each selected point, a bit for each point of its window that is selected too.
    windows: Vec<u16>,
    /// Scratch space: a bit for each selected point of a row, with a border.
    rows: Vec<u32>,
    /// What 1 stands for.
    unit: f32,
}

impl Activations {
    /// All zero, with every point selected. Values are clipped between zero and `ceiling`.
    pub fn new(columns: usize, rows: usize, channels: usize, ceiling: f32) -> Self {
        let row_words = (columns + 2) * channels / 4;
        let mut new = Self {
            channels,
            words: vec![0; (rows + 2) * row_words],
            row_words,
            columns,
            offsets: std::array::from_fn(|tap| tap / 3 * row_words + tap % 3 * channels / 4),
            corners: Vec::new(),
            windows: Vec::new(),
            rows: vec![0; rows + 2],
            unit: ceiling / MOST,
        };
        new.place_points((0..rows).flat_map(|row| (0..columns).map(move |column| (row, column))));
        new
    }

    pub(crate) fn for_bits(columns: usize, rows: usize) -> Self {
        Self::new(columns, rows, u32::BITS as usize, MOST)
    }

    /// Clears the board. From here on, "each point" means those with these indices, and the others stay zero.
    pub(crate) fn select(&mut self, points: &[usize]) {
        for point in 0..self.corners.len() {
            self.point_mut(point).iter_mut().for_each(|group| *group = [0; GROUP]);
        }
        let columns = self.columns as u32;
        self.place_points(
            points.iter().map(|&it| ((it as u32 / columns) as usize, (it as u32 % columns) as usize)),
        );
    }

    /// Selects the points at these rows and columns.
    fn place_points(&mut self, points: impl Iterator<Item = (usize, usize)> + Clone) {
        self.corners.clear();
        self.rows.fill(0);
        for (row, column) in points.clone() {
            self.corners.push(row * self.row_words + column * self.channels / 4);
            self.rows[row + 1] |= 2 << column;
        }
        let three = |row: usize, column: usize| (self.rows[row] >> column & 7) as u16;
        self.windows.clear();
        self.windows.extend(points.map(|(row, column)| {
            three(row, column) | three(row + 1, column) << 3 | three(row + 2, column) << 6
        }));
    }

    /// A channel for each bit of each of `points`, the lowest first.
    pub(crate) fn set_bits(&mut self, points: &[u32]) {
        for (point, bits) in points.iter().enumerate() {
            let words = self.point_mut(point).as_flattened_mut().as_chunks_mut::<4>().0;
            for (nibble, bytes) in words.iter_mut().enumerate() {
                // The product repeats the nibble every seven bits, so each byte starts with its next bit.
                *bytes = (((bits >> (4 * nibble) & 15) * 0x0020_4081) & 0x0101_0101).to_le_bytes();
            }
        }
    }

    /// Takes `values`, which has each point's channels in turn, through a clipped ReLU.
    pub fn set(&mut self, values: &[Floats<GROUP>]) {
        let factor = 1.0 / self.unit;
        dispatch!(|simd| {
            for (point, values) in values.chunks_exact(self.channels / GROUP).enumerate() {
                for (bytes, values) in self.point_mut(point).iter_mut().zip(values) {
                    values.scaled(simd, factor).clipped_relu(simd, MOST).round_into(simd, bytes);
                }
            }
        });
    }

    /// The mean of each channel, and then the maximum of each.
    pub fn pool(&self) -> Vec<f32> {
        let (mut means, mut maxima) =
            (Vec::with_capacity(2 * self.channels), Vec::with_capacity(self.channels));
        dispatch!(|simd| {
            for group in 0..self.channels / GROUP {
                let (mut sums, mut most) = (Shorts::ZERO, Shorts::ZERO);
                for point in 0..self.corners.len() {
                    let values = Shorts::of_bytes(simd, &self.point(point)[group]);
                    sums.add(simd, &values);
                    most.keep_greater(simd, &values);
                }
                means.extend(unsigned(&sums).scaled(simd, self.unit / self.corners.len() as f32).0);
                maxima.extend(unsigned(&most).scaled(simd, self.unit).0);
            }
        });
        means.append(&mut maxima);
        means
    }

    pub(crate) fn channels(&self) -> usize {
        self.channels
    }

    pub(crate) fn words(&self) -> &[u32] {
        &self.words
    }

    #[inline(always)]
    pub(crate) fn offset(&self, tap: usize) -> usize {
        self.offsets[tap]
    }

    pub(crate) fn windows(&self) -> &[u16] {
        &self.windows
    }

    pub(crate) fn corners(&self) -> &[usize] {
        &self.corners
    }

    pub(crate) fn unit(&self) -> f32 {
        self.unit
    }

    #[inline(always)]
    fn place(&self, point: usize) -> std::ops::Range<usize> {
        let start = self.corners[point] + self.offsets[4];
        start..start + self.channels / 4
    }

    #[inline(always)]
    pub(crate) fn point(&self, point: usize) -> &[[u8; GROUP]] {
        bytemuck::cast_slice(&self.words[self.place(point)])
    }

    #[inline(always)]
    fn point_mut(&mut self, point: usize) -> &mut [[u8; GROUP]] {
        let place = self.place(point);
        bytemuck::cast_slice_mut(&mut self.words[place])
    }
}

/// Seven bits on each point of the largest board add up to less than sixteen bits, though not to less than fifteen.
#[inline(always)]
fn unsigned(sums: &Shorts<GROUP>) -> Floats<GROUP> {
    Vector(sums.0.map(|sum| f32::from(sum as u16)))
}
