//! Light playouts: uniformly random games, one at a time, for the win rate and initial work of a new node.

use ews_grid::{Color, Grid, PointSet};
use ews_search::Rng;
use rand::Rng as _;

use super::Board;
use super::path::State;

/// A playout knows only the simple ko, so it is cut off after this many moves per point. By judgement.
pub const MOVES_PER_POINT: usize = 3;

#[derive(Clone, Copy, Default)]
pub struct Rollout {
    /// Black's margin at the end.
    pub margin: i32,
    /// The sum of the branching factors on the way: equation 4.
    pub work: u32,
}

/// Plays uniformly among the moves that fill no eye. `EXACT` counts the legal moves of each position, where
/// otherwise the empty points stand in for them.
#[inline(always)]
pub fn run<const N: usize, const EXACT: bool>(grid: &Grid<N>, start: &State<N>, rng: &mut Rng) -> Rollout {
    let State { mut board, mut mover, mut ko, .. } = *start;
    let (mut passes, mut work) = (0, 0);
    for _ in 0..MOVES_PER_POINT * grid.size().cells() {
        let empty = board.empty(grid);
        let mut open = empty - ko;
        work += 1 + if EXACT { playable(grid, &board, mover, open) } else { open.len() as u32 };
        let eyes = empty - grid.adjacent(grid.all() - board.stones[mover]);
        passes += 1;
        ko = PointSet::EMPTY;
        while let Some(point) = open.nth(below(open.len(), rng)) {
            open.remove(point);
            // A false eye is filled once a block beside it has no other liberty.
            if eyes.contains(point)
                && board.without_liberties(grid, mover, empty - PointSet::of(point)).is_empty()
            {
                continue;
            }
            let placement = board.place(grid, mover, point);
            if placement.lost.is_empty() {
                (board, ko, passes) = (placement.board, placement.ko(grid, mover, point), 0);
                break;
            }
        }
        if passes == 2 {
            break;
        }
        mover = !mover;
    }
    Rollout { margin: board.margin(grid), work }
}

fn playable<const N: usize>(grid: &Grid<N>, board: &Board<N>, mover: Color, open: PointSet<N>) -> u32 {
    let enclosed = open - grid.adjacent(board.empty(grid));
    (open.len() - enclosed.iter().filter(|&point| !board.place(grid, mover, point).lost.is_empty()).count())
        as u32
}

/// A number under `bound`, with a bias too small to matter and no division.
#[inline(always)]
pub fn below(bound: usize, rng: &mut Rng) -> usize {
    ((u64::from(rng.next_u32()) * bound as u64) >> 32) as usize
}
