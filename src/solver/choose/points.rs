//! Playing for points in a game of Go whose result is settled.

use super::time_allocation::{BestMove, Plan, Status};
use crate::grid::{Color, Move};
use crate::solver::games::Goal;
use crate::solver::task::Task;
use crate::solver::{Bracket, Problem};

/// The most steps in each order for one margin. It keeps a decided game brisk on small boards.
const STEPS: u64 = 20_000;

/// The first goal is this many points under the expected margin. One that is too hard would refute the best moves too.
const ALLOWANCE: f32 = 1.0;

/// What the searches for other margins have found.
pub struct Points {
    /// Proved bounds on Black's margin.
    pub bracket: Bracket,
    /// The last goal that the mover was proved to reach, which is the hardest, with its move.
    pub secured: Option<(i32, Move)>,
    /// The best move at the margin that stayed open, if one did and that promises more than is secured.
    pub likely: Option<BestMove>,
}

impl Task<'_> {
    /// Searches the margin that the network expects, where the game is even again, and the next ones if that is proved.
    /// `proved` is a target whose winner is known. It is done by the share `until` of the time.
    pub fn seek_points(&mut self, problem: &Problem, proved: Option<(i32, Color)>, until: f32) -> Points {
        let (mover, cells) = (problem.mover(), problem.size().cells() as i32);
        let mut bracket = Bracket::within(cells);
        if let Some((target, winner)) = proved.filter(|&(target, _)| bracket.is_open(target)) {
            bracket = bracket.narrowed(target, winner);
        }
        let mut points = Points { bracket, secured: None, likely: None };
        let Some(margin) = self.evaluation(problem).map(|evaluation| evaluation.margin) else {
            return points;
        };
        let within_reach = (margin - ALLOWANCE).round() as i32;
        let guess = if mover == Color::Black { within_reach } else { 1 - within_reach };
        while let Some(target) = points.bracket.next_for_score(Some(guess)) {
            let steps = if self.budget.is_limited() { STEPS } else { u64::MAX };
            let plan = Plan { steps, is_shown: true, ..Plan::new(Goal::at(problem, target), until) };
            match self.search_goal(problem, plan) {
                Status::Won(mv) => {
                    (points.bracket, points.secured) =
                        (points.bracket.narrowed(target, mover), Some((target, mv)));
                }
                Status::Lost => points.bracket = points.bracket.narrowed(target, !mover),
                Status::Open(likely) => {
                    let least = points.secured.map_or(f32::MIN, |_| self.leads(mover, points.bracket).0);
                    return Points {
                        likely: likely.filter(|it| it.lead.is_some_and(|lead| lead > least)),
                        ..points
                    };
                }
            }
        }
        points
    }

    /// The least and the most by which `mover` can lead after komi.
    pub fn leads(&self, mover: Color, Bracket { low, high }: Bracket) -> (f32, f32) {
        let counting = self.exploration.counting;
        let [low, high] =
            [low, high].map(|margin| (margin - counting.placed.unwrap_or(0)) as f32 - counting.komi);
        if mover == Color::Black { (low, high) } else { (-high, -low) }
    }
}
