//! Estimates that need no search: the priors of moves, and Hex's playouts.

use crate::go::network::{Evaluator, View};
use crate::grid::{ByColor, Color, Move};
use crate::hex::{self, HexGrid};
use crate::search::Rng;
use crate::solver::{Problem, Scoring};

/// `moves`, the highest prior first.
pub fn by_prior(problem: &Problem, moves: Vec<Move>) -> Vec<Move> {
    let priors: Vec<f32> = match problem {
        Problem::Go(position, _) => {
            Evaluator::default().evaluate(&View::of(position, Scoring::Area)).priors(&moves)
        }
        Problem::Hex(position) => {
            let (grid, mut priors) = (HexGrid::new(position.size), Vec::new());
            hex::playout::priors(&grid, position.stones, position.mover, None, &moves, &mut priors);
            priors.into_iter().map(|prior| 1.0 - prior.wins / prior.visits).collect()
        }
    };
    let mut rated: Vec<_> = moves.into_iter().zip(priors).collect();
    rated.sort_by(|a, b| b.1.total_cmp(&a.1));
    rated.into_iter().map(|(mv, _)| mv).collect()
}

/// The winner of one game between two fallible players.
pub fn play_out(position: &hex::Position, rng: &mut Rng) -> Color {
    // Even a poor player sees a win in one.
    if super::cleanup::shortest_paths(position).0 == 1 {
        return position.mover;
    }
    let (grid, played) = (HexGrid::new(position.size), &mut ByColor::default());
    hex::playout::run(&grid, position.stones, position.mover, None, rng, played)
}
