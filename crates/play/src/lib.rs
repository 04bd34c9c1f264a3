//! The search on a board, as the program uses it. Beside proving, it can play where no proof is in reach, by
//! Monte Carlo tree search on the same tree: with PUCT where a network judges positions, and else with RAVE.

mod any_oracle;
mod any_search;
mod exploration;
mod puct;
mod rave;

pub use any_oracle::AnyOracle;
pub use any_search::{AnySearch, Line, Mode, boxed};
use ews_grid::{Move, WideSet};
use ews_search::{Branch, SelectionPolicy, Storable};
pub use exploration::{Avoid, Avoided, Counting, Exploration, Record};
pub use puct::{Judge, Puct, Value};
pub use rave::{Rave, Simulate};

pub type Proved = ews_search::Proved<Move>;

/// A game on a board that can also be played, saved and certified.
pub trait Playable: Storable<Move = Move> {
    type Explorer: Explorer<Self>;

    /// The relevancy zone of a proof.
    fn zone(proof: &Self::Proof) -> WideSet;
}

/// A selection policy for play.
pub trait Explorer<G: Playable>: SelectionPolicy<G> {
    fn new(exploration: Exploration) -> Self;

    /// For each child of `branch`, in order; `None` for one that it knows nothing of.
    fn records(branch: &Branch<G>) -> Vec<Option<Record>>;
}
