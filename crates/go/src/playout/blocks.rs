//! A Go board that keeps its blocks, their liberties and each point's 3x3 surroundings up to date.

use ews_grid::{Color, Grid, Point, PointSet, Size};

use super::shapes::{self, Pattern3x3};
use crate::{Board, capture};

/// Neighbour tables for one board size.
#[derive(Clone, Debug)]
pub struct Geometry<const N: usize> {
    pub grid: Grid<N>,
    sides: Vec<PointSet<N>>,
    rings: Vec<PointSet<N>>,
    /// In the order of [`shapes::RING`]. One spare index stands for all that is off the board.
    around: Vec<[u16; 8]>,
    /// The surroundings on an empty board.
    bare: Vec<Pattern3x3>,
}

impl<const N: usize> Geometry<N> {
    pub fn new(size: Size) -> Self {
        let ring = |point: Point| {
            let (column, row) = size.locate(point);
            shapes::RING.map(|(x, y)| size.point(column.wrapping_add_signed(x), row.wrapping_add_signed(y)))
        };
        let rings = || size.points().map(ring);
        let index = |point: Option<Point>| point.map_or(size.cells(), Point::index) as u16;
        Self {
            grid: Grid::new(size),
            sides: rings().map(|ring| ring.into_iter().take(4).flatten().collect()).collect(),
            rings: rings().map(|ring| ring.into_iter().flatten().collect()).collect(),
            around: rings().map(|ring| ring.map(index)).collect(),
            bare: rings()
                .chain([[None; 8]])
                .map(|ring| Pattern3x3::bare(ring.map(|p| p.is_none())))
                .collect(),
        }
    }

    #[inline(always)]
    pub fn sides(&self, point: Point) -> PointSet<N> {
        self.sides[point.index()]
    }

    /// The points that share a side or a corner with `point`.
    #[inline(always)]
    pub fn ring(&self, point: Point) -> PointSet<N> {
        self.rings[point.index()]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Block<const N: usize> {
    pub stones: PointSet<N>,
    pub liberties: PointSet<N>,
}

impl<const N: usize> Block<N> {
    #[inline(always)]
    pub fn has_two_liberties(&self) -> bool {
        let rest = self.liberties - self.liberties.lowest();
        !rest.is_empty() && !rest.has_several()
    }
}

#[derive(Clone, Debug)]
pub struct Blocks<const N: usize> {
    board: Board<N>,
    empty: PointSet<N>,
    in_atari: PointSet<N>,
    ko: PointSet<N>,
    /// For each stone, where in `blocks` its block is.
    heads: Vec<u16>,
    blocks: Vec<Block<N>>,
    surroundings: Vec<Pattern3x3>,
    /// The empty points in any order, and each one's index in that list.
    vacancies: Vec<Point>,
    places: Vec<u16>,
}

impl<const N: usize> Blocks<N> {
    pub fn new(geometry: &Geometry<N>) -> Self {
        let cells = geometry.grid.size().cells();
        Self {
            board: Board::default(),
            empty: geometry.grid.all(),
            in_atari: PointSet::EMPTY,
            ko: PointSet::EMPTY,
            heads: vec![0; cells],
            blocks: vec![Block::default(); cells],
            surroundings: geometry.bare.clone(),
            vacancies: geometry.grid.all().iter().collect(),
            places: (0..cells as u16).collect(),
        }
    }

    #[inline(always)]
    pub fn load(&mut self, geometry: &Geometry<N>, board: &Board<N>, ko: PointSet<N>) {
        let grid = &geometry.grid;
        (self.board, self.empty, self.in_atari, self.ko) = (*board, board.empty(grid), PointSet::EMPTY, ko);
        self.surroundings.copy_from_slice(&geometry.bare);
        self.vacancies.clear();
        self.empty.iter().for_each(|point| self.vacate(point));
        for color in Color::BOTH {
            for stones in grid.components(board.stones[color]) {
                let head = stones.first().map_or(0, Point::index);
                for stone in stones {
                    self.heads[stone.index()] = head as u16;
                    self.toggle(geometry, color, stone);
                }
                self.store(head, Block { stones, liberties: grid.adjacent(stones) & self.empty });
            }
        }
    }

    #[inline(always)]
    pub fn board(&self) -> &Board<N> {
        &self.board
    }

    #[inline(always)]
    pub fn stones(&self, color: Color) -> PointSet<N> {
        self.board.stones[color]
    }

    #[inline(always)]
    pub fn empty(&self) -> PointSet<N> {
        self.empty
    }

    /// The stones of `color` whose blocks have one liberty.
    #[inline(always)]
    pub fn in_atari(&self, color: Color) -> PointSet<N> {
        self.in_atari & self.stones(color)
    }

    #[inline(always)]
    pub fn ko(&self) -> PointSet<N> {
        self.ko
    }

    #[inline(always)]
    pub fn surroundings(&self, point: Point) -> Pattern3x3 {
        self.surroundings[point.index()]
    }

    #[inline(always)]
    pub fn vacancies(&self) -> &[Point] {
        &self.vacancies
    }

    #[inline(always)]
    pub fn swap_vacancies(&mut self, a: usize, b: usize) {
        self.vacancies.swap(a, b);
        self.places[self.vacancies[a].index()] = a as u16;
        self.places[self.vacancies[b].index()] = b as u16;
    }

    #[inline(always)]
    pub fn block(&self, stone: Point) -> &Block<N> {
        &self.blocks[self.head(stone)]
    }

    /// The blocks that hold any of `stones`, once each.
    #[inline(always)]
    pub fn blocks_of(&self, mut stones: PointSet<N>) -> impl Iterator<Item = &Block<N>> {
        std::iter::from_fn(move || {
            let block = self.block(stones.first()?);
            stones -= block.stones;
            Some(block)
        })
    }

    /// The block that a stone of `color` on the empty `point` would be part of.
    #[inline(always)]
    pub fn block_after(&self, geometry: &Geometry<N>, color: Color, point: Point) -> Block<N> {
        let sides = geometry.sides(point);
        let mut joined = Block { stones: PointSet::of(point), liberties: sides & self.empty };
        for block in self.blocks_of(sides & self.stones(color)) {
            joined.stones |= block.stones;
            joined.liberties |= block.liberties;
        }
        for prey in self.blocks_of(sides & self.in_atari(!color)) {
            joined.liberties |= geometry.grid.adjacent(joined.stones) & prey.stones;
        }
        joined.liberties.remove(point);
        joined
    }

    pub fn pass(&mut self) {
        self.ko = PointSet::EMPTY;
    }

    /// Makes a move that is not suicide.
    #[inline(always)]
    pub fn place(&mut self, geometry: &Geometry<N>, color: Color, point: Point) {
        let (stone, sides) = (PointSet::of(point), geometry.sides(point));
        self.swap_vacancies(usize::from(self.places[point.index()]), self.vacancies.len() - 1);
        self.vacancies.pop();
        self.empty -= stone;
        self.toggle(geometry, color, point);

        let mut captured = PointSet::EMPTY;
        self.update(sides & self.stones(!color), |block| {
            block.liberties -= stone;
            if block.liberties.is_empty() {
                captured |= block.stones;
            }
        });

        let mut friends = sides & self.stones(color);
        let head = friends.first().map_or(point.index(), |friend| self.head(friend));
        let mut joined = Block { stones: stone, liberties: sides & self.empty };
        self.heads[point.index()] = head as u16;
        while let Some(friend) = friends.first() {
            let block = *self.block(friend);
            if self.head(friend) != head {
                block.stones.iter().for_each(|stone| self.heads[stone.index()] = head as u16);
            }
            joined.stones |= block.stones;
            joined.liberties |= block.liberties - stone;
            friends -= block.stones;
        }
        self.board.stones[color] |= stone;
        self.store(head, joined);

        self.ko = PointSet::EMPTY;
        if !captured.is_empty() {
            if capture::is_ko(sides, self.stones(!color) - captured, captured) {
                self.ko = captured;
            }
            self.remove(geometry, !color, captured);
        }
    }

    fn remove(&mut self, geometry: &Geometry<N>, color: Color, captured: PointSet<N>) {
        self.board.stones[color] -= captured;
        self.in_atari -= captured;
        self.empty |= captured;
        for point in captured {
            self.vacate(point);
            self.toggle(geometry, color, point);
        }
        let grid = &geometry.grid;
        self.update(grid.adjacent(captured) & self.stones(!color), |block| {
            block.liberties |= grid.adjacent(block.stones) & captured;
        });
    }

    /// Changes the liberties of each block that holds any of `stones`.
    #[inline(always)]
    fn update(&mut self, mut stones: PointSet<N>, mut change: impl FnMut(&mut Block<N>)) {
        while let Some(stone) = stones.first() {
            let mut block = *self.block(stone);
            change(&mut block);
            self.store(self.head(stone), block);
            stones -= block.stones;
        }
    }

    #[inline(always)]
    fn store(&mut self, head: usize, block: Block<N>) {
        self.blocks[head] = block;
        let in_atari = if block.liberties.has_several() { PointSet::EMPTY } else { block.stones };
        self.in_atari = (self.in_atari - block.stones) | in_atari;
    }

    #[inline(always)]
    fn head(&self, stone: Point) -> usize {
        usize::from(self.heads[stone.index()])
    }

    #[inline(always)]
    fn vacate(&mut self, point: Point) {
        self.places[point.index()] = self.vacancies.len() as u16;
        self.vacancies.push(point);
    }

    /// Updates the 3x3 patterns around `point` when a stone is added or removed.
    #[inline(always)]
    fn toggle(&mut self, geometry: &Geometry<N>, color: Color, point: Point) {
        for (direction, neighbor) in geometry.around[point.index()].into_iter().enumerate() {
            self.surroundings[usize::from(neighbor)].toggle(shapes::opposite(direction), color);
        }
    }
}

#[cfg(test)]
mod tests {
    use ews_search::Rng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    #[test]
    fn incremental_state_matches_the_plain_board_over_random_games() {
        let mut rng = Rng::seed_from_u64(1);
        for (columns, rows) in [(2, 2), (7, 1), (5, 4), (9, 9)] {
            let geometry = Geometry::<2>::new(Size::new(columns, rows).unwrap());
            let (mut blocks, mut fresh) = (Blocks::new(&geometry), Blocks::new(&geometry));
            for _ in 0..2000 {
                let color = Color::BOTH[rng.random_range(0..2)];
                let point = blocks.vacancies()[rng.random_range(0..blocks.vacancies().len())];
                let placement = blocks.board().place(&geometry.grid, color, point);
                let foreseen = blocks.block_after(&geometry, color, point);
                assert_eq!(foreseen.liberties.is_empty(), !placement.lost.is_empty());
                if foreseen.liberties.is_empty() {
                    continue;
                }
                blocks.place(&geometry, color, point);
                fresh.load(&geometry, &placement.board, placement.ko(&geometry.grid, color, point));
                assert_eq!(*blocks.block(point), foreseen);
                assert_eq!(
                    (blocks.board, blocks.in_atari, blocks.ko),
                    (fresh.board, fresh.in_atari, fresh.ko)
                );
                assert_eq!(blocks.vacancies.iter().copied().collect::<PointSet<2>>(), fresh.empty);
                assert!(fresh.board.occupied().iter().all(|stone| blocks.block(stone) == fresh.block(stone)));
                assert!(fresh.empty.iter().all(|at| blocks.surroundings(at) == fresh.surroundings(at)));
            }
        }
    }
}
