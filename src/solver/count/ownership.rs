//! How the points of a board end, over simulations that each side begins in turn.

use std::time::Instant;

use rand::SeedableRng;

use super::canonical::Canonical;
use super::{blocks, has_passed};
use crate::go::{Board, Playouts};
use crate::grid::{ByColor, Color, WIDE, WideSet};
use crate::search::Rng;

/// Pairs of simulations times points, and the bounds on the pairs: about a twentieth of a second on any board.
const EFFORT: usize = 40_000;
const FEWEST_PAIRS: usize = 120;
const MOST_PAIRS: usize = 500;

/// After every so many pairs the simulations end, if all its shares are within `PLAIN` of 0 or 1. That is over
/// three standard errors from any line that is drawn between alive, dead and seki.
const BATCH: usize = 24;
const PLAIN: f32 = 0.15;

pub struct Ownership<'a> {
    canonical: &'a Canonical,
    /// By owner, and then by the side that moved first.
    owned: ByColor<ByColor<Tally>>,
    in_seki: Tally,
}

impl<'a> Ownership<'a> {
    /// `board` is the canonical one, less any stones that have been found dead.
    pub fn take(canonical: &'a Canonical, board: &Board<WIDE>, deadline: Option<Instant>) -> Self {
        let (grid, cells) = (&canonical.grid, canonical.grid.size().cells());
        let blank = || Tally { rounds: 0, counts: vec![0; cells] };
        let mut ownership =
            Self { canonical, owned: ByColor::from_fn(|_| ByColor::from_fn(|_| blank())), in_seki: blank() };
        let (mut playouts, mut rng) = (Playouts::new(grid.size()), Rng::seed_from_u64(0));
        for pairs in 1..=(EFFORT / cells).clamp(FEWEST_PAIRS, MOST_PAIRS) {
            for mover in Color::BOTH {
                ownership.add(mover, &playouts.finish(board, mover, &mut rng));
            }
            if has_passed(deadline) || (pairs.is_multiple_of(BATCH) && ownership.is_plain(board)) {
                break;
            }
        }
        ownership
    }

    /// Counts the images of `end` too, so that the symmetric parts of a board get the same shares.
    fn add(&mut self, first_mover: Color, end: &Board<WIDE>) {
        let grid = &self.canonical.grid;
        let area = end.area(grid);
        let by_shared = grid.adjacent(grid.all() - area[Color::Black] - area[Color::White]);
        let in_seki = area.map(|area| grid.flood(by_shared, area));
        for symmetry in &self.canonical.symmetries {
            self.in_seki.add(symmetry.points(in_seki[Color::Black] | in_seki[Color::White]));
            for color in Color::BOTH {
                self.owned[symmetry.color(color)][symmetry.color(first_mover)]
                    .add(symmetry.points(area[color]));
            }
        }
    }

    fn is_plain(&self, board: &Board<WIDE>) -> bool {
        let is_plain = |share: f32| share.min(1.0 - share) < PLAIN;
        blocks(&self.canonical.grid, board.stones)
            .all(|(color, block)| is_plain(self.owned(!color, block)) && is_plain(self.in_seki(block)))
    }

    /// The share of `points` that `color` ends with.
    pub fn owned(&self, color: Color, points: WideSet) -> f32 {
        (self.owned[color][color].share(points) + self.defended(color, points)) / 2.0
    }

    /// The same, when the opponent moves first.
    pub fn defended(&self, color: Color, points: WideSet) -> f32 {
        self.owned[color][!color].share(points)
    }

    pub fn in_seki(&self, points: WideSet) -> f32 {
        self.in_seki.share(points)
    }

    /// How much of its `block` a side loses. Simulations break sekis more often than they make them, so each
    /// seki offsets a loss.
    pub fn loss(&self, color: Color, block: WideSet) -> f32 {
        self.owned(!color, block) - self.in_seki(block)
    }
}

/// How often each point was in a set.
struct Tally {
    rounds: u32,
    counts: Vec<u32>,
}

impl Tally {
    fn add(&mut self, set: WideSet) {
        self.rounds += 1;
        set.iter().for_each(|point| self.counts[point.index()] += 1);
    }

    fn share(&self, points: WideSet) -> f32 {
        let total: u32 = points.iter().map(|point| self.counts[point.index()]).sum();
        total as f32 / (self.rounds as f32 * points.len() as f32)
    }
}
