//! Carries the assumptions of one answer on to the next, so that a line is judged by the same ones throughout.

use ews_endgame::{Answer, Assumptions};

use super::Endgame;
use crate::go::{Position, Scoring};
use crate::grid::{ByColor, Color, WideSet};

/// The assumptions of the last answer, with its position and the one after its move.
#[derive(Default)]
pub struct EndgameLine(Option<(Vec<Position>, Scoring, Assumptions)>);

impl EndgameLine {
    pub(super) fn of(endgame: &Endgame, answer: &Answer) -> Self {
        Self(answer.best.map(|mv| {
            let mut positions = vec![endgame.position.clone()];
            // A ko threat unsettles the points that it is played among.
            if answer.moves().contains(&mv) {
                let mut next = endgame.position.clone();
                next.play_recorded(next.mover(), mv);
                positions.push(next);
            }
            (positions, endgame.scoring, answer.assumptions)
        }))
    }

    /// Those that apply to `endgame`, unless the `proved` points refute them.
    pub(super) fn assumptions_for(&self, endgame: &Endgame, proved: ByColor<WideSet>) -> Option<Assumptions> {
        let (positions, scoring, assumptions) = self.0.as_ref()?;
        let is_refuted =
            Color::BOTH.into_iter().any(|color| assumptions.settled[color].intersects(proved[!color]));
        (positions.contains(&endgame.position) && *scoring == endgame.scoring && !is_refuted)
            .then_some(*assumptions)
    }
}
