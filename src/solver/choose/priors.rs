//! Estimates that need no search: the priors of moves, and playouts.

use crate::go::Playouts;
use crate::grid::{ByColor, Color, Move, WIDE};
use crate::hex::{self, HexGrid};
use crate::search::Rng;
use crate::solver::Problem;

/// `moves`, the highest prior first.
pub fn by_prior(problem: &Problem, moves: Vec<Move>) -> Vec<Move> {
    let mut priors = Vec::new();
    match problem {
        Problem::Go(position, _) => Playouts::priors_in(position, &moves, &mut priors),
        Problem::Hex(position) => {
            let grid = HexGrid::new(position.size);
            hex::playout::priors(&grid, position.stones, position.mover, None, &moves, &mut priors);
        }
    }
    let mut rated: Vec<_> =
        moves.into_iter().zip(priors).map(|(mv, prior)| (mv, prior.wins / prior.visits)).collect();
    rated.sort_by(|a, b| a.1.total_cmp(&b.1));
    rated.into_iter().map(|(mv, _)| mv).collect()
}

/// Plays a position out between two fallible players.
pub struct Simulator {
    rng: Rng,
    playouts: Option<Playouts<WIDE>>,
}

impl Simulator {
    pub fn new(rng: Rng) -> Self {
        Self { rng, playouts: None }
    }

    /// What one game from `problem` is worth to `color`: 1 for a win and a half for a draw.
    pub fn worth(&mut self, problem: &Problem, color: Color) -> f32 {
        if let Some(outcome) = problem.final_outcome() {
            return outcome.worth(color);
        }
        let (mover, rng, played) = (problem.mover(), &mut self.rng, &mut ByColor::default());
        let winner = match problem {
            Problem::Go(position, komi) => {
                let playouts = self.playouts.get_or_insert_with(|| Playouts::new(position.size()));
                komi.winner(playouts.finish(position.board(), mover, rng).margin(position.grid()))
            }
            // Even a poor player sees a win in one.
            Problem::Hex(position) if super::cleanup::shortest_paths(position).0 == 1 => Some(mover),
            Problem::Hex(position) => {
                let grid = HexGrid::new(position.size);
                Some(hex::playout::run(&grid, position.stones, mover, None, rng, played))
            }
        };
        winner.map_or(0.5, |winner| f32::from(winner == color))
    }
}
