//! Heavy playouts, which help to judge the dead stones of a finished game. They never decide a result.

mod blocks;
mod policy;
mod shapes;

use ews_grid::{Color, PointSet, Size, WIDE};
use ews_search::Rng;
use multiversion::multiversion;

use super::Board;
use super::rollout::MOVES_PER_POINT;
use blocks::{Blocks, Geometry};

#[derive(Clone, Debug)]
pub struct Playouts {
    geometry: Geometry<WIDE>,
    blocks: Blocks<WIDE>,
}

impl Playouts {
    pub fn new(size: Size) -> Self {
        let geometry = Geometry::new(size);
        Self { blocks: Blocks::new(&geometry), geometry }
    }

    /// Plays one game and returns its final board.
    pub fn finish(&mut self, board: &Board<WIDE>, mover: Color, rng: &mut Rng) -> Board<WIDE> {
        self.blocks.load(&self.geometry, board, PointSet::EMPTY);
        play_out(&self.geometry, &mut self.blocks, mover, rng);
        *self.blocks.board()
    }
}

#[multiversion(targets("x86_64+avx2+bmi1+bmi2+popcnt"))]
fn play_out(geometry: &Geometry<WIDE>, blocks: &mut Blocks<WIDE>, mut mover: Color, rng: &mut Rng) {
    let (mut passes, mut last_moves) = (0, [None; 2]);
    for _ in 0..MOVES_PER_POINT * geometry.grid.size().cells() {
        let choice = policy::choose(geometry, blocks, mover, last_moves, rng);
        if let Some(point) = choice {
            blocks.place(geometry, mover, point);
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
}
