//! What the search asks of a game: one trait for each concern.

use std::fmt::Debug;

use rand::rngs::Xoshiro256PlusPlus;

use super::{Calibration, Color, Estimate, Key, Symmetry};

/// The generator behind simulations: a few cycles a word, and the same on every machine.
pub type Rng = Xoshiro256PlusPlus;

/// A position in a game of two sides who move in turn, with no draws.
pub trait Game: Prove + Evaluate + Transpose {}

impl<G: Prove + Evaluate + Transpose> Game for G {}

/// A move, with the number below 65,535 by which tables and stored files name it.
pub trait MoveIndex: Copy + Eq + Send + Debug + 'static {
    fn index(self) -> usize;

    fn from_index(index: usize) -> Self;
}

/// Making and unmaking moves.
pub trait Moves: Clone + Send + 'static {
    type Move: MoveIndex;

    fn mover(&self) -> Color;

    /// Makes a legal move.
    fn play(&mut self, mv: Self::Move);

    fn undo(&mut self);
}

/// Results, and what each step of a proof depends on. A game that has no relevancy zones and no history sets
/// both types to `()`.
pub trait Prove: Moves {
    /// What a result depends on: its relevancy zone, and its conditions on the history.
    type Proof: Copy + Send + Debug;
    /// The refutations of the mover's moves so far, combined: a partial proof of its loss.
    type Refutations: Clone + Send;

    /// A quick result, tried on every child: the game is over, or is known to be decided.
    fn static_result(&mut self) -> Option<Verdict<Self>>;

    /// Lists in the empty `moves` those that could win, in a position where the game is not over.
    /// If it finds on the way that the mover wins, it must name the move.
    fn generate_moves(&mut self, moves: &mut Vec<Self::Move>) -> Generated<Self>;

    /// The proof that the mover wins by `mv`, from the proof that the position after it is lost.
    fn prove_win(&mut self, mv: Self::Move, reply: Self::Proof) -> Self::Proof;

    /// Notes that `mv` loses, from the proof that the position after it is won.
    fn refute(&mut self, refutations: &mut Self::Refutations, mv: Self::Move, reply: Self::Proof);

    /// False once the refutations of other moves also refute `mv`: it lies outside their relevancy zones.
    fn is_relevant(&self, refutations: &Self::Refutations, mv: Self::Move) -> bool;

    /// The proof that the mover loses, once every relevant move is refuted.
    fn prove_loss(&mut self, refutations: &Self::Refutations) -> Self::Proof;
}

/// Estimates, which order the search and never decide a result.
pub trait Evaluate: Moves {
    /// Pushes onto the empty `estimates` one for the position after each of `moves`.
    fn estimate(&mut self, moves: &[Self::Move], rng: &mut Rng, estimates: &mut Vec<Estimate>);

    fn calibration(&self) -> Calibration;
}

/// How a position and its proof go into the transposition table, and come out under another history.
pub trait Transpose: Prove {
    /// The words that [`Transpose::pack`] fills.
    const PROOF_WORDS: usize;

    /// The key that the position shares with its symmetric images, and the symmetry to the canonical image.
    /// It covers all that the result depends on, the rules and the goal too, except the history.
    fn key(&self) -> (Key, Symmetry);

    /// Given the position's `key`, its keys under other goals (in Go, other komi), each with the side for
    /// which that goal is harder. A win for that side there is a win here.
    fn keys_under_other_goals(&self, _key: Key) -> impl Iterator<Item = (Key, Color)> {
        std::iter::empty()
    }

    /// The image of a move or, with `back`, the move whose image it is.
    fn map_move(&self, mv: Self::Move, _symmetry: Symmetry, _back: bool) -> Self::Move {
        mv
    }

    /// Writes the image of the present position's proof, in a form that does not refer to the path to it.
    fn pack(&self, proof: &Self::Proof, symmetry: Symmetry, words: &mut [u64]);

    /// Whether the present position's proof depends on the moves that led here, and so seldom serves again.
    fn depends_on_history(&self, _proof: &Self::Proof) -> bool {
        false
    }

    /// Reads a packed proof that `winner` wins, as a proof for the present position.
    /// `None` if the present history might spoil it (GHI); the search then replays it.
    fn unpack(&self, winner: Color, symmetry: Symmetry, words: &[u64]) -> Option<Self::Proof>;
}

/// A proved result, for the side to move.
#[derive(Debug)]
pub enum Verdict<G: Prove> {
    /// With a winning move, unless the game is over or its knowledge names none.
    Won(Option<G::Move>, G::Proof),
    Lost(G::Proof),
}

// A derived `Copy` would ask for a game that is `Copy`.
impl<G: Prove> Copy for Verdict<G> {}

impl<G: Prove> Clone for Verdict<G> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<G: Prove> Verdict<G> {
    pub fn best(&self) -> Option<G::Move> {
        match self {
            Verdict::Won(best, _) => *best,
            Verdict::Lost(_) => None,
        }
    }

    pub fn proof(self) -> G::Proof {
        let (Verdict::Won(_, proof) | Verdict::Lost(proof)) = self;
        proof
    }

    /// The table tells a win from a loss by its move, so a win without one must never get there.
    pub(super) fn checked(self) -> Self {
        assert!(!matches!(self, Verdict::Won(None, _)), "`generate_moves` must name its winning move");
        self
    }
}

/// What [`Prove::generate_moves`] returns, in addition to the moves.
pub enum Generated<G: Prove> {
    Solved(Verdict<G>),
    /// With the refutations of the moves that it left out.
    Open(G::Refutations),
}

/// The optional refinements that are implemented by each game, not by the search.
#[derive(Clone, Copy, Debug)]
pub struct Refinements {
    pub symmetry: bool,
    pub zones: bool,
    /// Off for the paper's estimator as written.
    pub calibrated: bool,
}
