//! Stones on a Go board: captures and area, with no notion of turn or history.

use ews_grid::{ByColor, Color, Grid, Point, PointSet};

use super::capture;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Board<const N: usize> {
    pub stones: ByColor<PointSet<N>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Placement<const N: usize> {
    pub board: Board<N>,
    /// The opponent's stones that came off.
    pub captured: PointSet<N>,
    /// The mover's own stones that came off, the new one among them; empty unless the move is suicide.
    pub lost: PointSet<N>,
}

impl<const N: usize> Board<N> {
    pub fn resize<const M: usize>(self) -> Board<M> {
        Board { stones: self.stones.map(PointSet::resize) }
    }

    #[inline(always)]
    pub fn occupied(&self) -> PointSet<N> {
        self.stones[Color::Black] | self.stones[Color::White]
    }

    #[inline(always)]
    pub fn empty(&self, grid: &Grid<N>) -> PointSet<N> {
        grid.all() - self.occupied()
    }

    /// The stones of `color` whose blocks have no liberty among `liberties`.
    #[inline(always)]
    pub fn without_liberties(&self, grid: &Grid<N>, color: Color, liberties: PointSet<N>) -> PointSet<N> {
        self.stones[color] - capture::survivors(grid, self.stones[color], grid.adjacent(liberties))
    }

    /// Puts a stone on the empty `point`. Every block on the board must have a liberty.
    #[inline(always)]
    pub fn place(&self, grid: &Grid<N>, color: Color, point: Point) -> Placement<N> {
        let stone = PointSet::of(point);
        let mut board = *self;
        board.stones[color] |= stone;
        let empty = board.empty(grid);
        let around = grid.adjacent(stone);
        let captured = capture::captured(grid, around, board.stones[!color], grid.adjacent(empty));
        board.stones[!color] -= captured;
        let mut lost = PointSet::EMPTY;
        if !around.intersects(empty | captured) {
            lost = board.without_liberties(grid, color, empty | captured);
            board.stones[color] -= lost;
        }
        Placement { board, captured, lost }
    }

    /// Each side's stones, with the empty points that reach no stone of the other.
    #[inline(always)]
    pub fn area(&self, grid: &Grid<N>) -> ByColor<PointSet<N>> {
        let empty = self.empty(grid);
        let black = grid.flood(grid.adjacent(self.stones[Color::Black]), empty);
        let white = grid.flood(grid.adjacent(self.stones[Color::White]), empty);
        ByColor::new(self.stones[Color::Black] | (black - white), self.stones[Color::White] | (white - black))
    }

    /// Black's area less White's, as the board stands and before komi.
    #[inline(always)]
    pub fn margin(&self, grid: &Grid<N>) -> i32 {
        let area = self.area(grid);
        area[Color::Black].len() as i32 - area[Color::White].len() as i32
    }
}

impl<const N: usize> Placement<N> {
    /// The ko point: where the opponent could at once recapture the lone stone at `point`.
    #[inline(always)]
    pub fn ko(&self, grid: &Grid<N>, color: Color, point: Point) -> PointSet<N> {
        let is_ko =
            capture::is_ko(grid.adjacent(PointSet::of(point)), self.board.stones[!color], self.captured);
        if is_ko { self.captured } else { PointSet::EMPTY }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use ews_grid::Size;

    use super::*;

    fn reachable_boards(side: usize) -> usize {
        let grid = Grid::<1>::new(Size::new(side, side).unwrap());
        let mut seen = HashSet::from([Board::default()]);
        let mut queue = vec![Board::default()];
        while let Some(board) = queue.pop() {
            for point in board.empty(&grid) {
                for color in Color::BOTH {
                    let next = board.place(&grid, color, point).board;
                    if seen.insert(next) {
                        queue.push(next);
                    }
                }
            }
        }
        seen.len()
    }

    #[test]
    fn play_reaches_the_known_number_of_legal_positions() {
        assert_eq!([1, 2, 3].map(reachable_boards), [1, 57, 12_675]);
    }
}
