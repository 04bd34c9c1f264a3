//! The best line of an answer, which is kept so that its later positions get the same assumptions and margin.

use ews_go::{Position, Scoring};
use ews_grid::Move;

use crate::Assumptions;

/// How far a line has been tested.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Trust {
    Untested,
    /// Its end is counted as its margin.
    Counted,
    /// No test is left that could change its assumptions.
    Tested,
}

/// What an answer says of one position of its line.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub assumptions: Assumptions,
    /// As in [`Answer`](crate::Answer): it leaves out the prisoners that were taken before this position.
    pub(crate) margin: i32,
    pub(crate) best: Move,
    /// Whether the move answers a ko threat. The settled points hold only once it is played.
    pub answers_threat: bool,
    /// Whether the margin and the move are given again as they are. If not, only the assumptions are a start.
    pub(crate) is_final: bool,
}

pub struct Plan {
    start: Position,
    scoring: Scoring,
    steps: Vec<Step>,
}

impl Plan {
    pub fn new(start: &Position, scoring: Scoring, steps: Vec<Step>) -> Self {
        Self { start: start.clone(), scoring, steps }
    }

    /// `None` unless the line leads to `position`.
    pub fn step_at(&self, position: &Position, scoring: Scoring) -> Option<Step> {
        let (mut reached, last) =
            (self.start.clone(), self.steps.last().filter(|_| scoring == self.scoring)?);
        for step in &self.steps {
            if reached == *position {
                return Some(*step);
            }
            reached.play_recorded(reached.mover(), step.best);
        }
        (reached == *position).then_some(Step { is_final: false, ..*last })
    }
}
