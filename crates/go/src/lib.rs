//! Go with area scoring and superko.
//!
//! - Rules: `rules`, `capture`, `board`, `position` with its history, and `path`, the history in a search.
//! - Proofs: `game` is the game for the search, which `search` starts. `benson` and `safety` end it early,
//!   and `proof` holds what a result depends on: a relevancy `zone`, and a `footprint` against the graph
//!   history interaction (GHI).
//! - Estimates, which decide no result: `network` judges any board, for play and for counting a game, with the help of
//!   `ladder`. It also orders a proof's moves, unless the small boards' `model` does, or the random games of `rollout`
//!   and `simd_rollout`.

pub mod benson;
mod board;
pub mod capture;
mod footprint;
mod game;
mod ladder;
pub mod model;
pub mod network;
mod path;
mod playout;
mod position;
mod proof;
mod rollout;
mod rules;
pub mod safety;
mod search;
mod simd_rollout;
#[cfg(any(test, feature = "testing"))]
pub mod testing;
mod zone;

pub use benson::{Safe, safe_points};
pub use board::{Board, Placement};
pub use game::{Go, Order};
pub use playout::Playouts;
pub use position::{IllegalMove, Mark, NoLiberty, Position};
pub use rules::{KoRule, Komi, Rules, Scoring};
pub use search::Setup;
