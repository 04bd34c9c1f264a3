//! Varying the opening of a game of Go, so that an opponent does not meet the same game twice.

use rand::SeedableRng;
use rand::seq::IndexedRandom;

use super::time_allocation::explored_moves;
use crate::grid::Move;
use crate::search::Rng;
use crate::solver::Problem;
use crate::solver::games::Goal;
use crate::solver::task::Task;

// These are by judgement.
/// The opening lasts until this share of the board has stones.
const OPENING: f32 = 0.06;
/// A move is as good as the best if it has this share of its visits, and is within this win rate of it.
const VISITS: f32 = 0.3;
const WIN_RATE: f32 = 0.015;

/// Counts the moves that a solver has chosen, through all of its games.
#[derive(Default)]
pub struct Variety(u64);

impl Variety {
    /// A generator for one move.
    pub fn draw(&mut self, seed: u64) -> Rng {
        self.0 += 1;
        Rng::seed_from_u64(seed.rotate_left(32) ^ self.0)
    }
}

impl Task<'_> {
    /// One of the best moves in the search for `target`, if this is an opening.
    pub fn vary_opening(&mut self, problem: &Problem, target: i32, mut rng: Rng) -> Option<Move> {
        let cells = problem.size().cells();
        if matches!(problem, Problem::Hex(_))
            || (cells - problem.empty_points()) as f32 > OPENING * cells as f32
        {
            return None;
        }
        let id = self.find_or_start(Goal::at(problem, target));
        let mut moves = explored_moves(self.search(id), |mv| self.allows(mv));
        let best = moves.first()?.1;
        moves.retain(|(_, it)| it.visits >= VISITS * best.visits && it.win_rate >= best.win_rate - WIN_RATE);
        moves.choose(&mut rng)?.0.choose(&mut rng).copied()
    }
}
