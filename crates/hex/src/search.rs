//! Picks the game and the width of its bitboards, once for each search.

use ews_grid::WIDE;
use ews_play::{AnySearch, boxed};
use ews_search::{Config, Refinements};

use super::{Aids, BasicHex, FullHex, Position};

/// A new search of a game that is not over. With `aids` it has full knowledge, and otherwise only the rules.
pub fn search(
    position: &Position,
    refinements: Refinements,
    aids: Option<Aids>,
    config: Config,
) -> Box<dyn AnySearch> {
    match (aids, position.size.cells()) {
        (Some(aids), ..=64) => boxed(FullHex::<1>::new(position, refinements, aids), config),
        (Some(aids), ..=128) => boxed(FullHex::<2>::new(position, refinements, aids), config),
        (Some(aids), _) => boxed(FullHex::<WIDE>::new(position, refinements, aids), config),
        (None, ..=64) => boxed(BasicHex::<1>::new(position, refinements), config),
        (None, ..=128) => boxed(BasicHex::<2>::new(position, refinements), config),
        (None, _) => boxed(BasicHex::<WIDE>::new(position, refinements), config),
    }
}
