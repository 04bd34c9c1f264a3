//! Go endgames, solved exactly under assumptions that the network chooses. Nothing here is a proof of the game.
//!
//! - Assumptions: `assume` takes points as settled, from the network's `ownership`, and `threats` counts ko threats.
//!   `inquiry` solves under them, `refine` plays out the best `line` of an `answer` and withdraws what it `doubts`,
//!   and a `plan` keeps that line.
//! - Local games: `region` has the rules of the open points, `settle` its static results and `moves` its pruning.
//!   `form` has the values of independent regions, and `value` finds those.
//! - Search: `search` and `expand` play out a `sum` of regions and forms, with a `table`, guided by `influence`. `endgame` is its
//!   root, and `meter` stops it.

mod answer;
mod assume;
mod choice;
mod doubts;
mod endgame;
mod expand;
mod form;
mod influence;
mod inquiry;
mod line;
mod meter;
mod moves;
mod ownership;
mod plan;
mod refine;
mod region;
mod search;
mod settle;
mod sum;
mod table;
#[cfg(test)]
mod tests;
mod threats;
mod value;

pub use answer::Answer;
pub use assume::Assumptions;
pub use inquiry::{Givens, Inquiry};
pub use meter::{Halt, Meter};
pub use plan::{Plan, Step};
pub use refine::{Judge, Tally};
pub use threats::Threats;

/// The least and the most that Black's margin can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub low: i32,
    pub high: i32,
}

impl Bounds {
    fn at(margin: i32) -> Self {
        Self { low: margin, high: margin }
    }

    fn contains(self, margin: i32) -> bool {
        (self.low..=self.high).contains(&margin)
    }

    /// Bounds for `color` as Black's, or the reverse.
    fn signed(self, color: ews_grid::Color) -> Self {
        let [one, other] = [self.low, self.high].map(|bound| form::signed(color, bound));
        Self { low: one.min(other), high: one.max(other) }
    }
}
