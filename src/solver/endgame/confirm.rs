//! Replaces an endgame's assumptions by proofs, as far as a little more search can.

use super::{Endgame, EndgameSolution};
use crate::go;
use crate::grid::{Color, WideSet};
use crate::solver::{Effort, Limits, Observer, Scoring, Solver};

/// The nodes for a proof of the whole margin, and the most empty points with which it is tried.
const PROOF_NODES: u64 = 20_000;
const PROOF_EMPTY_POINTS: usize = 25;

impl Solver {
    pub(super) fn confirm(
        &mut self,
        endgame: &Endgame,
        solution: EndgameSolution,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> EndgameSolution {
        let position = match endgame.scoring {
            Scoring::TrompTaylor => endgame.position.clone(),
            Scoring::Area | Scoring::Territory => endgame.position.reopened(),
        };
        let safe = go::safe_points(&position);
        let proved = Color::BOTH.into_iter().flat_map(|color| safe[color] & solution.owners[color]).collect();
        // The margin also rests on there being no ko threats in settled points, so some stay assumed until it is proved.
        let rest = solution.assumed - proved;
        let solution =
            EndgameSolution { assumed: if rest.is_empty() { solution.assumed } else { rest }, ..solution };
        let needs_proof = solution.assumed.is_empty() || position.now().passes > 0;
        let is_small = position.board().empty(position.grid()).len() <= PROOF_EMPTY_POINTS;
        if endgame.scoring == Scoring::Territory || !(needs_proof || is_small) {
            return solution;
        }
        let mut limits = limits.after(solution.effort);
        if !needs_proof {
            limits.nodes = Some(limits.nodes.map_or(PROOF_NODES, |nodes| nodes.min(PROOF_NODES)));
        }
        let bounds = self.solve_score(&position, &limits, observer);
        let effort = Effort {
            nodes: solution.effort.nodes + bounds.effort.nodes,
            time: solution.effort.time + bounds.effort.time,
        };
        let is_refuted = bounds.low > solution.high || bounds.high < solution.low;
        if bounds.stop.is_some() && !is_refuted && !solution.assumed.is_empty() {
            return EndgameSolution { effort, ..solution };
        }
        EndgameSolution {
            low: bounds.low,
            high: bounds.high,
            best: bounds.best,
            stop: bounds.stop,
            effort,
            assumed: WideSet::EMPTY,
            open: position.grid().all() - safe[Color::Black] - safe[Color::White],
            guarded: WideSet::EMPTY,
            owners: safe,
        }
    }
}
