//! A net's numbers as one list, and the file that holds them.
//!
//! The file is `ews-go` and a version byte, then each weight as a little-endian `i16`: the rows of the first
//! layer in its own unit, then the rest in units of 2^-12.

use super::net::{HIDDEN, Net, OUTPUTS, ROWS, Row, Tail, UNIT, WIDTH};

const HEADER: &[u8] = b"ews-go\x01";
const TAIL_UNIT: f32 = 4096.0;

const ROW_WEIGHTS: usize = ROWS * WIDTH;
const TAIL_WEIGHTS: usize = (WIDTH + 1 + OUTPUTS) * HIDDEN;

impl Tail {
    pub const ZERO: Self =
        Self { hidden: [[0.0; HIDDEN]; WIDTH], biases: [0.0; HIDDEN], outputs: [[0.0; HIDDEN]; OUTPUTS] };

    /// Every weight, in the order of the file.
    pub fn weights(&mut self) -> impl Iterator<Item = &mut f32> {
        self.hidden.iter_mut().chain([&mut self.biases]).chain(&mut self.outputs).flatten()
    }
}

impl Net {
    pub fn zero() -> Self {
        let rows = vec![Row([0; WIDTH]); ROWS].into_boxed_slice();
        Self { rows: rows.try_into().expect("the length is the array's"), tail: Tail::ZERO }
    }

    /// `None` unless `bytes` is a whole file of this version.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let numbers =
            bytes.strip_prefix(HEADER).filter(|rest| rest.len() == 2 * (ROW_WEIGHTS + TAIL_WEIGHTS))?;
        let (rows, tail) = numbers.as_chunks().0.split_at(ROW_WEIGHTS);
        let mut net = Self::zero();
        for (row, numbers) in net.rows.iter_mut().zip(rows.as_chunks::<WIDTH>().0) {
            row.0 = numbers.map(i16::from_le_bytes);
        }
        for (weight, &number) in net.tail.weights().zip(tail) {
            *weight = f32::from(i16::from_le_bytes(number)) / TAIL_UNIT;
        }
        Some(net)
    }

    pub fn into_bytes(mut self) -> Vec<u8> {
        let rows = self.rows.iter().flat_map(|row| row.0);
        let tail = self.tail.weights().map(|weight| (*weight * TAIL_UNIT).round() as i16);
        HEADER.iter().copied().chain(rows.chain(tail).flat_map(i16::to_le_bytes)).collect()
    }

    /// The rows of the first layer, in real numbers.
    pub fn real_rows(&self) -> Vec<[f32; WIDTH]> {
        self.rows.iter().map(|row| row.0.map(|weight| f32::from(weight) / UNIT)).collect()
    }
}
