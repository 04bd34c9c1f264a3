//! Reads ladders: captures by one atari after another.

use ews_grid::{Color, Grid, Point, PointSet};

use crate::Board;

/// The ataris that one reading may try: a ladder across the largest board, with a wrong turn at each step.
const ATARIS: u32 = 100;

/// A ladder against one block, the prey. It ignores ko, and a prey that can capture a chasing block escapes.
pub struct Ladder<'a, const N: usize> {
    grid: &'a Grid<N>,
    prey: Color,
    ataris_left: u32,
}

impl<'a, const N: usize> Ladder<'a, N> {
    pub fn new(grid: &'a Grid<N>, prey: Color) -> Self {
        Self { grid, prey, ataris_left: ATARIS }
    }

    /// Whether the block that the prey makes by playing `exit` is caught.
    pub fn catches_after(&mut self, board: &Board<N>, exit: Point) -> bool {
        let board = board.place(self.grid, self.prey, exit).board;
        let block = self.grid.flood(PointSet::of(exit), board.stones[self.prey]);
        let liberties = self.grid.adjacent(block) & board.empty(self.grid);
        match liberties.len() {
            0 | 1 => true,
            2 => liberties.iter().any(|atari| self.catches_by(&board, block, atari)),
            _ => false,
        }
    }

    /// Whether playing on one of the two liberties of `block` catches it.
    pub fn catches_by(&mut self, board: &Board<N>, block: PointSet<N>, atari: Point) -> bool {
        let grid = self.grid;
        let border = grid.adjacent(block);
        let empty = board.empty(grid) - PointSet::of(atari);
        let Some(exit) = (border & empty).first() else { return false };
        if self.ataris_left == 0 || (grid.adjacent(PointSet::of(exit)) & empty).len() > 2 {
            return false;
        }
        self.ataris_left -= 1;
        let placement = board.place(grid, !self.prey, atari);
        let chasers = placement.board.stones[!self.prey];
        let in_atari = |chaser: PointSet<N>| !(grid.adjacent(chaser) & empty).has_several();
        placement.lost.is_empty()
            && placement.captured.is_empty()
            && !grid.components(grid.flood(border, chasers)).any(in_atari)
            && self.catches_after(&placement.board, exit)
    }
}

#[cfg(test)]
mod tests {
    use ews_grid::{ByColor, Size};

    use super::*;

    #[test]
    fn a_ladder_works_until_a_stone_stands_in_its_path() {
        let size = Size::new(9, 9).unwrap();
        let grid = Grid::<2>::new(size);
        let set = |points: &[(usize, usize)]| points.iter().filter_map(|&(x, y)| size.point(x, y)).collect();
        let caught = |white: &[(usize, usize)]| {
            let board = Board { stones: ByColor::new(set(&[(1, 2), (2, 1), (3, 1), (2, 3)]), set(white)) };
            Ladder::new(&grid, Color::White).catches_after(&board, size.point(3, 2).unwrap())
        };
        assert!(caught(&[(2, 2)]));
        assert!(!caught(&[(2, 2), (6, 6)]));
    }
}
