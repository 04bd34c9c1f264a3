//! The exact score of a Go position, by searches for one margin after another.

use super::games::Goal;
use super::task::Task;
use super::{FIRST_PATIENCE, Limits, Observer, PATIENCE_GROWTH, Problem, ScoreBounds, Solver, Stop};
use crate::go::{self, Komi};
use crate::grid::{Color, Move};
use crate::search::Proved;

impl Solver {
    /// Bounds on Black's margin, which meet unless a limit is reached.
    pub fn solve_score(
        &mut self,
        position: &go::Position,
        limits: &Limits,
        observer: Observer<'_>,
    ) -> ScoreBounds {
        let problem = Problem::Go(position.clone(), Komi::STANDARD);
        let mut task = Task::new(self, &problem, limits, observer);
        let cells = position.size().cells() as i32;
        let mut bracket = if position.is_over() {
            Bracket { low: position.margin(), high: position.margin(), best: None }
        } else {
            // Any move secures the worst score that there is.
            Bracket { low: -cells, high: cells, best: Some(Move::Pass) }
        };
        let stop = bracket.close(&mut task, position).err();
        ScoreBounds { low: bracket.low, high: bracket.high, best: bracket.best, stop, effort: task.effort() }
    }
}

struct Bracket {
    low: i32,
    high: i32,
    best: Option<Move>,
}

impl Bracket {
    /// Margins near the true one are the hardest, so where the middle one is slow the bounds close in on
    /// it from both sides before it gets more time.
    fn close(&mut self, task: &mut Task<'_>, position: &go::Position) -> Result<(), Stop> {
        let mut patience = FIRST_PATIENCE;
        let mut slow: Vec<i32> = Vec::new();
        let mut again = None;
        while self.low < self.high {
            slow.retain(|&target| self.low < target && target <= self.high);
            let target = match (slow.iter().min(), slow.iter().max()) {
                (Some(&least), _) if self.low + 1 < least => middle(self.low + 1, least - 1),
                (_, Some(&most)) if most < self.high => middle(most + 1, self.high),
                (None, _) => again.take().unwrap_or(middle(self.low + 1, self.high)),
                _ => {
                    // The search that was slow first has the most work to keep.
                    again = slow.first().copied();
                    slow.clear();
                    patience = patience.saturating_mul(PATIENCE_GROWTH * PATIENCE_GROWTH);
                    continue;
                }
            };
            let id = task.plant(Goal::Go { position: position.clone(), target });
            task.show(id, None);
            match task.prove(id, patience)? {
                None => slow.push(target),
                Some(proved) => self.narrow(position.mover(), target, proved),
            }
        }
        Ok(())
    }

    fn narrow(&mut self, mover: Color, target: i32, proved: Proved) {
        let winner = match proved {
            Proved::Won(mv) => {
                self.best = Some(mv);
                mover
            }
            Proved::Lost => !mover,
        };
        match winner {
            Color::Black => self.low = target,
            Color::White => self.high = target - 1,
        }
    }
}

fn middle(least: i32, most: i32) -> i32 {
    (least + most + 1).div_euclid(2)
}
