//! Turns a question about a Go or Hex position into searches.

mod answer;
mod bracket;
mod budget;
mod certify;
mod checkpoint;
mod choose;
mod count;
mod endgame;
mod frontier;
mod games;
pub mod life;
mod pool;
mod question;
mod remaining;
mod safe;
mod score;
mod survey;
mod task;
#[cfg(test)]
pub mod tests;
mod variations;

pub use answer::*;
pub use bracket::{Bracket, Thresholds};
pub use budget::Budget;
pub use checkpoint::Subject;
pub use choose::{EndOptions, by_prior, is_late, safe_among};
pub use count::Count;
pub use endgame::{Endgame, EndgameSolution, MoveLosses};
pub use frontier::Frontier;
pub use question::*;
pub use remaining::Remaining;
pub use score::guess_score;
pub use survey::Survey;

pub use crate::go::Scoring;
use crate::grid::Move;
pub use crate::search::{Algorithm, Avoid, Avoided, Counting, Exploration, STACK_BYTES};
use checkpoint::Checkpoint;
use pool::SearchPool;
use task::Task;

/// The steps that each of several open questions gets at first. On each later pass they get `STEP_LIMIT_GROWTH`
/// times as many, so the easy ones are answered first and a hard one holds up no other.
const FIRST_STEP_LIMIT: u64 = 1000;
const STEP_LIMIT_GROWTH: u64 = 2;

/// Keeps its trees and table from one question to the next, so a question asked again goes on from where
/// it stopped, and one about a later position starts from what is known.
#[derive(Default)]
pub struct Solver {
    options: Options,
    pool: SearchPool,
    last_proofs: choose::LastProofs,
    variety: choose::Variety,
    checkpoint: Option<Checkpoint>,
    life: Option<life::LifeCache>,
    endgame_plan: Option<ews_endgame::Plan>,
}

impl Solver {
    pub fn new(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    /// Forgets everything if they differ from the present ones.
    pub fn set_options(&mut self, options: Options) {
        if options != self.options {
            *self = Self::new(options);
        }
    }

    /// Frees the trees and the table.
    pub fn forget(&mut self) {
        self.pool = SearchPool::default();
        self.checkpoint = None;
        self.life = None;
        self.endgame_plan = None;
    }

    pub fn solve(&mut self, problem: &Problem, limits: &Limits, observer: Observer<'_>) -> Solution {
        Task::new(self, problem, limits, observer).solve(problem)
    }

    /// The result of every legal move.
    pub fn solve_moves(
        &mut self,
        problem: &Problem,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> MoveOutcomes {
        let mut task = Task::new(self, problem, limits, observer);
        let stop = task.settle_moves(problem).err();
        let outcome = |mv: Move| task.known.iter().find(|known| known.0 == mv).map(|known| known.1);
        let moves = problem.legal_moves().into_iter().map(|mv| (mv, outcome(mv))).collect();
        MoveOutcomes { moves, stop, effort: task.budget.effort() }
    }
}

impl Task<'_> {
    fn solve(&mut self, problem: &Problem) -> Solution {
        let settled = self.settle(problem, u64::MAX).map(|settled| settled.expect("there is no step limit"));
        Solution {
            outcome: settled.map(|(outcome, _)| outcome),
            best: settled.ok().and_then(|(_, best)| best),
            effort: self.budget.effort(),
        }
    }

    /// Puts the result of each legal move in `known`.
    fn settle_moves(&mut self, problem: &Problem) -> Result<(), Stop> {
        let mut open = self.allowed_moves(problem);
        let mut step_limit = FIRST_STEP_LIMIT;
        while !open.is_empty() {
            for mv in std::mem::take(&mut open) {
                let Some(next) = problem.after(mv) else { continue };
                match self.settle(&next, step_limit)? {
                    Some((outcome, _)) => self.known.push((mv, outcome)),
                    None => open.push(mv),
                }
            }
            step_limit = step_limit.saturating_mul(STEP_LIMIT_GROWTH);
        }
        Ok(())
    }
}
