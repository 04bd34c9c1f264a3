//! Varying the opening of a game of Go, so that an opponent does not meet the same game twice.

use rand::SeedableRng;
use rand::seq::IndexedRandom;

use super::time_allocation::explored_moves;
use crate::grid::Move;
use crate::search::{Record, Rng};
use crate::solver::Problem;
use crate::solver::games::Goal;
use crate::solver::task::Task;

/// How freely to choose. The figures are by judgement.
struct Freedom {
    /// The opening lasts until this share of the board has stones.
    opening: f32,
    /// A move will do if it has this share of the best one's visits, and is within this win rate and lead of it.
    visits: f32,
    win_rate: f32,
    lead: f32,
}

const USUAL: Freedom = Freedom { opening: 0.06, visits: 0.3, win_rate: 0.015, lead: f32::INFINITY };
/// A board of up to this many points has few best lines. With the usual freedom, 5 of 60 games on 9x9 were repeats.
const SMALL_CELLS: usize = 100;
const SMALL: Freedom = Freedom { opening: 0.16, visits: 0.04, win_rate: 0.03, lead: 1.0 };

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
        let Freedom { opening, visits, win_rate, lead } = if cells <= SMALL_CELLS { SMALL } else { USUAL };
        if matches!(problem, Problem::Hex(_))
            || (cells - problem.empty_points()) as f32 > opening * cells as f32
        {
            return None;
        }
        let id = self.find_or_start(Goal::at(problem, target));
        let mut moves = explored_moves(self.search(id), |mv| self.allows(mv));
        let best = moves.first()?.1;
        let keeps_lead = |it: &Record| it.lead >= best.lead.map(|best| best - lead);
        moves.retain(|(_, it)| {
            it.visits >= visits * best.visits && it.win_rate >= best.win_rate - win_rate && keeps_lead(it)
        });
        moves.choose(&mut rng)?.0.choose(&mut rng).copied()
    }
}
