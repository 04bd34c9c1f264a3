//! Hex with all of its knowledge: the search sees filled boards, and only the moves that could matter.

mod static_analysis;

use std::sync::Arc;

use ews_grid::{ByColor, Color, Feature, Key, Keys, Move, Point, PointSet, Symmetry, WideSet};
use ews_play::{Playable, Rave, Simulate};
use ews_search::{
    Backup, Calibration, Estimate, Evaluate, Generated, Moves, Prove, Refinements, Rng, Storable, Transpose,
    Verdict, exp2,
};

use super::keying::Keying;
use super::knowledge::{
    Analyzer, Filled, Goal, KEPT_WINS, Lemmas, Match, MustPlay, Shape, Template, Templates,
};
use super::model::{Model, Prediction, Query};
use super::{BasicHex, Position, playout};

/// Sets this game's keys apart from those of any other in the same table.
const KEY_TAG: u64 = u64::from_be_bytes(*b"hexF\0\0\0\0");

// These were tuned together, on sixteen positions from 7x7 to 9x9.
const WIN_RATE_EXPONENT: f32 = 2.0;
const EPSILON: f32 = 1.0;
const EPSILON_OFFSET: f32 = 30.0;
/// The simulations that a prediction counts for. It is low so that a hopeless move with a small refutation is
/// searched early: its zone often prunes other moves.
const CONFIDENCE: f32 = 20.0;

/// Hex's optional refinements, beside the general [`Refinements`].
#[derive(Clone, Copy, Debug)]
pub struct HexOptions {
    /// Estimates come from the model, not from simulations.
    pub learned: bool,
    /// Proofs are kept, to serve in other positions.
    pub lemmas: bool,
}

/// One position on the path from the root.
#[derive(Clone, Copy, Debug)]
struct Frame<const N: usize> {
    /// The stones that were really played.
    real: ByColor<PointSet<N>>,
    /// The board that is searched and keyed, and the cells that the last move let each side capture.
    filled: Filled<N>,
    /// The winner if filling joins its edges. The board is then left unfilled, so that it has a move.
    winner: Option<Color>,
    mover: Color,
    last: Option<Point>,
    keys: Keys<2>,
}

/// A proof is a zone (see [`MustPlay`]) on the board as it was before the last fill.
#[derive(Clone)]
pub struct FullHex<const N: usize> {
    now: Frame<N>,
    past: Vec<Frame<N>>,
    keying: Arc<Keying<N>>,
    analyzer: Analyzer<N>,
    /// The board that `analyzer` last examined to the end, and its must-play region.
    examined: Option<(ByColor<PointSet<N>>, Color, PointSet<N>)>,
    lemmas: Option<ByColor<Lemmas<N, ()>>>,
    found: Vec<Match<N, ()>>,
    zones: bool,
    /// The same game without knowledge, if its simulations are to stand in for the model.
    simulator: Option<BasicHex<N>>,
    pub model: Model<N>,
}

impl<const N: usize> FullHex<N> {
    pub fn new(position: &Position, refinements: Refinements, hex_options: HexOptions) -> Self {
        let size = position.size;
        let fact = |mover: Color| (size.columns() << 16 | size.rows() << 8 | mover as usize) as u64;
        let keying = Keying::new(size, refinements.symmetry, |mover| KEY_TAG | fact(mover));
        let (real, mover) = (position.stones.map(PointSet::resize), position.mover);
        let now =
            Frame { real, filled: Filled::default(), winner: None, mover, last: None, keys: Keys::EMPTY };
        let mut game = Self {
            now,
            past: Vec::new(),
            keying: Arc::new(keying),
            analyzer: Analyzer::new(size),
            examined: None,
            lemmas: (refinements.zones && hex_options.lemmas)
                .then(|| ByColor::from_fn(|_| Lemmas::new(KEPT_WINS))),
            found: Vec::new(),
            zones: refinements.zones,
            simulator: (!hex_options.learned).then(|| BasicHex::new(position, refinements)),
            model: Model::new(size),
        };
        game.fill(real);
        game
    }

    /// Uses the edge templates of `library` in place of the built-in ones.
    pub fn with_library(mut self, library: &[Shape]) -> Self {
        self.analyzer.templates = Templates::from_library(self.analyzer.grid.size(), library);
        self
    }

    /// Switches to another position on this board, keeping what it has learned. The model must be in use.
    pub fn set_up(&mut self, stones: ByColor<PointSet<N>>, mover: Color) {
        debug_assert!(self.past.is_empty() && self.simulator.is_none());
        (self.now.real, self.now.mover, self.now.last) = (stones, mover, None);
        self.fill(stones);
    }

    #[inline(always)]
    fn stones(&self) -> ByColor<PointSet<N>> {
        self.now.filled.stones
    }

    #[inline(always)]
    fn empty(&self) -> PointSet<N> {
        self.analyzer.grid.empty(self.stones())
    }

    /// Makes the filled form of `stones` the present board.
    fn fill(&mut self, stones: ByColor<PointSet<N>>) {
        let mut filled = self.analyzer.patterns.fill(stones);
        let joined = |&color: &Color| self.analyzer.grid.joins(color, filled.stones[color]);
        self.now.winner = Color::BOTH.into_iter().find(joined);
        if self.now.winner.is_some() {
            filled.stones = stones;
        }
        for color in Color::BOTH {
            let changed = filled.stones[color] ^ self.stones()[color];
            self.keying.zobrist.toggle(&mut self.now.keys, changed, Feature::Stone(color));
        }
        self.now.filled = filled;
    }

    /// The edge templates that the search has proved for `color`.
    pub fn learned_templates(&self, color: Color) -> Vec<Template<N>> {
        self.analyzer.templates[color].learned()
    }

    pub fn predict(&mut self, moves: &[Move]) -> impl Iterator<Item = Prediction> {
        let (stones, mover) = (self.stones(), self.now.mover);
        if self.examined.is_none_or(|(board, side, _)| (board, side) != (stones, mover)) {
            self.static_analysis().ok();
        }
        let region = self.examined.map(|(.., region)| region).unwrap_or_else(|| {
            // A lemma ended `static_analysis` early, so the connections are not built yet.
            for color in Color::BOTH {
                self.analyzer.connect(color, stones, Goal::Full);
            }
            self.empty()
        });
        let cells = moves.iter().filter_map(|mv| mv.point());
        let moves = cells.clone().collect();
        self.model.run(Query { analyzer: &self.analyzer, stones, mover, region, moves });
        cells.map(|cell| self.model.prediction(cell))
    }
}

impl<const N: usize> Moves for FullHex<N> {
    type Move = Move;

    fn mover(&self) -> Color {
        self.now.mover
    }

    fn play(&mut self, mv: Move) {
        let (cell, mover) = (mv.point().map(PointSet::of).unwrap_or_default(), self.now.mover);
        self.past.push(self.now);
        // The search plays neither on a filled cell nor after a result, but its caller may.
        let is_plain = self.now.winner.is_none() && cell.is_subset(self.empty());
        let mut stones = if is_plain { self.stones() } else { self.now.real };
        stones[mover] |= cell;
        self.now.real[mover] |= cell;
        (self.now.mover, self.now.last) = (!mover, mv.point());
        self.fill(stones);
        self.simulator.iter_mut().for_each(|simulator| simulator.play(mv));
    }

    fn undo(&mut self) {
        self.now = self.past.pop().expect("there is a move to undo");
        self.simulator.iter_mut().for_each(BasicHex::undo);
    }
}

impl<const N: usize> Prove for FullHex<N> {
    type Proof = PointSet<N>;
    type Refutations = MustPlay<N>;

    fn static_result(&mut self) -> Option<Verdict<Self>> {
        let winner = self.now.winner?;
        let zone = self.now.filled.captured[winner];
        Some(if winner == self.now.mover { Verdict::Won(None, zone) } else { Verdict::Lost(zone) })
    }

    fn generate_moves(&mut self, moves: &mut Vec<Move>) -> Generated<Self> {
        let mut must_play = match self.static_analysis() {
            Ok(must_play) => must_play,
            Err(verdict) => return Generated::Solved(verdict),
        };
        let mut open = must_play.region();
        if !open.is_empty() {
            open = self.analyzer.prune(self.stones(), self.now.mover, open, |cell, inferiority| {
                must_play.mark_inferior(cell, inferiority)
            });
        }
        if open.is_empty() {
            return Generated::Solved(Verdict::Lost(self.prove_loss(&must_play)));
        }
        moves.extend(open.iter().map(Move::Place));
        Generated::Open(must_play)
    }

    fn prove_win(&mut self, mv: Move, reply: Self::Proof) -> Self::Proof {
        let zone = reply | mv.point().map(PointSet::of).unwrap_or_default();
        self.conclude(self.now.mover, zone & self.empty(), mv.point(), true)
    }

    fn refute(&mut self, must_play: &mut Self::Refutations, _: Move, reply: Self::Proof) {
        must_play.add_threat(reply);
    }

    fn is_relevant(&self, must_play: &Self::Refutations, mv: Move) -> bool {
        !self.zones || mv.point().is_some_and(|cell| must_play.region().contains(cell))
    }

    fn prove_loss(&mut self, must_play: &Self::Refutations) -> Self::Proof {
        let zone = must_play.zone().expect("every move is refuted or excused");
        self.conclude(!self.now.mover, zone & self.empty(), None, true)
    }
}

impl<const N: usize> Evaluate for FullHex<N> {
    fn estimate(&mut self, moves: &[Move], rng: &mut Rng, estimates: &mut Vec<Estimate>) {
        if let Some(simulator) = &mut self.simulator {
            return simulator.estimate(moves, rng, estimates);
        }
        estimates.extend(self.predict(moves).map(|prediction| Estimate {
            wins: CONFIDENCE * (1.0 - prediction.win_rate()),
            visits: CONFIDENCE,
            work: exp2(prediction.size),
        }));
    }

    fn calibration(&self) -> Calibration {
        let learned = Calibration {
            win_rate_exponent: WIN_RATE_EXPONENT,
            epsilon: EPSILON,
            epsilon_offset: EPSILON_OFFSET,
            backup: Backup::Best,
            ..Calibration::PAPER
        };
        self.simulator.as_ref().map_or(learned, BasicHex::calibration)
    }
}

impl<const N: usize> Transpose for FullHex<N> {
    const PROOF_WORDS: usize = N;

    fn key(&self) -> (Key, Symmetry) {
        self.keying.key(&self.now.keys, self.now.mover)
    }

    fn map_move(&self, mv: Move, symmetry: Symmetry, _: bool) -> Move {
        self.keying.map_move(mv, symmetry)
    }

    fn pack(&self, proof: &Self::Proof, symmetry: Symmetry, words: &mut [u64]) {
        self.keying.pack(*proof & self.empty(), symmetry, words);
    }

    fn unpack(&self, winner: Color, symmetry: Symmetry, words: &[u64]) -> Option<Self::Proof> {
        Some(self.unfill(winner, self.keying.unpack(symmetry, words)))
    }
}

impl<const N: usize> Storable for FullHex<N> {
    const FORMAT: &'static str = "hex full";

    fn pack_refutations(must_play: &MustPlay<N>, words: &mut Vec<u64>) {
        must_play.pack(words);
    }

    fn unpack_refutations(words: &[u64]) -> Option<MustPlay<N>> {
        MustPlay::unpack(words)
    }
}

impl<const N: usize> Playable for FullHex<N> {
    type Explorer = Rave;

    fn zone(proof: &PointSet<N>) -> WideSet {
        proof.resize()
    }
}

impl<const N: usize> Simulate for FullHex<N> {
    const SIMULATIONS_PER_EXPANSION: f32 = 12.0;

    fn simulate(&mut self, rng: &mut Rng, first_played: &mut ByColor<WideSet>) -> Color {
        playout::run(&self.analyzer.grid, self.stones(), self.now.mover, self.now.last, rng, first_played)
    }

    fn priors(&mut self, moves: &[Move], estimates: &mut Vec<Estimate>) {
        playout::priors(&self.analyzer.grid, self.stones(), self.now.mover, self.now.last, moves, estimates);
        if self.simulator.is_none() && self.now.winner.is_none() {
            let odds: Vec<f32> = self.predict(moves).map(|prediction| prediction.log_odds).collect();
            playout::favour_by_rank(&odds, estimates);
        }
    }
}

#[cfg(test)]
impl<const N: usize> FullHex<N> {
    pub(super) fn real(&self) -> ByColor<PointSet<N>> {
        self.now.real
    }

    /// The board before the last fill-in, to which proofs of the present position refer.
    pub(super) fn before_fill(&self) -> ByColor<PointSet<N>> {
        let (Some(parent), Some(cell)) = (self.past.last(), self.now.last) else { return self.now.real };
        let mut stones = parent.filled.stones;
        if parent.winner.is_some() || (stones[Color::Black] | stones[Color::White]).contains(cell) {
            return self.now.real;
        }
        stones[parent.mover].insert(cell);
        stones
    }
}
