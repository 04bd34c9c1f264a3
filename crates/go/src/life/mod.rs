//! Life and death: whether one chain can be captured, with play confined to a region.
//!
//! `region` says where the fight is, and `arena` packs that part of the board. `state` has the rules, with
//! the model of ko. `game` makes them a game for the search, with the help of `static_result` (results that need no
//! search), `zone` and `lemmas` (results that carry over to similar positions) and `model` (move order).
//!
//! Below `region` and `fight`, the attacker is always Black.

mod arena;
#[cfg(any(test, feature = "testing"))]
pub mod brute;
mod fight;
mod game;
mod lemmas;
pub mod model;
mod problems;
mod region;
mod state;
pub mod static_result;
#[cfg(test)]
mod tests;
mod zone;

pub use arena::Arena;
pub use fight::{Fight, FightSearch};
pub use game::{Life, LifeOptions};
pub use problems::random_problem;
pub use region::{Region, Unenclosed};
pub use state::State;

use ews_grid::Color;

const ATTACKER: Color = Color::Black;
const DEFENDER: Color = Color::White;
