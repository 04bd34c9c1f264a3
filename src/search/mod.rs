//! Expected Work Search, for any game.

mod game;

pub use game::{Calibration, Estimate, Game, Rng, Study, Verdict};
