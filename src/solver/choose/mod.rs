//! Choosing a move in a game, by the same search that solves.
//!
//! `time_allocation` shares the time between proof and exploration. What it finds is played, except that `winning_move`
//! brings a won game to a prompt and tidy end, and `losing_move` makes the most of a lost one.

mod cleanup;
mod losing_move;
mod priors;
#[cfg(test)]
mod tests;
mod time_allocation;
mod winning_move;

use super::games::Goal;
use super::task::Task;
use super::{Avoided, Choice, Decision, Effort, Limits, Observer, Outcome, Problem, Solver};
use crate::grid::{ByColor, Color, Move};
use crate::hex;
pub use cleanup::safe_among;
pub use priors::by_prior;
use time_allocation::{Plan, Status};

/// If a draw is possible, the engine plays for the win only at this win rate or more.
const WORTH_PLAYING_TO_WIN: f32 = 0.35;

/// The share of the time for the win, when a draw may have to be searched after it.
const WIN_BEFORE_DRAW: f32 = 0.55;

/// The share of the time for the search, when the opponent has passed and the game may need finishing.
const SEARCH_AFTER_PASS: f32 = 0.6;

/// How to behave at the end of a game.
#[derive(Clone, Copy, Debug, Default)]
pub struct EndOptions {
    pub may_resign: bool,
    /// The players dispute the dead stones, so they must be captured even at some risk.
    pub cleanup: bool,
    /// The last board is scored as it stands, so a pass that wins needs no captures first.
    pub counts_every_stone: bool,
}

/// The position in which each side last chose a move, and the result that it proved it could get.
#[derive(Default)]
pub struct LastProofs(ByColor<Option<(Problem, Outcome)>>);

impl LastProofs {
    /// The result that the mover proved on its way to `problem`.
    fn take(&mut self, problem: &Problem) -> Option<Outcome> {
        let (earlier, outcome) = self.0[problem.mover()].take()?;
        let leads_here = match (&earlier, problem) {
            (Problem::Go(earlier, earlier_komi), Problem::Go(now, komi)) => {
                earlier_komi == komi && now.history().starts_with(earlier.history())
            }
            (Problem::Hex(earlier), Problem::Hex(now)) => {
                Color::BOTH.into_iter().all(|color| earlier.stones[color].is_subset(now.stones[color]))
            }
            _ => false,
        };
        (leads_here && earlier.size() == problem.size()).then_some(outcome)
    }
}

impl Solver {
    /// The move to play. It is legal however soon a limit is reached, and not `avoided` unless all moves are.
    pub fn choose(
        &mut self,
        problem: &Problem,
        options: EndOptions,
        avoided: &Avoided,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Choice {
        let mover = problem.mover();
        if let Some(outcome) = problem.final_outcome() {
            let decision = match problem {
                Problem::Go(..) => Decision::Play(Move::Pass),
                Problem::Hex(_) => Decision::Resign,
            };
            let (win_rate, effort) = (outcome.worth(mover), Effort::default());
            return Choice { decision, outcome: Some(outcome), win_rate, effort };
        }
        let proved_before = self.last_proofs.take(problem);
        let mut task = Task::new(self, problem, limits, observer);
        task.avoided = avoided.clone();
        if task.allowed_moves(problem).is_empty() {
            log::warn!("every legal move is to be avoided, so none is");
            task.avoided = Avoided::default();
        }
        let TargetResult { sought, mut status, is_best } = task.target_result(problem, proved_before);
        let must_win = if sought == Outcome::Draw { !mover } else { mover };
        if matches!(status, Status::Won(mv) if !task.allows(mv)) {
            status = task.search_each_move(problem, must_win);
        }
        let (decision, outcome) = match status {
            Status::Won(mv) => (
                Decision::Play(task.finish_proved(problem, must_win, mv, options)),
                is_best.then_some(sought),
            ),
            Status::Lost => (task.losing_move(problem, must_win, options), Some(Outcome::Win(!mover))),
            Status::Open(None) => {
                (Decision::Play(priors::by_prior(problem, task.allowed_moves(problem))[0]), None)
            }
            Status::Open(Some(likely)) => {
                let conceded = task.concede(problem, likely, options);
                let play = || Decision::Play(task.finish_unproved(problem, must_win, likely, options));
                (conceded.unwrap_or_else(play), None)
            }
        };
        let effort = task.budget.effort();
        self.last_proofs.0[mover] = matches!(status, Status::Won(_)).then(|| (problem.clone(), sought));
        Choice { decision, outcome, win_rate: status.win_rate() * sought.worth(mover), effort }
    }

    /// Whether the side to move would rather have its opponent's stones.
    pub fn wants_swap(&mut self, position: &hex::Position, limits: &Limits) -> bool {
        let (problem, mut no_observer) = (Problem::Hex(*position), |_: &_| {});
        let mut task = Task::new(self, &problem, limits, &mut no_observer);
        if let Some(outcome) = problem.final_outcome() {
            return outcome != Outcome::Win(position.mover);
        }
        task.search_goal(&problem, Plan::new(Goal::win(&problem), 1.0)).win_rate() < 0.5
    }

    /// Searches until a limit is reached or every move's result is proved.
    pub fn analyze(&mut self, problem: &Problem, avoided: &Avoided, limits: &Limits, observer: Observer<'_>) {
        let mut task = Task::new(self, problem, limits, observer);
        task.avoided = avoided.clone();
        if !task.allowed_moves(problem).is_empty() && task.analyze_root(problem).is_ok() {
            // Reaching a limit is how an analysis usually ends.
            task.settle_moves(problem).ok();
        }
        task.report(None);
    }
}

/// The result that the mover plays for.
struct TargetResult {
    sought: Outcome,
    status: Status,
    /// Whether no better result is left open.
    is_best: bool,
}

impl Task<'_> {
    /// Searches for the win and then, if that looks poor or would risk a proved draw, for the draw.
    fn target_result(&mut self, problem: &Problem, proved_before: Option<Outcome>) -> TargetResult {
        let until = if cleanup::follows_pass(problem) { SEARCH_AFTER_PASS } else { 1.0 };
        let plan = |goal, until, sought| Plan {
            proved_before: proved_before == Some(sought),
            shown: true,
            ..Plan::new(goal, until)
        };
        let (win, draw) = (Outcome::Win(problem.mover()), Goal::draw(problem));
        let win_until = if draw.is_some() { until * WIN_BEFORE_DRAW } else { until };
        let status = self.search_goal(problem, plan(Goal::win(problem), win_until, win));
        let is_worth_playing_for = match status {
            Status::Won(_) => true,
            _ => proved_before != Some(Outcome::Draw) && status.win_rate() >= WORTH_PLAYING_TO_WIN,
        };
        match draw {
            Some(draw) if !is_worth_playing_for => TargetResult {
                sought: Outcome::Draw,
                status: self.search_goal(problem, plan(draw, until, Outcome::Draw)),
                is_best: matches!(status, Status::Lost),
            },
            _ => TargetResult { sought: win, status, is_best: true },
        }
    }
}
