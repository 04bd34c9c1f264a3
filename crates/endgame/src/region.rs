//! Open points between walls, and the rules of play there.
//!
//! A wall is a point whose owner is settled. It acts as a stone that cannot be captured, and so does every stone that
//! joins it. So regions shrink and fall apart as they are played.

use ews_grid::{ByColor, Color, Grid, Point, PointSet};

use crate::form::signed;

/// What stays the same throughout an endgame.
pub struct Terrain<const N: usize> {
    pub grid: Grid<N>,
    /// See [`Assumptions::guarded`](crate::Assumptions::guarded).
    pub guarded: ByColor<PointSet<N>>,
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
        let contested = self.contested();
        seed.spread(self.open, |set| grid.adjacent(set - contested) | (grid.adjacent(set) - contested))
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

    /// Makes walls of the blocks with two liberties that touch nothing but the block and its side's walls.
    ///
    /// # Soundness
    /// An enemy stone on either would be suicide while the other is empty.
    #[inline]
    pub fn secure(&mut self, grid: &Grid<N>, color: Color) -> i32 {
        let stones = self.stones[color];
        let eyes = (self.empty() & grid.adjacent(stones))
            - self.anchored[!color]
            - grid.adjacent(self.open - stones);
        if !eyes.has_several() {
            return 0;
        }
        let is_safe = |&block: &PointSet<N>| {
            ((eyes & grid.adjacent(block)) - grid.adjacent(stones - block)).has_several()
        };
        match grid.components(stones).find(is_safe) {
            Some(block) => self.build_wall(grid, color, block) + self.secure(grid, color),
            None => 0,
        }
    }

    /// The side that gets all of this part, whoever moves first.
    ///
    /// # Soundness
    /// With no wall to join, the opponent needs two liberties that the owner cannot fill, and that are not
    /// neighbours. The owner can fill any anchored point, and guarded points are assumed to give no eye.
    #[inline]
    pub fn owner(&self, terrain: &Terrain<N>) -> Option<Color> {
        Color::BOTH.into_iter().find(|&color| {
            let room = self.open - self.anchored[color] - terrain.guarded[color] - self.stones[!color];
            let is_cramped =
                || !room.has_several() || (room.len() == 2 && terrain.grid.adjacent(room).intersects(room));
            self.anchored[!color].is_empty() && !self.anchored[color].is_empty() && is_cramped()
        })
    }

    /// Black's area less White's, as the region stands.
    pub fn score(&self, grid: &Grid<N>) -> i32 {
        let reach = |color| {
            let reached = grid.flood(self.anchored[color] | grid.adjacent(self.stones[color]), self.empty());
            (reached | self.stones[color]).len() as i32
        };
        reach(Color::Black) - reach(Color::White)
    }

    /// The least that `color` scores for itself, moving first and moving second.
    ///
    /// # Soundness
    /// It can take every other one of its empty anchored points, and those stones are walls.
    #[inline]
    pub fn guarantees(&self, color: Color) -> [i32; 2] {
        let (anchors, all) = ((self.anchored[color] & self.empty()).len() as i32, self.open.len() as i32);
        [anchors + anchors % 2 - all, anchors - anchors % 2 - all]
    }

    /// The last liberties of each block that has at most `most`.
    #[inline]
    pub fn short_liberties(&self, grid: &Grid<N>, color: Color, most: usize) -> PointSet<N> {
        let liberties = grid.components(self.stones[color]).map(|block| grid.adjacent(block) & self.empty());
        liberties.filter(|it| it.len() <= most).fold(PointSet::EMPTY, |all, it| all | it)
    }

    /// The empty points that the assumptions leave to `color`.
    #[inline]
    pub fn allowed(&self, terrain: &Terrain<N>, color: Color) -> PointSet<N> {
        let grid = &terrain.grid;
        let reach = |color: Color| {
            let barred = (self.empty() & terrain.guarded[!color])
                - self.anchored[color]
                - grid.adjacent(self.stones[color]);
            self.empty()
                - if barred.is_empty() { barred } else { barred - self.short_liberties(grid, !color, 2) }
        };
        let (theirs, stones) = (reach(!color), self.open - self.empty());
        reach(color) - (terrain.guarded[color] - theirs - grid.adjacent(theirs | stones))
    }

    /// The dead ends, where neither side need play: points with one side's walls all round but for one empty
    /// neighbour, which that side has anchored too.
    ///
    /// # Soundness
    /// The owner gets both points by playing the neighbour, also after an enemy stone in the dead end. That stone
    /// threatens to take no more than both.
    #[inline]
    pub fn dead_ends(&self, grid: &Grid<N>) -> PointSet<N> {
        let [a, b, c, d] =
            [grid.up(self.open), grid.down(self.open), grid.left(self.open), grid.right(self.open)];
        let ends = self.empty() - ((a & b) | (c & d) | ((a | b) & (c | d)));
        let of = |color: Color| {
            let ends = (ends & self.anchored[color]) - self.anchored[!color];
            ends & grid.adjacent((self.anchored[color] & self.empty()) - ends)
        };
        of(Color::Black) | of(Color::White)
    }
}
