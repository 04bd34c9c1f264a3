//! Random fills of a Hex board, hundreds at once: each bit of a word is one simulation.
//!
//! A full board has exactly one winner, and the order in which it was filled does not matter. So one batch
//! scores every move, each by the fills in which the mover holds that cell.

use ews_grid::{ByColor, Color, Point, PointSet};
use ews_search::Rng;
use multiversion::multiversion;
use rand::Rng as _;

use super::HexGrid;

/// One AVX-512 register of simulations.
const WORDS: usize = 8;

type Lanes = [u64; WORDS];

const NONE: Lanes = [0; WORDS];
const ALL: Lanes = [u64::MAX; WORDS];

/// One cell's state in every simulation.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Cell {
    held: Lanes,
    /// Held by the mover, and joined to its first edge.
    reached: Lanes,
}

#[derive(Clone)]
pub struct Fills {
    /// The board with a blank border, so that each cell has six neighbours.
    cells: Vec<Cell>,
    /// The index in `cells` of each point.
    places: Vec<u16>,
    stride: usize,
    /// The cells that the mover may hold, nearest to its first edge first.
    order: Vec<u16>,
    /// For each point, the fills that the mover won while holding it, out of `held`.
    wins: Vec<u32>,
    held: u32,
}

impl Fills {
    pub fn new<const N: usize>(grid: &HexGrid<N>) -> Self {
        let size = grid.size();
        let stride = size.columns() + 1;
        let place = |(column, row): (usize, usize)| ((row + 1) * stride + column) as u16;
        Self {
            cells: vec![Cell { held: NONE, reached: NONE }; (size.rows() + 2) * stride],
            places: size.points().map(|point| place(size.locate(point))).collect(),
            stride,
            order: Vec::new(),
            wins: vec![0; size.cells()],
            held: 0,
        }
    }

    /// Runs `batches` of fills, in each of which an empty cell goes to either side with equal chance.
    pub fn run<const N: usize>(
        &mut self,
        grid: &HexGrid<N>,
        stones: ByColor<PointSet<N>>,
        mover: Color,
        batches: u32,
        rng: &mut Rng,
    ) {
        self.wins.fill(0);
        self.held = batches * 32 * WORDS as u32;
        for _ in 0..batches {
            fill(self, grid, stones, mover, rng);
        }
    }

    /// The share of the latest fills that the mover won, among those in which it held the empty `cell`.
    #[inline(always)]
    pub fn win_rate(&self, cell: Point) -> f32 {
        (self.wins[cell.index()] as f32 + 0.5) / (self.held as f32 + 1.0)
    }
}

#[multiversion(targets("x86_64+avx512f+avx512vpopcntdq+popcnt", "x86_64+avx2+popcnt"))]
fn fill<const N: usize>(
    fills: &mut Fills,
    grid: &HexGrid<N>,
    stones: ByColor<PointSet<N>>,
    mover: Color,
    rng: &mut Rng,
) {
    let Fills { cells, places, stride, order, wins, .. } = fills;
    let [first_edge, last_edge] = grid.edges(mover);
    order.clear();
    for point in grid.all() {
        let mut held = if stones[mover].contains(point) { ALL } else { NONE };
        if !(stones[mover] | stones[!mover]).contains(point) {
            // Each fill is paired with its opposite, so that every cell is held in exactly half.
            for i in 0..WORDS / 2 {
                held[i] = rng.next_u64();
                held[i + WORDS / 2] = !held[i];
            }
        }
        let place = places[point.index()];
        cells[usize::from(place)] =
            Cell { held, reached: if first_edge.contains(point) { held } else { NONE } };
        if !(first_edge | stones[!mover]).contains(point) {
            order.push(place);
        }
    }
    loop {
        let mut changed = NONE;
        for &place in order.iter() {
            let place = usize::from(place);
            let around = &mut cells[place - *stride..=place + *stride];
            let mut near = NONE;
            for neighbour in [0, 1, *stride - 1, *stride + 1, 2 * *stride - 1, 2 * *stride] {
                for (near, reached) in near.iter_mut().zip(&around[neighbour].reached) {
                    *near |= reached;
                }
            }
            let cell = &mut around[*stride];
            for i in 0..WORDS {
                changed[i] |= near[i] & cell.held[i] & !cell.reached[i];
                cell.reached[i] |= near[i] & cell.held[i];
            }
        }
        if changed.iter().fold(0, |any, word| any | word) == 0 {
            break;
        }
    }
    let mut won = NONE;
    for point in last_edge {
        let reached = cells[usize::from(places[point.index()])].reached;
        for i in 0..WORDS {
            won[i] |= reached[i];
        }
    }
    for point in grid.empty(stones) {
        let held = &cells[usize::from(places[point.index()])].held;
        wins[point.index()] += (0..WORDS).map(|i| (held[i] & won[i]).count_ones()).sum::<u32>();
    }
}
