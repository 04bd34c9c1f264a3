//! Winning a won game. Of the moves that keep the win, it prefers those that end the game soon and leave
//! nothing to dispute; each is searched before it is played.

use std::time::Instant;

use super::EndOptions;
use super::cleanup::{self, Cleanup};
use super::time_allocation::{self, BestMove, DECIDED, Plan};
use crate::grid::{Color, Move};
use crate::search::{Mode, Proved};
use crate::solver::Problem;
use crate::solver::games::Goal;
use crate::solver::task::Task;

/// The moves that are tried in place of the search's own, and the most steps that each gets.
const TRIALS: usize = 6;
const PROVING_STEPS: u64 = 20_000;
const EXPLORING_STEPS: u64 = 1500;

/// The win rate that a tidier move may give up.
const SLACK: f32 = 0.02;

/// Once the opponent has passed, a game with this win rate is finished off.
const WON_AFTER_PASS: f32 = 0.85;

/// Dead stones are captured before a winning pass unless the win rate would fall under this. Capturing
/// costs nothing by area, but simulations doubt every large territory.
const SAFE_TO_CAPTURE: f32 = 0.7;

/// On a Go board of up to this many points, a proved win is never traded for a likely one.
const ALWAYS_PROVABLE_CELLS: usize = 20;

/// What a move must be shown to keep.
#[derive(Clone, Copy)]
enum Requirement {
    Proof,
    WinRate(f32),
}

impl Task<'_> {
    /// The move to play where `proved` is known to reach the goal under which `must_win` must win.
    pub fn finish_proved(
        &mut self,
        problem: &Problem,
        must_win: Color,
        proved: Move,
        options: EndOptions,
    ) -> Move {
        let ends_game = proved == Move::Pass && cleanup::follows_pass(problem);
        if ends_game && options.counts_every_stone && !options.cleanup {
            return proved;
        }
        let cleanup = self.cleanup(problem);
        let (candidates, requirement) = match problem {
            _ if cleanup.moves.contains(&proved) => return proved,
            Problem::Hex(_) => (cleanup.moves, Requirement::Proof),
            Problem::Go(..) if ends_game && !cleanup.has_dead_stones => return proved,
            // The win is proved only because the opponent passed; a proof for any other move may be out of reach.
            Problem::Go(..) if ends_game && problem.size().cells() > ALWAYS_PROVABLE_CELLS => {
                let least =
                    if time_allocation::is_in_reach(problem) { WON_AFTER_PASS } else { SAFE_TO_CAPTURE };
                (cleanup.moves, Requirement::WinRate(least))
            }
            Problem::Go(..) if proved == Move::Pass => (cleanup.moves, Requirement::Proof),
            Problem::Go(..) if cleanup.moves.is_empty() && self.allows(Move::Pass) => {
                (vec![Move::Pass], Requirement::Proof)
            }
            Problem::Go(..) => return proved,
        };
        self.first_winning(problem, must_win, &candidates, requirement).unwrap_or(proved)
    }

    /// The move to play where nothing is proved.
    pub fn finish_unproved(
        &mut self,
        problem: &Problem,
        must_win: Color,
        likely: BestMove,
        options: EndOptions,
    ) -> Move {
        let won = if cleanup::follows_pass(problem) { WON_AFTER_PASS } else { DECIDED };
        if likely.mv != Move::Pass && (likely.win_rate < won || self.budget.check().is_err()) {
            return likely.mv;
        }
        let Cleanup { mut moves, has_dead_stones, .. } = self.cleanup(problem);
        if moves.is_empty() && matches!(problem, Problem::Go(..)) && self.allows(Move::Pass) {
            moves.push(Move::Pass);
        }
        if moves.contains(&likely.mv) {
            return likely.mv;
        }
        let must_capture = options.cleanup && has_dead_stones && likely.mv == Move::Pass;
        let fallback = moves.first().copied().filter(|_| must_capture).unwrap_or(likely.mv);
        self.first_winning(problem, must_win, &moves, Requirement::WinRate(likely.win_rate - SLACK))
            .unwrap_or(fallback)
    }

    /// Takes at most a third of the time that is left.
    pub fn cleanup(&self, problem: &Problem) -> Cleanup {
        let deadline = self.budget.time_left().and_then(|left| Instant::now().checked_add(left / 3));
        let mut cleanup = Cleanup::new(problem, deadline);
        cleanup.moves.retain(|&mv| self.allows(mv));
        cleanup
    }

    fn first_winning(
        &mut self,
        problem: &Problem,
        must_win: Color,
        candidates: &[Move],
        requirement: Requirement,
    ) -> Option<Move> {
        candidates.iter().copied().take(TRIALS).find(|&mv| {
            problem.after(mv).is_some_and(|next| match next.final_outcome() {
                Some(outcome) => (outcome.worth(must_win) == 1.0) == (must_win == problem.mover()),
                None => self.budget.check().is_ok() && self.is_lost(&next, must_win, requirement),
            })
        })
    }

    /// Whether the side to move is shown to lose, in half of the time that is left.
    fn is_lost(&mut self, problem: &Problem, must_win: Color, requirement: Requirement) -> bool {
        let (goal, until) = (Goal::new(problem, must_win), (1.0 + self.budget.used()) / 2.0);
        match requirement {
            Requirement::Proof => {
                let id = self.find_or_start(goal);
                self.phase(id, Mode::Prove, until, PROVING_STEPS, |_, _| false);
                self.search(id).proved() == Some(Proved::Lost)
            }
            Requirement::WinRate(least) => {
                let plan = Plan { steps: EXPLORING_STEPS, ..Plan::new(goal, until) };
                1.0 - self.search_goal(problem, plan).win_rate() >= least
            }
        }
    }
}
