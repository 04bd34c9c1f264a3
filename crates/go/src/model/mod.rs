//! A small learned model of who wins and how large the proof is. It orders moves, and never decides a result.
//!
//! `features` says what it sees, and `net` what it makes of that. It learns (`train`, `gradient`) from its own
//! games (`selfplay`).

mod built_in;
mod features;
mod forecast;
mod gradient;
mod net;
mod selfplay;
#[cfg(test)]
mod tests;
mod train;
mod view;
mod weights;

pub use self::forecast::{Forecast, calibration};
use self::net::Net;
pub use self::train::retrain;
use ews_grid::{ByColor, Move, Size};

use self::view::View;
use super::Position;
use super::path::State;

/// A built-in net, set to one board.
#[derive(Clone, Debug)]
pub struct Model {
    view: View,
    net: &'static Net,
}

impl Model {
    /// `None` for a board that no net serves.
    pub fn new(size: Size) -> Option<Self> {
        built_in::net(size).map(|net| Self { view: View::new(size), net })
    }

    /// The greatest margin that Black is more likely than not to reach.
    pub fn expected_margin(&self, position: &Position) -> i32 {
        self.view.expected_margin(self.net, position)
    }

    /// Gives `take` a forecast for the position after each of `moves`, where each side wins with the points `needed`.
    #[inline(always)]
    pub(super) fn forecast_moves(
        &self,
        state: &State<1>,
        needed: ByColor<usize>,
        moves: &[Move],
        take: &mut dyn FnMut(Forecast),
    ) {
        view::forecast_moves(&self.view, self.net, state, needed, moves, take);
    }
}
