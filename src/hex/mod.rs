//! Hex, without the swap rule.

mod board;
pub mod playout;
mod position;

pub use board::HexGrid;
pub use position::Position;
