//! Go with area scoring and superko.
//!
//! - The rules: `rules`, `board`, and `position` with its history. `path` is that history inside a search.
//! - Proofs: `game` is the game for the search. `benson` and `safety` end it early, and `proof` says what a
//!   result rests on, as a `footprint` and a `zone`.
//! - Opinions, which decide no result: `model`, or else the random games of `rollout` and `lanes`, order a
//!   proof's moves. `playout` has the stronger games for play, and `assess` counts a game by them.
//! - `life` is a game of its own: whether one chain can be captured.

mod assess;
mod benson;
mod board;
mod footprint;
mod game;
mod lanes;
pub mod life;
pub mod model;
mod path;
mod playout;
mod position;
mod proof;
mod rollout;
mod rules;
pub mod safety;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
mod zone;

pub use assess::{Assessment, assess, assess_until};
pub use benson::{Safe, safe_points};
pub use board::{Board, Placement};
pub use game::Go;
pub use playout::Playouts;
pub use position::{IllegalMove, Mark, NoLiberty, Position};
pub use rules::{KoRule, Komi, Rules};
