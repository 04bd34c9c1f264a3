//! Hex, without the swap rule.

mod analysis;
mod basic;
mod board;
mod fills;
mod full;
mod keying;
pub mod knowledge;
pub mod model;
pub mod playout;
mod position;
mod search;

pub use analysis::{Analysis, Connection, Inferior, Terminal};
pub use basic::BasicHex;
pub use board::HexGrid;
pub use full::{FullHex, HexOptions};
pub use position::Position;
pub use search::search;
