//! A Go and Hex engine that proves who wins, by Expected Work Search.
//!
//! Go and Hex are reached through the `ews` program, which is [`run`]. To put the same search to another game,
//! implement [`Game`] and call [`solve`]:
//!
//! ```
//! use ews_engine::{Game, Limits, Outcome, solve};
//!
//! /// Each player takes one to three counters, and the one who takes the last wins.
//! #[derive(Clone)]
//! struct Heap(u32);
//!
//! impl Game for Heap {
//!     type Move = u32;
//!
//!     fn outcome(&self) -> Option<Outcome> {
//!         (self.0 == 0).then_some(Outcome::Loss)
//!     }
//!
//!     fn moves(&self, moves: &mut Vec<u32>) {
//!         moves.extend(1..=self.0.min(3));
//!     }
//!
//!     fn play(&mut self, taken: u32) {
//!         self.0 -= taken;
//!     }
//!
//!     fn key(&self) -> u128 {
//!         self.0.into()
//!     }
//! }
//!
//! let mut limits = Limits::default();
//! limits.nodes = Some(10_000);
//! let solution = solve(&Heap(22), &limits);
//! assert_eq!((solution.outcome, solution.best), (Ok(Outcome::Win), Some(2)));
//! ```

#![warn(missing_docs)]

mod cli;
mod cluster;
mod engine;
#[cfg(test)]
#[path = "../tests/fuzz/targets.rs"]
mod fuzz;
mod gtp;
mod library;
mod search;
mod sgf;
mod solver;
mod storage;

use ews_go as go;
use ews_grid as grid;
use ews_hex as hex;
use ews_life as life;
use ews_proof as proof;
use ews_territory as territory;
use ews_verify as verify;

pub use cli::run;
pub use library::{Estimate, Game, Limits, Outcome, Solution, Unsolved, solve};
