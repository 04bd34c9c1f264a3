//! Adapts a caller's [`Game`] to the search, which needs two outcomes and numbered moves.

use ews_search::{Calibration, Color, Estimate, Evaluate, Generated, Key, MoveIndex, Moves, Prove, Rng};
use ews_search::{Symmetry, Transpose, Verdict};
use rand::seq::IndexedRandom;
use xxhash_rust::xxh3::xxh3_128;

use super::{Game, Outcome};

/// The table has 16 bits for a move.
const MOST_MOVES: usize = 65_000;

/// A random game is abandoned after this many moves.
const LONGEST_SIMULATION: usize = 10_000;

/// The simulations that a caller's estimate counts for, as for the Hex model.
const CONFIDENCE: f32 = 20.0;

/// The calibration of Go's rollouts, which are also single random games.
const CALIBRATION: Calibration =
    Calibration { sharpness: 7.0, epsilon: 0.25, killer: 1.0, proof_weight: 1.0, ..Calibration::PAPER };

#[derive(Clone)]
pub struct Adapter<G: Game> {
    /// The positions from the root, at which Black is to move, to the present one.
    path: Vec<G>,
    /// The moves of the first `listed` positions. Longer lists are kept only for their memory.
    moves: Vec<Vec<G::Move>>,
    listed: usize,
    /// The side for which a draw counts as a win.
    gets_draws: Color,
    /// What is added to a key, by whether the position is the root and whether its mover gets the draws.
    contexts: [[Key; 2]; 2],
    scratch: Vec<G::Move>,
}

/// A move, as its index in the position's list of legal moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MoveNumber(u16);

impl MoveIndex for MoveNumber {
    fn index(self) -> usize {
        self.0.into()
    }

    fn from_index(index: usize) -> Self {
        Self(index as u16)
    }
}

/// The caller's move for one that the search names in `game`.
pub fn real_move<G: Game>(game: &G, mv: MoveNumber) -> G::Move {
    let mut moves = Vec::new();
    game.moves(&mut moves);
    moves[mv.index()]
}

impl<G: Game> Adapter<G> {
    pub fn new(root: G, gets_draws: Color) -> Self {
        let contexts = [[0, 1], [2, 3]].map(|facts| facts.map(Key::of_fact));
        Self { path: vec![root], moves: Vec::new(), listed: 0, gets_draws, contexts, scratch: Vec::new() }
    }

    fn now(&self) -> &G {
        &self.path[self.path.len() - 1]
    }

    fn legal_moves(&mut self) -> &[G::Move] {
        let depth = self.path.len() - 1;
        if self.listed <= depth {
            self.moves.resize_with(self.moves.len().max(depth + 1), Vec::new);
            self.moves[depth].clear();
            self.path[depth].moves(&mut self.moves[depth]);
            assert!(self.moves[depth].len() <= MOST_MOVES, "a position has over {MOST_MOVES} moves");
            self.listed = depth + 1;
        }
        &self.moves[depth]
    }

    fn winner(&self, outcome: Outcome, mover: Color) -> Color {
        match outcome {
            Outcome::Win => mover,
            Outcome::Draw => self.gets_draws,
            Outcome::Loss => !mover,
        }
    }

    /// The caller's estimate of `game`, or else one random game with the paper's equation 4.
    fn estimate_position(&mut self, mut game: G, first: Color, rng: &mut Rng) -> Estimate {
        if let Some(super::Estimate { win, loss, work }) = game.estimate() {
            let win_rate = if self.gets_draws == first { 1.0 - loss } else { win };
            let win_rate = if win_rate.is_nan() { 0.5 } else { win_rate.clamp(0.0, 1.0) };
            let work = work.min(f32::MAX.sqrt());
            return Estimate { wins: CONFIDENCE * win_rate, visits: CONFIDENCE, work };
        }
        let (mut mover, mut work) = (first, 0.0);
        for _ in 0..LONGEST_SIMULATION {
            let outcome = game.outcome().or_else(|| {
                self.scratch.clear();
                game.moves(&mut self.scratch);
                work += self.scratch.len() as f32;
                self.scratch.choose(rng).map(|&mv| game.play(mv)).is_none().then_some(Outcome::Loss)
            });
            if let Some(outcome) = outcome {
                return Estimate { wins: f32::from(self.winner(outcome, mover) == first), visits: 1.0, work };
            }
            mover = !mover;
        }
        Estimate { work, ..Estimate::default() }
    }

    /// The position's key where the mover does, or does not, get the draws.
    fn key_if(&self, mover_gets_draws: bool) -> Key {
        // The context cannot be a seed: on short inputs, XXH3 with another seed equals the hash of another input.
        let hash = xxh3_128(&self.now().key().to_le_bytes());
        let context = self.contexts[usize::from(self.path.len() == 1)][usize::from(mover_gets_draws)];
        Key::from_hash(hash) ^ context
    }
}

impl<G: Game> Moves for Adapter<G> {
    type Move = MoveNumber;

    fn mover(&self) -> Color {
        if self.path.len() % 2 == 1 { Color::Black } else { Color::White }
    }

    fn play(&mut self, mv: MoveNumber) {
        let (mv, mut next) = (self.legal_moves()[mv.index()], self.now().clone());
        next.play(mv);
        self.path.push(next);
    }

    fn undo(&mut self) {
        self.path.pop();
        self.listed = self.listed.min(self.path.len());
    }
}

impl<G: Game> Prove for Adapter<G> {
    type Proof = ();
    type Refutations = ();

    fn static_result(&mut self) -> Option<Verdict<Self>> {
        let is_won = self.winner(self.now().outcome()?, self.mover()) == self.mover();
        Some(if is_won { Verdict::Won(None, ()) } else { Verdict::Lost(()) })
    }

    fn generate_moves(&mut self, moves: &mut Vec<MoveNumber>) -> Generated<Self> {
        moves.extend((0..self.legal_moves().len()).map(MoveNumber::from_index));
        Generated::Open(())
    }

    fn prove_win(&mut self, _: MoveNumber, (): ()) {}

    fn refute(&mut self, (): &mut (), _: MoveNumber, (): ()) {}

    fn is_relevant(&self, (): &(), _: MoveNumber) -> bool {
        true
    }

    fn prove_loss(&mut self, (): &()) {}
}

impl<G: Game> Evaluate for Adapter<G> {
    fn estimate(&mut self, moves: &[MoveNumber], rng: &mut Rng, estimates: &mut Vec<Estimate>) {
        for &mv in moves {
            let mut next = self.now().clone();
            next.play(self.legal_moves()[mv.index()]);
            estimates.push(self.estimate_position(next, !self.mover(), rng));
        }
    }

    fn calibration(&self) -> Calibration {
        CALIBRATION
    }
}

impl<G: Game> Transpose for Adapter<G> {
    const PROOF_WORDS: usize = 0;

    /// # Soundness
    /// A stored move may be that of another position with the same key. But only the root's move is ever
    /// used, and the root has keys of its own.
    fn key(&self) -> (Key, Symmetry) {
        (self.key_if(self.gets_draws == self.mover()), Symmetry::IDENTITY)
    }

    /// The second search, in which Black gets the draws, uses the wins that Black had without them.
    fn keys_under_other_goals(&self, _: Key) -> impl Iterator<Item = (Key, Color)> {
        let is_second = self.gets_draws == Color::Black;
        is_second.then(|| (self.key_if(self.mover() == Color::White), Color::Black)).into_iter()
    }

    fn pack(&self, (): &(), _: Symmetry, _: &mut [u64]) {}

    fn unpack(&self, _: Color, _: Symmetry, _: &[u64]) -> Option<()> {
        Some(())
    }
}
