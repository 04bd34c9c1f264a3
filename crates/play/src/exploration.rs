//! What play and analysis ask of a search, beyond its goal, and what they get back for each move.

use std::sync::Arc;

use ews_grid::{Color, Move};
use ews_search::{Branch, Game};

/// None of it bears on a proof: it only steers the selection, and sets what the estimates are of.
#[derive(Clone, Debug, Default)]
pub struct Exploration {
    pub avoided: Avoided,
    pub counting: Counting,
}

impl Exploration {
    /// Whether the child `mv` of `branch`, which lies `ply` moves below the root, may be explored. It also stands for
    /// its symmetric siblings.
    #[inline]
    pub(crate) fn is_open<G: Game<Move = Move>>(
        &self,
        mover: Color,
        mv: Move,
        ply: usize,
        branch: &Branch<G>,
    ) -> bool {
        let is_allowed = |mv: Move| !self.avoided.contains(mover, mv, ply);
        self.avoided.0.is_none()
            || is_allowed(mv)
            || branch.siblings.iter().any(|sibling| sibling.searched == mv && is_allowed(sibling.mv))
    }
}

/// How a game of Go will really be counted.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counting {
    pub komi: f32,
    /// Under territory rules, the stones that Black has placed so far, less White's. Territory scoring is area
    /// scoring with a point off for each.
    pub placed: Option<i32>,
}

impl Counting {
    /// The komi and the kind of scoring. Stored values expire when these change.
    pub(crate) fn basis(&self) -> (f32, bool) {
        (self.komi, self.placed.is_some())
    }

    /// The counting after `moves`, of which `mover` makes the first.
    pub fn after(self, mover: Color, moves: &[Move]) -> Self {
        let signs = if mover == Color::Black { [1, -1] } else { [-1, 1] }.into_iter().cycle();
        let stones = || {
            moves.iter().zip(signs).map(|(&mv, sign)| if mv == Move::Pass { 0 } else { sign }).sum::<i32>()
        };
        Self { placed: self.placed.map(|placed| placed + stones()), ..self }
    }
}

/// What exploration has found of a move, for the side that makes it.
#[derive(Clone, Copy, Debug)]
pub struct Record {
    /// Evaluations or simulations.
    pub visits: f32,
    pub win_rate: f32,
    /// In points and after komi, if the game has points.
    pub lead: Option<f32>,
    /// The network's chance that it is the best move.
    pub prior: Option<f32>,
    /// The move with the most is the one to play.
    pub merit: f32,
}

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
