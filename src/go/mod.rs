//! Go with area scoring and superko.

mod assess;
mod board;
mod playout;
mod position;
mod rules;

pub use assess::{Assessment, assess};
pub use board::{Board, Placement};
pub use playout::Playouts;
pub use position::{IllegalMove, NoLiberty, Position, Situation};
pub use rules::{KoRule, Komi, Rules};
