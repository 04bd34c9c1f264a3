//! Killer moves: those that lately won in positions like the present one.

use super::{ByColor, Color, MoveIndex};

/// The length of tables by move. In a game with more moves, some share an entry.
pub const MOVE_SLOTS: usize = 512;

pub fn slot(mv: impl MoveIndex) -> usize {
    mv.index() % MOVE_SLOTS
}

#[derive(Clone)]
pub struct Killers<M> {
    /// Counter moves: each side's last winning answer to each move.
    answers: ByColor<Vec<Option<M>>>,
    /// The last winning move at each depth, most often that of a sibling.
    by_depth: Vec<Option<M>>,
}

impl<M: MoveIndex> Default for Killers<M> {
    fn default() -> Self {
        Self { answers: ByColor::from_fn(|_| vec![None; MOVE_SLOTS]), by_depth: vec![None; Self::DEPTHS] }
    }
}

impl<M: MoveIndex> Killers<M> {
    /// Deeper lines share entries.
    const DEPTHS: usize = 256;

    pub fn note(&mut self, mover: Color, path: &[M], won_by: M) {
        if let Some(&last) = path.last() {
            self.answers[mover][slot(last)] = Some(won_by);
        }
        self.by_depth[path.len() % Self::DEPTHS] = Some(won_by);
    }

    pub fn suggest(&self, mover: Color, path: &[M]) -> [Option<M>; 2] {
        [
            path.last().and_then(|&last| self.answers[mover][slot(last)]),
            self.by_depth[path.len() % Self::DEPTHS],
        ]
    }
}
