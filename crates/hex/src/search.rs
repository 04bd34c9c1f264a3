//! Picks the game and the width of its bitboards, once for each search.

use ews_grid::WIDE;
use ews_play::{AnySearch, boxed};
use ews_search::{Config, Refinements};

use super::{BasicHex, FullHex, HexOptions, Position};

/// A new search of a game that is not over. With `hex_options` it has full knowledge, and otherwise only the rules.
pub fn search(
    position: &Position,
    refinements: Refinements,
    hex_options: Option<HexOptions>,
    config: Config,
) -> Box<dyn AnySearch> {
    match (hex_options, position.size.cells()) {
        (Some(hex_options), ..=64) => boxed(FullHex::<1>::new(position, refinements, hex_options), config),
        (Some(hex_options), ..=128) => boxed(FullHex::<2>::new(position, refinements, hex_options), config),
        (Some(hex_options), _) => boxed(FullHex::<WIDE>::new(position, refinements, hex_options), config),
        (None, ..=64) => boxed(BasicHex::<1>::new(position, refinements), config),
        (None, ..=128) => boxed(BasicHex::<2>::new(position, refinements), config),
        (None, _) => boxed(BasicHex::<WIDE>::new(position, refinements), config),
    }
}
