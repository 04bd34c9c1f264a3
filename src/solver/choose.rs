//! Choosing a move in a game, by the same search that solves.

use super::games::Goal;
use super::task::Task;
use super::{Choice, Decision, Limits, Observer, Outcome, Problem, Solver};
use crate::grid::Move;
use crate::search::{Mode, Proved};

/// How to behave at the end of a game.
#[derive(Clone, Copy, Debug, Default)]
pub struct Manners {
    pub may_resign: bool,
    /// Capture all dead stones before passing.
    pub cleanup: bool,
}

/// Beyond this many empty points, no proof is tried.
const PROVABLE_POINTS: usize = 26;

impl Solver {
    pub fn choose(
        &mut self,
        problem: &Problem,
        _manners: Manners,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> Choice {
        let mut task = Task::new(self, problem, limits, observer);
        let moves = problem.legal_moves();
        let fallback = match problem {
            Problem::Go(..) => Decision::Play(Move::Pass),
            Problem::Hex(_) => moves.first().map_or(Decision::Resign, |&mv| Decision::Play(mv)),
        };
        if let Some(outcome) = problem.final_outcome() {
            let win_rate = outcome.worth(problem.mover());
            return Choice { decision: fallback, outcome: Some(outcome), win_rate, effort: task.effort() };
        }
        let id = task.plant(Goal::win(problem));
        task.show(id, None);
        let mode = if moves.len() <= PROVABLE_POINTS { Mode::Prove } else { Mode::Explore };
        while task.search(id).proved().is_none() && task.round(id, mode, u64::MAX).is_ok() {}
        let (decision, outcome, win_rate) = match (task.search(id).proved(), task.search(id).lines().first())
        {
            (Some(Proved::Won(mv)), _) => (Decision::Play(mv), Some(Outcome::Win(problem.mover())), 1.0),
            (_, Some(line)) => (Decision::Play(line.moves[0]), None, line.win_rate),
            _ => (fallback, None, 0.0),
        };
        Choice { decision, outcome, win_rate, effort: task.effort() }
    }

    /// Searches until a limit is reached or the position is proved.
    pub fn analyze(&mut self, problem: &Problem, limits: &Limits, observer: Observer<'_>) {
        let mut task = Task::new(self, problem, limits, observer);
        if !problem.is_over() {
            let id = task.plant(Goal::win(problem));
            task.show(id, None);
            while task.search(id).proved().is_none() && task.round(id, Mode::Explore, u64::MAX).is_ok() {}
            if let Some(Proved::Won(mv)) = task.search(id).proved() {
                task.known.push((mv, Outcome::Win(problem.mover())));
            }
        }
        task.report();
    }
}
