//! Benson's unconditional life, narrowed so that it also holds when the board is scored as it stands.

use ews_grid::{ByColor, Grid, PointSet, WideSet};

use super::Position;

/// Stones that cannot be captured, and the regions that they are sure to own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Safe<const N: usize> {
    pub stones: PointSet<N>,
    pub regions: PointSet<N>,
}

impl<const N: usize> Safe<N> {
    #[inline(always)]
    pub fn all(self) -> PointSet<N> {
        self.stones | self.regions
    }
}

/// The points that the owner of `stones` keeps whatever the opponent does; `None` if fewer than `needed`.
///
/// A region is a connected set of points that are not the owner's. It is an eye of a block that touches
/// all of it. Blocks with fewer than two eyes are dropped, with the regions beside them, until none is left.
///
/// # Soundness
/// Every region has an empty point, since stones in it have a liberty, so a block with two eyes has a liberty
/// whatever the opponent fills. The owner passes unless a region holds enemy stones, and then takes one of
/// their liberties. That stone joins a safe block, since a region counts only if all of it, dead stones too,
/// touches one; and what remains of an eye is an eye. So the owner's stones only grow, and the regions end up
/// clear. Each of these moves makes a board with more of the owner's stones than any since this one, so only
/// an earlier board can ban it, which the caller must rule out.
#[inline(always)]
pub fn safe<const N: usize>(grid: &Grid<N>, stones: PointSet<N>, needed: usize) -> Option<Safe<N>> {
    let others = grid.all() - stones;
    let touching = grid.adjacent(stones) & others;
    if (stones | touching).len() < needed {
        return None;
    }
    let mut safe = Safe { stones, regions: others - grid.flood(others - touching, others) };
    loop {
        if safe.all().len() < needed || !safe.regions.has_several() {
            return None;
        }
        let mut doomed = PointSet::EMPTY;
        for block in grid.components(safe.stones) {
            let near = grid.adjacent(block) & safe.regions;
            let eyes =
                if near.has_several() { near - grid.flood(safe.regions - near, safe.regions) } else { near };
            if !eyes.has_several() || grid.flood(eyes.lowest(), eyes) == eyes {
                doomed |= block;
            }
        }
        if doomed.is_empty() {
            return Some(safe);
        }
        safe.stones -= doomed;
        safe.regions -= grid.flood(grid.adjacent(doomed), safe.regions);
    }
}

/// The points that each side keeps whatever the other does.
pub fn safe_points(position: &Position) -> ByColor<WideSet> {
    position.board().stones.map(|stones| safe(position.grid(), stones, 0).map_or(WideSet::EMPTY, Safe::all))
}

#[cfg(test)]
mod tests {
    use ews_grid::Size;

    use super::*;

    /// The owner's stones are `X` if safe and `x` if not; `+` marks the regions that it owns.
    fn check(rows: &[&str]) {
        let size = Size::new(rows[0].len(), rows.len()).unwrap();
        let marked = |marks: &str| -> PointSet<1> {
            size.points()
                .zip(rows.concat().chars())
                .filter(|&(_, mark)| marks.contains(mark))
                .map(|(p, _)| p)
                .collect()
        };
        let expected = Safe { stones: marked("X"), regions: marked("+") };
        let found = safe(&Grid::new(size), marked("Xx"), 0);
        assert_eq!(found, Some(expected).filter(|safe| !safe.stones.is_empty()), "{rows:?}");
    }

    #[test]
    fn two_eyes_live_and_one_does_not() {
        check(&["+X++X.", "XXXXX.", "......"]);
        check(&["...x.", "xxxx.", "....."]);
    }

    #[test]
    fn a_false_eye_does_not_count() {
        check(&[".x.x..", "xx....", "......"]);
    }

    #[test]
    fn a_region_with_a_point_that_touches_no_block_is_not_owned() {
        check(&["+X+X..", "XXXX..", "..XXXX", "......"]);
    }
}
