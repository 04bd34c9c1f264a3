//! Hex as a game for the search, with no knowledge beyond the rules.

use std::sync::Arc;

use multiversion::multiversion;
use rand::RngExt;

use super::fills::Fills;
use super::{HexGrid, Position, playout};
use crate::go::knob;
use crate::grid::{ByColor, Color, Feature, Key, Keys, Move, Point, PointSet, Symmetries, Symmetry};
use crate::grid::{Transform, WideSet, Zobrist};
use crate::search::{Calibration, Estimate, Game, Playable, Refinements, Rng, Study, Verdict};

/// The simulations that a batch of fills counts for.
const FILL_WEIGHT: f32 = 8.0;

/// What does not change during a search.
#[derive(Debug)]
struct Tables<const N: usize> {
    symmetries: Symmetries<N>,
    zobrist: Zobrist<2>,
    /// The key of the size, by mover.
    contexts: ByColor<Key>,
}

#[derive(Clone)]
pub struct BasicHex<const N: usize> {
    grid: HexGrid<N>,
    refinements: Refinements,
    tables: Arc<Tables<N>>,
    stones: ByColor<PointSet<N>>,
    mover: Color,
    keys: Keys<2>,
    played: Vec<Point>,
    fills: Fills,
}

/// The refutations of the mover's moves so far, by their carriers.
#[derive(Clone, Debug)]
pub struct Defence<const N: usize> {
    union: PointSet<N>,
    intersection: PointSet<N>,
}

impl<const N: usize> BasicHex<N> {
    pub fn new(position: &Position, refinements: Refinements) -> Self {
        let (size, grid) = (position.size, HexGrid::new(position.size));
        let group = [Transform::IDENTITY, Transform::HALF_TURN];
        let symmetries = Symmetries::new(size, &group[..if refinements.symmetry { 2 } else { 1 }]);
        let context = |mover: Color| {
            Key::of_fact(u64::from_le_bytes([
                b'H',
                size.columns() as u8,
                size.rows() as u8,
                mover as u8,
                0,
                0,
                0,
                0,
            ]))
        };
        let tables = Tables {
            zobrist: Zobrist::new(size, &symmetries),
            symmetries,
            contexts: ByColor::from_fn(context),
        };
        let stones = position.stones.map(PointSet::resize);
        Self {
            grid,
            refinements,
            keys: tables.zobrist.board(stones),
            tables: Arc::new(tables),
            stones,
            mover: position.mover,
            played: Vec::new(),
            fills: Fills::new(&grid),
        }
    }

    /// The empty cells that would join the edges of `color` at once.
    #[inline(always)]
    fn winning_cells(&self, color: Color) -> PointSet<N> {
        let touching =
            |edge: PointSet<N>| edge | self.grid.adjacent(self.grid.flood(edge, self.stones[color]));
        let [first, second] = self.grid.edges(color);
        touching(first) & touching(second) & self.grid.empty(self.stones)
    }

    /// One random game after `cell`, played to its end, as the paper has it.
    fn play_out(&self, cell: Point, rng: &mut Rng) -> Estimate {
        let (mut stones, mut mover, mut work) = (self.stones, self.mover, 0);
        stones[mover].insert(cell);
        while !self.grid.joins(mover, stones[mover]) {
            mover = !mover;
            let empty = self.grid.empty(stones);
            work += empty.len();
            stones[mover] |= empty.nth(rng.random_range(0..empty.len())).into_iter().collect();
        }
        Estimate { wins: f32::from(mover != self.mover), visits: 1.0, work: work as f32 }
    }
}

#[multiversion(targets("x86_64+popcnt"))]
fn score_moves(fills: &Fills, moves: &[Move], work: f32, estimates: &mut Vec<Estimate>) {
    for cell in moves.iter().filter_map(|mv| mv.point()) {
        estimates.push(Estimate {
            wins: (1.0 - fills.chance(cell)) * FILL_WEIGHT,
            visits: FILL_WEIGHT,
            work,
        });
    }
}

impl<const N: usize> Game for BasicHex<N> {
    /// The carrier: the empty cells that the winner needs. It wins even if the loser holds all the others.
    type Proof = PointSet<N>;
    type Defence = Defence<N>;

    const PROOF_WORDS: usize = N;

    #[inline(always)]
    fn mover(&self) -> Color {
        self.mover
    }

    #[inline(always)]
    fn play(&mut self, mv: Move) {
        let cell = mv.point().expect("Hex has no pass");
        self.stones[self.mover].insert(cell);
        self.keys ^= self.tables.zobrist.point(cell, Feature::Stone(self.mover));
        self.mover = !self.mover;
        self.played.push(cell);
    }

    #[inline(always)]
    fn undo(&mut self) {
        let cell = self.played.pop().expect("only a move that was played is undone");
        self.mover = !self.mover;
        self.stones[self.mover].remove(cell);
        self.keys ^= self.tables.zobrist.point(cell, Feature::Stone(self.mover));
    }

    /// `study` finds any move that ends the game, so no child is a finished game.
    #[inline(always)]
    fn judge(&mut self) -> Option<Verdict<PointSet<N>>> {
        let cell = self.winning_cells(self.mover).first()?;
        Some(Verdict::Won(Some(Move::Place(cell)), PointSet::of(cell)))
    }

    fn study(&mut self, moves: &mut Vec<Move>) -> Study<Self> {
        if let Some(verdict) = self.judge() {
            return Study::Decided(verdict);
        }
        moves.extend(self.grid.empty(self.stones).iter().map(Move::Place));
        Study::Open(Defence { union: PointSet::EMPTY, intersection: self.grid.all() })
    }

    fn estimate(&mut self, moves: &[Move], rng: &mut Rng, estimates: &mut Vec<Estimate>) {
        if self.refinements.calibrated {
            self.fills.run(&self.grid, self.stones, self.mover, rng);
            // Equation 4 for a game that fills the board.
            let empty = self.grid.empty(self.stones).len() as f32;
            score_moves(&self.fills, moves, empty * empty / 2.0, estimates);
        } else {
            estimates.extend(moves.iter().filter_map(|mv| mv.point()).map(|cell| self.play_out(cell, rng)));
        }
    }

    fn calibration(&self) -> Calibration {
        if self.refinements.calibrated {
            Calibration {
                sharpness: knob("SHARP", 1.0),
                greed: knob("GREED", 33.0),
                epsilon: knob("EPS", 0.1),
                killer: knob("KILLER", 0.0),
            }
        } else {
            Calibration::PAPER
        }
    }

    fn prove_win(&mut self, mv: Move, reply: PointSet<N>) -> PointSet<N> {
        reply | mv.point().into_iter().collect()
    }

    fn refute(&mut self, defence: &mut Defence<N>, _: Move, reply: PointSet<N>) {
        defence.union |= reply;
        if self.refinements.zones {
            defence.intersection &= reply;
        }
    }

    /// # Soundness
    /// A stone never hurts its owner, so a refutation holds if the mover takes any cell outside its carrier.
    #[inline(always)]
    fn is_relevant(&self, defence: &Defence<N>, mv: Move) -> bool {
        mv.point().is_some_and(|cell| defence.intersection.contains(cell))
    }

    fn prove_loss(&mut self, defence: &Defence<N>) -> PointSet<N> {
        defence.union
    }

    #[inline(always)]
    fn key(&self) -> (Key, Symmetry) {
        let (key, symmetry) = self.keys.canonical();
        (key ^ self.tables.contexts[self.mover], symmetry)
    }

    /// A half turn is its own inverse.
    fn map_move(&self, mv: Move, symmetry: Symmetry, _back: bool) -> Move {
        self.tables.symmetries.mv(symmetry, mv)
    }

    fn pack(&self, carrier: &PointSet<N>, symmetry: Symmetry, words: &mut [u64]) {
        words.copy_from_slice(&self.tables.symmetries.set(symmetry, *carrier).words());
    }

    fn unpack(&self, _: Color, symmetry: Symmetry, words: &[u64]) -> Option<PointSet<N>> {
        Some(self.tables.symmetries.set(symmetry, PointSet::from_words(std::array::from_fn(|i| words[i]))))
    }
}

impl<const N: usize> Playable for BasicHex<N> {
    fn simulate(&mut self, rng: &mut Rng, first_played: &mut ByColor<WideSet>) -> Color {
        playout::run(&self.grid, self.stones, self.mover, self.played.last().copied(), rng, first_played)
    }

    fn priors(&mut self, moves: &[Move], estimates: &mut Vec<Estimate>) {
        playout::priors(&self.grid, self.stones, self.mover, self.played.last().copied(), moves, estimates);
        let empty = self.grid.empty(self.stones).len() as f32;
        estimates.iter_mut().for_each(|estimate| estimate.work = empty * empty / 2.0);
    }
}
