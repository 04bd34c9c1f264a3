//! Hex as a game for the search, with no knowledge beyond the rules.

use std::sync::Arc;

use ews_grid::{ByColor, Color, Feature, Key, Keys, Move, Point, PointSet, Symmetry, WideSet};
use ews_play::{Playable, Rave, Simulate};
use ews_search::{
    Calibration, Estimate, Evaluate, Generated, Moves, Prove, Refinements, Rng, Storable, Transpose, Verdict,
};
use rand::RngExt;

use super::fills::Fills;
use super::keying::Keying;
use super::{HexGrid, Position, playout};

// These were tuned one at a time, for the fewest expansions on 5x5 (16 seeds) and 6x6 middle games.
const CALIBRATION: Calibration = Calibration {
    sharpness: 1.0,
    win_rate_exponent: 50.0,
    epsilon: 0.5,
    killer: 0.0,
    proof_weight: 8.0,
    ..Calibration::PAPER
};
/// The simulations that the fills of one expansion count for.
const FILL_WEIGHT: f32 = 200.0;
/// The batches of fills at the root, where a wrong order costs most. Each move deeper halves them.
const ROOT_BATCHES: u32 = 32;

#[derive(Clone)]
pub struct BasicHex<const N: usize> {
    grid: HexGrid<N>,
    refinements: Refinements,
    keying: Arc<Keying<N>>,
    stones: ByColor<PointSet<N>>,
    mover: Color,
    keys: Keys<2>,
    played: Vec<Point>,
    fills: Fills,
}

/// The refutations of the mover's moves so far, by their carriers.
#[derive(Clone, Debug)]
pub struct Carriers<const N: usize> {
    union: PointSet<N>,
    intersection: PointSet<N>,
}

impl<const N: usize> BasicHex<N> {
    pub fn new(position: &Position, refinements: Refinements) -> Self {
        let (size, grid) = (position.size, HexGrid::new(position.size));
        let (columns, rows) = (size.columns() as u8, size.rows() as u8);
        let fact = |mover: Color| u64::from_le_bytes([b'H', columns, rows, mover as u8, 0, 0, 0, 0]);
        let keying = Keying::new(size, refinements.symmetry, fact);
        let stones = position.stones.map(PointSet::resize);
        Self {
            grid,
            refinements,
            keys: keying.zobrist.board(stones),
            keying: Arc::new(keying),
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

    /// Equation 4 for a game that fills the board.
    fn initial_work(&self) -> f32 {
        self.grid.empty(self.stones).len().pow(2) as f32 / 2.0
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

impl<const N: usize> Moves for BasicHex<N> {
    type Move = Move;

    #[inline(always)]
    fn mover(&self) -> Color {
        self.mover
    }

    #[inline(always)]
    fn play(&mut self, mv: Move) {
        let cell = mv.point().expect("Hex has no pass");
        self.stones[self.mover].insert(cell);
        self.keys ^= self.keying.zobrist.point(cell, Feature::Stone(self.mover));
        self.mover = !self.mover;
        self.played.push(cell);
    }

    #[inline(always)]
    fn undo(&mut self) {
        let cell = self.played.pop().expect("only a move that was played is undone");
        self.mover = !self.mover;
        self.stones[self.mover].remove(cell);
        self.keys ^= self.keying.zobrist.point(cell, Feature::Stone(self.mover));
    }
}

impl<const N: usize> Prove for BasicHex<N> {
    /// The carrier: the empty cells that the winner needs. It wins even if the loser holds all the others.
    type Proof = PointSet<N>;
    type Refutations = Carriers<N>;

    /// `generate_moves` finds immediate wins and threats, so no child is finished or has a winning cell.
    #[inline(always)]
    fn static_result(&mut self) -> Option<Verdict<Self>> {
        None
    }

    fn generate_moves(&mut self, moves: &mut Vec<Move>) -> Generated<Self> {
        if let Some(cell) = self.winning_cells(self.mover).first() {
            return Generated::Solved(Verdict::Won(Some(Move::Place(cell)), PointSet::of(cell)));
        }
        // Every move that leaves the opponent a winning cell is refuted by it.
        let threats = self.winning_cells(!self.mover);
        if threats.has_several() {
            return Generated::Solved(Verdict::Lost(threats.lowest_two()));
        }
        let open = if threats.is_empty() { self.grid.empty(self.stones) } else { threats };
        moves.extend(open.iter().map(Move::Place));
        Generated::Open(Carriers { union: threats, intersection: open })
    }

    fn prove_win(&mut self, mv: Move, reply: PointSet<N>) -> PointSet<N> {
        reply | mv.point().into_iter().collect()
    }

    fn refute(&mut self, carriers: &mut Carriers<N>, _: Move, reply: PointSet<N>) {
        carriers.union |= reply;
        if self.refinements.zones {
            carriers.intersection &= reply;
        }
    }

    /// # Soundness
    /// A stone never hurts its owner, so a refutation holds if the mover takes any cell outside its carrier.
    #[inline(always)]
    fn is_relevant(&self, carriers: &Carriers<N>, mv: Move) -> bool {
        mv.point().is_some_and(|cell| carriers.intersection.contains(cell))
    }

    fn prove_loss(&mut self, carriers: &Carriers<N>) -> PointSet<N> {
        carriers.union
    }
}

impl<const N: usize> Evaluate for BasicHex<N> {
    fn estimate(&mut self, moves: &[Move], rng: &mut Rng, estimates: &mut Vec<Estimate>) {
        let cells = moves.iter().filter_map(|mv| mv.point());
        if !self.refinements.calibrated {
            return estimates.extend(cells.map(|cell| self.play_out(cell, rng)));
        }
        let batches = ROOT_BATCHES.checked_shr(self.played.len() as u32).unwrap_or(0).max(1);
        self.fills.run(&self.grid, self.stones, self.mover, batches, rng);
        let work = self.initial_work();
        let wins = |cell: Point| (1.0 - self.fills.win_rate(cell)) * FILL_WEIGHT;
        estimates.extend(cells.map(|cell| Estimate { wins: wins(cell), visits: FILL_WEIGHT, work }));
    }

    fn calibration(&self) -> Calibration {
        if self.refinements.calibrated { CALIBRATION } else { Calibration::PAPER }
    }
}

impl<const N: usize> Transpose for BasicHex<N> {
    const PROOF_WORDS: usize = N;

    #[inline(always)]
    fn key(&self) -> (Key, Symmetry) {
        self.keying.key(&self.keys, self.mover)
    }

    fn map_move(&self, mv: Move, symmetry: Symmetry, _back: bool) -> Move {
        self.keying.map_move(mv, symmetry)
    }

    fn pack(&self, carrier: &PointSet<N>, symmetry: Symmetry, words: &mut [u64]) {
        self.keying.pack(*carrier, symmetry, words);
    }

    fn unpack(&self, _: Color, symmetry: Symmetry, words: &[u64]) -> Option<PointSet<N>> {
        Some(self.keying.unpack(symmetry, words))
    }
}

impl<const N: usize> Storable for BasicHex<N> {
    const FORMAT: &'static str = "hex basic";

    fn pack_refutations(carriers: &Carriers<N>, words: &mut Vec<u64>) {
        words.extend([carriers.union, carriers.intersection].iter().flat_map(|set| set.words()));
    }

    fn unpack_refutations(words: &[u64]) -> Option<Carriers<N>> {
        PointSet::array_from_words(words).map(|[union, intersection]| Carriers { union, intersection })
    }
}

impl<const N: usize> Playable for BasicHex<N> {
    type Explorer = Rave;

    fn zone(proof: &PointSet<N>) -> WideSet {
        proof.resize()
    }
}

impl<const N: usize> Simulate for BasicHex<N> {
    const SIMULATIONS_PER_EXPANSION: f32 = 8.0;

    fn simulate(&mut self, rng: &mut Rng, first_played: &mut ByColor<WideSet>) -> Color {
        playout::run(&self.grid, self.stones, self.mover, self.played.last().copied(), rng, first_played)
    }

    fn priors(&mut self, moves: &[Move], estimates: &mut Vec<Estimate>) {
        playout::priors(&self.grid, self.stones, self.mover, self.played.last().copied(), moves, estimates);
        estimates.iter_mut().for_each(|estimate| estimate.work = self.initial_work());
    }
}
