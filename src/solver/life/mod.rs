//! Life and death: from a question about a group to the searches that answer it.
//!
//! | File | Job |
//! |---|---|
//! | `candidates`, `subject` | Find the group at stake. |
//! | `inquiry` | A group in each of its regions, from narrow to wide. |
//! | `status` | The status in one region, from a search with each side winning every ko. |
//! | `climb`, `investigation` | Confirm that status in wider regions, and with their exits open. |
//! | `kind`, `ko` | Which life and which ko it is, and so the move that a book would give. |
//! | `variations`, `check` | The answer, played out; and compared with a book's. |
//! | `task` | Runs the searches, within the limits. |

mod answer;
mod candidates;
mod check;
mod climb;
mod inquiry;
mod investigation;
mod kind;
mod ko;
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

use super::{Limits, Observer, Solver};
use crate::go::Position;
use crate::grid::{Move, Point, WideSet};
use crate::life::Region;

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
        LifeTask::new(self, question, limits, observer).solution().0
    }

    /// The status after each legal move in the region, the pass last.
    pub fn solve_life_moves(
        &mut self,
        question: &LifeQuestion,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (Region, Vec<Label>) {
        let mut task = LifeTask::new(self, question, limits, observer);
        let (solution, inquiry) = task.solution();
        let moves = inquiry.first_moves(solution.best());
        let answers = task.answers_after(&inquiry, &moves.iter().map(|&mv| vec![mv]).collect::<Vec<_>>());
        let statuses = answers.into_iter().map(|answer| answer.map(|it| it.status));
        (solution.region, moves.into_iter().zip(statuses).collect())
    }

    /// The region in which the search of `question` would start.
    pub fn life_region(&mut self, question: &LifeQuestion, limits: &Limits) -> Region {
        LifeTask::new(self, question, limits, &mut |_| {}).candidates()[0].inquiry.narrowest().clone()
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

impl LifeTask<'_> {
    /// The answer after each of `lines`, the easy ones first; `None` where a limit left it open.
    fn answers_after(&mut self, inquiry: &Inquiry, lines: &[Vec<Move>]) -> Vec<Option<Answer>> {
        let after =
            |line: &Vec<Move>| line.iter().try_fold(inquiry.clone(), |inquiry, &mv| inquiry.after(mv));
        let mut investigations: Vec<_> =
            lines.iter().map(|line| after(line).map(Investigation::brief)).collect();
        // Every status is found before any is confirmed.
        for confirms in [false, true] {
            let is_wanted = |it: &&mut Investigation| !it.is_over && (confirms || it.answer.is_none());
            while let Some(next) =
                investigations.iter_mut().flatten().filter(is_wanted).min_by_key(|it| it.step_limit)
            {
                if self.advance(next).is_err() {
                    break;
                }
            }
        }
        investigations.into_iter().map(|it| it?.answer).collect()
    }
}
