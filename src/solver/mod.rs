//! Turns a question about a Go or Hex position into searches.

mod answer;
mod budget;
mod certify;
mod checkpoint;
mod choose;
mod count;
mod forest;
mod frontier;
mod games;
pub mod life;
mod question;
mod remaining;
mod score;
mod task;
#[cfg(test)]
pub mod tests;
mod variations;

pub use answer::*;
pub use budget::Budget;
pub use checkpoint::Subject;
pub use choose::{Manners, by_prior, safe_among};
pub use count::{Count, Scoring};
pub use question::*;
pub use remaining::Remaining;

use crate::grid::Move;
pub use crate::search::{Algorithm, Avoid, Avoided, STACK_BYTES};
use checkpoint::Checkpoint;
use forest::Forest;
use task::Task;

/// The steps that each of several open questions gets at first. Each time round they get `PATIENCE_GROWTH`
/// times as many, so the easy ones are answered first and a hard one holds up no other.
const FIRST_PATIENCE: u64 = 1000;
const PATIENCE_GROWTH: u64 = 2;

/// Keeps its trees and table from one question to the next, so a question asked again goes on from where
/// it stopped, and one about a later position starts from what is known.
pub struct Solver {
    options: Options,
    forest: Forest,
    in_hand: choose::InHand,
    checkpoint: Option<Checkpoint>,
    life: Option<life::Findings>,
}

impl Solver {
    pub fn new(options: Options) -> Self {
        Self { options, forest: Forest::default(), in_hand: Default::default(), checkpoint: None, life: None }
    }

    /// Forgets everything if they differ from the present ones.
    pub fn set_options(&mut self, options: Options) {
        if options != self.options {
            *self = Self::new(options);
        }
    }

    /// Frees the trees and the table.
    pub fn forget(&mut self) {
        self.forest = Forest::default();
        self.checkpoint = None;
        self.life = None;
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
        MoveOutcomes { moves, stop, effort: task.effort() }
    }
}

impl Task<'_> {
    fn solve(&mut self, problem: &Problem) -> Solution {
        let settled = self.settle(problem, u64::MAX).map(|settled| settled.expect("patience has no end"));
        Solution {
            outcome: settled.map(|(outcome, _)| outcome),
            best: settled.ok().and_then(|(_, best)| best),
            effort: self.effort(),
        }
    }

    /// Puts the result of each legal move in `known`.
    fn settle_moves(&mut self, problem: &Problem) -> Result<(), Stop> {
        let mut open = self.allowed_moves(problem);
        let mut patience = FIRST_PATIENCE;
        while !open.is_empty() {
            for mv in std::mem::take(&mut open) {
                let Some(next) = problem.after(mv) else { continue };
                match self.settle(&next, patience)? {
                    Some((outcome, _)) => self.known.push((mv, outcome)),
                    None => open.push(mv),
                }
            }
            patience = patience.saturating_mul(PATIENCE_GROWTH);
        }
        Ok(())
    }
}
