//! What the network is shown of a position. Everything is from the mover's point of view, and komi is not among it.

use ews_grid::{ByColor, Color, Grid, Point, Size, WIDE, WideSet};
use multiversion::multiversion;

use crate::ladder::Ladder;
use crate::path::Path;
use crate::{Board, Position, Scoring, benson};

// The planes. Those of `Side` come twice: the mover's, and then the opponent's.
const ON_BOARD: u32 = 0;
const KO: u32 = 1;
/// Two planes: the last move, and the one before.
const LAST_MOVES: u32 = 2;
/// An empty point whose region touches one colour only.
const ENCLOSED: u32 = 4;
/// Two planes: the blocks with at least this many stones.
const LARGE_BLOCKS: (u32, [usize; 2]) = (5, [4, 10]);
/// Stones that a ladder catches if their opponent moves first, or if they are in atari, whoever does.
const IN_LADDER: u32 = 7;
const SIDES: [u32; 2] = [8, 20];

/// The planes that each side has, counted from its first.
mod side {
    pub const STONE: u32 = 0;
    /// Four planes: the blocks with one to four liberties.
    pub const LIBERTIES: u32 = 1;
    /// Four planes: the moves that leave their block none to three.
    pub const LIBERTIES_AFTER: u32 = 5;
    pub const CAPTURES: u32 = 9;
    pub const STARTS_LADDER: u32 = 10;
    /// By Benson's rule.
    pub const SAFE: u32 = 11;
}

/// All that an evaluation depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct View {
    pub size: Size,
    pub board: Board<WIDE>,
    pub mover: Color,
    pub by_territory: bool,
    /// The point where the mover may not take a ko straight back.
    pub ko: Option<Point>,
    /// The last move and the one before, as far as they placed stones.
    pub last_moves: [Option<Point>; 2],
}

impl View {
    pub fn of(position: &Position, scoring: Scoring) -> Self {
        Self::along(position.size(), &Path::new(position.grid(), position), scoring)
    }

    pub(crate) fn along<const N: usize>(size: Size, path: &Path<N>, scoring: Scoring) -> Self {
        let mut last_moves = [None; 2];
        let mut after = &path.now;
        for (last_move, before) in last_moves.iter_mut().zip(path.before().iter().rev()) {
            let placed = after.board.occupied() - before.board.occupied();
            if placed.len() != 1 || !placed.is_subset(after.board.stones[!after.mover]) {
                break;
            }
            (*last_move, after) = (placed.first(), before);
        }
        let (board, mover, ko) = (path.now.board.resize(), path.now.mover, path.now.ko.first());
        Self { size, board, mover, by_territory: scoring == Scoring::Territory, ko, last_moves }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Inputs {
    pub size: Size,
    pub by_territory: bool,
    /// For each point, a bit for each plane.
    pub points: Vec<u32>,
}

impl Inputs {
    pub fn of(grid: &Grid<WIDE>, view: &View) -> Self {
        let View { size, by_territory, .. } = *view;
        let mut inputs = Self { size, by_territory, points: vec![1 << ON_BOARD; size.cells()] };
        mark_planes(&mut inputs, grid, view);
        inputs
    }

    #[inline(always)]
    fn mark(&mut self, plane: u32, points: impl IntoIterator<Item = Point>) {
        points.into_iter().for_each(|point| self.points[point.index()] |= 1 << plane);
    }
}

struct Block {
    color: Color,
    stones: WideSet,
    liberties: WideSet,
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt+lzcnt"))]
fn mark_planes(inputs: &mut Inputs, grid: &Grid<WIDE>, view: &View) {
    let (board, empty) = (&view.board, view.board.empty(grid));
    let first_plane = ByColor::from_fn(|color| SIDES[usize::from(color != view.mover)]);
    inputs.mark(KO, view.ko);
    inputs.mark(LAST_MOVES, view.last_moves[0]);
    inputs.mark(LAST_MOVES + 1, view.last_moves[1]);
    let area = board.area(grid);
    inputs.mark(ENCLOSED, (area[Color::Black] | area[Color::White]) & empty);

    let mut blocks = Vec::new();
    for color in Color::BOTH {
        let stones = board.stones[color];
        inputs.mark(first_plane[color] + side::STONE, stones);
        if let Some(safe) = benson::safe(grid, stones, 0) {
            inputs.mark(first_plane[color] + side::SAFE, safe.all());
        }
        for stones in grid.components(stones) {
            blocks.push(Block { color, stones, liberties: grid.adjacent(stones) & empty });
        }
    }
    let in_atari = blocks.iter().filter(|block| !block.liberties.has_several());
    let in_atari = in_atari.fold(WideSet::EMPTY, |stones, block| stones | block.stones);
    for block in &blocks {
        mark_block(inputs, grid, board, block, in_atari, first_plane);
    }
    for color in Color::BOTH {
        mark_moves(inputs, grid, board, &blocks, color, first_plane[color]);
    }
}

#[inline(always)]
fn mark_block(
    inputs: &mut Inputs,
    grid: &Grid<WIDE>,
    board: &Board<WIDE>,
    &Block { color, stones, liberties }: &Block,
    in_atari: WideSet,
    first_plane: ByColor<u32>,
) {
    for (plane, least) in (LARGE_BLOCKS.0..).zip(LARGE_BLOCKS.1) {
        if stones.len() >= least {
            inputs.mark(plane, stones);
        }
    }
    let count = liberties.len() as u32;
    if (1..=4).contains(&count) {
        inputs.mark(first_plane[color] + side::LIBERTIES + count - 1, stones);
    }
    if count == 1 {
        inputs.mark(first_plane[!color] + side::CAPTURES, liberties);
        let can_capture = grid.adjacent(stones).intersects(in_atari);
        if !can_capture && liberties.iter().all(|exit| Ladder::new(grid, color).catches_after(board, exit)) {
            inputs.mark(IN_LADDER, stones);
        }
    } else if count == 2 {
        for atari in liberties {
            if Ladder::new(grid, color).catches_by(board, stones, atari) {
                inputs.mark(IN_LADDER, stones);
                inputs.mark(first_plane[!color] + side::STARTS_LADDER, [atari]);
            }
        }
    }
}

/// Marks the moves of `color` that leave their block short of liberties.
#[inline(always)]
fn mark_moves(
    inputs: &mut Inputs,
    grid: &Grid<WIDE>,
    board: &Board<WIDE>,
    blocks: &[Block],
    color: Color,
    first_plane: u32,
) {
    let empty = board.empty(grid);
    // A point with four empty neighbours, or beside a block with five liberties, has enough.
    let (mut candidates, mut captures) = (empty - grid.interior(empty), WideSet::EMPTY);
    let mut short = Vec::new();
    for block in blocks {
        match (block.color == color, block.liberties.len()) {
            (true, 5..) => candidates -= block.liberties,
            (true, _) => short.push(block.liberties),
            (false, 1) => captures |= block.liberties,
            (false, _) => {}
        }
    }
    for point in candidates {
        let stone = WideSet::of(point);
        let liberties = if captures.contains(point) {
            let after = board.place(grid, color, point).board;
            grid.adjacent(grid.flood(stone, after.stones[color])) & after.empty(grid)
        } else {
            let joined = short.iter().filter(|liberties| liberties.contains(point));
            joined.fold(grid.adjacent(stone) & empty, |all, &liberties| all | liberties) - stone
        };
        if let count @ 0..4 = liberties.len() as u32 {
            inputs.mark(first_plane + side::LIBERTIES_AFTER + count, [point]);
        }
    }
}

#[cfg(test)]
mod tests {
    use ews_grid::Move;

    use super::*;
    use crate::Rules;
    use crate::testing::{go_position, rng};

    fn inputs(position: &Position) -> Inputs {
        Inputs::of(position.grid(), &View::of(position, Scoring::Area))
    }

    fn plane(inputs: &Inputs, plane: u32) -> WideSet {
        inputs.size.points().filter(|point| inputs.points[point.index()] >> plane & 1 == 1).collect()
    }

    #[test]
    fn the_liberties_after_a_move_are_those_of_playing_it() {
        for seed in 0..200 {
            let position = go_position(&[(5, 5), (9, 9), (13, 7)], &mut rng(seed));
            let (grid, board, inputs) = (position.grid(), position.board(), inputs(&position));
            for (color, first) in [position.mover(), !position.mover()].into_iter().zip(SIDES) {
                let liberties = |point| {
                    let after = board.place(grid, color, point).board;
                    (grid.adjacent(grid.flood(WideSet::of(point), after.stones[color])) & after.empty(grid))
                        .len()
                };
                for count in 0..4 {
                    let expected =
                        board.empty(grid).iter().filter(|&point| liberties(point) == count).collect();
                    assert_eq!(
                        plane(&inputs, first + side::LIBERTIES_AFTER + count as u32),
                        expected,
                        "{seed}"
                    );
                }
            }
        }
    }

    #[test]
    fn a_ladder_and_the_last_moves_are_marked() {
        let size = Size::new(9, 9).unwrap();
        let at = |column, row| size.point(column, row).unwrap();
        let mut position = Position::new(size, Rules::default());
        for point in [at(1, 2), at(2, 1), at(3, 1)] {
            position.play(Color::Black, Move::Place(point)).unwrap();
        }
        position.play(Color::White, Move::Place(at(2, 2))).unwrap();
        let inputs = inputs(&position);
        let marked = [IN_LADDER, SIDES[0] + side::STARTS_LADDER, LAST_MOVES, LAST_MOVES + 1];
        assert_eq!(
            marked.map(|it| plane(&inputs, it)),
            [at(2, 2), at(2, 3), at(2, 2), at(3, 1)].map(WideSet::of)
        );
    }
}
