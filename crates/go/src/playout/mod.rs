//! Heavy playouts, and the priors of moves. They order moves and never decide a result.

mod blocks;
mod ladder;
mod policy;
mod priors;
mod shapes;

use ews_grid::{ByColor, Color, Move, Point, PointSet, Size, WIDE, WideSet};
use ews_search::{Estimate, Rng};
use multiversion::multiversion;

use super::rollout::MOVES_PER_POINT;
use super::{Board, Position};
use blocks::{Blocks, Geometry};

#[derive(Clone, Debug)]
pub struct Playouts<const N: usize> {
    geometry: Geometry<N>,
    blocks: Blocks<N>,
}

impl<const N: usize> Playouts<N> {
    pub fn new(size: Size) -> Self {
        let geometry = Geometry::new(size);
        Self { blocks: Blocks::new(&geometry), geometry }
    }

    /// Plays one game to its end and returns Black's margin. `last_moves` has the latest first.
    /// `first_played` gains the points that each side was the first to play.
    pub fn run(
        &mut self,
        board: &Board<N>,
        mover: Color,
        ko: PointSet<N>,
        last_moves: [Option<Point>; 2],
        rng: &mut Rng,
        first_played: &mut ByColor<WideSet>,
    ) -> i32 {
        let first = play_out(self, board, mover, ko, last_moves, rng);
        for color in Color::BOTH {
            first_played[color] |= first[color].resize();
        }
        self.blocks.board().margin(&self.geometry.grid)
    }

    /// Pushes onto `out` each move's prior: virtual simulations won by the side to move after it.
    pub fn priors(
        &mut self,
        board: &Board<N>,
        mover: Color,
        last_moves: [Option<Point>; 2],
        moves: &[Move],
        out: &mut Vec<Estimate>,
    ) {
        self.blocks.load(&self.geometry, board, PointSet::EMPTY);
        let priors = priors::Priors::new(&self.geometry, &self.blocks, mover, last_moves[0]);
        out.extend(moves.iter().map(|&mv| priors.of(mv)));
    }
}

/// For the program, which then compiles no playouts of its own.
impl Playouts<WIDE> {
    /// Plays one game and returns its final board.
    pub fn finish(&mut self, board: &Board<WIDE>, mover: Color, rng: &mut Rng) -> Board<WIDE> {
        play_out(self, board, mover, PointSet::EMPTY, [None; 2], rng);
        *self.blocks.board()
    }

    pub fn priors_in(position: &Position, moves: &[Move], out: &mut Vec<Estimate>) {
        Self::new(position.size()).priors(position.board(), position.mover(), [None; 2], moves, out);
    }
}

/// Returns the points that each side was the first to play.
#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn play_out<const N: usize>(
    playouts: &mut Playouts<N>,
    board: &Board<N>,
    mut mover: Color,
    ko: PointSet<N>,
    mut last_moves: [Option<Point>; 2],
    rng: &mut Rng,
) -> ByColor<PointSet<N>> {
    let Playouts { geometry, blocks } = playouts;
    blocks.load(geometry, board, ko);
    let mut first = ByColor::<PointSet<N>>::default();
    let mut passes = 0;
    for _ in 0..MOVES_PER_POINT * geometry.grid.size().cells() {
        let choice = policy::choose(geometry, blocks, mover, last_moves, rng);
        if let Some(point) = choice {
            blocks.place(geometry, mover, point);
            let unplayed = PointSet::of(point) - first[!mover];
            first[mover] |= unplayed;
            passes = 0;
        } else {
            // A pass that lifts a ko ban is not the first of the two that end the game.
            passes += u8::from(blocks.ko().is_empty());
            blocks.pass();
            if passes == 2 {
                break;
            }
        }
        last_moves = [choice, last_moves[0]];
        mover = !mover;
    }
    first
}
