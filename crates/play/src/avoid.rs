//! The moves that a user has told play and analysis to keep away from.

use std::sync::Arc;

use ews_grid::{Color, Move};

/// Moves of one side that are not explored in the first `plies` moves from the root.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Avoid {
    pub color: Color,
    pub moves: Vec<Move>,
    pub plies: usize,
}

/// They affect only move selection in play, so every proof still holds in the unrestricted game.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Avoided(Option<Arc<[Avoid]>>);

impl Avoided {
    pub fn new(rules: Vec<Avoid>) -> Self {
        Self((!rules.is_empty()).then(|| rules.into()))
    }

    /// Whether `color` is to avoid `mv`, when `ply` moves have been made since the root.
    pub fn contains(&self, color: Color, mv: Move, ply: usize) -> bool {
        let mut rules = self.0.iter().flat_map(|rules| rules.iter());
        rules.any(|rule| rule.color == color && ply < rule.plies && rule.moves.contains(&mv))
    }
}
