//! Hex, without the swap rule.

mod basic;
mod board;
mod fills;
pub mod playout;
mod position;

pub use basic::BasicHex;
pub use board::HexGrid;
pub use position::Position;
