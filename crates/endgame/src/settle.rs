//! Static results in a region: life, death, and bounds on the score.

use ews_grid::{Color, Grid, PointSet};

use crate::region::{Region, Terrain};

impl<const N: usize> Region<N> {
    /// Makes walls of the blocks that are unconditionally alive, and returns what they score.
    ///
    /// # Soundness
    /// This is Benson's rule, with the side's walls known to live.
    #[inline]
    pub fn secure(&mut self, grid: &Grid<N>, color: Color) -> i32 {
        let (mut alive, empty) = (self.stones[color], self.empty());
        let (others, liberties) = (self.open - alive, grid.adjacent(alive) & empty);
        if !alive.has_several() {
            return 0;
        }
        let mut eyes = others - grid.flood(self.anchored[!color] | (empty - liberties), others);
        while (eyes & liberties).has_several() {
            let lacks_eyes = |&block: &PointSet<N>| {
                let near = grid.adjacent(block) & eyes;
                let own = near - grid.flood((eyes & empty) - near, eyes);
                !own.has_several() || own.is_subset(grid.flood(own.lowest(), eyes))
            };
            // Most blocks touch no eye at all.
            let hopeful = grid.flood(grid.adjacent(eyes), alive);
            let doomed =
                grid.components(hopeful).filter(lacks_eyes).fold(alive - hopeful, |all, it| all | it);
            if doomed.is_empty() {
                return self.build_wall(grid, color, alive);
            }
            alive -= doomed;
            eyes -= grid.flood(grid.adjacent(doomed), eyes);
        }
        0
    }

    /// The side that gets all of this part, whoever moves first.
    ///
    /// With no wall to join, the opponent needs two eyes. None lies on an anchored point, which the owner can fill, or
    /// where the owner's walls make it false. It is assumed to make none on a guarded point or under its own stones.
    #[inline]
    pub fn owner(&self, terrain: &Terrain<N>) -> Option<Color> {
        let is_walled = |color: Color| !self.anchored[color].is_empty();
        let color = Color::BOTH.into_iter().find(|&color| is_walled(color) && !is_walled(!color))?;
        let (grid, walls) = (&terrain.grid, terrain.grid.all() - self.open);
        let [above, below] = [grid.up(walls), grid.down(walls)];
        let [a, b, c, d] = [grid.left(above), grid.right(above), grid.left(below), grid.right(below)];
        let false_eyes =
            ((a | b | c | d) - grid.interior(grid.all())) | (a & b) | (c & d) | ((a | b) & (c | d));
        let room = self.open
            - self.anchored[color]
            - terrain.guarded[color]
            - self.stones[!color]
            - (false_eyes - self.stones[color]);
        (!room.has_several() || (room.len() == 2 && grid.adjacent(room).intersects(room))).then_some(color)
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
}
