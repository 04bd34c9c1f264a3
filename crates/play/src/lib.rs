//! The search on a board, as the program uses it. Beside proving, it can play where no proof is in reach, by
//! Monte Carlo tree search with RAVE on the same tree.

mod any_oracle;
mod any_search;
mod avoid;
mod rave;

pub use any_oracle::AnyOracle;
pub use any_search::{AnySearch, Line, Mode, boxed};
pub use avoid::{Avoid, Avoided};
use ews_grid::{ByColor, Color, Move, WideSet};
use ews_search::{Estimate, Rng, Storable};

pub type Proved = ews_search::Proved<Move>;

/// A game on a board that can also be played, saved and certified.
pub trait Playable: Storable<Move = Move> {
    /// How often a leaf is simulated before it is expanded: enough that the two take about as long.
    const SIMULATIONS_PER_EXPANSION: f32 = 2.0;

    /// Runs one heavy playout, and returns the winner. Adds to `first_played` the points that each side was
    /// the first to play.
    fn simulate(&mut self, rng: &mut Rng, first_played: &mut ByColor<WideSet>) -> Color;

    /// As [`ews_search::Evaluate::estimate`], but from the features of each move, with no simulation.
    fn priors(&mut self, moves: &[Move], estimates: &mut Vec<Estimate>);

    /// The relevancy zone of a proof.
    fn zone(proof: &Self::Proof) -> WideSet;
}
