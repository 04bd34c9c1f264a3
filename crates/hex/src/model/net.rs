//! The network. Each layer adds to a cell's row what it makes of that row, of its neighbours' and of its
//! pools'. Sums run in a fixed order with no fused steps, so every machine gets the same bits.

use multiversion::multiversion;

use super::Forecast;
use super::features::{Cell, Input};
use super::weights::{AROUND, LAYERS, Matrix, OWN, POOLED, Row, WIDTH, Weights, ZERO};

/// What the sum over a cell's neighbours is multiplied by.
pub const NEIGHBOUR_SCALE: f32 = 0.25;
/// The cells that go through a matrix together, which hides the delay of each addition. With more, the
/// compiler no longer keeps the sums in vector registers, and a run takes twenty times as long.
const TILE: usize = 2;

/// All that one run computes.
#[derive(Clone, Debug, Default)]
pub struct Pass {
    /// Each cell's row before each layer and after the last, with zeros after them for absent cells.
    pub rows: [Vec<Row>; LAYERS + 1],
    pub around: [Vec<Row>; LAYERS],
    pub pooled: [Vec<Row>; LAYERS],
    pub forecasts: Vec<Forecast>,
}

#[inline(always)]
pub fn add_scaled(sum: &mut Row, row: &Row, scale: f32) {
    for i in 0..WIDTH {
        sum[i] += row[i] * scale;
    }
}

#[inline(always)]
pub fn add(sum: &mut Row, row: &Row) {
    for i in 0..WIDTH {
        sum[i] += row[i];
    }
}

#[inline(always)]
fn dot(a: &Row, b: &Row) -> f32 {
    let mut lanes = [0.0; 4];
    for (a, b) in a.as_chunks::<4>().0.iter().zip(b.as_chunks::<4>().0) {
        for i in 0..4 {
            lanes[i] += a[i] * b[i];
        }
    }
    (lanes[0] + lanes[2]) + (lanes[1] + lanes[3])
}

/// The sum of some of `rows`, times `scale`.
#[inline(always)]
pub fn gather(rows: &[Row], indices: &[u16], scale: f32) -> Row {
    let mut sum = ZERO;
    for &index in indices {
        add(&mut sum, &rows[usize::from(index)]);
    }
    let mut scaled = ZERO;
    add_scaled(&mut scaled, &sum, scale);
    scaled
}

/// Adds to each of `sums` the product of its row in `rows` and `matrix`.
#[inline(always)]
pub fn multiply(sums: &mut [Row], rows: &[Row], matrix: &Matrix) {
    let (tiles, rest) = sums.as_chunks_mut::<TILE>();
    let done = tiles.len() * TILE;
    for (tile, rows) in tiles.iter_mut().zip(rows.as_chunks::<TILE>().0) {
        let mut sums = *tile;
        for (i, weights) in matrix.iter().enumerate() {
            for k in 0..TILE {
                add_scaled(&mut sums[k], weights, rows[k][i]);
            }
        }
        *tile = sums;
    }
    for (out, row) in rest.iter_mut().zip(&rows[done..]) {
        let mut sum = *out;
        for (weights, &value) in matrix.iter().zip(row.iter()) {
            add_scaled(&mut sum, weights, value);
        }
        *out = sum;
    }
}

/// The cells whose rows a layer changes: after the last, only the moves matter.
#[inline(always)]
pub fn active(input: &Input, layer: usize) -> &[Cell] {
    if layer + 1 == LAYERS { &input.cells[..input.moves] } else { &input.cells }
}

#[multiversion(targets("x86_64+avx512f+avx512vl", "x86_64+avx2"))]
pub fn forward(weights: &Weights, input: &Input, pass: &mut Pass) {
    let board = gather(&weights.features, &input.board, 1.0);
    pass.rows[0].clear();
    for cell in &input.cells {
        let mut row = gather(&weights.features, &cell.features, 1.0);
        add(&mut row, &board);
        pass.rows[0].push(row);
    }
    pass.rows[0].push(ZERO);
    for (layer, matrices) in weights.layers.iter().enumerate() {
        let (before, after) = pass.rows.split_at_mut(layer + 1);
        let (rows, next, cells) = (&before[layer], &mut after[0], active(input, layer));
        next.clear();
        next.resize(cells.len(), weights.biases[layer]);
        pass.pooled[layer].clear();
        for pool in &input.pools {
            let members = &input.members[pool.members.clone()];
            let (pooled, mut message) = ([gather(rows, members, pool.scale)], [ZERO]);
            multiply(&mut message, &pooled, &matrices[POOLED + pool.kind]);
            for &member in members {
                if let Some(sum) = next.get_mut(usize::from(member)) {
                    add(sum, &message[0]);
                }
            }
            pass.pooled[layer].push(pooled[0]);
        }
        pass.around[layer].clear();
        for cell in cells {
            pass.around[layer].push(gather(rows, &cell.neighbours, NEIGHBOUR_SCALE));
        }
        multiply(next, rows, &matrices[OWN]);
        multiply(next, &pass.around[layer], &matrices[AROUND]);
        for (sum, row) in next.iter_mut().zip(rows) {
            for i in 0..WIDTH {
                sum[i] = row[i] + if sum[i] > 0.0 { sum[i] } else { 0.0 };
            }
        }
        next.push(ZERO);
    }
    pass.forecasts.clear();
    for row in &pass.rows[LAYERS][..input.moves] {
        pass.forecasts
            .push(Forecast { odds: dot(row, &weights.heads[0]), size: dot(row, &weights.heads[1]) });
    }
}
