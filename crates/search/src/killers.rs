//! Moves that lately won in positions like the present one.

use ews_grid::{ByColor, Color, Move};

use super::node::{MOVE_SLOTS, slot};

#[derive(Clone)]
pub struct Killers {
    /// Each side's last winning answer to each move.
    answers: ByColor<Vec<Option<Move>>>,
    /// The last winning move at each depth, most often that of a sibling.
    by_depth: Vec<Option<Move>>,
}

impl Default for Killers {
    fn default() -> Self {
        Self { answers: ByColor::from_fn(|_| vec![None; MOVE_SLOTS]), by_depth: vec![None; Self::DEPTHS] }
    }
}

impl Killers {
    /// Deeper lines share entries.
    const DEPTHS: usize = 256;

    pub fn note(&mut self, mover: Color, path: &[Move], won_by: Move) {
        if let Some(&last) = path.last() {
            self.answers[mover][slot(last) % MOVE_SLOTS] = Some(won_by);
        }
        self.by_depth[path.len() % Self::DEPTHS] = Some(won_by);
    }

    pub fn suggest(&self, mover: Color, path: &[Move]) -> [Option<Move>; 2] {
        [
            path.last().and_then(|&last| self.answers[mover][slot(last) % MOVE_SLOTS]),
            self.by_depth[path.len() % Self::DEPTHS],
        ]
    }
}
