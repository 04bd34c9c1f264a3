//! The moves that bring a decided game nearer its end.

use std::time::Instant;

use super::priors;
use crate::go::{self, Board};
use crate::grid::{Color, Move, WIDE, WideSet};
use crate::hex::{self, HexGrid};
use crate::solver::{Count, Problem, Scoring};

/// What the side to move has left to do.
pub struct Cleanup {
    /// In order of prior. In Go, captures and then dame; in Hex, the cells on shortest paths.
    pub moves: Vec<Move>,
    /// Whether the opponent has dead stones on the board.
    pub has_dead_stones: bool,
}

impl Cleanup {
    pub fn new(problem: &Problem, deadline: Option<Instant>) -> Self {
        let ranked = |points: WideSet| priors::by_prior(problem, points.iter().map(Move::Place).collect());
        match problem {
            Problem::Go(position, _) => {
                let Count { dead, .. } = Count::new(position, Scoring::Area, deadline);
                let dead_stones = dead & position.board().stones[!position.mover()];
                let captures = capturing_points(position, dead_stones);
                let mut moves =
                    [ranked(captures), ranked(neutral_points(position, dead) - captures)].concat();
                moves.retain(|&mv| position.after(position.mover(), mv).is_ok());
                Self { moves, has_dead_stones: !dead_stones.is_empty() }
            }
            Problem::Hex(position) => {
                Self { moves: ranked(shortest_paths(position).1), has_dead_stones: false }
            }
        }
    }
}

/// Whether a pass would end the game.
pub fn follows_pass(problem: &Problem) -> bool {
    matches!(problem, Problem::Go(position, _) if position.now().passes > 0)
}

/// The liberties of `dead_stones` or, where the mover is short of liberties to fill them, the approach moves.
fn capturing_points(position: &go::Position, dead_stones: WideSet) -> WideSet {
    let (grid, board) = (position.grid(), position.board());
    let empty = board.empty(grid);
    let liberties = grid.adjacent(dead_stones) & empty;
    let safe = safe_among(position, liberties);
    if !safe.is_empty() {
        return safe;
    }
    let surrounding = grid.flood(grid.adjacent(liberties), board.stones[position.mover()]);
    let short =
        grid.components(surrounding).map(|block| grid.adjacent(block) & empty).filter(|own| own.len() <= 2);
    safe_among(position, short.flatten().collect()) | liberties
}

/// The dame, once `dead` is removed, that the mover can safely fill.
fn neutral_points(position: &go::Position, dead: WideSet) -> WideSet {
    let living = Board { stones: position.board().stones.map(|stones| stones - dead) };
    let area = living.area(position.grid());
    safe_among(position, position.board().empty(position.grid()) - area[Color::Black] - area[Color::White])
}

/// The empty `points` where a stone of the mover's captures, or has two liberties.
pub fn safe_among(position: &go::Position, points: WideSet) -> WideSet {
    let (grid, mover) = (position.grid(), position.mover());
    let is_safe = |&point: &_| {
        let go::Placement { board, captured, .. } = position.board().place(grid, mover, point);
        let block = grid.flood(WideSet::of(point), board.stones[mover]);
        !captured.is_empty() || (grid.adjacent(block) & board.empty(grid)).has_several()
    };
    points.iter().filter(is_safe).collect()
}

/// The fewest stones with which the mover would join its edges, and the cells of all such paths.
pub fn shortest_paths(position: &hex::Position) -> (usize, WideSet) {
    let grid = HexGrid::<WIDE>::new(position.size);
    let (own, empty) = (position.stones[position.mover], grid.empty(position.stones));
    // From each edge, the empty cells that the first stone of a path can take, then the second, and so on.
    let [near, far] = grid.edges(position.mover).map(|edge| {
        let mut layers: Vec<WideSet> = Vec::new();
        let mut reached = WideSet::EMPTY;
        loop {
            reached |= grid.flood(edge | grid.adjacent(reached), own);
            let layer = ((edge | grid.adjacent(reached)) & empty) - reached;
            if layer.is_empty() {
                return layers;
            }
            reached |= layer;
            layers.push(layer);
        }
    });
    let on_paths = |length: usize| -> WideSet {
        let meeting = |step: usize| Some(*near.get(step)? & *far.get(length - 1 - step)?);
        (0..length).filter_map(meeting).flatten().collect()
    };
    let mut paths = (1..near.len() + far.len()).map(|length| (length, on_paths(length)));
    paths.find(|(_, cells)| !cells.is_empty()).unwrap_or((usize::MAX, WideSet::EMPTY))
}
