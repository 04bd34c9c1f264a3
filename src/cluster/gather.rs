//! What a cluster keeps for a certificate: the positions at the top that its proof rests on, and the checkpoints
//! of the jobs that solved them. Merged into one table, they let one process write the proof.

use serde::{Deserialize, Serialize};

use super::master_tree::NodeId;
use super::{Folder, State};
use crate::engine::Notation;
use crate::go::Komi;
use crate::solver::{Effort, Limits, Problem, Solver, Stop, Subject};

/// A position at the top of the tree that has been solved.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Part {
    pub node: NodeId,
    /// The margin that Black was asked for.
    pub target: i32,
    /// From the root.
    pub moves: Vec<String>,
}

impl State {
    /// Notes the positions that a job's result has settled, if a certificate is wanted.
    pub(super) fn keep_parts(&mut self, target: i32) {
        let settled = std::mem::take(&mut self.tree.settled);
        for (node, moves, best) in settled.into_iter().filter(|_| self.config.proof.is_some()) {
            // Once a move is known to win, the parts under the other moves are not needed.
            let is_unused = |part: &Part| {
                let next = part.moves.strip_prefix(&moves[..]).and_then(<[String]>::first);
                part.target == target && best.is_some() && next.is_some() && next != best.as_ref()
            };
            self.parts.retain(|part| !is_unused(part));
            self.parts.push(Part { node, target, moves });
        }
    }

    /// Drops the parts of bounds that have since been tightened.
    pub(super) fn drop_superseded_parts(&mut self) {
        let tight = [self.bounds.low, self.bounds.high + 1];
        self.parts.retain(|part| tight.contains(&part.target));
    }
}

/// Loads into `solver` what the jobs proved about `root`, and adds the cost to `effort`.
/// A part whose checkpoint is gone is solved again.
pub fn gather(
    folder: &Folder,
    state: &State,
    (root, notation): (&Problem, Notation),
    solver: &mut Solver,
    limits: &Limits,
    effort: &mut Effort,
) -> Result<(), Stop> {
    for Part { node, target, moves } in &state.parts {
        let mut start = root.clone();
        if let Problem::Go(_, komi) = &mut start {
            *komi = state.question.komi_for(*target).and_then(Komi::new).unwrap_or(*komi);
        }
        let after = |problem: Problem, name: &String| problem.after(notation.parse_move(name).ok()?);
        let Some(problem) = moves.iter().try_fold(start, after) else { continue };
        let (began, subject) = (std::time::Instant::now(), Subject { problem, exact: false });
        if let Err(error) = solver.merge_checkpoint(&folder.path().join(Folder::checkpoint(*node)), &subject)
        {
            log::warn!("{error}, so its work is done again");
        }
        let left = Limits {
            time: limits.time.map(|limit| limit.saturating_sub(effort.time + began.elapsed())),
            nodes: limits.nodes.map(|limit| limit.saturating_sub(effort.nodes)),
            ..limits.clone()
        };
        let solution = solver.solve(&subject.problem, &left, &mut |_| {});
        *effort = Effort { nodes: effort.nodes + solution.effort.nodes, time: effort.time + began.elapsed() };
        solution.outcome?;
    }
    Ok(())
}
