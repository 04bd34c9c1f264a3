//! Winning a game that is proved won. Of the moves that keep the win, it prefers those that gain the most points, end
//! the game soon and leave nothing to dispute; each is searched before it is played.

use super::cleanup::{self, Cleanup};
use super::time_allocation;
use super::trial::Requirement;
use super::{EndOptions, POINTS_SHARE};
use crate::grid::Move;
use crate::search::Value;
use crate::solver::Problem;
use crate::solver::task::Task;

/// Once the opponent has passed, dead stones are captured before a winning pass unless the win rate would fall under
/// this: where a proof is in reach, and elsewhere. By judgement.
const SAFE_TO_CAPTURE: [f32; 2] = [0.85, 0.7];

/// On a Go board of up to this many points, a proved win is never traded for a likely one.
const ALWAYS_PROVABLE_CELLS: usize = 20;

impl Task<'_> {
    /// The move to play where `proved` is known to reach the goal with this `target`.
    pub fn finish_proved(
        &mut self,
        problem: &Problem,
        target: i32,
        proved: Move,
        options: EndOptions,
    ) -> Move {
        if proved == Move::Pass && cleanup::follows_pass(problem) {
            return self.before_winning_pass(problem, target, options).unwrap_or(proved);
        }
        let points = self.seek_points(
            problem,
            Some((target, problem.mover())),
            self.budget.share_of_rest(POINTS_SHARE),
        );
        let (target, proved) = points.secured.filter(|&(_, mv)| self.allows(mv)).unwrap_or((target, proved));
        if let Some(likely) = points.likely {
            let mv = self.finish_unproved(problem, target, likely, options);
            if mv == proved || self.first_to_keep(problem, target, &[mv], Requirement::Proof).is_some() {
                return mv;
            }
        }
        self.tidiest_proved(problem, target, proved)
    }

    /// `proved`, or a move that is also proved to reach the goal and brings the end nearer.
    pub fn tidiest_proved(&mut self, problem: &Problem, target: i32, proved: Move) -> Move {
        let Cleanup { mut moves, .. } = self.cleanup(problem);
        match problem {
            _ if moves.contains(&proved) => return proved,
            Problem::Go(..) if proved != Move::Pass && !moves.is_empty() => return proved,
            Problem::Go(..) if proved != Move::Pass && self.allows(Move::Pass) => moves.push(Move::Pass),
            _ => {}
        }
        self.first_to_keep(problem, target, &moves, Requirement::Proof).unwrap_or(proved)
    }

    /// A capture to make first, when a pass would end the game with a win.
    fn before_winning_pass(&mut self, problem: &Problem, target: i32, options: EndOptions) -> Option<Move> {
        if options.counts_every_stone && !options.cleanup {
            return None;
        }
        let cleanup = Some(self.cleanup(problem)).filter(|cleanup| cleanup.has_dead_stones)?;
        // The win is proved only because the opponent passed; a proof for any other move may be out of reach.
        let win_rate = SAFE_TO_CAPTURE[usize::from(!time_allocation::is_in_reach(problem))];
        let requirement = match problem.size().cells() {
            ..=ALWAYS_PROVABLE_CELLS => Requirement::Proof,
            _ => Requirement::Value(Value { win_rate, lead: f32::MIN }),
        };
        self.first_to_keep(problem, target, &cleanup.moves, requirement)
    }
}
