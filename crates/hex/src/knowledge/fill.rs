//! Fill-in: dead and captured cells, found from the six neighbours of every cell at once.
//!
//! A cell is *dead* if its colour changes the winner of no completion of the board. With `x` and `o` for
//! either colour and `?` for anything, three rings make it so, in any rotation:
//!
//! ```text
//!   x x       x x       x x
//!  ? . x     ? . x     ? . ?
//!   ? x       o ?       o o
//! ```
//!
//! Two adjacent cells are *captured* by a side whose stone on either would kill the other: it answers a
//! move on one with the other, so it may as well own both. An edge counts as a row of its owner's stones.

use ews_grid::{ByColor, Color, Grid, PointSet, Size};

/// For each direction, clockwise from straight up, the cells whose neighbour there has some property.
type Ring<const N: usize> = [PointSet<N>; 6];

/// A board with its dead and captured cells coloured in. It has the same winner as the unfilled board,
/// whoever moves, and still does if both get the same further stones.
#[derive(Clone, Copy, Debug, Default)]
pub struct Filled<const N: usize> {
    pub stones: ByColor<PointSet<N>>,
    pub captured: ByColor<PointSet<N>>,
    /// The empty cells that were dead, given the cells filled before them.
    pub dead: PointSet<N>,
}

/// One step of filling.
#[derive(Clone, Copy, Debug)]
pub struct Change<const N: usize> {
    /// The side that gets `cells`: a pair that it has captured, or else dead cells and stones.
    pub color: Color,
    pub cells: PointSet<N>,
    pub is_pair: bool,
    pub before: ByColor<PointSet<N>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Patterns<const N: usize> {
    grid: Grid<N>,
    /// The cells whose neighbour is an edge of each colour.
    borders: ByColor<Ring<N>>,
}

impl<const N: usize> Patterns<N> {
    pub fn new(size: Size) -> Self {
        let grid = Grid::new(size);
        let (all, none) = (grid.all(), PointSet::EMPTY);
        let [top, bottom, left, right] =
            [grid.down(all), grid.up(all), grid.right(all), grid.left(all)].map(|inner| all - inner);
        // The cell beyond an obtuse corner may stand for either edge, as no pattern reads it twice.
        let black = [top, top, none, bottom, bottom, none];
        let white = [none, right, right, none, left, left];
        Self { grid, borders: ByColor::new(black, white) }
    }

    #[inline(always)]
    fn around(&self, set: PointSet<N>) -> Ring<N> {
        let (left, right) = (self.grid.left(set), self.grid.right(set));
        [self.grid.down(set), self.grid.down(left), left, self.grid.up(set), self.grid.up(right), right]
    }

    #[inline(always)]
    fn ring(&self, color: Color, stones: PointSet<N>) -> Ring<N> {
        let around = self.around(stones);
        std::array::from_fn(|d| around[d] | self.borders[color][d])
    }

    /// A pair of `empty` cells that the owner of the ring `x` has captured.
    #[inline(always)]
    fn captured_pair(&self, x: &Ring<N>, o: &Ring<N>, empty: PointSet<N>) -> Option<PointSet<N>> {
        for d in 0..3 {
            let far = killed_from(d + 3, x, o) & empty;
            let near = (killed_from(d, x, o) & empty & self.around(far)[d]).lowest();
            if !near.is_empty() {
                return Some(near | self.around(near)[d + 3]);
            }
        }
        None
    }

    /// Colours dead and captured cells until there are none.
    pub fn fill(&self, stones: ByColor<PointSet<N>>) -> Filled<N> {
        self.fill_noting(stones, |_| {})
    }

    pub fn fill_noting(&self, stones: ByColor<PointSet<N>>, mut note: impl FnMut(Change<N>)) -> Filled<N> {
        let mut filled = Filled { stones, ..Filled::default() };
        let Filled { stones, captured, dead } = &mut filled;
        'again: loop {
            let empty = self.grid.all() - stones[Color::Black] - stones[Color::White];
            let rings = ByColor::from_fn(|color| self.ring(color, stones[color]));
            for color in Color::BOTH {
                // A walled-in stone changes colour too, so that more positions meet in the table. The
                // test reads only stones of `color`, which stay, and each change adds to the pairs of
                // like neighbours, so it ends.
                let walled = walled_in(&rings[color]);
                let killed = (walled | pinched(&rings[color], &rings[!color])) & empty;
                let turned = walled & stones[!color];
                if !(killed | turned).is_empty() {
                    note(Change { color, cells: killed | turned, is_pair: false, before: *stones });
                    *dead |= killed;
                    stones[color] |= killed | turned;
                    stones[!color] -= turned;
                    continue 'again;
                }
            }
            for color in Color::BOTH {
                if let Some(pair) = self.captured_pair(&rings[color], &rings[!color], empty) {
                    note(Change { color, cells: pair, is_pair: true, before: *stones });
                    captured[color] |= pair;
                    stones[color] |= pair;
                    continue 'again;
                }
            }
            return filled;
        }
    }

    /// Shrinks a proof: removes from the `stones` of `winner` and the empty `zone` the cells that are dead,
    /// or captured by the loser, when the loser owns the rest of the board.
    pub fn trim(&self, winner: Color, stones: &mut PointSet<N>, zone: &mut PointSet<N>) {
        self.trim_noting(winner, stones, zone, |_| {});
    }

    /// As `trim`, and calls `note` for each dead cell and each captured pair.
    pub fn trim_noting(
        &self,
        winner: Color,
        stones: &mut PointSet<N>,
        zone: &mut PointSet<N>,
        mut note: impl FnMut(PointSet<N>),
    ) {
        loop {
            let ours = self.ring(winner, *stones);
            let theirs = self.ring(!winner, self.grid.all() - *stones - *zone);
            let dead =
                walled_in(&ours) | walled_in(&theirs) | pinched(&ours, &theirs) | pinched(&theirs, &ours);
            if dead.intersects(*zone | *stones) {
                // One stone at a time: two may each be dead only while the other stays.
                let stone = (dead & *stones).lowest();
                (dead & *zone).iter().chain(stone).for_each(|cell| note(PointSet::of(cell)));
                *zone -= dead;
                *stones -= stone;
            } else if let Some(pair) = self.captured_pair(&theirs, &ours, *zone) {
                note(pair);
                *zone -= pair;
            } else {
                return;
            }
        }
    }
}

/// The first dead-cell pattern in the module's diagram.
#[inline(always)]
fn walled_in<const N: usize>(x: &Ring<N>) -> PointSet<N> {
    (0..6).fold(PointSet::EMPTY, |dead, d| dead | x[d] & x[(d + 1) % 6] & x[(d + 2) % 6] & x[(d + 3) % 6])
}

/// The second and third patterns.
#[inline(always)]
fn pinched<const N: usize>(x: &Ring<N>, o: &Ring<N>) -> PointSet<N> {
    (0..6).fold(PointSet::EMPTY, |dead, d| {
        dead | x[d] & x[(d + 1) % 6] & o[(d + 4) % 6] & (x[(d + 2) % 6] | o[(d + 3) % 6])
    })
}

/// The cells where a stone of `x` in `direction` would complete a pattern.
#[inline(always)]
fn killed_from<const N: usize>(direction: usize, x: &Ring<N>, o: &Ring<N>) -> PointSet<N> {
    let (x, o) = (|d: usize| x[(direction + d) % 6], |d: usize| o[(direction + d) % 6]);
    x(1) & x(2) & (x(3) | x(5) | o(4))
        | x(4) & x(5) & (x(3) | x(1) | o(2))
        | o(3) & (x(1) & (x(5) | o(4)) | o(2) & (x(5) | o(4)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The ring of one cell, where bit `d` of `bits` is the neighbour in direction `d`.
    fn ring(bits: u32) -> Ring<1> {
        std::array::from_fn(|d| PointSet::from_words([u64::from(bits >> d & 1)]))
    }

    /// The definition: in no completion of the ring does the centre join two separate runs of stones.
    fn is_dead(x: u32, o: u32) -> bool {
        let runs = |bits: u32| (bits & !(bits << 1 | bits >> 5)).count_ones();
        (0..64).filter(|full| full & x == x && full & o == 0).all(|full| runs(full) <= 1)
    }

    #[test]
    fn the_patterns_are_exactly_the_rings_that_the_definition_makes_dead() {
        for (x, o) in (0..64).flat_map(|x| (0..64).map(move |o| (x, o))).filter(|(x, o)| x & o == 0) {
            let (ours, theirs) = (ring(x), ring(o));
            let found =
                walled_in(&ours) | walled_in(&theirs) | pinched(&ours, &theirs) | pinched(&theirs, &ours);
            assert_eq!(!found.is_empty(), is_dead(x, o), "{x:06b} {o:06b}");
            for d in (0..6).filter(|d| (x | o) >> d & 1 == 0) {
                let killed = found | killed_from(d, &ours, &theirs);
                assert_eq!(!killed.is_empty(), is_dead(x | 1 << d, o), "{x:06b} {o:06b} {d}");
            }
        }
    }
}
