//! Picks the width of the bitboards, once for each search.

use std::sync::Arc;

use ews_grid::WIDE;
use ews_play::{AnySearch, boxed};
use ews_search::{Config, Refinements};

use super::network::Evaluator;
use super::safety::Memo;
use super::{Go, Order, Position};

pub struct Setup<'a> {
    /// Its game must not be over.
    pub position: &'a Position,
    /// Black wins with this margin or more, and otherwise loses.
    pub target: i32,
    /// The targets of the other searches that share the transposition table.
    pub other_targets: &'a [i32],
    pub refinements: Refinements,
    /// The solved regions. Without them, static results come from Benson's rule alone.
    pub memo: Option<Arc<Memo>>,
    pub order: Order,
    pub evaluator: Arc<Evaluator>,
}

impl Setup<'_> {
    pub fn search(self, config: Config) -> Box<dyn AnySearch> {
        match self.position.size().cells() {
            ..=64 => boxed(self.game::<1>(), config),
            65..=128 => boxed(self.game::<2>(), config),
            _ => boxed(self.game::<WIDE>(), config),
        }
    }

    fn game<const N: usize>(self) -> Go<N> {
        let game = Go::new(self.position, self.target, self.refinements, self.memo);
        game.with_other_targets(self.other_targets).with_estimates(self.order, self.evaluator)
    }
}
