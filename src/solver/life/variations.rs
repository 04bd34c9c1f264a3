//! A status, played out: how each good move succeeds, and how each wrong one is refuted.

use std::cmp::Reverse;

use super::{Fights, Group, LifeSolution, LifeTask, Status};
use crate::go::life::Fight;
use crate::grid::{Color, Move};
use crate::search::Proved;
use crate::solver::{Limits, Observer, Solver, Stop};

/// The moves in a variation, at most.
const LONGEST: usize = 16;

/// A first move, and what comes of it.
#[derive(Clone, Debug)]
pub struct FirstMove {
    pub mv: Move,
    /// `None` where a limit or an exit left it open.
    pub status: Option<Status>,
    pub continuation: Continuation,
}

/// The next moves, the longest resistance first, each with what follows it.
#[derive(Clone, Debug, Default)]
pub struct Continuation(pub Vec<(Move, Continuation)>);

impl Solver {
    /// The status and, if it is proved, every first move: the key move, the other good ones, then the wrong
    /// ones. A limit may leave some without a status or a continuation.
    pub fn solve_life_tree(
        &mut self,
        group: &Group,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (LifeSolution, Vec<FirstMove>) {
        let mut task = LifeTask::new(self, group, limits, observer);
        let solution = task.solution();
        let first_moves =
            solution.status.map_or(Vec::new(), |status| task.first_moves(status, solution.best));
        (LifeSolution { effort: task.budget.effort(), ..solution }, first_moves)
    }
}

impl LifeTask<'_> {
    fn first_moves(&mut self, status: Status, best: Option<Move>) -> Vec<FirstMove> {
        let (fights, mover) = (Fights::new(self.group), self.group.position.mover());
        let first_move = |(mv, after): (Move, Option<Status>)| {
            let status = after.or(Some(status).filter(|_| best.is_none_or(|best| best == mv)));
            FirstMove { mv, status, continuation: Continuation::default() }
        };
        let mut first_moves: Vec<FirstMove> = self.labels().into_iter().map(first_move).collect();
        first_moves.sort_by_key(|it| {
            (Some(it.mv) != best, it.status != Some(status), it.status != Some(Status::Ko))
        });
        for first_move in &mut first_moves {
            let Some(after) = first_move.status else { continue };
            // A ko is shown as won by the side that gains from it: the mover if ko is its best result.
            let gainer = if status == Status::Ko { mover } else { !mover };
            let (winner, ko_winner) = self.group.winner(after).map_or((gainer, gainer), |it| (it, !it));
            let line =
                [&fights, &fights.after(first_move.mv)].map(|it| it.hardest_for(winner, ko_winner).cloned());
            let [Some(first), Some(second)] = line else { continue };
            let mut line = vec![first, second];
            first_move.continuation =
                self.continuation(&mut line, winner, Some(first_move.mv) == best).unwrap_or_default();
        }
        first_moves
    }

    /// What follows the last fight of `line`, up to a plain result or the retaking of a ko. The loser resists
    /// in the longest way or, with `every_way`, at first in every way that needs an answer.
    fn continuation(
        &mut self,
        line: &mut Vec<Fight>,
        winner: Color,
        every_way: bool,
    ) -> Result<Continuation, Stop> {
        let fight = line[line.len() - 1].clone();
        let is_refutation = line.len() == 2 && fight.mover() == winner && !fight.is_captured();
        let is_new = |mv: Move| !line.iter().any(|earlier| earlier.has_same_stones(&fight.after(mv)));
        let mut moves = Vec::new();
        if !is_refutation && fight.static_winner().is_some() {
            return Ok(Continuation::default());
        } else if fight.mover() == winner {
            moves.extend(self.answer(&fight)?.map(|(mv, _)| mv).filter(|&mv| mv == Move::Pass || is_new(mv)));
        } else if line.len() < LONGEST {
            let mut resistances = Vec::new();
            for mv in fight.legal_moves().into_iter().filter(|&mv| is_new(mv)) {
                let answer = self.answer(&fight.after(mv))?.filter(|&(answer, _)| answer != Move::Pass);
                resistances.extend(answer.map(|(_, steps)| (mv, steps)));
            }
            resistances.sort_by_key(|&(_, steps)| Reverse(steps));
            moves.extend(resistances.iter().take(if every_way { usize::MAX } else { 1 }).map(|&(mv, _)| mv));
        }
        let mut continuation = Vec::new();
        for mv in moves {
            line.push(fight.after(mv));
            continuation.push((mv, self.continuation(line, winner, false)?));
            line.pop();
        }
        Ok(Continuation(continuation))
    }

    /// The mover's winning move, and the steps that its proof took.
    fn answer(&mut self, fight: &Fight) -> Result<Option<(Move, u64)>, Stop> {
        Ok(match self.prove_fight(fight, u64::MAX)? {
            Some((Proved::Won(mv), steps)) => Some((mv, steps)),
            _ => None,
        })
    }
}
