//! Shared by Go and Hex: points, bitboards, symmetries and Zobrist keys.

mod point;
mod set;
mod shifts;
mod symmetry;
mod zobrist;

pub use ews_search::{ByColor, Color, Key, Symmetry};
pub use point::{Move, Point, Size};
pub use set::{PointSet, WIDE, WideSet};
pub use shifts::Grid;
pub use symmetry::{Symmetries, Transform};
pub use zobrist::{Feature, Keys, Zobrist};
