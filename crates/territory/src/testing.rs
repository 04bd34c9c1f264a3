//! Seeded positions and their proofs, for tests here and in other crates.

use std::sync::Arc;

use ews_go::testing::{go_position, size};
use ews_go::{Board, KoRule, Position, Rules};
use ews_grid::{Color, Move, Point, PointSet, WideSet};
use ews_search::Rng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::guide::Opinion;
use crate::{AnyProver, Arena, Attempt, Claim, Ending, SharedProver};

const SIZES: [(usize, usize); 9] = [(5, 1), (4, 2), (3, 3), (4, 3), (6, 2), (5, 3), (4, 4), (5, 4), (5, 5)];
const WALLED_SIZES: [(usize, usize); 5] = [(5, 3), (6, 3), (5, 4), (6, 4), (7, 3)];

/// A position with its history, and the side whose claims are worth trying.
pub fn position(rng: &mut ChaCha8Rng) -> (Position, Color) {
    if rng.random() {
        return (walled(rng), Color::Black);
    }
    let position = go_position(&SIZES, rng);
    let leader = if position.margin() > 0 { Color::Black } else { Color::White };
    (position, if rng.random_ratio(1, 5) { !leader } else { leader })
}

/// Black lives on the left with two eyes and no move to spare, and White plays most of the moves on the right. That
/// makes false eyes, kos and sekis, and a player that may run out of waiting moves.
fn walled(rng: &mut ChaCha8Rng) -> Position {
    let (size, ko) =
        (size(&WALLED_SIZES, rng), if rng.random() { KoRule::Positional } else { KoRule::Situational });
    let (mut position, mut board) =
        (Position::new(size, Rules { ko, suicide: rng.random_ratio(1, 3) }), Board::default());
    board.stones[Color::Black] =
        size.points().filter(|&it| matches!(size.locate(it), (1, _) | (0, 1 | 3))).collect();
    position.set_up(board).expect("the wall has eyes");
    for _ in 0..rng.random_range(size.cells() / 4..size.cells()) {
        let mover = if rng.random_ratio(2, 3) { Color::White } else { Color::Black };
        position.set_mover(mover);
        let open = position.grid().adjacent(position.grid().all() - position.board().stones[mover]);
        let mut moves = position.legal_moves();
        moves.retain(|mv| mv.point().is_some_and(|point| size.locate(point).0 > 1 && open.contains(point)));
        position.play(mover, moves.choose(rng).copied().unwrap_or(Move::Pass)).expect("it is legal");
        if position.now().passes > 0 {
            break;
        }
    }
    position
}

/// A prover whose guesses are random, and often poor.
pub struct Guesser {
    prover: Arc<SharedProver>,
    owner: Color,
    home: WideSet,
}

/// Little doubt, and an order that favours the points with room.
fn guess(arena: &Arena<2>, claim: &Claim<2>) -> Opinion {
    let (mut rng, stones) = (Rng::seed_from_u64(claim.key()), claim.wall | claim.own);
    let mut logit = |point: Point| {
        let around = arena.grid.adjacent(PointSet::of(point));
        (around - stones).len() as f32 + f32::from(around.intersects(stones)) + rng.random_range(0.0..2.5)
    };
    let moves = claim.empty().iter().map(|point| (Move::Place(point), 3.0 * logit(point)));
    Opinion {
        doubt: (claim.key() % 5) as f32 / 10.0,
        size: (claim.key() % 7) as f32,
        moves: moves.chain([(Move::Pass, 9.0)]).collect(),
    }
}

impl Guesser {
    pub fn new(position: &Position, owner: Color, rng: &mut ChaCha8Rng) -> Self {
        let enemy = position.board().stones[!owner];
        let mut most_of = |points: WideSet| match rng.random_range(0..3) {
            0 => points - enemy.iter().filter(|_| rng.random_ratio(1, 3)).collect(),
            _ => points,
        };
        let ground = most_of(position.grid().all());
        let (home, ending) =
            (most_of(ground), if rng.random_ratio(1, 4) { Ending::Seki } else { Ending::FalseEyes });
        let mut prover = AnyProver::new(position, ground, ending);
        if let AnyProver::Narrow(prover) = &mut prover {
            prover.guess = Some(guess);
        }
        Self { prover: Arc::new(prover.into()), owner, home }
    }

    pub fn prove(&self, position: &Position, lead: i32, mut steps: u64) -> Option<Attempt> {
        let mut attempt = Attempt::new(Arc::clone(&self.prover), self.owner, lead, self.home);
        while attempt.strategy.is_none() && attempt.rank().is_some() && steps > 0 {
            steps = steps.saturating_sub(attempt.run(position, steps).all);
        }
        attempt.strategy.is_some().then_some(attempt)
    }

    /// The greatest lead that `steps` each are enough for: by bisection, but the whole board first.
    pub fn best_proof(&self, position: &Position, steps: u64) -> Option<(i32, Attempt)> {
        let cells = position.size().cells() as i32;
        let (mut low, mut high, mut best, mut lead) = (-cells, cells, None, cells);
        while low < high {
            match self.prove(position, lead, steps) {
                Some(attempt) => (low, best) = (lead, Some((lead, attempt))),
                None => high = lead - 1,
            }
            lead = (low + high + 1).div_euclid(2);
        }
        best
    }
}
