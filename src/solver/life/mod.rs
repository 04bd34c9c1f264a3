//! Life and death: from a question about a group to the searches that answer it.
//!
//! | File | Job |
//! |---|---|
//! | `candidates`, `subject` | Find the group at stake. |
//! | `inquiry` | A group in each of its regions, from narrow to wide. |
//! | `status` | The status in one region, from a search with each side winning every ko. |
//! | `climb`, `investigation` | Confirm that status in wider regions, and with their exits open. |
//! | `kind`, `ko` | Which life and which ko it is, and so the move that a book would give. |
//! | `lines`, `variations`, `check` | The answers after other moves: played out, and compared with a book's. |
//! | `task` | Runs the searches, within the limits. |

mod answer;
mod candidates;
mod check;
mod climb;
mod inquiry;
mod investigation;
mod kind;
mod ko;
mod lines;
mod status;
mod subject;
mod task;
#[cfg(test)]
mod tests;
mod variations;

pub use answer::*;
pub use check::{BookMove, Check, Fault, Flaw};
use inquiry::Inquiry;
use investigation::Investigation;
pub(super) use task::LifeCache;
use task::LifeTask;
pub use variations::{Continuation, FirstMove, Verdict};

use super::{Limits, Observer, Options, Solver};
use crate::go::Position;
use crate::grid::{Move, Point, WideSet};
use crate::life::Region;

/// The share of its limits that labelling every move may spend on the position itself. By judgement.
const SHARE_BEFORE_LABELS: f32 = 0.4;
/// Enough for the first look at each candidate.
const SCRATCH_MEMORY: usize = 4 << 20;

/// Whose life is in question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// The chain at this stone, and no other.
    Chain(Point),
    /// The group around this stone, which lives if any essential chain does.
    Group(Point),
    /// The group at stake.
    Auto,
}

#[derive(Clone, Debug, PartialEq)]
pub struct LifeQuestion {
    /// It has a stone, and one at the target if that names any.
    pub position: Position,
    pub target: Target,
    /// The region that the user has given, if any.
    pub given: WideSet,
}

impl Solver {
    pub fn solve_life(
        &mut self,
        question: &LifeQuestion,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> LifeSolution {
        LifeTask::new(self, question, limits, observer).solution(1.0).0
    }

    /// The status after each legal move in the region, the pass last.
    pub fn solve_life_moves(
        &mut self,
        question: &LifeQuestion,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (Region, Vec<Label>) {
        let mut task = LifeTask::new(self, question, limits, observer);
        let (solution, inquiry) = task.solution(SHARE_BEFORE_LABELS);
        let moves = inquiry.first_moves(solution.best());
        let label = |(&mv, after): (&Move, Option<Answer>)| match solution.best() {
            Some(best) if best == mv => (mv, solution.status().ok()),
            _ => (mv, after.map(|it| it.status)),
        };
        let labels = moves.iter().zip(task.answers_after_each(&inquiry, &moves)).map(label).collect();
        (solution.region, labels)
    }

    /// The region in which the search of `question` would start. What other searches have found is kept.
    pub fn life_region(&self, question: &LifeQuestion, limits: &Limits) -> Region {
        let mut scratch = Solver::new(Options { memory: SCRATCH_MEMORY, ..self.options.clone() });
        LifeTask::new(&mut scratch, question, limits, &mut |_| {}).candidates()[0].inquiry.narrowest().clone()
    }

    /// The status of one chain in `region` alone, if its exits make no difference.
    pub fn solve_life_within(
        &mut self,
        position: &Position,
        region: &Region,
        limits: &Limits,
    ) -> Option<Status> {
        let (position, target) = (position.clone(), Target::Chain(region.target));
        let question = LifeQuestion { position, target, given: region.points };
        let inquiry = Inquiry::in_regions(&question.position, [region.clone()]);
        LifeTask::new(self, &question, limits, &mut |_| {}).status_whatever_the_exits(&inquiry)
    }
}
