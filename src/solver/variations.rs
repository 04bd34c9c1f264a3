//! A proved result, played out: as one line, or as a tree of defences and their answers.

use std::collections::VecDeque;

use super::task::Task;
use super::{Limits, Observer, Outcome, Problem, Solution, Solver, Stop, Variation};
use crate::grid::{Color, Move};
use crate::search::Proved;

impl Solver {
    /// The proved game, with the loser resisting longest. A limit may cut the line short.
    pub fn solve_line(
        &mut self,
        problem: &Problem,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (Solution, Vec<Move>) {
        let mut task = Task::new(self, problem, limits, observer);
        let solution = task.solve(problem);
        let mut line = Vec::new();
        if let Ok(outcome) = solution.outcome {
            let mut now = problem.clone();
            while let Ok(Some(mv)) = task.next_move(&now, outcome) {
                let Some(next) = now.after(mv) else { break };
                line.push(mv);
                now = next;
            }
        }
        (Solution { effort: task.budget.effort(), ..solution }, line)
    }

    /// The winner's answer to each defence, level by level, up to `max_positions` or a limit.
    /// In a draw it shows the mover's strategy.
    pub fn solve_tree(
        &mut self,
        problem: &Problem,
        max_positions: usize,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (Solution, Option<Variation>) {
        let mut task = Task::new(self, problem, limits, observer);
        let solution = task.solve(problem);
        let tree = solution.outcome.ok().map(|outcome| task.grow_tree(problem, outcome, max_positions));
        (Solution { effort: task.budget.effort(), ..solution }, tree)
    }
}

/// A move of the side that cannot change the result.
pub struct Defence {
    pub mv: Move,
    /// The move that answers it; `None` if it ends the game.
    pub answer: Option<Move>,
    /// The size of the proof against it.
    pub resistance: u64,
}

impl Task<'_> {
    /// The mover's next move in a game that ends in `outcome`; `None` once it is over.
    fn next_move(&mut self, problem: &Problem, outcome: Outcome) -> Result<Option<Move>, Stop> {
        if outcome == Outcome::Win(!problem.mover()) {
            Ok(self.defences(problem, outcome)?.first().map(|defence| defence.mv))
        } else {
            Ok(self.best_move(problem, outcome)?.0)
        }
    }

    /// A move by which the mover gets `outcome` or better, and the size of the proof.
    fn best_move(&mut self, problem: &Problem, outcome: Outcome) -> Result<(Option<Move>, u64), Stop> {
        if problem.is_over() {
            return Ok((None, 0));
        }
        let must_win = if outcome == Outcome::Draw { !problem.mover() } else { problem.mover() };
        match self.prove_and_discard(problem, must_win)? {
            (Proved::Won(mv), size) => Ok((Some(mv), size)),
            (Proved::Lost, _) => unreachable!("two proofs of one game disagree"),
        }
    }

    /// The moves of a side whose opponent can force `outcome`, longest resistance first.
    pub fn defences(&mut self, problem: &Problem, outcome: Outcome) -> Result<Vec<Defence>, Stop> {
        let mut defences = Vec::new();
        for mv in problem.legal_moves() {
            let Some(next) = problem.after(mv) else { continue };
            let (answer, resistance) = self.best_move(&next, outcome)?;
            defences.push(Defence { mv, answer, resistance });
        }
        // Break ties by passing in Go, and in Hex by the cell that is most often the opponent's answer.
        let answers: Vec<Option<Move>> = defences.iter().map(|defence| defence.answer).collect();
        let wanted = |mv: Move| answers.iter().filter(|&&answer| answer == Some(mv)).count();
        defences.sort_by_cached_key(|defence| {
            std::cmp::Reverse((defence.resistance.max(1), defence.mv == Move::Pass, wanted(defence.mv)))
        });
        Ok(defences)
    }

    fn grow_tree(&mut self, problem: &Problem, outcome: Outcome, max_positions: usize) -> Variation {
        let prover: Color = match outcome {
            Outcome::Win(winner) => winner,
            Outcome::Draw => problem.mover(),
        };
        let leaf = || Variation { outcome, replies: Vec::new() };
        let mut root = leaf();
        let mut positions = 1;
        let mut queue = VecDeque::from([(problem.clone(), &mut root)]);
        while let Some((now, variation)) = queue.pop_front() {
            let pairs = if now.mover() == prover {
                self.best_move(&now, outcome).map(|(mv, _)| mv.map(|mv| (mv, None)).into_iter().collect())
            } else {
                self.defences(&now, outcome)
                    .map(|all| all.iter().map(|defence| (defence.mv, defence.answer)).collect())
            };
            let Ok::<Vec<(Move, Option<Move>)>, _>(pairs) = pairs else { break };
            // A position shows all of its defences, each with its answer, or none.
            positions += pairs.iter().map(|(_, answer)| 1 + usize::from(answer.is_some())).sum::<usize>();
            if positions > max_positions {
                break;
            }
            let answered = |answer: Option<Move>| Variation {
                outcome,
                replies: answer.map(|mv| (mv, leaf())).into_iter().collect(),
            };
            variation.replies = pairs.into_iter().map(|(mv, answer)| (mv, answered(answer))).collect();
            for (mv, reply) in &mut variation.replies {
                let next = now.after(*mv);
                if reply.replies.is_empty() {
                    queue.extend(next.map(|next| (next, reply)));
                } else {
                    let (answer, rest) = &mut reply.replies[0];
                    queue.extend(next.and_then(|next| next.after(*answer)).map(|next| (next, rest)));
                }
            }
        }
        root
    }
}
