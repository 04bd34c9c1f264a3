//! Hex playouts, and the priors of moves. They order moves and never decide a result.

use ews_grid::{ByColor, Color, Move, Point, PointSet, Size, WideSet};
use ews_search::{Estimate, Rng, sort_by_float};
use rand::RngExt;

use super::HexGrid;

/// A row of the largest board, with an edge cell at each end.
const STRIDE: usize = Size::MAX_SIDE + 2;
const SPOTS: usize = STRIDE * STRIDE;

/// The steps to a cell's neighbours, clockwise from the one above.
const RING: [isize; 6] = {
    let row = STRIDE as isize;
    [-row, 1 - row, 1, row, row - 1, -1]
};

// The weights are in simulations, at the sizes customary in Monte Carlo search; they are not fitted.
const EVEN: f32 = 8.0;
const SAVE_BRIDGE: f32 = 12.0;
const MAKE_BRIDGE: f32 = 3.0;
const NEAR_LAST: f32 = 2.0;
const LONELY_RIM: f32 = 8.0;
const USELESS: f32 = 60.0;

/// The prior weight of the model's ranking, and the rank whose prior is even. At 0.1 s a move on 11x11 these
/// won 14 of 20 games against no ranking, and 15 of 24 against four times the weight.
const RANKING: f32 = 20.0;
const EVEN_RANK: f32 = 5.0;

/// Some of a cell's six neighbours, a bit each in the order of [`RING`].
#[derive(Clone, Copy)]
struct Neighbours(u32);

impl Neighbours {
    /// Those whose neighbour `steps` further clockwise is a member.
    #[inline(always)]
    fn turned(self, steps: u32) -> u32 {
        (self.0 >> steps | self.0 << (6 - steps)) & 0b11_1111
    }
}

/// The board inside a frame of stones that stand for the edges.
struct Framed {
    size: Size,
    /// Bit 0 for a black stone and bit 8 for a white one, so that one sum gathers a ring of both.
    spots: [u16; SPOTS],
}

impl Framed {
    fn new<const N: usize>(size: Size, stones: ByColor<PointSet<N>>) -> Self {
        let mut framed = Self { size, spots: [0; SPOTS] };
        for row in 1..=size.rows() {
            framed.put(row * STRIDE, Color::White);
            framed.put(row * STRIDE + size.columns() + 1, Color::White);
        }
        for column in 0..size.columns() + 2 {
            framed.put(column, Color::Black);
            framed.put((size.rows() + 1) * STRIDE + column, Color::Black);
        }
        for color in Color::BOTH {
            stones[color].iter().for_each(|cell| framed.put(framed.spot(cell), color));
        }
        framed
    }

    #[inline(always)]
    fn spot(&self, cell: Point) -> usize {
        let (column, row) = self.size.locate(cell);
        (row + 1) * STRIDE + column + 1
    }

    #[inline(always)]
    fn cell(&self, spot: usize) -> Point {
        Point::new((spot / STRIDE - 1) * self.size.columns() + spot % STRIDE - 1)
    }

    #[inline(always)]
    fn put(&mut self, spot: usize, color: Color) {
        self.spots[spot] = 1 << (8 * color as usize);
    }

    #[inline(always)]
    fn ring(&self, spot: usize) -> ByColor<Neighbours> {
        let both: u32 = (0..6).map(|i| u32::from(self.spots[spot.wrapping_add_signed(RING[i])]) << i).sum();
        ByColor::new(Neighbours(both & 0xff), Neighbours(both >> 8))
    }

    /// The directions from the opponent's stone on `spot` in which `color` restores a bridge that it broke.
    #[inline(always)]
    fn bridge_saves(&self, spot: usize, color: Color) -> Neighbours {
        let ring = self.ring(spot);
        Neighbours(ring[color].turned(1) & ring[color].turned(5) & !(ring[color].0 | ring[!color].0))
    }

    /// Whether a stone of `color` on `spot` would be bridged to another, or to its edge.
    fn makes_bridge(&self, spot: usize, color: Color) -> bool {
        (0..6).any(|i| {
            let (a, b) = (RING[i], RING[(i + 1) % 6]);
            let at = |step| self.spots[spot.wrapping_add_signed(step)];
            at(a) == 0 && at(b) == 0 && at(a + b) == 1 << (8 * color as usize)
        })
    }

    /// Whether the neighbours of `spot` leave a stone there nothing to join, for either side.
    fn is_useless(&self, spot: usize) -> bool {
        let ring = self.ring(spot);
        Color::BOTH.into_iter().any(|color| {
            let (own, other) = (ring[color], ring[!color]);
            let two = own.0 & own.turned(1);
            let three = two & own.turned(2);
            three & (own.turned(3) | other.turned(4)) | two & other.turned(3) & other.turned(4) != 0
        })
    }
}

/// Fills the board at random, except that it saves bridges, and returns the winner. `first_played` gains the
/// cells that each side played.
pub fn run<const N: usize>(
    grid: &HexGrid<N>,
    stones: ByColor<PointSet<N>>,
    mut mover: Color,
    last: Option<Point>,
    rng: &mut Rng,
    first_played: &mut ByColor<WideSet>,
) -> Color {
    let mut framed = Framed::new(grid.size(), stones);
    let mut pool = [0; Size::MAX_CELLS];
    let mut pooled = 0;
    for row in 1..=grid.size().rows() {
        for spot in row * STRIDE + 1..=row * STRIDE + grid.size().columns() {
            pool[pooled] = spot as u16;
            pooled += usize::from(framed.spots[spot] == 0);
        }
    }
    let mut played = ByColor::<PointSet<N>>::default();
    let mut last = last.map(|cell| framed.spot(cell));
    let turns = pooled;
    for _ in 0..turns {
        let saves = last.map_or(Neighbours(0), |last| framed.bridge_saves(last, mover));
        let spot = match last {
            Some(last) if saves.0 != 0 => {
                let start = rng.random_range(0..6);
                last.wrapping_add_signed(RING[((start + saves.turned(start).trailing_zeros()) % 6) as usize])
            }
            // A cell taken to save a bridge stays in the pool until it is drawn.
            _ => loop {
                let place = rng.random_range(0..pooled as u32) as usize;
                let spot = usize::from(pool[place]);
                pooled -= 1;
                pool[place] = pool[pooled];
                if framed.spots[spot] == 0 {
                    break spot;
                }
            },
        };
        framed.put(spot, mover);
        played[mover].insert(framed.cell(spot));
        (last, mover) = (Some(spot), !mover);
    }
    for color in Color::BOTH {
        first_played[color] |= played[color].resize();
    }
    if grid.joins(Color::Black, stones[Color::Black] | played[Color::Black]) {
        Color::Black
    } else {
        Color::White
    }
}

/// Pushes onto `out`, for each of `moves`, its prior: virtual simulations won by the side to move after it.
pub fn priors<const N: usize>(
    grid: &HexGrid<N>,
    stones: ByColor<PointSet<N>>,
    mover: Color,
    last: Option<Point>,
    moves: &[Move],
    out: &mut Vec<Estimate>,
) {
    let framed = Framed::new(grid.size(), stones);
    let saves: PointSet<N> = last.map_or(PointSet::EMPTY, |last| {
        let spot = framed.spot(last);
        let directions = framed.bridge_saves(spot, mover).0;
        let saving = (0..6).filter(|i| directions >> i & 1 == 1);
        saving.map(|i| framed.cell(spot.wrapping_add_signed(RING[i]))).collect()
    });
    let near_last = grid.adjacent(grid.adjacent(last.into_iter().collect()));
    let rim = Color::BOTH.into_iter().flat_map(|color| grid.edges(color)).fold(PointSet::EMPTY, |a, b| a | b);
    let lonely_rim = rim - grid.adjacent(stones[Color::Black] | stones[Color::White]);
    let weight = |holds: bool, weight: f32| if holds { weight } else { 0.0 };
    out.extend(moves.iter().map(|mv| {
        let (good, bad) = match mv.point().filter(|&cell| !framed.is_useless(framed.spot(cell))) {
            None => (0.0, USELESS),
            Some(cell) => (
                weight(saves.contains(cell), SAVE_BRIDGE)
                    + weight(framed.makes_bridge(framed.spot(cell), mover), MAKE_BRIDGE)
                    + weight(near_last.contains(cell), NEAR_LAST),
                weight(lonely_rim.contains(cell), LONELY_RIM),
            ),
        };
        Estimate { wins: EVEN / 2.0 + bad, visits: EVEN + good + bad, ..Estimate::default() }
    }));
}

/// Adds to each move's prior by its rank among `scores`, where more is better. On large boards the model's
/// ranking is more useful than its win rates.
pub fn favour_by_rank(scores: &[f32], priors: &mut [Estimate]) {
    let mut order: Vec<usize> = (0..scores.len()).collect();
    sort_by_float(&mut order, |&index| -scores[index]);
    for (rank, index) in order.into_iter().enumerate() {
        priors[index].wins += RANKING * rank as f32 / (rank as f32 + EVEN_RANK);
        priors[index].visits += RANKING;
    }
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn a_broken_bridge_to_a_stone_or_an_edge_is_saved_at_once() {
        let size = Size::new(5, 5).unwrap();
        let grid = HexGrid::<1>::new(size);
        let at = |(column, row)| size.point(column, row).unwrap();
        let black = [(2, 1), (1, 3)].into_iter().map(at).collect();
        let mut rng = Rng::seed_from_u64(1);
        for (probe, save) in [((1, 2), (2, 2)), ((2, 0), (3, 0)), ((1, 4), (0, 4))].repeat(20) {
            let stones = ByColor::new(black, PointSet::of(at(probe)));
            let mut played = ByColor::default();
            run(&grid, stones, Color::Black, Some(at(probe)), &mut rng, &mut played);
            assert!(played[Color::Black].contains(at(save)));
            assert_eq!((played[Color::Black].len(), played[Color::White].len()), (11, 11));
        }
    }
}
