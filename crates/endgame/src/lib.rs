//! Go endgames, solved exactly under assumptions that the network chooses. Nothing here is a proof of the game.
//!
//! - `assume` takes points as settled, and `inquiry` solves a position under that.
//! - `region` has the rules of the open points, `form` the values of independent regions, and `value` finds those.
//! - `search` plays out a `sum` of regions and forms, with a `table` and a move `order`. `endgame` is its root.

mod assume;
mod endgame;
mod form;
mod influence;
mod inquiry;
mod meter;
mod order;
mod region;
mod search;
mod sum;
mod table;
mod value;

pub use assume::Assumptions;
pub use inquiry::{Answer, Inquiry};
pub use meter::{Halt, Meter};

/// The least and the most that Black's margin can be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    pub low: i32,
    pub high: i32,
}

impl Bounds {
    pub fn exactly(margin: i32) -> Self {
        Self { low: margin, high: margin }
    }
}
