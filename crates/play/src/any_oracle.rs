//! A type-erased [`Oracle`], so that the certificate writers compile no search of their own.

use std::any::Any;

use ews_grid::{Key, Move, WideSet};
use ews_search::Oracle;

use super::{Playable, Proved};

/// Its caller walks through the game by [`AnyOracle::play`] and [`AnyOracle::undo`].
pub trait AnyOracle {
    fn play(&mut self, mv: Move);

    fn undo(&mut self);

    fn key(&mut self) -> Key;

    /// For a caller that knows the game, and jumps to positions.
    fn game(&mut self) -> &mut dyn Any;

    fn may_go_on(&mut self) -> bool;

    /// See [`Oracle::prefetch`].
    fn prefetch(&mut self, moves: &[Move]);

    /// The winning move that the transposition table holds, and its relevancy zone.
    fn probe(&mut self) -> Option<(Move, WideSet)>;

    /// See [`Oracle::solve`].
    fn solve(&mut self) -> Option<Proved>;
}

impl<G: Playable> AnyOracle for Oracle<'_, G> {
    fn play(&mut self, mv: Move) {
        self.game().play(mv);
    }

    fn undo(&mut self) {
        self.game().undo();
    }

    fn key(&mut self) -> Key {
        self.game().key().0
    }

    fn game(&mut self) -> &mut dyn Any {
        self.game()
    }

    fn may_go_on(&mut self) -> bool {
        self.may_go_on()
    }

    fn prefetch(&mut self, moves: &[Move]) {
        self.prefetch(moves);
    }

    fn probe(&mut self) -> Option<(Move, WideSet)> {
        self.probe().map(|(mv, proof)| (mv, G::zone(&proof)))
    }

    fn solve(&mut self) -> Option<Proved> {
        self.solve()
    }
}
