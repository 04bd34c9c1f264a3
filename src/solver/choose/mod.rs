//! Choosing a move in a game, by the same search that solves.
//!
//! `time_allocation` shares the time between proof and exploration. What it finds is played, except that `points` plays
//! on for the margin once the result is proved, `winning_move` and `trial` bring a game to a prompt and tidy end, and
//! `losing_move` makes the most of a lost one. `endgame` corrects a move that loses points.
//! `analysis` reports the same search without playing.

mod analysis;
mod cleanup;
mod endgame;
mod losing_move;
mod opening;
mod points;
mod priors;
#[cfg(test)]
mod tests;
mod time_allocation;
mod trial;
mod winning_move;

use super::games::Goal;
use super::task::Task;
use super::{Avoided, Choice, Decision, Effort, Exploration, Limits, Observer, Outcome, Problem, Solver};
use crate::grid::{ByColor, Color, Move};
use crate::hex;
pub use cleanup::safe_among;
pub use opening::Variety;
pub use priors::by_prior;
use time_allocation::{Plan, Status};
pub use trial::is_late;

/// If a draw is possible, the engine plays for the win only at this win rate or more. A sure draw has a half.
const WORTH_PLAYING_TO_WIN: f32 = 0.55;

/// The share of the time for the win, when a draw may have to be searched after it.
const WIN_BEFORE_DRAW: f32 = 0.55;

/// Where no proof is in reach, a lead of more than this is played for the win, and any other for the draw at least.
const WINNING_LEAD: f32 = 0.5;

/// The share of the time for the search, when a game of Go is near its end and may need finishing.
const SEARCH_WHEN_LATE: f32 = 0.6;

/// The share of the time that is left for points, once the result is proved.
const POINTS_SHARE: f32 = 0.6;

/// How to behave at the end of a game.
#[derive(Clone, Copy, Debug, Default)]
pub struct EndOptions {
    pub may_resign: bool,
    /// The players dispute the dead stones, so they must be captured even at some risk.
    pub cleanup: bool,
    /// The last board is scored as it stands, so a pass that wins needs no captures first.
    pub counts_every_stone: bool,
    /// The stones that the mover has given. It starts far behind, and need not give up for that.
    pub handicap: usize,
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
    /// The move to play. It is legal however soon a limit is reached, and not avoided unless all moves are.
    pub fn choose(
        &mut self,
        problem: &Problem,
        options: EndOptions,
        exploration: Exploration,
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
        let variety = self.variety.draw(self.options.seed);
        let endgame =
            self.endgame_in_play(problem, exploration.counting, limits).filter(|_| !options.cleanup);
        let spent = endgame.as_ref().map_or_else(Effort::default, |endgame| endgame.solution.effort);
        let limits = &limits.after(spent);
        let mut task = Task::new(self, problem, limits, observer);
        task.exploration = exploration;
        if task.allowed_moves(problem).is_empty() {
            log::warn!("every legal move is to be avoided, so none is");
            task.exploration.avoided = Avoided::default();
        }
        let until = if is_late(problem) { SEARCH_WHEN_LATE } else { 1.0 };
        let TargetResult { sought, target, mut status, is_best } =
            task.target_result(problem, proved_before, until);
        task.report(None);
        if matches!(status, Status::Won(mv) if !task.allows(mv)) {
            status = task.search_each_move(problem, target);
        }
        let (decision, outcome) = match status {
            Status::Won(mv) => {
                (Decision::Play(task.finish_proved(problem, target, mv, options)), is_best.then_some(sought))
            }
            Status::Lost => (task.losing_move(problem, target, options), Some(Outcome::Win(!mover))),
            Status::Open(None) => (Decision::Play(by_prior(problem, task.allowed_moves(problem))[0]), None),
            Status::Open(Some(it)) if options.may_resign && task.is_hopeless(problem, it, options) => {
                (Decision::Resign, None)
            }
            Status::Open(Some(likely)) => {
                let varied = task.vary_opening(problem, target, variety);
                let mv = varied.unwrap_or_else(|| task.finish_unproved(problem, target, likely, options));
                let corrected = endgame.and_then(|endgame| task.correct(mover, mv, likely.lead, &endgame));
                corrected.inspect(|_| log::info!("the endgame has a better move than the search's"));
                (Decision::Play(corrected.unwrap_or(mv)), None)
            }
        };
        let effort = Effort { time: task.budget.effort().time + spent.time, ..task.budget.effort() };
        self.last_proofs.0[mover] = matches!(status, Status::Won(_)).then(|| (problem.clone(), sought));
        let win_rate = if let Status::Won(_) = status { sought.worth(mover) } else { status.win_rate() };
        Choice { decision, outcome, win_rate, effort }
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
}

/// The result that the mover plays for.
struct TargetResult {
    sought: Outcome,
    /// The margin that Black needs in the goal that was searched.
    target: i32,
    status: Status,
    /// Whether no better result is left open.
    is_best: bool,
}

impl Task<'_> {
    /// Searches for the win and then, if that looks poor or would risk a proved draw, for the draw.
    fn target_result(
        &mut self,
        problem: &Problem,
        proved_before: Option<Outcome>,
        until: f32,
    ) -> TargetResult {
        let search = |task: &mut Self, goal: &Goal, until, sought, is_best| {
            let proved_before = proved_before == Some(sought);
            let plan = Plan { proved_before, is_shown: true, ..Plan::new(goal.clone(), until) };
            TargetResult { sought, target: goal.target(), status: task.search_goal(problem, plan), is_best }
        };
        let (win, won) = (Goal::win(problem), Outcome::Win(problem.mover()));
        let Some(draw) = Goal::draw(problem) else { return search(self, &win, until, won, true) };
        // The two goals differ only in what they prove, so with no proof in reach a close game needs only the easier.
        let is_far = !time_allocation::is_in_reach(problem) && proved_before.is_none();
        if is_far && self.value(problem).is_some_and(|value| value.lead <= WINNING_LEAD) {
            let drawn = search(self, &draw, until, Outcome::Draw, false);
            let better = matches!(drawn.status, Status::Won(_)).then(|| search(self, &win, until, won, true));
            return match better {
                Some(better @ TargetResult { status: Status::Won(_), .. }) => better,
                Some(TargetResult { status: Status::Lost, .. }) => TargetResult { is_best: true, ..drawn },
                _ => drawn,
            };
        }
        let mut best = search(self, &win, until * WIN_BEFORE_DRAW, won, true);
        let is_promising =
            proved_before != Some(Outcome::Draw) && best.status.win_rate() >= WORTH_PLAYING_TO_WIN;
        if is_promising {
            best = search(self, &win, until, won, true);
        }
        match best.status {
            Status::Won(_) => best,
            Status::Open(_) if is_promising => best,
            status => search(self, &draw, until, Outcome::Draw, matches!(status, Status::Lost)),
        }
    }
}
