//! Life and death: whether one chain can be captured, with play confined to a region.
//!
//! `region` says where the fight is, and `arena` packs that part of the board. `state` has the rules, with the
//! model of ko. `game` makes them a game for the search, with the help of `settled` (results that need no
//! search), `zone` and `lemmas` (results that carry over to like positions) and `model` (move order).
//!
//! Below `region` and `fight`, the attacker is always Black.

mod arena;
#[cfg(any(test, feature = "testing"))]
pub mod brute;
mod fight;
mod game;
mod lemmas;
mod model;
mod region;
mod settled;
mod state;
#[cfg(test)]
mod tests;
mod zone;

pub use fight::{Fight, FightSearch};
pub use game::Aids;
pub use model::{Lessons, train};
pub use region::{Region, Unenclosed};

use ews_grid::Color;

const ATTACKER: Color = Color::Black;
const DEFENDER: Color = Color::White;
