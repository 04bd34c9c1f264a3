//! The game in progress as an endgame, and its solution in words.

use super::words::{by, cause, lead};
use super::{Engine, Notation};
use crate::grid::Color;
use crate::solver::{Endgame, EndgameSolution, Problem};

#[derive(Debug, thiserror::Error)]
#[error("an endgame is solved for its margin, and Hex has none")]
pub struct NotGo;

impl Engine {
    pub fn endgame(&self, mover: Color) -> Result<Endgame, NotGo> {
        let Problem::Go(position, _) = self.problem(mover) else { return Err(NotGo) };
        Ok(Endgame { position, scoring: self.settings.scoring, losses: self.game.losses() })
    }
}

pub(super) fn in_words(solution: &EndgameSolution, notation: Notation) -> String {
    let &EndgameSolution { low, high, best, stop, assumed, guarded, .. } = solution;
    let given = match assumed.len() {
        0 => "Proved".to_owned(),
        count if !guarded.is_empty() => {
            format!("If {count} assumed and {} guarded points hold", guarded.len())
        }
        1 => "If 1 assumed point holds".to_owned(),
        count => format!("If {count} assumed points hold"),
    };
    let margin = if low == high { lead(low) } else { format!("from {} to {}", lead(low), lead(high)) };
    let rest =
        stop.map_or_else(|| by(best, notation).replacen(' ', ", ", 1), |stop| format!("; {}", cause(stop)));
    format!("{given}: {margin} before komi{rest}.")
}
