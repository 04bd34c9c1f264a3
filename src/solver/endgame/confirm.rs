//! Replaces an endgame's assumptions by proofs, as far as a little more search can.

use std::time::Instant;

use super::{Endgame, EndgameSolution, Testing};
use crate::go::{self, Position};
use crate::grid::{Color, WideSet};
use crate::solver::{Effort, Limits, Observer, ScoreBounds, Scoring, Solver};

// These are by judgement.
/// The most nodes for a proof of the margin, and for proofs of the points; and the share of the time that each may take.
const PROOF_NODES: u64 = 8000;
const PROOF_SHARE: f32 = 0.15;
/// The margin is not tried on a larger board, where it is out of reach.
const MOST_PROVABLE_CELLS: usize = 121;
/// On a board of up to this many points, the proof goes first and gets this many times as much.
const SMALL_BOARD: (usize, u32) = (30, 5);

/// The part of `limits` for one proof of `scale` times the usual size, when `spent` is gone.
fn part_of(limits: &Limits, spent: Effort, scale: u32) -> Limits {
    let (rest, nodes) = (limits.after(spent), PROOF_NODES * u64::from(scale));
    let time = limits.time.map(|time| time.mul_f32(PROOF_SHARE * scale as f32)).min(rest.time);
    Limits { time, nodes: Some(rest.nodes.map_or(nodes, |rest| rest.min(nodes))), ..rest }
}

impl Endgame {
    /// The position whose proved score is the margin, unless it is counted by territory.
    fn provable(&self) -> Option<Position> {
        match self.scoring {
            Scoring::TrompTaylor => Some(self.position.clone()),
            Scoring::Area => Some(self.position.reopened()),
            Scoring::Territory => None,
        }
    }
}

impl EndgameSolution {
    fn proved(position: &Position, ScoreBounds { low, high, best, stop, effort }: ScoreBounds) -> Self {
        let owners = go::safe_points(position);
        let open = position.grid().all() - owners[Color::Black] - owners[Color::White];
        Self { low, high, best, stop, effort, assumed: WideSet::EMPTY, open, guarded: WideSet::EMPTY, owners }
    }
}

impl Solver {
    /// The margin with best play, and a move that keeps it. Passes that have been made are disregarded, unless the
    /// board is scored as it stands.
    pub fn solve_endgame(
        &mut self,
        endgame: &Endgame,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> EndgameSolution {
        let (provable, cells, mut spent) =
            (endgame.provable(), endgame.position.size().cells(), Effort::default());
        // The endgame's search knows nothing of a pending pass.
        if let Some(position) = provable.as_ref().filter(|it| cells <= SMALL_BOARD.0 || it.now().passes > 0) {
            let bounds = self.solve_score(position, &part_of(limits, spent, SMALL_BOARD.1), observer);
            if bounds.stop.is_none() {
                return EndgameSolution::proved(position, bounds);
            }
            spent = bounds.effort;
        }
        let (safe, rest) = (go::safe_points(&endgame.position), limits.after(spent));
        let mut solution =
            self.inquire(endgame, safe, Some(&[]), Testing::Thorough, &rest, observer).solution;
        solution.effort = solution.effort + spent;
        if let Some(position) =
            provable.filter(|_| cells <= MOST_PROVABLE_CELLS || solution.assumed.is_empty())
        {
            // To assume nothing is to claim a proof, so then there must be one.
            let must_prove = solution.assumed.is_empty();
            let limits =
                if must_prove { limits.after(solution.effort) } else { part_of(limits, solution.effort, 1) };
            let bounds = self.solve_score(&position, &limits, observer);
            solution.effort = solution.effort + bounds.effort;
            if must_prove || bounds.stop.is_none() || bounds.low > solution.high || bounds.high < solution.low
            {
                return EndgameSolution::proved(&position, ScoreBounds { effort: solution.effort, ..bounds });
            }
        }
        self.prove_points(endgame, solution, limits, observer)
    }

    /// Takes the points that are proved out of those assumed, and solves again if one is proved the other side's.
    fn prove_points(
        &mut self,
        endgame: &Endgame,
        mut solution: EndgameSolution,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> EndgameSolution {
        let start = Instant::now();
        let safe = match limits.reached(solution.effort) {
            Some(_) => go::safe_points(&endgame.position),
            None => self.safe_points(&endgame.position, &part_of(limits, solution.effort, 1)),
        };
        solution.effort.time += start.elapsed();
        if Color::BOTH.into_iter().any(|color| safe[color].intersects(solution.owners[!color])) {
            let spent = solution.effort;
            solution = self
                .inquire(endgame, safe, Some(&[]), Testing::Thorough, &limits.after(spent), observer)
                .solution;
            solution.effort = solution.effort + spent;
        }
        // An unproved margin also rests on the count of ko threats, so some points stay assumed.
        let unproved = solution.assumed - safe[Color::Black] - safe[Color::White];
        let candidates = [unproved, solution.assumed, endgame.position.grid().all()];
        EndgameSolution {
            assumed: candidates.into_iter().find(|it| !it.is_empty()).unwrap_or_default(),
            ..solution
        }
    }
}
