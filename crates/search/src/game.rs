//! What the search asks of a game.

use std::fmt::Debug;

use ews_grid::{ByColor, Color, Key, Move, Symmetry, WideSet};
use rand::rngs::Xoshiro256PlusPlus;

use super::math::{exp2, log2};

/// The generator behind simulations: a few cycles a word, and the same on every machine.
pub type Rng = Xoshiro256PlusPlus;

/// A proved result, for the side to move.
#[derive(Clone, Copy, Debug)]
pub enum Verdict<P> {
    /// With a winning move, unless the game is over or its knowledge names none.
    Won(Option<Move>, P),
    Lost(P),
}

impl<P> Verdict<P> {
    pub fn best(&self) -> Option<Move> {
        match self {
            Verdict::Won(best, _) => *best,
            Verdict::Lost(_) => None,
        }
    }

    pub fn proof(self) -> P {
        let (Verdict::Won(_, proof) | Verdict::Lost(proof)) = self;
        proof
    }

    /// The search tells a win from a loss by its move, so a studied win without one must never pass.
    pub(super) fn checked(self) -> Self {
        assert!(!matches!(self, Verdict::Won(None, _)), "a game's study must name its winning move");
        self
    }
}

/// What a game finds when it studies a position in full.
pub enum Study<G: Game> {
    Decided(Verdict<G::Proof>),
    Open(G::Defence),
}

/// The evidence on a position that has not been searched.
#[derive(Clone, Copy, Debug, Default)]
pub struct Estimate {
    /// How many of `visits` the side to move there won.
    pub wins: f32,
    pub visits: f32,
    /// The expected work of solving it.
    pub work: f32,
}

/// The map from evidence to the paper's win rate and order, fitted for each game and estimator.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Calibration {
    /// The odds of a true win are the odds of a simulated one to this power.
    pub sharpness: f32,
    /// Children are ordered by `EW / (1 - WR)^greed`.
    pub greed: f32,
    /// The default for `epsilon`: stay under a child for this share of the work already spent there.
    pub epsilon: f32,
    /// What `epsilon` counts as spent on top, once a child has been expanded.
    pub patience: f32,
    /// How far a move that won in a like position is favoured, in simulations won.
    pub killer: f32,
    /// The simulations that a proof counts for in the win rates above it.
    pub proof_weight: f32,
    pub backup: Backup,
}

/// Where the win rate of an expanded position comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backup {
    /// All the simulations below it, as in the paper.
    Mean,
    /// Its best move, which suits estimates of perfect play.
    Best,
}

impl Calibration {
    /// Equations 1 to 3 as written.
    pub const PAPER: Self = Self {
        sharpness: 1.0,
        greed: 1.0,
        epsilon: 0.1,
        patience: 0.0,
        killer: 0.0,
        proof_weight: 0.0,
        backup: Backup::Mean,
    };

    /// The steps for which the search stays under a child that has had `spent`.
    #[inline(always)]
    pub(super) fn credit(&self, spent: f32) -> u32 {
        if spent == 0.0 { 0 } else { ((spent + self.patience) * self.epsilon) as u32 }
    }

    /// The odds of a true win.
    #[inline(always)]
    pub(super) fn odds(&self, wins: f32, visits: f32) -> f32 {
        // Rounding in a long sum must not leave a side with no wins.
        let raw = wins / (visits - wins).max(visits * f32::EPSILON);
        if self.sharpness == 1.0 { raw } else { exp2(self.sharpness * log2(raw)) }
    }
}

/// The refinements that a game, not the search, has to switch.
#[derive(Clone, Copy, Debug)]
pub struct Refinements {
    pub symmetry: bool,
    pub zones: bool,
    /// Off for the paper's estimator as written.
    pub calibrated: bool,
}

/// A game of two sides who move in turn, with no draws, and a position in it that moves and takes back.
///
/// The search proves; the game says what each step of a proof rests on. A game with no need of that
/// sets both associated types to `()`.
pub trait Game: Clone + Send + 'static {
    /// What a result rests on: the part of the board that it needs, and what it asks of the history.
    type Proof: Copy + Send + Debug;
    /// A proof in the making that the mover loses: what the refutations of its moves so far rest on.
    type Defence: Clone + Send;

    /// The words that [`Game::pack`] fills.
    const PROOF_WORDS: usize;

    fn mover(&self) -> Color;

    /// Makes a legal move.
    fn play(&mut self, mv: Move);

    fn undo(&mut self);

    /// A quick result, tried on every child: the game is over, or is known to be decided.
    fn judge(&mut self) -> Option<Verdict<Self::Proof>>;

    /// Lists in the empty `moves` those that could win, in a position where the game is not over.
    /// If it decides that the mover wins, it names the move.
    fn study(&mut self, moves: &mut Vec<Move>) -> Study<Self>;

    /// Called on coming back to a studied position, before any move from it, to restore what the study
    /// learned.
    fn resume(&mut self, _defence: &Self::Defence) {}

    /// Pushes onto the empty `estimates` one for the position after each of `moves`.
    fn estimate(&mut self, moves: &[Move], rng: &mut Rng, estimates: &mut Vec<Estimate>);

    fn calibration(&self) -> Calibration;

    /// The proof that the mover wins by `mv`, from the proof that the position after it is lost.
    fn prove_win(&mut self, mv: Move, reply: Self::Proof) -> Self::Proof;

    /// Notes that `mv` loses, from the proof that the position after it is won.
    fn refute(&mut self, defence: &mut Self::Defence, mv: Move, reply: Self::Proof);

    /// False once the refutations of other moves also refute `mv`: it lies outside their relevancy zones.
    fn is_relevant(&self, defence: &Self::Defence, mv: Move) -> bool;

    /// The proof that the mover loses, once every relevant move is refuted.
    fn prove_loss(&mut self, defence: &Self::Defence) -> Self::Proof;

    /// The key that the position shares with its symmetric images, and the symmetry to the chosen image.
    /// It covers all that the result depends on, the rules and the goal too, except the history.
    fn key(&self) -> (Key, Symmetry);

    /// Given the position's `key`, its keys under other goals, each with the side for which that goal is harder.
    /// A win for that side there is a win here.
    fn kin(&self, _key: Key) -> impl Iterator<Item = (Key, Color)> {
        std::iter::empty()
    }

    /// The image of a move or, with `back`, the move whose image it is.
    fn map_move(&self, mv: Move, symmetry: Symmetry, back: bool) -> Move;

    /// Writes the image of the present position's proof, in a form that is free of the path to it.
    fn pack(&self, proof: &Self::Proof, symmetry: Symmetry, words: &mut [u64]);

    /// Whether the present position's proof leans on the moves that led here, and so seldom serves again.
    fn leans_on_history(&self, _proof: &Self::Proof) -> bool {
        false
    }

    /// Reads a packed proof that `winner` wins, as a proof for the present position.
    /// `None` if the present history might spoil it; the search then replays it.
    fn unpack(&self, winner: Color, symmetry: Symmetry, words: &[u64]) -> Option<Self::Proof>;
}

/// A game that can also be played where no proof is in reach.
pub trait Playable: Game {
    /// How often a leaf is simulated before it is expanded: enough that the two take about as long.
    const SIMULATIONS_PER_EXPANSION: f32 = 2.0;

    /// Plays the position out once, as well as is cheap, and names the winner.
    /// Adds to `first_played` the points that each side was the first to play.
    fn simulate(&mut self, rng: &mut Rng, first_played: &mut ByColor<WideSet>) -> Color;

    /// As [`Game::estimate`], but from the look of each move, with no simulation.
    fn priors(&mut self, moves: &[Move], estimates: &mut Vec<Estimate>);
}
