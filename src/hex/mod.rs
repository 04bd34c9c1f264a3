//! Hex, without the swap rule.

mod board;
mod position;

pub use board::HexGrid;
pub use position::Position;
