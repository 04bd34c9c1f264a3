//! Life and death: a status from two searches, one with each side winning every ko.

mod fights;
mod task;
#[cfg(test)]
mod tests;
mod variations;

use fights::Fights;
pub(super) use task::LifeCache;
use task::LifeTask;
pub use variations::{Continuation, FirstMove};

use super::{Effort, FIRST_STEP_LIMIT, Limits, Observer, STEP_LIMIT_GROWTH, Solver, Stop};
use crate::go::Position;
use crate::go::life::Region;
use crate::grid::{Color, Move};
use crate::search::Proved;

/// A chain whose status is in question.
#[derive(Clone, Debug, PartialEq)]
pub struct Group {
    pub position: Position,
    pub region: Region,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// Not captured even if the attacker wins every ko.
    Alive,
    /// Captured even if the defender wins every ko.
    Dead,
    Ko,
}

#[derive(Clone, Copy, Debug)]
pub struct LifeSolution {
    pub status: Result<Status, Stop>,
    /// A move that gets the mover the status, unless that is the worst for it.
    pub best: Option<Move>,
    pub effort: Effort,
}

/// The status after a move; `None` where a limit or an exit left it open.
pub type Label = (Move, Option<Status>);

impl Group {
    /// The side that succeeds whoever wins the kos.
    pub fn winner(&self, status: Status) -> Option<Color> {
        match status {
            Status::Alive => Some(self.region.defender),
            Status::Dead => Some(!self.region.defender),
            Status::Ko => None,
        }
    }
}

impl Solver {
    pub fn solve_life(&mut self, group: &Group, limits: &Limits, observer: Observer<'_>) -> LifeSolution {
        LifeTask::new(self, group, limits, observer).solution()
    }

    /// The status after each legal move in the region, the pass last.
    pub fn solve_life_moves(&mut self, group: &Group, limits: &Limits, observer: Observer<'_>) -> Vec<Label> {
        LifeTask::new(self, group, limits, observer).labels()
    }
}

impl LifeTask<'_> {
    fn solution(&mut self) -> LifeSolution {
        let settled =
            self.settle(&Fights::new(self.group), u64::MAX).map(|it| it.expect("there is no step limit"));
        let best = settled.ok().and_then(|(_, best)| best);
        LifeSolution { status: settled.map(|(status, _)| status), best, effort: self.budget.effort() }
    }

    /// The status and the mover's way to it; `None` if a search takes more than `step_limit` steps.
    /// A side that wins against the ko winner would also win as the ko winner, so one search may be enough.
    fn settle(&mut self, fights: &Fights, step_limit: u64) -> Result<Option<(Status, Option<Move>)>, Stop> {
        let mover = fights.mover();
        let defends = mover == self.group.region.defender;
        let (success, failure) =
            if defends { (Status::Alive, Status::Dead) } else { (Status::Dead, Status::Alive) };
        // Each status follows from one or two wins. Without exits, the last two searches repeat the first two.
        let mut wins = [None; 4];
        let claims = [(mover, !mover), (!mover, mover), (mover, mover), (!mover, !mover)];
        for (index, (side, ko_winner)) in claims.into_iter().enumerate() {
            let Some(fight) = fights.hardest_for(side, ko_winner) else { continue };
            wins[index] = match self.prove_fight(fight, step_limit)? {
                None => return Ok(None),
                Some((Proved::Won(mv), _)) => (side == mover).then_some(Some(mv)),
                Some((Proved::Lost, _)) => (side != mover).then_some(None),
            };
            match wins {
                [Some(best), ..] => return Ok(Some((success, best))),
                [_, Some(_), ..] => return Ok(Some((failure, None))),
                [.., Some(best), Some(_)] => return Ok(Some((Status::Ko, best))),
                _ => {}
            }
        }
        Err(Stop::Unenclosed)
    }

    fn labels(&mut self) -> Vec<Label> {
        let fights = Fights::new(self.group);
        let mut labels: Vec<Label> = fights.legal_moves().into_iter().map(|mv| (mv, None)).collect();
        let (mut open, mut step_limit) = ((0..labels.len()).collect::<Vec<_>>(), FIRST_STEP_LIMIT);
        while !open.is_empty() {
            for index in std::mem::take(&mut open) {
                match self.settle(&fights.after(labels[index].0), step_limit) {
                    Ok(Some((status, _))) => labels[index].1 = Some(status),
                    Ok(None) => open.push(index),
                    Err(Stop::Unenclosed) => {}
                    Err(_) => return labels,
                }
            }
            step_limit = step_limit.saturating_mul(STEP_LIMIT_GROWTH);
        }
        labels
    }
}
