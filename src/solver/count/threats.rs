//! Reads whether a run of ataris captures living stones, which is what makes a move inside a territory necessary.

use super::blocks;
use crate::go::Board;
use crate::grid::{ByColor, Color, Grid, Point, WIDE, WideSet};

/// The most ataris in a run, and the most moves that one reading tries. By judgement.
const DEPTH: u32 = 5;
const MOVES: u32 = 2000;

/// The moves with which the opponent of `owner` would start to capture some of the `guarded` stones.
pub fn threats(grid: &Grid<WIDE>, board: &Board<WIDE>, owner: Color, guarded: WideSet) -> WideSet {
    let mut reading = Reading { grid, owner, guarded: guarded & board.stones[owner], moves_left: 0 };
    let first_moves = reading.attacks(board, grid.all());
    let works = |&point: &Point| {
        reading.moves_left = MOVES;
        reading.captures_by(board, point, DEPTH)
    };
    first_moves.iter().filter(works).collect()
}

/// The liberties of those blocks of `stones` that have at most `most`.
pub fn last_liberties(grid: &Grid<WIDE>, board: &Board<WIDE>, stones: WideSet, most: usize) -> WideSet {
    let whole = ByColor::from_fn(|color| grid.flood(stones, board.stones[color]));
    let liberties = blocks(grid, whole).map(|(_, block)| grid.adjacent(block) - board.occupied());
    liberties.filter(|liberties| liberties.len() <= most).fold(WideSet::EMPTY, |all, some| all | some)
}

/// The attacker wins every ko, since territory rules leave no ko open.
struct Reading<'a> {
    grid: &'a Grid<WIDE>,
    owner: Color,
    guarded: WideSet,
    moves_left: u32,
}

impl Reading<'_> {
    /// The ataris and captures of the guarded blocks that meet `near`.
    fn attacks(&self, board: &Board<WIDE>, near: WideSet) -> WideSet {
        let targets = self.grid.flood(self.guarded, board.stones[self.owner]) & near;
        last_liberties(self.grid, board, targets, 2)
    }

    fn captures_by(&mut self, board: &Board<WIDE>, point: Point, depth: u32) -> bool {
        let (grid, attacker) = (self.grid, !self.owner);
        let Some(moves_left) = self.moves_left.checked_sub(1) else { return false };
        self.moves_left = moves_left;
        let placed = board.place(grid, attacker, point);
        let (board, chain) = (&placed.board, grid.flood(WideSet::of(point), placed.board.stones[attacker]));
        let liberties = grid.adjacent(chain) - board.occupied();
        let can_be_retaken = liberties == placed.captured && !liberties.has_several();
        if placed.captured.intersects(self.guarded) {
            // A snapback wins a single stone back, and does no harm unless the attack can then start again.
            let is_snapback = can_be_retaken && chain.has_several();
            let Some(retake) = liberties.first().filter(|_| is_snapback) else { return true };
            let retaken = board.place(grid, self.owner, retake).board;
            return depth > 0
                && self
                    .attacks(&retaken, liberties)
                    .iter()
                    .any(|next| self.captures_by(&retaken, next, depth - 1));
        } else if !placed.lost.is_empty() || depth == 0 {
            return false;
        }
        let prey = grid.flood(grid.adjacent(WideSet::of(point)), board.stones[self.owner]);
        let chasers = (grid.adjacent(prey) & board.stones[attacker]) | chain;
        let ko = if can_be_retaken && !chain.has_several() { liberties } else { WideSet::EMPTY };
        let answers = last_liberties(grid, board, prey | chasers, 1) - ko;
        let fails = |answer: Point| {
            let placed = board.place(grid, self.owner, answer);
            let near = prey | grid.adjacent(chain | WideSet::of(answer) | placed.captured);
            !placed.lost.is_empty()
                || self
                    .attacks(&placed.board, near)
                    .iter()
                    .any(|next| self.captures_by(&placed.board, next, depth - 1))
        };
        !last_liberties(grid, board, prey, 1).is_empty() && answers.iter().all(fails)
    }
}
