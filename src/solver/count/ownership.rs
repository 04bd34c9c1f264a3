//! How the points of a board end, with each side moving first: by the network, and by simulations. The network knows
//! shapes, and the simulations know long capturing races and sekis, so the two seldom err together.

use std::time::Instant;

use rand::SeedableRng;

use super::canonical::Canonical;
use super::{blocks, has_passed};
use crate::go::network::{Evaluator, View};
use crate::go::{Board, Playouts};
use crate::grid::{ByColor, Color, Transform, WIDE, WideSet};
use crate::search::Rng;

/// Pairs of simulations times points, and the bounds on the pairs: about a twentieth of a second on any board.
const EFFORT: usize = 40_000;
const FEWEST_PAIRS: usize = 120;
const MOST_PAIRS: usize = 500;

/// After every so many pairs the simulations end, if all its shares are within `PLAIN` of 0 or 1. That is over
/// three standard errors from any line that is drawn between alive, dead and seki.
const BATCH: usize = 24;
const PLAIN: f32 = 0.15;

/// The network's share in the opinion. Its teacher never saw a board with a side under this, so there it has none.
const BY_NETWORK: f32 = 0.5;
const LEAST_NETWORK_SIDE: usize = 7;

pub struct Ownership<'a> {
    canonical: &'a Canonical,
    /// By owner, and then by the side that moved first.
    owned: ByColor<ByColor<Tally>>,
    in_seki: Tally,
    /// By the side that moves first: the network's chance for each point to be Black's. Empty if it is not asked.
    judged: ByColor<Vec<f32>>,
}

impl<'a> Ownership<'a> {
    /// `board` is the canonical one, less any stones that have been found dead.
    pub fn take(canonical: &'a Canonical, board: &Board<WIDE>, deadline: Option<Instant>) -> Self {
        let (grid, cells) = (&canonical.grid, canonical.grid.size().cells());
        let blank = || Tally { rounds: 0, counts: vec![0; cells] };
        let (owned, judged) =
            (ByColor::from_fn(|_| ByColor::from_fn(|_| blank())), judge(canonical, board, deadline));
        let mut ownership = Self { canonical, owned, in_seki: blank(), judged };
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
        (self.share(color, color, points) + self.defended(color, points)) / 2.0
    }

    /// The same, when the opponent moves first.
    pub fn defended(&self, color: Color, points: WideSet) -> f32 {
        self.share(color, !color, points)
    }

    fn share(&self, color: Color, first_mover: Color, points: WideSet) -> f32 {
        let (simulated, judged) = (self.owned[color][first_mover].share(points), &self.judged[first_mover]);
        if judged.is_empty() {
            return simulated;
        }
        let blacks = points.iter().map(|point| judged[point.index()]).sum::<f32>() / points.len() as f32;
        simulated + BY_NETWORK * (if color == Color::Black { blacks } else { 1.0 - blacks } - simulated)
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

/// The mean over every symmetry, so that the symmetric parts of a board get the same shares.
fn judge(canonical: &Canonical, board: &Board<WIDE>, deadline: Option<Instant>) -> ByColor<Vec<f32>> {
    let (size, evaluator) = (canonical.grid.size(), Evaluator::default());
    if size.columns().min(size.rows()) < LEAST_NETWORK_SIDE {
        return ByColor::default();
    }
    let (mut sums, mut count) = (ByColor::from_fn(|_| vec![0.0; size.cells()]), 0.0);
    for transform in Transform::all(size) {
        for mover in Color::BOTH {
            let view =
                View { size, board: *board, mover, by_territory: false, ko: None, last_moves: [None; 2] };
            let sign = mover.sign();
            let owners = evaluator.evaluate_under(&view, transform).ownership;
            sums[mover].iter_mut().zip(owners).for_each(|(sum, owner)| *sum += sign * owner);
        }
        count += 1.0;
        if has_passed(deadline) {
            break;
        }
    }
    sums.map(|sums| sums.into_iter().map(|sum| (1.0 + sum / count) / 2.0).collect())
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
