//! Winning a won game. Of the moves that keep the win, it prefers those that end the game soon and leave
//! nothing to dispute; each is searched before it is played.

use std::time::Instant;

use super::Manners;
use super::ending::{self, Ending};
use super::pursue::{self, Aim, DECIDED, Guess};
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
enum Bar {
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
        manners: Manners,
    ) -> Move {
        let ends_game = proved == Move::Pass && ending::follows_pass(problem);
        if ends_game && manners.counts_every_stone && !manners.cleanup {
            return proved;
        }
        let ending = self.ending(problem);
        let (wishes, bar) = match problem {
            _ if ending.chores.contains(&proved) => return proved,
            Problem::Hex(_) => (ending.chores, Bar::Proof),
            Problem::Go(..) if ends_game && !ending.has_prisoners => return proved,
            // Only the opponent's pass has made this a proof; one for any other move may be out of reach.
            Problem::Go(..) if ends_game && problem.size().cells() > ALWAYS_PROVABLE_CELLS => {
                let least = if pursue::is_in_reach(problem) { WON_AFTER_PASS } else { SAFE_TO_CAPTURE };
                (ending.chores, Bar::WinRate(least))
            }
            Problem::Go(..) if proved == Move::Pass => (ending.chores, Bar::Proof),
            Problem::Go(..) if ending.chores.is_empty() && self.allows(Move::Pass) => {
                (vec![Move::Pass], Bar::Proof)
            }
            Problem::Go(..) => return proved,
        };
        self.first_to_keep(problem, must_win, &wishes, bar).unwrap_or(proved)
    }

    /// The move to play where nothing is proved.
    pub fn finish_likely(
        &mut self,
        problem: &Problem,
        must_win: Color,
        guess: Guess,
        manners: Manners,
    ) -> Move {
        let won = if ending::follows_pass(problem) { WON_AFTER_PASS } else { DECIDED };
        if guess.mv != Move::Pass && (guess.win_rate < won || self.budget.check().is_err()) {
            return guess.mv;
        }
        let Ending { mut chores, has_prisoners, .. } = self.ending(problem);
        if chores.is_empty() && matches!(problem, Problem::Go(..)) && self.allows(Move::Pass) {
            chores.push(Move::Pass);
        }
        if chores.contains(&guess.mv) {
            return guess.mv;
        }
        let must_capture = manners.cleanup && has_prisoners && guess.mv == Move::Pass;
        let fallback = chores.first().copied().filter(|_| must_capture).unwrap_or(guess.mv);
        self.first_to_keep(problem, must_win, &chores, Bar::WinRate(guess.win_rate - SLACK))
            .unwrap_or(fallback)
    }

    /// Takes at most a third of the time that is left.
    pub fn ending(&self, problem: &Problem) -> Ending {
        let deadline = self.budget.time_left().and_then(|left| Instant::now().checked_add(left / 3));
        let mut ending = Ending::new(problem, deadline);
        ending.chores.retain(|&mv| self.allows(mv));
        ending
    }

    fn first_to_keep(
        &mut self,
        problem: &Problem,
        must_win: Color,
        wishes: &[Move],
        bar: Bar,
    ) -> Option<Move> {
        wishes.iter().copied().take(TRIALS).find(|&mv| {
            problem.after(mv).is_some_and(|next| match next.final_outcome() {
                Some(outcome) => (outcome.worth(must_win) == 1.0) == (must_win == problem.mover()),
                None => self.budget.check().is_ok() && self.is_lost(&next, must_win, bar),
            })
        })
    }

    /// Whether the side to move is shown to lose, in half of the time that is left.
    fn is_lost(&mut self, problem: &Problem, must_win: Color, bar: Bar) -> bool {
        let (goal, until) = (Goal::new(problem, must_win), (1.0 + self.budget.used()) / 2.0);
        match bar {
            Bar::Proof => {
                let id = self.plant(goal);
                self.phase(id, Mode::Prove, until, PROVING_STEPS, |_, _| false);
                self.search(id).proved() == Some(Proved::Lost)
            }
            Bar::WinRate(least) => {
                1.0 - self.pursue(problem, Aim { steps: EXPLORING_STEPS, ..Aim::new(goal, until) }).win_rate()
                    >= least
            }
        }
    }
}
