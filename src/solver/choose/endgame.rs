//! Checks the search's move against the solved endgame.

use super::time_allocation;
use crate::grid::{ByColor, Color, Move};
use crate::solver::task::Task;
use crate::solver::{Counting, Endgame, Limits, MoveLosses, Problem, Scoring, Solver};

// These are by judgement.
/// The share of a move's time that the endgame may take, and the least time for each point of the board with which
/// it is worth starting.
const SHARE: f32 = 0.3;
const LEAST_SECONDS: f32 = 0.0003;
/// It is tried once the network is in doubt about no more than this share of the board, besides a few points.
const OPEN_SHARE: f32 = 0.08;
const OPEN_POINTS: f32 = 12.0;
/// The most by which the search's lead may differ from the endgame's, which is otherwise not trusted.
const AGREEMENT: f32 = 2.5;

impl Solver {
    /// What each move loses, if the game is Go in its endgame and beyond proof.
    pub(super) fn endgame_in_play(
        &mut self,
        problem: &Problem,
        counting: Counting,
        limits: &Limits,
    ) -> Option<MoveLosses> {
        let Problem::Go(position, _) = problem else { return None };
        let (time, cells) = (limits.time?.mul_f32(SHARE), position.size().cells() as f32);
        if time.as_secs_f32() < LEAST_SECONDS * cells
            || position.now().passes > 0
            || time_allocation::is_in_reach(problem)
        {
            return None;
        }
        let open = Task::new(self, problem, limits, &mut |_| {}).evaluation(problem)?.open_points();
        if open > OPEN_SHARE * cells + OPEN_POINTS {
            return None;
        }
        // Only the difference of the prisoners counts.
        let [black, white] = Color::BOTH.map(|color| position.board().stones[color].len() as i32);
        let lost = counting.placed.map_or(0, |placed| placed - (black - white));
        let losses = ByColor::new(lost.max(0) as usize, (-lost).max(0) as usize);
        let endgame = Endgame { position: position.clone(), scoring: Scoring::from(&counting), losses };
        Some(self.endgame_losses(&endgame, None, &Limits { time: Some(time), ..limits.clone() }, &mut |_| {}))
    }
}

impl Task<'_> {
    /// The endgame's stone in place of `chosen`, if that loses points in a game that the mover need not lose.
    /// `lead` is the search's, for the mover.
    pub fn correct(
        &self,
        mover: Color,
        chosen: Move,
        lead: Option<f32>,
        endgame: &MoveLosses,
    ) -> Option<Move> {
        let exact = mover.sign() * (endgame.solution.margin()? as f32 - self.exploration.counting.komi);
        let loss = endgame.moves.iter().find(|it| it.0 == chosen)?.1?;
        let is_trusted = exact >= 0.0 && (lead? - exact).abs() <= AGREEMENT;
        endgame
            .solution
            .best
            .filter(|&best| loss > 0 && is_trusted && best != Move::Pass && self.allows(best))
    }
}
