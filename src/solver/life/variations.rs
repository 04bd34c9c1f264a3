//! A status, played out: how each good move succeeds, and how each wrong one is refuted.

use std::cmp::Reverse;

use super::{Fate, Fights, Group, LifeTask, Status};
use crate::go::life::Fight;
use crate::grid::{Color, Move};
use crate::search::Proved;
use crate::solver::{Limits, Observer, Solver, Stop};

/// The moves in a variation, at most.
const LONGEST: usize = 16;

/// A first move, and what comes of it.
#[derive(Clone, Debug)]
pub struct Trial {
    pub mv: Move,
    /// `None` where a limit or an exit left it open.
    pub status: Option<Status>,
    pub sequel: Sequel,
}

/// The next moves, the longest resistance first, each with what follows it.
#[derive(Clone, Debug, Default)]
pub struct Sequel(pub Vec<(Move, Sequel)>);

impl Solver {
    /// The status and, if it is proved, every first move: the key move, the other good ones, then the wrong
    /// ones. A limit may leave some without a status or a sequel.
    pub fn solve_life_tree(
        &mut self,
        group: &Group,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> (Fate, Vec<Trial>) {
        let mut task = LifeTask::new(self, group, limits, observer);
        let fate = task.fate();
        let trials = fate.status.map_or(Vec::new(), |status| task.trials(status, fate.best));
        (Fate { effort: task.effort(), ..fate }, trials)
    }
}

impl LifeTask<'_> {
    fn trials(&mut self, status: Status, best: Option<Move>) -> Vec<Trial> {
        let (fights, mover) = (Fights::new(self.group), self.group.position.mover());
        let trial = |(mv, after): (Move, Option<Status>)| {
            let status = after.or(Some(status).filter(|_| best.is_none_or(|best| best == mv)));
            Trial { mv, status, sequel: Sequel::default() }
        };
        let mut trials: Vec<Trial> = self.labels().into_iter().map(trial).collect();
        trials.sort_by_key(|it| {
            (Some(it.mv) != best, it.status != Some(status), it.status != Some(Status::Ko))
        });
        for trial in &mut trials {
            let Some(after) = trial.status else { continue };
            // A ko is shown as won by the side to which it is a gain.
            let gainer = if status == Status::Ko { mover } else { !mover };
            let (winner, ko_winner) = self.group.winner(after).map_or((gainer, gainer), |it| (it, !it));
            let line =
                [&fights, &fights.after(trial.mv)].map(|it| it.hardest_for(winner, ko_winner).cloned());
            let [Some(first), Some(second)] = line else { continue };
            let mut line = vec![first, second];
            trial.sequel = self.sequel(&mut line, winner, Some(trial.mv) == best).unwrap_or_default();
        }
        trials
    }

    /// What follows the last fight of `line`, up to a plain result or the retaking of a ko. The loser resists
    /// in the longest way or, with `every_way`, at first in every way that needs an answer.
    fn sequel(&mut self, line: &mut Vec<Fight>, winner: Color, every_way: bool) -> Result<Sequel, Stop> {
        let fight = line[line.len() - 1].clone();
        let is_refutation = line.len() == 2 && fight.mover() == winner && !fight.is_captured();
        let is_new = |mv: Move| !line.iter().any(|earlier| earlier.looks_like(&fight.after(mv)));
        let mut moves = Vec::new();
        if !is_refutation && fight.plain_winner().is_some() {
            return Ok(Sequel::default());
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
        let mut sequel = Vec::new();
        for mv in moves {
            line.push(fight.after(mv));
            sequel.push((mv, self.sequel(line, winner, false)?));
            line.pop();
        }
        Ok(Sequel(sequel))
    }

    /// The mover's winning move, and the steps that its proof took.
    fn answer(&mut self, fight: &Fight) -> Result<Option<(Move, u64)>, Stop> {
        Ok(match self.prove_fight(fight, u64::MAX)? {
            Some((Proved::Won(mv), steps)) => Some((mv, steps)),
            _ => None,
        })
    }
}
