//! Open points between walls, and the rules of play there.
//!
//! A wall is a point whose owner is settled. It acts as a stone that cannot be captured, and so does every stone that
//! joins it. So regions shrink and fall apart as they are played.

use ews_grid::{ByColor, Color, Grid, Point, PointSet};
use multiversion::multiversion;

use crate::form::signed;
use crate::threats::Threats;

/// What stays the same throughout an endgame.
pub struct Terrain<const N: usize> {
    pub grid: Grid<N>,
    /// See [`Assumptions::guarded`](crate::Assumptions::guarded).
    pub guarded: ByColor<PointSet<N>>,
    pub threats: Threats,
    pub by_territory: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Region<const N: usize> {
    pub open: PointSet<N>,
    /// The stones that can still be captured. None is anchored for its own side.
    pub stones: ByColor<PointSet<N>>,
    /// The open points beside a wall of each side.
    pub anchored: ByColor<PointSet<N>>,
}

/// A region after a move.
pub struct Played<const N: usize> {
    pub region: Region<N>,
    /// Black's net gain in walls.
    pub points: i32,
    /// Where the opponent may not take straight back.
    pub ko: Option<Point>,
}

impl<const N: usize> Region<N> {
    #[inline]
    pub fn empty(&self) -> PointSet<N> {
        self.open - self.stones[Color::Black] - self.stones[Color::White]
    }

    #[inline]
    pub fn within(&self, points: PointSet<N>) -> Self {
        let (stones, anchored) = (self.stones.map(|it| it & points), self.anchored.map(|it| it & points));
        Self { open: self.open & points, stones, anchored }
    }

    /// The points where a stone of either side would join a wall.
    #[inline]
    pub fn contested(&self) -> PointSet<N> {
        self.anchored[Color::Black] & self.anchored[Color::White]
    }

    /// The part that interacts with `seed`.
    ///
    /// # Soundness
    /// A stone on a contested point is a wall at once. It needs no liberty, and it gives a contested neighbour no
    /// anchor that this lacked. So two such points do not affect each other.
    #[inline]
    pub fn part(&self, grid: &Grid<N>, seed: PointSet<N>) -> PointSet<N> {
        part_of(grid, seed & self.open, self.open, self.open - self.contested())
    }

    /// `None` for suicide.
    #[inline]
    pub fn play(&self, grid: &Grid<N>, color: Color, point: Point) -> Option<Played<N>> {
        let (mut region, stone) = (*self, PointSet::of(point));
        region.stones[color] |= stone;
        let (around, enemies) = (grid.adjacent(stone), self.stones[!color]);
        let mut captured = PointSet::EMPTY;
        if around.intersects(enemies) {
            captured = enemies - grid.flood(grid.adjacent(region.empty()), enemies);
            region.stones[!color] -= captured;
        }
        let (block, mut ko) = (grid.flood(stone, region.stones[color]), None);
        let mut points = 0;
        if self.anchored[color].contains(point) {
            points = region.build_wall(grid, color, block);
        } else {
            let liberties = grid.adjacent(block) & region.empty();
            if liberties.is_empty() {
                return None;
            }
            if !block.has_several() && !liberties.has_several() && !captured.has_several() {
                ko = captured.first();
            }
        }
        points += region.secure(grid, color);
        Some(Played { region, points, ko })
    }

    /// Makes walls of `blocks`, and returns what they score.
    #[inline]
    pub fn build_wall(&mut self, grid: &Grid<N>, color: Color, blocks: PointSet<N>) -> i32 {
        self.anchored[color] |= grid.adjacent(blocks);
        *self = self.within(self.open - blocks);
        signed(color, blocks.len() as i32)
    }

    /// Black's area less White's, as the region stands.
    pub fn score(&self, grid: &Grid<N>) -> i32 {
        let reach = |color| {
            let reached = grid.flood(self.anchored[color] | grid.adjacent(self.stones[color]), self.empty());
            (reached | self.stones[color]).len() as i32
        };
        reach(Color::Black) - reach(Color::White)
    }
}

/// The `open` points that `part` reaches, if each step is from or to a `plain` one.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn part_of<const N: usize>(
    grid: &Grid<N>,
    mut part: PointSet<N>,
    open: PointSet<N>,
    plain: PointSet<N>,
) -> PointSet<N> {
    let mut front = (part | grid.adjacent(part)) & plain;
    while !front.is_empty() {
        let inner = grid.flood(front, plain);
        part |= inner | (grid.adjacent(inner) & open);
        front = (grid.adjacent(part) & plain) - part;
    }
    part
}
