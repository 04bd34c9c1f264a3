//! What both games stand on: points, sets of points, symmetries and hash keys.

mod color;
mod point;
mod set;
mod shifts;
mod symmetry;
mod zobrist;

pub use color::{ByColor, Color};
pub use point::{Move, Point, Size};
pub use set::{PointSet, WIDE, WideSet};
pub use shifts::Grid;
pub use symmetry::{Symmetries, Symmetry, Transform};
pub use zobrist::{Feature, Key, Keys, Zobrist};
