//! The points that each side is sure to own.

use super::{Budget, Knowledge, Limits, Solver};
use crate::go::{self, Position};
use crate::grid::{ByColor, WideSet};
use crate::territory;

/// With no limit, an open territory would be searched for ever. This takes a few seconds.
const MOST_EXPANSIONS: u64 = 400_000;

impl Solver {
    /// Those that are proved within the limits, if their owner answers every move there.
    pub fn safe_points(&self, position: &Position, limits: &Limits) -> ByColor<WideSet> {
        if self.options.knowledge == Knowledge::Basic {
            return go::safe_points(position);
        }
        let mut budget = Budget::new(limits);
        territory::safe_points(position, self.options.memory, &mut |expansions| {
            budget.expansions += expansions;
            budget.check().is_ok() && (budget.is_limited() || budget.expansions < MOST_EXPANSIONS)
        })
    }
}
