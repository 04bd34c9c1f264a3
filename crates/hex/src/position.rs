//! A Hex position, as the engine keeps it and hands it to a solver. Its past does not matter.

use ews_grid::{ByColor, Color, Point, Size, WIDE, WideSet};

use super::HexGrid;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub size: Size,
    pub stones: ByColor<WideSet>,
    pub mover: Color,
}

impl Position {
    pub fn new(size: Size) -> Self {
        Self { size, stones: ByColor::default(), mover: Color::Black }
    }

    pub fn empty(&self) -> WideSet {
        HexGrid::new(self.size).empty(self.stones)
    }

    /// The side that has joined its edges.
    pub fn winner(&self) -> Option<Color> {
        let grid = HexGrid::<WIDE>::new(self.size);
        Color::BOTH.into_iter().find(|&color| grid.joins(color, self.stones[color]))
    }

    /// Puts a stone of either side on an empty cell, and gives the turn to the other.
    pub fn play(&mut self, color: Color, cell: Point) {
        debug_assert!(self.empty().contains(cell));
        self.stones[color].insert(cell);
        self.mover = !color;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_full_board_has_exactly_one_winner() {
        for (columns, rows) in [(1, 1), (1, 3), (4, 3), (3, 3)] {
            let grid = HexGrid::<1>::new(Size::new(columns, rows).unwrap());
            for bits in 0..1 << (columns * rows) {
                let black = ews_grid::PointSet::from_words([bits]);
                assert_ne!(grid.joins(Color::Black, black), grid.joins(Color::White, grid.all() - black));
            }
        }
    }

    #[test]
    fn only_the_short_diagonal_is_joined() {
        let winner = |cells: [usize; 2]| {
            let mut position = Position::new(Size::new(2, 2).unwrap());
            cells.into_iter().for_each(|cell| position.play(Color::Black, Point::new(cell)));
            position.winner()
        };
        assert_eq!(winner([1, 2]), Some(Color::Black));
        assert_eq!(winner([0, 3]), None);
    }
}
