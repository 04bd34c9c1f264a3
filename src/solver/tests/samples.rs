//! Seeded random positions with random histories.

use rand::RngExt;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;

use crate::go::Komi;
use crate::go::testing::size;
pub use crate::go::testing::{go_position, rng, scaled};
use crate::hex;
use crate::solver::Problem;

pub fn go_problem(sizes: &[(usize, usize)], rng: &mut ChaCha8Rng) -> Problem {
    let position = go_position(sizes, rng);
    let halves = 2 * position.size().cells() as i32;
    Problem::Go(position, Komi::new(f64::from(rng.random_range(-halves..=halves)) / 2.0).unwrap())
}

/// An unfinished game with at most `most_empty` cells left, if it gets that far.
pub fn hex_problem(sizes: &[(usize, usize)], most_empty: usize, rng: &mut ChaCha8Rng) -> Problem {
    let mut position = hex::Position::new(size(sizes, rng));
    let empty = rng.random_range(most_empty / 2..=most_empty);
    for _ in 0..10 * position.size.cells() {
        let mut next = position;
        let cells: Vec<_> = position.empty().iter().collect();
        next.play(
            if rng.random_ratio(1, 10) { !position.mover } else { position.mover },
            *cells.choose(rng).unwrap(),
        );
        if cells.len() > empty && next.winner().is_none() {
            position = next;
        }
    }
    Problem::Hex(position)
}
