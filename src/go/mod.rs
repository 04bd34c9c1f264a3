//! Go with area scoring and superko.

mod board;
mod position;
mod rules;

pub use board::{Board, Placement};
pub use position::{IllegalMove, NoLiberty, Position, Situation};
pub use rules::{KoRule, Komi, Rules};
