//! Life and death in Go: whether a group can be captured, with play confined to a region.
//!
//! `survey` says which chains make a group, `region` where the fight is, and `arena` packs that part of the board.
//! `state` has the rules, with the model of ko. `game` makes them a game for the search, with the help of
//! `static_result` and `eye_space` (results that need no search), `zone` and `lemmas` (results that carry over to
//! similar positions) and `model` (move order). `fight` is that game in real coordinates and colours.
//!
//! Below `region` and `fight`, the attacker is always Black.

mod arena;
#[cfg(any(test, feature = "testing"))]
pub mod brute;
mod eye_space;
mod fight;
mod game;
mod lemmas;
pub mod model;
mod problems;
mod region;
mod state;
pub mod static_result;
mod survey;
#[cfg(test)]
mod tests;
mod zone;

pub use arena::Arena;
use ews_go::Board;
use ews_grid::{Color, Point, WIDE};
pub use fight::{Basis, Fight, FightSearch};
pub use game::{Life, LifeOptions, Solved};
pub use problems::random_problem;
pub use region::{Region, regions_around};
pub use state::{State, Terms};
pub use survey::{Group, Survey};

const ATTACKER: Color = Color::Black;
const DEFENDER: Color = Color::White;

/// The colour of the stone at `stone`.
pub fn owner(board: &Board<WIDE>, stone: Point) -> Color {
    if board.stones[Color::Black].contains(stone) { Color::Black } else { Color::White }
}
